package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration says about the numbers of one component: which of them its form holds, and how far it may round.
 * Its arithmetic is the standard's and shares no code with the writer's, so that it can catch the writer out.
 */
final class NumberForm {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** Scaling takes two operations on doubles each way. */
    static final int SCALING_ULPS = 4;

    private final Shape shape;
    private final Component component;
    private final char code;
    private final @Nullable AsciiForm ascii;
    private final double scale;
    private final BigDecimal zero;
    private final @Nullable BigDecimal marker;
    private final String markerText;
    private final Use use;

    private enum Use {
        CARD,
        FIELD,
        /** A column that keeps the form that it has in a file. It declares no rounding, and takes only what that form holds. */
        CARRIED,
        /** A parameter of random groups that has one place. */
        PARAMETER,
        /** A parameter that is split over several places, whose sum is exact. */
        ADDENDS
    }

    private NumberForm(Shape shape, Component component, Storage storage, char code, Use use) {
        this.shape = shape;
        this.component = component;
        this.code = code;
        AsciiForm text = storage.ascii();
        this.ascii = text != null && use == Use.CARRIED ? withRoom(text) : text;
        this.scale = storage.scale();
        this.zero = storage.zero();
        this.marker = storage.marker().isPresent()
                ? BigDecimal.valueOf(storage.marker().getAsLong())
                : storage.nullText().matches(" *[+-]?(\\d+\\.?\\d*|\\.\\d+)(E[+-]?\\d{1,3})?")
                        ? new BigDecimal(storage.nullText().strip())
                        : null;
        this.markerText = storage.nullText().strip();
        this.use = use;
    }

    /** Returns the form of a leaf of a schema. For a list of keywords, the shape is that of one element. */
    static NumberForm of(RecordSchema schema, Leaf leaf, Shape shape) {
        Component component = leaf.component();
        if (!leaf.isField()) {
            return new NumberForm(shape, component, plain(component), 'D', Use.CARD);
        }
        if (schema.kind() != RecordSchema.Kind.RANDOM_GROUPS || leaf.role() != Component.Role.PARAMETER) {
            Storage storage = StoredColumns.storage(leaf, schema.format());
            return new NumberForm(
                    shape,
                    component,
                    storage,
                    storage.code(),
                    StoredColumns.keepsItsForm(leaf, schema.format()) ? Use.CARRIED : Use.FIELD);
        }
        char code = pixelCode(schema);
        return new NumberForm(
                shape, component, plain(component), code, Storage.isSplit(leaf, code) ? Use.ADDENDS : Use.PARAMETER);
    }

    /** Returns the type code of the array of random groups, which their parameters share. */
    static char pixelCode(RecordSchema schema) {
        Leaf pixels = Leaf.of(schema).stream()
                .filter(other -> other.role() == Component.Role.PIXELS)
                .findFirst()
                .orElseThrow();
        return Storage.of(pixels, TableFormat.BINARY).code();
    }

    private static Storage plain(Component component) {
        return new Storage(
                null,
                null,
                new int[0],
                0,
                component.scale(),
                BigDecimal.valueOf(component.zero()),
                OptionalLong.empty(),
                "");
    }

    /** The form of a file may name more decimals than its width has room for. */
    private static AsciiForm withRoom(AsciiForm form) {
        int room = Math.max(0, form.width() - (form.code() == 'F' ? 2 : 7));
        return new AsciiForm(form.code(), form.width(), Math.min(form.decimals(), room));
    }

    private boolean isScaled() {
        return scale != 1 || zero.signum() != 0;
    }

    private boolean storesInteger() {
        return ascii != null ? code == 'I' : BinaryForm.isInteger(code) && use != Use.ADDENDS;
    }

    private boolean isExactInteger() {
        return shape.isInteger() && (use == Use.CARD || (storesInteger() && scale == 1));
    }

    /** Returns the value that a finite component stands for. */
    BigDecimal exact(Number value) {
        if (shape.isReal()) {
            return new BigDecimal(value.doubleValue());
        }
        return component.unsigned()
                ? new BigDecimal(Long.toUnsignedString(value.longValue() & (-1L >>> (64 - shape.bits()))))
                : BigDecimal.valueOf(value.longValue());
    }

    /** Returns whether reading may give one value for another. */
    boolean allows(Number written, Number read) {
        if (written.equals(read)) {
            return true;
        }
        if (!Double.isFinite(written.doubleValue()) || !Double.isFinite(read.doubleValue()) || !rounds()) {
            // An integer has one zero.
            return (storesInteger() || use == Use.ADDENDS) && written.doubleValue() == 0 && read.doubleValue() == 0;
        }
        if (shape.isReal()
                && storesInteger()
                && Math.abs(written.doubleValue() - read.doubleValue()) < Math.abs(scale) / 2) {
            // Nearly every pixel of a scaled image ends here, and exact arithmetic is slow.
            return true;
        }
        double noise =
                shape.isInteger() ? 0 : read instanceof Float single ? Math.ulp(single) : Math.ulp(read.doubleValue());
        BigDecimal allowed = rounding(written).add(new BigDecimal(noise).multiply(HALF));
        if (isScaled() && shape.isReal()) {
            double largest =
                    Math.max(exact(written).abs().doubleValue(), zero.abs().doubleValue());
            allowed = allowed.add(new BigDecimal(SCALING_ULPS * Math.ulp(largest)));
        }
        return exact(written).subtract(exact(read)).abs().compareTo(allowed) <= 0;
    }

