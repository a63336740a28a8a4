package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.tile.StoredTable.Field;
import io.github.fitsmapper.internal.tile.TiledImageFormat.Algorithm;
import io.github.fitsmapper.internal.tile.TiledImageFormat.Quantising;
import org.jspecify.annotations.Nullable;

/** Turns the tiles of an image into big-endian pixels, one after another, in buffers that it keeps. */
final class ImageDecoder implements CoderPool.Coder {
    /** The place of the current tile. */
    final TileGrid.Box box;

    private final TiledImageFormat format;
    private final StoredTable.Cursor row;
    private final ReadAhead in;
    private final Gzip gzip = new Gzip();
    private final Dither dither = new Dither();
    private final Hcompress hcompress;
    private int[] values = new int[0];
    private byte[] inflated = new byte[0];
    private byte[] ordered = new byte[0];
    private byte[] pixels = new byte[0];
    private long tile;
    private int following;

    ImageDecoder(TiledImageFormat format) {
        this.format = format;
        box = format.grid.new Box();
        row = format.table.new Cursor();
        in = row.array;
        hcompress = new Hcompress(in);
    }

    /** Goes to a tile, knowing that so many of those right after it will be wanted next. Reads nothing. */
    void moveTo(long tile, int following) {
        this.tile = tile;
        this.following = following;
        box.moveTo(tile);
    }

    /** Returns the tile's pixels, in a new array or else in one that is good until the next tile. */
    byte[] decode(boolean fresh) throws CorruptTile {
        Field column = load();
        int size = box.pixels() * format.width;
        if (!fresh) {
            pixels = BigEndianWords.room(pixels, size);
        }
        byte[] target = fresh ? new byte[size] : pixels;
        decode(column, target, 0);
        return target;
    }

    void decode(byte[] target, int at) throws CorruptTile {
        decode(load(), target, at);
    }

    /** Loads the tile's bytes from the column that has them, and checks its size against them. */
    Field load() throws CorruptTile {
        row.moveTo(tile, following);
        if (has(format.mask)) {
            throw new CorruptTile("it has a NULL_PIXEL_MASK, which this library cannot apply");
        }
        Field column = has(format.compressed) ? format.compressed : has(format.gzipped) ? format.gzipped : format.plain;
        if (column == null) {
            throw new CorruptTile("it has no data");
        }
        row.load(column);
        if (column.equals(format.compressed) && format.algorithm == Algorithm.HCOMPRESS_1) {
            hcompress.check(box.pixels());
        } else if (column.equals(format.compressed) && format.algorithm == Algorithm.PLIO_1) {
            Plio.check(in, box.pixels());
        } else {
            in.requireRoomFor(box.pixels());
        }
        return column;
    }

    private boolean has(@Nullable Field column) {
        return column != null && !row.isEmpty(column);
    }

    private void decode(Field column, byte[] target, int at) throws CorruptTile {
        int count = box.pixels();
        if (!column.equals(format.compressed)) {
            // A tile that could not be quantised or compressed is in one of the other columns, as it was.
            if (column.equals(format.gzipped)) {
                fromGzip(false, false, target, at);
            } else {
                fromColumn(column.form().code(), target, at);
            }
            return;
        }
        boolean quantised = format.quantising != Quantising.NONE;
        switch (format.algorithm) {
            case GZIP_1, GZIP_2 -> fromGzip(format.algorithm == Algorithm.GZIP_2, quantised, target, at);
            case NOCOMPRESS -> fromWords(in.bytes, in.start, widthOf(in.length), quantised, target, at);
            case RICE_1 -> {
                values = BigEndianWords.room(values, count);
                format.rice.decode(in, format.block, values, count);
                if (format.rice.width == format.width && isVerbatim()) {
                    BigEndianWords.putAll(values, count, format.width, target, at);
                } else {
                    BigEndianWords.extend(values, count, format.rice.width);
                    fromValues(target, at);
                }
            }
            case PLIO_1 -> {
                values = BigEndianWords.room(values, count);
                Plio.decode(in, values, count);
                fromValues(target, at);
            }
            case HCOMPRESS_1 -> {
                values = BigEndianWords.room(values, count);
                hcompress.decode(format.smooth, values, count);
                fromValues(target, at);
            }
        }
    }

    /** Returns whether the tile's integers are its pixels just as they are. */
    private boolean isVerbatim() {
        return format.isInteger() && format.bias == 0 && !isScaled() && !changesBlank();
    }

    private boolean isScaled() {
        return format.scale.at(row, 1) != 1 || format.zero.at(row, 0) != 0;
    }

    private boolean changesBlank() {
        return format.blank != null && format.nullValue.at(row, Double.NaN) != (double) format.blank;
    }

    private void fromGzip(boolean shuffled, boolean quantised, byte[] target, int at) throws CorruptTile {
        int count = box.pixels();
        int room = count * Math.max(format.width, Integer.BYTES);
        inflated = BigEndianWords.room(inflated, room);
        int width = widthOf(gzip.inflate(in, inflated, 0, room));
        if (shuffled) {
            ordered = BigEndianWords.room(ordered, count * width);
            BigEndianWords.unshuffle(inflated, count, width, ordered, 0);
        }
        fromWords(shuffled ? ordered : inflated, 0, width, quantised, target, at);
    }

