package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.internal.hdu.UnfinishedEdit;

/** Tells the warning about an editor's journal from others, since it makes a file unfit for other software. */
public final class Journals {
    private Journals() {}

    public static boolean isWarningOfOne(String warning) {
        return warning.contains(": " + UnfinishedEdit.WARNING);
    }
}
