package dev.treeroute.filter;

import dev.treeroute.internal.http.IpLiteral;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one proxy says of the request that it got. Each part is null if it says nothing of that, or nothing usable.
 *
 * @param client unresolved if the proxy names the client by something other than an address
 */
record Hop(
        @Nullable InetSocketAddress client,
        @Nullable Boolean secure,
        @Nullable String host) {
    private static final Pattern NODE = Pattern.compile("(?:\\[([^]]*)]|([^:]*))(?::(?:(\\d{1,5})|_[\\w.-]+))?");
    private static final Map<String, Boolean> SECURE = Map.of("http", false, "ws", false, "https", true, "wss", true);
    private static final Pattern QUOTES = Pattern.compile("^\"|\"$");
    private static final Pattern HOST = Pattern.compile("([\\w.-]{1,255}|\\[[\\p{XDigit}:.]{2,45}])(:\\d{1,5})?");

    /**
     * The elements of {@code Forwarded} (RFC 7239), the nearest proxy's first. They are read from the right, where the proxies'
     * words are. From the left, an open quote of the client's could swallow what a proxy has appended.
     */
    static List<Hop> ofForwarded(List<String> lines) {
        List<Hop> hops = new ArrayList<>();
        for (String element : partsFromTheRight(String.join(",", lines), ',')) {
            Map<String, String> pairs = new HashMap<>();
            for (String pair : partsFromTheRight(element, ';')) {
                String[] sides = pair.split("=", 2);
                if (sides.length == 2) {
                    pairs.putIfAbsent(
                            sides[0].strip().toLowerCase(Locale.ROOT),
                            QUOTES.matcher(sides[1].strip()).replaceAll(""));
                }
            }
            hops.add(of(pairs.get("for"), pairs.get("proto"), pairs.get("host")));
        }
        return hops;
    }

    /** What stands between the separators outside quotes. What has a quote without a start is left out, with all before it. */
    private static List<String> partsFromTheRight(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int end = text.length();
        for (int at = end - 1; at >= 0; at--) {
            char c = text.charAt(at);
            if (c == '"' && !(quoted && text.startsWith("\\", at - 1))) {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                parts.add(text.substring(at + 1, end));
                end = at;
            }
        }
        if (!quoted) {
            parts.add(text.substring(0, end));
        }
        return parts;
    }

    static Hop of(@Nullable String client, @Nullable String scheme, @Nullable String host) {
        return new Hop(
                client == null ? null : node(client),
                scheme == null ? null : SECURE.get(scheme.toLowerCase(Locale.ROOT)),
                host != null && HOST.matcher(host).matches() ? host : null);
    }

    /** The items of a header that proxies append to, the last first. */
    static List<String> fromTheRight(List<String> lines) {
        List<String> items = new ArrayList<>();
        lines.forEach(line -> Stream.of(line.split(",", -1)).map(String::strip).forEach(items::add));
        Collections.reverse(items);
        return items;
    }

    private static InetSocketAddress node(String text) {
        Matcher node = NODE.matcher(text);
        boolean parted = node.matches();
        int port = parted && node.group(3) != null ? Integer.parseInt(node.group(3)) : 0;
        return IpLiteral.parse(parted ? Objects.requireNonNullElse(node.group(1), node.group(2)) : text)
                .map(address -> new InetSocketAddress(address, port > 0xFFFF ? 0 : port))
                .orElseGet(() -> InetSocketAddress.createUnresolved("unknown", 0));
    }
}
