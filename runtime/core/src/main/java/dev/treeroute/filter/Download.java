package dev.treeroute.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Makes browsers save a successful response as a file, with a {@code Content-Disposition} header by RFC 6266. Any name
 * is safe to pass, a user's too.
 *
 * <pre>{@code
 * public static Endpoint get() {
 *     return Download.as("résumé.pdf").applyTo(Path.of("data/17.pdf"));
 * }
 * }</pre>
 */
@NonBlocking
public final class Download implements Filter {
    private static final int LONGEST_NAME_IN_BYTES = 255;
    private static final int LONGEST_EXTENSION = 16;

    /** Controls, line breaks, broken surrogates, and the marks of writing direction that can disguise an extension. */
    private static final Pattern INVISIBLE = Pattern.compile(
            "[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{61C}\\x{200E}\\x{200F}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FEFF}]");

    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");

    /** Browsers disagree about quotes and percent signs in the plain parameter, and simple parsers about ';'. */
    private static final Pattern NOT_PLAIN = Pattern.compile("[^ -~]|[\"%;]");

    private final String disposition;

    private Download(String disposition) {
        this.disposition = disposition;
    }

    /** Saves the response under a name that the browser takes from the URL. */
    public static Download attachment() {
        return new Download("attachment");
    }

    /** Saves the response under this name. */
    public static Download as(String fileName) {
        return new Download("attachment" + parameters(fileName));
    }

    /** Shows the response in the browser, and suggests this name if the user saves it. */
    public static Download inline(String fileName) {
        return new Download("inline" + parameters(fileName));
    }

    @Override
    public Response handle(Request request, Next next) {
        Response response = next.handle(request);
        return response.ok() ? response.withHeader("Content-Disposition", disposition) : response;
    }

    private static String parameters(String fileName) {
        String name = safe(fileName);
        String unaccented =
                ACCENT.matcher(Normalizer.normalize(name, Normalizer.Form.NFD)).replaceAll("");
        String plain = safe(NOT_PLAIN.matcher(unaccented).replaceAll("_"));
        String parameter = "; filename=\"" + plain + "\"";
        if (plain.equals(name)) {
            return parameter;
        }
        return parameter + "; filename*=UTF-8''"
                + URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    }

    private static String safe(String fileName) {
        String name = fileName.substring(Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1);
        name = Normalizer.normalize(INVISIBLE.matcher(name).replaceAll("_"), Normalizer.Form.NFC);
        int start = 0;
        int end = name.length();
        while (start < end && isDotOrSpace(name.charAt(start))) {
            start++;
        }
        while (start < end && isDotOrSpace(name.charAt(end - 1))) {
            end--;
        }
        name = name.substring(start, end);
        if (name.isEmpty()) {
            return "download";
        }
        return shortened(WINDOWS_DEVICE.matcher(name).matches() ? "_" + name : name);
    }

    private static boolean isDotOrSpace(char c) {
        return c == '.' || Character.isSpaceChar(c);
    }

    /** Cuts the name to what file systems hold, keeping its extension. */
    private static String shortened(String name) {
        int dot = name.lastIndexOf('.');
        String extension = dot > 0 && name.length() - dot <= LONGEST_EXTENSION ? name.substring(dot) : "";
        int room = LONGEST_NAME_IN_BYTES - extension.getBytes(UTF_8).length;
        int end = 0;
        while (end < name.length() - extension.length()) {
            String character = Character.toString(name.codePointAt(end));
            room -= character.getBytes(UTF_8).length;
            if (room < 0) {
                break;
            }
            end += character.length();
        }
        return name.substring(0, end) + extension;
    }
}
