package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.KeywordUnits;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Adapts a row codec so that it writes some rows with the columns of the table that they were read from. */
public final class KeptColumns<T> {
    private final TableCodec<T> codec;
    private final List<T> rows;
    private final CardSource source;
    private final Output output;
    private final Place place;
    private final List<Leaf> leaves;
    /** How each leaf is written, by slot. */
    private final Component[] components;

    private KeptColumns(TableCodec<T> codec, List<T> rows, CardSource source, Output output) {
        this.codec = codec;
        this.rows = rows;
        this.source = source;
        this.output = output;
        this.place = output.place().muted();
        this.leaves = Leaf.of(codec.schema());
        this.components = leaves.stream().map(KeptColumns::flattened).toArray(Component[]::new);
    }

    /** Returns the codec for these rows, with each column under the name and in the place that it had in a table. */
    public static <T> TableCodec<T> of(TableCodec<T> codec, List<T> rows, CardSource source, Output output) {
        if (rows.stream().anyMatch(Objects::isNull)) {
            return codec;
        }
        TableCodec<T> kept = new KeptColumns<>(codec, rows, source, output).adapt();
        source.noteCarried(kept.schema(), source.carriedBy(codec.schema()));
        return kept;
    }

    private static Component flattened(Leaf leaf) {
        Component component = leaf.component();
        Component own = leaf.role() == Component.Role.KEYWORD && component.role() == Component.Role.DEFAULT
                ? convertingKeyword(component)
                : component;
        return leaf.named(own);
    }

    /** A keyword keeps the slot that the record's glue fills, and takes no room in a row. */
    private static Component noField(Component component) {
        return Component.of(Component.Role.KEYWORD, component.javaName(), component.type())
                .withUnsigned(component.unsigned());
    }

    /** As {@link #noField}, with the unit that the component's values are in, and its leave to convert them. */
    private static Component convertingKeyword(Component component) {
        return noField(component).withUnit(component.unit()).withConvert(component.convert());
    }

    private TableCodec<T> adapt() {
        List<Field> fields =
                TableLayout.of(new KeywordLookup(source.header(), place)).fields();
        ColumnNames names = new ColumnNames(fields.stream().map(Field::name).toList(), false);
        if (leaves.stream().anyMatch(leaf -> meetsAnotherColumn(leaf, fields, names))) {
            return codec;
        }
        TreeMap<Integer, Leaf> found = new TreeMap<>();
        List<Leaf> absent = new ArrayList<>();
        for (Leaf leaf : leaves) {
            int index = leaf.component().index();
            int at = index > 0 && index <= fields.size() ? index - 1 : names.find(leaf.names());
            if (leaf.isField() && (at < 0 || found.putIfAbsent(at, leaf) != null)) {
                absent.add(leaf);
                components[leaf.slot()] = components[leaf.slot()].withIndex(0);
            }
        }
        boolean carries = leaves.stream().anyMatch(leaf -> leaf.role() == Component.Role.OTHER_COLUMNS);
        // With columns left out, the old order would put another column at a declared index.
        boolean indexed = leaves.stream().anyMatch(leaf -> leaf.component().index() > 0);
        Map<Integer, Component> stored = new TreeMap<>();
        found.forEach((at, leaf) -> {
            Field field = fields.get(at);
            Component placed = named(components[leaf.slot()], field)
                    .withIndex(
                            indexed && !carries && found.size() < fields.size()
                                    ? leaf.component().index()
                                    : 1 + (carries ? at : found.headMap(at).size()));
            components[leaf.slot()] = placed;
            if (mayKeepForm(leaf, field)) {
                // Without its declared scaling, no value is rounded to fit the old form.
                stored.put(
                        leaf.slot(),
                        Origins.with(
                                placed.withDisplay(display(placed, field))
                                        .withForm("")
                                        .withDims()
                                        .withScale(1)
                                        .withZero(0)
                                        .withNullValue(showsMarker(leaf) ? placed.nullValue() : new long[0]),
                                new StoredForm(field, source)));
            }
        });
        stored.keySet().removeAll(blanked(found, fields));
        stored.keySet().removeAll(misshapen());
        keepForms(List.copyOf(stored.entrySet()));
        leaveOut(absent);
        return redeclared(components, sortKeys());
    }

    /** Returns whether a declared index leads to a column of another name that the component has never read. */
    private boolean meetsAnotherColumn(Leaf leaf, List<Field> fields, ColumnNames names) {
        int index = leaf.component().index();
        return leaf.isField()
                && index > 0
                && index <= fields.size()
                && !fields.get(index - 1).name().isBlank()
                && names.find(leaf.names()) != index - 1
                && source.columnReadBy(leaf.name(), index) != index;
    }

