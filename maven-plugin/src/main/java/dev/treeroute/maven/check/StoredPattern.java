package dev.treeroute.maven.check;

import dev.treeroute.internal.pattern.Expression;
import dev.treeroute.internal.pattern.PathPattern;
import dev.treeroute.internal.pattern.Segment;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A pattern as the baseline holds it: as listings show it, but with the signs that are mere text percent-encoded. */
final class StoredPattern {
    private static final String SIGNS = "%{}*+?/ ";
    private static final Pattern WHOLE = Pattern.compile("\\{([^{}?*+]+)([?*+]?)}");
    private static final Pattern PARAMETER = Pattern.compile("\\{([^{}?*+]+)}");

    private StoredPattern() {}

    static String write(PathPattern pattern) {
        return pattern.segments().stream().map(StoredPattern::write).collect(Collectors.joining("/", "/", ""));
    }

    private static String write(Segment segment) {
        if (segment instanceof Segment.Literal literal) {
            return encode(literal.text());
        }
        if (segment instanceof Segment.Mixed mixed) {
            StringBuilder text = new StringBuilder(encode(mixed.texts().get(0)));
            for (int i = 0; i < mixed.params().size(); i++) {
                text.append(write(mixed.params().get(i)))
                        .append(encode(mixed.texts().get(i + 1)));
            }
            return text.toString();
        }
        if (segment.equals(Segment.Rest.MOUNT)) {
            return "*";
        }
        String sign =
                segment instanceof Segment.Rest ? (segment.optional() ? "*" : "+") : segment.optional() ? "?" : "";
        return "{" + encode(segment.names().get(0)) + sign + "}";
    }

    /** Reads what {@link #write} wrote, or throws an {@link IllegalArgumentException} that says what is wrong. */
    static PathPattern read(String text, Map<String, Expression> expressions) {
        List<Segment> segments = new ArrayList<>();
        for (String part : text.equals("/") ? new String[0] : text.substring(1).split("/", -1)) {
            if (part.isEmpty() || new PathPattern(segments).endsInRest()) {
                throw new IllegalArgumentException("it has an empty segment, or one after a catch-all");
            }
            segments.add(segment(part, expressions));
        }
        if (new PathPattern(segments).optionalSegments() > PathPattern.MAX_OPTIONAL_SEGMENTS + 1) {
            throw new IllegalArgumentException("it has too many optional segments");
        }
        PathPattern pattern = new PathPattern(segments);
        if (!pattern.names().containsAll(expressions.keySet())) {
            throw new IllegalArgumentException("an expression is for a parameter that it does not have");
        }
        return pattern;
    }

    private static Segment segment(String part, Map<String, Expression> expressions) {
        if (part.equals("*")) {
            return Segment.Rest.MOUNT;
        }
        Matcher whole = WHOLE.matcher(part);
        if (whole.matches()) {
            String name = decode(whole.group(1));
            String sign = whole.group(2);
            return sign.equals("*") || sign.equals("+")
                    ? new Segment.Rest(name, expressions.get(name), sign.equals("*"))
                    : new Segment.Param(name, expressions.get(name), sign.equals("?"));
        }
        List<String> texts = new ArrayList<>();
        List<Segment.Param> params = new ArrayList<>();
        int at = 0;
        for (Matcher found = PARAMETER.matcher(part); found.find(); at = found.end()) {
            texts.add(decode(part.substring(at, found.start())));
            String name = decode(found.group(1));
            params.add(new Segment.Param(name, expressions.get(name), false));
        }
        texts.add(decode(part.substring(at)));
        return params.isEmpty() ? new Segment.Literal(texts.get(0)) : new Segment.Mixed(texts, params);
    }

    private static String encode(String text) {
        StringBuilder encoded = new StringBuilder();
        text.chars()
                .forEach(c -> encoded.append(
                        c < ' ' || c == 0x7F || SIGNS.indexOf(c) >= 0 ? "%%%02X".formatted(c) : (char) c));
        return encoded.toString();
    }

    private static String decode(String text) {
        if (text.contains("{") || text.contains("}")) {
            throw new IllegalArgumentException("its braces do not enclose a parameter");
        }
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
