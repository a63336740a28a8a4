package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditorTest {
    @FitsImage
    record Doubles(@Pixels double[] pixels) {}

    private static final TableCodec<Sample> SAMPLES = CodecOf.table(Sample.class);
    private static final TableCodec<Trace> TRACES = CodecOf.table(Trace.class);

    @TempDir
    Path folder;

    private Path path;

    @FitsTable(name = "SAMPLES", sortedBy = "TIME")
    record Sample(@Column(dataRange = true) double time, byte flag) {}

    @FitsTable(name = "TRACES")
    record Trace(String label, float[] wave, int id) {}

    @FitsTable(name = "TRACES")
    record Id(int id) {}

    @FitsTable(name = "TEXT", format = TableFormat.ASCII)
    record Line(String label, short id) {}

    @FitsHeader
    record Notes(Optional<String> object, Optional<Double> exposure, List<String> history) {}

    @BeforeEach
    void name() {
        path = folder.resolve("t.fits");
    }

    private static List<Sample> samples(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> new Sample(i, (byte) i)).toList();
    }

    private static List<Trace> traces(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> new Trace("x".repeat(i), Arrays.copyOf(new float[] {i}, i), i))
                .toList();
    }

    private void edit(Consumer<FitsEditor> changes) {
        try (FitsEditor edit = FitsEditor.open(path)) {
            changes.accept(edit);
            edit.commit();
        }
    }

    private byte[] bytes() throws IOException {
        return Files.readAllBytes(path);
    }

    private Object fileKey() throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    private List<ChecksumStatus> checksums() {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdus().stream().map(Hdu::checksum).toList();
        }
    }

    @Test
    void rowsAppendedToTheLastTableGiveTheBytesOfOneWriteInPlace() throws IOException {
        Fits.write(path, SAMPLES, samples(0, 3));
        Object key = fileKey();
        int rows = 3;
        for (int more : new int[] {1, 0, 316, 1, 200_000, 7}) {
            List<Sample> added = samples(rows, rows += more);
            edit(edit -> edit.append(SAMPLES, added));
            List<Sample> all = samples(0, rows);
            assertThat(bytes()).isEqualTo(Raw.written(out -> out.add(SAMPLES, all)));
        }
        assertThat(fileKey()).isEqualTo(key);
        assertThat(folder.toFile().list()).containsExactly("t.fits");
    }

    @Test
    void rowsAppendedBeforeAHeapAndOtherHdusGiveTheBytesOfOneWrite() throws IOException {
        BiFunction<List<Trace>, List<Line>, byte[]> file = (traces, lines) -> Raw.written(out -> {
            out.add(TRACES, traces);
            out.add(CodecOf.table(Line.class), lines);
            out.add(SAMPLES, samples(0, 5));
        });
        List<Line> lines = List.of(new Line("a", (short) 1), new Line("longer", (short) 2));
        Files.write(path, file.apply(traces(0, 4), lines.subList(0, 1)));
        edit(edit -> {
            edit.append(TRACES, traces(4, 9));
            edit.append(TRACES, traces(9, 40));
            edit.append(CodecOf.table(Line.class), lines.subList(1, 2));
        });
        assertThat(bytes()).isEqualTo(file.apply(traces(0, 40), lines));
        Shared.verify(path);
    }

    @Test
    void newRowsTakeTheFilesOwnLayout() throws IOException {
        Files.write(path, Raw.cell("I", "0001", "TSCAL1=0.5", "TNULL1=-1").toBytes());
        edit(edit -> edit.append(
                CodecOf.table(Cell.BoxedDouble.class), List.of(new Cell.BoxedDouble(3.0), new Cell.BoxedDouble(null))));
        assertThat(Raw.data(bytes(), 1, 6)).isEqualTo(Raw.bytes("0001 0006 FFFF"));
        assertThat(checksums()).containsOnly(ChecksumStatus.ABSENT);
    }

    @Test
    void aValueThatTheFilesScalingWouldRoundIsRefusedUnlessTheRecordDeclaresIt() throws IOException {
        Files.write(path, Raw.cell("I", "0001", "TSCAL1=0.1").toBytes());
        assertThatThrownBy(() ->
                        edit(edit -> edit.append(CodecOf.table(Cell.OfDouble.class), List.of(new Cell.OfDouble(0.26)))))
                .hasMessageContaining("row 1, column V")
                .hasMessageContaining("0.26");
        edit(edit -> edit.append(CodecOf.table(Cell.OfDouble.class), List.of(new Cell.OfDouble(0.3))));
        edit(edit -> edit.append(CodecOf.table(Cell.Tenths.class), List.of(new Cell.Tenths(0.56))));
        assertThat(Raw.data(bytes(), 1, 6)).isEqualTo(Raw.bytes("0001 0003 0006"));
        Files.write(path, Raw.cell("I", "0001", "TSCAL1=0.5").toBytes());
        assertThatThrownBy(() ->
                        edit(edit -> edit.append(CodecOf.table(Cell.Tenths.class), List.of(new Cell.Tenths(0.3)))))
                .hasMessageContaining("0.3 in Tenths.v does not fit");
    }

    @Test
    void aNewWcsaxesGoesBeforeTheOtherCoordinateCards() throws IOException {
        Files.write(path, Raw.primary("CTYPE1='FREQ'").toBytes());
        edit(edit -> edit.update(0, Header.of(Card.of("WCSAXES", 1))));
        assertThat(Raw.cards(bytes(), 0)).map(card -> card.substring(0, 6)).endsWith("WCSAXE", "CTYPE1");
    }

    @Test
    void replacedRowsKeepTheColumnsThatTheRecordLacks() {
        Fits.write(path, TRACES, traces(0, 6));
        edit(edit -> {
            edit.replaceRows(TRACES, 1, traces(20, 22));
            edit.append(TRACES, traces(6, 8));
            edit.replaceRows(CodecOf.table(Id.class), 2, List.of(new Id(-1)));
            edit.replaceRows(CodecOf.table(Id.class), 7, List.of(new Id(-2)));
        });
        assertThat(Fits.read(path, TRACES))
                .map(row -> row.label().length() + " " + row.wave().length + " " + row.id())
                .containsExactly("0 0 0", "20 20 20", "21 21 -1", "3 3 3", "4 4 4", "5 5 5", "6 6 6", "7 7 -2");
        Shared.verify(path);
    }

    @Test
    void anEditThatWouldBreakTheTableLeavesItAlone() throws IOException {
        Files.write(path, Raw.written(out -> {
            out.add(TRACES, traces(0, 2));
            out.add(SAMPLES, samples(0, 5));
        }));
        byte[] before = bytes();
        Map.<String, Consumer<FitsEditor>>of(
                        "row 5: the rows are declared sorted", edit -> edit.append(SAMPLES, samples(3, 9)),
                        "row 2: the rows are declared sorted", edit -> edit.replaceRows(SAMPLES, 1, samples(3, 4)),
                        "it has 5 rows", edit -> edit.replaceRows(SAMPLES, 5, samples(5, 6)),
                        "no value for column LABEL, column WAVE",
                                edit -> edit.append(CodecOf.table(Id.class), List.of(new Id(1))),
                        "card NAXIS2: the keyword tells how", edit -> edit.update(1, Header.of(Card.of("NAXIS2", 1))),
                        "card TTYPE1: another column is named ID",
                                edit -> edit.update(1, Header.of(Card.of("TTYPE1", "ID"))),
                        "card TFORM1: the keyword tells how", edit -> edit.removeKeyword(1, "TFORM1"),
                        "without its primary", edit -> edit.remove(0),
                        "can replace the primary", edit -> edit.replace(0, SAMPLES, List.of()))
                .forEach((message, change) -> assertThatThrownBy(() -> edit(change))
                        .isInstanceOf(FitsException.class)
                        .hasMessageContaining(message));
        FitsEditor forgotten = FitsEditor.open(path);
        forgotten.append(SAMPLES, samples(5, 6));
        assertThatThrownBy(forgotten::close).hasMessageContaining("without commit()");
        assertThat(path).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactly("t.fits");
    }

    @Test
    void keywordsChangeInPlaceAndOtherCardsKeepTheirBytes() throws IOException {
        Files.write(
                path,
                Raw.primary("OBJECT  = 'old' / target", "ODD     = 1e3/caf\u00e9", "EXPOSURE=5", "HISTORY one")
                        .toBytes());
        Object key = fileKey();
        edit(edit -> edit.update(
                CodecOf.header(Notes.class), new Notes(Optional.of("new"), Optional.empty(), List.of("one", "two"))));
        edit(edit ->
                edit.update(0, edit.file().hdu(0).header().without("ODD").with(Card.commentary("HISTORY", "three"))));
        assertThat(Raw.cards(bytes(), 0))
                .endsWith(
                        "OBJECT  = 'new     '           / target",
                        "ODD     = 1e3/caf\u00e9",
                        "HISTORY one",
                        "HISTORY two",
                        "HISTORY three");
        assertThat(fileKey()).isEqualTo(key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.fits", "t.fits.gz"})
    void aHeaderThatOutgrowsItsRoomMovesTheRestUnchanged(String name) {
        path = folder.resolve(name);
        Fits.write(path, SAMPLES, samples(0, 5));
        Supplier<RawHdu> table = () -> {
            try (FitsFile file = FitsFile.open(path)) {
                return file.hdu(1).raw();
            }
        };
        RawHdu before = table.get();
        edit(edit -> edit.update(
                0,
                Header.of(IntStream.range(0, 50)
                        .mapToObj(i -> Card.of("K" + i, "x".repeat(2 * i)))
                        .toList())));
        assertThat(table.get()).isEqualTo(before);
        Shared.verify(path);
    }

    @Test
    void hdusAreAddedReplacedAndRemoved() throws IOException {
        Files.write(path, Raw.written(out -> {
            out.add(TRACES, traces(0, 2));
            out.add(SAMPLES, samples(0, 5));
        }));
        Object key = fileKey();
        edit(edit -> edit.append(edit.add(SAMPLES, samples(0, 1)), SAMPLES, samples(1, 2)));
        assertThat(fileKey()).isEqualTo(key);
        edit(edit -> {
            edit.remove(1);
            edit.replace(2, SAMPLES, samples(0, 9));
            edit.replace(0, CodecOf.image(Doubles.class), new Doubles(new double[4]));
        });
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdus())
                    .map(hdu -> hdu.name() + hdu.version() + " " + hdu.rowCount())
                    .containsExactly("1 1", "SAMPLES1 9", "SAMPLES2 2");
        }
        Shared.verify(path);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 200_000})
    void aWrongChecksumStaysWrongUntilItIsReset(int rows) throws IOException {
        byte[] damaged = Raw.written(out -> out.add(SAMPLES, samples(0, rows)));
        damaged[2 * 2880 + 8] ^= 1;
        Files.write(path, damaged);
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.append(SAMPLES, samples(rows, rows + 1)),
                edit -> edit.update(1, Header.of(Card.of("A", 1))),
                edit -> edit.replaceRows(SAMPLES, 2, samples(1, 2)))) {
            edit(change);
            assertThat(checksums()).containsExactly(ChecksumStatus.VALID, ChecksumStatus.INVALID);
        }
        edit(edit -> {
            edit.addChecksums();
            assertThat(edit.warnings())
                    .singleElement()
                    .asString()
                    .contains("HDU 1 (SAMPLES): its checksum was already wrong");
        });
        assertThat(checksums()).contains(ChecksumStatus.INVALID);
        edit(edit -> edit.resetChecksum(1));
        assertThat(checksums()).containsOnly(ChecksumStatus.VALID);
    }

    @Test
    void checksumsAreAddedToEveryPublicFileWithNoOtherChange() throws IOException {
        for (Path original : Shared.corpus()) {
            Files.write(path, Files.readAllBytes(original));
            List<ChecksumStatus> before = checksums();
            edit(FitsEditor::addChecksums);
            assertThat(checksums())
                    .as("%s", original)
                    .isEqualTo(before.stream()
                            .map(status -> status == ChecksumStatus.INVALID ? status : ChecksumStatus.VALID)
                            .toList());
            // CFITSIO takes THEAP = 0 to mean that a table has no data, and then sums the wrong bytes.
            if (!before.contains(ChecksumStatus.INVALID) && !original.endsWith("m10695_tim.fits.gz")) {
                assertThat(Shared.run("fitsverify", path.toString()))
                        .as("%s", original)
                        .doesNotContainPattern("checksum is not (in agreement|consistent)");
            }
            try (FitsFile old = FitsFile.open(original);
                    FitsFile edited = FitsFile.open(path)) {
                Function<Hdu, Header> cards =
                        hdu -> hdu.storedHeader().without("CHECKSUM").without("DATASUM");
                assertThat(edited.hdus().stream().map(cards))
                        .as("%s", original)
                        .isEqualTo(old.hdus().stream().map(cards).toList());
            }
        }
    }

    @Test
    void aCheckpointIsInTheFileAndASecondEditorIsRefused() {
        Fits.write(path, TRACES, List.of());
        try (FitsEditor edit = FitsEditor.open(path)) {
            for (int i = 0; i < 3; i++) {
                edit.append(TRACES, traces(i, i + 1));
                edit.checkpoint();
                assertThat(Fits.read(path, TRACES)).hasSize(i + 1);
                assertThatThrownBy(() -> FitsEditor.open(path))
                        .isInstanceOf(FitsException.class)
                        .hasMessageContaining("another editor");
            }
        }
        edit(edit -> edit.remove(1));
        assertThat(checksums()).hasSize(1);
    }

    @Test
    void aFileThatAnotherProgramReplacedIsNotOverwritten() {
        Fits.write(path, SAMPLES, samples(0, 1));
        assertThatThrownBy(() -> edit(edit -> {
                    edit.append(SAMPLES, samples(1, 2));
                    Fits.write(path, SAMPLES, samples(0, 999));
                }))
                .hasMessageContaining("another program changed the file");
        assertThat(Fits.read(path, SAMPLES)).hasSize(999);
    }

    @FitsTable
    record Counted(int v) {}

    @Test
    void anEditPassesTheGateAndLeavesRangesTrue() throws IOException {
        Path path = Files.write(
                folder.resolve("gate.fits"),
                Raw.primary()
                        .table(2, "00000009 00000001", "", 1, "TTYPE1='V'", "TFORM1='J'", "TDMIN1=1", "TDMAX1=9")
                        .toBytes());
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.replaceRows(CodecOf.table(Counted.class), 0, List.of(new Counted(4)));
            edit.update(1, Header.of(Card.of("TDMIN1", 3)));
            edit.commit();
            assertThat(edit.warnings()).anyMatch(warning -> warning.contains("TDMIN1"));
        }
        byte[] file = Files.readAllBytes(path);
        assertThat(List.of(Raw.value(file, 1, "TDMIN1"), Raw.value(file, 1, "TDMAX1")))
                .containsExactly("1", "4");
        for (Card card : List.of(Card.of("TSORTKEY", "V"), Card.of("BUNIT", "Jy"), Card.of("TUNIT2", "s"))) {
            assertThatThrownBy(() -> {
                        try (FitsEditor edit = FitsEditor.open(path)) {
                            edit.update(1, Header.of(card));
                            edit.commit();
                        }
                    })
                    .hasMessageContaining("card " + card.keyword());
        }
    }
}
