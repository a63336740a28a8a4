package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Encoders;
import io.github.fitsmapper.internal.cell.RoundedConstants;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.io.SourceStream;
import io.github.fitsmapper.internal.io.Spool;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.ColumnDescription;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.ConvertedCards;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.output.Appender;
import io.github.fitsmapper.internal.output.HduWriter;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.output.PixelRanges;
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
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Writes an image from one record, or from a record for each plane, which together have one more axis. */
public final class ImageWriter<T> implements Appender<T> {
    private final Output output;
    private final ImageCodec<T> codec;
    private final HduIdentity identity;
    private final boolean stacked;
    private final List<Leaf> leaves;
    /** The pixels and how they are stored, which the first value sets if it brings a storage of its own. */
    private Leaf pixels;

    private Element element;
    private final Scratch scratch = new Scratch(512);
    /** The pixels that wait for the header: those that are to be compressed, or the first of several planes. */
    private final Spool spool;

    /** The pixels that are to be compressed: the spool, unless the arrays of a single record can serve. */
    private Source toPack;

    private Place place;
    private @Nullable Started started;
    private @Nullable HduWriter writer;
    private byte[] buffer = new byte[0];
    private int buffered;
    private long planes;

    /** What the first record decides. */
    private record Started(
            int[] dims,
            @Nullable Object[] values,
            boolean primary,
            boolean packed,
            Header identity,
            Header cards,
            @Nullable PlaneStack stack,
            @Nullable ValueRange range,
            Encoder encoder) {}

    public ImageWriter(Output output, ImageCodec<T> codec, HduIdentity identity, boolean stacked) {
        this.output = output;
        this.codec = codec;
        this.identity = identity;
        this.stacked = stacked;
        this.leaves = Leaf.of(codec.schema());
        this.pixels = leaves.stream().filter(Leaf::isField).findFirst().orElseThrow();
        this.element = Element.of(Storage.of(pixels, TableFormat.BINARY));
        this.spool = new Spool(output.sink().spoolFolder());
        this.toPack = spool;
        this.place = output.next(identity, !output.takesAsPrimary(identity));
    }

    @Override
    public void add(T value) {
        @Nullable Object[] values = SingleRecords.split(codec, leaves, value, place);
        Place at = stacked ? place.at("plane " + planes) : place;
        try {
            if (values[pixels.slot()] instanceof StoredPixels stored) {
                if (started != null && !stored.element().storesAs(element)) {
                    throw at.error("it is stored as " + stored.element().describe() + ", and the first plane as "
                            + element.describe()
                            + ", or with another BLANK. Give them one storage and one BLANK with storedAs.");
                }
                element = stored.element();
                pixels = StoredPixels.rawLeaf(element);
                values[pixels.slot()] = stored.array();
            }
            Object array = SingleRecords.unwrap(pixels, pixels.shape(), values[pixels.slot()], 0);
            RoundedConstants rounding = RoundedConstants.of(element, pixels);
            if (rounding != null) {
                rounding.check(values[pixels.slot()], array);
            }
            int[] dims =
                    array == null ? new int[0] : Axes.of(array, pixels.shape().rank());
            if (!stacked && dims.length > 0 && dims[0] == 0 && hadNoAxes(values)) {
                dims = new int[0];
                array = null;
            }
            Started image = started == null ? start(dims, values) : started;
            started = image;
            if (planes > 0) {
                checkPlane(image, dims, values, at);
            }
            if (writer == null
                    && !image.packed
                    && (planes > 0 || image.stack == null || !image.stack.waitsForSecond())) {
                begin(image);
            }
            if (image.packed && !stacked && image.range == null) {
                List<Object> lines = new ArrayList<>();
                walk(array, dims, (line, first) -> lines.add(line));
                toPack = new EncodedPixels(lines, dims, element.size(), () -> encoder(null), at);
            } else {
                walk(array, dims, (line, first) -> encode(image, line, first, at));
            }
        } catch (CellFault fault) {
            throw fault.at(at);
        }
        planes++;
    }

    private void walk(@Nullable Object array, int[] dims, Axes.Lines lines) {
        if (array instanceof PixelArray<?> flat) {
            lines.accept(flat.data(), 0);
        } else if (array != null) {
            Axes.walk(array, dims, pixels.label(), lines);
        }
    }

    /** A nested array cannot show that it was read from an HDU with no axes, but the cards beside it can. */
    private boolean hadNoAxes(@Nullable Object[] values) {
        return leaves.stream()
                .filter(Leaf::isOthers)
                .map(leaf ->
                        leaf.shape().unwrap(values[leaf.slot()]) instanceof Header cards ? CardSource.of(cards) : null)
                .anyMatch(source -> source != null && source.count("NAXIS") == 0);
    }

