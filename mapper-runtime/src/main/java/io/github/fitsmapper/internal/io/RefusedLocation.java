package io.github.fitsmapper.internal.io;

/** A location that is not allowed. The message is the reason, and the caller adds who named it. */
public final class RefusedLocation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RefusedLocation(String reason) {
        super(reason);
    }
}
