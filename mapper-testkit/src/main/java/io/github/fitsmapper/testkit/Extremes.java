package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The least and the greatest of the finite, defined values that a column or an image has in a file. */
final class Extremes {
    /** Other writers print fewer digits than a double has. A card with fewer than these is not taken for rounded. */
    private static final int ROUNDED_DIGITS = 6;

    /** Only a long is read as unsigned. Narrower integers are widened. */
    private final boolean unsigned;

    private @Nullable Number least;
    private @Nullable Number greatest;

    Extremes(Hdu hdu, ColumnInfo column) {
        this.unsigned = column.component().unsigned();
        for (RowStepper rows = new RowStepper(hdu, List.of(column)); rows.next(); ) {
            add(rows.get(0));
        }
    }

    /** Returns the least value, or null if there is none. */
    @Nullable
    Number least() {
        return physical(least);
    }

    /** Returns the greatest value, or null if there is none. */
    @Nullable
    Number greatest() {
        return physical(greatest);
    }

    /** Returns whether a card gives an extreme. A whole number must be exact, and a real may be rounded. */
    static boolean isStated(Number extreme, Card card) {
        BigDecimal stated = card.decimal().orElse(null);
        if (stated == null) {
            return false;
        }
        if (!isReal(extreme)) {
            return stated.compareTo(new BigDecimal(extreme.toString())) == 0;
        }
        double value = extreme.doubleValue();
        return Math.abs(stated.doubleValue() - value) <= NumberForm.SCALING_ULPS * Math.ulp(value)
                || (extreme instanceof Float && stated.floatValue() == extreme.floatValue())
                || (card.kind() == Card.Kind.REAL
                        && stated.precision() >= ROUNDED_DIGITS
                        && new BigDecimal(value, new MathContext(stated.precision())).compareTo(stated) == 0);
    }

    private void add(@Nullable Object cell) {
        if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            least = least == null || compare(number, least) < 0 ? number : least;
            greatest = greatest == null || compare(number, greatest) > 0 ? number : greatest;
        } else if (cell != null && cell.getClass().isArray()) {
            for (int i = 0, length = JavaArrays.length(cell); i < length; i++) {
                add(JavaArrays.get(cell, i));
            }
        }
    }

    private int compare(Number a, Number b) {
        if (isReal(a)) {
            return Double.compare(a.doubleValue(), b.doubleValue());
        }
        return unsigned
                ? Long.compareUnsigned(a.longValue(), b.longValue())
                : Long.compare(a.longValue(), b.longValue());
    }

    private @Nullable Number physical(@Nullable Number number) {
        return number == null || isReal(number) || !unsigned
                ? number
                : new BigDecimal(Long.toUnsignedString(number.longValue()));
    }

    private static boolean isReal(Number number) {
        return number instanceof Double || number instanceof Float;
    }
}
