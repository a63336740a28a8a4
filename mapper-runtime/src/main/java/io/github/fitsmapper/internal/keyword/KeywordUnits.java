package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.syntax.DispersionAxis;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.time.TimeCards;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The unit of a keyword, which stands in brackets at the start of its comment, or which the standard gives it. */
public final class KeywordUnits {
    /** The units of spectral axes that have no CUNITi (FITS 4.0, table 25). */
    private static final Map<String, String> SPECTRAL = Map.of(
            "FREQ", "Hz", "ENER", "J", "WAVN", "m-1", "WAVE", "m", "AWAV", "m", "VRAD", "m/s", "VOPT", "m/s", "VELO",
            "m/s", "FELO", "m/s");

    private static final Pattern TIME_WORD = Pattern.compile(
            "(?i)\\b(?:(?:milli|micro|nano)sec(?:ond)?s?|msecs?|minutes?|hours?|days?)\\b|(?<=[\\[(])(?:[mnuk]s|min|hr?|d)(?=[\\])])|(?<=\\bin )(?:[mnuk]s|min)\\b");

    private KeywordUnits() {}

    /** Returns the unit, or "". */
    public static String of(Card card) {
        return PhysicalUnit.inComment(card.comment());
    }

    /**
     * As {@link #of(Card)}, but "" where the standard gives the card a unit and the brackets hold none, or where another
     * keyword names one. Programs that change that keyword leave the old comments.
     */
    public static String stated(Card card, Supplier<Header> header, Place place) {
        String own = of(card);
        StandardUnit standard = own.isEmpty() ? null : StandardUnit.of(card.keyword());
        String implied = standard == null ? "" : implied(card.keyword(), header);
        if (standard == null || implied.isEmpty() || PhysicalUnit.same(own, implied)) {
            return own;
        } else if (PhysicalUnit.parse(own) == null && PhysicalUnit.parse(implied) != null) {
            return "";
        }
        boolean named = !standard.isFixed()
                && header.get()
                        .card(standard.namedBy())
                        .filter(unit -> !unit.text().isBlank())
                        .isPresent();
        if (!implied.startsWith("log(")
                && !(named && PhysicalUnit.conflict(own, implied))
                && !PhysicalUnit.same(own, implied + "/pixel")) {
            return own;
        }
        place.notice("its comment says " + own + ", and it was taken to be in " + implied
                + (named ? ", by " + standard.namedBy() : "") + ".");
        return "";
    }

    /** Returns a card's comment without its unit. */
    public static String comment(Card card) {
        return of(card).isEmpty()
                ? card.comment()
                : card.comment().substring(of(card).length() + 2).strip();
    }

    /** Returns the unit that the standard gives a keyword in a header, whatever its comment says; or "". */
    public static String implied(String keyword, Supplier<Header> header) {
        StandardUnit standard = StandardUnit.of(keyword);
        if (standard == null || standard.isFixed()) {
            return standard == null ? "" : standard.otherwise();
        }
        Header cards = header.get();
        String named = cards.card(standard.namedBy())
                .map(Card::text)
                .orElse(standard.otherwise())
                .strip();
        if (!standard.isOfAxis()) {
            return standard.isOfValues() ? named : TimeCards.unitMeant(named);
        }
        KeywordName name = Objects.requireNonNull(KeywordName.parse(keyword));
        if (name.form() == KnownKeyword.Form.IMAGE
                && name.letter() == KeywordName.PRIMARY
                && name.axis() == DispersionAxis.of(cards, name.letter())
                && cards.card("DC-FLAG")
                        .flatMap(LooseValues::decimal)
                        .filter(flag -> flag.signum() > 0)
                        .isPresent()) {
            return "log(" + (named.isEmpty() ? "Angstrom" : named) + ")";
        }
        return !named.isEmpty()
                ? named
                : cards.card(StandardUnit.ofSameAxis(KnownKeyword.CTYPE, name))
                        .map(type -> SolvedAxes.isCelestial(type)
                                ? "deg"
                                : SPECTRAL.get(type.text().replaceFirst("-.*", "")))
                        .orElse("");
    }

    /** Warns if the comment of a duration that is taken in one unit speaks of another, somewhere else than the standard says. */
    static void checkComment(Card card, String taken, Place place) {
        checkComment(of(card).isEmpty() ? timeInComment(card) : "", taken, place);
    }

