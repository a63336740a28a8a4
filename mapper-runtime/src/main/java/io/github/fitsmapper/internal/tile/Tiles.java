package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The way in to tile compression for the rest of the runtime. */
public final class Tiles {
    private Tiles() {}

    /** Returns whether a stored header is that of a compressed image or table. */
    public static boolean isPacked(KeywordLookup stored) {
        return stored.text("XTENSION").equals("BINTABLE") && (stored.isTrue("ZIMAGE") || stored.isTrue("ZTABLE"));
    }

    /** Returns the header that the HDU has uncompressed, always as an extension and with no checksums. Reads no data. */
    public static Header header(KeywordLookup stored) {
        return isImage(stored) ? UnpackedHeader.image(stored) : UnpackedHeader.table(stored);
    }

    /** Returns whether a keyword belongs to the table that stores a compressed HDU, and not to that HDU. */
    public static boolean owns(KeywordLookup stored, String keyword) {
        if (Keywords.fault(keyword) != null) {
            return false;
        }
        Card card = Card.undefined(keyword);
        return isImage(stored)
                ? UnpackedHeader.isImageTiling(card)
                : KeywordName.is(card, KnownKeyword.TABLE_TILES, KnownKeyword.ANY_TILES, KnownKeyword.IMAGE_TILES);
    }

    /**
     * Returns the data bytes that the HDU has uncompressed. Threads may share them, and each read decodes only the tiles
     * that it touches. Any fault of the header or of a tile is a FitsException.
     *
     * <p>The size of the result has been held against the stored bytes, but an empty image of any size compresses to
     * almost nothing, so the caller still needs a limit of its own.
     *
     * @param data the stored rows and heap, which closing the result leaves open
     * @param parallel whether a read may share its tiles among the threads of the common pool
     * @param maxTileBytes the longest array that decoding one tile may take
     */
    public static Source data(KeywordLookup stored, Source data, boolean parallel, long maxTileBytes) {
        return isImage(stored)
                ? new UnpackedImage(new TiledImageFormat(stored, data), parallel, maxTileBytes)
                : new UnpackedTable(new TiledTableFormat(stored, data, maxTileBytes), parallel);
    }

    /** Returns whether other programs can restore this image once it is compressed. Any other is written as it is. */
    public static boolean canPack(KeywordLookup image) {
        // CFITSIO 4.2 cannot uncompress integers of 64 bits, and funpack then gives up the whole file.
        if (image.integer("NAXIS", 0) > Packer.MAX_RANK || image.integer("BITPIX", 0) == Long.SIZE) {
            return false;
        }
        long[] axes = TileGrid.axes(image, "NAXIS");
        return axes.length > 0 && Arrays.stream(axes).allMatch(length -> length > 0);
    }

    /**
     * Compresses an image into a table's rows and heap, with no fill, holding only a few tiles in memory at a time.
     *
     * @param image the complete header of the image, which should pass {@link #canPack}
     * @param parallel whether the tiles are shared among the threads of the common pool
     * @return the complete header of the table, without checksums
     */
    public static Header pack(
            KeywordLookup image,
            Source pixels,
            Compression compression,
            boolean parallel,
            OutputStream rows,
            OutputStream heap)
            throws IOException {
        return new Packer(image, compression).pack(pixels, parallel, rows, heap);
    }

    /** Returns the header that {@link #pack} will give, but for the values that depend on the pixels. */
    public static Header outline(KeywordLookup image, Compression compression) {
        return new Packer(image, compression).header();
    }

    /** Returns the header that {@link #pack} gave for an image, with the cards that the image has come to have since. */
    public static Header withCards(Header packed, Header before, Header after) {
        int own = packed.cards().size()
                - before.filter(card -> !UnpackedHeader.isFrame(card)).cards().size();
        List<Card> cards = new ArrayList<>(packed.cards().subList(0, own));
        cards.addAll(after.filter(card -> !UnpackedHeader.isFrame(card)).cards());
        return Header.of(cards);
    }

    /** A table that stores an image may itself be compressed, and is then a table first. */
    private static boolean isImage(KeywordLookup stored) {
        return !stored.isTrue("ZTABLE");
    }
}
