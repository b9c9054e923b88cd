package sample.app.api.docs.get;

import dev.treeroute.Endpoint;
import dev.treeroute.explorer.Explorer;
import sample.AppRouter;

public class Handler {
    /** Shows a page on which to try this API. */
    public static Endpoint handle() {
        return Explorer.of(AppRouter.openApi());
    }
}
