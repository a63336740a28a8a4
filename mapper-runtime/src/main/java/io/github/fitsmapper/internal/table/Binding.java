package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Decoder;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.cell.DurationFields;
import io.github.fitsmapper.internal.cell.ShortQuad;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.keyword.ColumnDescription;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.DateScales;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.NumberedComponents;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The leaves of a record bound to the fields of one HDU. It has no state, so every cursor over the HDU shares it. */
public final class Binding {
    /** A leaf that is read from a field. {@code shape} wraps what the reader gives. {@code masked} keeps a nullable primitive unboxed, with flags beside it. */
    record Bound(Leaf leaf, Shape shape, Field field, ColumnReader reader, boolean masked) {}

    /** A constant that is converted anew for each row, since a program's converter may give an object that can be changed. */
    record Unshared(int slot, Supplier<@Nullable Object> renewal) {}

    final StoredHdu hdu;
    final TableLayout layout;
    final Source data;
    final List<Leaf> leaves;
    final List<Bound> bound = new ArrayList<>();
    /** The value of each leaf that the header gives or that is absent, by slot. */
    final Map<Integer, @Nullable Object> constants = new HashMap<>();

    final List<Unshared> unshared = new ArrayList<>();

    private final List<Leaf> absent = new ArrayList<>();

    ShortQuad[] quads = {};
    long spanStart = Long.MAX_VALUE;
    long spanEnd;

    private Binding(StoredHdu hdu, RecordSchema schema) {
        this.hdu = hdu;
        this.layout = hdu.table();
        this.data = hdu.data();
        this.leaves = Leaf.of(schema);
    }

    /**
     * Binds a schema, or throws one error with all that does not match.
     *
     * @param keywords the HDU's cards, among which the schema's own are claimed
     * @param masked whether nullable numbers and booleans stay primitives, with flags beside them
     */
    public static Binding of(StoredHdu hdu, RecordSchema schema, KeywordReader keywords, boolean masked) {
        Binding binding = new Binding(hdu, schema);
        FieldFinder finder = new FieldFinder(hdu);
        if (!schema.sortedBy().isEmpty()) {
            keywords.claimIf("TSORTKEY", String.join(",", SortKey.terms(schema.sortedBy())));
        }
        for (Leaf leaf : binding.leaves) {
            if (!leaf.isOthers() && leaf.role() != Component.Role.OTHER_COLUMNS) {
                binding.bind(leaf, finder, keywords, masked);
                Supplier<@Nullable Object> renewal = keywords.renewalOf(binding.constants.get(leaf.slot()));
                if (renewal != null) {
                    binding.unshared.add(new Unshared(leaf.slot(), renewal));
                }
            }
        }
        for (Leaf leaf : binding.leaves) {
            if (leaf.isOthers()) {
                binding.constants.put(leaf.slot(), leaf.shape().wrap(keywords.others()));
            }
        }
        keywords.check(schema.typeName());
        for (Leaf leaf : binding.absent) {
            binding.warnOfNearName(leaf);
        }
        IdentityHashMap<Leaf, Field> fields = new IdentityHashMap<>();
        for (Bound column : binding.bound) {
            fields.put(column.leaf(), column.field());
        }
        binding.quads = ShortQuad.find(fields);
        binding.spanStart = Math.min(binding.spanStart, binding.spanEnd);
        if (binding.spanEnd - binding.spanStart > Bytes.MAX_ARRAY) {
            throw hdu.place()
                    .error("the columns of " + schema
                            + " span more than 2 GiB of each row. Read them with separate records.");
        }
        return binding;
    }

    /** Returns whether a schema's columns are all there and of the right kinds, with no warning and no reading of data. */
    public static boolean fits(StoredHdu hdu, RecordSchema schema) {
        FieldFinder finder = new FieldFinder(hdu);
        for (Leaf leaf : Leaf.of(schema)) {
            Field field = leaf.isField() ? finder.find(leaf) : null;
            if (field == null
                    ? leaf.isField()
                            && !leaf.shape().nullable()
                            && leaf.component().defaultValue().isEmpty()
                            && leaf.names().stream().noneMatch(hdu.header()::contains)
                    : FieldFinder.mismatch(field, leaf) != null) {
                return false;
            }
        }
        return true;
    }

