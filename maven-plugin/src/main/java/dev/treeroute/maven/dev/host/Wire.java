package dev.treeroute.maven.dev.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** A connection between Maven's JVM and the app's, on which one side calls and the other answers. */
public final class Wire implements Closeable {
    /** The variable that holds what the app's JVM sends first, so that no other process can pose as it. */
    public static final String TOKEN_VARIABLE = "TREEROUTE_DEV_TOKEN";

    public enum Call {
        /** To the app's JVM: a change has been seen, so let new requests wait. */
        HOLD,
        /** To the app's JVM: end the running generation. Answers with the reason, if only the end of the JVM can do that. */
        END,
        /** To the app's JVM: start a generation. Takes the main class, or nothing to find it, and its arguments. */
        RUN,
        /** To the app's JVM: answer every request with the failure. */
        BREAK,
        /** To Maven: the generation has started a server. */
        SERVING,
        /** To Maven: it cannot serve. Takes tag, message, fix and stack, then the class, file and line to blame. */
        FAILED,
        /** To Maven: takes a path, the request to explain and a nonce. Answers with status, content type and body. */
        PAGE,
        /** To Maven: takes the Accept header, the method and a nonce. Answers like {@link #PAGE}. */
        FAILURE_PAGE
    }

    private final Socket socket;
    private final DataInputStream in;
    private final DataOutputStream out;

    public Wire(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    }

    public synchronized List<String> call(Call call, List<String> arguments) throws IOException {
        out.writeUTF(call.name());
        write(arguments);
        return read();
    }

    /** Answers calls until the other side has gone. */
    public void answer(BiFunction<Call, List<String>, List<String>> answers) {
        try (socket) {
            while (true) {
                Call call = Call.valueOf(in.readUTF());
                write(answers.apply(call, read()));
            }
        } catch (IOException gone) {
            // The usual end: one of the two processes is stopping.
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void write(List<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
        out.flush();
    }

    private List<String> read() throws IOException {
        List<String> texts = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            texts.add(new String(bytes, UTF_8));
        }
        return texts;
    }
}
