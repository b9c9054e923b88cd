package dev.treeroute.filter;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.http.IpLiteral;
import java.math.BigInteger;
import java.net.Inet6Address;
import java.net.InetAddress;

/** An IP address with the number of its leading bits that count. */
record Network(InetAddress address, int bits) {
    /** From {@code 10.0.0.0/8} or a single address. */
    static Network parse(String text) {
        String[] parts = text.strip().split("/", 2);
        InetAddress address = IpLiteral.parse(parts[0]).orElse(null);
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

    boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        int ignored = own.length * Byte.SIZE - bits;
        return own.length == theirs.length
                && new BigInteger(1, own).shiftRight(ignored).equals(new BigInteger(1, theirs).shiftRight(ignored));
    }
}
