package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Samples the value of one column, keyword, parameter or array of pixels. */
final class ValueSampler {
    static final int LONGEST_LIST = 4;
    private static final int LONGEST_ARRAY = 40;

    private final RecordSchema schema;
    private final Leaf leaf;
    private final Shape shape;
    private final @Nullable Storage storage;
    private final ElementSampler elements;
    private final boolean holdsNull;
    private final boolean storable;
    private final boolean framed;

    /** What a Header must hold for the instants beside it to be written. */
    private final Header reference;

    /** Whether the converter takes the whole value, and not each item of a list. */
    private final boolean convertsWhole;

    private final @Nullable ConverterSampler converted;

    /** The shape of the first array that the converter gave, where all rows must share one. */
    private int @Nullable [] convertedDims;

    ValueSampler(RecordSchema schema, Leaf declared, boolean hasGaps, Sampling sampling) {
        this.schema = schema;
        this.leaf = hasGaps ? nullable(declared) : declared;
        this.shape = leaf.shape();
        this.storage = leaf.isField() ? StoredColumns.storage(leaf, schema.format()) : null;
        this.elements = new ElementSampler(
                schema,
                leaf,
                shape.isList() ? Shape.of(shape.element()) : shape,
                storage,
                sampling.isFramed() && Times.mayUseFrame(leaf));
        this.holdsNull = declared.shape().nullable()
                && !leaf.isOthers()
                && !takesShapeFromRows()
                && !(shape.isText()
                        && storage != null
                        && storage.ascii() != null
                        && storage.nullText().isEmpty())
                && (!shape.isNumber() || NumberForm.of(schema, leaf, shape).holdsNull());
        this.storable = sampling.isStorable();
        this.framed = sampling.isFramed();
        this.reference = sampling.needsReference() && Times.lacksReference(schema) ? Times.REFERENCE : Header.EMPTY;
        Converter<Object, Object> converter = Converters.of(shape);
        this.convertsWhole = converter != null && shape.converted() != null && !Converters.isListCell(shape);
        this.converted = converter == null ? null : sampler(converter);
    }

    private ConverterSampler sampler(Converter<Object, Object> converter) {
        int[] dims = storage == null ? new int[0] : storage.dims();
        FittedLength fitted = convertsWhole && dims.length > 0 && shape.isVector() && !shape.isBitSet()
                ? FittedLength.of(converter, dims, this::dimsOf)
                : new FittedLength(declaredLength(), false);
        return new ConverterSampler(
                leaf.label(),
                converter,
                stored -> reaches(stored)
                        && (!convertsWhole || hasOneShape(stored))
                        && (!fitted.misfits() || Arrays.equals(dimsOf(stored), dims)),
                fitted.length(),
                storable);
    }

    /** Returns whether a stored value has room, and each of its elements lies in the range that is declared. */
    boolean reaches(@Nullable Object stored) {
        if (stored instanceof List<?> list) {
            return list.size() <= room() && list.stream().allMatch(this::reaches);
        } else if (stored instanceof PixelArray<?> flat) {
            return reaches(flat.data());
        } else if (stored != null && stored.getClass().isArray()) {
            return JavaArrays.length(stored) <= room()
                    && IntStream.range(0, JavaArrays.length(stored)).allMatch(i -> reaches(JavaArrays.get(stored, i)));
        }
        return stored == null || (elements.reaches(stored) && (!storable || keepsDigits(stored)));
    }

    private boolean keepsDigits(Object stored) {
        if (!(stored instanceof Number number) || !shape.isNumber()) {
            return true;
        }
        NumberForm form = NumberForm.of(schema, leaf, shape);
        return !form.losesDigits() || form.holds(number);
    }

    /** Returns how many items fit in the width of a field of substrings, or in the names of numbered keywords. */
    private int room() {
        BinaryForm form = storage == null ? null : storage.form();
        if (form != null && form.delimiter() != 0 && !form.inHeap()) {
            return (int) ((form.count() + 1) / (form.substring() + 1));
        }
        if (leaf.isField() || !shape.isList() || Keywords.isCommentary(leaf.name())) {
            return Integer.MAX_VALUE;
        }
        return leaf.name().length() < 8 ? 99 : 9;
    }

    /** Returns the length of the fastest axis that is declared, or 0. */
    int declaredLength() {
        int[] dims = storage == null ? new int[0] : storage.dims();
        return dims.length == 0 ? 0 : dims[dims.length - 1];
    }

    /** Returns how many elements a stored array has beyond those that are declared, which is negative for too few. */
    long surplus(@Nullable Object stored) {
        return storage == null || declaredLength() == 0 || stored == null || shape.isBitSet() || !shape.isVector()
                ? 0
                : JavaArrays.product(dimsOf(stored)) - JavaArrays.product(storage.dims());
    }

