package sample.app.api.users;

import dev.treeroute.HttpException;
import dev.treeroute.ParamNext;
import dev.treeroute.Request;
import dev.treeroute.Response;
import java.sql.SQLException;
import sample.User;
import sample.Users;

/** Turns {id} into a User for every route below. It runs after the guard, never before it. */
record LoadUser(Users users) {
    /**
     * Looks the user up.
     *
     * @throws HttpException 404 there is no such user
     */
    public Response handle(Request request, long id, ParamNext<User> next) throws SQLException {
        User user = users.find(id).orElseThrow(() -> new HttpException(404, "There is no user " + id + "."));
        return next.handle(user);
    }
}
