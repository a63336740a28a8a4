package io.github.fitsmapper.cli.dump;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A TDISPn format. A value that is too wide for it is shown whole, where Fortran would print asterisks.
 *
 * @param code the letters, or empty to show values in full
 * @param digits the decimals of a real, or the least digits of an integer
 * @param exponent the least digits of an exponent
 */
record Display(String code, int width, int digits, int exponent) {
    static final Display NONE = new Display("", 0, 0, 0);

    /** Returns {@link #NONE} where a column has no TDISPn, or one that is illegal for it. */
    static Display of(Hdu hdu, ColumnInfo column) {
        DisplayForm form = DisplayForm.parse(column.display());
        AsciiForm ascii = hdu.type() == HduType.ASCII_TABLE ? AsciiForm.parse(column.form()) : null;
        BinaryForm binary = BinaryForm.parse(column.form());
        return form == null || form.fault(ascii != null ? ascii.code() : binary != null ? binary.code() : '?') != null
                ? NONE
                : new Display(
                        form.code(),
                        form.width(),
                        Math.max(0, form.digits()),
                        form.exponent() < 0 ? 2 : form.exponent());
    }

    /** Returns one value with no padding. */
    String show(@Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number(number) : number.toString();
        } else if (value instanceof Complex z) {
            return "(" + show(z.re()) + ", " + show(z.im()) + ")";
        } else if (value instanceof Boolean flag) {
            return flag ? "T" : "F";
        } else if (value instanceof String text) {
            return code.equals("A") && text.length() > width ? text.substring(0, width) : text;
        }
        return "null";
    }

    private String number(Number number) {
        if (code.isEmpty()) {
            return Values.number(number);
        }
        boolean real = number instanceof Double || number instanceof Float;
        BigDecimal value = real ? new BigDecimal(number.doubleValue()) : new BigDecimal(number.toString());
        return switch (code) {
            case "I" -> integer(value, 10);
            case "B" -> integer(value, 2);
            case "O" -> integer(value, 8);
            case "Z" -> integer(value, 16);
            case "F" -> fixed(value, digits);
            case "G" -> real ? general(value) : integer(value, 10);
            default -> scientific(value);
        };
    }

    private String integer(BigDecimal value, int radix) {
        BigInteger whole = value.setScale(0, RoundingMode.HALF_UP).toBigInteger();
        return (whole.signum() < 0 ? "-" : "")
                + padded(whole.abs().toString(radix).toUpperCase(Locale.ROOT), code.equals("G") ? 0 : digits);
    }

    private static String padded(String digits, int least) {
        return "0".repeat(Math.max(0, least - digits.length())) + digits;
    }

    private static String fixed(BigDecimal value, int decimals) {
        return value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString() + (decimals == 0 ? "." : "");
    }

    /** From 0.1 up to 10^d a value has d significant digits and no exponent. */
    private String general(BigDecimal value) {
        BigDecimal rounded = value.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        int before = value.signum() == 0 ? 1 : rounded.precision() - rounded.scale();
        return before >= 0 && before <= digits ? fixed(rounded, digits - before) : scientific(value);
    }

    private String scientific(BigDecimal value) {
        int power = value.signum() == 0 ? 0 : power(value);

        if (value.signum() != 0) {
            // Rounding may carry into a further digit.
            power = power(value.setScale(digits - power, RoundingMode.HALF_EVEN));
        }
        return fixed(value.movePointLeft(power), digits)
                + (code.equals("D") ? "D" : "E")
                + (power < 0 ? "-" : "+")
                + padded(Integer.toString(Math.abs(power)), exponent);
    }

    /** ES has one digit before the point, EN up to three, and E, D and G have none. */
    private int power(BigDecimal value) {
        int leading = value.precision() - value.scale() - 1;
        return code.equals("ES") ? leading : code.equals("EN") ? Math.floorDiv(leading, 3) * 3 : leading + 1;
    }
}