    static void checkComment(String named, String taken, Place place) {
        if (!named.isEmpty() && !PhysicalUnit.same(named, taken)) {
            place.notice("it was taken to be in " + taken + ", and its comment says " + named
                    + ". If so, declare that unit.");
        }
    }

    /** Returns a unit of time that a card's comment names anywhere, or "". */
    static String timeInComment(Card card) {
        Matcher word = TIME_WORD.matcher(card.comment());
        return PhysicalUnit.factor(of(card), "s").isPresent() ? of(card) : word.find() ? word.group() : "";
    }

    /** Returns the card of a component in the unit that other readers take it to be in, or warns if the component does not convert. */
    static Card settled(Card card, Supplier<Header> header, Place place) {
        String own = of(card);
        String unit = own.isEmpty() || card.decimal().isEmpty() ? "" : unitFor(card, header);

        if (!PhysicalUnit.conflict(own, unit)) {
            return card;
        }
        Card converted = converted(card.keyword(), card.decimal().orElseThrow(), own, unit);
        StandardUnit standard = StandardUnit.of(card.keyword());
        if (Origins.of(card) != CardSource.Declared.CONVERTIBLE || converted == null) {
            place.at("card " + card.keyword())
                    .warn("it is written in " + own + ", and other readers take it to be in " + unit
                            + (standard == null || standard.isFixed() ? "" : ", by " + standard.namedBy())
                            + ". Declare that unit, or convert = true.");
            return card;
        }
        return Origins.with(converted.withComment("[" + unit + "] " + comment(card)), CardSource.Declared.ALONE);
    }

    /**
     * Returns the card of a number in another unit, or null if no double holds it. A length of time is rounded only once,
     * and keeps any more digits than a double has, so that a Duration comes back as it was.
     */
    private static @Nullable Card converted(String keyword, BigDecimal number, String from, String to) {
        BigDecimal factor = PhysicalUnit.factor(from, "s").isPresent() ? PhysicalUnit.exactFactor(from, to) : null;
        if (factor != null && number.precision() > NumberText.DOUBLE_DIGITS) {
            return Card.of(keyword, number.multiply(factor, new MathContext(number.precision() + 2)));
        }
        double value = factor != null
                ? NumberText.toDouble(number.multiply(factor).toString())
                : Conversion.ofUnit(PhysicalUnit.factor(to, from).orElse(Double.NaN), to)
                        .toFile(number.doubleValue());
        return Double.isFinite(value) ? Card.of(keyword, value) : null;
    }

    /** Returns the card of a Duration's number in another unit, as a component of that unit would write it. */
    public static @Nullable Card convertedDuration(String keyword, BigDecimal number, Durations declared, String to) {
        if (!Durations.knows(to)) {
            return converted(keyword, number, declared.unit(), to);
        }
        Number spelt = new Durations(to).spelt(declared.of(number));
        return spelt instanceof BigDecimal digits ? Card.of(keyword, digits) : Card.of(keyword, spelt.doubleValue());
    }

    /** A file that gives the unit of an axis only in comments has it in the cards beside this one too, so it stays. */
    private static String unitFor(Card card, Supplier<Header> header) {
        String implied = implied(card.keyword(), header);
        StandardUnit standard = StandardUnit.of(card.keyword());
        CardSource source = CardSource.isConvertible(card) && standard != null && standard.isOfAxis()
                ? CardSource.of(header.get())
                : null;
        return source == null
                        || standard == null
                        || header.get()
                                .card(standard.namedBy())
                                .filter(named -> !named.text().isBlank())
                                .isPresent()
                        || !implied.equals(implied(card.keyword(), source::header))
                ? implied
                : source.header()
                        .card(card.keyword())
                        .map(KeywordUnits::of)
                        .filter(old -> PhysicalUnit.conflict(old, implied))
                        .orElse(implied);
    }

    /** Returns whether a card has the value of another in a header, once any conversion has given it that header's unit. */
    static boolean agrees(Card card, Card other, Supplier<Header> header) {
        Card given = CardSource.isConvertible(card) ? settled(card, header, new Place("", warning -> {})) : card;
        double value = other.decimal().map(BigDecimal::doubleValue).orElse(Double.NaN);
        return CardEquality.sameValue(given, other)
                || (!given.equals(card)
                        && given.decimal()
                                .filter(own -> Math.abs(own.doubleValue() - value) <= 4 * Math.ulp(value))
                                .isPresent());
    }
}
