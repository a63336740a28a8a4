package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for a component that maps to cards. */
final class KeywordRules {
    private static final Pattern NAME = Pattern.compile("[A-Z0-9_-]+([ .][A-Z0-9_-]+)*");

    private KeywordRules() {}

    static void check(Leaf leaf, List<Problem> problems) {
        Shape shape = leaf.shape();
        if (shape.body().kind() == ValueType.Kind.HEADER) {
            return;
        }
        String name = leaf.stem(leaf.name());
        Shape element = shape.isList() ? Shape.of(shape.element()) : shape;
        boolean supported = isSupported(element);
        if (!supported) {
            problems.add(
                    leaf.problem(
                            "FitsType",
                            "",
                            leaf.quoted() + " (" + leaf.component().type() + ") has no keyword type. "
                                    + "Use a number, boolean, String, enum, date, Complex, a List of one of them or a header record, or @Convert."));
        }
        for (String alias : leaf.names().subList(1, leaf.names().size())) {
            if (Keywords.fault(alias) != null) {
                problems.add(leaf.problem(
                        "FitsKeyword",
                        "aliases",
                        "the alias " + Ascii.quote(alias) + " " + Keywords.fault(alias) + "."));
            }
        }
        if (Keywords.isCommentary(name)) {
            if (!shape.isList() || element.kind() != ValueType.Kind.STRING || element.nullable()) {
                problems.add(leaf.problem(
                        "FitsReserved",
                        "name",
                        name + " is lines of text, so " + leaf.quoted() + " must be a List<String>."));
            }
            return;
        }
        String written = shape.isList() ? name + "1" : name;
        if (Keywords.isOwned(Keywords.key(written)) || Keywords.isSyntax(name)) {
            problems.add(leaf.problem(
                    "FitsOwned",
                    "name",
                    "the writer sets " + name + " itself, so " + leaf.quoted()
                            + " cannot map it. Read it from Hdu.header(), or choose another name."));
        } else if (!NAME.matcher(name).matches() || Keywords.fault(written) != null) {
            problems.add(
                    leaf.problem(
                            "FitsKeyword",
                            "name",
                            Ascii.quote(name) + " is not a keyword name. Use up to " + Keywords.MAX_LENGTH
                                    + " capitals, digits, '-' and '_', with a blank or a dot between the words of a HIERARCH name."));
        } else if (supported) {
            checkReserved(leaf, Keywords.key(written), element, problems);
        }
    }

    private static boolean isSupported(Shape shape) {
        return !shape.isVector()
                && !shape.isPixelArray()
                && (shape.isNumber()
                        || shape.isText()
                        || switch (shape.kind()) {
                            case BOOLEAN, COMPLEX, BIG_INTEGER, BIG_DECIMAL -> true;
                            default -> false;
                        });
    }

    private static void checkReserved(Leaf leaf, String keyword, Shape shape, List<Problem> problems) {
        String wanted = wanted(KeywordName.reservedType(keyword), shape);
        if (wanted != null) {
            problems.add(misfit(leaf, keyword, wanted));
        }
    }

    static Problem misfit(Leaf leaf, String keyword, String wanted) {
        return leaf.problem(
                "FitsReserved",
                "name",
                keyword + " is reserved for " + wanted + ", but " + leaf.quoted() + " is "
                        + leaf.component().type() + ".");
    }

    /** Returns a reserved type in words if a shape is not of it, and else null. */
    static @Nullable String wanted(KnownKeyword.Type type, Shape shape) {
        boolean integer = shape.isInteger() || shape.kind() == ValueType.Kind.BIG_INTEGER;
        return switch (type) {
            case ANY -> null;
            case STRING -> shape.isText() ? null : "a string";
            case DATE -> shape.isDate() || shape.kind() == ValueType.Kind.STRING ? null : "a date";
            case LOGICAL -> shape.kind() == ValueType.Kind.BOOLEAN ? null : "a logical";
            case INTEGER -> integer ? null : "an integer";
            case REAL ->
                integer || shape.isReal() || shape.kind() == ValueType.Kind.BIG_DECIMAL ? null : "a real number";
        };
    }
}
