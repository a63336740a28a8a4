package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Decides how a column is stored in an ASCII table. */
final class AsciiRules {
    private AsciiRules() {}

    /** Returns the storage, or null after adding the problems that prevent one. */
    static @Nullable Storage resolve(Leaf leaf, List<Problem> problems) {
        Component component = leaf.component();
        Shape shape = leaf.shape();
        if (shape.isVector() || shape.kind() == ValueType.Kind.COMPLEX) {
            problems.add(
                    leaf.problem(
                            "FitsType",
                            "",
                            leaf.quoted() + " (" + component.type()
                                    + ") holds several values, and a field of an ASCII table holds one. Use a binary table, or a component for each."));
            return null;
        }
        AsciiForm form = component.form().isEmpty() ? defaultForm(leaf) : AsciiForm.parse(component.form());
        String fault = component.form().isEmpty() ? null : fault(leaf, form);
        if (form == null || fault != null) {
            problems.add(leaf.problem("FitsForm", "form", "form " + Ascii.quote(component.form()) + " " + fault));
            return null;
        }
        if (component.nullValue().length > 0 && storedNull(leaf).scale() > 0) {
            problems.add(leaf.problem(
                    "FitsNull",
                    "nullValue",
                    "nullValue " + component.nullValue()[0] + " of " + leaf.quoted()
                            + " is not a value that its scale and zero can give."));
            return null;
        }
        String nullText = nullText(leaf, form);
        if (form.width() > 0 && nullText.length() > form.width()) {
            problems.add(leaf.problem(
                    "FitsNull",
                    component.nullText().isEmpty() ? "nullValue" : "nullText",
                    "the null marker \"" + nullText + "\" of " + leaf.quoted() + " is wider than its form " + form
                            + "."));
            return null;
        }
        return new Storage(
                null,
                form,
                new int[0],
                form.width(),
                component.scale(),
                Storage.decimal(component.zero()),
                OptionalLong.empty(),
                nullText);
    }

    /** Each default holds every value of its type exactly. */
    private static AsciiForm defaultForm(Leaf leaf) {
        boolean shifted = leaf.component().zero() != 0;
        return switch (leaf.shape().kind()) {
            case BOOLEAN -> new AsciiForm('A', 1, -1);
            case BYTE -> new AsciiForm('I', shifted ? 20 : 4, -1);
            case SHORT -> new AsciiForm('I', shifted ? 20 : 6, -1);
            case INT -> new AsciiForm('I', shifted ? 20 : 11, -1);
            case LONG -> new AsciiForm('I', 20, -1);
            case FLOAT -> new AsciiForm('E', 15, 8);
            case DOUBLE -> new AsciiForm('D', 24, 16);
            default -> new AsciiForm('A', 0, -1);
        };
    }

    private static @Nullable String fault(Leaf leaf, @Nullable AsciiForm form) {
        if (form == null || form.width() == 0 || form.isReal() != (form.decimals() >= 0)) {
            return "is not a form of an ASCII table. Write Aw, Iw, Fw.d, Ew.d or Dw.d, as in \"F12.7\"."
                    + Cures.asciiForm(leaf.component().form(), leaf.shape());
        }
        if (leaf.shape().isNumber() == (form.code() == 'A')) {
            return "cannot store " + leaf.quoted() + " (" + leaf.component().type() + "). Use "
                    + (form.code() == 'A' ? "I, F, E or D." : "A.");
        }
        int least = form.decimals() + (form.code() == 'F' ? 1 : 6);
        return form.isReal() && form.width() < least
                ? "has no room for its decimals. Make it at least " + least + " wide."
                : null;
    }

    private static BigDecimal storedNull(Leaf leaf) {
        return Storage.storedNull(leaf, Storage.decimal(leaf.component().zero()));
    }

    private static String nullText(Leaf leaf, AsciiForm form) {
        Component component = leaf.component();
        if (!component.nullText().isEmpty()) {
            return component.nullText().isBlank() ? " " : component.nullText().stripTrailing();
        }
        if (component.nullValue().length > 0) {
            return storedNull(leaf).toPlainString();
        }
        if (!leaf.shape().nullable() && !leaf.shape().isReal()) {
            return "";
        }
        return form.width() == 0 || form.width() >= 4 ? "NULL" : "?";
    }
}
