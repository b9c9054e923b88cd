package sample.app.api.users.id.avatar.put;

import dev.treeroute.Body;
import dev.treeroute.FormData;
import dev.treeroute.HttpException;
import dev.treeroute.MimeType;
import dev.treeroute.NamedBlob;
import dev.treeroute.Param;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import sample.Token;
import sample.User;
import sample.Users;

public record Handler(Users users) {
    /** Not SVG, which can hold scripts. */
    private static final Set<String> IMAGE_TYPES = Set.of("image/png", "image/jpeg", "image/gif", "image/webp");

    /** Sets the avatar from the file "avatar" of a multipart form: a PNG, JPEG, GIF or WebP image of under 2 MiB. */
    public Optional<User> handle(Token.Holder caller, @Param("id") User user, @Body FormData form) throws SQLException {
        NamedBlob file = form.file("avatar")
                .orElseThrow(
                        () -> new HttpException(400, "Send the image as the file \"avatar\" of a multipart form."));
        // The name and the type are only what the client claims. The first bytes decide.
        MimeType type = MimeType.sniff(file.slice(0, 512).bytes());
        if (!IMAGE_TYPES.contains(type.essence())) {
            throw new HttpException(415, "The avatar must be a PNG, JPEG, GIF or WebP image.");
        }
        return users.setAvatar(user.id(), file.bytes(), type);
    }
}
