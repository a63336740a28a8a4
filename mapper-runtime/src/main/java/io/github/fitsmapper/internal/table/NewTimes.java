package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnDescription;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.DateScales;
import io.github.fitsmapper.internal.keyword.Reframing;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides how the instants of a new table are stored: as numbers of its time frame, or as text. */
public final class NewTimes {
    /** A frame that holds this instant to a microsecond serves for today's. */
    private static final Instant PROBE = Instant.parse("2038-01-01T00:00:00.123456789Z");

    private final Header cards;
    private final ColumnMap columns;
    private final Place place;
    private final Map<Integer, TimeFrame> numeric = new HashMap<>();
    private final Set<Integer> texts = new HashSet<>();
    private final List<Card> units = new ArrayList<>();

    /** Takes the cards that the table will have, with those that it inherits. */
    NewTimes(Header cards, ColumnMap columns, Place place) {
        this.cards = cards;
        this.columns = columns;
        this.place = place;
    }

    /** Returns the leaf of a column, with the conversion that its instants need, if any. */
    Leaf bind(Leaf leaf, int n, TableFormat format) {
        if (leaf.shape().kind() != ValueType.Kind.INSTANT) {
            return leaf;
        }
        Header header = cards.with(Card.of("TTYPE" + n, leaf.name())).with(Header.of(ColumnDescription.cards(leaf, n)));
        Place at = place.at("column " + leaf.name());
        try {
            Conversion times = numbers(leaf, n, header, format, at);
            if (times == null) {
                Conversion dates = DateScales.ofDates(
                        wasText(n) ? header : header.filter(card -> !describesNumbers(card, n)),
                        n,
                        leaf,
                        wasText(n) && keepsScale() ? at.muted() : at);
                texts.add(n);
                return dates == null ? leaf : dates.on(leaf);
            }
            TimeFrame frame = Objects.requireNonNull(times.frame());
            Conversions.checkJulianUnit(header, frame, at);
            numeric.put(n, frame);
            if (!header.contains("TUNIT" + n)) {
                unitOf(header, n).ifPresent(unit -> units.add(Card.of("TUNIT" + n, unit)));
            }
            return times.on(leaf);
        } catch (CellFault fault) {
            throw fault.at(at);
        }
    }

    /** Returns null for text. A copy keeps what its source had, and other instants are numbers if they belong to the frame. */
    private @Nullable Conversion numbers(Leaf leaf, int n, Header header, TableFormat format, Place at) {
        if (TimeColumns.declaresNumbers(leaf)) {
            return Conversions.ofTimes(header, n, false, leaf, at);
        }
        CardSource source = CardSource.of(cards);
        int old = source == null ? 0 : columns.numberIn(source, n);
        String form = source == null || old == 0
                ? ""
                : source.text("TFORM" + old).strip().toUpperCase(Locale.ROOT);
        boolean wanted = form.isEmpty()
                ? TimeFrame.from(cards).hasReference() && TimeColumns.areNumbers(leaf, columns.hasFrame())
                : leaf.component().form().isEmpty() && !form.matches("\\d*[PQ]?A.*");
        if (!wanted) {
            return null;
        }
        boolean doublet = form.equals("2D") && !leaf.shape().isVector() && format == TableFormat.BINARY;
        if (columns.hasFrame()) {
            return Conversions.ofTimes(header, n, doublet, leaf, at);
        }
        // Nothing has asked for numbers, so a frame that cannot hold the instants leaves them text.
        try {
            Conversion times = Conversions.ofTimes(header, n, doublet, leaf, at.muted());
            return form.isEmpty() && !holdsInstants(header, n)
                    ? null
                    : times.onRounding(
                            () -> at.notice(
                                    "the header gives a reference time, so instants are stored as numbers, which rounds some by less than a microsecond. Declare form = \"29A\" to keep them as text."));
        } catch (CellFault unusable) {
            return null;
        }
    }

    /** Returns whether a column's frame can be used, and a double of it holds today's instants. */
    public static boolean holdsInstants(Header header, int n) {
        TimeFrame frame = TimeFrame.from(header, n);
        try {
            Duration error = Duration.between(PROBE, frame.toInstant(frame.toTime(PROBE)));
            return error.abs().compareTo(TimeColumns.TOLERANCE) <= 0;
        } catch (FitsException unusable) {
            return false;
        }
    }

    /** Returns the unit that the frame has with no TUNITn, so that a reader that knows no frames sees it too. */
    public static Optional<String> unitOf(Header header, int n) {
        if (header.contains("TCDLT" + n)) {
            return Optional.empty();
        }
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

    boolean isNumeric(int n) {
        return numeric.containsKey(n);
    }

    /** Returns a header with the TUNITn that the columns of numbers lack, and with its times in their frame if that is a new one. */
    Header settled(Header header) {
        CardSource source = numeric.isEmpty() && texts.isEmpty() ? null : CardSource.of(cards);
        Header settled = header.with(Header.of(units));
        if (source == null) {
            return settled;
        }
        for (int n : texts) {
            if (!wasText(n)) {
                settled = settled.filter(card -> !describesNumbers(card, n));
            }
        }
        Reframing reframing = new Reframing(source.seen(), place);
        settled = reframing.ofTable(settled, cards);
        reframing.warnOfColumns(
                cards,
                IntStream.rangeClosed(1, columns.size())
                        .filter(n -> !numeric.containsKey(n) && !texts.contains(n))
                        .map(n -> columns.numberIn(source, n))
                        .filter(was -> was > 0));
        for (Map.Entry<Integer, TimeFrame> column : numeric.entrySet()) {
            int was = columns.numberIn(source, column.getKey());
            settled = was == 0 ? settled : reframing.ofColumn(settled, was, column.getKey(), column.getValue());
        }
        return settled;
    }

    /** Returns whether a card from a file gives a column what only numbers have. */
    private static boolean describesNumbers(Card card, int column) {
        KeywordName name = CardSource.of(card) == null ? null : KeywordName.of(card);
        return name != null
                && name.column() == column
                && (name.known().subject() == KnownKeyword.Subject.AXIS
                        || KeywordName.is(
                                card,
                                KnownKeyword.UNIT,
                                KnownKeyword.LEAST,
                                KnownKeyword.GREATEST,
                                KnownKeyword.LEGAL_LIMIT,
                                KnownKeyword.ALLOWED_LIMIT,
                                KnownKeyword.BIN));
    }

    /** What reading has said of dates holds only under the scale that they were read in. */
    private boolean keepsScale() {
        CardSource source = CardSource.of(cards);
        return source != null
                && TimeFrame.from(source.seen())
                        .scale()
                        .equals(TimeFrame.from(cards).scale());
    }

    /** Returns whether a column was text in the table that the cards came from. */
    private boolean wasText(int n) {
        CardSource source = CardSource.of(cards);
        int was = source == null ? 0 : columns.numberIn(source, n);
        return source != null
                && was > 0
                && source.text("TFORM" + was).toUpperCase(Locale.ROOT).contains("A");
    }
}
