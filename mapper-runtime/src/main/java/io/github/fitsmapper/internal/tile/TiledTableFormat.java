package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.tile.StoredTable.Field;
import io.github.fitsmapper.internal.tile.TiledImageFormat.Algorithm;
import java.util.ArrayList;
import java.util.List;

/** What the header of a compressed table says about its tiles, which are runs of rows stored column by column. */
final class TiledTableFormat {
    /** One column: where it lies in an uncompressed row, and where and how it is stored. */
    record Part(String name, int offset, int width, BinaryForm form, Algorithm algorithm, Field stored) {}

    private static final List<Algorithm> LOSSLESS =
            List.of(Algorithm.RICE_1, Algorithm.GZIP_1, Algorithm.GZIP_2, Algorithm.NOCOMPRESS);

    /** The columns that have any bytes. */
    final List<Part> parts = new ArrayList<>();

    final StoredTable table;
    final int width;
    final long rows;
    final long tileRows;
    final long tiles;
    final long heapStart;
    final long size;
    final long maxTileBytes;

    TiledTableFormat(KeywordLookup keywords, Source data, long maxTileBytes) {
        this.maxTileBytes = maxTileBytes;
        width = (int) keywords.required("ZNAXIS1", 0, Bytes.MAX_ARRAY);
        rows = keywords.required("ZNAXIS2", 0, Long.MAX_VALUE / 4 / Math.max(1, width));
        tileRows = rows == 0 ? 1 : Math.min(rows, keywords.required("ZTILELEN", 1, Long.MAX_VALUE));
        tiles = (rows + tileRows - 1) / tileRows;
        size = rows * width + keywords.required("ZPCOUNT", 0, Long.MAX_VALUE / 4);
        heapStart = keywords.decimal("ZTHEAP") == null ? rows * width : keywords.required("ZTHEAP", rows * width, size);
        table = new StoredTable(keywords, data, tiles);
        long offset = 0;
        long descriptors = 0;
        for (int n = 1; n <= table.fields.size(); n++) {
            BinaryForm form = StoredTable.form(keywords, "ZFORM" + n);
            if (form.width() > 0) {
                Field stored = table.fields.get(n - 1);
                String name = stored.name().isEmpty() ? Integer.toString(n) : stored.name();
                Algorithm algorithm = keywords.text("ZCTYP" + n).isEmpty()
                        ? Algorithm.GZIP_2
                        : TiledImageFormat.named(keywords, "ZCTYP" + n, LOSSLESS);
                parts.add(new Part(name, (int) offset, (int) form.width(), form, algorithm, stored));
            }
            offset += form.width();
            descriptors += form.inHeap() ? 1 : 0;
        }
        if (offset != width) {
            throw keywords.place().error("the ZFORMn add up to " + offset + " bytes, but ZNAXIS1 is " + width + ".");
        }
        // Each descriptor is stored with a second one, of the compressed array.
        Unpacked.requireTileFits(
                keywords.place(),
                rows == 0 ? 0 : tileRows * (width + descriptors * BinaryForm.size('Q')),
                maxTileBytes);
        table.requireRoomFor(rows * width);
    }

    int rowsOf(long tile) {
        return (int) Math.min(tileRows, rows - tile * tileRows);
    }

    FitsException error(CorruptTile fault, long tile, Part part) {
        return fault.at(table.place.at("column " + part.name), tile);
    }
}
