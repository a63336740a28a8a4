package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.Scalars;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.internal.syntax.Tdim;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds the columns, parameters or pixels of one HDU against those that a record declares. */
final class DataLayout {
    private static final int UUID_LENGTH = 36;

    private final Hdu hdu;
    private final RecordSchema schema;
    private final boolean takesAnyColumn;
    private final TimeLayout times;
    private final Differences differences;

    /** Whether components of the record may give cards that describe its data, beyond what its annotations declare. */
    private final Predicate<String> isFree;

    DataLayout(Hdu hdu, Header inherited, DeclaredHdu part, Differences differences) {
        this.times = new TimeLayout(inherited.with(hdu.header()), part);
        this.hdu = hdu;
        this.schema = Objects.requireNonNull(part.record());
        this.takesAnyColumn = part.takesAnyColumn();
        this.differences = differences;
        this.isFree = keyword -> part.takesAnyKeyword()
                || part.keywords().stream()
                        .anyMatch(leaf -> leaf.name().equals(keyword)
                                || (leaf.shape().isList()
                                        && leaf.stem(leaf.name()).equals(Keywords.stem(keyword))));
    }

    void check() {
        if (RunTimeValues.isAnyImage(schema)) {
            return;
        }
        List<Leaf> fields = DeclaredHdu.fields(schema);
        boolean table = hdu.type() == HduType.BINARY_TABLE || hdu.type() == HduType.ASCII_TABLE;
        List<ColumnInfo> left = new ArrayList<>(hdu.columns());
        if (!table) {
            ColumnInfo array = left.isEmpty() ? null : left.remove(left.size() - 1);
            fields.stream().filter(leaf -> leaf.role() == Component.Role.PIXELS).forEach(leaf -> pixels(leaf, array));
            fields.removeIf(leaf -> leaf.role() == Component.Role.PIXELS);
        }
        Map<Leaf, ColumnInfo> found = find(fields, left);
        left.removeIf(column -> takesAnyColumn);
        left.forEach(column -> differences.add(
                Differences.place(hdu) + ", " + noun() + " "
                        + (column.name().isEmpty() ? column.number() : column.name()),
                schema + " does not declare it"));
        found.forEach(table ? (leaf, column) -> column(leaf, column, false) : this::parameter);
        sequence(found);
        if (table) {
            order(found);
        }
    }

    /**
     * Checks the columns that a group's table has for some of its members, beside its own and those of others.
     *
     * @param alone whether no other record has columns there, and so a say in their order
     */
    void userColumns(boolean alone) {
        Map<Leaf, ColumnInfo> found = find(DeclaredHdu.fields(schema), new ArrayList<>(hdu.columns()));
        found.forEach((leaf, column) -> column(leaf, column, true));
        if (alone) {
            sequence(found);
        }
    }

    private void sequence(Map<Leaf, ColumnInfo> found) {
        List<ColumnInfo> expected = List.copyOf(found.values());
        List<ColumnInfo> inFile = expected.stream()
                .sorted(Comparator.comparingInt(ColumnInfo::number))
                .toList();
        if (!expected.equals(inFile)) {
            differences.add(
                    Differences.place(hdu) + ", " + schema,
                    "expected the " + noun() + "s in the order " + names(expected) + ", found " + names(inFile));
        }
    }

    private static String names(List<ColumnInfo> columns) {
        return columns.stream().map(ColumnInfo::name).collect(Collectors.joining(", "));
    }

    /** Takes each field's column from a list. One under an alias or in another case is reported, and checked all the same. */
    private Map<Leaf, ColumnInfo> find(List<Leaf> fields, List<ColumnInfo> left) {
        Map<Leaf, ColumnInfo> exact = new HashMap<>();
        for (Leaf leaf : fields) {
            left.stream()
                    .filter(column -> column.name().equals(leaf.name().stripTrailing()))
                    .findFirst()
                    .ifPresent(column -> {
                        exact.put(leaf, column);
                        left.remove(column);
                    });
        }
        Map<Leaf, ColumnInfo> found = new LinkedHashMap<>();
        for (Leaf leaf : fields) {
            ColumnInfo column = exact.containsKey(leaf)
                    ? exact.get(leaf)
                    : left.stream()
                            .filter(other -> leaf.names().stream().anyMatch(other.name()::equalsIgnoreCase))
                            .findFirst()
                            .orElse(null);
            if (column == null) {
                differences.add(place(leaf), "it is missing");
                continue;
            }
            if (left.remove(column)) {
                differ(leaf, "the name " + leaf.name(), column.name());
            }
            found.put(leaf, column);
        }
        return found;
    }

