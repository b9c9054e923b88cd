package dev.treeroute.filter;

import dev.treeroute.internal.http.HttpSyntax;
import java.math.BigInteger;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** An IP address with the number of its leading bits that count. */
record Network(InetAddress address, int bits) {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IP_V4 = Pattern.compile("(" + OCTET + "\\.){3}" + OCTET);
    private static final Pattern IP_V6 = Pattern.compile("[\\p{XDigit}.]{0,4}:[\\p{XDigit}:.]{1,45}");

    /** From {@code 10.0.0.0/8} or a single address. */
    static Network parse(String text) {
        String[] parts = text.strip().split("/", 2);
        InetAddress address = literal(parts[0]).orElse(null);
        int all = address instanceof Inet6Address ? 128 : 32;
        int bits = parts.length == 1 ? all : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
        if (address == null || bits < 0 || bits > all) {
            throw new IllegalArgumentException(
                    HttpSyntax.quote(text) + " is no address of a proxy. Write an IP address or a range, such as"
                            + " 127.0.0.1, ::1 or 10.0.0.0/8, or \"unix\" for a Unix socket. Names are not looked up.");
        }
        BigInteger number = new BigInteger(1, address.getAddress());
        if (number.signum() == 0 ? bits == all : number.getLowestSetBit() < all - bits) {
            throw new IllegalArgumentException(
                    HttpSyntax.quote(text) + " is neither one proxy nor the start of a range of that length."
                            + " Write the proxy's own address, or a range such as 10.0.0.0/8.");
        }
        return new Network(address, bits);
    }

    /** An address in digits. Any other text would cause a DNS query. */
    static Optional<InetAddress> literal(String text) {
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

    boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        int ignored = own.length * Byte.SIZE - bits;
        return own.length == theirs.length
                && new BigInteger(1, own).shiftRight(ignored).equals(new BigInteger(1, theirs).shiftRight(ignored));
    }
}
