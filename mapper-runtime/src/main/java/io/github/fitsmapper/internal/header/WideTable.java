package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * STIL's convention for more than 999 columns. Column 999 holds the bytes of all the rest, and HIERARCH XT cards
 * describe them. Everything above this package sees such a table as if TFIELDS had no limit.
 */
public final class WideTable {
    /** The most columns that the standard can describe. */
    public static final int LIMIT = 999;

    private static final String PREFIX = "XT ";

    private WideTable() {}

    public static boolean isWide(Header stored) {
        return stored.contains("XT_ICOL")
                && count(stored, "XT_ICOL") == LIMIT
                && count(stored, "XT_NCOL") > LIMIT
                && stored.contains(PREFIX + "TFORM" + LIMIT);
    }

    private static long count(Header header, String keyword) {
        return header.card(keyword).map(Card::value).orElse(null) instanceof Long count ? count : 0;
    }

    private static boolean isBeyond(@Nullable KeywordName name) {
        return name != null && name.column() >= LIMIT;
    }

    /** Returns the cards with every column under its own keywords, such as TTYPE1000. Any other header stays as it is. */
    public static Header unfolded(Header stored) {
        if (!isWide(stored)) {
            return stored;
        }
        List<Card> cards = new ArrayList<>();
        for (Card card : stored) {
            String key = Keywords.key(card.keyword());
            if (key.equals("TFIELDS")) {
                cards.add(CardSource.inPlaceOf(card, Card.of(key, count(stored, "XT_NCOL"))));
            } else if (!unfolded(key).equals(key)) {
                cards.add(Origins.with(card.withKeyword(unfolded(key)), Origins.of(card)));
            } else if (!owns(key) && !isBeyond(KeywordName.of(card))) {
                cards.add(card);
            }
        }
        return CardSource.inPlaceOf(stored, cards);
    }

    /** Returns a keyword without the prefix that a wide table gives to those of its last columns. */
    public static String unfolded(String keyword) {
        String key = Keywords.key(keyword);
        return key.startsWith(PREFIX) && isBeyond(KeywordName.parse(key.substring(PREFIX.length())))
                ? key.substring(PREFIX.length())
                : key;
    }

    /** Returns a keyword as a wide table stores it. */
    public static String folded(String keyword) {
        return isBeyond(KeywordName.parse(Keywords.key(keyword))) ? PREFIX + Keywords.key(keyword) : keyword;
    }

    /** Returns whether a keyword is one of the two that tell where the last columns are. */
    public static boolean owns(String keyword) {
        return keyword.equals("XT_ICOL") || keyword.equals("XT_NCOL");
    }

    /** Returns a card as a wide table stores it. */
    public static Card folded(Card card) {
        return isBeyond(KeywordName.of(card)) ? card.withKeyword(PREFIX + card.keyword()) : card;
    }

    /** Returns a whole header as it is stored, which differs only if it has too many columns. */
    public static Header folded(Header header) {
        long columns = count(header, "TFIELDS");
        if (columns <= LIMIT) {
            return header;
        }
        long bytes = LongStream.rangeClosed(LIMIT, columns)
                .map(n -> Objects.requireNonNull(BinaryForm.parse(
                                header.card("TFORM" + n).orElseThrow().text()))
                        .width())
                .sum();
        return Header.of(header.cards().stream().map(WideTable::folded).toList())
                .with(
                        Card.of("TFIELDS", LIMIT),
                        Card.of("TTYPE" + LIMIT, "XT_MORECOLS"),
                        Card.of("TFORM" + LIMIT, bytes + "B"),
                        Card.of("XT_ICOL", LIMIT),
                        Card.of("XT_NCOL", columns));
    }
}
