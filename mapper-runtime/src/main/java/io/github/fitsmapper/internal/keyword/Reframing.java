package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the cards of a table true when its instants are written under another time frame than they were read in. */
public final class Reframing {
    private static final List<String> SPAN = List.of("TSTART", "TSTOP");

    private static final Pattern JULIAN = Pattern.compile("M?JD[-_].*|(MJDOB|MJDA)\\d+");

    /** The names of columns that hold lengths of time, and of those that hold moments unless they are among the first. */
    private static final Pattern LENGTH =
            Pattern.compile(".*((EXP|ON|LIVE|DEAD|INT)_?TIME|TIME_?DEL|XPOSURE|ELAPSE|DURATION).*");

    private static final Pattern MOMENT = Pattern.compile(".*(TIME|START|STOP).*|(.*_|T)?(END|BEG|MID|MET)");

    private final Header old;
    private final Place place;

    /** Takes the header that the instants were read with, and what it inherited. */
    public Reframing(Header old, Place place) {
        this.old = old;
        this.place = place;
    }

    /** Returns the cards with TSTART and TSTOP in the new frame. Warns of the others that rest on the old one. Takes the table's own cards, and those with what it inherits. */
    public Header ofTable(Header cards, Header seen) {
        TimeFrame to = TimeFrame.from(seen);

        TimeFrame from = TimeFrame.from(old);
        // An instant is measured where it was, whatever it is counted from.
        Predicate<Card> isPlace = card -> card.keyword().matches("TREFPOS|TIMEREF");
        Header moved = to.hasReference()
                        && cards.filter(isPlace).cards().isEmpty()
                        && !to.header()
                                .filter(card -> Conversions.givesFrame(card)
                                        && (CardSource.of(card) == null || !isAsItWas(card)))
                                .cards()
                                .isEmpty()
                ? cards.with(old.filter(
                        card -> KeywordName.is(card, KnownKeyword.TIME_NOTE) && !cards.contains(card.keyword())))
                : cards;
        String measured = ColumnMeaning.placeOf(old, 0);
        for (Card card : cards.filter(isPlace)) {
            if (CardSource.of(card) != null
                    && !isAsItWas(card)
                    && !measured.isEmpty()
                    && !ColumnMeaning.isSamePlace(measured, card.text())) {
                place.at("card " + card.keyword())
                        .warn("it came with the frame of another HDU, and these times were measured at "
                                + old.card("TREFPOS")
                                        .or(() -> old.card("TIMEREF"))
                                        .map(Card::text)
                                        .orElse(measured) + ".");
            }
        }
        if (!isChange(from, to)) {
            return moved;
        }
        for (String keyword : from.hasReference() ? SPAN : List.<String>of()) {
            Card inherited = cards.contains(keyword)
                    ? null
                    : seen.card(keyword).filter(this::isAsItWas).orElse(null);
            if (inherited != null) {
                moved = moved.with(Origins.with(inherited, CardSource.of(seen)));
            }
            moved = rebased(moved, keyword, keyword, from, to);
        }
        boolean rescaled = !from.scale().equals(to.scale());
        boolean restepped = !PhysicalUnit.same(
                KeywordUnits.implied("TSTART", from::header), KeywordUnits.implied("TSTART", to::header));
        List<String> left = cards.cards().stream()
                .filter(card -> (isAsItWas(card) || isCarriedWithColumn(card)) && !Conversions.givesFrame(card))
                .filter(card -> card.keyword().matches("TST(ART|OP)[IF]")
                        || (SPAN.contains(card.keyword())
                                ? CardSource.of(card) == null || !from.hasReference()
                                : (restepped && isInTimeUnit(card)) || (rescaled && isDate(card))))
                .map(Card::keyword)
                .toList();
        warnOfUnchanged(left);
        // Some missions count the offset into TSTART and TSTOP, and others do not.
        if (SPAN.stream().anyMatch(cards::contains)
                && old.cards().stream()
                        .anyMatch(card -> KeywordName.is(card, KnownKeyword.TIMEZERO, KnownKeyword.TIMEOFFS)
                                && card.decimal()
                                        .filter(offset -> offset.signum() != 0)
                                        .isPresent())) {
            place.warn(
                    "TSTART and TSTOP were taken not to include the old TIMEZERO or TIMEOFFS. Set them anew if they did.");
        }
        return moved;
    }

