package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Encoders;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.ImageLayout;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.PixelArray;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adapts an image codec so that it writes one value in the storage of the image that it was read from. */
public final class KeptPixels {
    private static final int CHUNK = 4096;

    private KeptPixels() {}

    /** Returns a codec with the old BITPIX, scaling and BLANK if they hold every pixel, and else the same one. */
    public static <T> ImageCodec<T> of(ImageCodec<T> codec, T value, CardSource source, Place place) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        Leaf pixels = leaves.stream().filter(Leaf::isField).findFirst().orElseThrow();
        Component declared = pixels.component();
        if (codec instanceof StoredPixelsCodec<T>
                || source.isTable()
                || source.count("NAXIS") == 0
                || declared.unsigned()
                || declared.convert()
                || declared.nullValue().length > 0
                || !codec.schema().components().contains(declared)) {
            return codec;
        }
        Element old = ImageLayout.of(new KeywordLookup(source.header(), place)).element();
        if (Element.of(Storage.of(pixels, TableFormat.BINARY)).storesAs(old)
                || (old.marker().isPresent() && pixels.shape().isInteger())) {
            return codec;
        }
        Component kept = declared.withBitpix(BinaryForm.bitpix(old.code()))
                .withScale(old.scale())
                .withZero(old.zero().doubleValue())
                .withNullValue(old.marker().stream().toArray());
        RecordSchema schema = codec.schema()
                .withComponents(codec.schema().components().stream()
                        .map(component -> component.equals(declared) ? kept : component)
                        .toArray(Component[]::new));
        if (!Rules.check(schema).isEmpty()
                || !Element.of(Storage.of(pixels.with(kept), TableFormat.BINARY))
                        .storesAs(old)
                || !fit(old, pixels, SingleRecords.split(codec, leaves, value, place)[pixels.slot()])) {
            return codec;
        }
        return new ImageCodec<>(schema) {
            @Override
            public T read(Batch batch, int row) {
                return codec.read(batch, row);
            }

            @Override
            public void write(T image, Batch batch, int row) {
                codec.write(image, batch, row);
            }
        };
    }

    /** Without its declared scaling, no pixel is rounded to fit the old storage. */
    private static boolean fit(Element element, Leaf pixels, @Nullable Object value) {
        Encoder encoder = Encoders.of(
                element, List.of(), pixels.with(pixels.component().withScale(1).withZero(0)), null);
        byte[] bytes = new byte[CHUNK * element.size()];
        Scratch scratch = new Scratch(512);
        Consumer<Object> encode = line -> {
            for (int done = 0, length = JavaArrays.length(line); done < length; done += CHUNK) {
                encoder.encode(line, done, Math.min(CHUNK, length - done), bytes, 0, element.size(), scratch);
            }
        };
        try {
            Object array = SingleRecords.unwrap(pixels, pixels.shape(), value, 0);
            if (array instanceof PixelArray<?> flat) {
                encode.accept(flat.data());
            } else if (array != null) {
                Axes.walk(
                        array,
                        Axes.of(array, pixels.shape().rank()),
                        pixels.label(),
                        (line, first) -> encode.accept(line));
            }
            return true;
        } catch (CellFault unfit) {
            return false;
        }
    }
}
