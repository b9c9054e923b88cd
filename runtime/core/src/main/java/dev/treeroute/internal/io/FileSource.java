package dev.treeroute.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whatever file has a name at the moment when it is opened. */
public record FileSource(Path file) implements ByteSource {
    @Override
    public InputStream open(long offset) throws IOException {
        return ByteSource.skip(Files.newInputStream(file), offset);
    }
}
