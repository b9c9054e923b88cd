package dev.treeroute;

import static java.util.Objects.requireNonNull;

import dev.treeroute.internal.http.HttpSyntax;
import dev.treeroute.internal.io.ByteSource;

/**
 * A blob with a file name: an upload, or a file to upload.
 *
 * <pre>
 * NamedBlob avatar = request.formData().file("avatar").orElseThrow();
 * avatar.saveTo(avatars.resolve(userId + ".png"));
 * </pre>
 */
public final class NamedBlob extends Blob {
    private final String name;

    NamedBlob(ByteSource source, long size, MimeType type, String name) {
        super(source, size, type);
        this.name = requireNonNull(name, "name");
    }

    /** The file name. That of an upload is whatever the client sent, slashes and all: never use it as a path. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return HttpSyntax.quote(name) + ", " + super.toString();
    }
}
