package dev.treeroute.internal.http;

import java.net.IDN;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The syntax of origins. */
public final class Origins {
    private static final Pattern ORIGIN =
            Pattern.compile("([a-z][a-z0-9+.-]*)://(\\[[0-9a-f:.]+]|[\\p{L}\\p{M}\\p{N}._-]+)(?::([1-9]\\d{0,4}))?/?");

    // The parameters of Punycode, from RFC 3492.
    private static final int BASE = 36;
    private static final int T_MAX = 26;

    private Origins() {}

    /**
     * Whether an {@code Origin} is the site that a request went to. A request that is not known to be secure may still
     * have come through a proxy that ends TLS, so there the scheme is not compared.
     */
    public static boolean isOwn(String origin, String host, boolean secure) {
        String bare = host.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
        return origin.equalsIgnoreCase("https://" + bare) || (!secure && origin.equalsIgnoreCase("http://" + bare));
    }

    public static boolean isWellFormed(String origin) {
        return ORIGIN.matcher(origin).matches();
    }

    /** The same as {@link #serialize}, for a list that has no wildcard, and where a scheme that no page has is a slip. */
    public static String ofPage(String origin) {
        if (origin.contains("*") || origin.strip().matches("(?i)(?!https?:)(wss?|h?t+p+s*|ht+s?):.*")) {
            throw new IllegalArgumentException(
                    "\"" + origin + "\" is not the origin of a page. Name each in full, as the browser's"
                            + " address bar starts: https://app.example.com");
        }
        return serialize(origin);
    }

    /** The origin as a browser writes it: lower case, an ASCII host, and no default port. */
    public static String serialize(String origin) {
        // Java would make a capital sigma at the end of a word a final one, which names another host.
        Matcher parts = ORIGIN.matcher(origin.strip().replace('Σ', 'σ').toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("\"" + origin + "\" is not an origin. Write a scheme, a host and perhaps"
                    + " a port, such as https://app.example.com:8443; for a wildcard use Cors.anyOrigin() or"
                    + " Cors.originsMatching(...)");
        }
        String scheme = parts.group(1);
        String port = parts.group(3);
        boolean implied = port == null
                || (scheme.equals("http") && port.equals("80"))
                || (scheme.equals("https") && port.equals("443"));
        String host =
                Stream.of(parts.group(2).split("\\.", -1)).map(Origins::toAscii).collect(Collectors.joining("."));
        return scheme + "://" + IDN.toASCII(host) + (implied ? "" : ":" + port);
    }

    /** {@link IDN} follows the rules of 2003, which turn these two letters into those of other hosts. Browsers keep them. */
    private static String toAscii(String label) {
        return label.contains("ß") || label.contains("ς")
                ? "xn--"
                        + punycode(Normalizer.normalize(label, Normalizer.Form.NFKC)
                                .codePoints()
                                .toArray())
                : label;
    }

    private static String punycode(int[] points) {
        StringBuilder out = new StringBuilder();
        IntStream.of(points).filter(point -> point < 0x80).forEach(out::appendCodePoint);
        int basic = out.length();
        out.append(basic > 0 ? "-" : "");
        int done = basic;
        int last = 0x80;
        int bias = 72;
        long delta = 0;
        for (int next : IntStream.of(points)
                .filter(point -> point >= 0x80)
                .distinct()
                .sorted()
                .toArray()) {
            delta += (long) (next - last) * (done + 1);
            for (int point : points) {
                if (point < next) {
                    delta++;
                } else if (point == next) {
                    appendNumber(out, delta, bias);
                    bias = adapt(delta / (done == basic ? 700 : 2), ++done);
                    delta = 0;
                }
            }
            delta++;
            last = next + 1;
        }
        return out.toString();
    }

    private static void appendNumber(StringBuilder out, long number, int bias) {
        long rest = number;
        for (int k = BASE; ; k += BASE) {
            int threshold = Math.max(1, Math.min(T_MAX, k - bias));
            long digit = rest < threshold ? rest : threshold + (rest - threshold) % (BASE - threshold);
            out.append((char) (digit < 26 ? 'a' + digit : '0' + digit - 26));
            if (rest < threshold) {
                return;
            }
            rest = (rest - threshold) / (BASE - threshold);
        }
    }

    private static int adapt(long damped, int count) {
        long delta = damped + damped / count;
        int k = 0;
        for (; delta > (BASE - 1) * T_MAX / 2; k += BASE) {
            delta /= BASE - 1;
        }
        return (int) (k + BASE * delta / (delta + 38));
    }
}
