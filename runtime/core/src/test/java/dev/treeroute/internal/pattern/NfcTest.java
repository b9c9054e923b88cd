package dev.treeroute.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NfcTest {
    @Test
    void theShortCutAgreesWithTheNormalizerForEveryPairAroundItsLimit() {
        assertThat(IntStream.range(0, 0x310 * 0x310)
                        .mapToObj(pair -> "" + (char) (pair / 0x310) + (char) (pair % 0x310))
                        .filter(text -> !Nfc.of(text).equals(Normalizer.normalize(text, Normalizer.Form.NFC))))
                .isEmpty();
    }
}
