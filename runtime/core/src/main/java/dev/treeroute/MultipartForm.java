package dev.treeroute;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.io.Spool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The {@code multipart/form-data} format as browsers write it. The codec finds the parts; an instance collects them. */
final class MultipartForm extends OutputStream {
    private final List<Object> pairs = new ArrayList<>();
    private final ByteArrayOutputStream field = new ByteArrayOutputStream();
    private final Limits limits;
    private final Spool files;
    private int parts;
    private long buffered;
    private @Nullable Charset formCharset;

    // The part being read.
    private @Nullable String name;
    private @Nullable String fileName;
    private @Nullable MimeType type;
    private long start;

    private MultipartForm(Limits limits, Spool files) {
        this.limits = limits;
        this.files = files;
    }

    static Blob encode(FormData form) {
        String boundary = "treeroute-" + UUID.randomUUID();
        List<Blob> pieces = new ArrayList<>();
        form.forEach((name, value) -> {
            String head = "--" + boundary + "\r\nContent-Disposition: form-data; name=" + quote(name);
            if (value instanceof NamedBlob file) {
                pieces.add(Blob.of(head + "; filename=" + quote(file.name()), MimeType.TEXT));
                pieces.add(
                        Blob.of(("\r\nContent-Type: " + file.type() + "\r\n\r\n").getBytes(ISO_8859_1), MimeType.TEXT));
                pieces.add(file);
                pieces.add(Blob.of("\r\n", MimeType.TEXT));
            } else {
                pieces.add(Blob.of(head + "\r\n\r\n" + value + "\r\n", MimeType.TEXT));
            }
        });
        pieces.add(Blob.of("--" + boundary + "--\r\n", MimeType.TEXT));
        return Blob.concat(pieces, MimeType.parse("multipart/form-data; boundary=" + boundary));
    }

    private static String quote(String name) {
        return '"' + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
    }

    static FormData decode(InputStream body, String boundary, Codec codec, Limits limits, Spool files)
            throws IOException {
        MultipartForm form = new MultipartForm(limits, files);
        codec.readMultipart(body, boundary, form::begin);
        return new FormData(form.pairs.toArray());
    }

    private OutputStream begin(Headers headers) {
        if (++parts > limits.maxFields()) {
            throw Limits.tooManyFields(limits.maxFields());
        }
        String disposition = headers.get("Content-Disposition").orElse("");
        String contentType = headers.get("Content-Type").orElse("");
        buffer(disposition.length() + contentType.length());
        Map<String, String> parameters = HttpSyntax.parameters(disposition, false);
        name = parameter(parameters, "name");
        if (name == null) {
            throw new HttpException(
                    400, "Part " + parts + " has no name. Give it Content-Disposition: form-data; name=\"...\".");
        }
        String encoding = headers.get("Content-Transfer-Encoding").orElse("binary");
        if (!encoding.matches("(?i)binary|[78]bit")) {
            throw new HttpException(
                    415,
                    "Field " + HttpSyntax.quote(name) + " has Content-Transfer-Encoding " + HttpSyntax.quote(encoding)
                            + ". Send its bytes as they are.");
        }
        fileName = parameter(parameters, "filename");
        type = MimeType.tryParse(contentType).orElse(null);
        start = files.size();
        field.reset();
        return this;
    }

    /** Browsers send UTF-8 with three escapes; some other clients send RFC 8187's {@code name*=charset''value}. */
    private static @Nullable String parameter(Map<String, String> parameters, String name) {
        String[] extended = parameters.getOrDefault(name + "*", "").split("'", 3);
        String plain = parameters.get(name);
        if (extended.length == 3) {
            try {
                return URLDecoder.decode(extended[2].replace("+", "%2B"), Charset.forName(extended[0]));
            } catch (IllegalArgumentException e) {
                if (plain == null) {
                    throw new HttpException(
                            400, "A part has a malformed " + name + "*. Send UTF-8''percent-encoded.", e);
                }
            }
        }
        return plain == null
                ? null
                : Texts.unmarked(plain.getBytes(ISO_8859_1), ISO_8859_1, name)
                        .replace("%22", "\"")
                        .replace("%0D", "\r")
                        .replace("%0A", "\n");
    }

    private void buffer(int count) {
        buffered += count;
        limits.reserveMemory((long) count * (MemoryAccount.PER_BYTE + MemoryAccount.PER_CHARACTER));
        if (buffered > limits.maxBufferedBytes()) {
            throw new HttpException(
                    413,
                    "The form's text is over the limit of " + limits.maxBufferedBytes() + " bytes, at part " + parts
                            + ". Send large content as a file.");
        }
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (fileName == null) {
            buffer(length);
            field.write(bytes, offset, length);
        } else {
            files.append(bytes, offset, length);
        }
    }

    @Override
    public void close() {
        if (name == null) {
            return;
        }
        long from = start;
        long size = files.size() - from;
        if (fileName == null) {
            Charset declared = Texts.declared(type);
            Charset charset = declared == null ? formCharset : declared;
            String subject = "Field " + HttpSyntax.quote(name);
            String text = charset == null
                    ? Texts.unmarked(field.toByteArray(), ISO_8859_1, subject)
                    : Texts.strict(field.toByteArray(), 0, charset, subject);
            if (name.equals("_charset_")) {
                formCharset = Texts.declared(MimeType.parse("text/plain;charset=" + text));
            }
            Collections.addAll(pairs, name, text);
        } else if (size > 0 || !fileName.isEmpty()) {
            // A nameless, empty file is how a browser says that none was chosen.
            MimeType fileType = type == null ? MimeType.BINARY : type;
            Collections.addAll(
                    pairs, name, new NamedBlob(offset -> files.open(from + offset), size, fileType, fileName));
        }
        name = null;
    }
}
