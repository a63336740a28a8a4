package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keyword components for the headers that one record maps. */
final class KeywordComponents {
    /** The keywords that say what was observed, by what and when, with their Java names. */
    private static final Map<String, String> DESCRIPTIVE = Map.ofEntries(
            Map.entry("ORIGIN", "origin"),
            Map.entry("TELESCOP", "telescope"),
            Map.entry("INSTRUME", "instrument"),
            Map.entry("DETNAM", "detector"),
            Map.entry("FILTER", "filter"),
            Map.entry("OBSERVER", "observer"),
            Map.entry("OBJECT", "object"),
            Map.entry("OBS_ID", "obsId"),
            Map.entry("RA_OBJ", "raObj"),
            Map.entry("DEC_OBJ", "decObj"),
            Map.entry("DATE-OBS", "dateObs"),
            Map.entry("DATE-BEG", "dateBeg"),
            Map.entry("DATE-END", "dateEnd"),
            Map.entry("MJD-OBS", "mjdObs"),
            Map.entry("TIMESYS", "timeSystem"),
            Map.entry("TSTART", "tstart"),
            Map.entry("TSTOP", "tstop"),
            Map.entry("EXPOSURE", "exposure"),
            Map.entry("EXPTIME", "exptime"),
            Map.entry("BUNIT", "unit"));

    /** These are real in other files, even where this one has an integer. */
    private static final Set<String> REAL = Set.of("RA_OBJ", "DEC_OBJ", "TSTART", "TSTOP", "EXPOSURE", "EXPTIME");

    private static final Pattern UNIT = Pattern.compile("\\[([^\\]]+)\\] ?(.*)");
    private static final Pattern DATE_TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?");

    private final Map<String, Pattern> requested = new LinkedHashMap<>();
    private final Set<String> mapped = new HashSet<>();

    /** Takes the further keywords to map, in which * stands for any text. */
    KeywordComponents(List<String> requests) {
        for (String request : requests) {
            requested.put(
                    request,
                    Pattern.compile(Pattern.quote(Keywords.key(request)).replace("*", "\\E.*\\Q")));
        }
    }

    /** Returns the requests that have given no component so far. */
    List<String> unmet() {
        return requested.entrySet().stream()
                .filter(request -> mapped.stream().noneMatch(request.getValue().asMatchPredicate()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns a component for each wanted keyword that one type can hold in all the headers, and one for the rest. */
    List<Component> of(List<Hdu> hdus) {
        Map<String, List<Card>> cards = new LinkedHashMap<>();
        Set<String> repeated = new HashSet<>();
        for (Hdu hdu : hdus) {
            Set<String> seen = new HashSet<>();
            for (Card card : hdu.header()) {
                String key = Keywords.key(card.keyword());
                // A component claims every card of its name, and would write only the first.
                if (!seen.add(key) || card.kind() == Card.Kind.COMMENTARY) {
                    repeated.add(key);
                } else if (isWanted(key) && card.kind() != Card.Kind.UNDEFINED) {
                    cards.computeIfAbsent(key, absent -> new ArrayList<>()).add(card);
                }
            }
        }
        cards.keySet().removeAll(repeated);
        JavaNames names = new JavaNames("others", "pixels");
        List<Component> components = new ArrayList<>();
        cards.forEach((key, found) -> {
            ValueType type = type(key, found);
            boolean oneUnit =
                    found.stream().map(KeywordComponents::unit).distinct().count() == 1;
            if (type != null
                    && oneUnit
                    && isSound(
                            Component.of(Component.Role.KEYWORD, "value", type).withName(key))) {
                String javaName = names.component(DESCRIPTIVE.getOrDefault(key, key), "Keyword");
                ValueType held = found.size() < hdus.size() ? type.optional() : type;
                components.add(describe(
                        Component.of(Component.Role.KEYWORD, javaName, held).withName(key), found.get(0)));
                mapped.add(key);
            }
        });
        components.add(Component.of("others", ValueType.HEADER));
        return components;
    }

    private boolean isWanted(String key) {
        return DESCRIPTIVE.containsKey(key)
                || (requested.values().stream()
                                .anyMatch(pattern -> pattern.matcher(key).matches())
                        && !isDeclaredElsewhere(key));
    }

    /** The product and the columns declare these. */
    private static boolean isDeclaredElsewhere(String key) {
        KeywordName name = KeywordName.parse(key);
        return key.equals("EXTNAME")
                || key.equals("EXTVER")
                || (name != null
                        && name.column() > 0
                        && List.of(KnownKeyword.UNIT, KnownKeyword.DISPLAY, KnownKeyword.LEGAL_LIMIT)
                                .contains(name.known()));
    }

    private static boolean isSound(Component component) {
        return Rules.check(RecordSchema.of(RecordSchema.Kind.HEADER, "Cards").withComponents(component))
                .isEmpty();
    }

    private static String unit(Card card) {
        Matcher unit = UNIT.matcher(card.comment());
        return unit.matches() ? unit.group(1) : "";
    }

    private static Component describe(Component component, Card card) {
        Matcher unit = UNIT.matcher(card.comment());
        return component.withUnit(unit(card)).withComment(unit.matches() ? unit.group(2) : card.comment());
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
        double size = Math.abs(exact.doubleValue());
        return exact.signum() == 0
                || (size > 0 && size < (card.kind() == Card.Kind.INTEGER ? 0x1p53 : Double.POSITIVE_INFINITY));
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
