package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.edit.FaultyDisk.Fault;
import io.github.fitsmapper.internal.edit.FaultyDisk.Kind;
import io.github.fitsmapper.internal.edit.FaultyDisk.Step;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fails every write, truncation, force, move and deletion of every kind of change in turn. */
class CrashTest {
    @FitsTable(name = "LOG")
    record Entry(long id, short flag) {
        static List<Entry> range(long from, long to) {
            return LongStream.range(from, to)
                    .mapToObj(id -> new Entry(id, (short) (31 * id)))
                    .toList();
        }
    }

    @FitsTable(name = "TRACES")
    record Trace(int[] samples) {}

    static final TableCodec<Entry> LOG = CodecOf.table(Entry.class);
    static final TableCodec<Trace> TRACES = CodecOf.table(Trace.class);
    private static final List<Trace> SOME_TRACES = List.of(new Trace(new int[] {1, 2, 3}), new Trace(new int[900]));
    private static final WriteOptions SYNC = WriteOptions.DEFAULT.withSync(true);

    /** Each change of an editor ends in a checkpoint. With none, the file is written anew. */
    @SuppressWarnings("ImmutableEnumChecker")
    enum Change {
        WRITE(false),
        WRITE_GZIP(false),
        KEYWORD(true, edit -> edit.update(1, Header.of(Card.of("OBJECT", "M31")))),
        KEYWORDS_OF_ALL(
                true, edit -> IntStream.range(0, 3).forEach(hdu -> edit.update(hdu, Header.of(Card.of("PASS", 2))))),
        APPEND_INTO_FILL(true, edit -> edit.append(LOG, Entry.range(101, 104))),
        APPEND(true, edit -> edit.append(LOG, Entry.range(101, 30_000))),
        ADD_HDU(true, edit -> edit.add(TRACES, SOME_TRACES)),
        APPEND_AND_ADD(true, edit -> {
            edit.append(LOG, Entry.range(101, 500));
            edit.add(TRACES, SOME_TRACES);
        }),
        CHECKPOINTS(
                true,
                edit -> edit.append(LOG, Entry.range(101, 102)),
                edit -> edit.append(LOG, Entry.range(102, 700)),
                edit -> edit.append(LOG, Entry.range(700, 701))),
        HEADER_GROWS(false, edit -> edit.update(0, Header.of(Card.commentary("HISTORY", "x".repeat(3000))))),
        APPEND_TO_HEAP(false, edit -> edit.append(TRACES, SOME_TRACES)),
        REPLACE_ROWS(false, edit -> edit.replaceRows(LOG, 5, Entry.range(7, 9))),
        APPEND_GZIP(false, edit -> edit.append(LOG, Entry.range(101, 104))),
        REMOVE_THEN_APPEND(false, edit -> edit.remove(1), edit -> edit.append(LOG, Entry.range(101, 400)));

        final boolean inPlace;
        final List<Consumer<FitsEditor>> parts;

        @SafeVarargs
        @SuppressWarnings("varargs")
        Change(boolean inPlace, Consumer<FitsEditor>... parts) {
            this.inPlace = inPlace;
            this.parts = List.of(parts);
        }

        void make(Path path, WriteOptions options, Runnable committed) {
            if (parts.isEmpty()) {
                Fits.write(path, LOG, Entry.range(0, 3000), options);
                committed.run();
                return;
            }
            try (FitsEditor edit = FitsEditor.open(path, options)) {
                for (Consumer<FitsEditor> part : parts) {
                    part.accept(edit);
                    edit.checkpoint();
                    committed.run();
                }
            }
        }
    }

    @TempDir
    Path folder;

    private Path path;
    private byte[] original;

    /** The content before a change, and after each of its commits. */
    private final List<String> states = new ArrayList<>();

    /** The number of steps after which each commit returned. */
    private final List<Integer> commits = new ArrayList<>();

    /** Makes a change with no fault, and returns its steps. */
    private List<Step> rehearse(Change change, WriteOptions options) throws IOException {
        path = folder.toRealPath().resolve(change.name().endsWith("GZIP") ? "a.fits.gz" : "a.fits");
        try (FitsWriter out = FitsWriter.create(path)) {
            out.add(TRACES, SOME_TRACES);
            out.add(LOG, Entry.range(0, 101));
            out.commit();
        }
        original = Files.readAllBytes(path);
        states.clear();
        states.add(content());
        FaultyDisk disk = new FaultyDisk();
        change.make(disk.wrap(path), options, () -> {
            states.add(content());
            commits.add(disk.steps.size());
        });
        assertThat(states).doesNotHaveDuplicates();
        assertThat(disk.steps.stream().noneMatch(step -> step.kind() == Kind.MOVE))
                .isEqualTo(change.inPlace);
        return disk.steps;
    }

