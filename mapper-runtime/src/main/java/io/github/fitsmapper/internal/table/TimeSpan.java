package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The times that have been added to a table, to be held against its TSTART and TSTOP. Those cards give the span of an
 * observation, which the rows need not fill, so only the program knows their right values.
 */
public final class TimeSpan {
    private record Column(Field field, DoubleSummaryStatistics times) {}

    private final Map<Integer, Column> columns = new TreeMap<>();

    public static boolean holdsTimes(Field field) {
        return field.element().isNumber() && field.isSingle() && TimeColumns.isTimeName(field.name());
    }

    /** Returns whether a table's own cards give a span, or ask for the primary header's, which may. */
    static boolean mayBeGivenBy(Header cards) {
        return isBounded(cards) || InheritedCards.areAskedFor(cards);
    }

    private static boolean isBounded(Header header) {
        return Double.isFinite(bound(header, "TSTART", -1)) || Double.isFinite(bound(header, "TSTOP", 1));
    }

    public void cover(Field field, ValueRange range) {
        for (Card extreme : range.cards("TSTART", "TSTOP")) {
            columns.computeIfAbsent(field.number(), number -> new Column(field, new DoubleSummaryStatistics()))
                    .times()
                    .accept(extreme.decimal().orElseThrow().doubleValue());
        }
    }

    public boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Takes the table's final cards, with those that it inherits. */
    public void warn(Header header, Place place) {
        if (!isBounded(header)) {
            return;
        }
        double start = bound(header, "TSTART", -1);
        double stop = bound(header, "TSTOP", 1);
        for (Column column : columns.values()) {
            DoubleUnaryOperator inUnit = inUnitOfHeader(header, column.field().number());
            double one = inUnit.applyAsDouble(column.times().getMin());
            double other = inUnit.applyAsDouble(column.times().getMax());
            double margin = 4 * Math.ulp(Math.max(Math.abs(one), Math.abs(other)));
            double least = Math.min(one, other) + margin;
            double most = Math.max(one, other) - margin;
            // Some missions count TIMEZERO into TSTART and TSTOP, and others do not.
            double offset = offset(header);
            if ((least < start || most > stop) && (least + offset < start || most + offset > stop)) {
                String cards =
                        Double.isInfinite(start) ? "TSTOP" : Double.isInfinite(stop) ? "TSTART" : "TSTART and TSTOP";
                place.at(column.field().title())
                        .notice("rows have times outside the span of " + cards
                                + ". Update the cards that give the time and length of the observation.");
            }
        }
    }

    /** Returns a card's value, moved outward by what its digits may have rounded away. */
    private static double bound(Header header, String keyword, int sign) {
        Optional<BigDecimal> whole = number(header, keyword + "I");
        Optional<BigDecimal> fraction = number(header, keyword + "F");
        return whole.flatMap(integer -> fraction.map(integer::add))
                .or(() -> number(header, keyword))
                .map(value ->
                        value.doubleValue() + sign * Math.min(1, value.ulp().doubleValue()) / 2)
                .orElse(sign * Double.POSITIVE_INFINITY);
    }

    private static Optional<BigDecimal> number(Header header, String keyword) {
        return header.card(keyword).flatMap(LooseValues::decimal);
    }

    /** A frame that cannot be used, such as that of a local clock, leaves the numbers as they are. */
    private static DoubleUnaryOperator inUnitOfHeader(Header header, int column) {
        TimeFrame own = TimeFrame.from(header, column);
        TimeFrame common = TimeFrame.from(header);
        return time -> {
            try {
                Duration apart = Duration.between(own.toInstant(time), common.toInstant(time));
                return apart.isZero() ? time : common.toTime(own.toInstant(time));
            } catch (FitsException unusable) {
                return time;
            }
        };
    }

    /** Returns what TIMEZERO or TIMEOFFS adds to a time, in the header's unit. */
    private static double offset(Header header) {
        TimeFrame without = TimeFrame.from(
                header.filter(card -> !KeywordName.is(card, KnownKeyword.TIMEZERO, KnownKeyword.TIMEOFFS)));
        try {
            return without.toTime(TimeFrame.from(header).toInstant(0));
        } catch (FitsException unusable) {
            return number(header, "TIMEZERO").map(BigDecimal::doubleValue).orElse(0.0);
        }
    }
}
