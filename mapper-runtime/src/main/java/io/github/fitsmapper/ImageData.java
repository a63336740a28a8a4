package io.github.fitsmapper;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.image.StoredPixels;
import io.github.fitsmapper.internal.image.StoredPixelsCodec;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Warnings;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * An image whose BITPIX and rank are known only at run time: its pixels as they are stored, their scaling, and its cards.
 * Written again, it has the same BITPIX, scaling, BLANK and bytes. It is immutable but for its array, and compares by
 * content.
 *
 * <pre>{@code
 * ImageData image = hdu.image(Section.ALL.step(4));
 * PixelArray<float[]> shown = image.floats();
 * out.add(ImageData.CODEC, ImageData.of(shown, image.header()).storedAs(16, 0.01, 0));
 * }</pre>
 */
public final class ImageData {
    /** Reads the first image that has pixels, and writes an image under the EXTNAME that its header has. */
    public static final ImageCodec<ImageData> CODEC = new StoredPixelsCodec<>("ImageData") {
        @Override
        public ImageData read(Batch batch, int row) {
            return new ImageData(batch.get(0, row), batch.get(1, row));
        }

        @Override
        public void write(ImageData value, Batch batch, int row) {
            batch.set(0, row, value.pixels);
            batch.set(1, row, value.header);
        }
    };

    private final StoredPixels pixels;
    private final Header header;

    private ImageData(StoredPixels pixels, Header header) {
        this.pixels = pixels;
        this.header = header;
    }

    /**
     * Makes an image of physical values, which are stored as a record's pixels of that type would be.
     *
     * @throws FitsException unless the array is of primitive numbers, or if it is the {@link #stored()} one of the header's image and not physical
     */
    public static ImageData of(PixelArray<?> physical, Header header) {
        return new ImageData(
                StoredPixels.of(
                        physical, Objects.requireNonNull(header, "header"), new Place("the image", Warnings::log)),
                header);
    }

    /**
     * Returns the same image in another storage: physical = bzero + bscale × stored. A scale or a zero rounds each value to
     * the nearest that can be stored. If any pixel is undefined, integers get a BLANK: their least value, or 255 for bytes.
     *
     * @throws FitsException if a value is outside the range of the storage, or would be rounded with no scaling
     */
    public ImageData storedAs(int bitpix, double bscale, double bzero) {
        return new ImageData(pixels.storedAs(bitpix, bscale, bzero, OptionalLong.empty()), header);
    }

    /**
     * As {@link #storedAs(int, double, double)}, with the stored integer that marks an undefined pixel. The planes of one
     * image need the same one.
     *
     * @throws FitsException also if the storage has no such integer, or a defined pixel would be stored as it
     */
    public ImageData storedAs(int bitpix, double bscale, double bzero, long blank) {
        return new ImageData(pixels.storedAs(bitpix, bscale, bzero, OptionalLong.of(blank)), header);
    }

    /** Returns the same pixels with other cards. */
    public ImageData withHeader(Header cards) {
        return new ImageData(pixels, Objects.requireNonNull(cards, "cards"));
    }

    /** Returns the cards, without those of structure, scaling and checksums if the image was read. */
    public Header header() {
        return header;
    }

    /** Returns the axes in Java order, slowest first. An HDU with no pixels may have none. */
    public int[] dims() {
        return pixels.array().dims();
    }

    /** Returns BITPIX. */
    public int bitpix() {
        return BinaryForm.bitpix(pixels.element().code());
    }

    /** Returns BSCALE. */
    public double scale() {
        return pixels.element().scale();
    }

    /** Returns BZERO, exactly. */
    public BigDecimal zero() {
        return pixels.element().zero();
    }

    /** Returns BLANK, the stored integer that marks an undefined pixel. */
    public OptionalLong nullValue() {
        return pixels.element().marker();
    }

    /** Returns the stored array itself, before scaling: byte[] (whose bits are unsigned), short[], int[], long[], float[] or double[]. */
    public PixelArray<?> stored() {
        return pixels.handOut(header);
    }

    /**
     * Returns the physical values in a new array, with NaN for those that are undefined. If floats round them, the file that
     * they came from gets a warning.
     *
     * @throws FitsException if a value is beyond the range of a float
     */
    @SuppressWarnings("unchecked")
    public PixelArray<float[]> floats() {
        return (PixelArray<float[]>) pixels.physical(ValueType.FLOAT);
    }

    /**
     * Returns the physical values in a new array, with NaN for those that are undefined.
     *
     * @throws FitsException if an integer of 64 bits has more digits than a double
     */
    @SuppressWarnings("unchecked")
    public PixelArray<double[]> doubles() {
        return (PixelArray<double[]>) pixels.physical(ValueType.DOUBLE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImageData that
                && pixels.array().equals(that.pixels.array())
                && pixels.element().storesAs(that.pixels.element())
                && header.equals(that.header);
    }

    @Override
    public int hashCode() {
        return Objects.hash(pixels.array(), header);
    }

    @Override
    public String toString() {
        return "ImageData" + Arrays.toString(dims()) + " of " + pixels.element().describe();
    }
}
