package io.github.fitsmapper.internal.rules;

import static io.github.fitsmapper.internal.syntax.BinaryForm.FIXED;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Decides how a field is stored in a binary table, an image or a random group. */
final class BinaryRules {
    private static final int[] NO_DIMS = {};

    private final Leaf leaf;
    private final Component component;
    private final Shape shape;
    private final List<Problem> problems;
    private int[] dims;
    private int width;

    private BinaryRules(Leaf leaf, List<Problem> problems) {
        this.leaf = leaf;
        this.component = leaf.component();
        this.shape = leaf.shape();
        this.problems = problems;
        this.dims = component.dims();
    }

    /** Returns the storage, or null after adding the problems that prevent one. */
    static @Nullable Storage resolve(Leaf leaf, List<Problem> problems) {
        int before = problems.size();
        Storage storage = new BinaryRules(leaf, problems).storage();
        return problems.size() == before ? storage : null;
    }

    private @Nullable Storage storage() {
        BinaryForm declared = declaredForm();
        if (declared == null) {
            return null;
        }
        BinaryForm form = shape.isText() ? textForm(declared) : numberForm(declared);
        if (form.width() > Integer.MAX_VALUE) {
            boolean byDims = component.dims().length > 0;
            problems.add(leaf.problem(
                    byDims ? "FitsDims" : "FitsForm",
                    byDims ? "dims" : "form",
                    leaf.quoted() + " would take " + form.width()
                            + " bytes of each row, and a field must be under 2 GiB. Use an image."));
        }
        if (!component.nullText().isEmpty()) {
            problems.add(leaf.problem(
                    "FitsNull", "nullText", "nullText of " + leaf.quoted() + " is for ASCII tables. Use nullValue."));
        }
        BigDecimal zero = component.zero() != 0 ? Storage.decimal(component.zero()) : usualZero(form.code());
        return new Storage(form, null, dims, width, component.scale(), zero, marker(form.code(), zero), "");
    }

    private @Nullable BinaryForm declaredForm() {
        String text = component.form();
        if (component.bitpix() != 0) {
            char code = BinaryForm.ofBitpix(component.bitpix());
            if (code == 0) {
                problems.add(leaf.problem(
                        "FitsPixels",
                        "bitpix",
                        "bitpix " + component.bitpix() + " of " + leaf.quoted()
                                + " is not one of 8, 16, 32, 64, -32 and -64."));
                return null;
            }
            text = String.valueOf(code);
        }
        String codes = codes(shape);
        if (text.isEmpty()) {
            return new BinaryForm(-1, FIXED, codes.charAt(0), 0, 0, "");
        }
        BinaryForm form = BinaryForm.parse(text);
        if (form == null || !form.rest().isEmpty() || form.count() > Integer.MAX_VALUE) {
            refuse(
                    "is not a form of a binary table. Write a repeat count and one of L X B I J K A E D C M, as in \"3E\", or \"PE\" for the heap."
                            + Cures.binaryForm(text, shape));
            return null;
        }
        if (codes.indexOf(form.code()) < 0) {
            refuse("cannot store " + leaf.quoted() + " (" + component.type() + "). Use "
                    + String.join(", ", codes.split("")) + ", or leave form out.");
            return null;
        }
        return form;
    }

    /** Returns the codes that can store the element, the default first. */
    static String codes(Shape shape) {
        return switch (shape.kind()) {
            case BOOLEAN -> shape.isBitSet() ? "XL" : "LX";
            case BYTE -> "BIJKED";
            case SHORT -> "IBJKED";
            case INT -> "JBIKED";
            case LONG -> "KBIJED";
            case FLOAT -> "EBIJKD";
            case DOUBLE -> "DBIJKE";
            case COMPLEX -> "MC";
            default -> "A";
        };
    }

    private BinaryForm numberForm(BinaryForm form) {
        if (form.code() == 'X' && shape.elementNullable()) {
            refuse("has no way to store a null bit of " + leaf.quoted() + ". Use L.");
        }
        if (form.inHeap()) {
            if (!shape.isVector()
                    || dims.length > 0
                    || shape.isPixelArray()
                    || component.fixed()
                    || form.repeat() == 0) {
                refuse("is for a flat array of varying length, which " + leaf.quoted() + " is not. Leave form out.");
            }
            return repeat(form, 1);
        }
        if (!shape.isVector()) {
            if (form.count() != 1) {
                refuse("holds " + form.count() + " values, but " + leaf.quoted() + " is one. Write \"" + form.code()
                        + "\", or declare an array.");
            }
            return repeat(form, 1);
        }
        if (dims.length > 0) {
            long needed = JavaArrays.product(dims);
            if (form.repeat() >= 0 && form.repeat() != needed) {
                refuse("holds " + form.repeat() + " values, but dims " + JavaArrays.show(dims) + " of " + leaf.quoted()
                        + " need " + needed + ". Write \"" + needed + form.code() + "\", or leave form out.");
            }
            return repeat(form, needed);
        }
        if (shape.isPixelArray() || leaf.role() == Component.Role.PIXELS || (component.fixed() && form.repeat() < 0)) {
            return form;
        }
        if (form.repeat() >= 0) {
            dims = new int[] {(int) form.repeat()};
            return form;
        }
        return new BinaryForm(1, 'P', form.code(), 0, 0, "");
    }

