package dev.treeroute.servlet;

import dev.treeroute.Endpoint;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.ServerExchange;
import dev.treeroute.jetty.Server;
import java.nio.file.Path;
import org.junit.jupiter.api.Nested;

/** Runs one contract on every way of serving an endpoint. */
class ContractTest {
    @Nested
    class Bare extends EndpointContract {
        private Endpoint app;

        @Override
        AutoCloseable start(Endpoint endpoint, Path folder) {
            app = endpoint;
            return () -> {};
        }

        @Override
        Response send(Request request) {
            try (var exchange = ServerExchange.of(request)) {
                Response response = exchange.respond(app, request);
                return ServerExchange.contentOf(response).bytes() != null
                        ? response
                        : response.withBody(response.bytes());
            }
        }
    }

    @Nested
    class OnJetty extends SocketContract {
        @Override
        AutoCloseable start(Endpoint endpoint, Path folder) {
            Server server = Server.builder().address("127.0.0.1").start(endpoint);
            origin = server.uri();
            return server;
        }
    }

    @Nested
    class InTomcat extends SocketContract {
        @Override
        AutoCloseable start(Endpoint endpoint, Path folder) throws Exception {
            EmbeddedTomcat tomcat = new EmbeddedTomcat(folder, "", "/*", endpoint);
            origin = tomcat.uri();
            return tomcat;
        }
    }

    @Nested
    class InTomcatUnderAContextPath extends SocketContract {
        @Override
        AutoCloseable start(Endpoint endpoint, Path folder) throws Exception {
            EmbeddedTomcat tomcat = new EmbeddedTomcat(folder, "/shop", "/api/*", endpoint);
            origin = tomcat.uri();
            return tomcat;
        }

        @Override
        String basePath() {
            return "/shop/api";
        }
    }
}
