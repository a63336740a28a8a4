package io.github.fitsmapper.cli;

import io.github.fitsmapper.FitsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;

/** What ends a verb with one message for the user. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    private Failure(String message, int status) {
        super(message);
        this.status = status;
    }

    /** Takes the file or HDU at fault, and a sentence about it. */
    static Failure at(Object place, String sentence) {
        return new Failure(place + ": " + sentence, Main.FAILED);
    }

    static Failure usage(String sentence) {
        return new Failure(sentence, Main.USAGE);
    }

    static Failure of(Path path, IOException e) {
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (e instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (e instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (e instanceof FileAlreadyExistsException exists) {
            reason = exists.getFile() + " is in the way";
        }
        return at(path, Objects.requireNonNullElse(reason, e.toString()));
    }

    /** Runs work on a file, and turns whatever goes wrong into a failure that names it. */
    static <T> T guard(String file, Supplier<T> work) {
        try {
            return work.get();
        } catch (Failure | Terminal.OutputFailure e) {
            throw e;
        } catch (FitsException | UncheckedIOException e) {
            throw new Failure(String.valueOf(e.getMessage()), Main.FAILED);
        } catch (InvalidPathException e) {
            boolean unspelt = e.getInput().indexOf('\uFFFD') >= 0;
            throw at(
                    file,
                    unspelt
                            ? "Java cannot spell this name in the present locale. Set LC_ALL=C.UTF-8."
                            : "this is not a file name: " + e.getReason() + ".");
        } catch (OutOfMemoryError e) {
            throw at(file, "Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx8g.");
        } catch (RuntimeException e) {
            throw at(file, "fits-mapper itself failed, which is worth reporting: " + e);
        }
    }

    String text() {
        return String.valueOf(getMessage());
    }

    int status() {
        return status;
    }
}
