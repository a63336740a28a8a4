package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The shape that {@link RowAxes} will read for a cell that is being written. */
public final class StatedAxes {
    private interface Axis {
        @Nullable
        Object length(Object[] batch, int index, long row);
    }

    private final List<Axis> axes;

    private StatedAxes(List<Axis> axes) {
        this.axes = axes;
    }

    /** Returns the axes of a carried column among the leaves of a new table, or null if they give it none. */
    static @Nullable StatedAxes carried(StoredForm form, List<Leaf> leaves, Place place) {
        return of(form.field(), new KeywordLookup(form.source().header(), place.muted()), name -> {
            List<Leaf> columns = leaves.stream().filter(Leaf::isField).toList();
            int found = new ColumnNames(columns.stream().map(Leaf::name).toList(), false).find(List.of(name));
            return found < 0 ? null : given(columns.get(found));
        });
    }

    /** Returns the axes of a column that is edited, or null. A column that the record lacks keeps its stored values. */
    public static @Nullable StatedAxes edited(Field array, Binding binding, Header header) {
        StoredHdu hdu = binding.hdu;
        return of(array, new KeywordLookup(header, hdu.place().muted()), name -> {
            Field field = RowAxes.column(name, new FieldFinder(hdu));
            if (field == null) {
                return null;
            }
            for (Binding.Bound column : binding.bound) {
                if (column.field().number() == field.number()) {
                    return given(column.leaf());
                }
            }
            LongFunction<@Nullable Object> stored = StoredValues.byRow(hdu, field);
            return (batch, index, row) -> row < binding.rows() ? stored.apply(row) : null;
        });
    }

    private static Axis given(Leaf leaf) {
        return (batch, index, row) -> JavaArrays.get(batch[leaf.slot()], index);
    }

    private static @Nullable StatedAxes of(
            Field array, KeywordLookup keywords, Function<String, @Nullable Axis> columns) {
        List<Axis> axes = new ArrayList<>();
        for (String name : RowAxes.names(array, keywords)) {
            Axis column = columns.apply(name);
            if (column != null) {
                axes.add(column);
            } else if (keywords.header().contains(name)) {
                long length = keywords.integer(name, 0);
                axes.add((batch, index, row) -> length);
            } else {
                return null;
            }
        }
        return axes.isEmpty() ? null : new StatedAxes(axes);
    }

    /** Returns the axes of a row, whose values stand unwrapped at an index of a batch. One that is undefined is 0. */
    int[] at(Object[] batch, int index, long row) {
        return axes.stream()
                .mapToInt(axis -> axis.length(batch, index, row) instanceof Number length ? length.intValue() : 0)
                .toArray();
    }
}
