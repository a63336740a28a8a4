package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMeaning;
import io.github.fitsmapper.internal.keyword.Reframing;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Compares the columns of rows, each of which knows the table that it was read from, with those of the table that they join. */
final class RowComparison {
    /** What is wrong with a column of a row, unless a program has set its value. */
    static final class Fault {
        /** The column's place among the table's, and among the row's. */
        final int index;

        final int position;
        final Place place;
        final String column;
        final String message;
        final boolean refused;
        boolean told;

        /** Whether only an undefined value has the fault. */
        boolean ofUndefined;

        Fault(int index, int position, Place place, String column, String message, boolean refused) {
            this.column = column;
            this.index = index;
            this.position = position;
            this.place = place;
            this.message = message;
            this.refused = refused;
        }

        void report() {
            if (refused) {
                throw new FitsException(column + ": " + message);
            } else if (!told) {
                told = true;
                place.at(column).warn(message);
            }
        }
    }

    private final RowColumns columns;
    private final List<Field> fields;
    private final Header header;
    private final @Nullable CardSource source;
    private final @Nullable CardSource home;
    private final Place place;

    /** What the header alone says of each column. */
    private final ColumnMeaning[] stated;

    /** What each column means in the table. What its header leaves open, the first row that says so decides. */
    private final ColumnMeaning[] meanings;

    /** Takes what {@link RowMeanings#watch} does. */
    RowComparison(
            RowColumns columns,
            List<Field> fields,
            Header header,
            @Nullable CardSource source,
            @Nullable CardSource home,
            Place place) {
        this.columns = columns;
        this.fields = fields;
        this.header = header;
        this.source = source;
        this.home = home;
        this.place = place;
        this.stated =
                ColumnMeaning.of(header, fields.stream().mapToInt(Field::number).toArray());
        this.meanings = stated.clone();
        noticeForeignTimes();
    }

    /** A column from another table gets all its values by TableRow.with, so no row can tell that they count from elsewhere. */
    private void noticeForeignTimes() {
        for (int i = 0; home != null && i < stated.length; i++) {
            StoredForm form = StoredForm.of(columns.components.get(i));
            TimeFrame now = stated[i].frame();
            TimeFrame was = form == null || now == null || form.belongsIn(home)
                    ? null
                    : ColumnMeaning.of(form.source(), form.field().number()).frame();
            if (was != null && now != null && was.hasReference() && !ColumnMeaning.agree(was, now)) {
                place.at("column " + columns.names.get(i))
                        .notice("in its own table its times counted in " + was + ", and here they count in " + now
                                + ". Convert those that you set.");
            }
        }
    }

