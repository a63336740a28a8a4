package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.time.TimeCards;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds in a header what lies between a component and the file's values: their unit, or their time frame. */
public final class Conversions {
    private Conversions() {}

    /** Returns whether a card is one of those that say what the times of a whole HDU mean. */
    public static boolean givesFrame(Card card) {
        return KeywordName.is(
                card,
                KnownKeyword.TIMESYS,
                KnownKeyword.TIMEUNIT,
                KnownKeyword.MJDREF,
                KnownKeyword.JDREF,
                KnownKeyword.BJDREF,
                KnownKeyword.DATEREF,
                KnownKeyword.TIMEOFFS,
                KnownKeyword.TIMEZERO);
    }

    /**
     * Returns how values in a file's unit become a leaf's, or null if they stay as they are. Warns of another unit
     * that is not converted, and throws a CellFault for one that cannot be.
     */
    public static @Nullable Conversion ofUnit(String stored, Leaf leaf, Place place) {
        String declared = leaf.component().unit();
        boolean converts = leaf.component().convert() && !leaf.shape().isDate();
        if (declared.isEmpty() || PhysicalUnit.same(stored, declared)) {
            return null;
        }
        if (stored.isEmpty()) {
            if (converts
                    && !(declared.equals("s")
                            && Durations.areIn(leaf.component().type()))) {
                place.notice("it has no unit, so its values are taken to be in " + declared + ", as " + leaf.label()
                        + " declares.");
            }
            return null;
        }
        if (!converts) {
            place.warn("its unit is " + stored + ", but " + leaf.label() + " declares " + declared + ".");
            return null;
        }
        if (!PhysicalUnit.conflict(stored, declared)
                && PhysicalUnit.factor(stored, declared).isPresent()) {
            place.notice("its unit " + stored + " was converted as the standard reads it, though it may be " + declared
                    + " in capitals.");
        }
        return Conversion.ofUnit(
                PhysicalUnit.factor(stored, declared)
                        .orElseThrow(() -> new CellFault(
                                0,
                                "the unit " + stored + " cannot be converted to the " + declared + " of " + leaf.label()
                                        + ", since "
                                        + (PhysicalUnit.parse(stored) == null
                                                ? "it is not a known unit."
                                                : "they measure different things, or are logarithmic."))),
                stored);
    }

    /** Returns the way from a column of numbers to instants, or throws a CellFault. */
    public static Conversion ofTimes(Header header, int column, boolean doublet, Leaf leaf, Place place) {
        TimeFrame frame = TimeFrame.from(header, column);
        if (!frame.hasReference() && !header.contains("TIMESYS")) {
            throw new CellFault(
                    0,
                    leaf.label()
                            + " is an Instant, and no MJDREF, JDREF or DATEREF says from when the numbers of its column count. Declare it double, and use a TimeFrame from the header that has one.");
        }
        check(() -> frame.toInstant(0), leaf);
        frame.header().forEach(card -> warnOfQuotes(card, place));
        BiConsumer<String, String> checkUnit = (unit, whose) -> {
            if (!unit.isEmpty()
                    && !header.contains("TUNIT" + column)
                    && !ColumnMeaning.agree(
                            frame, TimeFrame.from(header.with(Card.of("TUNIT" + column, unit)), column))) {
                place.notice("it has no TUNITn, so its times were read in the header's unit, and not in the " + unit
                        + " that " + whose + ".");
            }
        };
        checkUnit.accept(leaf.component().unit(), leaf.label() + " declares");
        checkUnit.accept(unitInComment(header, column), "its comment names");
        if (frame.hasReference()) {
            new TimeCards(frame.header())
                    .unheededJulian()
                    .ifPresent(
                            card -> place.notice(
                                    card.withComment("")
                                            + " suggests Julian dates, but the numbers were taken to count from the header's reference time."));
        }
        if (new TimeCards(frame.header()).areWholeDates()) {
            frame.header()
                    .filter(card -> KeywordName.is(card, KnownKeyword.TIMEOFFS, KnownKeyword.TIMEZERO)
                            && LooseValues.decimal(card)
                                    .filter(offset -> offset.signum() != 0)
                                    .isPresent())
                    .forEach(card -> place.notice(
                            "it holds whole Julian dates, so " + card.withComment("") + " was not added to them."));
        }
        checkJulianUnit(header, frame, place);
        if (header.contains("MJDREFF") && !header.contains("MJDREFI") && !header.contains("MJDREF")) {
            place.notice("the table has MJDREFF and no MJDREFI, so its times count from a fraction of MJD 0.");
        }
        if (!frame.hasReference()) {
            place.notice("the table has no reference time, so its times count from MJD 0.");
        }
        return Conversion.ofTime(frame, doublet);
    }

    /** Warns of a column that is named as Julian dates and is not in days, which the standard counts from the reference. */
    public static void checkJulianUnit(Header header, TimeFrame frame, Place place) {
        TimeCards cards = new TimeCards(frame.header());
        if (cards.areWholeDates() && !cards.areDays() && TimeFrame.from(header).hasReference()) {
            place.notice(
                    "it is named as Julian dates but is not in days. Its numbers count from the origin of such dates, and other readers may count them from the header's reference time.");
        }
    }

    /** Returns a column's TCDLTn unless that is 1. */
    private static Optional<BigDecimal> stepOf(Header header, int column) {
        return header.card("TCDLT" + column)
                .flatMap(LooseValues::decimal)
                .filter(step -> step.compareTo(BigDecimal.ONE) != 0);
    }

