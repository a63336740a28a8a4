package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.CrashTest.LOG;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.internal.edit.CrashTest.Entry;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds costs in proportion by counting work: bytes that are allocated, and bytes that pass the channel. */
class SizeScalingTest {
    @FitsHeader
    record Cards(Header all) {}

    @FitsProduct
    record Night(Cards primary, List<List<Entry>> logs) {}

    @FitsProduct
    record Copy(List<RawHdu> hdus) {}

    @TempDir
    Path folder;

    private static Header cards(int count, int value) {
        return Header.of(IntStream.range(0, count)
                .mapToObj(n -> Card.of("K" + n, n + value).withComment("number " + n))
                .toList());
    }

    private static void edit(Path path, Consumer<FitsEditor> change) {
        try (FitsEditor edit = FitsEditor.open(path)) {
            change.accept(edit);
            edit.commit();
        }
    }

    private static Map<String, Runnable> withHdus(Path path, int count) {
        List<Entry> rows = Entry.range(0, 2);
        Map<String, Runnable> work = new LinkedHashMap<>();
        work.put("write", () -> {
            try (FitsWriter out = FitsWriter.create(path)) {
                IntStream.range(0, count).forEach(hdu -> out.add(LOG, rows));
                out.commit();
            }
        });
        work.put("read", () -> {
            try (FitsFile file = FitsFile.open(path)) {
                for (int hdu = 1; hdu <= count; hdu++) {
                    assertThat(file.hdu(hdu).rows(LOG).get(1)).isEqualTo(rows.get(1));
                    assertThat(file.hdu(hdu).checksum()).isEqualTo(ChecksumStatus.VALID);
                }
            }
        });
        work.put(
                "write a product",
                () -> Fits.write(
                        path,
                        CodecOf.product(Night.class),
                        new Night(new Cards(Header.EMPTY), Collections.nCopies(count, rows))));
        work.put(
                "read a product",
                () -> assertThat(Fits.read(path, CodecOf.product(Night.class)).logs())
                        .hasSize(count));
        work.put(
                "copy raw",
                () -> Fits.write(path, CodecOf.product(Copy.class), Fits.read(path, CodecOf.product(Copy.class))));
        work.put("add checksums", () -> edit(path, FitsEditor::addChecksums));
        work.put(
                "update each",
                () -> edit(path, edit -> IntStream.range(0, count).forEach(hdu -> edit.update(hdu, cards(1, 0)))));
        work.put(
                "remove all",
                () -> edit(path, edit -> IntStream.rangeClosed(1, count).forEach(edit::remove)));
        work.put("add each", () -> edit(path, edit -> IntStream.range(0, count).forEach(hdu -> edit.add(LOG, rows))));
        work.put("remove the first", () -> edit(path, edit -> edit.remove(1)));
        return work;
    }

    private static Map<String, Runnable> withCards(Path path, int count) {
        HeaderCodec<Cards> codec = CodecOf.header(Cards.class);
        Map<String, Runnable> work = new LinkedHashMap<>();
        work.put("write", () -> Fits.write(path, codec, new Cards(cards(count, 0))));
        work.put(
                "read",
                () -> assertThat(Fits.read(path, codec).all().getLong("K" + (count - 1)))
                        .contains(count - 1L));
        work.put(
                "copy a product",
                () -> Fits.write(path, CodecOf.product(Night.class), Fits.read(path, CodecOf.product(Night.class))));
        work.put("update one", () -> edit(path, edit -> edit.update(0, cards(1, 1))));
        work.put("update a tenth", () -> edit(path, edit -> edit.update(0, cards(count / 10, 2))));
        return work;
    }

    /** Asserts that each piece of work allocates about ten times what a tenth of it does, and prints the figures. */
    private static void assertLinear(int count, IntFunction<Map<String, Runnable>> work) {
        measure(work.apply(count / 10));
        Map<String, long[]> small = measure(work.apply(count / 10));
        Map<String, long[]> large = measure(work.apply(count));
        large.forEach((name, cost) -> System.out.printf(
                Locale.ROOT,
                "%-18s %,d and %,d: %,d and %,d kB, %,d and %,d ms%n",
                name,
                count / 10,
                count,
                small.get(name)[0] / 1000,
                cost[0] / 1000,
                small.get(name)[1],
                cost[1]));
        large.forEach((name, cost) -> assertThat(cost[0]).as(name).isPositive().isLessThan(13 * small.get(name)[0]));
    }

    private static Map<String, long[]> measure(Map<String, Runnable> work) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<String, long[]> costs = new LinkedHashMap<>();
        work.forEach((name, piece) -> {
            long bytes = thread.getCurrentThreadAllocatedBytes();
            long time = thread.getCurrentThreadCpuTime();
            piece.run();
            costs.put(name, new long[] {
                thread.getCurrentThreadAllocatedBytes() - bytes, (thread.getCurrentThreadCpuTime() - time) / 1_000_000
            });
        });
        return costs;
    }

    static void hdus(Path path) {
        assertLinear(10_000, count -> withHdus(path, count));
    }

    static void cardsOfOneHeader(Path path) {
        assertLinear(100_000, count -> withCards(path, count));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"hdus", "cardsOfOneHeader"})
    void tenTimesAsManyCostTenTimesAsMuch(String what) throws Exception {
        System.out.println(Child.run(SizeScalingTest.class, what, folder.resolve("many.fits")));
    }

    /** Returns the bytes that an edit reads and writes in a table of so many rows. */
    private long[] traffic(long rows, Consumer<FitsEditor> change) {
        Path path = folder.resolve("log.fits");
        Fits.write(
                path,
                LOG,
                () -> LongStream.range(0, rows)
                        .mapToObj(id -> new Entry(id, (short) 1))
                        .iterator());
        FaultyDisk disk = new FaultyDisk();
        edit(disk.wrap(path), change);
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdus()).extracting(Hdu::checksum).containsOnly(ChecksumStatus.VALID);
        }
        return new long[] {disk.bytesRead, disk.bytesWritten};
    }

    @Test
    void anEditInPlaceMovesTheSameFewBytesInAFileTenTimesAsLarge() {
        List<Consumer<FitsEditor>> changes = List.of(
                edit -> edit.update(1, cards(1, 0)),
                edit -> edit.append(LOG, Entry.range(0, 100)),
                edit -> edit.add(LOG, Entry.range(0, 100)));
        for (Consumer<FitsEditor> change : changes) {
            long[] small = traffic(144_000, change);
            long[] large = traffic(1_440_000, change);
            assertThat(large[0]).isEqualTo(small[0]).isBetween(2880L, 40_000L);
            assertThat(large[1]).isEqualTo(small[1]).isBetween(80L, 12_000L);
        }
        assertThat(traffic(144_000, edit -> edit.replaceRows(LOG, 0, Entry.range(0, 1)))[1])
                .isGreaterThan(1_440_000);
    }

    @Test
    void oneKeywordOfALongHeaderWritesOnlyItsCardAndTheChecksum() {
        Path path = folder.resolve("cards.fits");
        Fits.write(path, CodecOf.header(Cards.class), new Cards(cards(5000, 0)));
        FaultyDisk disk = new FaultyDisk();
        edit(disk.wrap(path), edit -> edit.update(0, cards(1, 1)));
        assertThat(disk.bytesWritten).isEqualTo(2 * 80 + 4 + 2 * (12 + 2 * 80) + 36);
    }
}
