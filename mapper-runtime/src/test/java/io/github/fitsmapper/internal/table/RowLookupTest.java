package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Rows;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowLookupTest {
    private static final int ROWS = 100;
    private static final int TOO_LARGE = 7;
    private static final int REFUSED = 13;
    private static final int THREADS = 4;

    @FitsTable
    record Entry(int id, Optional<Integer> odd, int[] pair, short small) {
        Entry {
            if (id == REFUSED) {
                throw new IllegalArgumentException("unlucky");
            }
        }
    }

    private FitsFile file;
    private Rows<Entry> rows;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        String data = IntStream.range(0, ROWS)
                .mapToObj(n -> "%08x%08x%08x%08x%08x"
                        .formatted(n, n % 2 == 0 ? -1 : n, 2 * n, 3 * n, n == TOO_LARGE ? 70_000 : -n))
                .collect(Collectors.joining());
        String cards = "TTYPE1='ID' TFORM1='J' TTYPE2='ODD' TFORM2='J' TNULL2=-1"
                + " TTYPE3='PAIR' TFORM3='2J' TTYPE4='SMALL' TFORM4='J'";
        Raw raw = Raw.primary().table(ROWS, data, "", 4, Raw.split(cards));
        file = FitsFile.open(Files.write(folder.resolve("rows.fits"), raw.toBytes()));
        rows = file.rows(CodecOf.table(Entry.class));
    }

    @AfterEach
    void close() {
        file.close();
    }

    private static void assertIsRow(Entry entry, int n) {
        assertThat(List.of(entry.id(), entry.odd(), entry.pair()[0], entry.pair()[1], entry.small()))
                .isEqualTo(List.of(n, n % 2 == 0 ? Optional.empty() : Optional.of(n), 2 * n, 3 * n, (short) -n));
    }

    private void assertReads(int n) {
        if (n == TOO_LARGE || n == REFUSED) {
            assertThatThrownBy(() -> rows.get(n))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContainingAll("row " + n, n == REFUSED ? "unlucky" : "70000 does not fit");
        } else {
            assertIsRow(rows.get(n), n);
        }
    }

    @Test
    void threadsThatShareRowsEachGetTheirOwn() throws Exception {
        CyclicBarrier start = new CyclicBarrier(THREADS);
        List<Callable<Integer>> readers = IntStream.range(0, THREADS)
                .<Callable<Integer>>mapToObj(seed -> () -> {
                    start.await();
                    new SplittableRandom(seed).ints(10_000, 0, ROWS).forEach(this::assertReads);
                    return seed;
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<Integer> reader : threads.invokeAll(readers)) {
                reader.get();
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aRowThatFailsDoesSoAgainAndSpoilsNoOther() {
        IntStream.of(5, TOO_LARGE, TOO_LARGE, 6, 5, REFUSED, REFUSED, 8, TOO_LARGE, 14)
                .forEach(this::assertReads);
    }

    @Test
    void aRowIsReadAfterAReadOfItWasInterrupted() {
        assertReads(5);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> rows.get(6)).isInstanceOf(UncheckedIOException.class);
        } finally {
            Thread.interrupted();
        }
        assertReads(6);
    }

    @Test
    void aRecordKeepsItsArrayWhenTheNextIsRead() {
        Entry first = rows.get(5);
        assertReads(6);
        assertIsRow(first, 5);
    }
}
