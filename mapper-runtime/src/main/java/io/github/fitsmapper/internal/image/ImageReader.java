package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Decoder;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Memory;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisMap;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.ImageLayout;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the pixels of an image, or of a section of it, into an image record. */
public final class ImageReader {
    /** Lines with more unwanted bytes than this between them are read one by one. */
    private static final int MAX_GAP = 2 << 10;

    /** A network brings about this many bytes in the time that a further request takes. */
    private static final int MAX_REMOTE_GAP = 1 << 20;

    private static final int PARALLEL_BYTES = 8 << 20;

    private final StoredHdu hdu;
    private final ImageLayout layout;
    private final long[] from;
    private final int[] dims;
    private final long step;
    private final int size;
    private final Scratch scratch = new Scratch(512);
    /** Gathers the range of the pixels, when a card that states it may be copied. */
    private @Nullable ValueRange range;

    private byte[] window = new byte[0];
    private long windowStart;
    private long windowEnd;
    /** The source has been told of the pixels before this one. */
    private long announced;

    private ImageReader(StoredHdu hdu, ImageLayout layout, Section section) {
        this.hdu = hdu;
        this.layout = layout;
        this.size = layout.element().size();
        layout.element().checkScaling(hdu.place());
        long[] whole = layout.dims();
        long[] starts = section.from();
        long[] ends = section.to();
        if (starts.length > whole.length) {
            throw hdu.place()
                    .error(section + " has more axes than the image, which is " + Arrays.toString(whole) + ".");
        }
        this.from = Arrays.copyOf(starts, whole.length);
        long[] lengths = whole.clone();
        for (int axis = 0; axis < starts.length; axis++) {
            if (ends[axis] > whole[axis]) {
                throw hdu.place()
                        .error(section + " lies outside the image, which is " + Arrays.toString(whole)
                                + ", slowest axis first.");
            }
            lengths[axis] = ends[axis] - starts[axis];
        }
        this.step = Math.min(section.step(), Arrays.stream(lengths).max().orElse(0) + 1);
        Arrays.setAll(lengths, axis -> (lengths[axis] + step - 1) / step);
        this.dims = new ImageLayout(lengths, 0, layout.element()).intDims(hdu.place());
    }

    public static <T> T read(StoredHdu hdu, ImageCodec<T> codec, HduIdentity identity, Section section) {
        if (hdu.type() != HduType.IMAGE) {
            throw hdu.place().error(codec.schema() + " maps an image, and this HDU is: " + hdu.kind() + ".");
        }
        ImageReader reader = new ImageReader(hdu, ImageLayout.of(hdu.keywords()), section);
        List<Leaf> leaves = Leaf.of(codec.schema());
        boolean stored = codec instanceof StoredPixelsCodec<T>;
        Leaf pixels = stored
                ? StoredPixels.rawLeaf(reader.layout.element())
                : leaves.stream().filter(Leaf::isField).findFirst().orElseThrow();
        Element element = stored ? Element.plain(reader.layout.element().code()) : reader.layout.element();
        boolean carries = leaves.stream().anyMatch(leaf -> leaf.shape().body().kind() == ValueType.Kind.HEADER);
        KeywordReader keywords = reader.keywords(carries, leaves);
        identity.claim(keywords);
        if (pixels.component().dataRange()) {
            RangeCards.keywords(0).forEach(keywords::claim);
        } else if (carries && reader.isWhole() && RangeCards.areIn(hdu.header(), 0)) {
            reader.range = new ValueRange(reader.layout.element(), pixels);
        }
        pixels = reader.converted(pixels, keywords);
        @Nullable Object[] values = keywords.readAll(leaves);
        int[] axes = reader.axes(pixels, keywords);
        new SectionKeywords(hdu, reader.layout.dims(), reader.from, reader.dims, reader.step)
                .check(axes, leaves, keywords);
        keywords.check(codec.schema().typeName());
        try {
            values[pixels.slot()] = SingleRecords.wrap(
                    pixels,
                    pixels.shape(),
                    reader.dims.length == 0 && pixels.shape().nullable() ? null : reader.pixels(pixels, element, axes),
                    0);
            if (stored) {
                values[0] = new StoredPixels(
                        (PixelArray<?>) Objects.requireNonNull(values[0]), reader.layout.element(), hdu.place());
            }
        } catch (CellFault fault) {
            throw fault.at(hdu.place());
        }
        if (reader.range != null) {
            RangeCards.note(hdu.source(), 0, reader.range);
        }
        return SingleRecords.join(codec, leaves, values, hdu.place());
    }

