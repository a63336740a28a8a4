package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.CrashTest.LOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.edit.CrashTest.Entry;
import io.github.fitsmapper.testing.Child;
import io.github.fitsmapper.testing.Raw;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other providers than the default one, and names that the locale cannot spell. */
class FileSystemsTest {
    private static final WriteOptions SYNC = WriteOptions.DEFAULT.withSync(true);
    private static final List<Entry> ROWS = Entry.range(0, 1000);

    @TempDir
    Path folder;

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static void editInPlaceAndByRewriting(Path path) {
        try (FitsEditor edit = FitsEditor.open(path, SYNC)) {
            edit.append(LOG, Entry.range(1000, 1500));
            edit.checkpoint();
            edit.replaceRows(LOG, 0, Entry.range(0, 1));
            edit.checkpoint();
            edit.append(LOG, Entry.range(1500, 1501));
            edit.commit();
        }
        assertThat(Fits.read(path, LOG)).isEqualTo(Entry.range(0, 1501));
    }

    @ParameterizedTest
    @ValueSource(strings = {"basic", "posix", "windows"})
    void jimfsIsWrittenWithSyncAndEdited(String kind) throws IOException {
        Configuration configuration = kind.equals("windows")
                ? Configuration.windows()
                : Configuration.unix().toBuilder().setAttributeViews(kind).build();
        try (FileSystem memory = Jimfs.newFileSystem(configuration)) {
            Path path = memory.getPath("a.fits").toAbsolutePath();
            Fits.write(path, LOG, List.of());
            Fits.write(path, LOG, ROWS, SYNC);
            editInPlaceAndByRewriting(path);
            assertThat(list(path.getParent())).containsExactly(path);
        }
    }

    @Test
    void underTheRulesOfWindowsAnEditorIsNotInItsOwnWayAndAnOpenFileKeepsItsContent() throws IOException {
        FaultyDisk disk = new FaultyDisk();
        disk.likeWindows = true;
        Path path = disk.wrap(folder.resolve("a.fits"));
        Fits.write(path, LOG, ROWS, SYNC);
        editInPlaceAndByRewriting(path);
        try (FitsFile open = FitsFile.open(path)) {
            assertThatThrownBy(() -> Fits.write(path, LOG, ROWS)).isInstanceOf(UncheckedIOException.class);
            assertThat(open.rows(LOG).toList()).hasSize(1501);
        }
        assertThat(list(folder)).hasSize(1);
    }

