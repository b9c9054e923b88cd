package sample.app.api.users.post;

import dev.treeroute.Body;
import dev.treeroute.Created;
import jakarta.validation.Valid;
import java.sql.SQLException;
import sample.AppRouter;
import sample.Token;
import sample.User;
import sample.UserInput;
import sample.Users;

public record Handler(Users users) {
    /** Creates a user. */
    public Created<User> handle(Token.Holder caller, @Body @Valid UserInput input) throws SQLException {
        User user = users.create(input);
        return Created.at(AppRouter.paths().api().users().id(user.id()), user);
    }
}
