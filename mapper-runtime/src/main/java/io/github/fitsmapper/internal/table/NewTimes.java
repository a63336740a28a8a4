package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnDescription;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Decides how the instants of a new table are stored: as numbers of its time frame, or as text. */
final class NewTimes {
    /** The names that the standard and OGIP give to columns of times. */
    private static final Set<String> NAMES = Set.of("TIME", "START", "STOP", "TSTART", "TSTOP");

    private final Header cards;
    private final ColumnMap columns;
    private final Place place;
    private final Set<Integer> numeric = new HashSet<>();
    private final List<Card> units = new ArrayList<>();

    /** Takes the cards that the table will have, with those that it inherits. */
    NewTimes(Header cards, ColumnMap columns, Place place) {
        this.cards = cards;
        this.columns = columns;
        this.place = place;
    }

    /** Returns the leaf of a column, with the conversion that its instants need, if any. */
    Leaf bind(Leaf leaf, int n) {
        if (leaf.shape().kind() != ValueType.Kind.INSTANT) {
            return leaf;
        }
        Header header = cards.with(Card.of("TTYPE" + n, leaf.name())).with(Header.of(ColumnDescription.cards(leaf, n)));
        try {
            if (!wantsNumbers(leaf, n)) {
                Conversion dates = Conversions.ofDates(header, n, leaf, place.muted());
                return dates == null ? leaf : dates.on(leaf);
            }
            Conversion times = Conversions.ofTimes(header, n, false, leaf, place);
            numeric.add(n);
            if (!header.contains("TUNIT" + n) && !header.contains("TCDLT" + n)) {
                unitOf(header, n).ifPresent(unit -> units.add(Card.of("TUNIT" + n, unit)));
            }
            return times.on(leaf);
        } catch (CellFault fault) {
            throw fault.at(place.at("column " + leaf.name()));
        }
    }

    /** Returns the unit that the frame has with no TUNITn, so that a reader that knows no frames sees it too. */
    private static Optional<String> unitOf(Header header, int n) {
        Instant later = TimeFrame.from(header, n).toInstant(1);
        return Stream.of(
                        header.card("TCUNI" + n)
                                .or(() -> header.card("TIMEUNIT"))
                                .map(Card::text)
                                .orElse("s"),
                        "d")
                .filter(unit -> PhysicalUnit.factor(unit, "s").isPresent()
                        && TimeFrame.from(header.with(Card.of("TUNIT" + n, unit)), n)
                                .toInstant(1)
                                .equals(later))
                .findFirst();
    }

    /** A copy keeps what its source had. Other instants stay text unless something shows that they belong to the frame. */
    private boolean wantsNumbers(Leaf leaf, int n) {
        Component component = leaf.component();
        if (!component.form().isEmpty() || component.convert()) {
            return false;
        }
        CardSource source = CardSource.of(cards);
        int old = source == null ? 0 : columns.numberIn(source, n);
        if (source != null && old > 0) {
            return !source.text("TFORM" + old).strip().matches("(?i)\\d*[PQ]?A.*");
        }
        return TimeFrame.from(cards).hasReference()
                && (columns.hasFrame()
                        || NAMES.contains(leaf.name().toUpperCase(Locale.ROOT))
                        || PhysicalUnit.factor(component.unit(), "s").isPresent());
    }

    boolean isNumeric(int n) {
        return numeric.contains(n);
    }

    /** Returns the TUNITn that the columns of numbers lack. */
    Header units() {
        return Header.of(units);
    }
}