    private static String unitInComment(Header header, int column) {
        return header.card("TTYPE" + column).map(KeywordUnits::timeInComment).orElse("");
    }

    /** Warns if a column of durations has no TUNITn, and its comment names another unit than it is taken to be in. */
    public static void checkComment(Header header, int column, String stated, Leaf leaf, Place place) {
        if (Durations.areIn(leaf.component().type()) && !header.contains("TUNIT" + column)) {
            stepOf(header, column)
                    .ifPresent(step -> place.notice("its numbers were taken as they are, and not as steps of TCDLT"
                            + column + " = " + step + "."));
            KeywordUnits.checkComment(
                    unitInComment(header, column),
                    stated.isEmpty() ? leaf.component().unit() : stated,
                    place);
        }
    }

    /** Warns of a number that a reserved keyword gives as a string. */
    static void warnOfQuotes(Card card, Place place) {
        KeywordName name = card.kind() == Card.Kind.STRING ? KeywordName.of(card) : null;
        if (name != null
                && name.known().type() == KnownKeyword.Type.REAL
                && LooseValues.decimal(card).isPresent()) {
            place.at("card " + card.keyword()).warn(LooseValues.warning(card, LooseValues.number(card)));
        }
    }

    /** Returns the unit that a column states for a leaf. That of a duration may be in TCUNIn, and that of times in TIMEUNIT too. */
    public static String statedUnit(Header header, int column, Leaf leaf) {
        boolean duration = Durations.areIn(leaf.component().type());
        boolean times = !duration
                && leaf.shape().isNumber()
                && stepOf(header, column).isEmpty()
                && (TimeColumns.isTimeName(
                                header.card("TTYPE" + column).map(Card::text).orElse(""))
                        || header.card("TCTYP" + column)
                                .filter(ColumnMeaning::isTimeType)
                                .isPresent())
                && PhysicalUnit.factor(leaf.component().unit(), "s").isPresent();
        return header.card("TUNIT" + column)
                .map(Card::text)
                .filter(unit -> !unit.isBlank())
                .map(unit -> times && unit.strip().length() == 1 ? TimeCards.unitMeant(unit) : unit)
                .or(() -> header.card("TCUNI" + column)
                        .filter(card -> duration || times)
                        .or(() -> header.card("TIMEUNIT").filter(card -> times))
                        .map(card -> TimeCards.unitMeant(card.text())))
                .orElse("")
                .strip();
    }

    /** Warns if the cards beside a component's time frame make it another one. */
    public static void checkFrame(Header frame, Header whole, Place place) {
        Header given = frame.filter(Conversions::givesFrame);
        List<String> more = whole.cards().stream()
                .filter(card -> givesFrame(card) && !given.contains(card.keyword()))
                .map(Card::keyword)
                .toList();
        if (!given.cards().isEmpty()
                && !more.isEmpty()
                && !ColumnMeaning.agree(TimeFrame.from(given), TimeFrame.from(whole.filter(Conversions::givesFrame)))) {
            place.notice(
                    "the header also has " + String.join(", ", more)
                            + ", so its times will not read back in the TimeFrame that was given. Take that out, or give the frame a card of its own.");
        }
    }

    /** Returns the unit that a component's values have in a column, given the one that it states. */
    public static String unitOfColumn(String name, String own, Leaf leaf, Supplier<Header> cards, Place place) {
        return Durations.areIn(leaf.component().type()) || leaf.role() == Component.Role.KEYWORD
                ? unitOf(name, own, leaf, cards, place)
                : own;
    }

    /** Returns the unit that a component's value has under a keyword, given the one that its own card states. */
    public static String unitOf(String keyword, String own, Leaf leaf, Supplier<Header> cards, Place place) {
        boolean duration = Durations.areIn(leaf.component().type());
        if (!own.isEmpty() || !leaf.component().convert()) {
            return duration ? TimeCards.unitMeant(own) : own;
        }
        String implied = KeywordUnits.implied(keyword, cards);
        String usual = KeywordUnits.implied("TELAPSE", cards);
        // Files disagree about which of their durations TIMEUNIT is for.
        if (duration
                && PhysicalUnit.conflict(usual, leaf.component().unit())
                && cards.get().contains("TIMEUNIT")) {
            place.notice("it has no unit of its own and TIMEUNIT is " + usual + ", so check that it is in "
                    + (implied.isEmpty() ? leaf.component().unit() : implied) + ", as it was taken to be.");
        }
        return implied;
    }

    static void check(Supplier<Instant> trial, Leaf leaf) {
        try {
            Objects.requireNonNull(trial.get());
        } catch (FitsException e) {
            throw new CellFault(0, leaf.label() + " needs the header's time keywords. " + e.getMessage(), e);
        }
    }

    /** Spells each value that is declared {@code convert} in the unit or the time scale of the header that it is about to stand in. */
    public static Header inScale(Header given, Supplier<Header> whole, Place place) {
        Header cards = given.cards().stream()
                        .noneMatch(card ->
                                CardSource.isDeclared(card) && card.comment().startsWith("["))
                ? given
                : CardSource.inPlaceOf(
                        given,
                        given.cards().stream()
                                .map(card ->
                                        CardSource.isDeclared(card) ? KeywordUnits.settled(card, whole, place) : card)
                                .toList());
        return DateScales.inScale(cards, whole, place);
    }
}
