package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a form that cannot hold values which its component's own declaration promises. */
final class NarrowForms {
    private static final int UUID_LENGTH = 36;
    private static final int DAY_LENGTH = "CCYY-MM-DD".length();
    private static final int TIME_LENGTH = "CCYY-MM-DDThh:mm:ss".length();

    private final Leaf leaf;
    private final Component component;
    private final Storage storage;

    private NarrowForms(Leaf leaf, TableFormat format) {
        this.leaf = leaf;
        this.component = leaf.component();
        this.storage = Storage.of(leaf, format);
    }

    /** Adds any warning about a column or pixels. Takes the Java type of the elements, where that is known. */
    static void check(Leaf leaf, @Nullable JavaType element, TableFormat format, List<Problem> found) {
        String lost = new NarrowForms(leaf, format).lost(element);
        if (lost == null) {
            return;
        }
        Component component = leaf.component();
        String attribute = component.bitpix() != 0 ? "bitpix" : "form";
        String form = component.bitpix() != 0
                ? "bitpix " + component.bitpix()
                : component.form().isEmpty() ? "the default form" : "form \"" + component.form() + "\"";
        found.add(leaf.problem("FitsNarrow", attribute, form + " of " + leaf.quoted() + " cannot hold " + lost));
    }

    private @Nullable String lost(@Nullable JavaType element) {
        if (element != null && element.sort() == JavaType.Sort.ENUM) {
            for (Map.Entry<String, Object> constant : EnumRules.values(element).entrySet()) {
                Object value = constant.getValue();
                if (value instanceof Integer code
                        ? !holds(code)
                        : !holdsText(value.toString().length())) {
                    return element.simpleName() + "." + constant.getKey() + ", which is stored as "
                            + (value instanceof String text ? Ascii.quote(text) : value)
                            + ". Widen it, or leave form out.";
                } else if (value instanceof Integer code && readBack(code) != code) {
                    return element.simpleName() + "." + constant.getKey() + ", whose code " + code + " would become "
                            + NumberText.of(readBack(code)) + ". Leave form, scale and zero out.";
                }
            }
        }
        Shape shape = leaf.shape();
        boolean uuid = element != null && element.qualifiedName().equals("java.util.UUID");
        int least = uuid
                ? UUID_LENGTH
                : !shape.isDate() ? 0 : shape.kind() == ValueType.Kind.LOCAL_DATE ? DAY_LENGTH : TIME_LENGTH;
        if (!holdsText(least)) {
            return "any " + (uuid ? "UUID" : shape.element()) + ", which takes " + least
                    + " characters. Widen it, or leave form out.";
        }
        for (String name : List.of("min", "max")) {
            double limit = name.equals("min") ? component.min() : component.max();
            if (!Double.isNaN(limit) && !holds(limit)) {
                return "its " + name + ", "
                        + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString()
                        + ". Choose a wider form or type, or correct " + name + ".";
            }
        }
        if (shape.kind() == ValueType.Kind.DOUBLE
                && storage.form() != null
                && storage.code() == 'E'
                && !storage.isScaled()) {
            return "most doubles, and writing one such as 0.1 fails. Declare it float, or store it in 64 bits.";
        }
        return null;
    }

    private boolean holdsText(int length) {
        return storage.width() == 0 || length <= storage.width();
    }

    private boolean holds(double value) {
        double scaled = (value - storage.zero().doubleValue()) / storage.scale();
        AsciiForm ascii = storage.ascii();
        if (!Double.isFinite(scaled)) {
            return false;
        } else if (ascii != null) {
            String text = BigDecimal.valueOf(scaled)
                    .setScale(Math.max(ascii.decimals(), 0), RoundingMode.HALF_EVEN)
                    .toPlainString();
            // Fortran may leave out the zero before the point.
            return (ascii.code() != 'I' && ascii.code() != 'F')
                    || text.replaceFirst("^(-?)0\\.", "$1.").length() <= ascii.width();
        }
        char code = storage.code();
        if (!BinaryForm.isInteger(code)) {
            return code != 'E' || Float.isFinite((float) scaled);
        }
        double stored = Math.rint(scaled);
        // A double cannot tell a 64-bit marker from its neighbours, and a declared marker is the user's own choice.
        boolean marks = code != 'K'
                && component.nullValue().length == 0
                && storage.marker().isPresent()
                && (double) storage.marker().getAsLong() == stored;
        return !marks && stored >= (double) BinaryForm.min(code) && stored <= (double) BinaryForm.max(code);
    }

    /** Returns what a value that is within the form's range becomes once it is stored. */
    private double readBack(double value) {
        double zero = storage.zero().doubleValue();
        double scaled = (value - zero) / storage.scale();
        AsciiForm ascii = storage.ascii();
        double stored;
        if (ascii == null) {
            stored = BinaryForm.isInteger(storage.code())
                    ? Math.rint(scaled)
                    : storage.code() == 'E' ? (float) scaled : scaled;
        } else {
            BigDecimal exact = new BigDecimal(scaled);
            int decimals = Math.max(ascii.decimals(), 0);
            stored = (ascii.code() == 'I' || ascii.code() == 'F'
                            ? exact.setScale(decimals, RoundingMode.HALF_EVEN)
                            : exact.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN)))
                    .doubleValue();
        }
        return stored * storage.scale() + zero;
    }
}
