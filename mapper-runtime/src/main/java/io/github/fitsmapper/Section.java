package io.github.fitsmapper;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A part of an image. Axes are in Java order, slowest first, and count from 0. A section may name only the first axes,
 * and then takes all of the others. Reading one that passes an edge of the image is an error: it is not clipped.
 *
 * <pre>{@code
 * ImageData stamp = hdu.image(Section.of(100, 164).and(2000, 2064)); // lines 100 to 163, pixels 2000 to 2063
 * ImageData eighth = hdu.image(Section.plane(7));
 * }</pre>
 */
public final class Section {
    /** The whole image. */
    public static final Section ALL = new Section(new long[0], new long[0], 1);

    private final long[] from;
    private final long[] to;

    private final long step;

    private Section(long[] from, long[] to, long step) {
        this.step = step;
        this.from = from;
        this.to = to;
    }

    /**
     * Returns the plane with these indices on the slowest axes: {@code plane(7)} of a cube is {@code cube[7]}.
     *
     * @throws IllegalArgumentException if an index is negative
     */
    public static Section plane(long... indices) {
        Section section = ALL;
        for (long index : indices) {
            section = section.and(index, index + 1);
        }
        return section;
    }

    /**
     * Returns a range of the slowest axis, from inclusive and to exclusive.
     *
     * @throws IllegalArgumentException if the range starts below 0, or ends before it starts
     */
    public static Section of(long from, long to) {
        return ALL.and(from, to);
    }

    /**
     * Returns this section with a range of the next axis: {@code of(y0, y1).and(x0, x1)} is a cut-out.
     *
     * @throws IllegalArgumentException if the range starts below 0, or ends before it starts
     */
    public Section and(long start, long end) {
        if (start < 0 || end < start) {
            throw new IllegalArgumentException("a range cannot run from " + start + " to " + end + ": "
                    + (start < 0
                            ? "pixels count from 0, and a section is not clipped to the image"
                            : "it ends before it starts"));
        }
        Section longer = new Section(Arrays.copyOf(from, from.length + 1), Arrays.copyOf(to, to.length + 1), step);
        longer.from[from.length] = start;
        longer.to[to.length] = end;
        return longer;
    }

    /**
     * Returns this section with only every n-th pixel along each axis, starting with the first: a quick look at a large image.
     *
     * @throws IllegalArgumentException if n is less than 1
     */
    public Section step(long n) {
        if (n < 1) {
            throw new IllegalArgumentException("a step must be 1 or more, not " + n);
        }
        return new Section(from, to, n);
    }

    /** Returns the distance between the pixels that are taken, which is 1 unless {@link #step(long)} has set it. */
    public long step() {
        return step;
    }

    /** Returns the start of each range. */
    public long[] from() {
        return from.clone();
    }

    /** Returns the end of each range, exclusive. */
    public long[] to() {
        return to.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Section that
                && Arrays.equals(from, that.from)
                && Arrays.equals(to, that.to)
                && step == that.step;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(from) + Arrays.hashCode(to);
    }

    @Override
    public String toString() {
        return IntStream.range(0, from.length)
                .mapToObj(axis -> from[axis] + ":" + to[axis])
                .collect(Collectors.joining(", ", "Section[", step == 1 ? "]" : "] in steps of " + step));
    }
}
