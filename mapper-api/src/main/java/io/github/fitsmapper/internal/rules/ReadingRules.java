package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;

/** The rules for the attributes that adapt a component to the file at hand: convert and fixed. */
final class ReadingRules {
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
    }
}
