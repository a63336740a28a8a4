package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.DurationFields;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.rules.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * Where one leaf of a record is written.
 *
 * @param index the field's index in the row format
 * @param measured whether the field's strings grow to fit the longest
 * @param matrix the shape of each cell, where TMATXn marks the field and its header gives it none for all
 * @param range gathers the least and greatest value, if they are wanted
 */
public record LeafTarget(
        Leaf leaf,
        int index,
        boolean measured,
        @Nullable StatedAxes matrix,
        @Nullable ValueRange range) {
    LeafTarget fittedTo(RowFormat format) {
        return new LeafTarget(DurationFields.fit(leaf, format.fields().get(index)), index, measured, matrix, range);
    }
}
