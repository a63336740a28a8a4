package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for the attributes that adapt a component to the file at hand: convert, fixed and defaultValue. */
public final class ReadingRules {
    private ReadingRules() {}

    static void check(Leaf leaf, List<Problem> problems) {
        Component component = leaf.component();
        Shape shape = leaf.role() == Component.Role.KEYWORD && leaf.shape().isList()
                ? Shape.of(leaf.shape().element())
                : leaf.shape();
        String what = leaf.quoted() + " (" + component.type() + ")";
        if (component.convert() && !(shape.kind() == ValueType.Kind.INSTANT && !shape.isVector())) {
            String fault = !shape.isReal()
                    ? what + " cannot be converted. Declare it float, double or Instant."
                    : PhysicalUnit.parse(component.unit()) == null
                            ? what + " needs a unit that the standard knows, to be converted to it."
                            : null;
            if (fault != null) {
                problems.add(leaf.problem("FitsUnit", "convert", fault));
            }
        }
        if (component.fixed()
                && (!shape.isVector()
                        || shape.isBitSet()
                        || (shape.rank() > 1
                                && component.dims().length == 0
                                && !component.form().chars().allMatch(Character::isLetter)))) {
            problems.add(leaf.problem(
                    "FitsDims",
                    "fixed",
                    "fixed is for an array whose shape the first row sets, and " + what
                            + " is not one. Leave it out."));
        }
        List<String> given = component.defaultValue();
        if (given.size() > 1
                || (given.size() == 1
                        && (leaf.shape().isVector() || !isValue(given.get(0), shape, component.unsigned())))) {
            problems.add(
                    leaf.problem(
                            "FitsDefault",
                            "defaultValue",
                            "the default of " + what
                                    + " must be one single value, spelt as its stored type is: \"1.5\", \"true\", \"2000-01-01\"."));
        }
    }

    private static boolean isValue(String text, Shape shape, boolean unsigned) {
        Card card = defaultCard("DEFAULT", text, shape);
        if (card == null || !shape.isInteger()) {
            return card != null || (shape.isReal() && text.equals("NaN"));
        }
        BigInteger value = card.kind() == Card.Kind.INTEGER ? new BigInteger(card.text()) : null;
        return value != null
                && (unsigned
                        ? value.signum() >= 0 && value.bitLength() <= shape.bits()
                        : value.bitLength() < shape.bits());
    }

    /** Returns the card that a default stands for, or null if no card of the shape's type has that text. */
    public static @Nullable Card defaultCard(String keyword, String text, Shape shape) {
        if (shape.isText()) {
            boolean spelt =
                    Ascii.firstUnprintable(text) < 0 && (!shape.isDate() || text.matches("\\d{4}-\\d\\d-\\d\\d(T.*)?"));
            return spelt ? Card.of(keyword, text) : null;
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
