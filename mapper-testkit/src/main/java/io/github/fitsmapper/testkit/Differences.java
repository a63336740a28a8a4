package io.github.fitsmapper.testkit;

import io.github.fitsmapper.Hdu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects the lines of a failure. It keeps the first few, and counts the rest. */
final class Differences {
    private static final int SHOWN = 20;
    private static final int WIDEST_VALUE = 200;

    private final List<String> lines = new ArrayList<>();
    private final int shown;
    private long count;

    Differences() {
        this(SHOWN);
    }

    Differences(int shown) {
        this.shown = shown;
    }

    void add(String where, String what) {
        add(where + ": " + what);
    }

    void add(String line) {
        if (count++ < shown) {
            lines.add(line);
        }
    }

    static String place(Hdu hdu) {
        return "HDU " + hdu.index() + (hdu.name().isEmpty() ? "" : " (" + hdu.name() + ")");
    }

    boolean isEmpty() {
        return count == 0;
    }

    long count() {
        return count;
    }

    /** Returns a value as a failure shows it. */
    static String show(@Nullable Object value) {
        String nested = Arrays.deepToString(new Object[] {value});
        String text = nested.substring(1, nested.length() - 1);
        text = text.length() > WIDEST_VALUE ? text.substring(0, WIDEST_VALUE) + "..." : text;
        return value instanceof String ? '"' + text + '"' : text;
    }

    /** Returns the lines, each after a line break and indented. */
    @Override
    public String toString() {
        return lines.stream().map(line -> "\n  " + line).collect(Collectors.joining())
                + (count > shown ? "\n  and " + (count - shown) + " more" : "");
    }
}
