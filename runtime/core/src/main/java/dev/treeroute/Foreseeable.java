package dev.treeroute;

/** An endpoint that can tell, before it runs, whether a request will meet only {@link NonBlocking} code. */
interface Foreseeable extends Endpoint {
    /** For how many of a hundred routes that is so, rounded up. */
    int nonBlockingPercent();

    boolean isNonBlocking(Request request);
}