    /** Returns the cards with the limits of a column of instants in its new frame. Takes its old and its new number. */
    public Header ofColumn(Header cards, int was, int now, TimeFrame to) {
        TimeFrame from = TimeFrame.from(old, was);
        if (!from.hasReference() || ColumnMeaning.agree(from, to)) {
            return cards;
        }
        Header moved = cards;
        for (String stem : List.of("TLMIN", "TLMAX", "TAMIN", "TAMAX")) {
            moved = rebased(moved, stem + now, stem + was, from, to);
        }
        if (!hasSameStep(from, to)) {
            warnOfUnchanged(Stream.of("TDBIN", "TCRDE", "TCSYE")
                    .filter(stem -> cards.card(stem + now)
                            .flatMap(
                                    card -> old.card(stem + was).filter(before -> CardEquality.sameValue(before, card)))
                            .isPresent())
                    .map(stem -> stem + now)
                    .toList());
        }
        return moved;
    }

    private static boolean hasSameStep(TimeFrame one, TimeFrame other) {
        try {
            Instant start = other.toInstant(0);
            return Math.abs(one.toTime(other.toInstant(1000)) - one.toTime(start) - 1000) < 1;
        } catch (FitsException unusable) {
            return false;
        }
    }

    /**
     * Warns of the columns that are no instants and whose names show that they rest on the old frame.
     *
     * @param seen the table's cards, with those that it inherits
     * @param others the numbers that those columns had
     */
    public void warnOfColumns(Header seen, IntStream others) {
        warnOfUnchanged(others.filter(was -> outdates(was, seen))
                .mapToObj(was -> "the column " + text("TTYPE" + was))
                .toList());
    }

    /** Returns whether the name of an old column shows that its values mean something else under another header. */
    public boolean outdates(int column, Header other) {
        String name = text("TTYPE" + column).toUpperCase(Locale.ROOT);
        if (!MOMENT.matcher(name).matches()
                && !LENGTH.matcher(name).matches()
                && !name.contains("JD")
                && !name.contains("DATE")) {
            return false;
        }
        TimeFrame from = TimeFrame.from(old);
        TimeFrame to = TimeFrame.from(other);
        return isChange(from, to) && restsOnFrame(column, name, from, to);
    }

    private boolean restsOnFrame(int column, String name, TimeFrame from, TimeFrame to) {
        boolean rescaled = !from.scale().equals(to.scale());
        if (text("TFORM" + column).contains("A") || name.contains("JD")) {
            return rescaled
                    && (name.contains("JD")
                            || name.contains("DATE")
                            || MOMENT.matcher(name).matches());
        }
        return LENGTH.matcher(name).matches()
                ? !hasSameStep(from, to) && text("TUNIT" + column).isEmpty()
                : MOMENT.matcher(name).matches() && from.hasReference();
    }

    private String text(String keyword) {
        return old.card(keyword).map(Card::text).orElse("").strip();
    }

    private static boolean isChange(TimeFrame from, TimeFrame to) {
        return !ColumnMeaning.agree(from, to) && to.header().cards().stream().anyMatch(Conversions::givesFrame);
    }

    private void warnOfUnchanged(List<String> left) {
        if (!left.isEmpty()) {
            place.warn("the times are in another frame now, so set anew what was written unchanged: "
                    + String.join(", ", left) + ".");
        }
    }

    private Header rebased(Header cards, String keyword, String oldKeyword, TimeFrame from, TimeFrame to) {
        Card card =
                cards.card(keyword).filter(own -> CardSource.of(own) != null).orElse(null);
        BigDecimal time = old.card(oldKeyword).flatMap(LooseValues::decimal).orElse(null);
        try {
            return card == null || time == null
                    ? cards
                    : cards.with(CardSource.inPlaceOf(
                            card.withComment(KeywordUnits.comment(card)),
                            Card.of(keyword, to.toTime(from.toInstant(time.doubleValue())))));
        } catch (FitsException unusable) {
            place.at("card " + keyword)
                    .warn("it was written unchanged under another time frame. " + unusable.getMessage());
            return cards;
        }
    }

    /** A component that converts is as it was if it has the old value in its own unit. */
    private boolean isAsItWas(Card card) {
        return old.card(card.keyword())
                .filter(before -> KeywordUnits.agrees(card, before, () -> old))
                .isPresent();
    }

    private static boolean isInTimeUnit(Card card) {
        StandardUnit unit = StandardUnit.of(card.keyword());
        return unit != null && unit.namedBy().equals("TIMEUNIT") && !CardSource.isConvertible(card);
    }

    private static boolean isCarriedWithColumn(Card card) {
        KeywordName name = CardSource.of(card) == null ? null : KeywordName.of(card);
        return name != null && name.column() > 0;
    }

    private static boolean isDate(Card card) {
        return (DateScales.isInScale(card) || JULIAN.matcher(card.keyword()).matches())
                && !CardSource.isConvertible(card);
    }
}
