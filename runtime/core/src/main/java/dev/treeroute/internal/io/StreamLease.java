package dev.treeroute.internal.io;

import java.io.Closeable;
import java.io.InputStream;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Owns a stream that the application gave as a body, and closes it even if the body is dropped unread and unseen. */
public final class StreamLease implements ByteSource {
    private static final Cleaner CLEANER = Cleaner.create();

    private final InputStream stream;
    private final AtomicBoolean unclaimed = new AtomicBoolean(true);
    private final Cleaner.Cleanable cleanable;
    private @Nullable Closeable spool;

    public StreamLease(InputStream stream) {
        this.stream = stream;
        this.cleanable = CLEANER.register(this, closer(stream, unclaimed));
    }

    /** Static, since an action that could reach the lease would keep it alive. */
    private static Runnable closer(InputStream stream, AtomicBoolean unclaimed) {
        return () -> Log.closeQuietly(unclaimed.get() ? stream : null);
    }

    @Override
    public InputStream open(long offset) {
        // The reader may well outlive this lease.
        unclaimed.set(false);
        return stream;
    }

    public void alsoClose(Closeable copy) {
        spool = copy;
    }

    public void close() {
        unclaimed.set(true);
        cleanable.clean();
        Log.closeQuietly(spool);
    }
}
