package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigInteger;
import java.util.List;

/** The least and greatest of the finite, defined numbers written, as they will read back. */
public final class ValueRange {
    private final Element element;
    private final boolean unsigned;
    private long leastInteger = Long.MAX_VALUE;
    private long mostInteger = Long.MIN_VALUE;
    private double leastReal = Double.POSITIVE_INFINITY;
    private double mostReal = Double.NEGATIVE_INFINITY;

    public ValueRange(Element element, Leaf leaf) {
        this.element = element;
        this.unsigned = NumberEncoder.storesUnsignedText(element, leaf);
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

    /** Returns cards that keep room in a header until the range is known. */
    public static List<Card> room(String minKeyword, String maxKeyword) {
        return List.of(Card.of(minKeyword, 0), Card.of(maxKeyword, 0));
    }

    /** Returns a user's cards without those that are being computed, which even with no values must not stay. */
    public static Header withoutStale(Header cards, List<String> computed) {
        return computed.isEmpty() ? cards : cards.filter(card -> !computed.contains(card.keyword()));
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
        if (element.ascii() != null && element.ascii().isReal()) {
            stored = AsciiFormat.rounded(stored, element.ascii());
        }
        return Card.of(
                keyword,
                element.isScaled() ? stored * element.scale() + element.zero().doubleValue() : stored);
    }
}