    /** Says which keywords of a record count the axes of an array from which a row drops any but the slowest. */
    public void noticeAxes(RecordSchema record) {
        for (Bound column : bound) {
            int[] stored = column.field().dims();
            int[] read = stored.length > 1 && column.leaf().shape().isVector()
                    ? FieldFinder.axes(column.field(), column.leaf())
                    : stored;
            if (read.length > 0
                    && read.length < stored.length
                    && !Arrays.equals(stored, stored.length - read.length, stored.length, read, 0, read.length)) {
                NumberedComponents.noticeAxes(
                        record, hdu.isTable() ? column.field().number() : 0, hdu);
            }
        }
    }

    /** Returns the columns that no quad reads. */
    Bound[] singles() {
        boolean[] covered = ShortQuad.covered(quads, leaves.size());
        List<Bound> singles = new ArrayList<>();
        for (Bound column : bound) {
            if (!covered[column.leaf().slot()]) {
                singles.add(column);
            }
        }
        return singles.toArray(new Bound[0]);
    }

    /** Returns the field that a leaf is read from, or null. */
    public @Nullable Field field(Leaf leaf) {
        return bound.stream()
                .filter(column -> column.leaf().slot() == leaf.slot())
                .map(Bound::field)
                .findFirst()
                .orElse(null);
    }

    /** Returns a value that was read for a leaf as its field would take it again. */
    public @Nullable Object unwrap(Leaf leaf, @Nullable Object value) {
        return bound.stream()
                .filter(column -> column.leaf().slot() == leaf.slot())
                .map(Bound::shape)
                .findFirst()
                .orElse(leaf.shape())
                .unwrap(value);
    }

    /** Returns the value of each leaf that has no field, by slot. */
    public Map<Integer, @Nullable Object> constants() {
        return Collections.unmodifiableMap(constants);
    }

    /** Returns about how much memory the arrays of one row take, without those of the heap. */
    double rowMemory() {
        double memory = 0;
        for (Bound column : bound) {
            memory += column.field().inHeap()
                    ? 0
                    : column.reader().growth() * (double) column.field().width();
        }
        return memory;
    }

    public long rows() {
        return layout.rows();
    }

    public StoredHdu hdu() {
        return hdu;
    }

    private void bind(Leaf leaf, FieldFinder finder, KeywordReader keywords, boolean masked) {
        Shape shape = leaf.shape();
        Field field = finder.readBy(leaf, leaves, keywords);
        StoredForm form = StoredForm.of(leaf);
        if (field != null
                && form != null
                && !field.name().equalsIgnoreCase(leaf.name().strip())
                && !form.source().isSame(hdu.source())
                && form.hasTwinIn(leaves.stream().map(Leaf::component))) {
            field = null;
        }
        if (field != null) {
            finder.noticeAmbiguity(leaf, field);
            if (!leaf.isField() && hdu.header().contains(field.name())) {
                hdu.place()
                        .notice(leaf.label() + " was read from the column " + field.name()
                                + ", and not from the card of that name, which a copy will overwrite.");
            }
            bindField(leaf, field, finder, keywords, masked);
        } else if (!leaf.isField()
                ? layout.rows() > 0
                : form == null && !shape.isVector() && standsForColumn(leaf, keywords)) {
            constants.put(leaf.slot(), layout.rows() > 0 ? keywords.read(leaf) : keywords.readUnclaimed(leaf));
        } else if (leaf.isField() && !leaf.component().defaultValue().isEmpty()) {
            constants.put(leaf.slot(), keywords.defaultOf(leaf));
            absent.add(leaf);
        } else if ((shape.nullable() && form == null) || !leaf.isField()) {
            constants.put(leaf.slot(), shape.wrap(null));
            if (leaf.isField()) {
                absent.add(leaf);
            }
            if (leaf.role() == Component.Role.COLUMN && CarriedColumns.isMade(leaf.component())) {
                hdu.place()
                        .notice("there is no column " + leaf.name() + ", so the schema's is undefined in every row.");
            }
        } else {
            keywords.fault(finder.missing(leaf));
        }
    }