    private static void assertOnlyWholeWrites(Path path) {
        Fits.write(path, LOG, List.of());
        Fits.write(path, LOG, ROWS);
        assertThatThrownBy(() -> Fits.write(path, LOG, List.of(), SYNC))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("a.fits", "withSync");
        assertThatThrownBy(() -> FitsEditor.open(path))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("a.fits", "Edit a copy");
        FitsWriter.create(path).abort();
        assertThat(Fits.read(path, LOG)).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aZipFileSystemIsWrittenAndReadAndRefusesTheRest(boolean posix) throws IOException {
        Path archive = folder.resolve("a.zip");
        try (FileSystem zip =
                FileSystems.newFileSystem(archive, Map.of("create", true, "enablePosixFileAttributes", posix))) {
            assertOnlyWholeWrites(zip.getPath("/a.fits"));
            assertThat(list(zip.getPath("/"))).containsExactly(zip.getPath("/a.fits"));
        }
        assertThat(list(folder)).containsExactly(archive);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFlippedBitInAZipFileSystemIsAnError(boolean stored) throws IOException {
        Path archive = folder.resolve("a.zip");
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true, "noCompression", stored))) {
            Fits.write(zip.getPath("a.fits"), LOG, ROWS);
        }
        byte[] sound = Files.readAllBytes(archive);
        for (int at = sound.length / 2; at < sound.length / 2 + 20; at++) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 1;
            try (FileSystem zip = FileSystems.newFileSystem(Files.write(archive, damaged))) {
                assertThatThrownBy(() -> Fits.read(zip.getPath("a.fits"), LOG))
                        .isInstanceOf(FitsException.class)
                        .hasMessageContaining("zip data");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEntryThatItsArchiveHasNotSavedYetIsNotTakenForDamaged(boolean stored) throws IOException {
        for (int first = 0; first < 2; first++) {
            List<Entry> rows = Entry.range(first, first + 10);
            try (FileSystem zip = FileSystems.newFileSystem(
                    folder.resolve("a.zip"), Map.of("create", true, "noCompression", stored))) {
                Path path = Files.write(zip.getPath("a.fits"), Raw.written(out -> out.add(LOG, rows)));
                assertThat(Fits.read(path, LOG)).isEqualTo(rows);
            }
        }
    }

    @Test
    void aProviderWithOnlyStreamsIsWrittenAndReadAndRefusesTheRest() throws IOException {
        FaultyDisk disk = new FaultyDisk();
        disk.streamsOnly = true;
        assertOnlyWholeWrites(disk.wrap(folder.resolve("a.fits")));
        assertThat(list(folder))
                .singleElement()
                .satisfies(path -> assertThat(path).hasBinaryContent(Raw.written(out -> out.add(LOG, ROWS))));
    }

    static void readLargeEntry(Path archive) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive);
                FitsFile file = FitsFile.open(zip.getPath("a.fits"))) {
            assertThat(file.rows(LOG).get(14_399_999)).isEqualTo(new Entry(0, (short) 0));
        }
    }

    @Test
    void anEntryLargerThanTheHeapIsRead() throws Exception {
        Path archive = folder.resolve("a.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("a.fits"));
            String[] cards = {"EXTNAME='LOG'", "TTYPE1='ID'", "TFORM1='K'", "TTYPE2='FLAG'", "TFORM2='I'"};
            zip.write(Raw.primary()
                    .extension("BINTABLE", 10, 14_400_000, 0, 2, cards)
                    .toBytes());
            byte[] zeros = new byte[1_440_000];
            for (int part = 0; part < 100; part++) {
                zip.write(zeros);
            }
        }
        assertThat(Child.run(FileSystemsTest.class, "readLargeEntry", archive)).doesNotContain("OutOfMemory");
    }

    static void useListedName(Path folder) throws IOException {
        Path path = list(list(folder).get(0)).get(0);
        assertThat(Fits.read(path, LOG)).isEqualTo(ROWS);
        // A heap of this size is spooled to the same folder.
        Fits.write(path, CrashTest.TRACES, List.of(new CrashTest.Trace(new int[2 << 20])));
        Fits.write(path, LOG, ROWS);
        editInPlaceAndByRewriting(path);
        FitsEditor edit = FitsEditor.open(path);
        list(path.getParent()).forEach(file -> System.out.println(file.toUri()));
        edit.close();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNameThatTheLocaleCannotSpellIsReadWrittenAndEditedUnderTheSameLock() throws Exception {
        Path inner = Files.createDirectory(Path.of(URI.create(folder.toUri() + "B%C3%A4r")));
        Fits.write(Path.of(URI.create(inner.toUri() + "%CE%B1Cen.fits")), LOG, ROWS);
        assertThat(Child.run(FileSystemsTest.class, "useListedName", folder, "env", "LC_ALL=C"))
                .contains("/B%C3%A4r/.%CE%B1Cen.fits.lock");
        assertThat(list(inner)).hasSize(1);
    }

    @Test
    void anEditorThatCannotLockLeavesNoFileOfItsOwnAndTakesNoOthers() throws Exception {
        Path path = folder.resolve("log.fits");
        Fits.write(path, LOG, ROWS);
        FaultyDisk disk = new FaultyDisk();
        disk.withoutLocks = true;
        assertThatThrownBy(() -> FitsEditor.open(disk.wrap(path))).hasMessageContaining("No locks available");
        assertThat(list(folder)).hasSize(1);
        Path another = Files.createFile(folder.resolve(".log.fits.lock"));
        assertThatThrownBy(() -> FitsEditor.open(disk.wrap(path))).hasMessageContaining("No locks available");
        assertThat(another).exists();
    }
}
