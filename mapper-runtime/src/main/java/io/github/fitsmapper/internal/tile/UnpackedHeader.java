package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;

/** Gives the header of a compressed HDU the form that it has uncompressed. */
final class UnpackedHeader {

    private UnpackedHeader() {}

    static Header image(KeywordLookup stored) {
        List<Card> cards = new ArrayList<>();
        cards.add(Card.of("XTENSION", "IMAGE"));
        cards.add(moved(stored, "ZBITPIX", "BITPIX", BinaryForm.bitpix(TiledImageFormat.code(stored, "ZBITPIX"))));
        long[] axes = TileGrid.axes(stored, "ZNAXIS");
        cards.add(moved(stored, "ZNAXIS", "NAXIS", axes.length));
        for (int n = 1; n <= axes.length; n++) {
            cards.add(moved(stored, "ZNAXIS" + n, "NAXIS" + n, axes[n - 1]));
        }
        cards.add(Card.of("PCOUNT", 0));
        cards.add(Card.of("GCOUNT", 1));
        for (Card card : stored.header()) {
            boolean placeholder =
                    card.keyword().equals("EXTNAME") && card.text().equals(Naming.MADE_UP);
            if (!placeholder && !isFrame(card) && !isImageTiling(card)) {
                cards.add(card);
            }
        }
        Long blank = TiledImageFormat.blank(stored);
        return blank == null ? Header.of(cards) : Header.of(cards).with(moved(stored, "BLANK", "BLANK", blank));
    }

    static Header table(KeywordLookup stored) {
        List<Card> cards = new ArrayList<>();
        cards.add(Card.of("XTENSION", "BINTABLE"));
        cards.add(Card.of("BITPIX", 8));
        cards.add(Card.of("NAXIS", 2));
        for (String keyword : List.of("NAXIS1", "NAXIS2", "PCOUNT")) {
            cards.add(moved(stored, "Z" + keyword, keyword, stored.required("Z" + keyword, 0, Long.MAX_VALUE)));
        }
        cards.add(Card.of("GCOUNT", 1));
        cards.add(moved(stored, "TFIELDS", "TFIELDS", stored.required("TFIELDS", 0, 999)));
        for (Card card : stored.header()) {
            if (KeywordName.is(card, KnownKeyword.COLUMN_FORM)) {
                String original = card.keyword().replace('T', 'Z');
                stored.header().card(original).ifPresent(form -> cards.add(form.withKeyword(card.keyword())));
            } else if (!isFrame(card)
                    && !KeywordName.is(
                            card, KnownKeyword.TABLE_FRAME, KnownKeyword.TABLE_TILES, KnownKeyword.ANY_TILES)) {
                cards.add(card);
            }
        }
        stored.header().card("ZTHEAP").ifPresent(card -> cards.add(card.withKeyword("THEAP")));
        return Header.of(cards);
    }

    /** Returns whether a card describes the shape of any HDU, or its bytes. */
    static boolean isFrame(Card card) {
        return KeywordName.is(card, KnownKeyword.FRAME);
    }

    /** Returns whether a card belongs to the table that stores an image. */
    static boolean isImageTiling(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null
                && switch (name.known()) {
                    case TABLE_FRAME, IMAGE_TILES, ANY_TILES -> true;
                    case COLUMN_NAME, COLUMN_FORM, CELL_SHAPE, SCALE, ZERO, MARKER, UNIT, DISPLAY -> name.column() > 0;
                    default -> false;
                };
    }

    /** Returns a card with the comment that another keyword has. */
    static Card moved(KeywordLookup keywords, String from, String to, long value) {
        return Card.of(to, value)
                .withComment(keywords.header().card(from).map(Card::comment).orElse(""));
    }
}
