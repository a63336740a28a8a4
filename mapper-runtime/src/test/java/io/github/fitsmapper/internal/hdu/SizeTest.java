package io.github.fitsmapper.internal.hdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Rows;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of gigabytes, in JVMs with a heap of 128 MiB. */
@Tag("slow")
class SizeTest {
    @FitsTable(name = "WAVES")
    record Wave(long id, @Column(dims = 500) int[] head, int[] samples) {
        static Wave of(long id) {
            return new Wave(id, ramp(id, 500), ramp(-id, 2000 + (int) (id % 3)));
        }

        boolean isRight() {
            Wave right = of(id);
            return Arrays.equals(head, right.head) && Arrays.equals(samples, right.samples);
        }
    }

    @FitsTable(name = "TRACES")
    record Trace(int[] samples) {}

    @FitsTable(name = "EVENTS")
    record Event(long id, double time, double energy, long mask) {
        static Event of(long id) {
            return new Event(id, (double) id / 8, (double) (id % 1000), ~id);
        }
    }

    @FitsTable(name = "FLAGS")
    record Flag(@Unsigned byte flag) {}

    @FitsImage
    record Plane(@Pixels int[][] pixels) {}

    @FitsImage
    record Mask(@Pixels @Unsigned PixelArray<byte[]> pixels) {}

    private static final TableCodec<Wave> WAVES = CodecOf.table(Wave.class);
    private static final long WAVE_COUNT = 301_000;

    @TempDir
    Path folder;

    private Path run(String method, String name) throws Exception {
        Path path = folder.resolve(name);
        Child.run(SizeTest.class, method, path);
        assertThat(folder.toFile().list()).isSubsetOf(name);
        return path;
    }

    private static int[] ramp(long first, int length) {
        int[] values = new int[length];
        for (int i = 0; i < length; i++) {
            values[i] = (int) first + i;
        }
        return values;
    }

    private static <T> Iterable<T> rows(long count, LongFunction<T> row) {
        return () -> LongStream.range(0, count).mapToObj(row).iterator();
    }

    private static void assertWaves(FitsFile file, long count) {
        long next = 0;
        for (Wave wave : file.rows(WAVES)) {
            assertThat(wave.id() == next++ && wave.isRight()).isTrue();
        }
        assertThat(next).isEqualTo(count);
    }

