package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateTest {
    @TempDir
    Path folder;

    private Run generate(FitsBytes file, String... options) {
        return Run.on(
                file,
                "generate",
                Stream.concat(Stream.of("--name", "Whole", "--out", folder.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    /** Returns a source with each run of white space as one blank. */
    private String source(String type) throws IOException {
        return Files.readString(folder.resolve(type + ".java")).replaceAll("\\s+", " ");
    }

    @Test
    void writesARecordAsAPersonWould() throws IOException {
        FitsBytes file = FitsBytes.primary()
                .table(
                        ":D|PI:I|RAW_X:B|Island:6E",
                        "00".repeat(35),
                        "EXTNAME='EVENTS'",
                        "TTYPE1='TIME' / arrival time",
                        "TUNIT1='s'",
                        "TNULL2=-1",
                        "TLMIN2=0",
                        "TLMAX2=4095",
                        "TDIM4='(3,2)'");
        assertThat(generate(file, "--package", "org.example").ok().lines())
                .containsExactly(
                        folder.resolve("org/example/Whole.java").toString(),
                        folder.resolve("org/example/EventsRow.java").toString());
        assertThat(folder.resolve("org/example/EventsRow.java")).hasContent("""
                package org.example;

                import io.github.fitsmapper.annotation.Column;
                import io.github.fitsmapper.annotation.FitsTable;
                import io.github.fitsmapper.value.TableRow;
                import org.jspecify.annotations.Nullable;

                /**
                 * A row of EVENTS.
                 *
                 * @param time arrival time
                 */
                @FitsTable(name = "EVENTS")
                public record EventsRow(
                        @Column(unit = "s", comment = "arrival time") double time,
                        @Column(nullValue = -1) @Nullable Short pi,
                        @Column(form = "B") short rawX,
                        @Column(name = "Island", dims = {2, 3}) float[][] island,
                        TableRow others) {}
                """);
        assertThat(source("org/example/Whole"))
                .contains("record Whole(Header primary, Table<Header, EventsRow> events, List<RawHdu> others)");
    }

    @Test
    void choosesTheNarrowestTypeAndNullsOnlyWhereTheyOccur() throws IOException {
        generate(AwkwardFiles.numbers()).ok();
        assertThat(source("IntegersRow"))
                .contains(
                        "short u8",
                        " byte s8",
                        "(form = \"I\", zero = 32768) int u16",
                        "long u32",
                        "@Unsigned long u64",
                        "@Nullable Short n,");
        assertThat(source("LogicalsRow"))
                .contains(" boolean l,", "@Nullable Boolean m,", "@Nullable Boolean[] v", "(form = \"X\") boolean x");
        assertThat(source("ScaledRow")).contains(" double a").doesNotContain("scale =");
        assertThat(source("ShapesRow"))
                .contains(
                        "PixelArray<short[]> a", "short b,", "dims = {2, 2}) short[][] d", "(form = \"PB\") short[] e");
    }

    @Test
    void anAsciiNumberKeepsItsNullTextButNotItsForm() throws IOException {
        generate(AwkwardFiles.ascii()).ok();
        assertThat(source("FineImpliedRow"))
                .contains("double fine", "@Nullable Short blank", "nullText = \"---\"")
                .doesNotContainPattern("form = \"[FEDI]");
    }

    @Test
    void givesEveryColumnAUsableName() throws IOException {
        String row = Files.readString(Path.of(generate(AwkwardFiles.names())
                .ok()
                .lines()
                .filter(path -> path.contains("EvilU002"))
                .filter(path -> path.endsWith("Row.java"))
                .findFirst()
                .orElseThrow()));
        assertThat(row)
                .contains(
                        " classValue,",
                        " toStringValue,",
                        " column2mass,",
                        " bV,",
                        " bV2,",
                        "index = 10",
                        "index = 11",
                        "index = 12");
    }

    @Test
    void sharesOneRecordAmongHdusOfALayout() throws IOException {
        assertThat(generate(AwkwardFiles.runs()).ok()).hasLineCount(6);
        assertThat(source("Whole"))
                .contains(
                        "List<Table<Header, TRow>> t,",
                        "List<SciImage> sci,",
                        "List<CcdImage> ccd",
                        "List<Table<Header, BRow>> bTables");
    }

    @Test
    void typesTheKeywordsThatItSafelyCan() throws IOException {
        Run run = generate(AwkwardFiles.keywords(), "--keywords", "airmass,ESO DET*,NAXIS,ABSENT");
        assertThat(source("PrimaryHeader"))
                .contains(
                        "String dateObs",
                        "LocalDate dateEnd",
                        "String dateBeg",
                        "(unit = \"s\", comment = \"shutter\") double exptime",
                        "BigInteger tstart",
                        "double airmass",
                        "(name = \"ESO DET CHIPS\") int esoDetChips",
                        "Header others")
                .doesNotContain("telescope", "object", "observer");
        assertThat(source("ABImage"))
                .contains("Optional<String> object", "String dateObs")
                .doesNotContain("unit", "exptime");
        assertThat(run.err())
                .contains("no component was made for NAXIS", "no component was made for ABSENT")
                .doesNotContain("airmass");
    }

    @Test
    void saysWhatTheProductCarriesAsBytes() throws IOException {
        assertThat(generate(AwkwardFiles.carried()).err())
                .contains("HDU 2: Whole carries it as a RawHdu, since its type of extension is not known");
        assertThat(source("Whole")).contains(" good,", " last,");
    }

    @Test
    void namesTheProductAfterTheFile() throws IOException {
        String file = FitsBytes.primary().writeTo(folder.resolve("night_2.fits"));
        assertThat(Run.of("generate", file, "--out", folder.toString()).ok()).endsWith("Night2File.java\n");
    }

    @Test
    void keepsEditedSourcesUnlessForced() throws IOException {
        FitsBytes file = FitsBytes.primary().table("A:B", "01");
        generate(file).ok();
        generate(file).ok();
        Files.writeString(folder.resolve("ARow.java"), "edited");
        Files.delete(folder.resolve("Whole.java"));
        generate(file).fails(1, "ARow.java", "--force");
        assertThat(source("ARow")).isEqualTo("edited");
        assertThat(folder.resolve("Whole.java")).doesNotExist();
        generate(file, "--force").ok();
        assertThat(source("ARow")).contains("record ARow");
    }

    @Test
    void neverWritesIntoTheSourceThatItReplaces() throws IOException {
        Path old = Files.writeString(folder.resolve("ARow.java"), "edited");
        Path sameBytes = Files.createLink(folder.resolve("Kept.java"), old);
        generate(FitsBytes.primary().table("A:B", "01"), "--force").ok();
        assertThat(source("ARow")).contains("record ARow");
        assertThat(sameBytes).hasContent("edited");
        assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
    }

    @Test
    void namesASourceThatItCannotReplace() throws IOException {
        Files.createDirectory(folder.resolve("Whole.java"));
        generate(FitsBytes.primary(), "--force").fails(1, "Whole.java: is a folder");
    }

    @Test
    void refusesNamesThatAreNotJavaAndFoldersThatAreFiles() throws IOException {
        generate(FitsBytes.primary(), "--package", "../up").fails(2, "not a Java package");
        generate(FitsBytes.primary(), "--package", "org.int").fails(2, "not a Java package");
        Run.on(FitsBytes.primary(), "generate", "--name", "record").fails(2, "cannot name a Java record");
        Files.writeString(folder.resolve("p"), "");
        generate(FitsBytes.primary(), "--package", "p").fails(1, "Whole.java", "is in the way");
    }
}
