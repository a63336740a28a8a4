package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.CrashTest.LOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.internal.edit.CrashTest.Entry;
import io.github.fitsmapper.internal.edit.FaultyDisk.Kind;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.io.ChannelSource;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Ref;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A writer or a reader at each step of an editor's work. */
class RecorderTest {
    private static final List<Entry> OTHER = Entry.range(-7, 0);

    @TempDir
    Path folder;

    private Path start() {
        Path path = folder.resolve("a.fits");
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(Header.of(Card.of("COUNT", 0)));
            out.add(LOG, List.of());
            out.commit();
        }
        return path;
    }

    private static void record(FitsEditor edit, long from, long to) {
        edit.append(LOG, Entry.range(from, to));
        edit.update(0, Header.of(Card.of("COUNT", to)));
        edit.checkpoint();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWriteAtAnyStepOfACommitIsKeptAndTheEditorIsRefused(boolean rewrite) {
        int at = 0;
        for (; ; at++) {
            Path path = start();
            FaultyDisk disk = new FaultyDisk();
            int chosen = at;
            AtomicBoolean written = new AtomicBoolean();
            disk.before = step -> {
                if (disk.steps.size() == chosen && step.kind() != Kind.MOVE && step.kind() != Kind.DELETE) {
                    Fits.write(path, LOG, OTHER);
                    written.set(true);
                }
            };
            Throwable thrown = catchThrowable(() -> {
                try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
                    if (rewrite) {
                        edit.update(0, Header.of(Card.commentary("HISTORY", "x".repeat(3000))));
                    }
                    record(edit, 0, 500);
                }
            });
            if (!written.get()) {
                assertThat(thrown).isNull();
                break;
            }
            assertThat(thrown)
                    .as("step %d", at)
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("another program");
            assertThat(Fits.read(path, LOG)).isEqualTo(OTHER);
            assertThat(folder.toFile().list()).containsExactly("a.fits");
        }
        assertThat(at).isGreaterThan(2);
    }

    @Test
    void aWriteAtTheMomentOfAnEditorsRenameIsRefusedAndOneJustAfterEndsTheEditor() {
        Path path = start();
        FaultyDisk disk = new FaultyDisk();
        List<Throwable> refusals = new ArrayList<>();
        disk.before = step -> {
            if (step.kind() == Kind.MOVE && refusals.isEmpty()) {
                refusals.add(catchThrowable(() -> Fits.write(path, LOG, OTHER)));
            }
        };
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            edit.update(0, Header.of(Card.commentary("HISTORY", "x".repeat(3000))));
            record(edit, 0, 5);
            assertThat(refusals).singleElement().asString().contains("an editor is replacing the file");
            assertThat(Fits.read(path, LOG)).hasSize(5);
            disk.afterMove = () -> Fits.write(path, LOG, OTHER);
            edit.replaceRows(LOG, 0, Entry.range(0, 1));
            assertThatThrownBy(edit::checkpoint).hasMessageContaining("another program");
        }
        assertThat(Fits.read(path, LOG)).isEqualTo(OTHER);
    }

    private static long assertCommitted(FitsFile file) {
        List<Entry> rows = file.rows(LOG).toList();
        assertThat(rows.equals(Entry.range(0, rows.size()))).isTrue();
        assertThat(file.hdu(0).header().getLong("COUNT")).contains((long) rows.size());
        assertThat(file.hdus()).extracting(Hdu::checksum).containsOnly(ChecksumStatus.VALID);
        return rows.size();
    }

    @Test
    void aReaderOpenedAtAnyStepKeepsTheLastCommitWhateverFollows() {
        Path path = start();
        FaultyDisk disk = new FaultyDisk();
        Map<FitsFile, Long> readers = new LinkedHashMap<>();
        AtomicLong committed = new AtomicLong();
        disk.before = step -> readers.put(FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true)), committed.get());
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            for (long rows : new long[] {3, 4, 700, 701, 2000}) {
                record(edit, committed.get(), rows);
                committed.set(rows);
            }
        }
        assertThat(readers).hasSizeGreaterThan(25).allSatisfy((file, rows) -> {
            try (file) {
                assertThat(assertCommitted(file)).isEqualTo(rows);
                assertThat(file.warnings()).isEmpty();
            }
        });
    }

    @Test
    void aReaderFromBeforeTheEditorFindsWholeRowsAndNoHduInsideThem() {
        Path path = start();
        try (FitsFile early = FitsFile.open(path);
                FitsFile scanned = FitsFile.open(path);
                FitsEditor edit = FitsEditor.open(path)) {
            assertThat(scanned.hdu(1).rowCount()).isZero();
            record(edit, 0, 700);
            assertThat(early.rows(LOG).toList()).isEqualTo(Entry.range(0, 700));
            assertThat(scanned.hdus()).extracting(Hdu::rowCount).containsExactly(0L, 0L);
            assertThat(scanned.warnings()).isEmpty();
        }
    }

    @Test
    void aReaderThatRacesARecorderAlwaysSeesACommit() {
        Path path = start();
        AtomicBoolean done = new AtomicBoolean();
        try (FitsEditor edit = FitsEditor.open(path)) {
            CompletableFuture<Void> recorder = CompletableFuture.runAsync(() -> {
                for (long rows = 0; rows < 40_000 && !done.get(); rows += 29) {
                    record(edit, rows, rows + 29);
                }
            });
            try {
                for (long seen = 0; !recorder.isDone(); ) {
                    try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
                        long rows = assertCommitted(file);
                        assertThat(rows).isGreaterThanOrEqualTo(seen);
                        seen = rows;
                    }
                }
            } finally {
                done.set(true);
                recorder.join();
            }
        }
    }

    /** Such a reader finds no lock file, and so is not forewarned. */
    @Test
    void aReaderOfAChannelThatRacesOneEditorAfterAnotherFindsWholeRows() throws IOException {
        Path path = start();
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> recorder = CompletableFuture.runAsync(() -> {
            for (long rows = 0; rows < 20_000 && !done.get(); rows += 29) {
                try (FitsEditor edit = FitsEditor.open(path)) {
                    record(edit, rows, rows + 29);
                }
            }
        });
        try {
            for (int seen = 0; !recorder.isDone(); ) {
                try (FitsFile file = FitsFile.open(Files.newByteChannel(path), ReadOptions.DEFAULT.withStrict(true))) {
                    List<Entry> rows = file.rows(LOG).toList();
                    assertThat(rows.equals(Entry.range(0, rows.size()))).isTrue();
                    assertThat(rows.size() % 29).isZero();
                    assertThat(rows.size()).isGreaterThanOrEqualTo(seen);
                    assertThat(file.hdus()).hasSize(2);
                    seen = rows.size();
                }
            }
        } finally {
            done.set(true);
            recorder.join();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 700})
    void anHduThatWasFoundBeforeAnEditKeepsItsBytes(int rows) throws IOException {
        Path path = folder.resolve("a.fits");
        Fits.write(path, LOG, Entry.range(0, 3));
        byte[] before = Files.readAllBytes(path);
        try (FitsFile file = FitsFile.open(path)) {
            List<Hdu> found = file.hdus();
            try (FitsEditor edit = FitsEditor.open(path)) {
                record(edit, 3, rows);
            }
            assertThat(Raw.written(out -> found.forEach(hdu -> out.add(hdu.raw()))))
                    .isEqualTo(before);
            assertThat(found).extracting(Hdu::checksum).containsOnly(ChecksumStatus.VALID);
        }
    }

    @Test
    void aCommitBetweenTwoRecordsOfAHeaderLeavesNoMixOfCards() {
        Path path = folder.resolve("a.fits");
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(Header.of(Card.of("FIRST", 0), Card.commentary("HISTORY", "x".repeat(30_000)), Card.of("LAST", 0)));
            out.commit();
        }
        FaultyDisk disk = new FaultyDisk();
        disk.beforeRead = position -> {
            if (position > 0) {
                disk.beforeRead = any -> {};
                Edits.edit(path, edit -> edit.update(0, Header.of(Card.of("FIRST", 1), Card.of("LAST", 1))));
            }
        };
        try (FitsFile file = FitsFile.open(disk.wrap(path))) {
            assertThat(file.hdu(0).header().getLong("LAST")).contains(1L);
            assertThat(file.hdu(0).header().getLong("FIRST")).contains(1L);
        }
    }

    @Test
    void aReadBetweenTwoWritesOfACommitLeavesNoMixOfCards() throws IOException {
        Path path = folder.resolve("a.fits");
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(Header.of(Card.of("FIRST", 0), Card.of("BETWEEN", 0), Card.of("LAST", 0)));
            out.commit();
        }
        List<byte[]> states = new ArrayList<>();
        FaultyDisk editors = new FaultyDisk();
        editors.before = step -> states.add(assertDoesNotThrow(() -> Files.readAllBytes(path)));
        Edits.edit(editors.wrap(path), edit -> edit.update(0, Header.of(Card.of("FIRST", 1), Card.of("LAST", 1))));
        byte[] committed = Files.readAllBytes(path);
        assertThat(states).anyMatch(state -> !Raw.value(state, 0, "FIRST").equals(Raw.value(state, 0, "LAST")));
        for (byte[] state : states) {
            Files.write(path, states.get(0));
            try (FileChannel channel = FileChannel.open(path);
                    OpenFile file = OpenFile.open(
                            "a.fits",
                            null,
                            commitAroundOneRead(channel, path, state, committed),
                            ReadOptions.DEFAULT)) {
                Header header = file.primary().header();
                assertThat(header.getLong("FIRST")).isPresent().isEqualTo(header.getLong("LAST"));
            }
        }
    }

    /** Returns a file that is in the middle of a commit for the first read of its header, and at no other time. */
    private static Source commitAroundOneRead(FileChannel channel, Path path, byte[] during, byte[] after) {
        Source file = new ChannelSource("a.fits", channel, false);
        AtomicBoolean committed = new AtomicBoolean();
        return new Source() {
            @Override
            public int read(long position, byte[] target, int offset, int length) {
                if (length < 2880 || committed.getAndSet(true)) {
                    return file.read(position, target, offset, length);
                }
                assertDoesNotThrow(() -> Files.write(path, during));
                int got = file.read(position, target, offset, length);
                assertDoesNotThrow(() -> Files.write(path, after));
                return got;
            }

            @Override
            public long reach(long end) {
                return file.reach(end);
            }

            @Override
            public long measure() {
                return file.measure();
            }

            @Override
            public boolean isEditable() {
                return true;
            }

            @Override
            public void close() {}
        };
    }

    @Test
    void aShortHeaderTakesOneReadAndOneToConfirmIt() {
        Path path = folder.resolve("a.fits");
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(Header.of(Card.commentary("HISTORY", "x".repeat(6000))));
            out.commit();
        }
        FaultyDisk disk = new FaultyDisk();
        List<Long> reads = new ArrayList<>();
        disk.beforeRead = reads::add;
        FitsFile.open(disk.wrap(path)).close();
        assertThat(reads).as("the look for compression, and the two readings").containsExactly(0L, 0L, 0L);
    }

    @FitsGroup(name = "NODE")
    record Holder(Ref<List<Entry>> rows) {}

    @Test
    void aRefIsNotLoadedFromAFileThatReplacedItsOwnDuringTheOpening() {
        Path path = folder.resolve("a.fits");
        Fits.write(path, CodecOf.group(Holder.class), new Holder(Ref.of(Entry.range(0, 7))));
        FaultyDisk disk = new FaultyDisk();
        disk.beforeRead = position -> {
            disk.beforeRead = any -> {};
            Fits.write(path, CodecOf.group(Holder.class), new Holder(Ref.of(OTHER)));
        };
        Holder old = Fits.read(disk.wrap(path), CodecOf.group(Holder.class));
        assertThatThrownBy(old.rows()::get).hasMessageContaining("has changed");
    }
}
