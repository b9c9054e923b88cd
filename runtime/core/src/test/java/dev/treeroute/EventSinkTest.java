package dev.treeroute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class EventSinkTest {
    /** Marks each flush with a bar, and fails like a dropped connection after so many. */
    private static final class Client extends ByteArrayOutputStream {
        private int flushesLeft;

        Client(int flushes) {
            flushesLeft = flushes;
        }

        @Override
        public void flush() throws IOException {
            if (flushesLeft-- <= 0) {
                throw new IOException("Broken pipe");
            }
            write('|');
        }
    }

    @Test
    void eachEventIsFlushedAndDataCannotForgeAField() throws IOException {
        Client client = new Client(99);
        ServerExchange.contentOf(Response.events(events -> {
                    events.send(" é\r\nevent: x\r\rb\n");
                    events.send("tick", "", "7");
                    events.comment("a\nb");
                    events.retry(Duration.ofSeconds(2));
                    assertThatIllegalArgumentException().isThrownBy(() -> events.send("a\ndata: b", "c"));
                    assertThatIllegalArgumentException().isThrownBy(() -> events.send("a", "c", "1\r"));
                }))
                .writeTo(client, sink -> {});
        assertThat(client.toString(UTF_8))
                .isEqualTo("|data:  é\ndata: event: x\ndata: \ndata: b\ndata: \n\n"
                        + "|event: tick\nid: 7\ndata: \n\n|: a\n: b\n\n|retry: 2000\n\n|");
    }

    @Test
    void aClientLeavingEndsASenderQuietly() throws IOException {
        AtomicInteger sent = new AtomicInteger();
        ServerExchange.contentOf(Response.events(events -> {
                    while (sent.get() < 100) {
                        events.send("x");
                        sent.incrementAndGet();
                    }
                }))
                .writeTo(new Client(4), sink -> {});
        assertThat(sent).hasValue(3);
    }

    @Test
    void heartbeatsFindAClientThatLeftInSilence() throws Exception {
        Client client = new Client(3);
        EventSink.run(EventSink::awaitClose, client, Duration.ofMillis(1), Settings.DEFAULTS, sink -> {}, false);
        assertThat(client.toString(UTF_8)).isEqualTo("|:\n\n|:\n\n|:\n\n");
    }

    @Test
    void anotherThreadCanEndTheStream() throws IOException {
        AtomicReference<EventSink> sink = new AtomicReference<>();
        ServerExchange.contentOf(Response.events(events -> {
                    assertThat(events.awaitClose(Duration.ofMillis(1))).isFalse();
                    new Thread(sink.get()::close).start();
                    events.awaitClose();
                }))
                .writeTo(new Client(99), sink::set);
        assertThatThrownBy(() -> sink.get().send("late")).isInstanceOf(IOException.class);
    }

    @Test
    void theStreamsOwnFailureIsReported() {
        Response failing = Response.events(events -> {
            throw new IOException("disk");
        });
        assertThatThrownBy(() -> ServerExchange.contentOf(failing).writeTo(new Client(99), sink -> {}))
                .hasMessage("disk");
    }

    @Test
    void anEndlessStreamCanBeReadWithoutAServer() throws Exception {
        CountDownLatch ended = new CountDownLatch(1);
        Response endless = Response.events(events -> {
            try {
                while (events.isOpen()) {
                    events.send("x");
                }
            } finally {
                ended.countDown();
            }
        });
        try (InputStream in = endless.stream()) {
            assertThat(in.readNBytes(9)).asString(UTF_8).isEqualTo("data: x\n\n");
        }
        assertThat(ended.await(30, TimeUnit.SECONDS)).isTrue();
    }
}
