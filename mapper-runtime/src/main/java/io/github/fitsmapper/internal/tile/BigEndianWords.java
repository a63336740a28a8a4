package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.nio.ByteBuffer;

/** Moves runs of big-endian numbers between byte arrays and int arrays, and into and out of the order of GZIP_2. */
final class BigEndianWords {
    private BigEndianWords() {}

    /** Returns one integer. As everywhere in FITS, a single byte is unsigned and wider integers are signed. */
    static long get(byte[] bytes, int at, int width) {
        return switch (width) {
            case 1 -> Byte.toUnsignedInt(bytes[at]);
            case 2 -> Bytes.getShort(bytes, at);
            case 4 -> Bytes.getInt(bytes, at);
            default -> Bytes.getLong(bytes, at);
        };
    }

    /** Stores the low bytes of one integer. */
    static void put(byte[] bytes, int at, int width, long value) {
        switch (width) {
            case 1 -> bytes[at] = (byte) value;
            case 2 -> Bytes.putShort(bytes, at, (short) value);
            case 4 -> Bytes.putInt(bytes, at, (int) value);
            default -> Bytes.putLong(bytes, at, value);
        }
    }

    /** Returns one number of a binary table's type. */
    static double getReal(byte[] bytes, int at, char code) {
        return switch (code) {
            case 'E' -> Float.intBitsToFloat(Bytes.getInt(bytes, at));
            case 'D' -> Double.longBitsToDouble(Bytes.getLong(bytes, at));
            default -> (double) get(bytes, at, BinaryForm.size(code));
        };
    }

    /** Stores a float or a double. NaN has every bit set, as CFITSIO writes it. */
    static void putReal(byte[] bytes, int at, int width, double value) {
        if (width == Float.BYTES) {
            Bytes.putInt(bytes, at, Double.isNaN(value) ? -1 : Float.floatToRawIntBits((float) value));
        } else {
            Bytes.putLong(bytes, at, Double.isNaN(value) ? -1 : Double.doubleToRawLongBits(value));
        }
    }

    /** Reads integers of up to four bytes. */
    static void getAll(byte[] bytes, int at, int width, int[] values, int count) {
        if (width == Short.BYTES) {
            for (int i = 0; i < count; i++) {
                values[i] = Bytes.getShort(bytes, at + 2 * i);
            }
        } else {
            for (int i = 0; i < count; i++) {
                values[i] = (int) get(bytes, at + i * width, width);
            }
        }
    }

    /** Stores the low bytes of integers. */
    static void putAll(int[] values, int count, int width, byte[] bytes, int at) {
        if (width == Short.BYTES) {
            for (int i = 0; i < count; i++) {
                Bytes.putShort(bytes, at + 2 * i, (short) values[i]);
            }
        } else if (width == Integer.BYTES) {
            ByteBuffer.wrap(bytes, at, 4 * count).asIntBuffer().put(values, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                put(bytes, at + i * width, width, values[i]);
            }
        }
    }

    /** Makes whole integers of values of which only the low bytes count. */
    static void extend(int[] values, int count, int width) {
        for (int i = 0; width < Integer.BYTES && i < count; i++) {
            values[i] = width == 1 ? values[i] & 0xff : (short) values[i];
        }
    }

    /** Puts the first bytes of all values first, then their second bytes, and so on. */
    static void shuffle(byte[] values, int count, int width, byte[] planes) {
        for (int plane = 0; plane < width; plane++) {
            for (int i = 0; i < count; i++) {
                planes[plane * count + i] = values[i * width + plane];
            }
        }
    }

    static void unshuffle(byte[] planes, int count, int width, byte[] values, int at) {
        for (int plane = 0; plane < width; plane++) {
            for (int i = 0; i < count; i++) {
                values[at + i * width + plane] = planes[plane * count + i];
            }
        }
    }

    /** Returns the array if it is long enough, and otherwise a new one. */
    static byte[] room(byte[] array, int length) {
        return array.length >= length ? array : new byte[length];
    }

    static int[] room(int[] array, int length) {
        return array.length >= length ? array : new int[length];
    }
}