    /** The writer measures a column of UUIDs, so its width is known once any row must have one, or it has room for one. */
    private Leaf withUuidWidth(Leaf leaf, ColumnInfo column) {
        AsciiForm ascii = AsciiForm.parse(column.form());
        BinaryForm binary = BinaryForm.parse(column.form());
        long width = ascii != null ? ascii.width() : binary == null ? 0 : binary.repeat();
        Component component = leaf.component();
        boolean known = Elements.converter(component.type()) instanceof Scalars.Uuids
                && !leaf.shape().isVector()
                && component.form().isEmpty()
                && (width > UUID_LENGTH || (!leaf.shape().nullable() && hdu.rowCount() > 0));
        return known
                ? leaf.with(
                        component.withForm(hdu.type() == HduType.ASCII_TABLE ? "A" + UUID_LENGTH : UUID_LENGTH + "A"))
                : leaf;
    }

    private void column(Leaf declared, ColumnInfo column, boolean shared) {
        Leaf leaf = withUuidWidth(Entries.withKnownWidth(times.stored(declared, column), schema.format()), column);
        Component component = leaf.component();
        Storage storage = StoredColumns.storage(leaf, schema.format());
        int n = column.number();
        if (!hasForm(storage, column.form())) {
            differ(leaf, "TFORM" + n + " " + Entries.form(leaf, storage), column.form());
        }
        axes(leaf, storage, column);
        number(leaf, "TSCAL" + n, storage.scale(), 1);
        zero(leaf, "TZERO" + n, storage.zero());
        // Columns that only some members have get a marker for the rows of the others.
        if (!shared) {
            marker(leaf, storage, "TNULL" + n);
        }
        text(leaf, "TUNIT" + n, component.unit());
        text(leaf, "TDISP" + n, component.display());
        // Text has no TZEROn to tell that its integers are unsigned, so the writer may give it a least value.
        if (!(storage.ascii() != null && component.unsigned() && Double.isNaN(component.min()))) {
            number(leaf, "TLMIN" + n, component.min(), Double.NaN);
        }
        number(leaf, "TLMAX" + n, component.max(), Double.NaN);
        range(leaf, column, "TDMIN" + n, "TDMAX" + n);
    }

    private static boolean hasForm(Storage storage, String text) {
        BinaryForm declared = storage.form();
        if (declared == null) {
            AsciiForm found = AsciiForm.parse(text);
            boolean measured = storage.code() == 'A' && storage.width() == 0;
            return found != null
                    && (measured ? found.code() == 'A' : found.toString().equals(String.valueOf(storage.ascii())));
        }
        BinaryForm found = BinaryForm.parse(text);
        return found != null
                && found.code() == declared.code()
                && found.inHeap() == declared.inHeap()
                // The size of the heap chooses between P and Q, unless the declaration asks for Q.
                && (declared.descriptor() != 'Q' || found.descriptor() == 'Q')
                && (declared.repeat() < 0 || found.count() == declared.count())
                && (declared.substring() == 0
                        || (found.substring() == declared.substring() && found.delimiter() == declared.delimiter()));
    }

    /** One axis is told by the repeat count, and needs no TDIMn. */
    private void axes(Leaf leaf, Storage storage, ColumnInfo column) {
        int n = column.number();
        Shape shape = leaf.shape();
        BinaryForm form = storage.form();
        if (form == null
                || form.substring() > 0
                || (storage.dims().length == 0 && shape.isVector() && !form.inHeap())) {
            return;
        }
        int[] found = Tdim.parse(hdu.header().card("TDIM" + n).map(Card::text).orElse(""));
        int[] axes = shape.isText() && found.length > 0 ? Arrays.copyOf(found, found.length - 1) : found;
        int[] dims = storage.dims();
        boolean flat = shape.isText()
                ? dims.length == 0 && JavaArrays.product(axes) == 1
                : dims.length <= 1 && axes.length <= 1;
        // A convention may give the axes by other keywords, as FITS-IDI does.
        boolean otherwise = found.length == 0 && dims.length > 1 && Arrays.equals(dims, column.dims());
        if (!flat && !otherwise && !Arrays.equals(dims, axes)) {
            differ(
                    leaf,
                    dims.length == 0 ? "no axes" : "the axes " + Tdim.format(dims),
                    found.length == 0 ? "no TDIM" + n : "TDIM" + n + " " + Tdim.format(found));
        }
    }

