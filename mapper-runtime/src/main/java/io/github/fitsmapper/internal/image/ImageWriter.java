package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Encoders;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Spool;
import io.github.fitsmapper.internal.keyword.ColumnCards;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.output.Appender;
import io.github.fitsmapper.internal.output.HduWriter;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.output.StructureCards;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.tile.Tiles;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Writes an image from one record, or from a record for each plane, which together have one more axis. */
public final class ImageWriter<T> implements Appender<T> {
    private final Output output;
    private final ImageCodec<T> codec;
    private final HduIdentity identity;
    private final boolean stacked;
    private final List<Leaf> leaves;
    private final Leaf pixels;
    private final Element element;
    private final @Nullable ValueRange range;
    private final Encoder encoder;
    private final Scratch scratch = new Scratch(512);
    /** The pixels of an image that is to be compressed, which waits for all of them. */
    private final Spool spool;

    private Place place;
    private @Nullable Started started;
    private byte[] buffer = new byte[0];
    private int buffered;
    private long planes;

    /** What the first record decides. The writer is null when the image is to be compressed. */
    private record Started(
            int[] dims,
            @Nullable Object[] values,
            boolean primary,
            Header identity,
            Header cards,
            @Nullable HduWriter writer) {}

    public ImageWriter(Output output, ImageCodec<T> codec, HduIdentity identity, boolean stacked) {
        this.output = output;
        this.codec = codec;
        this.identity = identity;
        this.stacked = stacked;
        this.leaves = Leaf.of(codec.schema());
        this.pixels = leaves.stream().filter(Leaf::isField).findFirst().orElseThrow();
        this.element = Element.of(Storage.of(pixels, TableFormat.BINARY));
        this.range = pixels.component().dataRange() ? new ValueRange(element, pixels) : null;
        this.encoder = Encoders.of(element, List.of(), pixels, range);
        this.spool = new Spool(output.sink().spoolFolder());
        this.place = output.next(identity, !output.takesAsPrimary(identity));
    }

    @Override
    public void add(T value) {
        @Nullable Object[] values = SingleRecords.split(codec, leaves, value, place);
        Place at = stacked ? place.at("plane " + planes) : place;
        try {
            Object array = SingleRecords.unwrap(pixels, pixels.shape(), values[pixels.slot()], 0);
            int[] dims =
                    array == null ? new int[0] : Axes.of(array, pixels.shape().rank());
            Started image = started == null ? start(dims, values) : started;
            started = image;
            checkPlane(image, dims, values, at);
            if (array instanceof PixelArray<?> flat) {
                encode(image, flat.data(), 0, at);
            } else if (array != null) {
                Axes.walk(array, dims, pixels.label(), (line, first) -> encode(image, line, first, at));
            }
        } catch (CellFault fault) {
            throw fault.at(at);
        }
        planes++;
    }

    private Started start(int[] dims, @Nullable Object[] values) {
        boolean packed = output.options().compression().isPresent() && canPack(dims);
        boolean primary = output.takesAsPrimary(identity);
        if (packed || !primary) {
            output.ensurePrimary();
        }
        place = output.next(identity, false);
        Header cards = ColumnCards.follow(KeywordWriter.cards(leaves, values, identity, place), List.of());
        Started image = new Started(
                dims,
                values,
                primary,
                output.identify(identity, cards),
                range == null ? cards : ValueRange.withoutStale(cards, List.of("DATAMIN", "DATAMAX")),
                null);
        return packed
                ? image
                : new Started(
                        dims, values, primary, image.identity, image.cards, output.begin(header(image, true), place));
    }

    private boolean canPack(int[] dims) {
        return dims.length > 0
                && Tiles.canPack(new KeywordLookup(
                        Header.of(StructureCards.image(true, BinaryForm.bitpix(element.code()), axes(dims, 1))),
                        place));
    }

    private long[] axes(int[] dims, long planeCount) {
        LongStream axes = Arrays.stream(dims).asLongStream();
        return (stacked && dims.length > 0 ? LongStream.concat(LongStream.of(planeCount), axes) : axes).toArray();
    }

    private void checkPlane(Started image, int[] dims, @Nullable Object[] values, Place at) {
        if (!Arrays.equals(dims, image.dims)) {
            throw at.error(pixels.label() + " has the shape " + JavaArrays.show(dims) + ", and the first plane has "
                    + JavaArrays.show(image.dims) + ".");
        }
        for (Leaf leaf : leaves) {
            // Whole sets of cards are the first plane's alone, since each plane that is read has its own reference
            // pixel.
            if (!leaf.isField()
                    && leaf.shape().body().kind() != ValueType.Kind.HEADER
                    && !Objects.equals(values[leaf.slot()], image.values[leaf.slot()])) {
                throw at.error(leaf.label() + " is " + values[leaf.slot()] + ", and the image's one header has "
                        + image.values[leaf.slot()] + " from the first plane.");
            }
        }
    }

    private void encode(Started image, Object line, long first, Place at) {
        int size = element.size();
        int length = JavaArrays.length(line);
        if (buffer.length == 0 && length > 0) {
            buffer = new byte
                    [(int) Math.min(Bytes.CHUNK / size, stacked ? Bytes.CHUNK : JavaArrays.product(image.dims)) * size];
        }
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, (buffer.length - buffered) / size);
            try {
                encoder.encode(line, done, count, buffer, buffered, size, scratch);
            } catch (CellFault fault) {
                throw fault.at(at.at("pixel " + Axes.indices(first + fault.index(), image.dims)));
            }
            done += count;
            buffered += count * size;
            if (buffered == buffer.length) {
                drain(image);
            }
        }
    }

    private void drain(Started image) {
        if (image.writer == null) {
            spool.write(buffer, 0, buffered);
        } else {
            image.writer.write(buffer, 0, buffered);
        }
        buffered = 0;
    }

    private Header header(Started image, boolean provisional) {
        long[] dims = axes(image.dims, planes);
        if (dims.length > 999) {
            throw place.error("an image can have 999 axes, and " + pixels.label() + " has " + dims.length + ".");
        }
        List<Card> structure = StructureCards.image(image.primary, BinaryForm.bitpix(element.code()), dims);
        StructureCards.scaling(structure, element, "BSCALE", "BZERO", "BLANK");
        if (range != null) {
            structure.addAll(provisional ? ValueRange.room("DATAMIN", "DATAMAX") : range.cards("DATAMIN", "DATAMAX"));
        }
        return output.compose(structure, image.identity, image.cards);
    }

    @Override
    public void finish() {
        Started image = started;
        if (image == null) {
            output.header(identity, Header.EMPTY);
            return;
        }
        drain(image);
        if (image.writer != null) {
            image.writer.finish(header(image, false), (byte) 0);
            return;
        }
        try (Spool rows = new Spool(output.sink().spoolFolder());
                Spool heap = new Spool(output.sink().spoolFolder())) {
            Header table = Tiles.pack(
                    new KeywordLookup(header(image, false), place),
                    spool,
                    output.options().compression().orElseThrow(),
                    rows,
                    heap);
            HduWriter writer = output.begin(table, place);
            writer.write(rows);
            writer.write(heap);
            writer.finish(table, (byte) 0);
        } catch (IOException e) {
            throw FileChannels.failure(output.sink().name(), e);
        }
    }

    @Override
    public void close() {
        spool.close();
    }
}
