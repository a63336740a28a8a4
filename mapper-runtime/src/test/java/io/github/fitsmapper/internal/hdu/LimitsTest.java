package io.github.fitsmapper.internal.hdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Broken input and input past a limit, read in a JVM with a heap of 128 MiB. */
class LimitsTest {
    @FitsTable
    record Cells(double[] v) {}

    @FitsImage
    record Picture(@Pixels double[][] pixels) {}

    @FitsRandomGroups
    record Visibility(@Pixels float[][] data) {}

    private static final TableCodec<Cells> CELLS = CodecOf.table(Cells.class);
    private static final ReadOptions DEFAULT = ReadOptions.DEFAULT;

    /** No refusal may take more memory than this in all, which also bounds the work that it does. */
    private static final long MAX_ALLOCATED = 400 << 20;

    @TempDir
    Path folder;

    /** Reads all that a file holds, in every way. */
    private static void readAll(FitsFile opened) {
        try (FitsFile file = opened) {
            for (Hdu hdu : file.hdus()) {
                if (hdu.type() == HduType.IMAGE && hdu.dims().length == 2) {
                    hdu.read(CodecOf.image(Picture.class));
                }
                for (ColumnCursor cursor = hdu.cursor(hdu.columns()); cursor.next(); ) {
                    assertThat(cursor.size()).isPositive();
                }
                if (hdu.columns().size() == 1 && hdu.columns().get(0).name().equals("V")) {
                    hdu.rows(CELLS).toList();
                }
            }
        }
    }

