package dev.treeroute.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.Blob;
import dev.treeroute.MimeType;
import dev.treeroute.UrlSearchParams;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request as the router has to see it: with its trailing slash, and with its form. Spring MVC reads every multipart body, and
 * Spring Security a posted form for its token, so such a body is put together again from what the container has kept.
 */
final class RoutedRequest extends HttpServletRequestWrapper {
    private final @Nullable Blob form;

    RoutedRequest(HttpServletRequest request) throws IOException, ServletException {
        super(request);
        MimeType type = MimeType.tryParse(Objects.toString(request.getContentType(), ""))
                .orElse(MimeType.JSON);
        boolean multipart = type.essence().equals("multipart/form-data");
        boolean read = (multipart || type.essence().equals("application/x-www-form-urlencoded"))
                && request.getContentLengthLong() != 0
                && request.getInputStream().isFinished();
        form = !read ? null : multipart ? parts(request, type) : fields(request);
    }

    /** The container lists the values of the query before those of the body. */
    private static Blob fields(HttpServletRequest request) {
        UrlSearchParams query = UrlSearchParams.parse(Objects.toString(request.getQueryString(), ""));
        List<String> pairs = new ArrayList<>();
        request.getParameterMap()
                .forEach((name, values) -> Stream.of(values)
                        .skip(query.getAll(name).size())
                        .forEach(value -> pairs.addAll(List.of(name, value))));
        return UrlSearchParams.of(pairs.toArray(String[]::new)).toBlob();
    }

    private static Blob parts(HttpServletRequest request, MimeType type) throws IOException, ServletException {
        String delimiter = "--" + type.parameter("boundary").orElse("");
        List<Blob> pieces = new ArrayList<>();
        for (Part part : request.getParts()) {
            StringBuilder head = new StringBuilder(delimiter + "\r\n");
            part.getHeaderNames()
                    .forEach(name -> part.getHeaders(name).forEach(value -> head.append(name + ": " + value + "\r\n")));
            pieces.add(bytes(head + "\r\n", type));
            pieces.add(Blob.of(
                    offset -> {
                        InputStream content = part.getInputStream();
                        content.skipNBytes(offset);
                        return content;
                    },
                    part.getSize(),
                    type));
            pieces.add(bytes("\r\n", type));
        }
        pieces.add(bytes(delimiter + "--\r\n", type));
        return Blob.concat(pieces, type);
    }

    private static Blob bytes(String text, MimeType type) {
        return Blob.of(text.getBytes(UTF_8), type);
    }

    @Override
    public String getRequestURI() {
        boolean slash = getAttribute(SpellingFilter.SLASH) != null && getDispatcherType() == DispatcherType.REQUEST;
        return super.getRequestURI() + (slash ? "/" : "");
    }

    @Override
    public long getContentLengthLong() {
        return form == null ? super.getContentLengthLong() : form.size();
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        Object own = form == null
                ? null
                : name.equalsIgnoreCase("Content-Length")
                        ? form.size()
                        : name.equalsIgnoreCase("Content-Type") ? form.type() : null;
        return own == null ? super.getHeaders(name) : Collections.enumeration(List.of(own.toString()));
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        return form == null ? super.getInputStream() : new Replay(form.stream());
    }

    private static final class Replay extends ServletInputStream {
        private final InputStream in;

        Replay(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return in.read(buffer, offset, length);
        }

        @Override
        public boolean isFinished() {
            return false;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("The router reads bodies by blocking");
        }
    }
}
