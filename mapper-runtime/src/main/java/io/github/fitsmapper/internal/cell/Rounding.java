package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Decides whether a Java real still tells what was stored. Scaled and decimal values are seldom exact in binary, so the
 * test is whether the stored integer, float or digits could be had back from it.
 */
public final class Rounding {
    /** The significant digits that tell every float from its neighbours. */
    private static final int FLOAT_DIGITS = 9;

    private Rounding() {}

    /** Returns whether a number has the size of the longs that a double rounds. Its last digit may then be an identifier's. */
    public static boolean isAmongLargeLongs(double value) {
        return Math.abs(value) >= 0x1p53 && Math.abs(value) <= 0x1p64;
    }

    /** Returns whether a float gives the same digits again, whichever way a tie is rounded. */
    public static boolean keepsDigits(float value, BigDecimal number) {
        return NumberText.isWithinLastDigit(value, number);
    }

    /** Returns whether a double gives a number again, in as many digits or in its own shortest spelling. */
    public static boolean doubleKeepsDigits(double value, BigDecimal number) {
        return NumberText.isWithinLastDigit(value, number)
                || (Double.isFinite(value) && BigDecimal.valueOf(value).compareTo(number) == 0);
    }

    /** Returns whether a float tells the stored value of every physical one among these. An overflow is an error of its own. */
    static boolean floatKeeps(Element element, double[] physical, int count) {
        double scale = Math.abs(element.scale());
        double zero = element.zero().doubleValue();
        AsciiForm form = element.ascii();
        double step = 0;
        double relative = 0;
        if (element.storesInteger()) {
            step = scale == Math.rint(scale) && zero == Math.rint(zero) ? 0 : scale / 2;
        } else if (form != null && form.code() == 'F') {
            step = scale * Math.pow(10, -form.decimals()) / 2;
        } else {
            relative = form == null ? 0x1p-24 : Math.pow(10, -form.decimals() - 1) / 2;
        }
        boolean lost = false;
        for (int i = 0; i < count; i++) {
            lost |= Math.abs((float) physical[i] - physical[i]) > step + relative * Math.abs(physical[i] - zero)
                    && (relative == 0 || physical[i] != zero || !keepsDigits((float) zero, element.zero()));
        }
        return !lost;
    }

    /** Returns whether {@link #floatKeeps} holds for all the values of a stored integer, which reach a size of {@code largest}. */
    static boolean floatKeepsAll(Element element, double largest) {
        return largest < 0x1p24 && Math.ulp((float) largest) <= Math.abs(element.scale());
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
        double scale = Math.abs(element.scale());
        // A product is exact only if the scale is a power of two.
        double most = (scale == Math.scalb(1.0, Math.getExponent(scale)) ? 0x1p53 : 0x1p52) * scale;
        double zero = element.zero().doubleValue();
        boolean lost = false;
        for (int i = 0; i < count; i++) {
            lost |= Math.abs(physical[i]) >= most || Math.abs(physical[i] - zero) >= most;
        }
        return !lost;
    }

    /** Returns the physical value of a stored integer if it is whole, as 300000 × 1E-5 is but not in doubles; else the other. */
    static double wholeOr(Element element, long stored, double other) {
        BigDecimal exact = BigDecimal.valueOf(stored)
                .multiply(BigDecimal.valueOf(element.scale()))
                .add(element.zero());
        return exact.stripTrailingZeros().scale() <= 0 ? exact.doubleValue() : other;
    }

    /** Returns whether scaling may have rounded a fraction away from values that look whole. */
    static boolean mayHideFraction(Element element, Scratch scratch, int count) {
        boolean wholeScale = element.scale() == Math.rint(element.scale());
        boolean exact = wholeScale
                && element.zero().stripTrailingZeros().scale() <= 0
                && (element.storesInteger() || (element.scale() == 1 && element.ascii() == null));
        return scratch.swamped > 0x1p-40
                || (!exact && Arrays.stream(scratch.doubles, 0, count).anyMatch(value -> Math.abs(value) >= 0x1p40));
    }

    /** Returns whether a value reads back but for the last bits that scaling blurs. Whole numbers are offset exactly. */
    static boolean onlyBlurs(Element element, double zero, double value, double back) {
        double size = Math.max(Math.abs(value), element.isInteger() ? 0 : Math.abs(zero));
        return element.isScaled() && Math.abs(back - value) <= 2 * Math.ulp(size);
    }

    /**
     * Returns whether the last bits of a zero are much of a value. One on the steps of an integer is known by its step, and
     * any other must keep the digits of a float.
     */
    static boolean swamps(Element element, double value, double back) {
        return value != 0 && Math.abs(back - value) > Math.abs(value) * (element.storesInteger() ? 0x1p-6 : 0x1p-24);
    }

    /** Returns whether a float cannot hold all the values of a form, whatever they are. */
    public static boolean isWiderThanFloat(Element element) {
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
        place.warn(ofFloat(element, leaf));
    }

    static String ofFloat(Element element, Leaf leaf) {
        return leaf.label() + " (float) rounds the values of " + element.describe() + ". " + Advice.keepDoubles(leaf);
    }
}
