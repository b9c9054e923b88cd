package sample.app.api.users.id.avatar.get;

import dev.treeroute.Blob;
import dev.treeroute.Param;
import java.sql.SQLException;
import java.util.Optional;
import sample.User;
import sample.Users;

public record Handler(Users users) {

    /** Gives the avatar, or 404 if the user has none. */
    public Optional<Blob> handle(@Param("id") User user) throws SQLException {
        return users.findAvatar(user.id());
    }
}
