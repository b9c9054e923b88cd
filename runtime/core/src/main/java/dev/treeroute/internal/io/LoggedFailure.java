package dev.treeroute.internal.io;

import dev.treeroute.internal.http.HttpSyntax;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stands in for an exception whose message has line breaks. Messages quote clients, who could forge log lines so. */
final class LoggedFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private LoggedFailure(Throwable original, @Nullable Throwable cause) {
        super(HttpSyntax.printable(original.toString()), cause);
        setStackTrace(original.getStackTrace());
    }

    /** The exception itself if it is safe to print, with its causes and suppressed exceptions; else a safe likeness. */
    static Throwable of(Throwable thrown) {
        return of(thrown, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    @SuppressWarnings("ReferenceEquality")
    private static Throwable of(Throwable thrown, Set<Throwable> enclosing) {
        if (!enclosing.add(thrown)) {
            return new LoggedFailure(thrown, null);
        }
        Throwable cause = thrown.getCause();
        LoggedFailure likeness = new LoggedFailure(thrown, cause == null ? null : of(cause, enclosing));
        for (Throwable suppressed : thrown.getSuppressed()) {
            likeness.addSuppressed(of(suppressed, enclosing));
        }
        enclosing.remove(thrown);
        boolean safe = thrown.toString().equals(likeness.getMessage())
                && cause == likeness.getCause()
                && Arrays.equals(thrown.getSuppressed(), likeness.getSuppressed());
        return safe ? thrown : likeness;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return String.valueOf(getMessage());
    }
}
