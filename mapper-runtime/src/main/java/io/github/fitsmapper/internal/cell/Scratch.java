package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.schema.ValueType;
import org.jspecify.annotations.Nullable;

/** The working arrays of one thread, through which numbers pass a chunk at a time. */
public final class Scratch {
    public final long[] longs;
    public final double[] doubles;
    public final boolean[] undefined;
    /** The undefined flags of {@link #primitives}. */
    public final boolean[] missing;

    private final @Nullable Object[] primitives = new Object[ValueType.Kind.values().length];
    private byte[] bytes = new byte[0];
    private short[] shorts = new short[0];

    /** The greatest share of a stored real that scaling has rounded away, since a decoder last cleared it. */
    double swamped;

    public Scratch(int chunk) {
        longs = new long[chunk];
        doubles = new double[chunk];
        undefined = new boolean[chunk];
        missing = new boolean[chunk];
    }

    /** Returns a chunk of this primitive array type, for values on their way into boxes. */
    @SuppressWarnings("EnumOrdinal")
    public Object primitives(ValueType arrayType) {
        int kind = arrayType.arguments().get(0).kind().ordinal();
        Object array = primitives[kind];
        if (array == null) {
            array = arrayType.newArray(chunk());
            primitives[kind] = array;
        }
        return array;
    }

    public int chunk() {
        return longs.length;
    }

    /** Returns a buffer of at least this size, with any content. */
    public byte[] bytes(int size) {
        if (bytes.length < size) {
            bytes = new byte[size];
        }
        return bytes;
    }

    /** Returns at least this many shorts, with any content. */
    short[] shorts(int size) {
        if (shorts.length < size) {
            shorts = new short[size];
        }
        return shorts;
    }
}
