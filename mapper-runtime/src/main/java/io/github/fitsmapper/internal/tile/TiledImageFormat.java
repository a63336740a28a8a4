package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.tile.StoredTable.Field;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What the header of a compressed image says about its tiles. */
final class TiledImageFormat {
    /** The values of ZCMPTYPE. */
    enum Algorithm {
        RICE_1,
        GZIP_1,
        GZIP_2,
        HCOMPRESS_1,
        PLIO_1,
        NOCOMPRESS
    }

    /** The values of ZQUANTIZ. NONE is CFITSIO's mark for reals that are stored exactly. */
    enum Quantising {
        NONE,
        NO_DITHER,
        SUBTRACTIVE_DITHER_1,
        SUBTRACTIVE_DITHER_2
    }

    /** A number that a column gives for each tile, or else a keyword for all. It is NaN where neither does. */
    record PerTile(@Nullable Field column, double constant) {
        boolean isPresent() {
            return column != null || !Double.isNaN(constant);
        }

        double at(StoredTable.Cursor row, double absent) {
            return column != null ? row.number(column) : Double.isNaN(constant) ? absent : constant;
        }
    }

    final char code;
    final int width;
    final TileGrid grid;
    final StoredTable table;
    final Algorithm algorithm;
    final Quantising quantising;
    final Rice rice;
    final int block;
    final boolean smooth;
    final long seed;
    final PerTile scale;
    final PerTile zero;
    final PerTile nullValue;

    /** The BLANK of the uncompressed header, or null. */
    final @Nullable Long blank;

    /** Whether the file names no such value, so that a pixel which has it by chance would pass for undefined. */
    final boolean blankIsOurs;

    /** What was added to each pixel before it was compressed. */
    final int bias;

    final @Nullable Field compressed;
    final @Nullable Field gzipped;
    final @Nullable Field plain;
    final @Nullable Field mask;

    TiledImageFormat(KeywordLookup keywords, Source data) {
        code = code(keywords, "ZBITPIX");
        width = BinaryForm.size(code);
        long[] axes = TileGrid.axes(keywords, "ZNAXIS");
        long[] lengths = new long[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            String keyword = "ZTILE" + (axis + 1);
            boolean stated = keywords.decimal(keyword) != null && axes[axis] > 0;
            lengths[axis] = stated ? keywords.required(keyword, 1, Long.MAX_VALUE) : axis == 0 ? axes[0] : 1;
        }
        grid = new TileGrid(axes, lengths);
        table = new StoredTable(keywords, data, grid.tiles());
        compressed = table.find("COMPRESSED_DATA");
        gzipped = table.find("GZIP_COMPRESSED_DATA");
        plain = table.find("UNCOMPRESSED_DATA");
        mask = table.find("NULL_PIXEL_MASK");
        if (compressed == null && gzipped == null && plain == null) {
            throw keywords.place().error("a compressed image must have the column COMPRESSED_DATA.");
        }

        // CFITSIO writes RICE_ONE to stop versions that do not know the second dither.
        algorithm = keywords.text("ZCMPTYPE").equals("RICE_ONE")
                ? Algorithm.RICE_1
                : named(keywords, "ZCMPTYPE", List.of(Algorithm.values()));
        boolean isRice = algorithm == Algorithm.RICE_1;
        block = isRice ? (int) parameter(keywords, "BLOCKSIZE", Rice.USUAL_BLOCK, 1, Rice.MAX_BLOCK) : 0;
        long bytes = isRice ? parameter(keywords, "BYTEPIX", 4, 1, 8) : 4;
        Rice ofWidth = Rice.ofWidth(bytes);
        if (ofWidth == null) {
            throw keywords.place().error("Rice tiles with a BYTEPIX of " + bytes + " cannot be read; 1, 2 and 4 can.");
        }
        rice = ofWidth;
        smooth = algorithm == Algorithm.HCOMPRESS_1 && smooth(keywords);
        // PLIO holds no negative number, so CFITSIO gives it unsigned pixels as they are, not as they are stored.
        BigDecimal bzero = algorithm == Algorithm.PLIO_1 && code == 'I' ? keywords.decimal("BZERO") : null;
        bias = bzero != null && bzero.doubleValue() == 32768 ? 32768 : 0;

        scale = perTile(keywords, "ZSCALE", "ZSCALE");
        zero = perTile(keywords, "ZZERO", "ZZERO");
        nullValue = perTile(keywords, "ZBLANK", !isInteger() && blankStandsIn(keywords) ? "BLANK" : "ZBLANK");
        blank = blank(keywords);
        blankIsOurs = blank != null
                && keywords.decimal("BLANK") == null
                && (nullValue.column != null || nullValue.constant != (double) blank);
        if (isInteger() || !scale.isPresent()) {
            quantising = Quantising.NONE;
        } else {
            quantising = keywords.text("ZQUANTIZ").isEmpty()
                    ? Quantising.NO_DITHER
                    : named(keywords, "ZQUANTIZ", List.of(Quantising.values()));
        }
        seed = keywords.integer("ZDITHER0", 1);
    }