    /** A keyword stands for a constant column, unless it is one such as DATE that describes the HDU itself. */
    static boolean standsForColumn(Leaf leaf, KeywordReader keywords) {
        return leaf.role() == Component.Role.COLUMN
                && keywords.has(leaf)
                && !leaf.names().get(keywords.nameFound(leaf)).equals("DATE");
    }

    private void bindField(Leaf declared, Field field, FieldFinder finder, KeywordReader keywords, boolean mask) {
        String mismatch = FieldFinder.mismatch(field, declared);
        if (mismatch == null
                && layout.rows() > 0
                && (field.width() > hdu.file().options().maxCellBytes()
                        || (!field.inHeap() && field.count() > Bytes.MAX_ARRAY))) {
            mismatch = "each cell of " + field.title() + " has " + field.width()
                    + " bytes. ReadOptions.withMaxCellBytes raises the limit.";
        }
        if (mismatch != null) {
            keywords.fault(mismatch);
            return;
        }
        Place place = hdu.place().at(field.title());
        Leaf leaf;
        try {
            leaf = converted(declared, field, keywords, place);
        } catch (CellFault fault) {
            keywords.fault(field.title() + ": " + fault.text());
            return;
        }
        if (declared.shape().kind() == ValueType.Kind.INSTANT
                || !declared.component().unit().isEmpty()) {
            keywords.dependsOnCards(
                    declared, (cards, heard) -> meaning(converted(declared, field, cards, heard), field));
        }
        Leaf fitted = DurationFields.fit(leaf, field);
        Shape shape = fitted.shape();
        boolean masked = mask
                && shape.converted() == null
                && !shape.isVector()
                && shape.nullable()
                && (shape.isNumber() || shape.kind() == ValueType.Kind.BOOLEAN);
        Decoder decoder = masked
                ? Decoders.unboxed(field.element(), field.addends(), leaf, place)
                : Decoders.of(field.element(), field.addends(), fitted, place);
        RowAxes rowAxes = shape.isPixelArray() && leaf.component().dims().length == 0
                ? RowAxes.of(field, hdu.keywords(), finder)
                : null;
        ColumnReader reader = !shape.isVector()
                        && (field.isSingle() || FieldFinder.isDoublet(field, leaf))
                        && !field.inHeap()
                        && field.element().code() != 'X'
                ? new ScalarReader(field, decoder)
                : new CellReader(field, fitted, decoder, FieldFinder.axes(field, leaf), rowAxes, place);
        bound.add(new Bound(leaf, shape, field, CellFill.watch(reader, field, place), masked));
        if (leaf.component().index() > 0 || field.name().isEmpty() || finder.hasNamesakes()) {
            hdu.source().noteReader(leaf.name(), leaf.component().index(), field.number());
        }
        cover(field);
        if (rowAxes != null) {
            rowAxes.fields().forEach(this::cover);
        }
        if (hdu.isTable()) {
            claimDescription(leaf, field.number(), keywords);
        } else if (leaf.role() == Component.Role.PIXELS && leaf.component().dataRange()) {
            RangeCards.keywords(0).forEach(keywords::claim);
        }
    }

    /** Returns what tells one conversion from another: its factor, or the instants of a date or of two numbers. */
    private static Object meaning(Leaf leaf, Field field) {
        Conversion conversion = Conversion.of(leaf);
        if (conversion == null) {
            return 1.0;
        }
        TimeFrame frame = conversion.frame();
        if (frame == null) {
            return conversion.fromFile(1);
        }
        return field.element().isNumber()
                ? List.of(frame.toInstant(0), frame.toInstant(1))
                : frame.toInstant(LocalDate.EPOCH.atStartOfDay());
    }

    private void cover(Field field) {
        spanStart = Math.min(spanStart, field.offset());
        spanEnd = Math.max(spanEnd, field.end());
    }

    /** A column that may be absent and is misspelt would otherwise read as all nulls. */
    private void warnOfNearName(Leaf leaf) {
        Set<Integer> mapped = bound.stream()
                .filter(column -> StoredForm.of(column.leaf()) == null)
                .map(column -> column.field().number())
                .collect(Collectors.toSet());
        layout.fields().stream()
                .filter(field -> !mapped.contains(field.number())
                        && leaf.names().stream().anyMatch(name -> Names.isNear(name, field.name())))
                .findFirst()
                .ifPresent(field -> hdu.place()
                        .notice("there is no column " + leaf.name() + " for " + leaf.label()
                                + ", and nothing maps the column " + field.name()
                                + ". If that is meant, give its name or an alias."));
    }

