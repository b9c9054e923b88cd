package dev.treeroute.internal.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads an IP address in digits. Given any other text, the JDK would send a DNS query. */
public final class IpLiteral {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IP_V4 = Pattern.compile("(" + OCTET + "\\.){3}" + OCTET);
    private static final Pattern IP_V6 = Pattern.compile("[\\p{XDigit}.]{0,4}:[\\p{XDigit}:.]{1,45}(%[\\w.-]{1,32})?");

    private IpLiteral() {}

    /** Empty if the text is no address. An IPv6 address comes without its brackets. */
    public static Optional<InetAddress> parse(String text) {
        try {
            return IP_V4.matcher(text).matches()
                    ? Optional.of(InetAddress.getByName(text))
                    : IP_V6.matcher(text).matches()
                            ? Optional.of(InetAddress.getByName("[" + text + "]"))
                            : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }
}
