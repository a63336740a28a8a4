package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cards that the standard requires at the start of each kind of header, and those that tell a scaling. */
public final class StructureCards {
    private StructureCards() {}

    /** Returns the cards of a primary array or an IMAGE extension, whose axes are in Java order. */
    public static List<Card> image(boolean primary, int bitpix, long[] dims) {
        List<Card> cards = start(primary ? null : "IMAGE", bitpix, dims);
        if (primary) {
            cards.add(Card.of("EXTEND", true));
        } else {
            counts(cards, 0, 1);
        }
        return cards;
    }

    public static List<Card> table(boolean ascii, long rowWidth, long rows, long heapSize, int fields) {
        List<Card> cards = start(ascii ? "TABLE" : "BINTABLE", 8, new long[] {rows, rowWidth});
        counts(cards, heapSize, 1);
        cards.add(Card.of("TFIELDS", fields));
        return cards;
    }

    public static List<Card> randomGroups(int bitpix, int[] dims, int parameters, long groups) {
        long[] axes = Arrays.copyOf(Arrays.stream(dims).asLongStream().toArray(), dims.length + 1);
        List<Card> cards = start(null, bitpix, axes);
        cards.add(Card.of("EXTEND", true));
        cards.add(Card.of("GROUPS", true));
        counts(cards, parameters, groups);
        return cards;
    }

    private static List<Card> start(@Nullable String extension, int bitpix, long[] dims) {
        List<Card> cards = new ArrayList<>();
        cards.add(
                extension == null
                        ? Card.of("SIMPLE", true).withComment("conforms to the FITS standard")
                        : Card.of("XTENSION", extension));
        cards.add(Card.of("BITPIX", bitpix));
        cards.add(Card.of("NAXIS", dims.length));
        for (int n = 1; n <= dims.length; n++) {
            cards.add(Card.of("NAXIS" + n, dims[dims.length - n]));
        }
        return cards;
    }

    private static void counts(List<Card> cards, long parameters, long groups) {
        cards.add(Card.of("PCOUNT", parameters));
        cards.add(Card.of("GCOUNT", groups));
    }

    /** Adds an element's scale, zero and null marker, each only if it has one. */
    public static void scaling(List<Card> cards, Element element, String scale, String zero, String marker) {
        boolean whole = element.zero().stripTrailingZeros().scale() <= 0
                && element.zero().abs().doubleValue() < 1e20;
        if (element.isScaled()) {
            cards.add(element.scale() == 1 ? Card.of(scale, 1) : Card.of(scale, element.scale()));
            cards.add(
                    whole
                            ? Card.of(zero, element.zero().toBigInteger())
                            : Card.of(zero, element.zero().doubleValue()));
        }
        element.marker().ifPresent(value -> cards.add(Card.of(marker, value)));
        if (element.nullText() != null) {
            cards.add(Card.of(marker, element.nullText()));
        }
    }
}
