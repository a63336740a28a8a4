package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.EnumValues;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Encodes numbers with every check, for any binary or ASCII form and any scaling. */
final class NumberEncoder implements Encoder {
    private final Element element;
    private final Leaf leaf;
    private final ComponentNumbers numbers;
    private final @Nullable ValueRange range;
    private final @Nullable AsciiForm ascii;
    private final byte @Nullable [] nullText;
    private final byte[] nullWord;
    private final char code;
    private final boolean storesInteger;
    private final boolean exactOffset;
    private final boolean unsignedStore;
    private final boolean unsignedText;
    private final boolean scaled;

    private final boolean mayRound;

    /** Whether the numbers are the codes of an enum, for which no neighbour can stand. */
    private final boolean codes;

    /** Whether the column comes from a file as it is, with whatever its fields held there. */
    private final boolean carried;

    private final double zero;
    /** The least magnitude that the component cannot hold. */
    private final double limit;

    private final long shift;
    private final long least;
    private final long most;

    NumberEncoder(Element element, Leaf leaf, @Nullable ValueRange range) {
        this.element = element;
        this.leaf = leaf;
        this.range = range;
        this.ascii = element.ascii();
        this.nullText = element.nullText() == null ? null : element.nullText().getBytes(StandardCharsets.US_ASCII);
        this.nullWord = Objects.requireNonNullElse(element.nullWord(), "").getBytes(StandardCharsets.US_ASCII);
        this.code = element.code();
        this.storesInteger = element.storesInteger();
        this.numbers = new ComponentNumbers(
                leaf, element.marker().isPresent() || nullText != null || (!storesInteger && ascii == null));
        this.exactOffset = numbers.isInteger() && element.isInteger();
        this.unsignedText = storesUnsignedText(element, leaf);
        this.unsignedStore = element.isUnsignedLong() || unsignedText;
        this.scaled = element.isScaled();
        this.codes = Elements.converter(leaf.component().type()) instanceof EnumValues;
        this.mayRound = !codes && declaresRounding(element, leaf);
        this.carried = isCarried(element, leaf);
        this.zero = element.zero().doubleValue();
        int bits = leaf.shape().bits() - (leaf.component().unsigned() ? 0 : 1);
        this.limit = numbers.isInteger()
                ? Math.scalb(1.0, bits)
                : leaf.shape().kind() == ValueType.Kind.FLOAT
                        ? Float.MAX_VALUE + Math.ulp(Float.MAX_VALUE) / 2.0
                        : Double.POSITIVE_INFINITY;
        this.shift = exactOffset ? element.offset() : 0;
        this.least = ascii == null && storesInteger ? BinaryForm.min(code) : Long.MIN_VALUE;
        this.most = ascii == null && storesInteger ? BinaryForm.max(code) : Long.MAX_VALUE;
    }

    /** A component asks for rounding by a scaled or ASCII form, and only for rounding that is no coarser than that form's. */
    static boolean declaresRounding(Element element, Leaf leaf) {
        Component declared = leaf.component();
        AsciiForm stored = element.ascii();
        AsciiForm form = stored == null ? null : AsciiForm.parse(declared.form());
        boolean parameter = leaf.role() == Component.Role.PARAMETER;
        if ((declared.scale() == 1 && declared.zero() == 0 && form == null)
                || Math.abs(element.scale()) > Math.abs(declared.scale())
                || (parameter && Storage.isSplit(leaf, element.code()))) {
            return false;
        } else if (element.storesInteger() && form != null) {
            return !form.isReal();
        } else if (element.storesInteger()) {
            // A zero only shifts an integer.
            return leaf.shape().isInteger()
                    ? declared.scale() != 1
                    : parameter || declared.bitpix() > 0 || declared.form().matches("(?i).*[BIJK].*");
        }
        // The steps of a real grow with its distance from the zero.
        boolean sameZero = element.zero().doubleValue() == declared.zero();
        if (stored != null) {
            return form != null
                    && stored.code() == form.code()
                    && stored.decimals() >= form.decimals()
                    && (sameZero || form.code() == 'F');
        }
        boolean wide = declared.bitpix() == -64 || declared.form().matches("(?i).*D.*");
        boolean single = parameter
                || declared.bitpix() == -32
                || declared.form().matches("(?i).*E.*")
                || (leaf.shape().kind() == ValueType.Kind.FLOAT && !wide);
        return sameZero && (single || element.code() == 'D');
    }

