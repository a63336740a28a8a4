package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The strings lately made from the fields of a narrow column, by their bytes. Such a column mostly holds a few codes, as
 * of a filter or a class, and rows that share a string are quicker to read and smaller to keep.
 */
final class RecentTexts {
    private static final int BITS = 8;
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    private final long[] keys = new long[1 << BITS];
    private final @Nullable String[] texts = new String[1 << BITS];
    private final int width;
    private int kept;

    private RecentTexts(int width) {
        this.width = width;
    }

    /** Returns null if a field does not fit a long, or the fields are too few to repay the table. */
    static @Nullable RecentTexts of(int width, int count) {
        return width > 0 && width <= Long.BYTES && count >= 1 << BITS ? new RecentTexts(width) : null;
    }

    /** Returns the string of a field with the same bytes, or null. */
    @Nullable
    String find(byte[] bytes, int offset) {
        long key = key(bytes, offset);
        return keys[slot(key)] == key ? texts[slot(key)] : null;
    }

    /** Keeps the string of a field, and returns false once so many were new that looking for more would not pay. */
    boolean keep(byte[] bytes, int offset, String text) {
        long key = key(bytes, offset);
        keys[slot(key)] = key;
        texts[slot(key)] = text;
        return ++kept < texts.length / 2;
    }

    /** A field near the array's end is taken from the last word, of which it is a later part. */
    private long key(byte[] bytes, int offset) {
        int start = Math.min(offset, bytes.length - Long.BYTES);
        return (Bytes.getLong(bytes, start) << (8 * (offset - start))) >>> (8 * (Long.BYTES - width));
    }

    private static int slot(long key) {
        return (int) ((key * SCATTER) >>> (Long.SIZE - BITS));
    }
}