    /** Returns the same for a number that was read, and has then been through a converter and back. */
    boolean allowsConverted(Number written, Number read) {
        if (!shape.isReal() || !Double.isFinite(written.doubleValue())) {
            return false;
        }
        double ulp = written instanceof Float single ? Math.ulp(single) : Math.ulp(written.doubleValue());
        return Math.abs(written.doubleValue() - read.doubleValue())
                <= (rounds() ? 1.001 * rounding(written).doubleValue() : 0) + SCALING_ULPS * ulp;
    }

    boolean rounds() {
        return use != Use.ADDENDS && !isExactInteger() && (isScaled() || ascii != null);
    }

    /** Returns half a step of the form at a finite value. */
    BigDecimal rounding(Number value) {
        double stored = stored(exact(value));
        BigDecimal step;
        if (storesInteger()) {
            step = BigDecimal.ONE;
        } else if (!Double.isFinite(stored)) {
            step = BigDecimal.ZERO;
        } else if (ascii == null) {
            step = new BigDecimal(
                    code == 'E' ? Math.ulp(Math.min(Math.abs((float) stored), Float.MAX_VALUE)) : Math.ulp(stored));
        } else if (code == 'F') {
            step = BigDecimal.ONE.scaleByPowerOfTen(-ascii.decimals());
        } else {
            step = stored == 0
                    ? BigDecimal.ZERO
                    : BigDecimal.ONE.scaleByPowerOfTen(exponent(new BigDecimal(stored)) - ascii.decimals());
        }
        return step.multiply(BigDecimal.valueOf(Math.abs(scale))).multiply(HALF);
    }

    private static int exponent(BigDecimal value) {
        return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
    }

    private double stored(BigDecimal physical) {
        return (physical.doubleValue() - zero.doubleValue()) / scale;
    }

    /** Returns the physical value of a stored one. */
    BigDecimal physical(BigDecimal stored) {
        return stored.multiply(BigDecimal.valueOf(scale)).add(zero);
    }

    /** Returns the physical value of the whole stored one that is next to a number, on one side of it. */
    BigDecimal snap(BigDecimal physical, RoundingMode side) {
        return physical(physical.subtract(zero).divide(BigDecimal.valueOf(scale), 0, side));
    }

    /** Returns a real as it must be given: on a step of the form, unless the declaration has it rounded. */
    double offered(double value) {
        double stored = (value - zero.doubleValue()) / scale;
        if (use != Use.CARRIED || !rounds() || !Double.isFinite(stored)) {
            return value;
        }
        double step = storesInteger()
                ? Math.rint(stored)
                : ascii != null
                        ? printed(new BigDecimal(stored), ascii).doubleValue()
                        : code == 'E' ? (float) stored : stored;
        return step * scale + zero.doubleValue();
    }

    private static BigDecimal printed(BigDecimal stored, AsciiForm form) {
        return form.code() == 'F'
                ? stored.setScale(form.decimals(), RoundingMode.HALF_EVEN)
                : stored.round(new MathContext(form.decimals() + 1, RoundingMode.HALF_EVEN));
    }

    /** Returns the least and the greatest stored value of a form that steps evenly, and else the range of its whole numbers. */
    List<BigDecimal> storedRange() {
        if (ascii != null && (code == 'I' || code == 'F')) {
            int decimals = Math.max(0, ascii.decimals());
            int digits = Math.min(ascii.width() - (code == 'F' ? 1 : 0), 300);
            return List.of(nines(digits - 1, decimals).negate(), nines(digits, decimals));
        }
        if (storesInteger()) {
            return List.of(BigDecimal.valueOf(BinaryForm.min(code)), BigDecimal.valueOf(BinaryForm.max(code)));
        }
        BigDecimal reach = BigDecimal.valueOf(code == 'E' ? 1L << 24 : 1L << 53);
        return List.of(reach.negate(), reach);
    }

    private static BigDecimal nines(int digits, int decimals) {
        return BigDecimal.TEN.pow(Math.max(0, digits)).subtract(BigDecimal.ONE).scaleByPowerOfTen(-decimals);
    }

    /** Returns whether the form has a way to say that a value is undefined. */
    boolean holdsNull() {
        return use == Use.CARD
                || use == Use.FIELD
                || use == Use.CARRIED
                || (shape.isReal() && !BinaryForm.isInteger(code));
    }