    /** Returns whether a column comes from a file as it is. */
    static boolean isCarried(Element element, Leaf leaf) {
        return StoredForm.in(leaf, element.ascii() != null) != null;
    }

    /** Text needs no offset to hold an unsigned long. */
    static boolean storesUnsignedText(Element element, Leaf leaf) {
        return element.ascii() != null
                && element.storesInteger()
                && !element.isScaled()
                && leaf.component().unsigned()
                && leaf.shape().bits() == 64;
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        for (int done = 0; done < count; done += scratch.chunk()) {
            int n = Math.min(scratch.chunk(), count - done);
            try {
                numbers.load(values, from + done, n, scratch);
                for (int i = 0; i < n; i++) {
                    int at = offset + (done + i) * stride;
                    if (scratch.undefined[i]) {
                        putUndefined(bytes, at, i);
                    } else if (storesInteger) {
                        putInteger(bytes, at, i, scratch);
                    } else {
                        putReal(bytes, at, i, scratch);
                    }
                }
            } catch (CellFault fault) {
                throw fault.at(from + done + fault.index());
            }
        }
    }

    private void putUndefined(byte[] bytes, int at, int index) {
        if (nullText != null && element.holdsNullText()) {
            // CFITSIO compares the marker from the field's first character.
            Arrays.fill(bytes, at, at + element.size(), (byte) ' ');
            System.arraycopy(nullText, 0, bytes, at, nullText.length);
        } else if (element.marker().isPresent()) {
            put(code, element.marker().getAsLong(), bytes, at);
        } else if (ascii != null && carried) {
            Arrays.fill(bytes, at, at + element.size(), (byte) ' ');
        } else if (ascii == null && !storesInteger) {
            put(code, Double.NaN, bytes, at);
        } else {
            throw new CellFault(
                    index,
                    "the value of " + leaf.label() + " is undefined, and the form " + element.describe()
                            + " has no null marker. "
                            + Advice.marker(leaf, "Declare a nullValue when the HDU is first written."));
        }
    }

    private void putInteger(byte[] bytes, int at, int index, Scratch scratch) {
        long stored = exactOffset ? shifted(index, scratch) : rounded(index, scratch);
        if (stored < least || stored > most) {
            throw misfit(
                    index,
                    scratch,
                    Advice.storage(leaf, "Use a wider form" + (scaled ? ", or another scale or zero." : ".")));
        }
        if (ascii != null) {
            checkText(AsciiFormat.integer(stored, unsignedText, bytes, at, element.size()), bytes, at, index, scratch);
        } else if (element.marker().isPresent() && stored == element.marker().getAsLong()) {
            throw collision(index, scratch);
        } else {
            put(code, stored, bytes, at);
        }
        if (range != null) {
            range.addStored(stored);
        }
    }

    private long shifted(int index, Scratch scratch) {
        long value = scratch.longs[index];
        long stored = value - shift;
        boolean overflow = !unsignedStore && ((value ^ shift) & (value ^ stored)) < 0;
        if (overflow || (value < 0 && numbers.isUnsignedLong() != unsignedStore)) {
            throw misfit(index, scratch, Advice.storage(leaf, "Leave form and zero out."));
        }
        return stored;
    }

    /** Rounds half away from zero, as CFITSIO does. */
    private long rounded(int index, Scratch scratch) {
        if (Math.abs(zero) > Math.abs(element.scale()) * 0x1p44) {
            return roundedExactly(index, scratch);
        }
        double stored = (numbers.exactDouble(scratch, index) - zero) / element.scale();
        double whole = Math.rint(stored);
        if (Math.abs(stored - whole) == 0.5) {
            whole = stored + Math.copySign(0.5, stored);
        }
        if (!mayRound && !(scaled ? readsBack(whole, index, scratch) : whole == stored)) {
            throw misfit(
                    index,
                    scratch,
                    Advice.storage(leaf, "Declare a scale to have it rounded to that form, or use a real form."));
        }
        if (!(whole >= -0x1p63 && whole < 0x1p63)) {
            throw misfit(index, scratch, "Use a real form.");
        }
        checkReadable(whole, index, scratch);
        return (long) whole;
    }

