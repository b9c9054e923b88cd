package dev.treeroute;

/** An endpoint that can tell, before it runs, whether a request will meet only {@link NonBlocking} code. */
interface Foreseeable extends Endpoint {
    /** Whether that is so for any request. */
    boolean hasNonBlocking();

    boolean isNonBlocking(Request request);
}
