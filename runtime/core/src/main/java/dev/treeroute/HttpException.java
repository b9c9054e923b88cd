package dev.treeroute;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ends a request with an error status. The client gets the status and the detail as RFC 9457 problem JSON, and nothing
 * of the cause.
 *
 * <pre>
 * throw new HttpException(409, "That name is taken.");
 * </pre>
 */
public class HttpException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final @Nullable String detail;
    private transient @Nullable Problem problem;

    /** An error with no detail. The status is from 400 to 599. */
    public HttpException(int status) {
        this(status, null, null);
    }

    /** An error with a detail that the client may read. */
    public HttpException(int status, @Nullable String detail) {
        this(status, detail, null);
    }

    /** An error with a detail that the client may read, and a cause that it may not. */
    public HttpException(int status, @Nullable String detail, @Nullable Throwable cause) {
        super(detail == null ? (status + " " + HttpStatus.reason(status)).strip() : detail, cause);
        if (status < 400 || status > 599) {
            throw new IllegalArgumentException(
                    "An HttpException has a status from 400 to 599, not " + status + ". Return a Response instead.");
        }
        this.status = status;
        this.detail = detail;
    }

    /** An error that names the fields at fault. */
    public HttpException(Problem problem) {
        this(problem, null);
    }

    /** The same, with a cause that the client may not read. */
    public HttpException(Problem problem, @Nullable Throwable cause) {
        this(problem.status(), problem.detail().orElse(null), cause);
        this.problem = problem;
    }

    static Problem problemOf(HttpException e) {
        return e.problem == null ? new Problem(e.status, e.detail, List.of()) : e.problem;
    }

    /** The status to answer with. */
    public final int status() {
        return status;
    }

    /** What the client is told. */
    public final Optional<String> detail() {
        return Optional.ofNullable(detail);
    }
}
