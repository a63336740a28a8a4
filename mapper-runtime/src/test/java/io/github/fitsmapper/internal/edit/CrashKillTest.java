package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.CrashTest.LOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.edit.CrashTest.Entry;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills real processes in the middle of their work. */
@Tag("slow")
class CrashKillTest {
    private static final int BATCH = 701;

    @TempDir
    Path folder;

    static void record(Path path) {
        record(path, WriteOptions.DEFAULT, false);
    }

    static void recordWithSync(Path path) {
        record(path, WriteOptions.DEFAULT.withSync(true), false);
    }

    static void recordByRewriting(Path path) {
        record(path, WriteOptions.DEFAULT, true);
    }

    /** Prints the number of rows after each checkpoint. A keyword of another HDU changes in the same commit. */
    private static void record(Path path, WriteOptions options, boolean rewrite) {
        try (FitsEditor edit = FitsEditor.open(path, options)) {
            for (long rows = edit.file().rows(LOG).size(); !System.out.checkError(); rows += BATCH) {
                if (rewrite) {
                    edit.replaceRows(LOG, 0, Entry.range(0, 1));
                }
                edit.append(LOG, Entry.range(rows, rows + BATCH));
                edit.update(0, count(rows + BATCH));
                edit.checkpoint();
                System.out.println(rows + BATCH);
            }
        }
    }

    static void overwrite(Path path) {
        for (long rows = Fits.read(path, LOG).size(); !System.out.checkError(); rows += BATCH) {
            write(path, rows + BATCH);
            System.out.println(rows + BATCH);
        }
    }

    private static Header count(long rows) {
        return Header.of(Card.of("COUNT", rows));
    }

    private static void write(Path path, long rows) {
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(count(rows));
            out.add(LOG, Entry.range(0, rows));
            out.commit();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "recordWithSync", "recordByRewriting", "overwrite"})
    void everyCommittedRowSurvivesAKill(String work) throws IOException {
        Path path = folder.resolve("log.fits");
        write(path, BATCH);
        Random random = new Random(work.hashCode());
        for (int round = 0; round < 6; round++) {
            long promised;
            try (Child child = new Child(CrashKillTest.class, work, path)) {
                promised = Long.parseLong(child.line());
                LockSupport.parkNanos(random.nextInt(150_000_000));
                child.kill();
                for (String line : child.rest()) {
                    promised = Math.max(promised, Long.parseLong(line));
                }
            }
            try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
                List<Entry> rows = file.rows(LOG).toList();
                assertThat((long) rows.size()).isIn(promised, promised + BATCH);
                assertThat(rows.equals(Entry.range(0, rows.size()))).isTrue();
                assertThat(file.hdu(0).header().getLong("COUNT")).contains((long) rows.size());
                assertThat(file.hdus()).extracting(Hdu::checksum).containsOnly(ChecksumStatus.VALID);
            }
        }
        FitsEditor.open(path).close();
        Shared.verify(path);
    }

    /** Stops for good just before the commit, when all the new bytes are in the file. */
    static void stopBeforeTheCommit(Path path) {
        FaultyDisk disk = new FaultyDisk();
        disk.before = step -> {
            if (step.kind() == FaultyDisk.Kind.TRUNCATE) {
                System.out.println("stopped");
                new Semaphore(0).acquireUninterruptibly();
            }
        };
        record(disk.wrap(path));
    }

    @Test
    void aKillJustBeforeTheCommitIsUndoneByTheNextEditor() throws IOException {
        Path path = folder.resolve("log.fits");
        write(path, BATCH);
        byte[] old = Files.readAllBytes(path);
        try (Child child = new Child(CrashKillTest.class, "stopBeforeTheCommit", path)) {
            assertThat(child.line()).isEqualTo("stopped");
        }
        assertThat(Raw.value(Files.readAllBytes(path), 1, "NAXIS2")).isEqualTo("1402");
        assertThat(Fits.read(path, LOG)).hasSize(BATCH);
        FitsEditor.open(path).close();
        assertThat(Files.readAllBytes(path)).isEqualTo(old);
        assertThat(folder.toFile().list()).containsExactly("log.fits");
    }

    static void outgrowTheQuota(Path path) {
        assertThatThrownBy(() -> write(path, 200_000)).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(() -> recordByRewriting(path)).isInstanceOf(UncheckedIOException.class);
        write(path, BATCH);
        assertThatThrownBy(() -> record(path)).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLimitOfTheSystemOnFileSizeEndsARecordingCleanly() throws Exception {
        Path path = folder.resolve("log.fits");
        write(path, BATCH);
        String printed =
                Child.run(CrashKillTest.class, "outgrowTheQuota", path, "sh", "-c", "ulimit -f 400; exec \"$@\"", "sh");
        assertThat(Fits.read(path, LOG))
                .isEqualTo(Entry.range(0, Long.parseLong(printed.substring(printed.lastIndexOf('\n') + 1))));
        assertThat(folder.toFile().list()).containsExactly("log.fits");
        Shared.verify(path);
    }
}