    private void parameter(Leaf leaf, ColumnInfo column) {
        // The writer scales the addends of a parameter that is finer than the pixels.
        if (Storage.isSplit(leaf, NumberForm.pixelCode(schema))) {
            long addends = hdu.header().cards().stream()
                    .filter(card -> card.keyword().matches("PTYPE\\d+")
                            && card.text().strip().equals(column.name()))
                    .count();
            if (addends == 1) {
                differ(leaf, "several addends", "one, which holds fewer digits");
            }
            return;
        }
        number(leaf, "PSCAL" + column.number(), leaf.component().scale(), 1);
        number(leaf, "PZERO" + column.number(), leaf.component().zero(), 0);
    }

    private void pixels(Leaf leaf, @Nullable ColumnInfo array) {
        Storage storage = StoredColumns.storage(leaf, schema.format());
        number(leaf, "BITPIX", BinaryForm.bitpix(storage.code()), 0);
        if (!leaf.shape().isPixelArray()) {
            // Random groups spend NAXIS1 on their mark.
            number(leaf, "NAXIS", leaf.shape().rank() + (hdu.type() == HduType.RANDOM_GROUPS ? 1 : 0), 0);
        }
        number(leaf, "BSCALE", storage.scale(), 1);
        zero(leaf, "BZERO", storage.zero());
        marker(leaf, storage, "BLANK");
        if (!leaf.component().unit().isEmpty()) {
            text(leaf, "BUNIT", leaf.component().unit());
        }
        if (array != null) {
            range(leaf, array, "DATAMIN", "DATAMAX");
        }
    }

    private void marker(Leaf leaf, Storage storage, String keyword) {
        String found = hdu.header()
                .card(keyword)
                .map(card -> card.kind() == Card.Kind.INTEGER
                        ? String.valueOf(card.value())
                        : card.text().strip())
                .orElse(null);
        String expected = storage.marker().isPresent()
                ? Long.toString(storage.marker().getAsLong())
                : storage.nullText().isEmpty() ? null : storage.nullText().strip();
        // The writer chooses the text that a declaration leaves open, so that no value starts with it.
        boolean chosen = storage.ascii() != null
                && !StoredColumns.keepsItsForm(leaf, schema.format())
                && leaf.component().nullText().isEmpty()
                && leaf.component().nullValue().length == 0;
        if (chosen ? (expected == null) != (found == null) : !Objects.equals(expected, found)) {
            differ(leaf, expected == null ? "no " + keyword : keyword + " " + expected, found == null ? "none" : found);
        }
    }

    private void text(Leaf leaf, String keyword, String expected) {
        String found =
                hdu.header().card(keyword).map(card -> card.text().strip()).orElse("");
        if (!found.equals(expected.strip()) && !(expected.isEmpty() && isFree.test(keyword))) {
            differ(
                    leaf,
                    expected.isEmpty() ? "no " + keyword : keyword + " " + Differences.show(expected),
                    found.isEmpty() ? "none" : Differences.show(found));
        }
    }

    /** Takes the value that an absent card stands for, which is NaN where a card need not be declared. */
    private void number(Leaf leaf, String keyword, double expected, double absent) {
        Card card = hdu.header().card(keyword).orElse(null);
        double found = card == null
                ? absent
                : card.decimal().map(BigDecimal::doubleValue).orElse(Double.NaN);
        if (Double.isNaN(expected) ? card != null && !isFree.test(keyword) : found != expected) {
            differ(
                    leaf,
                    Double.compare(expected, absent) == 0 ? "no " + keyword : keyword + " " + Entries.number(expected),
                    card == null ? "none" : card.text());
        }
    }

    /** A double cannot tell the zero of 64 unsigned bits from the integers next to it. */
    private void zero(Leaf leaf, String keyword, BigDecimal expected) {
        Card card = hdu.header().card(keyword).orElse(null);
        if (card == null || card.kind() != Card.Kind.INTEGER || expected.signum() == 0) {
            number(leaf, keyword, expected.doubleValue(), 0);
        } else if (card.decimal().orElseThrow().compareTo(expected) != 0) {
            differ(leaf, keyword + " " + expected.stripTrailingZeros().toPlainString(), card.text());
        }
    }

