package sample.app.api.users.id.put;

import dev.treeroute.Body;
import dev.treeroute.Param;
import jakarta.validation.Valid;
import java.sql.SQLException;
import java.util.Optional;
import sample.Token;
import sample.User;
import sample.UserInput;
import sample.Users;

public record Handler(Users users) {

    /** Replaces the name and age of a user. */
    public Optional<User> handle(Token.Holder caller, @Param("id") User user, @Body @Valid UserInput input)
            throws SQLException {
        return users.update(user.id(), input);
    }
}
