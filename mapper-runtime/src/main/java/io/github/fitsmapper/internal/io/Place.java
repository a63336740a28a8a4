package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A place in a file, which every error and warning names first.
 *
 * @param warnings takes each tolerated fault, and throws in strict mode
 * @param notices takes each warning about a file that is legal and is read rightly, which strict mode lets pass
 */
public record Place(String text, Consumer<String> warnings, Consumer<String> notices) {
    private static final int MAX_CAUSES = 5;

    public Place(String text, Consumer<String> warnings) {
        this(text, warnings, warnings);
    }

    /** Returns this place with nobody to hear its warnings. */
    public Place muted() {
        return new Place(text, warning -> {});
    }

    /** Returns the place of an HDU in this file. */
    public Place hdu(int index, String name) {
        return at("HDU " + index + (name.isEmpty() ? "" : " (" + name + ")"));
    }

    /** Returns a place within this one, such as "row 7" or "column PI". */
    public Place at(String part) {
        return new Place(text + ", " + part, warnings, notices);
    }

    public FitsException error(String message) {
        return new FitsException(text + ": " + message);
    }

    public FitsException error(String message, Throwable cause) {
        return new FitsException(text + ": " + message, cause);
    }

    /** Returns one error for all the mismatches between a record and an HDU. */
    public FitsException mismatch(String record, List<String> faults) {
        return error(faults.size() == 1 ? faults.get(0) : record + " does not match:" + lines(faults));
    }

    /** Returns the first few of some causes, each on a line of its own, and then the number of the rest. */
    public static String lines(List<String> causes) {
        int shown = causes.size() > MAX_CAUSES + 1 ? MAX_CAUSES : causes.size();
        return "\n  " + String.join("\n  ", causes.subList(0, shown))
                + (shown < causes.size() ? "\n  and " + (causes.size() - shown) + " more." : "");
    }

    public void warn(String message) {
        warnings.accept(text + ": " + message);
    }

    public void notice(String message) {
        notices.accept(text + ": " + message);
    }
}