    /** Returns the declared order under the names that its columns have in the table. */
    private String[] sortKeys() {
        List<Leaf> fields = leaves.stream().filter(Leaf::isField).toList();
        List<String> terms = new ArrayList<>();
        for (String term : SortKey.terms(codec.schema().sortedBy())) {
            SortKey key = Objects.requireNonNull(SortKey.parse(term));
            String name = components[
                    Objects.requireNonNull(Rules.sortColumn(key, fields)).slot()].name();
            if (!key.canSpell(name)) {
                output.place()
                        .notice("TSORTKEY cannot name the column " + name + ", so the order of " + codec.schema()
                                + " was neither checked nor stated.");
                return new String[0];
            }
            terms.add(key.spelt(name));
        }
        return terms.toArray(String[]::new);
    }

    private Component named(Component column, Field field) {
        String comment = source.header()
                .card("TTYPE" + field.number())
                .map(Card::comment)
                .orElse("");
        String unit = source.text("TUNIT" + field.number());
        Component spelt = !column.unit().isEmpty() && !unit.isEmpty() && PhysicalUnit.same(unit, column.unit())
                ? column.withUnit(unit)
                : column;
        return field.name().isBlank() ? spelt : spelt.withName(field.name()).withComment(comment);
    }

    /** Returns the declared display, or the old one if only that suits the old form. */
    private String display(Component column, Field field) {
        Element element = field.element();
        char code = element.ascii() != null ? element.ascii().code() : element.code();
        return column.display().isEmpty() || DisplayForm.suits(column.display(), code)
                ? column.display()
                : source.text("TDISP" + field.number());
    }

    /** Returns whether a component holds its nullValue where a value is undefined, for want of null and NaN. */
    private static boolean showsMarker(Leaf leaf) {
        return leaf.component().nullValue().length > 0
                && leaf.shape().isInteger()
                && !leaf.shape().elementNullable();
    }

    /** Returns whether an old form is worth a trial. */
    private boolean mayKeepForm(Leaf leaf, Field field) {
        Component declared = leaf.component();
        Element element = field.element();
        if ((codec.schema().format() == TableFormat.ASCII) != (element.ascii() != null)
                || declared.dataRange()
                || (showsMarker(leaf)
                        && element.storesInteger()
                        && element.marker().isEmpty()
                        && element.nullText() == null)
                || declared.convert()
                || leaf.shape().isDate()
                || FieldFinder.mismatch(field, leaf) != null) {
            return false;
        }
        Storage storage = Storage.of(leaf, codec.schema().format());
        boolean asDeclared = !leaf.shape().isVector()
                && !element.isText()
                && Element.of(storage).storesAs(element);
        return !asDeclared || element.ascii() != null;
    }