    /** Returns whether a stored value is shaped like the first that was asked about, where all rows must share a shape. */
    boolean hasOneShape(@Nullable Object stored) {
        if (stored == null || !takesShapeFromRows()) {
            return true;
        }
        convertedDims = convertedDims == null ? dimsOf(stored) : convertedDims;
        return Arrays.equals(convertedDims, dimsOf(stored));
    }

    /** Returns the values that the samples must hold. {@link #holding} makes a component of each. */
    List<Object> demanded() {
        if (storable || (converted == null && isDictated())) {
            return List.of();
        }
        if (converted == null) {
            return elements.demanded();
        }
        List<Object> values = new ArrayList<>(
                converted.demanded(convertsWhole && shape.isVector() ? List.of() : elements.demanded()));
        values.addAll(converted.lost());
        return values;
    }

    private boolean isDictated() {
        return !leaf.isField() && dictated(new Dice(0), DeclaredName.of(schema)) != null;
    }

    /** Returns a value of the component that is one of those {@link #demanded}, or has it for every element. */
    @Nullable
    Object holding(Object demanded, Dice dice, @Nullable Object inFirstRow) {
        return convertsWhole ? present(shape, demanded) : ofElements(dice, Dice.Mood.TAME, inFirstRow, () -> demanded);
    }

    private @Nullable Object ofElements(
            Dice dice, Dice.Mood mood, @Nullable Object inFirstRow, Supplier<Object> element) {
        if (converted == null || !Converters.isListCell(shape)) {
            return shape.wrap(stored(dice, mood, inFirstRow, element));
        }
        // The items are on the user's side of their converter, where the stored array cannot hold them.
        Object[] items = (Object[])
                array(dice, mood, ValueType.other("Object").array(), dims(dice, mood, inFirstRow), 0, element);
        return present(shape, Collections.unmodifiableList(Arrays.asList(items)));
    }

    private static Object present(Shape layers, Object value) {
        return layers.optional() ? Optional.of(value) : value;
    }

    /** Returns a value like one that was accepted, or that one. It keeps a pattern or a range that chance cannot find. */
    @Nullable
    Object near(@Nullable Object value, Dice dice) {
        Object stored = shape.isVector() || (converted == null && isDictated())
                ? null
                : shape.withNearestDurations().unwrap(value);
        if (stored == null) {
            return value;
        }
        Object near = elements.near(stored, dice);
        if (converted == null) {
            return shape.wrap(near);
        }
        Object user = converted.fromStored(near);
        return user == null ? value : present(shape, user);
    }

    private static Leaf nullable(Leaf leaf) {
        Component component = leaf.component().withType(leaf.component().type().nullable());
        return new Leaf(
                leaf.slot(),
                leaf.path(),
                leaf.label(),
                leaf.role(),
                leaf.names(),
                component,
                Shape.of(component.type()));
    }

    /** Returns whether the first row decides the shape of this array in all the others. */
    private boolean takesShapeFromRows() {
        return storage != null
                && storage.dims().length == 0
                && shape.isVector()
                && storage.form() != null
                && !storage.inHeap()
                && storage.form().delimiter() == 0;
    }

    /** Takes this component's value in the first row of the table, if there is one already. */
    @Nullable
    Object next(Dice dice, Dice.Mood mood, DeclaredName hdu, @Nullable Object inFirstRow) {
        Object dictated = leaf.isField() || converted != null ? null : dictated(dice, hdu);
        if (dictated != null) {
            return shape.wrap(dictated);
        }
        if (holdsNull && mood == Dice.Mood.WILD && dice.oneIn(5)) {
            return shape.wrap(null);
        }
        if (converted == null || !convertsWhole) {
            return ofElements(dice, mood, inFirstRow, () -> element(dice, mood));
        }
        return present(
                shape, converted.next(dice, mood, each -> stored(dice, each, inFirstRow, () -> element(dice, each))));
    }

    private Object element(Dice dice, Dice.Mood mood) {
        return converted == null || convertsWhole
                ? elements.next(dice, mood)
                : converted.next(dice, mood, each -> elements.next(dice, each));
    }

    /** Returns a value for a keyword that the standard gives a meaning, and null for any other. */
    private @Nullable Object dictated(Dice dice, DeclaredName hdu) {
        Object ofFrame = framed ? Times.keyword(leaf, dice) : null;
        if (ofFrame != null) {
            return ofFrame;
        }
        if (shape.kind() == ValueType.Kind.STRING && !shape.isList()) {
            if (KeywordName.reservedType(leaf.name()) == KnownKeyword.Type.DATE) {
                return LocalDate.ofEpochDay(dice.between(0, 25_000)).toString();
            }
            if (leaf.name().equals("EXTNAME")) {
                return hdu.name().isEmpty() ? "SAMPLE" + dice.between(1, 999_999) : hdu.name();
            }
        }
        return switch (leaf.name()) {
            case "EXTVER" -> integer(Math.max(1, hdu.version()));
            case "EXTLEVEL" -> integer(Math.max(1, schema.level()));
            // An inherited value would fill in a keyword that the sample leaves out.
            case "INHERIT" -> false;
            default -> null;
        };
    }

