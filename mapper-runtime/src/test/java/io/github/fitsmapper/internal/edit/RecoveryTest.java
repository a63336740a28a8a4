package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.CrashTest.LOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.internal.edit.CrashTest.Entry;
import io.github.fitsmapper.internal.edit.FaultyDisk.Kind;
import io.github.fitsmapper.internal.edit.FaultyDisk.Step;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a journal, also after a program that knows nothing of journals has changed the file. */
class RecoveryTest {
    private static final int HEADER = 2880;
    private static final int DATA = 5760;

    @TempDir
    Path folder;

    private Path path;
    private byte[] original;

    @BeforeEach
    void write() throws IOException {
        path = folder.resolve("a.fits");
        Fits.write(path, LOG, Entry.range(0, 100));
        original = Files.readAllBytes(path);
    }

    private void append(FaultyDisk disk, int rows) {
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            edit.append(LOG, Entry.range(100, 100 + rows));
            edit.commit();
        }
    }

    /** Returns the file as it stands before each step of an append, from the first that leaves a journal. */
    private List<byte[]> kills(int rows) throws IOException {
        Files.write(path, original);
        List<byte[]> states = new ArrayList<>();
        FaultyDisk disk = new FaultyDisk();
        disk.before = step -> states.add(bytes());
        append(disk, rows);
        states.removeIf(state -> state.length % 64 != 36);
        assertThat(states).hasSizeGreaterThan(3);
        return states;
    }

    private byte[] lastKill(int rows) throws IOException {
        List<byte[]> kills = kills(rows);
        return kills.get(kills.size() - 1);
    }

    private byte[] bytes() {
        try {
            return Files.readAllBytes(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the same state as the first release would have left it, with only old bytes in the journal. */
    private byte[] inFirstFormat(byte[] state) {
        ByteBuffer in = ByteBuffer.wrap(state);
        int start = (int) in.getLong(state.length - 20);
        in.limit(start + in.getInt(state.length - 12)).position(start + 4);
        ByteBuffer out = ByteBuffer.allocate(state.length).put(state, 0, start);
        while (in.hasRemaining()) {
            long position = in.getLong();
            int length = in.getInt();
            if (position < original.length) {
                out.putLong(position).putInt(length).put(state, in.position(), length);
            }
            in.position(in.position() + 2 * length);
        }
        int length = out.position() - start;
        int footer = (out.position() + 63) / 64 * 64;
        out.position(footer)
                .put("FMUNDO1\n".getBytes(StandardCharsets.US_ASCII))
                .putLong(original.length);
        out.putLong(start).putInt(length).putInt(crc(out.array(), start, length));
        out.putInt(crc(out.array(), footer, 32));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static int crc(byte[] bytes, int from, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, length);
        return (int) crc.getValue();
    }

    private static void setCard(byte[] file, int index, String card) {
        System.arraycopy(
                String.format("%-80s", card).getBytes(StandardCharsets.US_ASCII), 0, file, HEADER + 80 * index, 80);
    }

    /** Appends rows as CFITSIO does: in place, in whole records, with no new checksum and no look at what follows. */
    private static byte[] withRows(byte[] state, List<Entry> rows) {
        int had = Integer.parseInt(Raw.value(state, 1, "NAXIS2"));
        int end = DATA + (10 * (had + rows.size()) + 2879) / 2880 * 2880;
        byte[] file = Arrays.copyOf(state, Math.max(state.length, end));
        Arrays.fill(file, DATA + 10 * had, end, (byte) 0);
        ByteBuffer data = ByteBuffer.wrap(file).position(DATA + 10 * had);
        rows.forEach(row -> data.putLong(row.id()).putShort(row.flag()));
        setCard(file, 4, String.format(Locale.ROOT, "NAXIS2  = %20d", had + rows.size()));
        return file;
    }

    private void assertKeeps(byte[] state, List<Entry> theirs) throws IOException {
        List<Entry> all = new ArrayList<>(Entry.range(0, Integer.parseInt(Raw.value(state, 1, "NAXIS2"))));
        all.addAll(theirs);
        Files.write(path, withRows(state, theirs));
        assertThat(Fits.read(path, LOG).equals(all)).as("read").isTrue();
        FitsEditor.open(path).close();
        assertThat(Fits.read(path, LOG).equals(all)).as("recovered").isTrue();
        assertThat(Files.size(path) % 2880).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 400})
    void rowsThatAnotherProgramAppendedAfterAKillAreKept(int ours) throws IOException {
        for (byte[] state : kills(ours)) {
            for (int theirs : new int[] {1, 3, 250, 400}) {
                assertKeeps(state, Entry.range(-theirs, 0));
            }
        }
    }

    @Test
    void anHduThatAnotherProgramAddedAfterAKillIsKept() throws IOException {
        byte[] added = new Raw()
                .table(1, "00000005", "", 1, "EXTNAME='THEIRS'", "TFORM1='J'")
                .toBytes();
        for (byte[] state : kills(2000).subList(0, 3)) {
            System.arraycopy(added, 0, state, original.length, added.length);
            Files.write(path, state);
            FitsEditor.open(path).close();
            assertThat(bytes()).startsWith(original).endsWith(added).hasSize(original.length + added.length);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCardThatAnotherProgramInsertedAfterAKillIsKept(boolean firstFormat) throws IOException {
        byte[] state = firstFormat ? inFirstFormat(lastKill(3)) : lastKill(3);
        System.arraycopy(state, HEADER + 80 * 8, state, HEADER + 80 * 9, 80 * 27);
        setCard(state, 8, "OBSERVER= 'Leavitt'");
        List<String> cards = Raw.cards(state, 1);
        Files.write(path, state);
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).rowCount()).isEqualTo(103);
            assertThat(file.warnings()).singleElement().asString().contains("another program has changed it since");
        }
        try (FitsEditor edit = FitsEditor.open(path)) {
            assertThat(edit.warnings()).singleElement().asString().contains("was not undone");
        }
        assertThat(Raw.cards(bytes(), 1)).isEqualTo(cards);
        assertThat(bytes()).hasSameSizeAs(original);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 400})
    void aJournalOfTheFirstFormatIsUndoneUnlessRowsWereAppendedSince(int ours) throws IOException {
        List<byte[]> kills = kills(ours);
        for (byte[] state : kills.subList(1, kills.size())) {
            Files.write(path, inFirstFormat(state));
            assertThat(Fits.read(path, LOG)).isEqualTo(Entry.range(0, 100));
            try (FitsEditor edit = FitsEditor.open(path)) {
                assertThat(edit.warnings()).singleElement().asString().contains("was undone", "first format");
            }
            assertThat(bytes()).isEqualTo(original);
        }
        assertKeeps(inFirstFormat(kills.get(kills.size() - 1)), Entry.range(-2, 0));
        assertKeeps(inFirstFormat(kills.get(1)), Entry.range(ours > 3 ? -2 : -400, 0));
    }

    @Test
    void aFileThatIsBrokenAsItStandsAndCannotBeUndoneIsLeftAlone() throws IOException {
        byte[] state = lastKill(3);
        setCard(state, 4, "NAXIS2  =                99999");
        Files.write(path, state);
        assertThatThrownBy(() -> FitsEditor.open(path))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("left as it is");
        assertThat(bytes()).isEqualTo(state);
    }

    @Test
    void aJournalIsAWarningWithItsCure() throws IOException {
        byte[] state = lastKill(400);
        Files.write(path, state);
        for (FitsFile file : List.of(FitsFile.open(path), FitsFile.open(Files.newByteChannel(path)), Raw.open(state))) {
            try (file) {
                assertThat(file.hdus()).hasSize(2);
                assertThat(file.warnings())
                        .singleElement()
                        .asString()
                        .contains("journal", "FitsEditor.open(path).close()");
            }
        }
        FitsEditor.open(path).close();
        Shared.verify(path);
    }

    @Test
    void recoveryForcesTheOldBytesBeforeItCutsTheJournalOffEvenWithoutSync() throws IOException {
        Files.write(path, lastKill(400));
        FaultyDisk disk = new FaultyDisk();
        FitsEditor.open(disk.wrap(path)).close();
        assertThat(disk.steps)
                .extracting(Step::kind)
                .containsSequence(Kind.WRITE, Kind.FORCE, Kind.TRUNCATE, Kind.FORCE);
        assertThat(bytes()).isEqualTo(original);
    }

    /** Returns the file as it stands before each step of an edit that adds an HDU and changes no card. */
    private List<byte[]> killsOfAnAddition() {
        List<byte[]> states = new ArrayList<>();
        FaultyDisk disk = new FaultyDisk();
        disk.before = step -> states.add(bytes());
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            edit.add(LOG, Entry.range(0, 2000));
            edit.commit();
        }
        states.removeIf(state -> state.length % 2880 == 0);
        return states;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void rowsOfZerosThatAnotherProgramPutInTheRoomOfOurHduAreKept(boolean firstFormat) throws IOException {
        byte[] state = killsOfAnAddition().get(1);
        assertKeeps(firstFormat ? inFirstFormat(state) : state, Collections.nCopies(700, new Entry(0, (short) 0)));
    }

    @Test
    void rowsThatEndShortOfTheRoomOfAFirstFormatJournalAreKept() throws IOException {
        assertKeeps(inFirstFormat(kills(2000).get(1)), Entry.range(-700, 0));
    }

    @Test
    void rowsThatWereDeletedUnderAFirstFormatJournalStayDeleted() throws IOException {
        byte[] state = inFirstFormat(kills(3).get(1));
        System.arraycopy(state, DATA + 50, state, DATA, 1000);
        setCard(state, 4, "NAXIS2  =                   95");
        Files.write(path, state);
        FitsEditor.open(path).close();
        assertThat(Fits.read(path, LOG)).isEqualTo(Entry.range(5, 100));
    }

    @Test
    void aFileThatLackedItsLastFillComesBackAsItWas() throws IOException {
        original = Arrays.copyOf(original, DATA + 1000);
        for (byte[] state : kills(400)) {
            Files.write(path, state);
            try (FitsEditor edit = FitsEditor.open(path)) {
                assertThat(edit.warnings()).anyMatch(warning -> warning.endsWith("cut short, and was undone."));
            }
            assertThat(bytes()).isEqualTo(original);
        }
    }

    @Test
    void theRowsOfACompressedCopyComeWithAWarningOfItsJournal() throws IOException {
        byte[] state = lastKill(400);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
            out.write(state);
        }
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.rows(LOG).toList()).hasSize(500);
            assertThat(file.warnings()).singleElement().asString().contains("journal", "read as it stands");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {150, 300})
    void aValueMadeOfTheOldAndTheNewDigitsIsAnotherProgramsToo(int theirs) throws IOException {
        Files.write(
                path,
                Raw.image(8, List.of(), "", "EXPOSURE=                  100").toBytes());
        List<byte[]> states = new ArrayList<>();
        FaultyDisk disk = new FaultyDisk();
        disk.before = step -> states.add(bytes());
        try (FitsEditor edit = FitsEditor.open(disk.wrap(path))) {
            edit.update(0, Header.of(Card.of("EXPOSURE", 250)));
            edit.commit();
        }
        states.removeIf(state -> state.length % 2880 == 0);
        assertThat(states).hasSizeGreaterThan(2);
        for (byte[] state : states) {
            int value = new String(state, StandardCharsets.ISO_8859_1).indexOf("EXPOSURE") + 27;
            System.arraycopy(Integer.toString(theirs).getBytes(StandardCharsets.US_ASCII), 0, state, value, 3);
            Files.write(path, state);
            FitsEditor.open(path).close();
            assertThat(Raw.value(bytes(), 0, "EXPOSURE")).isEqualTo(Integer.toString(theirs));
        }
    }

    @Test
    void aProviderWithOnlyStreamsShowsTheOldContent() throws IOException {
        Files.write(path, lastKill(400));
        FaultyDisk disk = new FaultyDisk();
        disk.streamsOnly = true;
        try (FitsFile file = FitsFile.open(disk.wrap(path))) {
            assertThat(file.rows(LOG).toList()).hasSize(100);
            assertThat(file.warnings()).singleElement().asString().contains("as it was before that edit");
        }
    }
}