    private void restore(byte[] bytes) throws IOException {
        for (Path file : files()) {
            Files.delete(file);
        }
        Files.write(path, bytes);
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(path.getParent())) {
            return files.toList();
        }
    }

    /** Returns a digest of the HDUs, once each is known to add up. */
    private String content() {
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
            StringJoiner digest = new StringJoiner(" ");
            for (Hdu hdu : file.hdus()) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                hdu.raw().writeTo(bytes);
                assertThat(Raw.sum(bytes.toByteArray(), 0, bytes.size())).isEqualTo(0xFFFFFFFFL);
                assertThat(hdu.checksum()).isEqualTo(ChecksumStatus.VALID);
                digest.add(hdu.rowCount() + ":" + Arrays.hashCode(bytes.toByteArray()));
            }
            return digest.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts that a new editor keeps the content that a reader saw, and then that it can add to it. */
    private void assertEditable(String content) throws IOException {
        List<Entry> rows = new ArrayList<>(Fits.read(path, LOG));
        FitsEditor.open(path).close();
        assertThat(content()).isEqualTo(content);
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.append(LOG, Entry.range(-2, 0));
            edit.commit();
        }
        rows.addAll(Entry.range(-2, 0));
        assertThat(Fits.read(path, LOG).equals(rows)).isTrue();
        assertThat(content()).isNotEqualTo(content);
        assertThat(path.toString().endsWith(".gz") || Files.size(path) % 2880 == 0)
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void aFaultAtAnyStepLeavesTheOldContentOrTheNew(Change change) throws IOException {
        for (WriteOptions options : List.of(WriteOptions.DEFAULT, SYNC)) {
            List<Step> steps = rehearse(change, options);
            for (Fault fault : Fault.values()) {
                int failures = 0;
                for (int at = 0; at < steps.size(); at++) {
                    try {
                        failures += failAt(change, options, fault, at, steps.get(at)) ? 1 : 0;
                    } catch (AssertionError | RuntimeException e) {
                        throw new AssertionError(fault + " at step " + at + ", " + steps.get(at) + ": " + e, e);
                    }
                }
                assertThat(failures).as("failures under %s", fault).isPositive();
            }
        }
    }

    private boolean failAt(Change change, WriteOptions options, Fault fault, int at, Step step) throws IOException {
        restore(original);
        FaultyDisk disk = new FaultyDisk(fault, at);
        int[] committed = {0};
        Throwable thrown = catchThrowable(() -> change.make(disk.wrap(path), options, () -> committed[0]++));
        Thread.interrupted();
        String content = content();
        assertThat(disk.openChannels).isZero();
        if (thrown == null) {
            assertThat(content).isEqualTo(states.get(states.size() - 1));
        } else {
            assertThat(thrown).isInstanceOf(UncheckedIOException.class).hasMessageContaining("a.fits");
            // Only the wait for the disk comes after the step that commits.
            assertThat(states.indexOf(content))
                    .isBetween(committed[0], committed[0] + (options.sync() && step.kind() != Kind.WRITE ? 1 : 0));
        }
        if (fault != Fault.DEATH && step.kind() != Kind.DELETE) {
            assertThat(files()).containsExactly(path);
        }
        if ((fault == Fault.ERROR || fault == Fault.FULL) && content.equals(states.get(0))) {
            assertThat(Arrays.equals(Files.readAllBytes(path), original))
                    .as("the old bytes, with nothing after them")
                    .isTrue();
        }
        assertEditable(content);
        return thrown != null;
    }

    @ParameterizedTest
    @EnumSource
    void shortReadsAndWritesChangeNothing(Change change) throws IOException {
        rehearse(change, WriteOptions.DEFAULT);
        byte[] expected = Files.readAllBytes(path);
        restore(original);
        FaultyDisk disk = new FaultyDisk();
        disk.most = 23;
        change.make(disk.wrap(path), WriteOptions.DEFAULT, () -> {});
        assertThat(Files.readAllBytes(path)).isEqualTo(expected);
    }

    @Test
    void aDeathDuringRecoveryLosesNothing() throws IOException {
        List<Step> steps = rehearse(Change.APPEND_AND_ADD, SYNC);
        restore(original);
        FaultyDisk dying = new FaultyDisk(
                Fault.DEATH, steps.stream().map(Step::kind).toList().indexOf(Kind.TRUNCATE));
        assertThatThrownBy(() -> Change.APPEND_AND_ADD.make(dying.wrap(path), SYNC, () -> {}))
                .isInstanceOf(UncheckedIOException.class);
        byte[] crashed = Files.readAllBytes(path);
        assertThat(Raw.value(crashed, 2, "NAXIS2")).isEqualTo("500");
        FaultyDisk sound = new FaultyDisk();
        FitsEditor.open(sound.wrap(path), SYNC).close();
        assertThat(Files.readAllBytes(path)).isEqualTo(original);
        for (int at = 0; sound.steps.get(at).kind() != Kind.DELETE; at++) {
            restore(crashed);
            FaultyDisk disk = new FaultyDisk(Fault.DEATH, at);
            disk.wholeSectors = true;
            Path doomed = disk.wrap(path);
            assertThatThrownBy(() -> FitsEditor.open(doomed, SYNC)).isInstanceOf(UncheckedIOException.class);
            assertThat(content()).isEqualTo(states.get(0));
            assertEditable(states.get(0));
        }
    }

    /** A power cut keeps all that was forced, and any choice of the steps since. */
    @ParameterizedTest
    @EnumSource(
            names = {
                "KEYWORD",
                "KEYWORDS_OF_ALL",
                "APPEND_INTO_FILL",
                "APPEND",
                "ADD_HDU",
                "APPEND_AND_ADD",
                "CHECKPOINTS"
            })
    void withSyncAPowerCutDuringAnEditInPlaceLeavesTheOldContentOrTheNew(Change change) throws IOException {
        List<Step> steps = rehearse(change, SYNC);
        commits.forEach(count -> assertThat(steps.get(count - 1).kind()).isEqualTo(Kind.FORCE));
        byte[] durable = original;
        List<Step> waiting = new ArrayList<>();
        for (int at = 0; at < commits.get(commits.size() - 1); at++) {
            if (steps.get(at).kind() != Kind.FORCE) {
                waiting.add(steps.get(at));
                continue;
            }
            int force = at;
            int committed =
                    (int) commits.stream().filter(count -> count <= force).count();
            for (int choice = 0; choice < 1 << waiting.size(); choice++) {
                restore(replay(durable, waiting, choice));
                assertThat(states.indexOf(content()))
                        .as("choice %d before step %d", choice, at)
                        .isBetween(committed, committed + 1);
            }
            durable = replay(durable, waiting, -1);
            waiting.clear();
        }
    }

    private static byte[] replay(byte[] start, List<Step> steps, int choice) {
        byte[] file = start;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            int end = (int) step.position() + step.bytes().length;
            if ((choice >> i & 1) != 0) {
                file = Arrays.copyOf(file, step.kind() == Kind.TRUNCATE ? end : Math.max(end, file.length));
                System.arraycopy(step.bytes(), 0, file, (int) step.position(), step.bytes().length);
            }
        }
        return file;
    }

    @ParameterizedTest
    @EnumSource(names = {"WRITE", "WRITE_GZIP", "HEADER_GROWS", "APPEND_GZIP"})
    void withSyncANewFileIsForcedThenMovedThenItsFolderIsForced(Change change) throws IOException {
        List<Step> all = rehearse(change, SYNC);
        List<Step> last = all.subList(commits.get(0) - 4, commits.get(0));
        Path temporary = last.get(0).file();
        boolean posix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
        Assumptions.assumeTrue(posix, "only POSIX can force a folder");
        assertThat(last).extracting(Step::kind).containsExactly(Kind.WRITE, Kind.FORCE, Kind.MOVE, Kind.FORCE);
        assertThat(last).extracting(Step::file).containsExactly(temporary, temporary, temporary, path.getParent());
    }

    @ParameterizedTest
    @EnumSource
    void withoutSyncNothingWaitsForTheDisk(Change change) throws IOException {
        assertThat(rehearse(change, WriteOptions.DEFAULT))
                .extracting(Step::kind)
                .doesNotContain(Kind.FORCE);
    }

    @Test
    void aSpoolThatCannotBeMadeLeavesTheOldFile() throws IOException {
        rehearse(Change.KEYWORD, WriteOptions.DEFAULT);
        WriteOptions options = WriteOptions.DEFAULT.withSpoolFolder(folder.resolve("absent"));
        assertThatThrownBy(() -> Fits.write(path, TRACES, List.of(new Trace(new int[2 << 20])), options))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("absent");
        assertThat(content()).isEqualTo(states.get(1));
        assertThat(files()).containsExactly(path);
    }
}
