package dev.treeroute.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treeroute.internal.pattern.Nfc;
import dev.treeroute.internal.pattern.RequestPath;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.web.util.UriUtils;

/**
 * Shows later filters the path of a route as the router reads it. Spring Security takes {@code /admin/} for another path than
 * {@code /admin}, and the Kelvin sign for another letter than K, so its rules would miss those spellings of a route.
 */
final class SpellingFilter implements Filter {
    /** Set on a request whose trailing slash is hidden. The router gets it back, since assets tell directories by it. */
    static final String SLASH = SpellingFilter.class.getName() + ".slash";

    private final Routes routes;

    SpellingFilter(Routes routes) {
        this.routes = routes;
    }

    /** Without a trailing slash, composed, and with no {@code ;} that Spring would cut a segment at. A malformed path stays. */
    static String normalized(String path) {
        List<String> decoded = RequestPath.segments(path);
        if (decoded == null) {
            return path;
        }
        String[] raw = path.substring(1).split("/", -1);
        StringJoiner normal = new StringJoiner("/", "/", "");
        for (int i = 0; i < decoded.size(); i++) {
            String composed = Nfc.of(decoded.get(i));
            normal.add(
                    composed.equals(decoded.get(i)) && !raw[i].contains(";") ? raw[i] : RequestPath.encode(composed));
        }
        return normal.toString();
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(
                request instanceof HttpServletRequest http && isForSpringMvc(http) ? respelled(http) : request,
                response);
    }

    /** A mock request names no servlet. */
    private static boolean isForSpringMvc(HttpServletRequest request) {
        String servlet = request.getHttpServletMapping().getServletName();
        return servlet.isEmpty()
                || servlet.equals(DispatcherServletAutoConfiguration.DEFAULT_DISPATCHER_SERVLET_BEAN_NAME);
    }

    private HttpServletRequest respelled(HttpServletRequest request) {
        String path = routes.pathOf(request);
        if (path == null) {
            return request;
        }
        String normal = normalized(path);
        if (normal.equals(path) || !routes.takes(request, path, routes.resolve(request, path))) {
            return request;
        }
        if (path.endsWith("/")) {
            request.setAttribute(SLASH, true);
        }
        return new Respelled(request, routes.base(request) + normal, UriUtils.decode(normal, UTF_8));
    }

    /** A forward or an error page puts its own path below all wrappers, and this one then lets it through. */
    private static final class Respelled extends HttpServletRequestWrapper {
        private final String uri;
        private final String decoded;

        Respelled(HttpServletRequest request, String uri, String decoded) {
            super(request);
            this.uri = uri;
            this.decoded = decoded;
        }

        private boolean isOriginal() {
            return getDispatcherType() == DispatcherType.REQUEST;
        }

        @Override
        public String getRequestURI() {
            return isOriginal() ? uri : super.getRequestURI();
        }

        @Override
        @SuppressWarnings("JdkObsolete") // The servlet API's type.
        public StringBuffer getRequestURL() {
            StringBuffer url = super.getRequestURL();
            int path = url.indexOf("/", url.indexOf("//") + 2);
            return new StringBuffer(url.substring(0, path)).append(getRequestURI());
        }

        @Override
        public String getServletPath() {
            return isOriginal() && super.getPathInfo() == null ? decoded : super.getServletPath();
        }

        @Override
        public @Nullable String getPathInfo() {
            return isOriginal() && super.getPathInfo() != null ? decoded : super.getPathInfo();
        }
    }
}