    boolean isInteger() {
        return BinaryForm.isInteger(code);
    }

    /** Returns the bytes of the longest array that decoding a tile takes. */
    long workingBytes() {
        return grid.tilePixels() * (algorithm == Algorithm.HCOMPRESS_1 ? Long.BYTES : Math.max(width, Integer.BYTES));
    }

    static char code(KeywordLookup keywords, String keyword) {
        char code = BinaryForm.ofBitpix(keywords.required(keyword, -64, 64));
        if (code == 0) {
            throw keywords.place()
                    .at("card " + keyword)
                    .error(keywords.text(keyword) + " is not 8, 16, 32, 64, -32 or -64.");
        }
        return code;
    }

    /** Returns the value that marks undefined integers once they are uncompressed, or null if none does. */
    static @Nullable Long blank(KeywordLookup keywords) {
        char code = code(keywords, "ZBITPIX");
        boolean column = LongStream.rangeClosed(1, keywords.required("TFIELDS", 0, 999))
                .anyMatch(n -> keywords.text("TTYPE" + n).equalsIgnoreCase("ZBLANK"));
        if (!BinaryForm.isInteger(code) || (!column && keywords.decimal("ZBLANK") == null)) {
            return null;
        }
        for (String keyword : List.of("BLANK", "ZBLANK")) {
            long value = keywords.integer(keyword, 0);
            if (keywords.decimal(keyword) != null && value >= BinaryForm.min(code) && value <= BinaryForm.max(code)) {
                return value;
            }
        }
        return code == 'B' ? BinaryForm.max(code) : BinaryForm.min(code);
    }

    /** A BLANK beside reals is left over from integers, and may equal any quantised pixel unless it is one that is reserved. */
    private static boolean blankStandsIn(KeywordLookup keywords) {
        return keywords.decimal("ZBLANK") == null
                && keywords.header()
                        .card("BLANK")
                        .flatMap(Card::decimal)
                        .filter(blank -> blank.doubleValue() <= Dither.NULL)
                        .isPresent();
    }

    /** Returns the choice that a keyword names. */
    static <E extends Enum<E>> E named(KeywordLookup keywords, String keyword, List<E> choices) {
        String name = keywords.text(keyword);
        return choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> keywords.place()
                        .at("card " + keyword)
                        .error(Ascii.quote(name) + " is not one of " + choices + "."));
    }

    private PerTile perTile(KeywordLookup keywords, String column, String keyword) {
        BigDecimal value = keywords.decimal(keyword);
        return new PerTile(table.numbers(column), value == null ? Double.NaN : value.doubleValue());
    }

    private static boolean smooth(KeywordLookup keywords) {
        String keyword = parameterKeyword(keywords, "SMOOTH");
        return keyword != null
                && (keywords.isTrue(keyword)
                        || (!keywords.text(keyword).equals("F") && keywords.integer(keyword, 0) != 0));
    }

    private static long parameter(KeywordLookup keywords, String name, long absent, long least, long most) {
        String keyword = parameterKeyword(keywords, name);
        return keyword == null ? absent : keywords.required(keyword, least, most);
    }

    /** Returns the ZVALn whose ZNAMEn is this name, or null. */
    private static @Nullable String parameterKeyword(KeywordLookup keywords, String name) {
        for (int n = 1; keywords.header().contains("ZNAME" + n); n++) {
            if (keywords.text("ZNAME" + n).equalsIgnoreCase(name)) {
                return "ZVAL" + n;
            }
        }
        return null;
    }
}