    /** A zero that is huge beside the step, as that of unsigned longs is, would swamp the value in a double. */
    private long roundedExactly(int index, Scratch scratch) {
        double value = numbers.exactDouble(scratch, index);
        if (!Double.isFinite(value)) {
            throw misfit(index, scratch, "Use a real form.");
        }
        BigDecimal scale = BigDecimal.valueOf(element.scale());
        BigDecimal stored = new BigDecimal(value).subtract(element.zero()).divide(scale, 0, RoundingMode.HALF_UP);
        double back = stored.multiply(scale).add(element.zero()).doubleValue();
        if (stored.toBigInteger().bitLength() >= Long.SIZE) {
            throw misfit(index, scratch, "Use a real form.");
        }
        // Only whole values are read in exact arithmetic.
        double read = element.isInteger() ? back : stored.doubleValue() * element.scale() + zero;
        if (Math.abs(read - value)
                > (mayRound ? Math.abs(element.scale()) : 0) + (element.isInteger() ? 0 : 2 * Math.ulp(value))) {
            throw misfit(index, scratch, "It would read back as " + read + ". Use a real form, or a smaller zero.");
        }
        if (!element.isInteger()) {
            checkReadable(stored.doubleValue(), index, scratch);
        }
        return stored.longValue();
    }

    /** Refuses a value that rounding takes out of its own type, or that a huge zero would swamp. */
    private void checkReadable(double stored, int index, Scratch scratch) {
        double back = stored * element.scale() + zero;
        boolean swamped = numbers.isInteger() && (Math.abs(zero) >= 0x1p53 || (scaled && Math.abs(back) >= 0x1p53));
        if (swamped || back >= limit || back < (leaf.component().unsigned() ? 0 : -limit)) {
            throw misfit(index, scratch, "It would read back as " + back + ". Use a finer form, or a wider type.");
        }
    }

    /** Returns whether a stored number gives the value again, but for the last bits that any scaling blurs. */
    private boolean readsBack(double stored, int index, Scratch scratch) {
        double value = numbers.exactDouble(scratch, index);
        double back = stored * element.scale() + zero;
        if (codes) {
            return back == value;
        }
        return back == value
                || (leaf.shape().kind() == ValueType.Kind.FLOAT && (float) back == (float) value)
                || (Rounding.onlyBlurs(element, zero, value, back)
                        && !Rounding.swamps(element, value, back)
                        && (!numbers.isInteger() || Math.abs(back - value) < 0.25));
    }

    private void putReal(byte[] bytes, int at, int index, Scratch scratch) {
        double value = numbers.exactDouble(scratch, index);
        double stored = scaled ? (value - zero) / element.scale() : value;
        if (ascii != null && carried) {
            stored = putCarriedText(stored, ascii, bytes, at, index, scratch);
        } else if (ascii != null) {
            checkText(Double.isFinite(stored) && AsciiFormat.real(stored, ascii, bytes, at), bytes, at, index, scratch);
            boolean holdsAll = ascii.code() != 'F'
                    && ascii.decimals() >= (leaf.shape().kind() == ValueType.Kind.FLOAT ? 8 : 16)
                    && (zero == 0 || zero == leaf.component().zero());
            if (!mayRound && !holdsAll && !readsBack(AsciiFormat.rounded(stored, ascii), index, scratch)) {
                throw misfit(index, scratch, Advice.storage(leaf, "Declare that form to have it rounded."));
            }
            if (Math.abs(value) >= Math.min(limit, Double.MAX_VALUE) / 2 || (scaled && numbers.isInteger())) {
                double back = AsciiFormat.rounded(stored, ascii);
                checkReadable(Double.isInfinite(back) ? Math.abs(back) : back, index, scratch);
            }
        } else {
            stored = held(value, stored, index, scratch);
            put(code, stored, bytes, at);
        }
        if (range != null) {
            range.addStored(stored);
        }
    }

