package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;
import java.util.List;

/** The rules for a column, a parameter or pixels that hold in every kind of storage. */
final class FieldRules {
    private static final int MAX_STRING = 68;

    private FieldRules() {}

    static void check(Leaf leaf, TableFormat format, List<Problem> problems) {
        checkNames(leaf, problems);
        if (!checkType(leaf, problems)) {
            return;
        }
        boolean sound = checkDims(leaf, problems);
        sound &= checkScaling(leaf, problems);
        sound &= checkNull(leaf, problems);
        checkLimits(leaf, problems);
        checkDisplay(leaf, problems);
        if (sound && format == TableFormat.ASCII) {
            AsciiRules.resolve(leaf, problems);
        } else if (sound) {
            BinaryRules.resolve(leaf, problems);
        }
    }

    private static void checkNames(Leaf leaf, List<Problem> problems) {
        String name = leaf.name();
        // Real files have columns with a blank TTYPEn, which only a position can match.
        boolean nameless = name.equals(" ") && leaf.component().index() > 0;
        if (leaf.role() != Component.Role.PIXELS
                && !nameless
                && (Ascii.firstUnprintable(name) >= 0
                        || name.isBlank()
                        || name.endsWith(" ")
                        || name.replace("'", "''").length() > MAX_STRING)) {
            problems.add(leaf.problem(
                    "FitsName",
                    "name",
                    Ascii.quote(name) + " cannot name a column: a name is 1 to " + MAX_STRING
                            + " printable ASCII characters that do not end in a blank."));
        }
        int index = leaf.component().index();
        if (index < 0 || index > Rules.MAX_COLUMNS) {
            problems.add(leaf.problem(
                    "FitsIndex", "index", "index " + index + " of " + leaf.quoted() + " is not between 1 and 999."));
        }
    }

    private static boolean checkType(Leaf leaf, List<Problem> problems) {
        Shape shape = leaf.shape();
        String what = leaf.quoted() + " (" + leaf.component().type() + ")";
        boolean element = shape.isCellElement();
        boolean flat = !shape.isPixelArray() || shape.rank() == 1;
        if (leaf.role() == Component.Role.PIXELS
                && (!shape.isNumber() || shape.rank() == 0 || shape.isList() || !flat)) {
            problems.add(leaf.problem(
                    "FitsPixels",
                    "",
                    what + " cannot be pixels. Use an array of numbers, or a PixelArray of a flat one."));
        } else if (leaf.role() == Component.Role.PARAMETER && (!shape.isNumber() || shape.rank() > 0)) {
            problems.add(
                    leaf.problem(
                            "FitsType",
                            "",
                            what
                                    + " cannot be a parameter, which is one number. Mark it @Keyword or @Pixels, or use @Convert."));
        } else if (!element || shape.isList() || !flat) {
            problems.add(leaf.problem("FitsType", "", what + " has no column type. " + Cures.column(shape)));
        } else {
            return true;
        }
        return false;
    }

    private static boolean checkDims(Leaf leaf, List<Problem> problems) {
        Shape shape = leaf.shape();
        int[] dims = leaf.component().dims();
        int rank = shape.isBitSet() ? 1 : shape.rank();
        String fault = null;
        if (dims.length == 0) {
            if (rank > 1
                    && leaf.role() != Component.Role.PIXELS
                    && !leaf.component().fixed()) {
                fault = leaf.quoted() + " has " + rank
                        + " axes, so it needs dims. A PixelArray takes its shape from the file instead.";
            }
        } else if (dims.length != rank && !shape.isPixelArray()) {
            fault = "dims " + JavaArrays.show(dims) + " name " + dims.length + (dims.length == 1 ? " axis" : " axes")
                    + ", but " + leaf.quoted() + " (" + leaf.component().type() + ") has " + rank + ".";
        } else if (Arrays.stream(dims).anyMatch(axis -> axis < (dims.length == 1 ? 0 : 1))
                || JavaArrays.product(dims) > Integer.MAX_VALUE) {
            fault = "dims " + JavaArrays.show(dims) + " of " + leaf.quoted()
                    + " must be positive, and hold fewer than 2^31 values.";
        }
        if (fault != null) {
            problems.add(leaf.problem("FitsDims", "dims", fault));
        }
        return fault == null;
    }

