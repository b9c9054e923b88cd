package sample.app.api.users.authorized;

import dev.treeroute.BearerToken;
import dev.treeroute.NextWith;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.util.Optional;
import sample.Token;

/** Guards the routes in this folder. It is a group, so its name is no part of their URLs. */
public record Middleware(Token token) {
    private static final Response REFUSAL = Response.problem(
                    401, "The token is missing or wrong. Send it as Authorization: Bearer <token>.")
            .withHeader("WWW-Authenticate", "Bearer");

    public Response handle(Request request, Optional<BearerToken> sent, NextWith<Token.Holder> next) {
        return sent.flatMap(token::holder)
                .map(holder -> next.handle(request, holder))
                .orElse(REFUSAL);
    }
}
