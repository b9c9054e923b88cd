package dev.treeroute.internal.convert;

import dev.treeroute.HttpException;

/** The 400 for a body that its type's constructor or setter refused. An error handler may ask for the cause instead. */
public final class RefusedValue extends HttpException {
    private static final long serialVersionUID = 1L;

    public RefusedValue(String detail, Throwable thrownByTheType) {
        super(400, detail, thrownByTheType);
    }
}