    /** Returns whether the form keeps fewer digits than the Java type has, though it declares no rounding. */
    boolean losesDigits() {
        if (use == Use.CARD || use == Use.ADDENDS || (shape.isReal() ? rounds() : scale != 1 || ascii != null)) {
            return false;
        }
        if (shape.isReal()) {
            return storesInteger() || (code == 'E' && shape.kind() == ValueType.Kind.DOUBLE);
        }
        // Every parameter of random groups has the type of their pixels, which is no choice of the component's.
        return use == Use.FIELD && !storesInteger() && shape.bits() >= (code == 'E' ? 32 : 64);
    }

    /** Returns the physical value that the null marker takes away, if there is one. */
    @Nullable
    BigDecimal physicalMarker() {
        return marker == null ? null : physical(marker);
    }

    /** Returns whether a value lies in the range of the form, whether or not all its digits are kept. */
    boolean reaches(Number value) {
        if (holds(value)) {
            return true;
        }
        return losesDigits()
                && Double.isFinite(value.doubleValue())
                && (storesInteger() ? inRange(exact(value)) : Float.isFinite(value.floatValue()));
    }

    /** Returns whether a value can be written, and is promised to come back. */
    boolean holds(Number value) {
        boolean nullable = shape.nullable() || shape.elementNullable();
        double real = value.doubleValue();
        if (Double.isNaN(real)) {
            return !nullable && use != Use.CARD && (ascii != null || marker != null || !BinaryForm.isInteger(code));
        }
        if (Double.isInfinite(real)) {
            return use != Use.CARD && ascii == null && !BinaryForm.isInteger(code) && !isScaled();
        }
        if (use == Use.CARD) {
            return true;
        }
        BigDecimal physical = exact(value);
        if (isExactInteger()) {
            BigDecimal stored = physical.subtract(zero);
            // Only the usual zero of an unsigned long, or plain text, reaches past a signed one.
            boolean fitsLong = !isScaled()
                    || (stored.toBigInteger().bitLength() < 64
                            && (physical.toBigInteger().bitLength() < 64 || zero.doubleValue() == 0x1p63));
            return fitsLong
                    && inRange(stored)
                    && (!isMarker(stored) || (!nullable && component.nullValue().length > 0));
        }
        double stored = stored(physical);
        if (!Double.isFinite(stored) || (isScaled() && Math.abs(stored) > 0x1p50)) {
            return false;
        }
        if (shape.isInteger() && (physical.abs().doubleValue() > 0x1p52 || stored != Math.rint(stored))) {
            return false;
        }
        return use == Use.ADDENDS ? isSum(real, stored) : holdsStored(stored);
    }

    /** Addends reach down to a smallest step, and up to the range of the first. */
    private boolean isSum(double value, double stored) {
        if (!Double.isFinite(stored) || Math.abs(stored) > (code == 'E' && !isScaled() ? 1e30 : 1e9)) {
            return false;
        }
        return (isScaled() || code != 'E')
                ? Math.abs(value) >= Math.max(1e-3, zero.abs().doubleValue() / 2) || value == zero.doubleValue()
                : value == 0 || Math.abs(value) > 1e-20;
    }

    private boolean holdsStored(double stored) {
        BigDecimal decimal = new BigDecimal(stored);
        if (storesInteger()) {
            BigDecimal whole = decimal.setScale(0, RoundingMode.HALF_UP);
            return (rounds() || whole.compareTo(decimal) == 0)
                    && Math.abs(stored) < 0x1p62
                    && inRange(whole)
                    && !isMarker(whole);
        }
        if (ascii == null) {
            return code != 'E' || (isScaled() && shape.isReal()) || (float) stored == stored;
        }
        BigDecimal text = printed(decimal, ascii);
        int sign = Math.copySign(1, stored) < 0 ? 1 : 0;
        int beside = code == 'F'
                ? Math.max(ascii.decimals() == 0 ? 1 : 0, text.signum() == 0 ? 0 : exponent(text) + 1) + 1
                : Math.abs(exponent(text)) > 99 ? 7 : 6;
        BigDecimal back = physical(text);
        return sign + beside + ascii.decimals() <= ascii.width()
                && !isMarker(text)
                && Double.isFinite(shape.kind() == ValueType.Kind.FLOAT ? back.floatValue() : back.doubleValue())
                && (shape.isReal() || text.compareTo(decimal) == 0);
    }

    private boolean inRange(BigDecimal stored) {
        List<BigDecimal> range = storedRange();
        return stored.compareTo(range.get(0)) >= 0 && stored.compareTo(range.get(1)) <= 0;
    }

    private boolean isMarker(BigDecimal stored) {
        if (marker != null && stored.compareTo(marker) == 0) {
            return true;
        }
        if (ascii == null || markerText.isEmpty()) {
            return false;
        }
        // CFITSIO takes any text that starts with the marker for it.
        BigDecimal shown = code == 'I' || code == 'F' ? stored : stored.scaleByPowerOfTen(-exponent(stored));
        return shown.setScale(Math.max(0, ascii.decimals()), RoundingMode.HALF_EVEN)
                .toPlainString()
                .startsWith(markerText);
    }
}
