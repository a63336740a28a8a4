package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.cell.Advice;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Decoder;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Encoders;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Pixels as a file holds them, before scaling, in the Java type of their BITPIX. Every change of type goes through their
 * stored bytes, and so through the decoders and encoders of any other image.
 *
 * @param place hears of values that a conversion rounds
 */
public record StoredPixels(PixelArray<?> array, Element element, Place place) {
    private static final int CHUNK = 4096;

    /** Returns the leaf that takes an element's stored values as they are. */
    static Leaf rawLeaf(Element element) {
        ValueType type = switch (element.code()) {
            case 'B' -> ValueType.BYTE;
            case 'I' -> ValueType.SHORT;
            case 'J' -> ValueType.INT;
            case 'K' -> ValueType.LONG;
            case 'E' -> ValueType.FLOAT;
            default -> ValueType.DOUBLE;
        };
        return leaf(pixels(type.array()).withUnsigned(element.code() == 'B'));
    }

    private static Component pixels(ValueType array) {
        return Advice.ofImageData(Component.of(Component.Role.PIXELS, "pixels", array.pixelArray()));
    }

    private static Leaf leaf(Component pixels) {
        return Leaf.of(RecordSchema.of(RecordSchema.Kind.IMAGE, "ImageData").withComponents(pixels))
                .get(0);
    }

    /** Returns the leaf for a flat array of numbers, or throws. */
    static Leaf leafOf(Object array, Place place) {
        List<ValueType> types = List.of(
                ValueType.BYTE, ValueType.SHORT, ValueType.INT, ValueType.LONG, ValueType.FLOAT, ValueType.DOUBLE);
        return leaf(pixels(types.stream()
                .map(ValueType::array)
                .filter(type -> type.newArray(0).getClass() == array.getClass())
                .findFirst()
                .orElseThrow(() -> place.error("pixels are a flat array of primitive numbers, and this is "
                        + array.getClass().getSimpleName() + "."))));
    }

    /** Returns physical values in the default storage of their type, which shares the array unless it is of bytes. */
    public static StoredPixels of(PixelArray<?> physical, Header header, Place place) {
        CardSource source = CardSource.of(header);
        if (source != null
                && source.storageOf(physical.data()) instanceof Element old
                && !arePhysical(physical.data(), old)) {
            throw place.error(
                    "these are its stored pixels, which would lose their scaling, sign or BLANK. Give it doubles(), or keep the image and use withHeader.");
        }
        Leaf leaf = leafOf(physical.data(), place);
        Element element = Element.of(Storage.of(leaf, TableFormat.BINARY));
        return new StoredPixels(
                element.isScaled()
                        ? convert(physical, leaf, element, Element.plain('B'), rawLeaf(element), place)
                        : physical,
                element,
                place);
    }

    /** Returns the array for a program, which {@link #of} will know again beside the same header. */
    public PixelArray<?> handOut(Header header) {
        CardSource source = CardSource.of(header);
        if (source != null && mayDiffer(element)) {
            source.noteStorage(array.data(), element);
        }
        return array;
    }

    private static boolean mayDiffer(Element element) {
        return element.isScaled() || element.marker().isPresent() || element.code() == 'B';
    }

    private static boolean arePhysical(Object stored, Element element) {
        return !element.isScaled()
                && IntStream.range(0, JavaArrays.length(stored))
                        .mapToLong(i -> ((Number) Objects.requireNonNull(JavaArrays.get(stored, i))).longValue())
                        .noneMatch(value -> (element.code() == 'B' && value < 0)
                                || element.marker().equals(OptionalLong.of(value)));
    }

    /** Returns the physical values in an array of a type. */
    public PixelArray<?> physical(ValueType type) {
        boolean kept = type.kind() == ValueType.Kind.FLOAT && floatsHoldAll();
        return convert(
                array,
                rawLeaf(element),
                Element.plain(element.code()),
                element,
                leaf(pixels(type.array())),
                kept ? place.muted() : place);
    }

