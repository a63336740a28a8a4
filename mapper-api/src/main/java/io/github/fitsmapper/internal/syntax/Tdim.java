package io.github.fitsmapper.internal.syntax;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The value of TDIMn, which lists the fastest axis first. Java order is the reverse. */
public final class Tdim {
    private static final Pattern AXES = Pattern.compile("\\(\\d{1,9}(?:,\\d{1,9}){0,98}\\)");

    private Tdim() {}

    /** Returns the axes in Java order, or none if the text is not a TDIMn. */
    public static int[] parse(String text) {
        String tight = text.replace(" ", "");
        if (!AXES.matcher(tight).matches()) {
            return new int[0];
        }
        String[] axes = tight.substring(1, tight.length() - 1).split(",", -1);
        int[] dims = new int[axes.length];
        Arrays.setAll(dims, axis -> Integer.parseInt(axes[axes.length - 1 - axis]));
        return dims;
    }

    /** Spells axes that are in Java order. */
    public static String format(int[] dims) {
        StringJoiner text = new StringJoiner(",", "(", ")");
        for (int axis = dims.length - 1; axis >= 0; axis--) {
            text.add(Integer.toString(dims[axis]));
        }
        return text.toString();
    }
}
