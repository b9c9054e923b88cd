package sample.app.api.users.get;

import dev.treeroute.Query;
import java.sql.SQLException;
import java.util.List;
import sample.User;
import sample.Users;

public record Handler(Users users) {

    /**
     * Lists users in the order of their ids, up to 1,000 at a time.
     *
     * @param after the last id of the page before
     */
    public List<User> handle(@Query(defaultValue = "0") long after) throws SQLException {
        return users.listAfter(after);
    }
}