    /** Reads a section into an array that the caller has. */
    public static <A> PixelArray<A> readInto(StoredHdu hdu, A array, Section section) {
        if (hdu.type() != HduType.IMAGE) {
            throw hdu.place().error("only an image has pixels, and this HDU is: " + hdu.kind() + ".");
        }
        ImageReader reader = new ImageReader(hdu, ImageLayout.of(hdu.keywords()), section);
        Decoder decoder =
                Decoders.of(reader.layout.element(), List.of(), StoredPixels.leafOf(array, hdu.place()), hdu.place());
        long count = reader.dims.length == 0 ? 0 : JavaArrays.product(reader.dims);
        if (count != JavaArrays.length(array)) {
            throw hdu.place()
                    .error("the section has " + count + " pixels, " + JavaArrays.show(reader.dims)
                            + ", and the array has room for " + JavaArrays.length(array) + ".");
        }
        reader.decode(hdu.data(), decoder, array, 0);
        return PixelArray.of(array, reader.dims);
    }

    private boolean isWhole() {
        return IntStream.range(0, dims.length).allMatch(axis -> dims[axis] == layout.dims()[axis]);
    }

    /** Returns the leaf of the pixels with what turns the file's unit into its own, if anything has to. */
    private Leaf converted(Leaf pixels, KeywordReader keywords) {
        if (pixels.component().unit().isEmpty() || dims.length == 0) {
            return pixels;
        }
        try {
            Conversion conversion = Conversions.ofUnit(
                    keywords.all().card("BUNIT").map(Card::text).orElse("").strip(), pixels, hdu.place());
            keywords.claimUnit("BUNIT", pixels, conversion);

            return conversion == null ? pixels : conversion.on(pixels);
        } catch (CellFault fault) {
            throw fault.at(hdu.place());
        }
    }

    /** Returns the cards, moved with the section so that its coordinates stay true. Those that it inherits become its own. */
    private KeywordReader keywords(boolean carried, List<Leaf> leaves) {
        if (isWhole() || leaves.size() == 1) {
            return KeywordReader.of(hdu);
        }
        AxisMap map = AxisMap.IDENTITY;
        long[] axes = new long[dims.length];
        long[] offsets = new long[dims.length];
        for (int n = 1; n <= dims.length; n++) {
            axes[n - 1] = dims[dims.length - n];
            offsets[n - 1] = from[dims.length - n];
            map = map.cut(n, (double) from[dims.length - n], dims[dims.length - n] > 1 ? (double) step : 1);
        }
        List<Card> cards = new ArrayList<>(hdu.header().cards());
        new AxisCards(InheritedCards.of(hdu.header(), hdu.inherited()), 0)
                .entries()
                .forEach(entry -> cards.add(entry.card()));
        Header moved = map.applyOrDrop(
                Header.of(cards),
                carried
                                || cards.stream()
                                        .anyMatch(card -> AxisCards.isOfPixels(card)
                                                && KeywordWriter.declares(leaves, card.keyword()))
                        ? hdu.place()
                        : hdu.place().muted());
        return new KeywordReader(
                moved,
                hdu.inherited().filter(card -> !AxisCards.isCoordinate(card)),
                () -> hdu.source().withSection(axes, offsets),
                hdu.place());
    }

    private int[] axes(Leaf pixels, KeywordReader keywords) {
        int rank = pixels.shape().rank();
        if (pixels.shape().isPixelArray()) {
            return dims;
        }
        int[] axes = dims.length == 0 ? new int[rank] : Axes.fit(dims, rank);
        if (axes == null) {
            keywords.fault("the image has the shape " + JavaArrays.show(dims) + ", which " + pixels.label() + " ("
                    + pixels.component().type() + ") cannot hold. Use " + dims.length
                    + " pairs of brackets or a PixelArray, or read a Section.");
        }
        return axes == null ? dims : axes;
    }