    /** Makes a file of these headers and a hole for data, and puts single bytes into the data. */
    static void sparse(Path path, Raw headers, long size, Map<Long, Integer> bytes) throws IOException {
        byte[] start = headers.toBytes();
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(0);
            file.write(start);
            file.setLength(start.length + (size + 2879) / 2880 * 2880);
            for (Map.Entry<Long, Integer> entry : bytes.entrySet()) {
                file.seek(start.length + entry.getKey());
                file.write(entry.getValue());
            }
        }
    }

    static void waves(Path path) {
        Fits.write(path, WAVES, rows(WAVE_COUNT, Wave::of));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).header().getString("TFORM3")).contains("1QJ(2002)");
            assertWaves(file, WAVE_COUNT);
        }
    }

    @Test
    void threeGigabytesOfRowsAndHeap() throws Exception {
        Path path = run("waves", "waves.fits");
        assertThat(Files.size(path)).isGreaterThan(3_000_000_000L);
        Path last = folder.resolve("last.fits");
        assertThat(Shared.run("fitscopy", path + "[1][#row == " + WAVE_COUNT + "]", last.toString()))
                .isEmpty();
        assertThat(Fits.read(last, WAVES))
                .singleElement()
                .matches(wave -> wave.id() == WAVE_COUNT - 1 && wave.isRight());
        Shared.verify(path);
    }

    static void appendPastP(Path path) {
        TableCodec<Trace> codec = CodecOf.table(Trace.class);
        LongFunction<Trace> trace = row -> new Trace(ramp(row, 1 << 18));
        Fits.write(path, codec, rows(2047, trace));
        try (FitsEditor edit = FitsEditor.open(path)) {
            assertThat(edit.file().hdu(1).header().getString("TFORM1")).contains("1PJ(262144)");
            edit.append(codec, rows(3, row -> trace.apply(2047 + row)));
            edit.commit();
        }
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).header().getString("TFORM1")).contains("1QJ(262144)");
            long row = 0;
            for (Trace read : file.rows(codec)) {
                assertThat(Arrays.equals(read.samples(), trace.apply(row++).samples()))
                        .isTrue();
            }
            assertThat(row).isEqualTo(2050);
        }
    }

    @Test
    void anAppendThatTakesTheHeapPast2GiBTurnsPIntoQ() throws Exception {
        Shared.verify(run("appendPastP", "traces.fits"));
    }

    private static Plane plane(long z) {
        return new Plane(IntStream.range(0, 1000)
                .mapToObj(y -> ramp(1_000_000 * z + 1000L * y, 1000))
                .toArray(int[][]::new));
    }

    static void cube(Path path) {
        ImageCodec<Plane> codec = CodecOf.image(Plane.class);
        try (FitsWriter out = FitsWriter.create(path)) {
            try (RowWriter<Plane> planes = out.planes(codec)) {
                planes.addAll(rows(540, SizeTest::plane));
            }
            out.commit();
        }
        try (FitsFile file = FitsFile.open(path)) {
            Hdu cube = file.hdu(0);
            assertThat(cube.dims()).containsExactly(540, 1000, 1000);
            for (int z = 0; z < 540; z++) {
                assertThat(Arrays.deepEquals(cube.read(codec, Section.plane(z)).pixels(), plane(z).pixels()))
                        .isTrue();
            }
            assertThat(cube.read(codec, Section.plane(539).and(998, 1000).and(7, 9))
                            .pixels())
                    .isDeepEqualTo(new int[][] {{539_998_007, 539_998_008}, {539_999_007, 539_999_008}});
        }
    }

    @Test
    void anImagePast2GiBByPlanesAndSections() throws Exception {
        Path path = run("cube", "cube.fits");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            file.seek(2880 + 4 * 539_999_999L);
            assertThat(file.readInt()).isEqualTo(539_999_999);
        }
        Shared.verify(path);
    }

    static void widePixels(Path path) throws IOException {
        long size = 65536L * 32769;
        sparse(
                path,
                Raw.image(8, List.of(65536, 32769), ""),
                size,
                Map.of((1L << 31) - 1, 5, 1L << 31, 6, size - 1, 7));
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.add(CodecOf.table(Flag.class), List.of(new Flag((byte) 9)));
            edit.commit();
        }
        ImageCodec<Mask> codec = CodecOf.image(Mask.class);
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
            Hdu image = file.hdu(0);
            assertThat(image.read(codec, Section.of(32767, 32769).and(65535, 65536))
                            .pixels()
                            .data())
                    .containsExactly(5, 7);
            assertThat(image.read(codec, Section.of(32768, 32769).and(0, 2))
                            .pixels()
                            .data())
                    .containsExactly(6, 0);
            assertThatThrownBy(() -> image.read(codec))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("Section");
            assertThat(file.rows(CodecOf.table(Flag.class))).containsExactly(new Flag((byte) 9));
        }
    }

    @Test
    void anImageOf65536By32769Bytes() throws Exception {
        Shared.verify(run("widePixels", "mask.fits"));
    }

    static void manyRows(Path path) throws IOException {
        long count = (1L << 31) + 1000;
        TableCodec<Flag> codec = CodecOf.table(Flag.class);
        sparse(
                path,
                Raw.primary().extension("BINTABLE", 1, count, 0, 1, "TTYPE1='FLAG'", "TFORM1='1B'", "EXTNAME='FLAGS'"),
                count,
                Map.of(0L, 1, (1L << 31) - 1, 2, 1L << 31, 3, count - 1, 4));
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.append(codec, List.of(new Flag((byte) 5)));
            edit.commit();
        }
        try (FitsFile file = FitsFile.open(path)) {
            Rows<Flag> rows = file.rows(codec);
            assertThat(rows.size()).isEqualTo(count + 1);
            assertThat(rows.slice((1L << 31) - 1, (1L << 31) + 2))
                    .map(flag -> (int) flag.flag())
                    .containsExactly(2, 3, 0);
            assertThat(rows.get(count).flag()).isEqualTo((byte) 5);
            LongSummaryStatistics all =
                    rows.stream().parallel().mapToLong(Flag::flag).summaryStatistics();
            assertThat(List.of(all.getCount(), all.getSum())).containsExactly(count + 1, 15L);
            assertThatThrownBy(rows::toList).isInstanceOf(FitsException.class).hasMessageContaining("Iterate");
        }
    }

    @Test
    void aSparseTableOfMoreRowsThanAnIntCounts() throws Exception {
        run("manyRows", "flags.fits");
    }

    static void events(Path path) {
        Fits.write(path, CodecOf.table(Event.class), rows(72_000_000, Event::of));
        try (FitsFile file = FitsFile.open(path)) {
            long right = 0;
            for (Event event : file.rows(CodecOf.table(Event.class))) {
                right += event.equals(Event.of(right)) ? 1 : 0;
            }
            assertThat(right).isEqualTo(72_000_000);
            assertThat(file.hdu(1).checksum()).isEqualTo(ChecksumStatus.VALID);
        }
    }

    @Test
    void seventyTwoMillionRows() throws Exception {
        assertThat(Files.size(run("events", "events.fits"))).isEqualTo(2 * 2880 + 72_000_000L * 32);
    }

    static void gzip(Path path) {
        ImageCodec<Plane> codec = CodecOf.image(Plane.class);
        Plane plane = new Plane(new int[1024][1024]);
        try (FitsWriter out = FitsWriter.create(path)) {
            try (RowWriter<Plane> planes = out.planes(codec)) {
                for (int z = 0; z < 1026; z++) {
                    plane.pixels()[1023][1023] = z;
                    planes.add(plane);
                }
            }
            out.add(WAVES, rows(3, Wave::of));
            out.commit();
        }
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
            assertWaves(file, 3);
            assertThat(file.hdu(0).read(codec, Section.plane(1025)).pixels()[1023][1023])
                    .isEqualTo(1025);
            assertThat(file.hdus()).extracting(Hdu::checksum).containsOnly(ChecksumStatus.VALID);
        }
    }

    @Test
    void gzipPast4GiB() throws Exception {
        run("gzip", "cube.fits.gz");
    }

    static void pipe(Path unused) throws IOException {
        Pipe pipe = Pipe.open();
        CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
            try (OutputStream stream = Channels.newOutputStream(pipe.sink());
                    FitsWriter out = FitsWriter.create(stream)) {
                out.add(WAVES, rows(40_000, Wave::of));
                out.add(CodecOf.image(Plane.class), plane(1));
                out.commit();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        try (FitsFile file = FitsFile.open(Channels.newInputStream(pipe.source()))) {
            assertWaves(file, 40_000);
            assertThat(file.hdus()).hasSize(3).extracting(Hdu::checksum).containsOnly(ChecksumStatus.VALID);
        }
        writing.join();
    }

    @Test
    void aHeapLargerThanMemoryThroughAPipe() throws Exception {
        run("pipe", "absent.fits");
    }
}
