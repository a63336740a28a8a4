package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.internal.table.NewTimes;
import io.github.fitsmapper.value.Header;

/** Tells what the writer makes of the time keywords of a table, for column n. */
public final class StoredTimes {
    private StoredTimes() {}

    /** Returns whether the frame can hold today's instants as numbers. */
    public static boolean holdsInstants(Header header, int n) {
        return NewTimes.holdsInstants(header, n);
    }

    /** Returns the TUNITn that a column of numbers gets when it declares none, or "". */
    public static String unit(Header header, int n) {
        return NewTimes.unitOf(header.without("TUNIT" + n), n).orElse("");
    }
}