    private void range(Leaf leaf, ColumnInfo column, String least, String greatest) {
        if (leaf.component().dataRange()) {
            Extremes extremes = new Extremes(hdu, column);
            extreme(leaf, least, extremes.least());
            extreme(leaf, greatest, extremes.greatest());
            return;
        }
        for (String keyword : List.of(least, greatest)) {
            if (hdu.header().contains(keyword) && !isFree.test(keyword)) {
                differ(leaf, "no " + keyword, "one");
            }
        }
    }

    /** Data with no finite value have no range. */
    private void extreme(Leaf leaf, String keyword, @Nullable Number value) {
        Card card = hdu.header().card(keyword).orElse(null);
        if (card == null) {
            if (value != null) {
                differ(leaf, keyword, "none");
            }
        } else if (value == null) {
            differ(leaf, "no " + keyword + " for data with no defined value", FileComparison.show(card));
        } else if (!Extremes.isStated(value, card)) {
            differ(leaf, keyword + " " + value + " as in the data", FileComparison.show(card));
        }
    }

    private void order(Map<Leaf, ColumnInfo> found) {
        String declared = String.join(",", SortKey.terms(schema.sortedBy()));
        String card = hdu.header().card("TSORTKEY").map(Card::text).orElse("");
        String where = Differences.place(hdu) + ", " + schema;
        if (!card.replace(" ", "").equalsIgnoreCase(declared.replace(" ", ""))
                && !(declared.isEmpty() && isFree.test("TSORTKEY"))) {
            differences.add(
                    where,
                    "expected " + (declared.isEmpty() ? "no TSORTKEY" : "TSORTKEY " + Differences.show(declared))
                            + ", found " + (card.isEmpty() ? "none" : Differences.show(card)));
        }
        UnaryOperator<Leaf> stored = leaf -> sortedAs(leaf, found.get(leaf));
        RowOrder order = new RowOrder(schema, stored);
        if (declared.isEmpty() || !found.keySet().containsAll(order.columns())) {
            return;
        }
        RowStepper rows = new RowStepper(hdu.cursor(
                order.columns().stream()
                        .map(leaf -> stored.apply(leaf)
                                .component()
                                .withIndex(
                                        Objects.requireNonNull(found.get(leaf)).number()))
                        .toList(),
                0,
                hdu.rowCount()));
        List<List<@Nullable Object>> before = null;
        for (long row = 0; rows.next(); row++) {
            List<List<@Nullable Object>> key =
                    order.key(leaf -> rows.get(order.columns().indexOf(leaf)));
            if (before != null && order.compare(before, key) > 0) {
                differences.add(
                        Differences.place(hdu) + ", row " + row + ", "
                                + order.columns().stream().map(Leaf::label).collect(Collectors.joining(", ")),
                        "expected rows sorted by " + declared + ", found " + key + " after " + before);
                return;
            }
            before = key;
        }
    }

    /** Returns the leaf that reads a column's values in their order, and merges none of them. */
    private Leaf sortedAs(Leaf leaf, @Nullable ColumnInfo column) {
        if (column != null
                && leaf.shape().isNumber()
                && column.scale() > 0
                && StoredIntegers.areHiddenIn(hdu, column)) {
            return leaf.with(StoredIntegers.of(column));
        }
        Leaf counted = LongDurations.counted(leaf, StoredColumns.storage(leaf, schema.format()));
        return counted.with(counted.component().withType(storedType(counted.shape())));
    }

    private static ValueType storedType(Shape shape) {
        return shape.nullable() ? shape.body().nullable() : shape.body();
    }

    private String noun() {
        return hdu.type() == HduType.RANDOM_GROUPS ? "parameter" : "column";
    }

    private String place(Leaf leaf) {
        boolean pixels = leaf.role() == Component.Role.PIXELS && schema.kind() != RecordSchema.Kind.TABLE;
        return Differences.place(hdu) + (pixels ? "" : ", " + noun() + " " + leaf.name()) + ", " + leaf.label();
    }

    private void differ(Leaf leaf, String expected, String found) {
        differences.add(place(leaf), "expected " + expected + ", found " + found);
    }
}