    /** Returns the slots of ASCII numbers that are undefined in some row and have no marker. A blank field would mean 0. */
    private Set<Integer> blanked(Map<Integer, Leaf> found, List<Field> fields) {
        List<Leaf> unmarked = new ArrayList<>();
        found.forEach((at, leaf) -> {
            Element element = fields.get(at).element();
            if (element.ascii() != null && !element.isText() && !element.holdsNullText()) {
                unmarked.add(leaf);
            }
        });
        Set<Integer> slots = new HashSet<>();
        for (Iterator<T> rest = rows.iterator(); rest.hasNext() && slots.size() < unmarked.size(); ) {
            @Nullable Object[] row = SingleRecords.split(codec, leaves, rest.next(), place);
            for (Leaf leaf : unmarked) {
                Object value = leaf.shape().withNearestDurations().unwrap(row[leaf.slot()]);
                if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
                    slots.add(leaf.slot());
                }
            }
        }
        return slots;
    }

    /** Returns the slots of arrays that lack their declared dims in some row, which only the declared form refuses. */
    private Set<Integer> misshapen() {
        List<Leaf> shaped = leaves.stream()
                .filter(leaf -> leaf.isField()
                        && leaf.shape().isVector()
                        && !leaf.shape().isBitSet()
                        && leaf.component().dims().length > 0)
                .toList();
        Set<Integer> slots = new HashSet<>();
        for (Iterator<T> rest = rows.iterator(); rest.hasNext() && slots.size() < shaped.size(); ) {
            @Nullable Object[] row = SingleRecords.split(codec, leaves, rest.next(), place);
            for (Leaf leaf : shaped) {
                try {
                    Object value = SingleRecords.unwrap(leaf, leaf.shape().withNearestDurations(), row[leaf.slot()], 0);
                    if (value != null && !hasDims(value, leaf)) {
                        slots.add(leaf.slot());
                    }
                } catch (CellFault reportedWhenTheRowIsWritten) {
                    slots.add(leaf.slot());
                }
            }
        }
        return slots;
    }

    private static boolean hasDims(Object array, Leaf leaf) {
        int[] dims = leaf.component().dims();
        int[] given = Axes.of(array, leaf.shape().rank());
        if (leaf.shape().isPixelArray()) {
            return Axes.same(given, dims);
        }
        return leaf.shape().rank() == 1 ? given[0] == JavaArrays.product(dims) : Arrays.equals(given, dims);
    }

    /** Gives their old forms to the columns whose values all fit them. Halving finds the few that do not. */
    private void keepForms(List<Map.Entry<Integer, Component>> columns) {
        if (!columns.isEmpty() && fit(columns)) {
            columns.forEach(column -> components[column.getKey()] = column.getValue());
        } else if (columns.size() > 1) {
            keepForms(columns.subList(0, columns.size() / 2));
            keepForms(columns.subList(columns.size() / 2, columns.size()));
        }
    }

    private boolean fit(List<Map.Entry<Integer, Component>> columns) {
        Component[] only = Arrays.stream(components)
                .map(column -> RowAxes.isAxis(column.name()) ? column : noField(column))
                .toArray(Component[]::new);
        columns.forEach(column -> only[column.getKey()] = column.getValue());
        TableCodec<T> trial = redeclared(only);
        NewTimes asText = new NewTimes(Header.EMPTY, ColumnMap.NONE, place);
        TablePlan plan = new TablePlan(trial.schema(), Leaf.of(trial.schema()), null, Header.EMPTY, asText, place);
        try (HeapWriter heap = new HeapWriter(output.sink().spoolFolder(), 0)) {
            RowEncoder<T> encoder = new RowEncoder<>(
                    trial,
                    plan.format,
                    plan.targets,
                    Map.of(),
                    null,
                    heap,
                    (bytes, count, format) -> {},
                    0,
                    output.options().utf8(),
                    place);
            encoder.addAll(rows.iterator());
            encoder.flush();
            return true;
        } catch (FitsException unfit) {
            return false;
        }
    }

    /** A column that the table lacked stays out while no row has a value, or while all have that of the keyword that stood for it. */
    private void leaveOut(List<Leaf> absent) {
        List<Leaf> unneeded = new ArrayList<>(absent);
        @Nullable Object[] first = null;
        for (Iterator<T> rest = rows.iterator(); rest.hasNext() && !unneeded.isEmpty(); ) {
            @Nullable Object[] row = SingleRecords.split(codec, leaves, rest.next(), place);
            @Nullable Object[] wanted = first == null ? row : first;
            first = wanted;
            unneeded.removeIf(leaf -> !Objects.equals(row[leaf.slot()], wanted[leaf.slot()])
                    || (leaf.shape().withNearestDurations().unwrap(row[leaf.slot()]) == null
                            ? !leaf.shape().nullable()
                                    || !leaf.component().defaultValue().isEmpty()
                                    || hasStandIn(leaf)
                            : keyword(leaf).isEmpty() || !fitsCard(leaf, row[leaf.slot()])));
        }
        List<String> keys = SortKey.terms(codec.schema().sortedBy());
        unneeded.removeIf(leaf -> keys.stream()
                .anyMatch(
                        term -> Rules.sortColumn(Objects.requireNonNull(SortKey.parse(term)), List.of(leaf)) != null));
        for (Leaf leaf : unneeded) {
            if (leaf.shape().nullable() || keyword(leaf).isPresent()) {
                components[leaf.slot()] = keyword(leaf)
                        .map(card -> inPlaceOf(card, leaf))
                        .orElseGet(() -> noField(leaf.component()).withName(leaf.name()));
            }
        }
    }

    /** Returns whether another card would stand for a column once the one that was read is gone. */
    private boolean hasStandIn(Leaf leaf) {
        return leaf.names().stream().anyMatch(source.inherited()::contains)
                || leaf.names().stream().filter(source.header()::contains).count() > 1;
    }

    private static boolean fitsCard(Leaf leaf, @Nullable Object value) {
        return !(leaf.shape().withNearestDurations().unwrap(value) instanceof Number number)
                || Double.isFinite(number.doubleValue());
    }

    /** Returns the keyword that writes a column's one value as the card that stood for it. What was converted is converted back. */
    private Component inPlaceOf(Card card, Leaf leaf) {
        Component declared = leaf.component();
        Component plain = noField(declared).withName(card.keyword()).withComment(card.comment());
        if (leaf.shape().isDate()) {
            return plain.withConvert(declared.convert());
        }
        String own = KeywordUnits.of(card);
        boolean unitMatters =
                StandardUnit.of(card.keyword()) != null || (!own.isEmpty() && !PhysicalUnit.same(own, declared.unit()));
        return declared.convert() && unitMatters
                ? convertingKeyword(declared).withName(card.keyword()).withComment(KeywordUnits.comment(card))
                : plain;
    }

    private Optional<Card> keyword(Leaf leaf) {
        return leaf.names().stream()
                .filter(name ->
                        !leaf.shape().isVector() && !name.equals("DATE") && !Keywords.isOwned(Keywords.key(name)))
                .flatMap(name -> source.header().card(name).stream())
                .findFirst();
    }

    private TableCodec<T> redeclared(Component[] all, String... sortedBy) {
        TableCodec<T> glue = codec;
        return new TableCodec<>(glue.schema().withComponents(all).withSortedBy(sortedBy)) {
            @Override
            public T read(Batch batch, int row) {
                return glue.read(batch, row);
            }

            @Override
            public void write(T value, Batch batch, int row) {
                glue.write(value, batch, row);
            }
        };
    }
}
