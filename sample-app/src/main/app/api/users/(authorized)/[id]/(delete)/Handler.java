package sample.app.api.users.id.delete;

import dev.treeroute.Param;
import java.sql.SQLException;
import sample.Token;
import sample.User;
import sample.Users;

public record Handler(Users users) {

    /** Deletes a user. */
    public void handle(Token.Holder caller, @Param("id") User user) throws SQLException {
        users.delete(user.id());
    }
}