    /** Writes a real into a field that came from a file, with all its digits. Returns what the field then holds. */
    private double putCarriedText(double stored, AsciiForm form, byte[] bytes, int at, int index, Scratch scratch) {
        boolean fits = Double.isFinite(stored) && AsciiFormat.real(stored, form, bytes, at);
        double held = fits ? AsciiFormat.rounded(stored, form) : stored;
        boolean single = leaf.shape().kind() == ValueType.Kind.FLOAT;
        boolean plain = fits && (scaled ? readsBack(held, index, scratch) : (single ? (float) held : held) == stored);
        if (!plain && scaled && !readsBack(stored, index, scratch)) {
            throw misfit(index, scratch, "Its scaling would lose it.");
        }
        double digits = plain
                ? held
                : single && !scaled && Double.isFinite(stored)
                        ? Double.parseDouble(NumberText.of((float) stored))
                        : stored;
        checkText(plain || AsciiFormat.exactly(digits, form, bytes, at), bytes, at, index, scratch);
        return digits;
    }

    /** Returns a real as E or D holds it, or throws if that loses what it may not. */
    private double held(double value, double stored, int index, Scratch scratch) {
        double held = code == 'E' ? (float) stored : stored;
        if (scaled
                ? (!mayRound && !readsBack(held, index, scratch))
                        || (Double.isInfinite(held) && !Double.isInfinite(value))
                : held != stored) {
            throw misfit(
                    index,
                    scratch,
                    Advice.storage(
                            leaf,
                            leaf.shape().converted() == null
                                    ? "Use a wider form, or declare it float."
                                    : "Use a wider form."));
        }
        return held;
    }

    private void checkText(boolean written, byte[] bytes, int at, int index, Scratch scratch) {
        if (!written) {
            throw misfit(index, scratch, "Use a wider form, or a binary table.");
        }
        int end = at + element.size();
        if (nullText != null && nullText.length > 0 && nullText.length <= element.size()) {
            int start = end - nullWord.length;
            if (bytes[start] == nullWord[0]
                    && (start == at || bytes[start - 1] == ' ')
                    && Arrays.equals(bytes, start, end, nullWord, 0, nullWord.length)) {
                throw collision(index, scratch);
            }
            if (!carried && Arrays.equals(bytes, at, at + nullText.length, nullText, 0, nullText.length)) {
                throw new CellFault(
                        index,
                        numbers.show(scratch, index) + " in " + leaf.label()
                                + " starts with the null marker, so CFITSIO would read it as undefined. Declare another marker, or a wider form.");
            }
        }
    }

    static void put(char code, long stored, byte[] bytes, int at) {
        switch (code) {
            case 'B' -> bytes[at] = (byte) stored;
            case 'I' -> Bytes.putShort(bytes, at, (short) stored);
            case 'J' -> Bytes.putInt(bytes, at, (int) stored);
            default -> Bytes.putLong(bytes, at, stored);
        }
    }

    static void put(char code, double stored, byte[] bytes, int at) {
        if (code == 'E') {
            Bytes.putInt(bytes, at, Float.floatToRawIntBits((float) stored));
        } else {
            Bytes.putLong(bytes, at, Double.doubleToRawLongBits(stored));
        }
    }

    private CellFault misfit(int index, Scratch scratch, String wayOut) {
        return new CellFault(
                index,
                numbers.show(scratch, index) + " in " + leaf.label() + " does not fit the form " + element.describe()
                        + ". "
                        + (codes ? "It is the code of a constant, so use a form that holds it exactly." : wayOut));
    }

    private CellFault collision(int index, Scratch scratch) {
        return new CellFault(
                index,
                numbers.show(scratch, index) + " in " + leaf.label()
                        + " is stored as the null marker, and would read back as undefined. "
                        + Advice.marker(leaf, "Declare another nullValue."));
    }
}
