package dev.treeroute.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.WebSocket;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossSiteGuardTest {
    @ParameterizedTest
    @CsvSource({
        "GET, cross-site, https://evil.example, 200",
        "POST, , , 200",
        "POST, same-origin, https://shop.example, 200",
        "POST, none, , 200",
        "POST, same-site, https://blog.shop.example, 403",
        "DELETE, cross-site, , 403",
        "POST, cross-site, https://admin.example, 200",
        "POST, , https://shop.example, 200",
        "POST, , http://shop.example, 403",
        "POST, , https://shop.example:8443, 403",
        "POST, , null, 403"
    })
    void letsOnlyTheSitesOwnPagesChangeThings(String method, String site, String origin, int status) {
        Request request = Request.of(method, "https://shop.example/cart");
        request = site == null ? request : request.withHeader("Sec-Fetch-Site", site);
        request = origin == null ? request : request.withHeader("Origin", origin);

        assertThat(CrossSiteGuard.create()
                        .withOrigins("https://Admin.example/")
                        .handle(request, passed -> Response.of(200))
                        .status())
                .isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource({
        "*",
        "https://*.example.com",
        "wss://a.example",
        "htps://a.example",
        "htttp://a.example",
        "ttps://a.example"
    })
    void refusesWhatIsNoOriginOfAPage(String origin) {
        assertThatThrownBy(() -> CrossSiteGuard.create().withOrigins("capacitor://localhost", origin))
                .hasMessageStartingWith('"' + origin + "\" is not the origin");
        assertThatThrownBy(() -> WebSocket.accept().withOrigins(origin))
                .hasMessageContaining("not the origin of a page");
    }
}