    /** Returns the bytes of each value. Only the size tells, as some writers widen all integers to 32 bits. */
    private int widthOf(int bytes) throws CorruptTile {
        int width = bytes / box.pixels();
        if (bytes % box.pixels() != 0 || Integer.bitCount(width) != 1 || width > Long.BYTES) {
            throw wrongSize(bytes);
        }
        return width;
    }

    private CorruptTile wrongSize(int bytes) {
        return new CorruptTile("it holds " + bytes + " bytes, which is wrong for " + box.pixels() + " pixels");
    }

    private void fromWords(byte[] words, int start, int width, boolean quantised, byte[] target, int at)
            throws CorruptTile {
        int count = box.pixels();
        if (width == format.width && (format.isInteger() ? isVerbatim() : !quantised)) {
            System.arraycopy(words, start, target, at, count * width);
        } else if (format.isInteger() && width == Long.BYTES) {
            for (int i = 0; i < count; i++) {
                BigEndianWords.put(
                        target, at + i * format.width, format.width, integer(Bytes.getLong(words, start + i * width)));
            }
        } else if (width <= Integer.BYTES && (quantised || format.isInteger())) {
            values = BigEndianWords.room(values, count);
            BigEndianWords.getAll(words, start, width, values, count);
            fromValues(target, at);
        } else {
            throw wrongSize(count * width);
        }
    }

    private void fromColumn(char type, byte[] target, int at) throws CorruptTile {
        // CFITSIO gives the column the type of the pixels, and nom-tam-fits stores their bytes.
        char code = type == 'B' ? format.code : type;
        int width = BinaryForm.size(code);
        if (in.length != (long) box.pixels() * width) {
            throw wrongSize(in.length);
        }
        if (code == format.code || (format.isInteger() && BinaryForm.isInteger(code))) {
            fromWords(in.bytes, in.start, width, false, target, at);
        } else if (!format.isInteger() && (code == 'E' || code == 'D')) {
            for (int i = 0; i < box.pixels(); i++) {
                BigEndianWords.putReal(
                        target,
                        at + i * format.width,
                        format.width,
                        BigEndianWords.getReal(in.bytes, in.start + i * width, code));
            }
        } else {
            throw new CorruptTile("its UNCOMPRESSED_DATA are of type " + code + ", which is not that of the image");
        }
    }

    private void fromValues(byte[] target, int at) throws CorruptTile {
        int count = box.pixels();
        if (!format.isInteger()) {
            restoreReals(count, target, at);
        } else if (isVerbatim() && allFit(count)) {
            BigEndianWords.putAll(values, count, format.width, target, at);
        } else {
            for (int i = 0; i < count; i++) {
                BigEndianWords.put(target, at + i * format.width, format.width, integer(values[i]));
            }
        }
    }

    private boolean allFit(int count) {
        int min = 0;
        int max = 0;
        for (int i = 0; i < count; i++) {
            min = Math.min(min, values[i]);
            max = Math.max(max, values[i]);
        }
        return min >= BinaryForm.min(format.code) && max <= BinaryForm.max(format.code);
    }

    /** Returns the pixel of an image of integers that a tile's integer stands for. */
    private long integer(long stored) throws CorruptTile {
        Long blank = format.blank;
        if (blank != null && (double) stored == format.nullValue.at(row, Double.NaN)) {
            return blank;
        }
        long pixel = stored - format.bias;
        if (isScaled()) {
            double scaled = (double) pixel * format.scale.at(row, 1) + format.zero.at(row, 0);
            if (scaled != Math.rint(scaled) || Math.abs(scaled) > 0x1p53) {
                throw new CorruptTile("ZSCALE and ZZERO give the pixel " + scaled + " in an image of integers");
            }
            pixel = (long) scaled;
        }
        // Lossy HCOMPRESS overshoots at sharp edges, and its pixels are then held at the end of their range.
        long held = Math.max(BinaryForm.min(format.code), Math.min(BinaryForm.max(format.code), pixel));
        if (held != pixel && format.algorithm != Algorithm.HCOMPRESS_1) {
            throw new CorruptTile("the pixel " + pixel + " does not fit ZBITPIX " + 8 * format.width);
        }
        if (format.blankIsOurs && blank != null && held == blank) {
            throw new CorruptTile(
                    "the pixel " + held + " would pass for an undefined one, as the header has no BLANK to mark those");
        }
        return held;
    }

    private void restoreReals(int count, byte[] target, int at) {
        double scale = format.scale.at(row, 1);
        double zero = format.zero.at(row, 0);
        double undefined = format.nullValue.at(row, Double.NaN);
        boolean keepsZero = format.quantising == Quantising.SUBTRACTIVE_DITHER_2;
        boolean dithered = keepsZero || format.quantising == Quantising.SUBTRACTIVE_DITHER_1;
        int width = format.width;
        dither.start(tile, format.seed);
        for (int i = 0; i < count; i++) {
            double stored = values[i];
            double pixel = (dithered ? stored - dither.next() + 0.5 : stored) * scale + zero;
            if (stored == undefined) {
                pixel = Double.NaN;
            } else if (keepsZero && (stored == Dither.ZERO || stored == Dither.STANDARD_ZERO)) {
                pixel = 0;
            }
            BigEndianWords.putReal(target, at + i * width, width, pixel);
        }
    }

    @Override
    public void close() {
        gzip.close();
    }
}
