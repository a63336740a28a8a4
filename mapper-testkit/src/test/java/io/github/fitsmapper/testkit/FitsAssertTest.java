package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testkit.Records.Event;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitsAssertTest {
    private static final List<Event> EVENTS =
            List.of(new Event(1, 7, "Crab", new float[] {1, Float.NaN}), new Event(2, 8, "Vela", new float[0]));
    private static final Header CARDS = Header.of(
            Card.of("OBJECT", "Crab"),
            Card.of("GAIN", 2.5),
            Card.of("CCD", 3),
            Card.of("GOOD", true),
            Card.commentary("HISTORY", "made"));

    @TempDir
    Path folder;

    private Path path;

    @BeforeEach
    void writeTheFile() {
        path = write("a.fits", CARDS, EVENTS);
    }

    private Path write(String name, Header cards, List<Event> events) {
        try (FitsWriter out = FitsWriter.create(folder.resolve(name))) {
            try (RowWriter<Event> rows = out.table(Records_EventCodec.INSTANCE, cards)) {
                events.forEach(rows::add);
            }
            out.commit();
        }
        return folder.resolve(name);
    }

    /** Returns a copy of a file with some bytes replaced. */
    private Path patched(Path file, String old, String replacement) throws IOException {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertThat(bytes).contains(old);
        return Files.writeString(
                Files.createTempFile(folder, "patched", ".fits"),
                bytes.replace(old, replacement),
                StandardCharsets.ISO_8859_1);
    }

    private static void fails(ThrowingCallable assertion, String... parts) {
        assertThatThrownBy(assertion).isInstanceOf(AssertionError.class).hasMessageContainingAll(parts);
    }

    @Test
    void aSoundFilePassesEveryAssertion() {
        assertThatFits(path)
                .isWellFormed()
                .hasValidChecksums()
                .hasHduCount(2)
                .hasHdu("EVENTS")
                .hasHdu("events", 1)
                .conformsTo(Records_EventCodec.INSTANCE)
                .hasSameContentAs(write("b.fits.gz", CARDS, EVENTS))
                .hdu(1)
                .hasRowCount(2)
                .hasKeyword("OBJECT")
                .hasKeyword("OBJECT", "Crab")
                .hasKeyword("GAIN", 2.5f)
                .hasKeyword("CCD", 3)
                .hasKeyword("CCD", 3.0)
                .hasKeyword("GOOD", true)
                .doesNotHaveKeyword("FILTER");
    }

    @FitsTable(format = TableFormat.ASCII)
    record Count(@Column(form = "I6", nullText = "NONE") Integer count) {}

    @Test
    void aLegalFileThatGivesANoticeIsWellFormed() throws IOException {
        Path counts = path.resolveSibling("counts.fits");
        Fits.write(counts, FitsAssertTest_CountCodec.INSTANCE, List.of(new Count(987_654)));
        Path blank = patched(counts, "987654", "      ");
        try (FitsFile file = FitsFile.open(blank)) {
            file.rows(FitsAssertTest_CountCodec.INSTANCE)
                    .forEach(row -> assertThat(row.count()).isZero());
            assertThat(file.warnings()).singleElement().asString().contains("some fields are blank");
        }

        assertThatFits(blank).isWellFormed().conformsTo(FitsAssertTest_CountCodec.INSTANCE);
    }

    @Test
    void isWellFormedFindsBadCardsCellsAndLengths() throws IOException {
        fails(
                () -> assertThatFits(patched(path, "GAIN    =", "gain    =")).isWellFormed(),
                "is not well formed",
                "HDU 1");
        fails(
                () -> assertThatFits(patched(path, "Crab    \0\0\0\2", "Crab    \0\0\1\2"))
                        .isWellFormed(),
                "row 0",
                "WAVEFORM");
        byte[] bytes = Files.readAllBytes(path);
        fails(
                () -> assertThatFits(Files.write(folder.resolve("cut.fits"), Arrays.copyOf(bytes, bytes.length - 10)))
                        .isWellFormed(),
                "cut.fits");
        fails(
                () -> assertThatFits(Files.writeString(folder.resolve("text.fits"), "text"))
                        .isWellFormed(),
                "text.fits");
        fails(() -> assertThatFits(folder.resolve("none.fits")).isWellFormed(), "none.fits");
    }

    @Test
    void hasValidChecksumsFindsWrongAndAbsentOnes() throws IOException {
        fails(
                () -> assertThatFits(patched(path, "Vela", "Vega")).hasValidChecksums(),
                "HDU 1 (EVENTS): the checksum is INVALID");
        Path bare = patched(patched(path, "CHECKSUM=", "CHECKSUN="), "DATASUM =", "DATASUN =");
        fails(() -> assertThatFits(bare).hasValidChecksums(), "HDU 0: the checksum is ABSENT");
    }

    @Test
    void aMissingHduListsThoseThatAreThere() {
        fails(() -> assertThatFits(path).hasHdu("GTI"), "GTI", "EVENTS");
        fails(() -> assertThatFits(path).hasHdu("EVENTS", 2), "version 2");
        fails(() -> assertThatFits(path).hdu(2), "HDU 2");
        fails(() -> assertThatFits(path).hasHduCount(3), "should have 3 HDUs", "HDU 0, HDU 1 (EVENTS)");
    }

    @Test
    void keywordsAndRowCountsFailWithBothValues() {
        HduAssert hdu = assertThatFits(path).as("level 2").hdu("EVENTS");
        fails(() -> hdu.hasRowCount(3), "[level 2]", "HDU 1 (EVENTS) should have 3 rows, and has 2");
        fails(() -> hdu.hasKeyword("OBJEKT"), "no keyword OBJEKT", "OBJECT");
        fails(() -> hdu.hasKeyword("OBJECT", "Vela"), "should have OBJECT = \"Vela\", and has OBJECT = 'Crab'");
        fails(() -> hdu.hasKeyword("GAIN", 2), "GAIN = 2.5");
        fails(() -> hdu.hasKeyword("GAIN", Math.nextUp(2.5)), "GAIN = 2.5");
        fails(() -> hdu.hasKeyword("CCD", "3"), "CCD = \"3\"");
        fails(() -> hdu.hasKeyword("GOOD", false), "GOOD = T");
        fails(() -> hdu.doesNotHaveKeyword("CCD"), "should not have CCD");
    }

    @FitsTable(name = "EVENTS")
    record InDays(@Column(unit = "d") double time) {}

    @FitsTable(name = "EVENTS")
    record Low(int pi) {
        Low {
            Objects.checkIndex(pi, 8);
        }
    }

    @Test
    void conformsToFindsWhatIsMissingAUnitAndARefusedRow() throws IOException {
        Path renamed = patched(path, "'SOURCE  '", "'ORIGIN  '");
        fails(
                () -> assertThatFits(renamed).conformsTo(Records_EventCodec.INSTANCE),
                "does not conform to Event",
                "SOURCE");
        fails(() -> assertThatFits(path).conformsTo(FitsAssertTest_InDaysCodec.INSTANCE), "unit");
        fails(() -> assertThatFits(path).conformsTo(FitsAssertTest_LowCodec.INSTANCE), "row 1");
        fails(() -> assertThatFits(path).conformsTo(Records_ObservationCodec.INSTANCE), "TELESCOP");
    }

    @Test
    void aGoldenFileShowsEachDifference() {
        Path other = write(
                "b.fits",
                CARDS.without("GOOD").with(Card.of("CCD", 4), Card.commentary("HISTORY", "again")),
                List.of(new Event(1, 7, "Crab", new float[] {1, 5}), new Event(2, 9, "Vela", new float[0])));
        assertThatThrownBy(() -> assertThatFits(other).hasSameContentAs(path))
                .hasMessage(other + " differs from " + path + ":" + """

                          HDU 1 (EVENTS), keyword CCD: expected 3, found 4
                          HDU 1 (EVENTS), keyword GOOD: expected T, found no card
                          HDU 1 (EVENTS), keyword HISTORY, card 2 of 2: expected no card, found "again"
                          HDU 1 (EVENTS), row 0, column WAVEFORM[1]: expected NaN, found 5.0
                          HDU 1 (EVENTS), row 1, column PI: expected 8, found 9\
                        """);
    }

    @Test
    void chosenKeywordsAndSpellingDoNotCount() {
        Path other = write(
                "b.fits",
                CARDS.with(
                        Card.of("DATE-OBS", "2026-01-01"),
                        Card.of("OBJECT", "M1"),
                        Card.number("GAIN", "25.0D-1").withComment("e/ADU")),
                EVENTS);
        assertThatFits(other).hasSameContentAs(path, "date*", "OBJECT");
        fails(() -> assertThatFits(other).hasSameContentAs(path, "DATE", "OBJECT"), "DATE-OBS");
    }

    @Test
    void noIgnoredKeywordHidesAMissingRowColumnOrHdu() throws IOException {
        fails(
                () -> assertThatFits(write("b.fits", CARDS, EVENTS.subList(0, 1)))
                        .hasSameContentAs(path, "*"),
                "expected 2 rows, found 1 rows");
        fails(
                () -> assertThatFits(patched(path, "'SOURCE  '", "'ORIGIN  '")).hasSameContentAs(path, "*"),
                "column SOURCE: it is missing",
                "column ORIGIN: the golden file has none");
        Path primary = Files.write(folder.resolve("primary.fits"), Arrays.copyOf(Files.readAllBytes(path), 2880));
        fails(() -> assertThatFits(primary).hasSameContentAs(path, "*"), "HDU 1 (EVENTS): it is missing");
        fails(() -> assertThatFits(path).hasSameContentAs(primary, "*"), "HDU 1 (EVENTS): the golden file has none");
    }

    @Test
    void pixelsAndUnknownExtensionsAreCompared() throws IOException {
        Path a = folder.resolve("one.fits");
        Path b = folder.resolve("two.fits");
        Fits.write(
                a,
                Records_CubeCodec.INSTANCE,
                new Records.Cube(Optional.empty(), PixelArray.of(new short[] {1, 2, 3, 4}, 2, 2)));
        Fits.write(
                b,
                Records_CubeCodec.INSTANCE,
                new Records.Cube(Optional.empty(), PixelArray.of(new short[] {1, 2, 9, 4}, 2, 2)));
        fails(() -> assertThatFits(b).hasSameContentAs(a), "HDU 0, row 1, pixels[0]: expected 3, found 9");

        Path unknown = patched(path, "'BINTABLE'", "'FOREIGN '");
        assertThatFits(patched(unknown, "GAIN    =", "GAIM    =")).hasSameContentAs(unknown, "GAI*");
        fails(
                () -> assertThatFits(patched(unknown, "Vela", "Vega")).hasSameContentAs(unknown),
                "the data differ from byte 42");
    }
}
