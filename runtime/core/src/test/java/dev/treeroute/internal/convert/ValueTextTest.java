package dev.treeroute.internal.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ValueTextTest {
    static final class Email {
        final String value;

        private Email(String value) {
            this.value = value;
        }

        static Email of(String text) {
            return new Email(text);
        }
    }

    record Range(int from, int to) {
        static Range parse(String text) {
            return new Range(text.charAt(0) - '0', text.charAt(2) - '0');
        }
    }

    @Test
    void aClassWithoutToStringIsWrittenAsTheFieldThatReadsBack() {
        assertThat(ValueText.of(Email.of("a@b"))).isEqualTo("a@b");
    }

    @Test
    void aValueWithNoTextOfItsOwnIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ValueText.of(Range.parse("1-5")))
                .withMessageContaining("Range");
        assertThatIllegalArgumentException().isThrownBy(() -> ValueText.of(new Object()));
    }
}
