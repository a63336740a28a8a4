package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.tool.StoredTimes;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;

/** Tells how a column of instants should be stored in one table, which depends on that table's time keywords. */
final class TimeLayout {
    private final Header header;
    private final DeclaredHdu part;

    /** Takes the cards of the table, with those that it inherits. */
    TimeLayout(Header header, DeclaredHdu part) {
        this.header = header;
        this.part = part;
    }

    /** Returns a leaf of doubles with their unit for instants that should be numbers, and any other leaf as it is. */
    Leaf stored(Leaf leaf, ColumnInfo column) {
        if (!TimeColumns.declaresNumbers(leaf) && !(TimeColumns.mayBeNumbers(leaf) && shouldBeNumbers(leaf, column))) {
            return leaf;
        }
        Leaf numbers = leaf.asDoubles();
        return leaf.component().unit().isEmpty()
                ? numbers.with(numbers.component().withUnit(StoredTimes.unit(header, column.number())))
                : numbers;
    }

    /** A Header that was read from another table brings that table's choice with it. */
    private boolean shouldBeNumbers(Leaf leaf, ColumnInfo column) {
        if (part.takesAnyKeyword()) {
            return !column.form().strip().matches("\\d*[PQ]?A.*");
        }
        boolean framed = part.keywords().stream().anyMatch(Times::isFrame);
        return TimeFrame.from(header).hasReference()
                && TimeColumns.areNumbers(leaf, framed)
                && (framed || StoredTimes.holdsInstants(header, column.number()));
    }
}
