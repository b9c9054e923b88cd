package sample.app.api.openapi.get;

import dev.treeroute.Endpoint;
import sample.AppRouter;

public class Handler {
    /** Describes this API in OpenAPI 3.1, as written by the build. */
    public static Endpoint handle() {
        return AppRouter.openApi();
    }
}
