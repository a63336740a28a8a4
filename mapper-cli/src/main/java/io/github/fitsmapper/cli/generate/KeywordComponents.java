package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.cell.Rounding;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The keyword components for the headers that one record maps. */
final class KeywordComponents {
    /** These are real in other files, even where this one has an integer. */
    private static final Set<String> REAL = Set.of("RA_OBJ", "DEC_OBJ", "TSTART", "TSTOP", "EXPOSURE", "EXPTIME");

    private static final Pattern UNIT = Pattern.compile("\\[([^\\]]+)\\] ?(.*)");
    private static final Pattern DATE_TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?");

    /** A date, an angle or a serial number, which a comment may repeat from its card. */
    private static final Pattern FIGURES = Pattern.compile("\\d[-:./]\\d|\\d{5}");

    private static final ValueType WCS = ValueType.converted("Wcs", ValueType.HEADER, new Wcs.Cards());
    private static final ValueType TIME_FRAME =
            ValueType.converted("TimeFrame", ValueType.HEADER, new TimeFrame.Cards());

    private final KeywordChoice choice;
    /** The cards of each date keyword in all the headers, which give it one type in all the records. */
    private final Map<String, List<Card>> dates = new HashMap<>();

    KeywordComponents(KeywordChoice choice, List<SeenKeywords> all) {
        this.choice = choice;
        for (SeenKeywords seen : all) {
            seen.usable().forEach((key, keyword) -> {
                if (key.startsWith("DATE") && keyword.cards.every(card -> card.kind() == Card.Kind.STRING)) {
                    dates.computeIfAbsent(key, any -> new ArrayList<>()).addAll(keyword.cards.all());
                }
            });
        }
    }

    /** Returns all that the type of a card's component depends on. */
    static List<Object> traits(Card card) {
        String key = Keywords.key(card.keyword());
        return List.of(
                card.kind(),
                String.valueOf(type(key, List.of(card))),
                card.decimal().isPresent() && fitsDouble(card));
    }

    /** Returns a component for each wanted keyword that one type can hold in all the headers, and one for the rest. */
    List<Component> of(SeenKeywords seen) {
        JavaNames names = new JavaNames("others", "pixels", "wcs", "timeFrame");
        List<Component> components = new ArrayList<>();
        boolean timed = seen.timeFrame.isUsable();
        seen.usable().forEach((key, keyword) -> {
            List<Card> found = keyword.cards.all();
            ValueType own = type(key, found);
            ValueType type = own != null && Shape.of(own).isText() ? type(key, dates.getOrDefault(key, found)) : own;
            if (type != null
                    && keyword.cards.agree(KeywordComponents::unit)
                    && !(timed && key.equals("TIMESYS") && !choice.isRequested(key))
                    && isSound(
                            Component.of(Component.Role.KEYWORD, "value", type).withName(key))) {
                String javaName = names.component(choice.take(key), "Keyword");
                ValueType held = keyword.count < seen.count || choice.isIncidental(key) ? type.optional() : type;
                components.add(describe(
                        Component.of(Component.Role.KEYWORD, javaName, held).withName(key), keyword.cards));
            }
        });
        if (seen.wcs.isUsable()) {
            components.add(Component.of("wcs", seen.wcs.count < seen.count ? WCS.optional() : WCS));
        }
        if (timed) {
            components.add(
                    Component.of("timeFrame", seen.timeFrame.count < seen.count ? TIME_FRAME.optional() : TIME_FRAME));
        }
        components.add(Component.of("others", ValueType.HEADER));
        return components;
    }

    private static boolean isSound(Component component) {
        return Rules.check(RecordSchema.of(RecordSchema.Kind.HEADER, "Cards").withComponents(component))
                .isEmpty();
    }

    static String unit(Card card) {
        Matcher unit = UNIT.matcher(card.comment());
        return unit.matches() ? unit.group(1) : "";
    }

    private static String comment(Card card) {
        Matcher unit = UNIT.matcher(card.comment());
        return unit.matches() ? unit.group(2) : card.comment();
    }

    /** A declared comment is written into every copy, so it must be true of every file. */
    private static Component describe(Component component, Variants<Card> cards) {
        String common = cards.common(KeywordComponents::comment, "");
        Component described = component
                .withUnit(unit(cards.first()))
                .withComment(FIGURES.matcher(common).find() ? "" : common);
        return (isSound(described) ? described : component)
                .withDescription(cards.all().stream()
                        .map(KeywordComponents::comment)
                        .filter(comment -> !comment.isBlank())
                        .distinct()
                        .collect(Collectors.joining("; or ")));
    }

    private static @Nullable ValueType type(String key, List<Card> cards) {
        if (all(cards, card -> card.kind() == Card.Kind.STRING)) {
            boolean date = key.startsWith("DATE");
            return date && all(cards, card -> isDate(card.text()))
                    ? ValueType.LOCAL_DATE
                    : date && all(cards, card -> isDateTime(card.text()))
                            ? ValueType.LOCAL_DATE_TIME
                            : ValueType.STRING;
        }
        if (all(cards, card -> card.kind() == Card.Kind.LOGICAL)) {
            return ValueType.BOOLEAN;
        }
        if (all(
                cards,
                card -> card.value() instanceof Complex z && Double.isFinite(z.re()) && Double.isFinite(z.im()))) {
            return ValueType.COMPLEX;
        }
        return all(cards, card -> card.decimal().isPresent()) ? numberType(key, cards) : null;
    }

    private static ValueType numberType(String key, List<Card> cards) {
        boolean real = REAL.contains(key) || KeywordName.reservedType(key) == KnownKeyword.Type.REAL;
        boolean integers = all(cards, card -> card.kind() == Card.Kind.INTEGER);
        if ((real || !integers) && all(cards, KeywordComponents::fitsDouble)) {
            return ValueType.DOUBLE;
        }
        if (!integers) {
            return ValueType.BIG_DECIMAL;
        }
        int bits = cards.stream()
                .mapToInt(card -> new BigInteger(card.text()).bitLength())
                .max()
                .orElseThrow();
        return bits < Integer.SIZE ? ValueType.INT : bits < Long.SIZE ? ValueType.LONG : ValueType.BIG_INTEGER;
    }

    private static boolean fitsDouble(Card card) {
        BigDecimal exact = card.decimal().orElseThrow();
        double value = exact.doubleValue();
        return card.kind() == Card.Kind.INTEGER ? Math.abs(value) < 0x1p53 : Rounding.doubleKeepsDigits(value, exact);
    }

    private static boolean all(List<Card> cards, Predicate<Card> test) {
        return cards.stream().allMatch(test);
    }

    /** DD/MM/YY is of the 1900s by the standard, so an early year is more likely a writer's mistake, and stays text. */
    private static boolean isDate(String text) {
        String iso = text.replaceFirst("^(\\d\\d)/(\\d\\d)/([5-9]\\d)$", "19$3-$2-$1");
        return isDateTime(iso + "T00:00:00");
    }

    private static boolean isDateTime(String text) {
        try {
            return DATE_TIME.matcher(text).matches()
                    && LocalDateTime.parse(text).getYear() > 0;
        } catch (DateTimeException e) {
            return false;
        }
    }
}
