package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.CrashTest.LOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.internal.edit.CrashTest.Entry;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.CodecOf;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One file among several threads, editors, processes and users. */
class SharingTest {
    @FitsImage
    record Frame(@Pixels int[][] pixels) {}

    private static final String REFUSAL = "another editor has the file open";
    private static final List<Entry> ROWS = Entry.range(0, 60_000);

    @TempDir
    Path folder;

    private Path write(String name) {
        Path path = folder.resolve(name);
        Fits.write(path, LOG, ROWS);
        return path;
    }

    private static void rewrite(FitsEditor edit) {
        edit.replaceRows(LOG, 0, Entry.range(0, 1));
        edit.checkpoint();
    }

    static void beRefused(Path path) {
        assertThatThrownBy(() -> FitsEditor.open(path))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining(REFUSAL);
    }

    /** Each of these closes a handle on the file, which under POSIX ends the process's locks on it. */
    @Test
    void anotherProcessIsRefusedAfterReadsRefusalsAndRewritesInThisOne() throws Exception {
        Path path = write("a.fits");
        FaultyDisk disk = new FaultyDisk();
        List<Throwable> refusals = new ArrayList<>();
        disk.afterMove = () -> refusals.add(catchThrowable(() -> FitsEditor.open(path)));
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            beRefused(path);
            rewrite(edit);
            assertThat(Fits.read(path, LOG)).hasSameSizeAs(ROWS);
            assertThat(refusals).singleElement().asString().contains(REFUSAL);
            Child.run(SharingTest.class, "beRefused", path);
        }
        assertThat(folder.toFile().list()).containsExactly("a.fits");
    }

    static void keepKnocking(Path path) {
        for (int knocks = 0; !System.out.checkError(); knocks++) {
            beRefused(path);
            if (knocks == 0) {
                System.out.println("knocking");
            }
        }
    }

    @Test
    void editorsThatAreRefusedDoNotDisturbTheOneThatHasTheFile() throws Exception {
        Path path = folder.resolve("a.fits");
        Fits.write(path, LOG, Entry.range(0, 5));
        try (FitsEditor edit = FitsEditor.open(path);
                Child child = new Child(SharingTest.class, "keepKnocking", path)) {
            assertThat(child.line()).isEqualTo("knocking");
            for (int round = 0; round < 200; round++) {
                rewrite(edit);
            }
            child.kill();
            assertThat(child.rest()).isEmpty();
        }
    }

    @Test
    void threadsThatTakeTurnsAtEditingLoseNoRow() throws Exception {
        Path path = folder.resolve("a.fits");
        Fits.write(path, LOG, Entry.range(-1, 0));
        inThreads(4, thread -> {
            for (int done = 0; done < 15; ) {
                try (FitsEditor edit = FitsEditor.open(path)) {
                    edit.append(LOG, Entry.range(15L * thread + done, 15L * thread + done + 1));
                    if (done % 2 == 0) {
                        edit.replaceRows(LOG, 0, Entry.range(-1, 0));
                    }
                    edit.commit();
                    done++;
                } catch (FitsException e) {
                    assertThat(e).hasMessageContaining(REFUSAL);
                    LockSupport.parkNanos(200_000);
                }
            }
        });
        assertThat(Fits.read(path, LOG)).containsExactlyInAnyOrderElementsOf(Entry.range(-1, 60));
    }

    @Test
    void filesOfOneFolderAreEditedAtOnce() {
        try (FitsEditor one = FitsEditor.open(write("Aa.fits"));
                FitsEditor other = FitsEditor.open(write("BB.fits"))) {
            one.append(LOG, Entry.range(0, 1));
            other.append(LOG, Entry.range(0, 2));
            one.commit();
            other.commit();
        }
        assertThat(Fits.read(folder.resolve("BB.fits"), LOG)).hasSize(ROWS.size() + 2);
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void anEditorStaysWithTheFileThatALinkNamedWhenItWasOpened() throws IOException {
        Path first = write("first.fits");
        Path second = folder.resolve("second.fits");
        Fits.write(second, LOG, Entry.range(0, 3));
        Path latest = Files.createSymbolicLink(folder.resolve("latest.fits"), first);
        try (FitsEditor edit = FitsEditor.open(latest)) {
            beRefused(first);
            edit.checkpoint();
            Files.delete(latest);
            Files.createSymbolicLink(latest, second);
            edit.append(LOG, Entry.range(ROWS.size(), ROWS.size() + 1));
            edit.commit();
        }
        assertThat(Fits.read(first, LOG).equals(Entry.range(0, ROWS.size() + 1)))
                .isTrue();
        assertThat(Fits.read(second, LOG)).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-rw-", "rwxr-x---"})
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aNewFileHasTheOldPermissionsFromItsFirstByte(String mode) throws IOException {
        Path path = write("a.fits");
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
        FaultyDisk disk = new FaultyDisk();
        Set<String> seen = new HashSet<>();
        disk.before = step -> seen.add(mode(step.file()));
        Fits.write(disk.wrap(path), LOG, ROWS);
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            rewrite(edit);
        }
        // The lock is among them: whoever may edit the file must be able to take one that a killed editor left.
        assertThat(seen).containsExactly(mode);
        assertThat(mode(path)).isEqualTo(mode);
    }

    private static String mode(Path path) {
        try {
            return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.fits", "a.fits.gz", "stream"})
    void interruptingOneReaderBreaksNoOther(String name) throws Exception {
        Path path = folder.resolve(name);
        Frame frame = new Frame(IntStream.range(0, 200)
                .mapToObj(y -> new Random(y).ints(500).toArray())
                .toArray(int[][]::new));
        try (FitsWriter out = FitsWriter.create(path, WriteOptions.DEFAULT.withCompression(Compression.rice()))) {
            out.add(LOG, ROWS);
            out.add(CodecOf.image(Frame.class), frame);
            out.commit();
        }
        for (int round = 0; round < 3; round++) {
            try (FitsFile file =
                    name.equals("stream") ? FitsFile.open(Files.newInputStream(path)) : FitsFile.open(path)) {
                Runnable read = () -> {
                    assertThat(file.rows(LOG).toList().equals(ROWS)).isTrue();
                    assertThat(Arrays.deepEquals(
                                    file.read(CodecOf.image(Frame.class)).pixels(), frame.pixels()))
                            .isTrue();
                    assertThat(file.hdu(2).checksum()).isEqualTo(ChecksumStatus.VALID);
                };
                harass(read);
                read.run();
            }
        }
    }

    /** Reads in four threads, and interrupts one of them again and again until it has failed twenty times. */
    private static void harass(Runnable read) throws Exception {
        AtomicInteger failures = new AtomicInteger();
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Thread> victim = new CompletableFuture<>();
        inThreads(5, thread -> {
            try {
                while (!done.get() && failures.get() < 20) {
                    if (thread == 0) {
                        victim.join().interrupt();
                        LockSupport.parkNanos(500_000);
                    } else if (thread == 1) {
                        victim.complete(Thread.currentThread());
                        Throwable thrown = catchThrowable(read::run);
                        if (thrown != null) {
                            assertThat(thrown).isInstanceOf(UncheckedIOException.class);
                            assertThat(Thread.interrupted()).isTrue();
                            failures.incrementAndGet();
                        }
                    } else {
                        read.run();
                    }
                }
            } finally {
                done.set(true);
            }
        });
    }

    private static void inThreads(int count, IntConsumer work) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(count);
        try {
            for (Future<Object> result : pool.invokeAll(IntStream.range(0, count)
                    .mapToObj(thread -> Executors.callable(() -> work.accept(thread)))
                    .toList())) {
                result.get();
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aReadOnlyFileIsRefusedWithNothingLeftAndAReadOnlyLockStopsNoEditor() throws IOException {
        Path path = write("a.fits");
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("r--r--r--"));
        FaultyDisk disk = new FaultyDisk();
        disk.unprivileged = true;
        assertThatThrownBy(() -> FitsEditor.open(disk.wrap(path))).hasMessageEndingWith("a.fits: permission denied");
        assertThat(folder.toFile().list()).containsExactly("a.fits");

        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-r--r--"));
        Files.setPosixFilePermissions(
                Files.createFile(folder.resolve(".a.fits.lock")), PosixFilePermissions.fromString("r--r--r--"));
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            rewrite(edit);
        }
        assertThat(folder.toFile().list()).containsExactly("a.fits");
    }
}
