package io.github.fitsmapper.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a unit string by the rules of FITS 4.0, section 4.3.1. */
final class UnitParser {
    private static final int MAX_LENGTH = 200;
    private static final String DECIMAL = "\\d+(?:\\.\\d+)?";
    private static final Pattern TEN = Pattern.compile("10(?=\\*\\*|\\^|[+-]\\d)");
    private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d*)?(?:[eE][+-]?\\d+)?");
    private static final Pattern SYMBOL = Pattern.compile("[A-Za-z]+");
    private static final Pattern POWER =
            Pattern.compile("(?:\\*\\*|\\^)?(?:([+-]?" + DECIMAL + ")|\\(([+-]?" + DECIMAL + ")(?:/([1-9]\\d*))?\\))");
    private static final Pattern OPEN = Pattern.compile("\\( *");
    private static final Pattern CLOSE = Pattern.compile(" *\\)");
    private static final Pattern OPERATOR = Pattern.compile(" *([/*.]?) *");

    private final String text;
    private int at;

    private UnitParser(String text) {
        this.text = text;
    }

    static @Nullable PhysicalUnit parse(String text) {
        UnitParser parser = new UnitParser(text.strip());
        PhysicalUnit unit = text.isBlank() || text.length() > MAX_LENGTH ? null : parser.product();
        return parser.at == parser.text.length() ? unit : null;
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    /** A slash divides by the one term that follows it. */
    private @Nullable PhysicalUnit product() {
        PhysicalUnit product = PhysicalUnit.number(1);
        do {
            boolean divides = Objects.requireNonNull(take(OPERATOR)).group(1).equals("/");
            PhysicalUnit term = term();
            if (term == null) {
                return null;
            }
            product = product.times(divides ? term.power(-1) : term);
        } while (at < text.length() && !text.substring(at).stripLeading().startsWith(")"));
        return product;
    }

    private @Nullable PhysicalUnit term() {
        if (take(TEN) != null) {
            return raised(PhysicalUnit.number(10));
        }
        Matcher number = take(NUMBER);
        if (number != null) {
            return PhysicalUnit.number(Double.parseDouble(number.group()));
        }
        Matcher symbol = take(SYMBOL);
        String name = symbol == null ? "" : symbol.group();
        boolean function = List.of("", "sqrt", "log", "ln", "exp").contains(name);
        if (!function) {
            return raised(UnitSymbols.of(name));
        }
        PhysicalUnit inner = take(OPEN) == null ? null : product();
        if (inner == null || take(CLOSE) == null) {
            return null;
        }
        if (name.isEmpty() || name.equals("sqrt")) {
            return raised(name.isEmpty() ? inner : inner.power(0.5));
        }
        // A logarithm is a base of its own, so it equals only itself.
        return raised(new PhysicalUnit(1, Map.of(name + (float) inner.factor() + inner.powers(), 1.0)));
    }

    private @Nullable PhysicalUnit raised(@Nullable PhysicalUnit base) {
        Matcher power = base == null ? null : take(POWER);
        if (base == null || power == null) {
            return base;
        }
        return base.power(Double.parseDouble(power.group(power.group(1) != null ? 1 : 2))
                / (power.group(3) == null ? 1 : Double.parseDouble(power.group(3))));
    }
}
