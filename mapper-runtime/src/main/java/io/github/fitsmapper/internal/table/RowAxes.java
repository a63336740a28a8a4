package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Decoder;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The shape of a Green Bank array when some MAXISm is a column, and so may differ from row to row. */
final class RowAxes {
    /** For each axis in Java order, its column, or null where a keyword gives it. */
    private final @Nullable Field[] fields;

    private final @Nullable Decoder[] decoders;
    private final int[] constants;

    private RowAxes(int rank) {
        fields = new Field[rank];
        decoders = new Decoder[rank];
        constants = new int[rank];
    }

    /** Returns the axes of a field, or null if the convention gives it none by columns. */
    static @Nullable RowAxes of(Field array, KeywordLookup keywords, FieldFinder finder) {
        List<String> names = names(array, keywords);
        if (names.isEmpty()) {
            return null;
        }
        RowAxes axes = new RowAxes(names.size());
        for (int axis = 0; axis < names.size(); axis++) {
            String name = names.get(axis);
            Field field = column(name, finder);
            if (field != null) {
                axes.fields[axis] = field;
                axes.decoders[axis] = Decoders.of(field.element(), List.of(), leaf(name), keywords.place());
            } else if (keywords.header().contains(name)) {
                axes.constants[axis] = (int) keywords.required(name, 0, Integer.MAX_VALUE);
            } else {
                return null;
            }
        }
        return axes.fields().isEmpty() ? null : axes;
    }

    /** Returns the MAXISm of a field in Java order. It has none unless it is marked, and has no axes for all rows. */
    static List<String> names(Field array, KeywordLookup keywords) {
        long rank = array.dims().length == 0 && keywords.isTrue("TMATX" + array.number())
                ? keywords.integer("MAXIS", 0)
                : 0;
        return rank > 999
                ? List.of()
                : LongStream.range(0, rank)
                        .mapToObj(axis -> "MAXIS" + (rank - axis))
                        .toList();
    }

    /** Returns the column that gives an axis, or null. */
    static @Nullable Field column(String name, FieldFinder finder) {
        Field field = finder.find(leaf(name));
        return field != null && field.isSingle() && field.element().isNumber() ? field : null;
    }

    private static Leaf leaf(String name) {
        return Leaf.of(RecordSchema.of(RecordSchema.Kind.TABLE, "the axis")
                        .withComponents(Component.of(name, ValueType.INT).withName(name)))
                .get(0);
    }

    /** Returns whether a column of this name may give an axis. */
    static boolean isAxis(String name) {
        return name.matches("(?i)MAXIS\\d+");
    }

    List<Field> fields() {
        return Arrays.stream(fields).filter(Objects::nonNull).toList();
    }

    int[] read(RowBlock block, int row) {
        int[] dims = constants.clone();
        for (int axis = 0; axis < dims.length; axis++) {
            Field field = fields[axis];
            if (field != null) {
                Objects.requireNonNull(decoders[axis])
                        .decode(block.bytes, block.offset(field, row), 0, 1, dims, axis, null, block.scratch);
                if (dims[axis] < 0) {
                    throw new CellFault(0, field.name() + " is " + dims[axis] + ", which no axis can be.");
                }
            }
        }
        return dims;
    }
}
