package dev.treeroute.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treeroute.Request;
import dev.treeroute.Response;
import java.net.InetSocketAddress;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxiesTest {
    private static final Proxies TRUSTING = Proxies.trusting("10.0.0.0/8", "fd00::/8");
    private static final Map<String, Proxies> KINDS = Map.of(
            "usual", TRUSTING,
            "all",
                    TRUSTING.withOnlyHeaders(
                            "x-forwarded-for",
                            "X-Forwarded-Proto",
                            "X-Forwarded-Host",
                            "X-Forwarded-Port",
                            "X-Forwarded-Prefix"),
            "rfc", TRUSTING.withOnlyHeaders("Forwarded"));

    private static Request from(String peer, String url, String headers) {
        Request request = Request.get("http://inner" + url).withRemoteAddress(new InetSocketAddress(peer, 1));
        for (String header : headers.split(" \\+ ", -1)) {
            String[] parts = header.split(": ", 2);
            request = request.withAddedHeader(
                    parts[0].equals("Forwarded") ? parts[0] : "X-Forwarded-" + parts[0], parts[1]);
        }
        return request;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        usual | 10.0.0.1  | For: 192.0.2.7 + Proto: https                           | 192.0.2.7 https://inner/a
        usual | 192.0.2.9 | For: 192.0.2.7 + Proto: https                           | 192.0.2.9 http://inner/a
        usual | 10.0.0.1  | For: 10.1.1.1, 192.0.2.7, 10.0.0.2 + Proto: https       | 192.0.2.7 https://inner/a
        usual | 10.0.0.1  | For: 1.1.1.1 + For: 192.0.2.7:80 + Proto: https, http   | 192.0.2.7 http://inner/a
        usual | 10.0.0.1  | For: 192.0.2.7, 10.0.0.2 + Proto: https, http           | 192.0.2.7 https://inner/a
        usual | fd00::1   | For: 2001:db8::1                                        | 2001:db8:0:0:0:0:0:1 http://inner/a
        usual | 10.0.0.1  | For: 1.1.1.1, localhost                                 | unknown http://inner/a
        usual | 10.0.0.1  | Host: evil + Prefix: /evil + Forwarded: for=1.1.1.1     | 10.0.0.1 http://inner/a
        all   | 10.0.0.1  | Proto: https + Host: shop.example + Port: 443 + Prefix: /shop/ | 10.0.0.1 https://shop.example/shop/a
        all   | 10.0.0.1  | Port: 8443                                              | 10.0.0.1 http://inner:8443/a
        all   | 10.0.0.1  | Host: a/b + Proto: gopher                               | 10.0.0.1 http://inner/a
        all   | 10.0.0.1  | Prefix: //evil.example                                  | 400
        all   | 10.0.0.1  | Prefix: /a/..                                           | 400
        rfc   | 10.0.0.1  | Forwarded: For="[2001:db8::1]:47";proto=https;host="a:81" + For: 1.1.1.1 | 2001:db8:0:0:0:0:0:1 https://a:81/a
        rfc   | 10.0.0.1  | Forwarded: for=1.1.1.1;host=evil, for=192.0.2.7;proto=https, for=10.0.0.2;proto=http | 192.0.2.7 https://inner/a
        rfc   | 10.0.0.1  | Forwarded: for=1.1.1.1;x=", for=192.0.2.7               | 192.0.2.7 http://inner/a
        rfc   | 10.0.0.1  | Forwarded: for=192.0.2.7;host="a,for=1.1.1.1"           | 192.0.2.7 http://inner/a
        rfc   | 10.0.0.1  | Forwarded: for=192.0.2.7;host="a;for=1.1.1.1"           | 192.0.2.7 http://inner/a
        rfc   | 10.0.0.1  | Forwarded: for=192.0.2.7;x="a\\";proto=https;y=\\"b\\\\"  | 192.0.2.7 http://inner/a
        rfc   | 10.0.0.1  | Forwarded: x=", for=192.0.2.7;proto=https;y="a,b"       | 192.0.2.7 https://inner/a
        rfc   | 10.0.0.1  | Forwarded: for=_hidden                                  | unknown http://inner/a
        """)
    void believesOnlyWhatNamedProxiesSay(String kind, String peer, String headers, String expected) {
        Response response = KINDS.get(kind)
                .handle(
                        from(peer, "/a", headers),
                        seen -> Response.text(
                                ((InetSocketAddress) seen.remoteAddress().orElseThrow()).getHostString() + " "
                                        + seen.url()));

        assertThat(response.ok() ? response.text() : "" + response.status()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "/a, /login, /shop/login",
        "/a, /shop/login, /shop/login",
        "/a, /shopping, /shop/shopping",
        "/a, next, next",
        "/a, //other.example/, //other.example/",
        "/a, https://other.example/, https://other.example/",
        "/shop/a, /shop/b, /shop/shop/b",
        "/shop/a, /shop/shop/b, /shop/shop/b"
    })
    void aLocationGetsThePrefixOnce(String path, String location, String expected) {
        Response response = KINDS.get("all")
                .handle(
                        from("10.0.0.1", path, "Prefix: /shop"),
                        seen -> Response.redirect(location)
                                .withAddedHeader("Set-Cookie", "a=b; Path=/")
                                .withAddedHeader("Set-Cookie", "c=d; Path=/cart; Secure"));

        assertThat(response.header("Location")).hasValue(expected);
        assertThat(response.headers().getAll("Set-Cookie"))
                .containsExactly("a=b; Path=/", "c=d; Path=/shop/cart; Secure");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "localhost",
                "10.0.0.0/33",
                "10.0.0.0/0",
                "10.0.0.1/8",
                "0.0.0.0",
                "::",
                "10.0.0",
                "10.0.0.1,10.0.0.2",
                "*",
                ""
            })
    void refusesWhatIsNoAddress(String text) {
        assertThatThrownBy(() -> Proxies.trusting(text)).hasMessageContaining("10.0.0.0/8");
    }

    @Test
    void refusesBothFamiliesAtOnce() {
        assertThatThrownBy(() -> TRUSTING.withOnlyHeaders("Forwarded", "X-Forwarded-For"))
                .hasMessageContaining("forge");
    }
}
