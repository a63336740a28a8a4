package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for defaultValue, which see to it that a default can be read when a file needs it. */
public final class Defaults {
    private static final String TAG = "FitsDefault";
    private static final String ATTRIBUTE = "defaultValue";
    private static final Pattern DATE =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?Z?)?");

    private Defaults() {}

    static void check(Leaf leaf, List<Problem> problems) {
        Component component = leaf.component();
        List<String> given = component.defaultValue();
        if (given.size() > 1
                || (given.size() == 1
                        && (leaf.shape().isVector()
                                || !isValue(given.get(0), spelling(component, given.get(0)), component.unsigned())))) {
            problems.add(
                    leaf.problem(
                            TAG,
                            ATTRIBUTE,
                            "the default of " + leaf.quoted() + " (" + component.type()
                                    + ") must be one single value, spelt as its stored type is: \"1.5\", \"true\", \"2000-01-01\"."));
        }
    }

    /** Returns why a converter of the library's own refuses a component's one default, or null. */
    static @Nullable String builtInFault(Component component) {
        Shape shape = Shape.of(component.type());
        String text = component.defaultValue().get(0);
        if (shape.isVector()
                || !isValue(text, spelling(component, text), component.unsigned())
                || shape.isDate()
                || shape.isInteger()) {
            return null;
        }
        String start = "the default of '" + component.javaName() + "'";
        try {
            Object stored = !shape.isReal() ? text : text.equals("NaN") ? null : (Object) NumberText.toDouble(text);
            return shape.wrap(stored) == null && !shape.nullable()
                    ? start + " stands for no value. Give one, or make the component an Optional."
                    : null;
        } catch (IllegalArgumentException e) {
            return start + " cannot be read: " + e.getMessage() + ".";
        }
    }

    /** Adds the warnings about a default that has no problem. */
    static void caution(Leaf leaf, List<Problem> found) {
        List<String> given = leaf.component().defaultValue();
        if (given.isEmpty()) {
            return;
        }
        if (leaf.role() == Component.Role.KEYWORD && leaf.shape().nullable()) {
            found.add(
                    leaf.problem(
                            TAG,
                            ATTRIBUTE,
                            "an empty " + leaf.quoted()
                                    + " writes no value, and so reads back as its default. Remove the default, or use a type that cannot be empty."));
        }
        Card card = leaf.shape().kind() == ValueType.Kind.FLOAT ? card(given.get(0), leaf.shape()) : null;
        if (card != null) {
            BigDecimal number = card.decimal().orElseThrow();
            float value = Float.parseFloat(number.toString());
            if (!NumberText.isWithinLastDigit(value, number) || !keepsInteger(card, value)) {
                found.add(leaf.problem(
                        TAG,
                        ATTRIBUTE,
                        "a float rounds the default " + given.get(0) + " of " + leaf.quoted() + " to "
                                + NumberText.of(value) + ". Write that, or declare it double."));
            }
        }
    }

    /** The default of a Duration is read with all its digits. */
    private static Shape spelling(Component component, String text) {
        return Shape.of(
                Durations.areIn(component.type()) && !text.equals("NaN") ? ValueType.BIG_DECIMAL : component.type());
    }

    private static boolean isValue(String text, Shape shape, boolean unsigned) {
        Card card = card(text, shape);
        if (card == null) {
            return shape.isReal() && text.equals("NaN");
        } else if (shape.isDate()) {
            return isDate(text, shape.kind() == ValueType.Kind.LOCAL_DATE);
        } else if (card.kind() != Card.Kind.INTEGER && card.kind() != Card.Kind.REAL) {
            return true;
        }
        BigDecimal number = card.decimal().orElse(null);
        if (number == null || shape.kind() == ValueType.Kind.BIG_DECIMAL) {
            return number != null;
        } else if (shape.isInteger() || shape.kind() == ValueType.Kind.BIG_INTEGER) {
            return card.kind() == Card.Kind.INTEGER
                    && (!shape.isInteger() || fits(number.toBigInteger(), shape.bits(), unsigned));
        }
        boolean single = shape.kind() == ValueType.Kind.FLOAT;
        double value = single ? Float.parseFloat(number.toString()) : NumberText.toDouble(text);
        return Double.isFinite(value) && (value != 0 || number.signum() == 0) && (single || keepsInteger(card, value));
    }

    private static boolean fits(BigInteger value, int bits, boolean unsigned) {
        return unsigned ? value.signum() >= 0 && value.bitLength() <= bits : value.bitLength() < bits;
    }

    private static boolean keepsInteger(Card card, double value) {
        return card.kind() != Card.Kind.INTEGER
                || new BigDecimal(value).compareTo(card.decimal().orElseThrow()) == 0;
    }

    private static boolean isDate(String text, boolean day) {
        if (!DATE.matcher(text).matches()) {
            return false;
        }
        try {
            LocalDateTime time = text.contains("T")
                    ? LocalDateTime.parse(text.replace("Z", ""))
                    : LocalDate.parse(text).atStartOfDay();
            return !day || time.toLocalTime().equals(LocalTime.MIDNIGHT);
        } catch (DateTimeException e) {
            return false;
        }
    }

    /** Returns the card that a default stands for, or null if no card of the shape's type has that text. */
    public static @Nullable Card card(String text, Shape shape) {
        String keyword = "DEFAULT";
        if (shape.isText()) {
            return Ascii.firstUnprintable(text) < 0 ? Card.of(keyword, text) : null;
        }
        if (shape.kind() == ValueType.Kind.BOOLEAN) {
            return List.of("true", "T", "false", "F").contains(text)
                    ? Card.of(keyword, text.equals("true") || text.equals("T"))
                    : null;
        }
        Card.Kind kind = NumberText.kindOf(text);
        boolean number = shape.isNumber()
                || shape.kind() == ValueType.Kind.BIG_DECIMAL
                || shape.kind() == ValueType.Kind.BIG_INTEGER;
        return kind != null && (shape.kind() == ValueType.Kind.COMPLEX || (number && kind != Card.Kind.COMPLEX))
                ? Card.number(keyword, text)
                : null;
    }
}
