package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a new table or of new random groups, from a declaration and the shapes in the first row. */
final class TablePlan {
    /** Three floats hold the 53 bits of a double. */
    private static final int FLOAT_ADDENDS = 3;

    /** Integer addends count in steps from 2^31 down through this many bits, which holds any double from 2^-12 up. */
    private static final int FIXED_POINT_BITS = 96;

    final RowFormat format;
    final List<LeafTarget> targets = new ArrayList<>();

    private final List<Field> fields = new ArrayList<>();
    private final @Nullable Object @Nullable [] firstRow;
    private final List<Leaf> leaves;
    private final Header cards;
    private final boolean groups;
    private final Place place;

    TablePlan(
            RecordSchema schema,
            List<Leaf> leaves,
            @Nullable Object @Nullable [] firstRow,
            Header cards,
            NewTimes times,
            Place place) {
        this.leaves = leaves;
        this.cards = cards;
        this.groups = schema.kind() == RecordSchema.Kind.RANDOM_GROUPS;
        this.firstRow = firstRow;
        this.place = place;
        if (groups) {
            planGroups();
        } else {
            for (Leaf declared : ColumnMap.inColumnOrder(leaves)) {
                Leaf leaf = times.bind(declared, fields.size() + 1, schema.format());
                StoredForm carried = StoredForm.in(leaf, schema.format() == TableFormat.ASCII);
                if (carried != null) {
                    if (leaf.shape().kind() == ValueType.Kind.INSTANT
                            && carried.field().element().isNumber()
                            && !times.isNumeric(fields.size() + 1)) {
                        throw place.at("column " + leaf.name())
                                .error(
                                        "it holds numbers, and the header has no time frame to turn an instant into one.");
                    }

                    add(leaf, carried.field().as(fields.size() + 1, leaf.name()), false);
                    continue;
                }
                Conversion conversion = Conversion.of(leaf);
                if (conversion != null && conversion.doublet()) {
                    add(
                            leaf,
                            Field.fixed(fields.size() + 1, leaf.name(), 0, 2, new int[] {2}, Element.plain('D')),
                            false);
                    continue;
                }
                Storage storage =
                        Storage.of(times.isNumeric(fields.size() + 1) ? leaf.asDoubles() : leaf, schema.format());
                add(
                        leaf,
                        field(leaf, storage, fields.size() + 1, leaf.name()),
                        storage.code() == 'A'
                                && storage.width() == 0
                                && !storage.inHeap()
                                && leaf.component().form().isEmpty());
            }
        }
        if (!groups && fields.size() > WideTable.LIMIT) {
            CardSource source = CardSource.of(cards);
            // Few readers know wide tables, so only a copy of one is one.

            boolean copy = Stream.concat(
                            Stream.ofNullable(source),
                            leaves.stream()
                                    .map(StoredForm::of)
                                    .filter(Objects::nonNull)
                                    .map(StoredForm::source))
                    .anyMatch(old -> old.count("TFIELDS") > WideTable.LIMIT);
            if (!copy || schema.format() == TableFormat.ASCII) {
                throw place.error(
                        "it would have " + fields.size() + " columns, and a table can have 999. Leave some out.");
            }
        }
        this.format = RowFormat.packed(fields, schema.format() == TableFormat.ASCII);
    }

    private void add(Leaf leaf, Field field, boolean measured) {
        StoredForm old = StoredForm.of(leaf);
        if (old != null
                && Axes.areSeveral(old.field().dims())
                && field.dims().length <= 1
                && leaf.component().dims().length == 0) {
            place.at(field.title())
                    .warn("its cells lose their shape "
                            + JavaArrays.show(old.field().dims())
                            + " in this form. Give it a fixed one with withDims.");
        }
        if (firstRow != null && Axes.areLostWhenEmpty(field.dims())) {
            String shape = JavaArrays.show(field.dims());
            if (groups) {
                place.notice(leaf.label() + " has no elements, and will read back without its shape " + shape + ".");
            } else {
                place.at(field.title())
                        .warn("its cells lose their shape " + shape
                                + ", since a column with no elements has no TDIMn.");
            }
        }
        boolean stated = field.element().isNumber()
                && (!groups || leaf.role() == Component.Role.PIXELS)
                && RangeCards.areIn(cards, groups ? 0 : field.number());
        boolean spanned = TimeSpan.holdsTimes(field) && TimeSpan.mayBeGivenBy(cards);
        targets.add(new LeafTarget(
                leaf,
                fields.size(),
                measured,
                old != null && leaf.shape().isPixelArray() && field.dims().length == 0
                        ? StatedAxes.carried(old, leaves, place)
                        : null,
                leaf.component().dataRange() || stated || spanned ? new ValueRange(field.element(), leaf) : null));
        fields.add(field);
    }

