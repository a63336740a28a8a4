package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Gives the header of a compressed HDU the form that it has uncompressed. */
final class UnpackedHeader {
    /** The keywords that describe the shape of any HDU, or its bytes. */
    static final Pattern STRUCTURE =
            Pattern.compile("SIMPLE|XTENSION|BITPIX|NAXIS\\d*|[PG]COUNT|EXTEND|BLOCKED|CHECKSUM|DATASUM");

    /** The keywords of the table that stores an image. */
    static final Pattern IMAGE_TILING = Pattern.compile("TFIELDS|THEAP|T(TYPE|FORM|UNIT|SCAL|ZERO|NULL|DIM|DISP)\\d+"
            + "|Z(IMAGE|TABLE|CMPTYPE|BITPIX|NAXIS\\d*|(TILE|NAME|VAL)\\d+|MASKCMP|QUANTIZ|DITHER0|SCALE|ZERO|BLANK"
            + "|SIMPLE|TENSION|EXTEND|BLOCKED|[PG]COUNT|HECKSUM|DATASUM)");

    private static final Pattern TABLE_TILING =
            Pattern.compile("TFIELDS|THEAP|Z(TABLE|TILELEN|NAXIS[12]|PCOUNT|THEAP|(FORM|CTYP)\\d+|HECKSUM|DATASUM)");
    private static final Pattern FORM = Pattern.compile("TFORM\\d+");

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
                    card.keyword().equals("EXTNAME") && card.text().equals("COMPRESSED_IMAGE");
            if (!placeholder && !is(STRUCTURE, card) && !is(IMAGE_TILING, card)) {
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
            if (is(FORM, card)) {
                String original = card.keyword().replace('T', 'Z');
                stored.header().card(original).ifPresent(form -> cards.add(form.withKeyword(card.keyword())));
            } else if (!is(STRUCTURE, card) && !is(TABLE_TILING, card)) {
                cards.add(card);
            }
        }
        stored.header().card("ZTHEAP").ifPresent(card -> cards.add(card.withKeyword("THEAP")));
        return Header.of(cards);
    }

    static boolean is(Pattern keywords, Card card) {
        return card.kind() != Card.Kind.COMMENTARY
                && keywords.matcher(card.keyword()).matches();
    }

    /** Returns a card with the comment that another keyword has. */
    static Card moved(KeywordLookup keywords, String from, String to, long value) {
        return Card.of(to, value)
                .withComment(keywords.header().card(from).map(Card::comment).orElse(""));
    }
}
