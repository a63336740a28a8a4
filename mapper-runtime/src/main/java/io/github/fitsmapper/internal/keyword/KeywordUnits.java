package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** The unit of a keyword, which stands in brackets at the start of its comment, or which the standard gives it. */
public final class KeywordUnits {
    /** The times and durations that FITS 4.0, section 9, puts in TIMEUNIT. */
    private static final Set<String> IN_TIMEUNIT =
            Set.of("TSTART", "TSTOP", "XPOSURE", "TELAPSE", "TIMEDEL", "TIMEOFFS", "TIMEZERO", "TIMSYER", "TIMRDER");

    private KeywordUnits() {}

    /** Returns the unit, or "". */
    public static String of(Card card) {
        int close = card.comment().indexOf(']');
        return card.comment().startsWith("[") && close > 1 ? card.comment().substring(1, close) : "";
    }

    /** Returns a card's comment without its unit. */
    public static String comment(Card card) {
        return of(card).isEmpty()
                ? card.comment()
                : card.comment().substring(of(card).length() + 2).strip();
    }

    /** Returns the unit that the standard gives a keyword in a header, whatever its comment says; or "". */
    static String implied(String keyword, Supplier<Header> header) {
        if (IN_TIMEUNIT.contains(keyword)) {
            return timeUnit(header.get().card("TIMEUNIT").map(Card::text).orElse("s"));
        }
        KeywordName name = KeywordName.parse(keyword);
        if (name == null || name.form() != KnownKeyword.Form.IMAGE) {
            return "";
        }
        return switch (name.known()) {
            case CRVAL, CDELT, CD, CRDER, CSYER -> {
                AxisCards axes = new AxisCards(header.get(), 0);
                yield axes.find(KnownKeyword.CUNIT, name.axis(), 0, name.letter())
                        .map(card -> card.text().strip())
                        .orElse(
                                axes.find(KnownKeyword.CTYPE, name.axis(), 0, name.letter())
                                                .filter(Solutions::isCelestial)
                                                .isPresent()
                                        ? "deg"
                                        : "");
            }
            case CROTA, LONPOLE, LATPOLE -> "deg";
            case RESTFRQ -> "Hz";
            case RESTWAV -> "m";
            case VELOSYS -> "m/s";
            default -> "";
        };
    }

    /** Returns a unit that is known to be one of time, in which S is no siemens and D no debye. */
    static String timeUnit(String text) {
        return text.strip().length() == 1 ? text.strip().toLowerCase(Locale.ROOT) : text.strip();
    }

    /** Returns the card of a component in the unit that other readers take it to be in, or warns if the component does not convert. */
    static Card settled(Card card, Supplier<Header> header, Place place) {
        String own = of(card);
        String unit = own.isEmpty() || card.decimal().isEmpty() ? "" : implied(card.keyword(), header);
        if (!PhysicalUnit.conflict(own, unit)) {
            return card;
        }
        double value = Conversion.ofUnit(PhysicalUnit.factor(unit, own).orElse(Double.NaN), unit)
                .toFile(card.decimal().orElseThrow().doubleValue());
        if (Origins.of(card) != CardSource.Declared.CONVERTIBLE || !Double.isFinite(value)) {
            place.at("card " + card.keyword())
                    .warn("it is written in " + own + ", and other readers take it to be in " + unit
                            + ". Declare that unit, or convert = true.");
            return card;
        }
        return Origins.with(
                Card.of(card.keyword(), value).withComment("[" + unit + "] " + comment(card)),
                CardSource.Declared.ALONE);
    }
}