    /** Takes whether the table has columns of instants too. */
    List<Fault> faults(RowColumns row, boolean hasInstants) {
        List<Fault> found = new ArrayList<>();
        Map<CardSource, Header> sources = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            int position = columns.placeIn(row, i);
            if (position < 0) {
                continue;
            }
            Component theirs = row.components.get(position);
            StoredForm stored = CarriedColumns.readFrom(theirs);
            int index = i;
            String at = "column " + columns.names.get(i);
            BiConsumer<String, Boolean> faults =
                    (message, refused) -> found.add(new Fault(index, position, place, at, message, refused));
            ColumnMeaning meaning = meaning(theirs, columns.components.get(i), row.made);
            // Instants move to a new frame, so beside them a changed frame is no correction of the old one.
            boolean corrected = stored != null
                    && isOwn(stored)
                    && meanings[i].isOnlyFrom(stored.source())
                    && !(hasInstants && meaning.frame() != null);
            meanings[i].compare(corrected ? meaning.unitAlone() : meaning, faults);
            meanings[i] = meanings[i].or(meaning);
            String reshaped = reshaped(theirs, columns.components.get(i), fields.get(i));
            if (reshaped != null) {
                faults.accept("the row's " + reshaped, true);
            }
            if (stored == null || row.made) {
                continue;
            }
            if (!isOwn(stored)) {
                boolean first = sources.isEmpty();
                Header old = sources.computeIfAbsent(stored.source(), CardSource::seen);
                if (hasInstants && first) {
                    ColumnMeaning.ofInstants(header)
                            .compare(ColumnMeaning.ofInstants(old), (message, refused) -> place.warn(message));
                }
                if (meaning.frame() == null
                        && Shape.of(theirs.type()).kind() != ValueType.Kind.INSTANT
                        && new Reframing(old, place).outdates(stored.field().number(), header)) {
                    faults.accept(
                            "some rows come from a table with another time frame, and this column was not converted.",
                            false);
                }
                String lost = lost(stored, meaning, i);
                if (!lost.isEmpty()) {
                    faults.accept(
                            "its values were read with " + lost
                                    + ", which this column lacks. Pass their header, or keep their column and change it with withForm.",
                            false);
                }
            }
            if (RowMeanings.isUnmarked(stored.field()) && !RowMeanings.isUnmarked(fields.get(i))) {
                Fault blank = new Fault(
                        index,
                        position,
                        place,
                        at,
                        "a blank field, which means 0 where there is no TNULLn, or one that spelt NaN, was written as undefined.",
                        false);
                blank.ofUndefined = true;
                found.add(blank);
            }
        }
        return found;
    }

    /** Returns whether a column is from the table that the program took the cards from, and so may have changed them for. */
    private boolean isOwn(StoredForm stored) {
        return source != null && source.isSame(stored.source());
    }

    /** Returns what the values of a row's column mean, as they go into a column of the table. */
    private static ColumnMeaning meaning(Component theirs, Component own, boolean made) {
        StoredForm stored = CarriedColumns.readFrom(theirs);
        ColumnMeaning meaning = stored == null
                ? ColumnMeaning.NONE
                : ColumnMeaning.of(stored.source(), stored.field().number());
        meaning = Shape.of(theirs.type()).isNumber() ? meaning : meaning.placeAlone();
        meaning = made ? meaning.unitAlone() : meaning;
        // A stored column that has been given another unit takes the values of its own table as they are.
        boolean relabelled = !own.unit().isEmpty()
                && theirs.unit().isEmpty()
                && meaning.unit().equals(CarriedColumns.unit(own.withUnit("")));
        boolean declared = !theirs.unit().isEmpty()
                && (StoredForm.of(theirs) != null || meaning.unit().isEmpty());
        return meaning.withUnit(relabelled ? "" : declared ? theirs.unit() : meaning.unit());
    }

    /** Returns what some values had in their table and lack in another column here, or "".  */
    private String lost(StoredForm stored, ColumnMeaning meaning, int column) {

        // What this column's own table had was taken out on purpose.
        StoredForm form = StoredForm.of(columns.components.get(column));
        StoredForm own = stored.isSameColumn(form) ? form : null;
        ColumnMeaning had = own == null
                ? ColumnMeaning.NONE
                : ColumnMeaning.of(
                        home != null && own.belongsIn(home) ? home : own.source(),
                        own.field().number());
        if (!meaning.unit().isEmpty()
                && had.unit().isEmpty()
                && stated[column].unit().isEmpty()) {
            return "the unit " + meaning.unit();
        } else if (!meaning.coordinates().isEmpty()
                && had.coordinates().isEmpty()
                && stated[column].coordinates().isEmpty()) {
            return "coordinates";
        } else if (meaning.hasReference() && !stated[column].hasReference() && (home == null || !had.hasReference())) {
            return "a reference time";
        }
        int[] dims = stored.field().dims();
        return Axes.areSeveral(dims)
                        && fields.get(column).dims().length < 2
                        && !(own != null && own.field().dims().length > 1 && (home == null || source != null))
                ? "the shape " + JavaArrays.show(dims)
                : "";
    }

    /** A stored column may be given other dims on purpose. */
    private static @Nullable String reshaped(Component theirs, Component own, Field cells) {
        StoredForm stored = CarriedColumns.readFrom(theirs);
        int[] dims = theirs.dims().length > 0 || stored == null
                ? theirs.dims()
                : stored.field().dims();
        StoredForm old = StoredForm.of(own);
        boolean meant = old != null
                && own.dims().length > 0
                && Axes.same(dims, old.field().dims());
        return meant ? null : CarriedColumns.reshaped(cells.title(), dims, cells.dims());
    }
}
