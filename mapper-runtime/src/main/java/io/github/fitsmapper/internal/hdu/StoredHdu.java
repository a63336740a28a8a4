package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Memory;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.io.SourceStream;
import io.github.fitsmapper.internal.layout.DataSize;
import io.github.fitsmapper.internal.layout.ImageLayout;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.tile.Tiles;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One HDU of an open file. {@link #keywords} and {@link #data} show a tile-compressed one as if it were not. */
public final class StoredHdu {
    private final OpenFile file;
    private final int index;
    private final long start;
    private final long dataStart;
    private final long dataSize;
    private final KeywordLookup storedKeywords;
    private final boolean packed;
    private @Nullable KeywordLookup keywords;
    private @Nullable CardSource source;
    private @Nullable Header carried;
    private @Nullable Runnable observer;
    private @Nullable Source data;
    private @Nullable TableLayout table;

    StoredHdu(OpenFile file, int index, long start, StoredHeader header) {
        this.file = file;
        this.index = index;
        this.start = start;
        this.dataStart = start + header.size();
        this.storedKeywords = new KeywordLookup(header.header(), file.placeOf(index, Naming.name(header.header())));
        this.dataSize = DataSize.of(storedKeywords);
        this.packed = index > 0 && Tiles.isPacked(storedKeywords);
    }

    public OpenFile file() {
        return file;
    }

    public int index() {
        return index;
    }

    public long start() {
        return start;
    }

    public long dataStart() {
        return dataStart;
    }

    /** Returns the stored bytes of the data, without fill. */
    public long dataSize() {
        return dataSize;
    }

    /** Returns where the next HDU would start. */
    public long end() {
        return dataStart + dataSize + Bytes.fill(dataSize);
    }

    public Place place() {
        return storedKeywords.place();
    }

    public KeywordLookup storedKeywords() {
        return storedKeywords;
    }

    public boolean isPacked() {
        return packed;
    }

    /** Returns whether the HDU has more columns than TFIELDS can count, which {@link #keywords} shows like any others. */
    public boolean isWide() {
        return index > 0
                && WideTable.isWide(storedKeywords.header())
                && storedKeywords.text("XTENSION").equals("BINTABLE")
                && storedKeywords.text("TFIELDS").equals("999");
    }

    public synchronized KeywordLookup keywords() {
        if (keywords == null) {
            keywords = packed || isWide()
                    ? new KeywordLookup(
                            WideTable.unfolded(packed ? Tiles.header(storedKeywords) : storedKeywords.header()),
                            place())
                    : storedKeywords;
        }
        return keywords;
    }

    public Header header() {
        return keywords().header();
    }

    /** Returns the origin of the cards that are handed to a program. */
    public synchronized CardSource source() {
        if (source == null) {
            source = new CardSource(file.token, index, header(), inherited(), DataSize.axesInOrder(keywords()));
        }
        return source;
    }

    /** Takes what notes the true ranges of the data when a writer asks, and keeps it for as long as this HDU is in use. */
    public synchronized void observeWith(Runnable first) {
        if (observer == null) {
            observer = first;
            source().observeWith(first);
        }
    }

    /** Returns the whole header as a program is handed it. */
    public synchronized Header carriedHeader() {
        if (carried == null) {
            carried = source().stamp(isWide() && !packed ? storedKeywords.header() : header());
        }
        return carried;
    }

    /** Returns the stored header as a program is handed it. */
    public Header carriedStoredHeader() {
        return packed
                ? new CardSource(file.token, index, storedKeywords.header(), Header.EMPTY, new long[0])
                        .stamp(storedKeywords.header())
                : carriedHeader();
    }

    /** Returns the cards that the HDU may inherit: the primary's when it says INHERIT = T and there is no primary data. */
    public Header inherited() {
        boolean inherits = index > 0 && storedKeywords.isTrue("INHERIT") && file.primary().dataSize == 0;
        return inherits ? file.primary().header() : Header.EMPTY;
    }

    public String name() {
        return Naming.name(storedKeywords.header(), packed);
    }

    /** Returns EXTNAME, or else HDUNAME. */
    public String findableName() {
        return Naming.findableName(name(), storedKeywords.header());
    }

    public int version() {
        return Naming.version(storedKeywords.header());
    }

    /** Returns whether the HDU answers to a name, without case, and to a version unless that is 0. */
    public boolean answersTo(String wanted, int version) {
        String name = wanted.strip();
        boolean named = name().equalsIgnoreCase(name)
                || findableName().equalsIgnoreCase(name)
                || (index == 0 && name.equalsIgnoreCase("PRIMARY"));
        return named && (version == 0 || version == version());
    }

    public HduType type() {
        if (index == 0) {
            return DataSize.isRandomGroups(storedKeywords) ? HduType.RANDOM_GROUPS : HduType.IMAGE;
        }
        if (packed && storedKeywords.isTrue("ZIMAGE")) {
            return HduType.IMAGE;
        }
        return switch (storedKeywords.text("XTENSION").strip().toUpperCase(Locale.ROOT)) {
            case "IMAGE", "IUEIMAGE" -> HduType.IMAGE;
            case "BINTABLE", "A3DTABLE" -> HduType.BINARY_TABLE;
            case "TABLE" -> HduType.ASCII_TABLE;
            default -> HduType.OTHER;
        };
    }

    public boolean isTable() {
        return type() == HduType.BINARY_TABLE || type() == HduType.ASCII_TABLE;
    }

    public boolean hasPixels() {
        return type() == HduType.IMAGE && (packed || dataSize > 0 || DataSize.hasValues(storedKeywords));
    }

    /** Returns the type in words. */
    public String kind() {
        return switch (type()) {
            case IMAGE -> hasPixels() ? "image" : "header with no data";
            case BINARY_TABLE -> "binary table";
            case ASCII_TABLE -> "ASCII table";
            case RANDOM_GROUPS -> "random groups";
            case OTHER -> storedKeywords.text("XTENSION") + " extension";
        };
    }

    /** Returns the position, name and type, for a list in a message. */
    public String summary() {
        return index + (name().isEmpty() ? "" : " " + name()) + (version() == 1 ? "" : " version " + version()) + " ("
                + kind() + ")";
    }

    /** Returns the rows of a table or of random groups, or the lines of an image. */
    public synchronized TableLayout table() {
        if (table == null) {
            table = switch (type()) {
                case BINARY_TABLE, ASCII_TABLE -> TableLayout.of(keywords());
                case RANDOM_GROUPS -> TableLayout.ofGroups(keywords());
                case IMAGE -> TableLayout.ofLines(ImageLayout.of(keywords()));
                case OTHER ->
                    throw place().error("the data of a " + kind()
                            + " cannot be read. A List<RawHdu> in a product carries them.");
            };
        }
        return table;
    }

    /** Throws unless the file holds all the data. Fill that is missing is only a warning. */
    public void checkComplete() {
        long reached = file.source().reach(end());
        if (dataSize > 0 && reached < dataStart + dataSize) {
            throw place().error("the file is cut short: the data need " + dataSize + " bytes, and "
                    + Math.max(0, reached - dataStart) + " are there.");
        }
        if (reached < end()) {
            place().warn("the last record lacks " + (end() - reached) + " bytes of fill.");
        }
    }

    /** Returns the byte that completes the last record of the data. */
    public byte fillByte() {
        return (byte) (type() == HduType.ASCII_TABLE ? ' ' : 0);
    }

    /** Returns the data, once they are known to be all there. */
    public Source data() {
        if (!packed && dataSize == 0 && hasPixels()) {
            throw place().at("card GCOUNT")
                    .error("it is 0, which leaves the image no room for its pixels. It must be 1.");
        }
        checkComplete();
        file.checkStream();
        return opened();
    }

    private synchronized Source opened() {
        if (data == null) {
            Source stored = new Range(file.source(), dataStart, dataSize);
            ReadOptions options = file.options();
            long size = packed ? DataSize.of(keywords()) : 0;
            if (size > options.maxDecompressedBytes()) {
                throw place().error("it would decompress to " + size
                        + " bytes. ReadOptions.withMaxDecompressedBytes raises the limit.");
            }
            // Decoding a tile takes up to five arrays of its size.
            long maxTileBytes = Math.min(options.maxCellBytes(), Memory.usable() / 5);
            data = packed
                    ? new Range(Tiles.data(storedKeywords, stored, options.parallelTiles(), maxTileBytes), 0, size)
                    : stored;
        }
        return data;
    }

    /** Returns the HDU's bytes as they are stored, with any missing fill supplied. */
    public InputStream bytes() {
        checkComplete();
        file.checkStream();
        long present = file.source().reach(end());
        byte[] fill = new byte[(int) (end() - present)];
        Arrays.fill(fill, dataSize == 0 ? (byte) ' ' : fillByte());
        return new SequenceInputStream(new SourceStream(file.source(), start, present), new ByteArrayInputStream(fill));
    }

    public RawHdu raw() {
        checkComplete();
        if (end() - start > Memory.usable()) {
            throw place().error("its raw bytes " + Memory.lacking((double) (end() - start)));
        }
        try {
            return RawHdu.of(
                    index,
                    inherited().cards().isEmpty()
                            ? carriedStoredHeader()
                            : Origins.with(carriedStoredHeader(), source()),
                    bytes());
        } catch (IOException e) {
            throw FileChannels.failure(file.name(), e);
        }
    }

    /** A part of a source that is known to be there, for as long as the file is open. */
    private final class Range implements Source {
        private final Source whole;
        private final long from;
        private final long size;

        Range(Source whole, long from, long size) {
            this.whole = whole;
            this.from = from;
            this.size = size;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) {
            file.checkOpen();
            int wanted = (int) Math.max(0, Math.min(length, size - position));
            if (wanted > 0 && whole.read(from + position, target, offset, wanted) < wanted) {
                throw place().error("the file grew shorter while it was read.");
            }
            return wanted;
        }

        @Override
        public long reach(long end) {
            return Math.min(end, size);
        }

        @Override
        public void expect(long first, long end) {
            whole.expect(from + first, from + end);
        }

        @Override
        public void close() {}
    }
}
