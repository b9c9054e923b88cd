package sample;

import dev.treeroute.Blob;
import dev.treeroute.MimeType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** The stored users. A change is on disk, and then in the feed, by the time its method returns. */
public final class Users {
    private static final int PAGE_SIZE = 1000;
    private static final String SELECT = "SELECT id, name, age, avatar_version FROM ";

    private final Database database;
    private final Feed feed;

    Users(Database database, Feed feed) {
        this.database = database;
        this.feed = feed;
    }

    /** One page of the users with a greater id, in order. */
    public List<User> listAfter(long id) throws SQLException {
        return database.read(Users::user, SELECT + "users WHERE id > ? ORDER BY id LIMIT ?", id, PAGE_SIZE);
    }

    public Optional<User> find(long id) throws SQLException {
        return database.read(Users::user, SELECT + "users WHERE id = ?", id).stream()
                .findFirst();
    }

    public User create(UserInput user) throws SQLException {
        return change("created", "FINAL TABLE (INSERT INTO users (name, age) VALUES (?, ?))", user.name(), user.age())
                .orElseThrow();
    }

    /** The changed user, or empty if there is none with that id. */
    public Optional<User> update(long id, UserInput user) throws SQLException {
        return change(
                "updated",
                "FINAL TABLE (UPDATE users SET name = ?, age = ? WHERE id = ?)",
                user.name(),
                user.age(),
                id);
    }

    /** The deleted user, or empty if there is none with that id. */
    public Optional<User> delete(long id) throws SQLException {
        return change("deleted", "OLD TABLE (DELETE FROM users WHERE id = ?)", id);
    }

    public Optional<Blob> findAvatar(long id) throws SQLException {
        return database
                .read(
                        row -> Blob.of(row.getBytes("avatar"), MimeType.parse(row.getString("avatar_type"))),
                        "SELECT avatar, avatar_type FROM users WHERE id = ? AND avatar_version > 0",
                        id)
                .stream()
                .findFirst();
    }

    /** The changed user, or empty if there is none with that id. */
    public Optional<User> setAvatar(long id, byte[] image, MimeType type) throws SQLException {
        return change(
                "avatar",
                "FINAL TABLE (UPDATE users SET avatar = ?, avatar_type = ?, avatar_version = avatar_version + 1"
                        + " WHERE id = ?)",
                image,
                type.essence(),
                id);
    }

    /** {@code FINAL TABLE} and {@code OLD TABLE} change a row and give it back in one statement. */
    private Optional<User> change(String event, String changedRows, Object... values) throws SQLException {
        Optional<User> changed = database.write(Users::user, SELECT + changedRows, values).stream()
                .findFirst();
        changed.ifPresent(user -> feed.publish(event, user));
        return changed;
    }

    private static User user(ResultSet row) throws SQLException {
        return new User(row.getLong("id"), row.getString("name"), row.getInt("age"), row.getInt("avatar_version"));
    }
}
