package io.github.fitsmapper;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How images are tile-compressed when they are written (FITS 4.0, section 10). An immutable value.
 *
 * <pre>{@code
 * WriteOptions packed = WriteOptions.DEFAULT.withCompression(Compression.rice().withTile(64, 64));
 * }</pre>
 *
 * <p>Compression is lossless unless {@link #quantised} is asked for, and the same image always gives the same bytes.
 * An image that CFITSIO could not restore is written uncompressed: one of 64-bit integers, or with more than six axes.
 */
public final class Compression {
    /** The algorithms that can be written, named as ZCMPTYPE names them. */
    public enum Algorithm {
        /** Rice coding of the differences between neighbouring pixels. */
        RICE_1,
        /** Gzip of the pixels' bytes. */
        GZIP_1,
        /** Gzip of the pixels' bytes, put in order of significance. */
        GZIP_2
    }

    private final Algorithm algorithm;
    private final List<Integer> tile;
    private final double level;

    private Compression(Algorithm algorithm, List<Integer> tile, double level) {
        this.algorithm = algorithm;
        this.tile = tile;
        this.level = level;
    }

    /**
     * Returns Rice compression, which is fast and suits noisy images. It codes integers, so floats that
     * are not {@link #quantised} are stored as by {@link #gzip()}.
     */
    public static Compression rice() {
        return of(Algorithm.RICE_1);
    }

    /** Returns gzip compression as GZIP_2, which takes integers and floats alike. */
    public static Compression gzip() {
        return of(Algorithm.GZIP_2);
    }

    /** Returns lossless compression by an algorithm. */
    public static Compression of(Algorithm algorithm) {
        return new Compression(Objects.requireNonNull(algorithm, "algorithm"), List.of(), 0);
    }

    /**
     * Returns this compression with tiles of a size; without one, each line of the image is a tile.
     *
     * @param lengths the pixels along the image's last axes, in Java order: {@code withTile(height, width)}. Any axis
     *     before those has 1, and a length past the image's is cut to it.
     * @throws IllegalArgumentException if there is no length, or one is less than 1
     */
    public Compression withTile(int... lengths) {
        if (lengths.length == 0 || Arrays.stream(lengths).anyMatch(length -> length < 1)) {
            throw new IllegalArgumentException("a tile needs lengths of 1 or more, not " + Arrays.toString(lengths));
        }
        return new Compression(algorithm, Arrays.stream(lengths).boxed().toList(), level);
    }

    /**
     * Returns this compression with floating-point pixels rounded, with dither, to steps of each tile's noise divided
     * by {@code level}. <b>This loses data</b>: a pixel moves by up to half a step. Zeros, NaNs and images of integers
     * stay exact. 4 is usual, and each doubling costs one bit a pixel.
     *
     * @throws IllegalArgumentException unless the level is positive and finite
     */
    public Compression quantised(double level) {
        if (!(level > 0) || Double.isInfinite(level)) {
            throw new IllegalArgumentException("the level of quantising must be positive and finite, not " + level);
        }
        return new Compression(algorithm, tile, level);
    }

    /** Returns the algorithm that was asked for. */
    public Algorithm algorithm() {
        return algorithm;
    }

    /** Returns the lengths of a tile, slowest axis first, or none when each line is a tile. */
    public List<Integer> tile() {
        return tile;
    }

    /** Returns the level of quantising, or 0 when compression is lossless. */
    public double level() {
        return level;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Compression that
                && algorithm == that.algorithm
                && tile.equals(that.tile)
                && Double.compare(level, that.level) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(algorithm, tile, level);
    }

    @Override
    public String toString() {
        return algorithm
                + (tile.isEmpty() ? "" : " in tiles of " + tile)
                + (level == 0 ? "" : " quantised at " + level);
    }
}