    /** Returns a leaf with what turns the field's values into its own, if anything has to. */
    private Leaf converted(Leaf leaf, Field field, KeywordReader keywords, Place place) {
        boolean instants = leaf.shape().kind() == ValueType.Kind.INSTANT;
        Conversion conversion;
        if (instants && !hdu.isTable()) {
            throw new CellFault(0, "random groups have no time frame for " + leaf.label() + ". Declare it double.");
        } else if (instants && field.element().isNumber()) {
            conversion = Conversions.ofTimes(
                    keywords.all(), field.number(), FieldFinder.isDoublet(field, leaf), leaf, place);
        } else {
            conversion = leaf.component().unit().isEmpty() ? null : ofUnit(leaf, field, keywords.all(), place);
            conversion = instants ? DateScales.ofDates(keywords.all(), field.number(), leaf, place) : conversion;
            if (!unitKeyword(field).isEmpty() && !leaf.component().unit().isEmpty()) {
                keywords.claimUnit(unitKeyword(field), leaf, conversion);
            } else if (!unitKeyword(field).isEmpty()) {
                CarriedColumns.compareUnit(leaf.component(), unit(field), place);
            }
        }
        return conversion == null ? leaf : conversion.on(leaf);
    }

    private @Nullable Conversion ofUnit(Leaf leaf, Field field, Header cards, Place place) {
        String stated =
                Conversions.unitOfColumn(field.name(), statedUnit(leaf, field, cards), leaf, () -> cards, place);
        Conversions.checkComment(cards, field.number(), stated, leaf, place);
        return Conversions.ofUnit(stated, leaf, place);
    }

    private String statedUnit(Leaf leaf, Field field, Header cards) {
        return hdu.isTable() && !leaf.component().unit().isEmpty()
                ? Conversions.statedUnit(cards, field.number(), leaf)
                : unit(field);
    }

    /** A parameter of random groups has no keyword for its unit. */
    private String unitKeyword(Field field) {
        return hdu.isTable()
                ? "TUNIT" + field.number()
                : field.number()
                                == layout.fields()
                                        .get(layout.fields().size() - 1)
                                        .number()
                        ? "BUNIT"
                        : "";
    }

    private String unit(Field field) {
        return unitKeyword(field).isEmpty()
                ? ""
                : hdu.keywords().text(unitKeyword(field)).strip();
    }

    /** Returns a leaf as it writes into its field, or throws if its values would mean something else there. */
    public Leaf forWriting(Leaf declared) {
        Bound column = bound.stream()
                .filter(one -> one.leaf().slot() == declared.slot())
                .findFirst()
                .orElseThrow();
        Conversion conversion = Conversion.of(column.leaf());
        Place place = hdu.place().at(column.field().title());
        String unit = CarriedColumns.unit(declared.component());
        String stated = statedUnit(declared, column.field(), hdu.source().seen());
        if (conversion == null && PhysicalUnit.conflict(stated, unit)) {
            throw place.error("its unit is " + stated + ", and the new rows of " + declared.label() + " are in " + unit
                    + ". Convert them, or declare convert = true.");
        }
        return column.leaf();
    }

    /** Claims the cards that the declaration will write again. */
    private static void claimDescription(Leaf leaf, int n, KeywordReader keywords) {
        for (Card card : ColumnDescription.cards(leaf, n)) {
            keywords.claimIf(card.keyword(), card.text());
        }
        if (leaf.component().dataRange()) {
            RangeCards.keywords(n).forEach(keywords::claim);
        }
    }

    private record ScalarReader(Field field, Decoder decoder) implements ColumnReader {
        @Override
        public void read(RowBlock block, Object column, boolean @Nullable [] undefined) {
            decoder.decode(
                    block.bytes, block.offset(field, 0), block.stride, block.rows, column, 0, undefined, block.scratch);
        }
    }
}
