package io.github.fitsmapper.internal.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a unit string by the rules of FITS 4.0, section 4.3.1. */
final class UnitParser {
    private static final int MAX_LENGTH = 200;
    private static final int MAX_POWER = 300;
    private static final Set<String> FUNCTIONS = Set.of("sqrt", "log", "log10", "ln", "exp");
    private static final String DECIMAL = "[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)";
    private static final Pattern TEN = Pattern.compile("10(?=\\*\\*|\\^|[+-]\\d|\\([+-]?\\d+\\))");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d{1,3})?");
    /** Gaia quotes the units that the Virtual Observatory does not know. */
    private static final Pattern SYMBOL =
            Pattern.compile("log10(?=\\()|lt-s\\b|no units|%|'(?:dex|electron)'|[A-Za-z]+");

    private static final Pattern POWER = Pattern.compile(
            "(?:\\*\\*|\\^)(" + DECIMAL + ")|([+-]?\\d+)" + "|(?:\\*\\*|\\^)?\\((" + DECIMAL + ")(?:/([1-9]\\d*))?\\)");
    private static final Pattern OPEN = Pattern.compile("\\( *");
    private static final Pattern CLOSE = Pattern.compile(" *\\)");
    private static final Pattern SLASH = Pattern.compile(" */ *");
    private static final Pattern TIMES = Pattern.compile(" *[*.]? *");

    private static final Map<String, String> MEANT = Map.of("PC", "pc", "EV", "eV", "DN/S", "DN/s");
    private static final Pattern ERG = Pattern.compile("(?i)\\bergs?\\b");
    private static final Pattern AMPERE = Pattern.compile("(?<![A-Za-z])A(?![A-Za-z])");

    private final String text;
    private final boolean capitals;
    private int at;

    private UnitParser(String text) {
        this.text = text;
        // The exponent of a leading factor is no symbol, and has either case.
        Matcher factor = NUMBER.matcher(text);
        String symbols = factor.lookingAt() ? text.substring(factor.end()) : text;
        this.capitals = symbols.equals(symbols.toUpperCase(Locale.ROOT))
                && !SYMBOL.matcher(symbols).results().map(MatchResult::group).allMatch(UnitSymbols::isStandard);
    }

    /**
     * Returns what a text may mean, with the standard's reading first. Files write A for the Angstrom beside erg, PC for
     * the parsec and EV for the electronvolt, though the standard makes them an ampere, a petacoulomb and an exavolt.
     * The S of DN/S is no siemens either.
     */
    static List<PhysicalUnit> readings(String text) {
        if (text.isBlank() || text.length() > MAX_LENGTH) {
            return List.of();
        }
        String own = text.strip();
        String meant = MEANT.getOrDefault(own, own);
        if (ERG.matcher(own).find()) {
            meant = AMPERE.matcher(own).replaceAll("ANGSTROM");
        }
        return Stream.of(own, meant)
                .distinct()
                .map(UnitParser::parse)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the text with the nearest known symbol in the place of each unknown one. */
    static String mend(String text) {
        return SYMBOL.matcher(text).replaceAll(word -> {
            boolean known = FUNCTIONS.contains(word.group()) || UnitSymbols.of(word.group(), false) != null;
            return known ? word.group() : UnitSymbols.nearest(word.group());
        });
    }

    private static @Nullable PhysicalUnit parse(String text) {
        UnitParser parser = new UnitParser(text);
        PhysicalUnit unit = parser.product();
        return parser.at == text.length() ? unit : null;
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    /** A number may only lead, and a slash divides by the one term that follows it. */
    private @Nullable PhysicalUnit product() {
        PhysicalUnit product = text.startsWith("/", at) ? PhysicalUnit.number(BigDecimal.ONE) : leader();
        while (product != null
                && at < text.length()
                && !text.substring(at).stripLeading().startsWith(")")) {
            boolean divides = take(SLASH) != null;
            if (!divides) {
                take(TIMES);
            }
            PhysicalUnit term = term();
            product = term == null ? null : product.times(divides ? term.power(-1) : term);
        }
        return product;
    }

    private @Nullable PhysicalUnit leader() {
        if (take(TEN) != null) {
            return raised(PhysicalUnit.number(BigDecimal.TEN));
        }
        Matcher number = take(NUMBER);
        if (number == null) {
            return term();
        }
        BigDecimal size = new BigDecimal(number.group());
        return size.signum() == 0 ? null : PhysicalUnit.number(size);
    }

    private @Nullable PhysicalUnit term() {
        Matcher symbol = take(SYMBOL);
        String name = symbol == null ? "" : symbol.group().replace("'", "");
        if (symbol != null && !FUNCTIONS.contains(name)) {
            return raised(UnitSymbols.of(name, capitals));
        }
        PhysicalUnit inner = take(OPEN) == null ? null : product();
        if (inner == null || take(CLOSE) == null) {
            return null;
        }
        if (name.isEmpty() || name.equals("sqrt")) {
            return raised(name.isEmpty() ? inner : inner.power(0.5));
        }
        // A logarithm is a base of its own, so it equals only itself.
        BigDecimal size = inner.size().round(new MathContext(14)).stripTrailingZeros();
        return raised(PhysicalUnit.base(name.replace("10", "") + "(" + size + inner.powers() + ")"));
    }

    private @Nullable PhysicalUnit raised(@Nullable PhysicalUnit base) {
        Matcher power = base == null ? null : take(POWER);
        if (base == null || power == null) {
            return base;
        }
        int group = power.group(1) != null ? 1 : power.group(2) != null ? 2 : 3;
        double exponent = Double.parseDouble(power.group(group))
                / Double.parseDouble(Objects.requireNonNullElse(power.group(4), "1"));
        return Math.abs(exponent) * Math.max(1, Math.abs(base.tens())) > MAX_POWER ? null : base.power(exponent);
    }
}