    private Started start(int[] dims, @Nullable Object[] values) {
        boolean packed = output.options().compression().isPresent() && canPack(dims);
        boolean primary = output.takesAsPrimary(identity);
        if (packed || !primary) {
            output.ensurePrimary();
        }
        place = output.next(identity, false);
        Header given = cards(values, dims, place);
        Header cards = pixels.component().dataRange() ? RangeCards.without(given, 0) : given;
        ValueRange range = pixels.component().dataRange() || RangeCards.areIn(output.seenWith(cards), 0)
                ? new ValueRange(element, pixels)
                : null;

        return new Started(
                dims,
                snapshots(values),
                primary,
                packed,
                output.identify(identity, "IMAGE", cards),
                cards,
                stacked && dims.length > 0 ? new PlaneStack(cards, Axes.fastestFirst(dims), place) : null,
                range,
                encoder(range));
    }

    private Encoder encoder(@Nullable ValueRange range) {
        return Encoders.of(
                codec instanceof StoredPixelsCodec<T> ? Element.plain(element.code()) : element,
                List.of(),
                pixels,
                range);
    }

    private Header cards(@Nullable Object[] values, int[] dims, Place at) {
        return ConvertedCards.ofPixels(
                output.withInherited(
                        KeywordWriter.cards(leaves, values, identity, ColumnMap.NONE, at),
                        expectedAxes(dims),
                        pixels.component().unit(),
                        at),
                pixels);
    }

    /** Returns the image's axes, the fastest first. The planes of a stack are not counted yet. */
    private long[] expectedAxes(int[] dims) {
        LongStream axes = Arrays.stream(Axes.fastestFirst(dims));
        return (stacked && dims.length > 0 ? LongStream.concat(axes, LongStream.of(PixelRanges.UNCOUNTED)) : axes)
                .toArray();
    }

