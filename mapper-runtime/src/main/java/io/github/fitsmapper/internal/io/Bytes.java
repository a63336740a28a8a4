package io.github.fitsmapper.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Big-endian numbers in byte arrays, and the sizes of the format. */
public final class Bytes {
    /** The bytes of a FITS record. */
    public static final int RECORD = 2880;

    /** The bytes of a card. */
    public static final int CARD = 80;

    /** The bytes of one large read or write: enough to hide the call, and few enough to stay in the cache. */
    public static final int CHUNK = 1 << 18;

    /** The longest array that every JVM can make. */
    public static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

    private static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private static final VarHandle LITTLE_LONG =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long BLANKS = 0x2020202020202020L;

    private Bytes() {}

    public static short getShort(byte[] bytes, int at) {
        return (short) SHORT.get(bytes, at);
    }

    public static int getInt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    public static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    public static void putShort(byte[] bytes, int at, short value) {
        SHORT.set(bytes, at, value);
    }

    public static void putInt(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
    }

    public static void putLong(byte[] bytes, int at, long value) {
        LONG.set(bytes, at, value);
    }

    /**
     * Returns the length of text up to any NUL and without trailing blanks, looking at eight bytes at a time. It is -1 if the
     * text holds anything but printable ASCII, or ends too near the array's end for that.
     */
    public static int printableLength(byte[] bytes, int offset, int length) {
        if (length > bytes.length - offset - 8) {
            return -1;
        }
        int end = 0;
        for (int at = 0; at < length; at += 8) {
            // The first byte is the word's lowest, and those past the text are made blanks.
            long inside = length - at >= 8 ? -1L : (1L << (8 * (length - at))) - 1;
            long word = ((long) LITTLE_LONG.get(bytes, offset + at) & inside) | (BLANKS & ~inside);
            long odd = unprintable(word);
            long ink = word ^ BLANKS;
            if (odd != 0) {
                int shift = Long.numberOfTrailingZeros(odd) & ~7;
                if ((byte) (word >>> shift) != 0) {
                    return -1;
                }
                ink &= (1L << shift) - 1;
                return ink == 0 ? end : at + 8 - (Long.numberOfLeadingZeros(ink) >>> 3);
            }
            end = ink == 0 ? end : at + 8 - (Long.numberOfLeadingZeros(ink) >>> 3);
        }
        return end;
    }

    /** Returns the length of a card without its trailing blanks, or -1 if it holds anything but printable ASCII. */
    public static int cardLength(byte[] bytes, int offset) {
        long odd = 0;
        for (int at = 0; at < CARD; at += 8) {
            odd |= unprintable((long) LITTLE_LONG.get(bytes, offset + at));
        }
        for (int end = CARD; end > 0 && odd == 0; end -= 8) {
            long ink = (long) LITTLE_LONG.get(bytes, offset + end - 8) ^ BLANKS;
            if (ink != 0) {
                return end - (Long.numberOfLeadingZeros(ink) >>> 3);
            }
        }
        return odd == 0 ? 0 : -1;
    }

    /** Returns a word whose lowest set bit is the top bit of the lowest byte that is not printable, or 0 if all are. */
    private static long unprintable(long word) {
        return ((word - BLANKS) | word | (word + 0x0101010101010101L)) & 0x8080808080808080L;
    }

    @SuppressWarnings("deprecation") // This constructor is exactly Latin-1, and small enough for the JIT to inline.
    public static String latin1(byte[] bytes, int offset, int length) {
        return new String(bytes, 0, offset, length);
    }

    /** Returns the bytes of fill that complete the last record. */
    public static int fill(long size) {
        return Math.floorMod(-size, RECORD);
    }
}
