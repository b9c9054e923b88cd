package dev.treeroute.internal.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aConnectionThatIsGoneIsAbortedAndThrowsNothingAtTheSender(boolean closing) {
        Outbox outbox = new Outbox(1000, Transport.PING);
        AtomicInteger aborts = new AtomicInteger();
        outbox.attach(new Transport() {
            @Override
            public void send(Object message, Consumer<Throwable> done) {
                throw new IllegalStateException();
            }

            @Override
            public void end(int code, String reason) {
                throw new IllegalStateException();
            }

            @Override
            public void abort() {
                aborts.incrementAndGet();
            }
        });

        if (closing) {
            outbox.close(1001, "");
        } else {
            var unused = outbox.offer("a");
        }

        assertThat(aborts).hasValue(1);
        assertThat(outbox.isOpen()).isFalse();
    }
}
