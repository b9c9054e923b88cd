package sample;

import dev.treeroute.BearerToken;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/** The secret that a client needs to change anything. */
public final class Token {
    /** Whoever has sent the secret. A handler that takes one does not compile outside the guard. */
    public static final class Holder {
        private Holder() {}
    }

    private final String secret;

    Token(String secret) {
        if (!secret.strip().matches("[ -~]+")) {
            throw new IllegalArgumentException("SAMPLE_TOKEN travels in a header, so write it in printable ASCII.");
        }
        this.secret = secret.strip();
    }

    static String randomSecret() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    public Optional<Holder> holder(BearerToken sent) {
        return sent.matches(secret) ? Optional.of(new Holder()) : Optional.empty();
    }
}