    private Field field(Leaf leaf, Storage storage, int number, String name) {
        Element element = Element.of(storage);
        BinaryForm form = storage.form();
        if (form == null) {
            return Field.fixed(number, name, 0, 1, new int[0], element);
        }
        if (form.inHeap()
                || form.substring() > 0
                || (element.isText() && !leaf.shape().isVector() && form.repeat() == 0)) {
            int strings = form.delimiter() != 0
                    ? form.delimiter()
                    : form.substring() > 0 ? Field.FIXED_STRINGS : Field.ONE_STRING;
            long count = strings == Field.FIXED_STRINGS ? form.count() / form.substring() : 1;
            int[] dims = storage.dims().length > 1 ? storage.dims() : new int[0];
            return new Field(
                    number,
                    name,
                    0,
                    form.width(),
                    form.descriptor(),
                    count,
                    dims,
                    0,
                    strings,
                    form.width() == 0 ? element.withWidth(0) : element,
                    List.of());
        }
        int[] dims = storage.dims().length == 0 && leaf.shape().isVector() ? measure(leaf, form) : storage.dims();
        return Field.fixed(number, name, 0, dims.length == 0 ? 1 : JavaArrays.product(dims), dims, element);
    }

    /** Returns the axes of an array that declares none: those of the first row, within the count of any form. */
    private int[] measure(Leaf leaf, BinaryForm form) {
        Object value;
        try {
            value = firstRow == null
                    ? null
                    : SingleRecords.unwrap(leaf, leaf.shape().withNearestDurations(), firstRow[leaf.slot()], 0);
        } catch (CellFault fault) {
            throw fault.at(place.at("row 0").at("column " + leaf.name()));
        }
        int[] dims = value == null ? oldDims(leaf) : Axes.of(value, leaf.shape().rank());
        if (dims.length == 0
                || (form.repeat() >= 0 && form.code() != 'A' && JavaArrays.product(dims) != form.repeat())) {
            return new int[] {(int) Math.max(0, form.repeat())};
        }
        return dims;
    }

    /** With no row to measure, an array has the axes of its namesake in the table that the cards came from. */
    private int[] oldDims(Leaf leaf) {
        CardSource source = firstRow == null
                        && (groups || leaf.component().fixed() || leaf.shape().isPixelArray())
                ? CardSource.of(cards)
                : null;
        Field old = source == null ? null : oldField(leaf, source);
        if (old == null || (old.dims().length == 0 && (old.inHeap() || old.isDelimited()))) {
            return new int[0];
        }
        int[] dims = FieldFinder.shapeOf(old);
        int[] fitted =
                leaf.shape().isPixelArray() ? dims : Axes.fit(dims, leaf.shape().rank());
        if (fitted != null) {
            return fitted;
        }
        return leaf.shape().rank() == 1
                ? new int[] {(int) Math.min(Integer.MAX_VALUE, JavaArrays.product(dims))}
                : new int[0];
    }

    /** Returns the field that held an array in a table or in random groups, or null. */
    private @Nullable Field oldField(Leaf leaf, CardSource source) {
        KeywordLookup keywords = new KeywordLookup(source.header(), place.muted());
        if (source.text("GROUPS").equals("T") && leaf.role() == Component.Role.PIXELS) {
            List<Field> all = TableLayout.ofGroups(keywords).fields();
            return all.get(all.size() - 1);
        }
        int old = source.isTable() ? new ColumnNames(StoredForm.names(source), false).find(leaf.names()) : -1;
        return old < 0 ? null : TableLayout.of(keywords).fields().get(old);
    }

    private void planGroups() {
        Leaf pixels = leaves.stream()
                .filter(leaf -> leaf.role() == Component.Role.PIXELS)
                .findFirst()
                .orElseThrow();
        Storage array = Storage.of(pixels, TableFormat.BINARY);
        int number = 1;
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.PARAMETER) {
                List<Field> addends = new ArrayList<>();
                for (Element element : addends(leaf, Element.plain(array.code()))) {
                    addends.add(Field.fixed(
                            number++,
                            parameterName(leaf),
                            (long) addends.size() * element.size(),
                            1,
                            new int[0],
                            element));
                }
                add(leaf, addends.get(0).withAddends(addends.subList(1, addends.size())), false);
            }
        }
        if (number > 1000) {
            throw place.error("the parameters take " + (number - 1)
                    + " places, and random groups have 999. Write them as a table.");
        }
        add(pixels, field(pixels, array, number, ""), false);
    }

    /** A parameter keeps the projection that ends its name in the groups that its cards came from, as in UU---NCP. */
    private String parameterName(Leaf leaf) {
        CardSource source = CardSource.of(cards);
        List<String> old = source == null || source.isTable() ? List.of() : StoredForm.names(source);
        int found = new ColumnNames(old, true).find(List.of(leaf.name()));
        return found >= 0 && old.get(found).matches(".*--[A-Z]{3}") ? old.get(found) : leaf.name();
    }

    /** Returns the places of a parameter, given the array's own element. */
    private static List<Element> addends(Leaf leaf, Element plain) {
        Component component = leaf.component();
        Element declared = plain.withScaling(component.scale(), BigDecimal.valueOf(component.zero()));
        if (!Storage.isSplit(leaf, plain.code())) {
            return List.of(declared);
        }
        List<Element> addends = new ArrayList<>();
        if (plain.code() == 'E') {
            addends.add(declared);
            addends.addAll(Collections.nCopies(FLOAT_ADDENDS - 1, plain));
        } else {
            int step = Math.min(8 * plain.size(), 32) - 1;
            for (int used = step; used < FIXED_POINT_BITS + step; used += step) {
                double scale = Math.scalb(1.0, 32 - used);
                double zero = (plain.code() == 'B' ? -128 * scale : 0) + (addends.isEmpty() ? component.zero() : 0);
                addends.add(plain.withScaling(scale, BigDecimal.valueOf(zero)));
            }
        }
        return addends;
    }
}