    private Object pixels(Leaf leaf, Element element, int[] axes) {
        Shape shape = leaf.shape();
        long count = dims.length == 0 ? 0 : JavaArrays.product(dims);
        Source data = hdu.data();
        long lines = shape.isPixelArray()
                ? 1
                : JavaArrays.product(Arrays.stream(axes, 0, axes.length - 1)
                        .takeWhile(axis -> axis > 0)
                        .toArray());
        int bytes = shape.isInteger() ? shape.bits() / 8 : shape.kind() == ValueType.Kind.FLOAT ? 4 : 8;
        if ((shape.isPixelArray() && count > Bytes.MAX_ARRAY)
                || (count == 0 && lines > 1 << 20)
                || (double) count * bytes + 20.0 * (double) lines > (double) Memory.usable()) {
            throw hdu.place()
                    .error("an image of " + JavaArrays.show(dims) + " is too large for " + leaf.label()
                            + " in this JVM. Read it a Section at a time.");
        }
        Decoder decoder = Decoders.of(element, List.of(), leaf, hdu.place());
        Axes.Lines fill = (line, first) -> decode(data, decoder, line, first);
        return shape.isPixelArray()
                ? PixelArray.of(Axes.build(shape.line(), new int[] {(int) count}, fill), axes)
                : Axes.build(shape.body(), axes, fill);
    }

    /** Fills an array with the section's pixels from one on, in runs that lie together in the file. */
    private void decode(Source data, Decoder decoder, Object target, long first) {
        int length = JavaArrays.length(target);
        long run = contiguous();
        for (int done = 0; done < length; ) {
            long index = first + done;
            if (index >= announced) {
                announce(data, index);
            }
            long position = position(index) * size;
            long rest = run - index % run;
            long stride = step * size;
            if (position < windowStart || position >= windowEnd) {
                load(data, position, (rest - 1) * stride + size);
            }
            int count = (int) Math.min(Math.min(length - done, rest), (windowEnd - position - size) / stride + 1);
            try {
                decoder.decode(
                        window,
                        (int) (position - windowStart),
                        (int) Math.min(stride, window.length),
                        count,
                        target,
                        done,
                        null,
                        scratch);
            } catch (CellFault fault) {
                throw fault.at(hdu.place().at("pixel " + Axes.indices(first + fault.index(), dims)));
            }
            if (range != null) {
                range.addStored(window, (int) (position - windowStart), size, count);
            }
            done += count;
        }
    }

    /** Tells the source of the pixels from one on that lie near enough together for one request. */
    private void announce(Source data, long index) {
        long count = 1;
        for (int axis = dims.length - 1; axis >= 0; axis--) {
            if (dims[axis] > 1 && (position(count) - position(count - 1)) * size > MAX_REMOTE_GAP) {
                break;
            }
            count *= dims[axis];
        }
        announced = index + count;
        data.expect(position(index) * size, (position(announced - 1) + 1) * size);
    }

    /** Returns how many pixels of the section follow each other in the file. */
    private long contiguous() {
        long run = 1;
        for (int axis = dims.length - 1; axis >= 0; axis--) {
            run *= dims[axis];
            if (dims[axis] < layout.dims()[axis] || step > 1) {
                break;
            }
        }
        return run;
    }

    /** Returns the index in the image of a pixel of the section. */
    private long position(long index) {
        long rest = index;
        long position = 0;
        long stride = 1;
        for (int axis = dims.length - 1; axis >= 0; axis--) {
            position += (from[axis] + rest % dims[axis] * step) * stride;
            rest /= dims[axis];
            stride *= layout.dims()[axis];
        }
        return position;
    }

    private void load(Source data, long position, long runBytes) {
        int last = dims.length - 1;
        // Reading across a gap would decode tiles that the section does not touch.
        boolean bridge = !hdu.isPacked()
                && step == 1
                && last > 0
                && dims[last] < layout.dims()[last]
                && (layout.dims()[last] - dims[last]) * size <= MAX_GAP;
        long wanted = runBytes;
        if (bridge) {
            long line = position / size / layout.dims()[last] % layout.dims()[last - 1];
            wanted += (from[last - 1] + dims[last - 1] - 1 - line) * layout.dims()[last] * size;
        }
        int length = (int)
                Math.min(wanted, hdu.isPacked() && hdu.file().options().parallelTiles() ? PARALLEL_BYTES : Bytes.CHUNK);
        if (window.length < length) {
            window = new byte[length];
        }
        windowStart = position;
        windowEnd = position + data.read(position, window, 0, length);
        if (windowEnd - position < size) {
            throw hdu.place().error("its data end before its pixels do.");
        }
    }
}
