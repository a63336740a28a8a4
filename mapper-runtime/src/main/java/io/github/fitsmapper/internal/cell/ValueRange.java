package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Card;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The least and greatest of the finite, defined numbers written, as they will read back. */
public final class ValueRange {
    private final Element element;
    private final boolean unsigned;

    /** The ASCII form that reals are rounded to, or null if they are written with all their digits. */
    private final @Nullable AsciiForm rounding;

    private long leastInteger = Long.MAX_VALUE;
    private long mostInteger = Long.MIN_VALUE;
    private double leastReal = Double.POSITIVE_INFINITY;
    private double mostReal = Double.NEGATIVE_INFINITY;

    public ValueRange(Element element, Leaf leaf) {
        this(
                element,
                NumberEncoder.storesUnsignedText(element, leaf),
                NumberEncoder.isCarried(element, leaf) ? null : element.ascii());
    }

    private ValueRange(Element element, boolean unsigned, @Nullable AsciiForm rounding) {
        this.element = element;
        this.unsigned = unsigned;
        this.rounding = rounding;
    }

    void addStored(long stored) {
        long ordered = unsigned ? stored ^ Long.MIN_VALUE : stored;
        leastInteger = Math.min(leastInteger, ordered);
        mostInteger = Math.max(mostInteger, ordered);
    }

    void addStored(double stored) {
        if (Double.isFinite(stored)) {
            leastReal = Math.min(leastReal, stored);
            mostReal = Math.max(mostReal, stored);
        }
    }

    /** Takes in binary numbers as they are stored. */
    public void addStored(byte[] bytes, int offset, int stride, int count) {
        char code = element.code();
        if (code == 'E' || code == 'D') {
            double least = leastReal;
            double most = mostReal;
            for (int i = 0, at = offset; i < count; i++, at += stride) {
                double value = code == 'E'
                        ? Float.intBitsToFloat(Bytes.getInt(bytes, at))
                        : Double.longBitsToDouble(Bytes.getLong(bytes, at));
                if (value < least && value != Double.NEGATIVE_INFINITY) {
                    least = value;
                }
                if (value > most && value != Double.POSITIVE_INFINITY) {
                    most = value;
                }
            }
            leastReal = least;
            mostReal = most;
            return;
        }
        boolean marked = element.marker().isPresent();
        long marker = element.marker().orElse(0);
        for (int i = 0, at = offset; i < count; i++, at += stride) {
            long value = code == 'I'
                    ? Bytes.getShort(bytes, at)
                    : code == 'J' ? Bytes.getInt(bytes, at) : code == 'K' ? Bytes.getLong(bytes, at) : bytes[at] & 0xFF;
            if ((value < leastInteger || value > mostInteger) && !(marked && value == marker)) {
                addStored(value);
            }
        }
    }

    /** Returns an empty range for the physical values of an element, as {@link #addPhysical} takes them. */
    public static ValueRange ofPhysical(Element element) {
        return new ValueRange(Element.plain(element.isInteger() ? 'K' : 'D'), element.isUnsignedLong(), null);
    }

    /** Takes in a number, or an array of them. */
    public void addPhysical(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            addStored(((Number) value).doubleValue());
        } else if (value instanceof Number integer) {
            addStored(integer.longValue());
        } else if (value != null) {
            for (int i = 0, length = JavaArrays.length(value); i < length; i++) {
                addPhysical(JavaArrays.get(value, i));
            }
        }
    }

    /** Returns the two cards, or none when nothing was defined. */
    public List<Card> cards(String minKeyword, String maxKeyword) {
        if (leastInteger > mostInteger && leastReal > mostReal) {
            return List.of();
        }
        boolean flipped = element.scale() < 0;
        return List.of(
                card(minKeyword, flipped).withComment("least value present"),
                card(maxKeyword, !flipped).withComment("greatest value present"));
    }

    private Card card(String keyword, boolean most) {
        if (element.isInteger()) {
            BigInteger stored = BigInteger.valueOf(most ? mostInteger : leastInteger);
            return Card.of(
                    keyword,
                    stored.add(
                            unsigned
                                    ? BigInteger.ONE.shiftLeft(63)
                                    : element.zero().toBigInteger()));
        }
        double stored =
                element.storesInteger() ? (double) (most ? mostInteger : leastInteger) : most ? mostReal : leastReal;
        if (rounding != null && rounding.isReal()) {
            stored = AsciiFormat.rounded(stored, rounding);
        }
        return Card.of(
                keyword,
                element.isScaled() ? stored * element.scale() + element.zero().doubleValue() : stored);
    }
}