    private Object integer(int value) {
        return shape.isInteger() ? NumberSampler.box(value, shape.bits()) : BigInteger.valueOf(value);
    }

    private Object stored(Dice dice, Dice.Mood mood, @Nullable Object inFirstRow, Supplier<Object> element) {
        if (shape.body().kind() == ValueType.Kind.HEADER) {
            return shape.converted() == null
                    ? Cards.any(dice).with(reference)
                    : Times.isFrame(leaf) ? Cards.time(dice) : Cards.wcs(dice);
        }
        if (shape.isList()) {
            return list(dice, mood, element);
        }
        if (!shape.isVector()) {
            return element.get();
        }
        int[] dims = dims(dice, mood, inFirstRow);
        if (shape.isBitSet()) {
            BitSet bits = new BitSet();
            int odds = dice.between(1, 3);
            IntStream.range(0, dims[0]).filter(unused -> dice.oneIn(odds)).forEach(bits::set);
            if (shape.nullable() && bits.isEmpty() && dims[0] > 0) {
                bits.set(dims[0] - 1);
            }
            return bits;
        }
        return shape.isPixelArray()
                ? PixelArray.of(
                        array(dice, mood, shape.line(), new int[] {(int) JavaArrays.product(dims)}, 0, element), dims)
                : array(dice, mood, shape.body(), dims, 0, element);
    }

    private List<@Nullable Object> list(Dice dice, Dice.Mood mood, Supplier<Object> element) {
        Shape each = Shape.of(shape.element());
        int size = dice.between(shape.nullable() || mood != Dice.Mood.WILD ? 1 : 0, LONGEST_LIST);
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            // Nothing in a header tells of a missing last keyword.
            boolean missing = each.nullable() && mood == Dice.Mood.WILD && i < size - 1 && dice.oneIn(4);
            values.add(missing ? each.wrap(null) : present(each, element.get()));
        }
        return Collections.unmodifiableList(values);
    }

    private int[] dims(Dice dice, Dice.Mood mood, @Nullable Object inFirstRow) {
        Storage field = Objects.requireNonNull(storage);
        BinaryForm form = Objects.requireNonNull(field.form());
        if (field.dims().length > 0) {
            return shape.rank() == 1 && !shape.isPixelArray()
                    ? new int[] {(int) JavaArrays.product(field.dims())}
                    : field.dims();
        }
        if (takesShapeFromRows()) {
            Object first =
                    inFirstRow == null ? null : shape.withNearestDurations().unwrap(inFirstRow);
            if (first != null) {
                return dimsOf(first);
            }
            return form.repeat() >= 0
                    ? new int[] {(int) form.repeat()}
                    : IntStream.range(0, shape.isPixelArray() ? dice.between(1, 3) : shape.rank())
                            .map(unused -> dice.between(1, 5))
                            .toArray();
        }
        // An empty array is how a nullable one stores null.
        int least = shape.nullable() || mood != Dice.Mood.WILD ? 1 : 0;
        int most = Math.min(LONGEST_ARRAY, room());
        return new int[] {
            Math.min(
                    most,
                    dice.inTurn(leaf.label() + ".length", List.of(least, 1, dice.between(2, 9), LONGEST_ARRAY, 3)))
        };
    }

    private int[] dimsOf(Object array) {
        if (array instanceof PixelArray<?> flat) {
            return flat.dims();
        }
        int[] dims = new int[shape.rank()];
        Object level = array;
        for (int axis = 0; axis < dims.length && level != null; axis++) {
            dims[axis] = JavaArrays.length(level);
            level = dims[axis] == 0 ? null : JavaArrays.get(level, 0);
        }
        return dims;
    }

    private Object array(Dice dice, Dice.Mood mood, ValueType type, int[] dims, int axis, Supplier<Object> element) {
        Object array = type.newArray(dims[axis]);
        BinaryForm form = Objects.requireNonNull(Objects.requireNonNull(storage).form());
        // An array of nothing but undefined elements is how a nullable one stores null.
        boolean firstDefined = shape.nullable() || form.delimiter() != 0;
        for (int i = 0; i < dims[axis]; i++) {
            if (axis < dims.length - 1) {
                JavaArrays.set(array, i, array(dice, mood, type.arguments().get(0), dims, axis + 1, element));
            } else if (!shape.elementNullable()
                    || mood != Dice.Mood.WILD
                    || (i == 0 && firstDefined)
                    || !dice.oneIn(5)) {
                JavaArrays.set(array, i, element.get());
            }
        }
        return array;
    }
}
