package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Texts;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Dates as text in a header whose time scale may not be UTC, read and written. */
public final class DateScales {
    private static final Duration NEAR = Duration.ofSeconds(5);

    private DateScales() {}

    /** The standard has DATE in UTC, whatever TIMESYS says. */
    static boolean isAlwaysUtc(Card card) {
        return card.keyword().equals("DATE");
    }

    /** Any other keyword that starts with DATE is in the header's scale, as DATE-OBS is (FITS 4.0, section 4.4.2.2). */
    static boolean isInScale(Card card) {
        return !isAlwaysUtc(card) && (card.keyword().startsWith("DATE") || KeywordName.is(card, KnownKeyword.DAY));
    }

    /**
     * Returns the way from dates in the header's scale to a leaf's instants, or null if the text is taken as UTC.
     * The column is 0 for a keyword.
     */
    public static @Nullable Conversion ofDates(Header header, int column, Leaf leaf, Place place) {
        if (leaf.shape().kind() != ValueType.Kind.INSTANT || (column == 0 && !header.contains("TIMESYS"))) {
            return null;
        }
        TimeFrame frame = column == 0 ? TimeFrame.from(header) : TimeFrame.from(header, column);
        if (isUtc(frame.scale())) {
            return null;
        }
        boolean utc = frame.scale().equals(TimeFrame.from(header).scale()) && showsUtc(header);
        if (!leaf.component().convert()) {
            if (!utc) {
                place.notice("the header's time scale is " + frame.scale() + ", and " + leaf.label()
                        + " takes the text as UTC. Declare convert = true if it is in that scale.");
            }
            return null;
        }
        Conversions.check(() -> frame.toInstant(LocalDate.EPOCH.atStartOfDay()), leaf);
        if (utc) {
            place.notice("TSTART shows the header's dates to be UTC, but " + leaf.label() + " converts them from "
                    + frame.scale() + ".");
        }
        return Conversion.ofTime(frame, false);
    }

    /** Returns whether the date on which the data start is TSTART when it is read as UTC, and not in the header's scale. */
    private static boolean showsUtc(Header header) {
        TimeFrame frame = TimeFrame.from(header);
        Card date = header.card("DATE-BEG").or(() -> header.card("DATE-OBS")).orElse(null);
        BigDecimal start = header.card("TSTART").flatMap(LooseValues::decimal).orElse(null);
        if (date == null || start == null) {
            return false;
        }
        try {
            Place unheard = new Place("", warning -> {});
            LocalDateTime text = (LocalDateTime)
                    Texts.parse(TimeOfDay.added(date, header, unheard).text(), ValueType.LOCAL_DATE_TIME, "", unheard);
            Instant instant = frame.toInstant(start.doubleValue());
            Duration asUtc =
                    Duration.between(text.toInstant(ZoneOffset.UTC), instant).abs();
            return asUtc.compareTo(NEAR) < 0
                    && asUtc.compareTo(Duration.between(frame.toInstant(text), instant)
                                    .abs())
                            < 0;
        } catch (CellFault | FitsException unknown) {
            return false;
        }
    }

    /** Spells each instant that is declared {@code convert} in the time scale of the whole header. */
    static Header inScale(Header cards, Supplier<Header> whole, Place place) {
        noticeUtc(cards, whole, place);
        Predicate<Card> waits =
                card -> Origins.of(card) == CardSource.Declared.CONVERTIBLE && card.kind() == Card.Kind.STRING;
        if (cards.cards().stream().noneMatch(waits)) {
            return cards;
        }
        TimeFrame frame = TimeFrame.from(whole.get());
        return CardSource.inPlaceOf(
                cards,
                cards.cards().stream()
                        .map(card -> {
                            if (!waits.test(card) || frame.scale().equals("GMT")) {
                                return card;
                            }
                            try {
                                Instant instant = (Instant) Texts.parse(card.text(), ValueType.INSTANT, "", place);
                                return Origins.with(
                                        Card.of(card.keyword(), Texts.format(frame.toDateTime(instant)))
                                                .withComment(card.comment()),
                                        CardSource.Declared.ALONE);
                            } catch (FitsException e) {
                                throw place.at("card " + card.keyword())
                                        .error("its instant cannot be converted. " + e.getMessage(), e);
                            }
                        })
                        .toList());
    }

    /** The standard has the dates of an observation in the header's scale. One that was read so has been warned of already. */
    private static void noticeUtc(Header cards, Supplier<Header> whole, Place place) {
        CardSource source = CardSource.of(cards);
        for (Card card : cards) {
            if (Origins.of(card) == CardSource.Declared.IN_UTC && isInScale(card)) {
                String scale = TimeFrame.from(whole.get()).scale();
                boolean told = source != null
                        && source.had(card)
                        && TimeFrame.from(source.seen()).scale().equals(scale);
                if (!told && !isUtc(scale) && !showsUtc(whole.get())) {
                    place.at("card " + card.keyword())
                            .notice("it is written in UTC, and other readers take it to be in " + scale
                                    + ". Declare convert = true.");
                }
            }
        }
    }

    private static boolean isUtc(String scale) {
        return scale.equals("UTC") || scale.equals("GMT");
    }
}
