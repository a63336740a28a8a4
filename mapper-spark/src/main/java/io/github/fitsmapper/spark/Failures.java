package io.github.fitsmapper.spark;

import java.io.UncheckedIOException;
import java.util.Objects;

/** Spark decides by the class of an exception whether a file is missing, refused or corrupt, and so may be skipped. */
final class Failures {
    private Failures() {}

    /** Spark takes any RuntimeException or IOException for a corrupt file, and this is neither. */
    private static final class NotCorrupt extends Exception {
        private static final long serialVersionUID = 1L;

        NotCorrupt(RuntimeException cause) {
            super("the file is not corrupt, so it is not skipped: " + cause.getMessage(), cause);
        }
    }

    /** Throws a failure that ignoreCorruptFiles does not hide. */
    static RuntimeException notCorrupt(RuntimeException cause) {
        return undeclared(new NotCorrupt(cause));
    }

    /** Throws the IOException itself. */
    static RuntimeException unwrapped(UncheckedIOException e) {
        return undeclared(Objects.requireNonNull(e.getCause()));
    }

    /** Throws a checked exception through Scala's interfaces, which declare none. */
    @SuppressWarnings("unchecked")
    static <E extends Exception> RuntimeException undeclared(Exception e) throws E {
        throw (E) e;
    }
}
