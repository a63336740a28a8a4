package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Place;
import org.jspecify.annotations.Nullable;

/** A value that cannot be converted. Whoever knows the row and column catches it, and names them. */
public final class CellFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int index;

    /** Takes the index of the element in the array being converted, and a sentence. */
    public CellFault(int index, String message) {
        this(index, message, null);
    }

    public CellFault(int index, String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
        this.index = index;
    }

    /** Returns the fault of a converter or other code of the user's that threw. */
    public static CellFault thrown(int index, String who, RuntimeException e) {
        return e instanceof CellFault fault
                ? fault.at(index)
                : new CellFault(index, who + " refused the value: " + e, e);
    }

    public int index() {
        return index;
    }

    /** Returns this fault with another index. */
    public CellFault at(int other) {
        return new CellFault(other, text(), getCause());
    }

    public String text() {
        return String.valueOf(getMessage());
    }

    public FitsException at(Place place) {
        return new FitsException(place.text() + ": " + text(), getCause());
    }
}