    private HduWriter begin(Started image) {
        HduWriter begun = output.begin(header(image, null, place.muted()), place);
        begun.write(spool);
        writer = begun;
        return begun;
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

    private @Nullable Object[] snapshots(@Nullable Object[] values) {
        return leaves.stream()
                .map(leaf -> leaf.isField() ? null : SingleRecords.snapshot(leaf, values[leaf.slot()], place))
                .toArray();
    }

    private void checkPlane(Started image, int[] dims, @Nullable Object[] values, Place at) {
        if (!Arrays.equals(dims, image.dims)) {
            throw at.error(pixels.label() + " has the shape " + JavaArrays.show(dims) + ", and the first plane has "
                    + JavaArrays.show(image.dims) + ".");
        }
        @Nullable Object[] keywords = snapshots(values);
        for (Leaf leaf : leaves) {
            if (!leaf.isField()
                    && leaf.shape().body().kind() != ValueType.Kind.HEADER
                    && !Objects.equals(keywords[leaf.slot()], image.values[leaf.slot()])) {
                throw at.error(leaf.label() + " is " + keywords[leaf.slot()] + ", and the image's one header has "
                        + image.values[leaf.slot()] + " from the first plane.");
            }
            // An empty Wcs or the like gives no card from which the stack could tell that the plane lacks it.
            if (!leaf.isOthers() && isEmpty(leaf, keywords) && !isEmpty(leaf, image.values)) {
                at.warn(leaf.label() + " is empty, and the image's one header has the first plane's.");
            }
        }

        if (image.stack != null
                && leaves.stream().anyMatch(leaf -> leaf.shape().body().kind() == ValueType.Kind.HEADER)) {
            image.stack.add(cards(values, dims, at), convertedKeywords(image.values, keywords), planes, at);
        }
    }

    /** Returns the keywords that converters gave for the first plane, in the components that a later plane has a value for. */
    private Set<String> convertedKeywords(@Nullable Object[] first, @Nullable Object[] later) {
        Set<String> found = new HashSet<>();
        for (Leaf leaf : leaves) {
            if (leaf.shape().converted() != null
                    && leaf.shape().body().kind() == ValueType.Kind.HEADER
                    && !isEmpty(leaf, later)) {
                Object value = first[leaf.slot()];
                // The snapshot of a program's own value is its cards already.
                if ((leaf.shape().hasUsersConverter() ? value : leaf.shape().unwrap(value)) instanceof Header cards) {
                    cards.forEach(card -> found.add(card.keyword()));
                }
            }
        }
        return found;
    }

    private static boolean isEmpty(Leaf leaf, @Nullable Object[] keywords) {
        Object value = keywords[leaf.slot()];
        return value == null || value.equals(Optional.empty());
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
                image.encoder.encode(line, done, count, buffer, buffered, size, scratch);
            } catch (CellFault fault) {
                throw fault.at(at.at("pixel " + Axes.indices(first + fault.index(), image.dims)));
            }
            done += count;
            buffered += count * size;
            if (buffered == buffer.length) {
                drain();
            }
        }
    }

    private void drain() {
        if (writer == null) {
            spool.write(buffer, 0, buffered);
        } else {
            writer.write(buffer, 0, buffered);
        }
        buffered = 0;
    }

    /** Takes the range of the pixels, or null while it is not known or not wanted. */
    private Header header(Started image, @Nullable ValueRange range, Place at) {
        // A header that is begun before the first plane is counted must not look like one with no data.
        long[] dims = axes(image.dims, Math.max(1, planes));
        if (dims.length > 999) {
            throw place.error("an image can have 999 axes, and " + pixels.label() + " has " + dims.length + ".");
        }
        List<Card> structure = StructureCards.image(image.primary, BinaryForm.bitpix(element.code()), dims);
        StructureCards.scaling(structure, element, "BSCALE", "BZERO", "BLANK");
        structure.addAll(ColumnDescription.ofPixels(pixels));
        Header cards =
                output.withRangesConverted(structure, image.stack == null ? image.cards : image.stack.cards(), at);
        if (pixels.component().dataRange()) {
            structure.addAll(range == null ? RangeCards.room(0) : RangeCards.of(range, 0));
        } else if (range != null && dims.length > 0) {
            cards = RangeCards.overruling(RangeCards.settle(cards, 0, range, at), output.seenWith(cards), range);
        } else if (image.range != null && dims.length > 0) {
            structure.addAll(RangeCards.roomToOverrule(cards, output.seenWith(cards)));
        }
        return output.compose(structure, image.identity, cards, at);
    }

    @Override
    public void finish() {
        Started image = started;
        if (image == null) {
            output.header(identity, Header.EMPTY);
            return;
        }
        drain();
        if (image.stack != null) {
            image.stack.finish(planes, place);
        }
        if (image.packed) {
            pack(image);
        } else {
            (writer == null ? begin(image) : writer).finish(header(image, image.range, place), (byte) 0);
        }
    }

    private void pack(Started image) {
        Compression compression = output.options().compression().orElseThrow();
        try (Spool rows = new Spool(output.sink().spoolFolder());
                Spool heap = new Spool(output.sink().spoolFolder())) {
            Header provisional = header(image, null, place.muted());
            KeywordLookup plain = new KeywordLookup(provisional, place);
            KeywordLookup outline = new KeywordLookup(Tiles.outline(plain, compression), place);
            HduWriter data = output.begin(table(image, outline.header(), provisional, provisional), place);
            data.leaveRoom(outline.integer("NAXIS1", 0) * outline.integer("NAXIS2", 0));
            // The tiles go straight to their place, unless they must be read again.
            boolean reread = image.range != null && compression.level() > 0 && !element.storesInteger();
            OutputStream tiles = new BufferedOutputStream(reread ? heap : data, Bytes.CHUNK);
            Header frame =
                    Tiles.pack(plain, toPack, compression, output.options().parallelTiles(), rows, tiles);
            tiles.flush();
            data.write(heap);
            data.fillRoom(rows);
            ValueRange range = reread ? rangeOf(frame, rows, heap) : image.range;
            data.finish(table(image, frame, provisional, header(image, range, place)), (byte) 0);
        } catch (IOException e) {
            throw FileChannels.failure(output.sink().name(), e);
        }
    }

    /** Other programs hold the coordinates against the two axes of the table. */
    private Header table(Started image, Header frame, Header provisional, Header cards) {
        Header counted = AxisFit.withCounts(cards, Math.min(2, axes(image.dims, planes).length));
        return Tiles.withCards(frame, provisional, output.withInheritedAxesCounted(counted));
    }

    /** Quantising moves the pixels, so their range is that of the tiles as a reader decodes them. */
    private ValueRange rangeOf(Header table, Spool rows, Spool heap) throws IOException {
        ValueRange range = new ValueRange(element, pixels);
        try (Spool both = new Spool(output.sink().spoolFolder())) {
            SourceStream.copy(rows, 0, rows.size(), both);
            SourceStream.copy(heap, 0, heap.size(), both);
            Source decoded = Tiles.data(new KeywordLookup(table, place), both, false, Long.MAX_VALUE);
            for (long at = 0; at < spool.size(); at += buffer.length) {
                range.addStored(
                        buffer,
                        0,
                        element.size(),
                        decoded.read(at, buffer, 0, (int) Math.min(buffer.length, spool.size() - at)) / element.size());
            }
        }
        return range;
    }

    @Override
    public void close() {
        spool.close();
    }
}
