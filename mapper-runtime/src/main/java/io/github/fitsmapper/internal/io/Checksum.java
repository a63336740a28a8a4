package io.github.fitsmapper.internal.io;

/** The 32-bit ones' complement sum of the checksum convention, over bytes that come in pieces of any length. */
public final class Checksum {
    /** The sum of an HDU whose CHECKSUM is right. */
    public static final int BALANCED = -1;

    private int sum;
    private int phase;

    /** Starts a sum whose first byte stands at this offset in its data. */
    public Checksum(long offset) {
        phase = (int) (offset & 3);
    }

    public static int of(byte[] bytes) {
        Checksum checksum = new Checksum(0);
        checksum.add(bytes, 0, bytes.length);
        return checksum.value();
    }

    /** Sums the bytes of a source between two positions, or to its end, as they stand from the first on. */
    public static int of(Source source, long from, long to) {
        Checksum checksum = new Checksum(0);
        byte[] buffer = new byte[(int) Math.min(to - from, Bytes.CHUNK)];
        for (long at = from; at < to; at += buffer.length) {
            checksum.add(buffer, 0, source.read(at, buffer, 0, (int) Math.min(buffer.length, to - at)));
        }
        return checksum.value();
    }

    public void add(byte[] bytes, int offset, int length) {
        long both = 0;
        long high = 0;
        int pairs = length >>> 3;
        for (int i = 0; i < pairs; i++) {
            long pair = Bytes.getLong(bytes, offset + 8 * i);
            both += pair;
            high += pair >>> 32;
        }
        long total = high + (both - (high << 32));
        for (int i = 8 * pairs; i < length; i++) {
            total += (bytes[offset + i] & 0xFFL) << (24 - 8 * (i & 3));
        }
        // Moving every byte along by one place rotates a ones' complement sum by eight bits.
        sum = plus(sum, Integer.rotateRight(fold(total), 8 * phase));
        phase = (phase + length) & 3;
    }

    public int value() {
        return sum;
    }

    public static int plus(int a, int b) {
        return fold(Integer.toUnsignedLong(a) + Integer.toUnsignedLong(b));
    }

    public static int minus(int a, int b) {
        return a == b ? 0 : plus(a, ~b);
    }

    /** Returns whether two sums are equal, given that ones' complement has two zeros. */
    public static boolean same(int a, int b) {
        return a == b || (a == ~b && (a == 0 || b == 0));
    }

    private static int fold(long total) {
        long folded = total;
        while (folded >>> 32 != 0) {
            folded = (folded & 0xFFFFFFFFL) + (folded >>> 32);
        }
        return (int) folded;
    }

    /** Returns the 16 characters that add this value to a header when they replace 16 zeros from column 12. */
    public static String encode(int value) {
        char[] text = new char[16];
        for (int place = 0; place < 4; place++) {
            int octet = (value >>> (24 - 8 * place)) & 0xFF;
            for (int pair = 0; pair < 2; pair++) {
                int second = '0' + octet / 4;
                int first = second + (pair == 0 ? octet % 4 : 0);
                while (isPunctuation(first) || isPunctuation(second)) {
                    first++;
                    second--;
                }
                // Column 12 is the last byte of a word, hence the shift by one.
                text[(8 * pair + place + 1) % 16] = (char) first;
                text[(8 * pair + place + 5) % 16] = (char) second;
            }
        }
        return new String(text);
    }

    private static boolean isPunctuation(int c) {
        return (c > '9' && c < 'A') || (c > 'Z' && c < 'a');
    }
}
