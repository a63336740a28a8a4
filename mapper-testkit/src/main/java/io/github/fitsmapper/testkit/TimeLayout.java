package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.util.stream.Stream;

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
        if (!TimeColumns.mayBeNumbers(leaf) || !shouldBeNumbers(leaf, column)) {
            return leaf;
        }
        Leaf numbers = leaf.asDoubles();
        return leaf.component().unit().isEmpty()
                ? numbers.with(numbers.component().withUnit(unit(column.number())))
                : numbers;
    }

    /** A Header that was read from another table brings that table's choice with it. */
    private boolean shouldBeNumbers(Leaf leaf, ColumnInfo column) {
        return part.takesAnyKeyword()
                ? !column.form().strip().matches("\\d*[PQ]?A.*")
                : TimeFrame.from(header).hasReference()
                        && TimeColumns.areNumbers(leaf, part.keywords().stream().anyMatch(Times::isFrame));
    }

    /** Returns the unit that the column's numbers have when it gives none itself. */
    private String unit(int n) {
        if (header.contains("TCDLT" + n)) {
            return "";
        }
        Header bare = header.without("TUNIT" + n);
        String named = bare.card("TCUNI" + n)
                .or(() -> bare.card("TIMEUNIT"))
                .map(Card::text)
                .orElse("s");
        return Stream.of(named, "d")
                .filter(unit -> PhysicalUnit.factor(unit, "s").isPresent()
                        && TimeFrame.from(bare.with(Card.of("TUNIT" + n, unit)), n)
                                .toInstant(1)
                                .equals(TimeFrame.from(bare, n).toInstant(1)))
                .findFirst()
                .orElse("");
    }
}
