package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.math.BigDecimal;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * How one value is stored, in a fixed cell, the heap or an image.
 *
 * @param code the letter of TFORMn
 * @param size the bytes of one value, which for text is its width
 * @param ascii the form of an ASCII field
 * @param scale NaN if a card of the scaling is faulty, which stops only those that need the values
 * @param marker the stored integer that marks an undefined value
 * @param nullText the text that marks an undefined ASCII field, with any leading blanks
 */
public record Element(
        char code,
        int size,
        @Nullable AsciiForm ascii,
        double scale,
        BigDecimal zero,
        OptionalLong marker,
        @Nullable String nullText) {
    private static final BigDecimal TWO_TO_63 =
            BigDecimal.valueOf(Long.MIN_VALUE).negate();

    /** Returns an unscaled binary element. */
    public static Element plain(char code) {
        return new Element(code, BinaryForm.size(code), null, 1, BigDecimal.ZERO, OptionalLong.empty(), null);
    }

    /** Returns the element of a declaration, with strings one character wide where the rows decide. */
    public static Element of(Storage storage) {
        char code = storage.code();
        int size = code == 'A' || storage.ascii() != null ? Math.max(1, storage.width()) : BinaryForm.size(code);
        String nullText =
                storage.nullText().isEmpty() ? null : storage.nullText().strip();
        Element element =
                new Element(code, size, storage.ascii(), storage.scale(), storage.zero(), storage.marker(), nullText);
        return code == 'A' ? element.withWidth(Math.max(size, storage.nullText().length())) : element;
    }

    /** Returns a text element of another width. */
    public Element withWidth(int width) {
        return new Element(
                code, width, ascii == null ? null : new AsciiForm(code, width, -1), scale, zero, marker, nullText);
    }

    public Element withScaling(double otherScale, BigDecimal otherZero) {
        return new Element(code, size, ascii, otherScale, otherZero, marker, nullText);
    }

    public boolean isText() {
        return code == 'A';
    }

    /** Returns the text of an undefined ASCII field wherever in the field it stands. */
    public @Nullable String nullWord() {
        return nullText == null ? null : nullText.strip();
    }

    /** Returns whether an ASCII field has a marker, and is wide enough for it. */
    public boolean holdsNullText() {
        return nullText != null && nullText.length() <= size;
    }

    public boolean isLogical() {
        return code == 'L' || code == 'X';
    }

    public boolean isComplex() {
        return code == 'C' || code == 'M';
    }

    public boolean isNumber() {
        return !isText() && !isLogical() && !isComplex();
    }

    /** Returns whether what is stored is an integer, however it is scaled. */
    public boolean storesInteger() {
        return ascii == null ? BinaryForm.isInteger(code) : code == 'I';
    }

    public boolean isScaled() {
        return scale != 1 || zero.signum() != 0;
    }

    /** Throws if the values cannot be known. */
    public void checkScaling(Place place) {
        if (Double.isNaN(scale)) {
            throw place.error(
                    "its BSCALE or BZERO (in a table, TSCALn or TZEROn) is not a number that a double holds, so its values are not known.");
        }
    }

    /** Returns whether another binary element gives the same bytes the same meaning. */
    public boolean storesAs(Element other) {
        return code == other.code
                && scale == other.scale
                && zero.compareTo(other.zero) == 0
                && marker.equals(other.marker);
    }

    /** Returns whether the physical values are the unsigned 64-bit integers. */
    public boolean isUnsignedLong() {
        return code == 'K' && scale == 1 && zero.compareTo(TWO_TO_63) == 0;
    }

    /** Returns whether the physical values are integers, which an offset of {@link #offset()} gives exactly. */
    public boolean isInteger() {
        return storesInteger()
                && scale == 1
                && (zero.signum() == 0
                        || isUnsignedLong()
                        || (zero.abs().compareTo(TWO_TO_63) < 0
                                && zero.stripTrailingZeros().scale() <= 0));
    }

    /** Returns the low 64 bits of the zero of an integer element. */
    public long offset() {
        return zero.longValue();
    }

    /** Returns the form with its scaling, for a message. */
    public String describe() {
        String form = ascii != null ? ascii.toString() : isText() ? size + "A" : String.valueOf(code);
        return form
                + (scale == 1 ? "" : " with scale " + scale)
                + (zero.signum() == 0 ? "" : (scale == 1 ? " with" : " and") + " zero " + zero);
    }
}
