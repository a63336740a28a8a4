package io.github.fitsmapper.cli.dump;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values as text that reads back the same. */
final class Values {
    private Values() {}

    /** Returns a number with no exponent from 0.0001 up to 10^16, where mission times and counts lie. */
    static String number(Number number) {
        String text = number.toString();
        double size = Math.abs(number.doubleValue());
        if (size < 1e-4 || size >= (number instanceof Float ? 1e7 : 1e16) || text.indexOf('E') < 0) {
            return text;
        }
        String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
        return plain.indexOf('.') < 0 ? plain + ".0" : plain;
    }

    /** Appends a cell as JSON. */
    static StringBuilder json(StringBuilder out, @Nullable Object value) {
        if (value instanceof List<?> elements) {
            out.append('[');
            for (int i = 0; i < elements.size(); i++) {
                json(i == 0 ? out : out.append(','), elements.get(i));
            }
            return out.append(']');
        } else if (value instanceof Complex z) {
            return json(out, List.of(z.re(), z.im()));
        } else if (value instanceof String text) {
            return string(out, text);
        } else if (value instanceof Double || value instanceof Float) {
            double real = ((Number) value).doubleValue();
            return Double.isInfinite(real)
                    ? string(out, value.toString())
                    : out.append(Double.isNaN(real) ? "null" : number((Number) value));
        }
        return out.append(value);
    }

    private static StringBuilder string(StringBuilder out, String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!Ascii.isPrintable(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                (c == '"' || c == '\\' ? out.append('\\') : out).append(c);
            }
        }
        return out.append('"');
    }
}
