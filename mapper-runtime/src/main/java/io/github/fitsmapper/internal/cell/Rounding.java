package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * Decides whether a Java real still tells what was stored. Scaled and decimal values are seldom exact in binary, so the
 * test is whether the stored integer, float or digits could be had back from it.
 */
public final class Rounding {
    /** The significant digits that tell every float from its neighbours. */
    private static final int FLOAT_DIGITS = 9;

    private Rounding() {}

    /** Returns whether a float gives the same digits again. */
    public static boolean keepsDigits(float value, BigDecimal number) {
        BigDecimal digits = number.stripTrailingZeros();
        return Float.isFinite(value)
                && new BigDecimal(value)
                                .round(new MathContext(digits.precision()))
                                .compareTo(digits)
                        == 0;
    }

    /** Returns whether a float tells the stored value of every physical one among these. An overflow is an error of its own. */
    static boolean floatKeeps(Element element, double[] physical, int count) {
        double scale = Math.abs(element.scale());
        double zero = element.zero().doubleValue();
        boolean whole = element.storesInteger() && scale == Math.rint(scale) && zero == Math.rint(zero);
        double step = whole ? 0 : element.storesInteger() ? scale / 2 : 0;
        double relative = element.storesInteger() ? 0 : 0x1p-24;
        boolean lost = false;
        for (int i = 0; i < count; i++) {
            lost |= Math.abs((float) physical[i] - physical[i]) > step + relative * Math.abs(physical[i] - zero);
        }
        return !lost;
    }

    /** Returns whether the steps of a scaled integer can be finer than a double's. */
    static boolean mayExceedDouble(Element element) {
        return element.storesInteger()
                && !element.isInteger()
                && element.scale() != 0
                && (element.code() == 'K'
                        || element.ascii() != null
                        || Math.abs(element.zero().doubleValue() / element.scale()) > 0x1p51);
    }

    /** Returns whether a double tells the stored integer of every physical value among these. */
    static boolean doubleKeeps(Element element, double[] physical, int count) {
        double most = 0x1p53 * Math.abs(element.scale());
        double zero = element.zero().doubleValue();
        boolean lost = false;
        for (int i = 0; i < count; i++) {
            lost |= Math.abs(physical[i]) >= most || Math.abs(physical[i] - zero) >= most;
        }
        return !lost;
    }

    /** Returns whether a scaled value that looks whole is so large that the arithmetic may have rounded a fraction away. */
    static boolean mayHideFraction(Element element, double[] physical, int count) {
        boolean whole = element.storesInteger()
                && element.scale() == Math.rint(element.scale())
                && element.zero().stripTrailingZeros().scale() <= 0;
        return !whole && Arrays.stream(physical, 0, count).anyMatch(value -> Math.abs(value) >= 0x1p40);
    }

    /** Returns whether a float cannot hold all the values of a form, whatever they are. */
    static boolean isWiderThanFloat(Element element) {
        AsciiForm form = element.ascii();
        if (form == null) {
            return element.code() == 'D' || element.code() == 'J' || element.code() == 'K';
        }
        return switch (form.code()) {
            case 'I' -> form.width() > 7;
            case 'F' -> form.width() - 1 > FLOAT_DIGITS;
            default -> form.decimals() > FLOAT_DIGITS;
        };
    }

    static void warnOfFloat(Element element, Leaf leaf, Place place) {
        place.warn(leaf.label() + " (float) rounds the values of " + element.describe()
                + ". Declare it double to keep them.");
    }
}