    private BinaryForm textForm(BinaryForm form) {
        if (component.form().isEmpty()) {
            return form;
        }
        if (!shape.isVector()) {
            if (form.substring() > 0 || (form.inHeap() && form.repeat() == 0)) {
                refuse("does not hold one string, which " + leaf.quoted() + " is."
                        + Cures.binaryForm(component.form(), shape));
            }
            width = form.inHeap() ? 0 : (int) form.count();
            return repeat(form, form.count());
        }
        long count = dims.length == 0 ? -1 : JavaArrays.product(dims);
        if (form.inHeap() && form.substring() == 0) {
            refuse("holds one string, but " + leaf.quoted()
                    + " is an array. Give the width of each, as in \"PA:SSTR8\", or use dims.");
        } else if (form.inHeap() || form.delimiter() != 0) {
            if (count >= 0 || shape.isPixelArray()) {
                refuse("holds a varying number of strings, but " + leaf.quoted() + " has a fixed shape.");
            }
            width = form.substring();
            dims = NO_DIMS;
        } else if (form.substring() > 0) {
            width = form.substring();
            long held = form.count() / width;
            if (held == 0 || (count >= 0 && count != held)) {
                refuse("holds " + held + " strings, which does not fit " + leaf.quoted()
                        + (count < 0 ? "." : " with dims " + JavaArrays.show(dims) + ".")
                        + Cures.binaryForm(component.form(), shape));
            }
            dims = count >= 0 ? dims : new int[] {(int) held};
            return repeat(form, held * width);
        } else if (count <= 0 || form.count() % count != 0 || form.count() == 0) {
            refuse("does not divide into the strings of " + leaf.quoted()
                    + ". Give dims that divide it, or the width of each, as in \"60A12\".");
        } else {
            width = (int) (form.count() / count);
        }
        return repeat(form, form.count());
    }

    private static BinaryForm repeat(BinaryForm form, long repeat) {
        return new BinaryForm(repeat, form.descriptor(), form.code(), form.substring(), form.delimiter(), "");
    }

    /** FITS integers are signed but for B, so the other signedness is stored with an offset of half the range. */
    private BigDecimal usualZero(char code) {
        if (code == 'B') {
            // The offset is a whole number of steps, so that 0 stays 0 under any scale.
            return shape.bits() == 8 && !component.unsigned()
                    ? Storage.decimal(-128 * component.scale())
                    : BigDecimal.ZERO;
        }
        // A scale already stretches the signed range over the unsigned one.
        boolean offset = component.unsigned()
                && component.scale() == 1
                && BinaryForm.isInteger(code)
                && 8 * BinaryForm.size(code) <= shape.bits();
        return offset ? BigDecimal.valueOf(BinaryForm.min(code)).negate() : BigDecimal.ZERO;
    }

    private OptionalLong marker(char code, BigDecimal zero) {
        long[] declared = component.nullValue();
        if (!BinaryForm.isInteger(code)) {
            if (declared.length > 0) {
                problems.add(leaf.problem(
                        "FitsNull",
                        "nullValue",
                        "nullValue needs an integer form, but " + leaf.quoted() + " is stored as " + code
                                + ", which has its own mark for undefined."));
            }
            return OptionalLong.empty();
        }
        if (declared.length == 0) {
            boolean unsigned = zero.signum() > 0 || (code == 'B' && zero.signum() == 0);
            return shape.nullable() || shape.elementNullable()
                    ? OptionalLong.of(unsigned ? BinaryForm.max(code) : BinaryForm.min(code))
                    : OptionalLong.empty();
        }
        BigDecimal stored = Storage.storedNull(leaf, zero);
        if (stored.scale() > 0 && code == 'B' && component.zero() == 0 && zero.signum() != 0) {
            // A signed byte's nullValue may lie between the steps. This marker lies outside the byte's range.
            return OptionalLong.of(0);
        }
        if (stored.scale() > 0
                || stored.compareTo(BigDecimal.valueOf(BinaryForm.min(code))) < 0
                || stored.compareTo(BigDecimal.valueOf(BinaryForm.max(code))) > 0) {
            problems.add(leaf.problem(
                    "FitsNull",
                    "nullValue",
                    "nullValue " + declared[0] + " of " + leaf.quoted() + " does not fit the form " + code + "."));
            return OptionalLong.empty();
        }
        return OptionalLong.of(stored.longValueExact());
    }

    private void refuse(String predicate) {
        problems.add(leaf.problem("FitsForm", "form", "form " + Ascii.quote(component.form()) + " " + predicate));
    }
}