    private static void refused(String message, Runnable read) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(read::run, message).isInstanceOf(FitsException.class).hasMessageContaining(message);
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).as(message).isLessThan(MAX_ALLOCATED);
    }

    /** Asserts the same refusal of a file, of a stream, and of the file under gzip. */
    private static void refused(String message, Path path, byte[] bytes) throws IOException {
        Files.write(path, bytes);
        refused(message, () -> readAll(FitsFile.open(path)));
        refused(message, () -> readAll(Raw.open(bytes)));
        byte[] packed = gzip(bytes);
        refused("", () -> readAll(Raw.open(packed)));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static Raw table(long width, long rows, long heap, String form, String... cards) {
        return Raw.primary()
                .extension(
                        "BINTABLE",
                        width,
                        rows,
                        heap,
                        1,
                        Stream.concat(Stream.of("TTYPE1='V'", "TFORM1='" + form + "'"), Stream.of(cards))
                                .toArray(String[]::new));
    }

    private static byte[] image(String... cards) {
        return new Raw()
                .header(List.of("SIMPLE=T"), cards)
                .data(new byte[100], 0)
                .toBytes();
    }

    /** Returns a stream that starts with some bytes, and then repeats a record without end. */
    private static InputStream endless(byte[] start, byte[] record) {
        return new SequenceInputStream(new ByteArrayInputStream(start), new InputStream() {
            private long at;

            @Override
            public int read() {
                return record[(int) (at++ % record.length)] & 0xFF;
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                for (int i = 0; i < length; i++) {
                    target[offset + i] = (byte) read();
                }
                return length;
            }
        });
    }

    static void claims(Path path) throws IOException {
        refused("cut short", path, image("BITPIX=-64", "NAXIS=2", "NAXIS1=40000", "NAXIS2=40000"));
        refused(
                "cut short",
                path,
                table(8, 1L << 40, 0, "1D").data(new byte[8], 0).toBytes());
        refused(
                "cut short",
                path,
                table(800_000_000, 1, 0, "100000000D").data(new byte[8], 0).toBytes());
        refused(
                "cut short",
                path,
                table(8, 1, 1L << 50, "1PD").data(new byte[8], 0).toBytes());
        refused("multiply", path, image("BITPIX=8", "NAXIS=2", "NAXIS1=4294967296", "NAXIS2=4294967296"));
        refused("multiply", path, image("BITPIX=64", "NAXIS=1", "NAXIS1=2305843009213693952"));
        refused("64 bits", path, image("BITPIX=8", "NAXIS=1", "NAXIS1=18446744073709551617"));
        refused("64 bits", path, image("BITPIX=8", "NAXIS=1", "NAXIS1=1E9999"));
        refused("less than 0", path, image("BITPIX=8", "NAXIS=1", "NAXIS1=-2880"));
        refused("less than 0", path, table(8, 1, -2888, "1D").toBytes());
        refused("more than 999", path, image("BITPIX=8", "NAXIS=2000000000"));
        refused(
                "more than 999",
                path,
                Raw.primary().extension("BINTABLE", 0, 0, 0, 2_000_000_000).toBytes());
        refused("too large", path, image("BITPIX=8", "NAXIS=2", "NAXIS1=0", "NAXIS2=2000000000"));
        refused("outside the row", path, Raw.cell("2D", "00".repeat(8)).toBytes());
        refused("outside the row", path, Raw.cell("536870913D", "00".repeat(8)).toBytes());
        refused(
                "outside the row",
                path,
                Raw.primary()
                        .ascii(1, "12", 1, "TFORM1='I2'", "TBCOL1=9223372036854775807")
                        .toBytes());
        for (String descriptor :
                List.of("7FFFFFFF 00000000", "FFFFFFFF 00000000", "00000001 00000001", "00000001 FFFFFFF8")) {
            refused(
                    "outside the heap",
                    path,
                    Raw.heapCell("1PD", descriptor, "00".repeat(8)).toBytes());
        }
        for (String descriptor : List.of(
                "2000000000000001 0000000000000000",
                "0000000000000001 7FFFFFFFFFFFFFFF",
                "0000000000000001 8000000000000000")) {
            refused(
                    "outside the heap",
                    path,
                    Raw.heapCell("1QD", descriptor, "00".repeat(8)).toBytes());
        }
        refused(
                "THEAP",
                path,
                Raw.heapCell("1PD", "00000001 00000000", "00".repeat(8), "THEAP=99999999999")
                        .toBytes());
    }

    static void rowsOfNoBytes(Path path) throws IOException {
        refused("hold no bytes", path, table(0, 1L << 62, 0, "0D").toBytes());
        refused(
                "hold no bytes",
                path,
                image("BITPIX=8", "NAXIS=2", "NAXIS1=0", "NAXIS2=0", "GROUPS=T", "PCOUNT=0", "GCOUNT=1000000000000"));
        byte[] emptyLines = image(
                "BITPIX=-32",
                "NAXIS=3",
                "NAXIS1=0",
                "NAXIS2=0",
                "NAXIS3=2000000000",
                "GROUPS=T",
                "PCOUNT=1",
                "GCOUNT=1");
        try (FitsFile file = Raw.open(emptyLines)) {
            assertThat(file.hdu(0)
                            .rows(CodecOf.randomGroups(Visibility.class))
                            .get(0)
                            .data()
                            .length)
                    .isLessThan(2);
        }
    }

    static void sharedCells(Path path) throws IOException {
        int cell = 1 << 18;
        ByteBuffer data = ByteBuffer.allocate(8 * 999 + cell);
        while (data.position() < 8 * 999) {
            data.putInt(cell).putInt(0);
        }
        Files.write(path, table(8, 999, cell, "1PB").data(data.array(), 0).toBytes());
        refused("share their cells", () -> Fits.read(path, CELLS));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.rows(CELLS).stream()
                            .mapToLong(row -> row.v().length)
                            .sum())
                    .isEqualTo(999L * cell);
        }
        String[] forms = IntStream.rangeClosed(1, 999)
                .mapToObj(n -> "TFORM" + n + "='1PB'")
                .toArray(String[]::new);
        refused(
                "MiB of memory",
                path,
                Raw.primary()
                        .extension("BINTABLE", 8 * 999, 1, cell, 999, forms)
                        .data(data.array(), 0)
                        .toBytes());
    }

    /** Each batch ends with a large cell, and is one row shorter than the last. */
    static void largeCellsAmongSmall(Path path) throws IOException {
        int cell = 1 << 18;
        ByteBuffer data = ByteBuffer.allocate(8 * 100 * 512 + cell);
        for (int batch = 0; batch < 100; batch++) {
            data.putInt(8 * (512 * batch + 511 - batch), cell);
        }
        Files.write(path, table(8, 100 * 512, cell, "1PB").data(data.array(), 0).toBytes());
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.rows(CELLS).stream()
                            .mapToLong(row -> row.v().length)
                            .sum())
                    .isEqualTo(100L * cell);
        }
    }

    static void hugeCells(Path path) throws IOException {
        for (long bytes : List.of(1L << 24, 1L << 29, 0x7F00_0000L)) {
            String message = bytes > 1 << 30 ? "withMaxCellBytes" : "MiB of memory";
            Runnable read = () -> {
                try (FitsFile file = FitsFile.open(path)) {
                    file.rows(CELLS).get(0);
                }
            };
            SizeTest.sparse(path, table(bytes, 1, 0, bytes + "B"), bytes, Map.of());
            refused(message, read);
            SizeTest.sparse(path, table(8, 1, bytes, "1PB"), 8 + bytes, Map.of(0L, (int) (bytes >> 24)));
            refused(message, read);
        }
        try (FitsFile file = FitsFile.open(path)) {
            refused("MiB of memory", () -> file.hdu(1).raw());
        }
    }

    private static byte[] tiled(String algorithm, long width, long height, long tileHeight, String form, byte[] tile) {
        int tiles = (int) (height / tileHeight);
        ByteBuffer data = ByteBuffer.allocate(8 * tiles + tile.length);
        for (int n = 0; n < tiles; n++) {
            data.putInt(tile.length / (form.equals("1PI") ? 2 : 1)).putInt(0);
        }
        return Raw.primary()
                .extension(
                        "BINTABLE",
                        8,
                        tiles,
                        tile.length,
                        1,
                        "TTYPE1='COMPRESSED_DATA'",
                        "TFORM1='" + form + "'",
                        "ZIMAGE=T",
                        "ZCMPTYPE='" + algorithm + "'",
                        "ZBITPIX=32",
                        "ZNAXIS=2",
                        "ZNAXIS1=" + width,
                        "ZNAXIS2=" + height,
                        "ZTILE1=" + width,
                        "ZTILE2=" + tileHeight)
                .data(data.put(tile).array(), 0)
                .toBytes();
    }

    static void tiles(Path path) throws IOException {
        for (String algorithm : List.of("RICE_1", "GZIP_1", "HCOMPRESS_1", "PLIO_1")) {
            refused("", path, tiled(algorithm, 1000, 10_000, 1, "1PB", Raw.bytes("7F".repeat(40))));
            refused(
                    "withMaxDecompressedBytes",
                    path,
                    tiled(algorithm, 1L << 30, 1L << 20, 1L << 20, "1PB", new byte[40]));
            // The stored bytes could well hold a tile of 400 MB, so only the memory tells against it.
            byte[] plausible = tiled(algorithm, 10_000, 10_000, 10_000, "1PB", new byte[200_000]);
            refused(
                    "to uncompress",
                    () -> Raw.open(plausible).hdu(1).read(CodecOf.image(Picture.class), Section.of(0, 1)));
        }
    }

    static void endlessInput(Path unused) {
        byte[] primary = Raw.primary().toBytes();
        byte[] noEnd = Arrays.copyOf(primary, 240);
        byte[] card = String.format("%-80s", "HISTORY " + "x".repeat(72)).getBytes(StandardCharsets.US_ASCII);
        refused("withMaxCards", () -> readAll(FitsFile.open(endless(noEnd, card))));
        refused("no END", () -> readAll(FitsFile.open(endless(noEnd, new byte[1]))));
        refused("were ignored", () -> readAll(FitsFile.open(endless(primary, new byte[1]), DEFAULT.withStrict(true))));
        String[] cards = IntStream.range(0, 1000)
                .mapToObj(n -> "K" + n + "='" + "v".repeat(30) + "' / " + "c".repeat(33))
                .toArray(String[]::new);
        byte[] extension = new Raw().extension("BINTABLE", 0, 0, 0, 0, cards).toBytes();
        assertThatThrownBy(() -> readAll(FitsFile.open(endless(primary, extension))))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("memory");
    }

    /** A footer that is right in itself claims a journal of 500 MB, which was never written. */
    static void journal(Path path) throws IOException {
        int length = 500_000_000;
        ByteBuffer footer = ByteBuffer.allocate(36)
                .put("FMUNDO1\n".getBytes(StandardCharsets.US_ASCII))
                .putLong(2880)
                .putLong(2880)
                .putInt(length)
                .putInt(1);
        CRC32 crc = new CRC32();
        crc.update(footer.array(), 0, 32);
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.write(Raw.primary().toBytes());
            file.seek(2880L + length);
            file.write(footer.putInt((int) crc.getValue()).array());
        }
        readAll(FitsFile.open(path, DEFAULT.withStrict(true)));
        FitsEditor.open(path).close();
        assertThat(Files.size(path)).isEqualTo(2880);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "claims",
                "rowsOfNoBytes",
                "sharedCells",
                "largeCellsAmongSmall",
                "hugeCells",
                "tiles",
                "endlessInput",
                "journal"
            })
    void aSmallHeapIsEnough(String kind) throws Exception {
        Child.run(LimitsTest.class, kind, folder.resolve("broken.fits"));
    }

    @Test
    void aFileThatIsCutAnywhereBeforeItsLastValueIsRefused() throws IOException {
        byte[] whole = Raw.heapCell("1PD", "00000002 00000000", "3F".repeat(16)).toBytes();
        for (int length = 0; length < 2 * 2880 + 24; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> Raw.open(cut).rows(CELLS).toList())
                    .as("%d bytes", length)
                    .isInstanceOf(FitsException.class);
        }
        byte[] packed = gzip(whole);
        for (int length = 0; length < packed.length; length++) {
            byte[] cut = Arrays.copyOf(packed, length);
            assertThatThrownBy(() -> Raw.open(cut).rows(CELLS).toList())
                    .as("%d bytes of gzip", length)
                    .isInstanceOf(FitsException.class);
        }
    }

    @Test
    void theCrcOfGzipIsCheckedWhereverTheLastBytesFall() throws IOException {
        for (int records = 1; records < 50; records++) {
            byte[] packed = gzip(table(8, 360L * records, 0, "1D")
                    .data(new byte[2880 * records], 0)
                    .toBytes());
            packed[packed.length - 8] ^= 1;
            refused("gzip data are corrupt", () -> Raw.open(packed).rows(CELLS).toList());
        }
    }

    @Test
    void eachLimitAdmitsExactlyItsValue() throws IOException {
        byte[] file =
                gzip(Raw.heapCell("1PD", "00000002 00000000", "3F".repeat(16)).toBytes());
        record Limit(String name, int needed, IntFunction<ReadOptions> options) {}
        for (Limit limit : List.of(
                new Limit("withMaxCards", 10, DEFAULT::withMaxCards),
                new Limit("withMaxHdus", 2, DEFAULT::withMaxHdus),
                new Limit("withMaxCellBytes", 16, DEFAULT::withMaxCellBytes),
                new Limit("withMaxDecompressedBytes", 3 * 2880, DEFAULT::withMaxDecompressedBytes))) {
            readAll(FitsFile.open(
                    new ByteArrayInputStream(file), limit.options().apply(limit.needed())));
            refused(
                    limit.name(),
                    () -> readAll(FitsFile.open(
                            new ByteArrayInputStream(file), limit.options().apply(limit.needed() - 1))));
        }
    }
}