    /** The form of wide pixels says that floats round them, but with the pixels at hand their values can tell. */
    private boolean floatsHoldAll() {
        double zero = element.zero().doubleValue();
        if (element.scale() != 1 || zero != Math.rint(zero) || Math.abs(zero) > 0x1p52) {
            return false;
        }
        LongPredicate held = value -> element.marker().equals(OptionalLong.of(value))
                || (Math.abs((double) value) < 0x1p52 && (float) ((double) value + zero) == (double) value + zero);
        if (array.data() instanceof int[] ints) {
            return Arrays.stream(ints).allMatch(held::test);
        } else if (array.data() instanceof long[] longs) {
            return Arrays.stream(longs).allMatch(held);
        }
        return zero == 0
                && array.data() instanceof double[] doubles
                && Arrays.stream(doubles).allMatch(value -> (float) value == value || Double.isNaN(value));
    }

    /** Returns the same physical values in another storage, rounded to it as for a declared scale. With no BLANK given, one is chosen if needed. */
    public StoredPixels storedAs(int bitpix, double scale, double zero, OptionalLong blank) {
        boolean exact = element.code() == 'K'
                && element.isInteger()
                && scale == Math.rint(scale)
                && zero == Math.rint(zero)
                && bitpix > 0;
        boolean unsigned = exact && element.isUnsignedLong();
        ValueType type = exact
                ? element.marker().isPresent() ? ValueType.LONG.nullable() : ValueType.LONG
                : element.code() == 'E' && !element.isScaled() ? ValueType.FLOAT : ValueType.DOUBLE;
        Component source = pixels(type.array()).withUnsigned(unsigned);
        PixelArray<?> physical =
                convert(array, rawLeaf(element), Element.plain(element.code()), element, leaf(source), place);
        Component declared = source.withBitpix(bitpix).withScale(scale).withZero(zero);
        List<Problem> problems = Rules.check(
                RecordSchema.of(RecordSchema.Kind.IMAGE, "ImageData").withComponents(declared));
        if (!problems.isEmpty() || bitpix == 0) {
            throw place.error(
                    bitpix == 0 ? "BITPIX cannot be 0." : problems.get(0).message());
        }
        char code = BinaryForm.ofBitpix(bitpix);
        boolean same = code == element.code()
                && scale == element.scale()
                && zero == element.zero().doubleValue();
        if (blank.isPresent()
                && (!BinaryForm.isInteger(code)
                        || blank.getAsLong() < BinaryForm.min(code)
                        || blank.getAsLong() > BinaryForm.max(code))) {
            throw place.error("BITPIX " + bitpix + " cannot have the BLANK " + blank.getAsLong() + ".");
        }
        OptionalLong marker = blank.isPresent()
                ? blank
                : same && element.marker().isPresent()
                        ? element.marker()
                        : BinaryForm.isInteger(code) && hasUndefined(physical.data())
                                ? OptionalLong.of(code == 'B' ? BinaryForm.max(code) : BinaryForm.min(code))
                                : OptionalLong.empty();
        Element wanted = new Element(code, BinaryForm.size(code), null, scale, Storage.decimal(zero), marker, null);
        return new StoredPixels(
                convert(physical, leaf(declared), wanted, Element.plain(code), rawLeaf(wanted), place), wanted, place);
    }

    private static boolean hasUndefined(Object values) {
        return IntStream.range(0, JavaArrays.length(values))
                .mapToObj(i -> (Number) JavaArrays.get(values, i))
                .anyMatch(value -> value == null || Double.isNaN(value.doubleValue()));
    }

    /** Encodes values as one element, and decodes the same bytes as another. */
    private static PixelArray<?> convert(
            PixelArray<?> values, Leaf from, Element written, Element read, Leaf to, Place place) {
        int count = JavaArrays.length(values.data());
        int size = written.size();
        Encoder encoder = Encoders.of(written, List.of(), from, null);
        Decoder decoder = Decoders.of(read, List.of(), to, place);
        Object target = to.shape().line().newArray(count);
        byte[] bytes = new byte[CHUNK * size];
        Scratch scratch = new Scratch(512);
        try {
            for (int done = 0, length; done < count; done += length) {
                length = Math.min(CHUNK, count - done);
                encoder.encode(values.data(), done, length, bytes, 0, size, scratch);
                decoder.decode(bytes, 0, size, length, target, done, null, scratch);
            }
        } catch (CellFault fault) {
            throw fault.at(place.at("pixel " + Axes.indices(fault.index(), values.dims())));
        }
        return PixelArray.of(target, values.dims());
    }
}