    private static boolean checkScaling(Leaf leaf, List<Problem> problems) {
        int before = problems.size();
        double scale = leaf.component().scale();
        double zero = leaf.component().zero();
        if (scale == 0 || !Double.isFinite(scale)) {
            problems.add(leaf.problem(
                    "FitsScale",
                    "scale",
                    "scale of " + leaf.quoted() + " is " + scale + ", from which no value could be recovered."));
        } else if (!Double.isFinite(zero)) {
            problems.add(leaf.problem("FitsScale", "zero", "zero of " + leaf.quoted() + " must be finite."));
        } else if ((scale != 1 || zero != 0) && !leaf.shape().isNumber()) {
            problems.add(leaf.problem(
                    "FitsScale",
                    scale != 1 ? "scale" : "zero",
                    leaf.quoted() + " (" + leaf.component().type() + ") cannot be scaled."));
        } else if (leaf.shape().isInteger() && (scale != Math.rint(scale) || zero != Math.rint(zero))) {
            problems.add(leaf.problem(
                    "FitsScale",
                    scale != Math.rint(scale) ? "scale" : "zero",
                    "this scaling gives fractions, but " + leaf.quoted() + " is an integer. Declare it double."));
        }
        return problems.size() == before;
    }

    private static boolean checkNull(Leaf leaf, List<Problem> problems) {
        long[] marker = leaf.component().nullValue();
        int bits = leaf.shape().bits();
        String fault = null;
        if (marker.length > 1) {
            fault = leaf.quoted() + " can have only one nullValue.";
        } else if (marker.length == 1 && !leaf.shape().isNumber()) {
            fault = "nullValue is for numbers, and " + leaf.quoted() + " is "
                    + leaf.component().type() + ".";
        } else if (marker.length == 1 && bits > 0 && bits < 64) {
            long least = leaf.component().unsigned() ? 0 : -1L << (bits - 1);
            if (marker[0] < least || marker[0] >= least + (1L << bits)) {
                fault = "nullValue " + marker[0] + " is not a value of " + leaf.quoted() + " ("
                        + leaf.component().type() + ").";
            }
        }
        if (fault != null) {
            problems.add(leaf.problem("FitsNull", "nullValue", fault));
        }
        return fault == null;
    }

    private static void checkLimits(Leaf leaf, List<Problem> problems) {
        Component component = leaf.component();
        String attribute = !Double.isNaN(component.min())
                ? "min"
                : !Double.isNaN(component.max()) ? "max" : component.dataRange() ? "dataRange" : "";
        if (!attribute.isEmpty() && !leaf.shape().isNumber()) {
            problems.add(leaf.problem(
                    "FitsRange",
                    attribute,
                    attribute + " is for numbers, and " + leaf.quoted() + " is " + component.type() + "."));
        } else if (component.min() > component.max()
                || Double.isInfinite(component.min())
                || Double.isInfinite(component.max())) {
            problems.add(leaf.problem(
                    "FitsRange",
                    attribute,
                    "min and max of " + leaf.quoted() + " must be finite, with min no greater than max."));
        }
    }

    private static void checkDisplay(Leaf leaf, List<Problem> problems) {
        String display = leaf.component().display();
        if (display.isEmpty()) {
            return;
        }
        Shape shape = leaf.shape();
        String codes = shape.isText()
                ? "AG"
                : shape.kind() == ValueType.Kind.BOOLEAN ? "LGIBOZ" : shape.isInteger() ? "IBOZFEGD" : "FEGD";
        if (DisplayForm.parse(display) == null) {
            problems.add(leaf.problem(
                    "FitsDisplay",
                    "display",
                    "display " + Ascii.quote(display)
                            + " is not a display format. Write one such as A8, I6, F8.3 or E12.4."));
        } else if (codes.indexOf(display.charAt(0)) < 0) {
            problems.add(leaf.problem(
                    "FitsDisplay",
                    "display",
                    "display \"" + display + "\" cannot show " + leaf.quoted() + " ("
                            + leaf.component().type() + ")."));
        }
    }
}
