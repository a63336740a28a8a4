package io.github.fitsmapper.cli;

import static io.github.fitsmapper.cli.FitsBytes.primary;
import static io.github.fitsmapper.cli.FitsBytes.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that are generated from some files copy each of them, and their siblings, with nothing lost. */
class GenerateArchiveTest {
    private static final String T = "EXTNAME='T'";

    @TempDir
    Path folder;

    private Generated records;
    private int written;

    @AfterEach
    void close() throws IOException {
        if (records != null) {
            records.close();
        }
    }

    private List<String> write(FitsBytes... files) throws IOException {
        Path archive = Files.createDirectories(folder.resolve("night"));
        List<String> paths = new ArrayList<>();
        for (FitsBytes file : files) {
            paths.add(file.writeTo(archive.resolve(written++ + ".fits")));
        }
        return paths;
    }

    private void generateFrom(FitsBytes... files) throws Exception {
        records = Generated.of(folder, "Whole", write(files));
        assertThat(records.warnings).doesNotContain("RawHdu");
        assertCopied(files);
    }

    private void assertCopied(FitsBytes... files) throws Exception {
        for (String file : write(files)) {
            String copy = records.copy(file);
            Generated.assertSameContent(file, copy);
            Generated.oracle("same", file, copy);
        }
    }

    @Test
    void whatSomeFilesLackIsOptional() throws Exception {
        generateFrom(
                primary("OBJECT='a'", "TELESCOP='t'")
                        .table("A:J|B:J", "00000001 00000002", T)
                        .image(8, "1", "01", "EXTNAME='MASK'"),
                primary("TELESCOP='t'").table("A:J", "00000003", T));

        assertThat(records.source("Whole")).contains("Table<Header, TRow> t,", "Optional<MaskImage> mask");
        assertThat(records.source("PrimaryHeader")).contains("Optional<String> object", " String telescope");
        assertThat(records.source("TRow")).contains("int a,", "@Nullable Integer b,");
    }

    @Test
    void typesThatDifferAreWidenedAndShapesThatDifferAreNotPinned() throws Exception {
        generateFrom(
                primary().table("N:I|X:J|V:2B|W:2B", "0001 7fffffff 0102 0304|0001 00000001 0102 0304", T),
                primary().table("N:J|X:E|V:3B|W:2B", "00011170 3f8ccccd 010203 0405|00000001 3f8ccccd 010203 0405", T));

        assertThat(records.source("TRow"))
                .contains("int n,", "double x,", "fixed = true) short[] v", "dims = {2}) short[] w");
    }

    @Test
    void aKeywordWithMoreDigitsThanADoubleHoldsKeepsThem() throws Exception {
        FitsBytes fine = primary("TSTART=123456789.123456789012", "TSTOP=1.00000000000000006E-01");
        generateFrom(primary("TSTART=1.5", "TSTOP=0.0"), fine);

        assertThat(records.source("PrimaryHeader")).contains("BigDecimal tstart", "double tstop");
        try (FitsFile copy = FitsFile.open(Path.of(records.copy(write(fine).get(0))))) {
            assertThat(copy.hdu(0).header().card("TSTART").orElseThrow().text()).isEqualTo("123456789.123456789012");
        }
    }

    @Test
    void aColumnThatNoTypeHoldsIsCarriedWithAWarning() throws Exception {
        generateFrom(primary().table("A:B|B:B", "0102", T), primary().table("A:B|B:A", "01" + text("x"), T));

        assertThat(records.warnings).contains("the column B is left to the TableRow, since no one type holds");
    }

    @Test
    void aSiblingKeepsItsOwnBlobColumnsLimitsAndHdus() throws Exception {
        generateFrom(primary()
                .table("X:J|PSRJ0030+0451:E", "00000001 3f800000", T, "TLMAX1=10", "TDISP1='I3'")
                .table("META:3B", "010203", "EXTNAME='ASDF'"));

        assertCopied(primary()
                .table("NEW:B|X:J", "07 00000001", T, "TLMAX2=99", "TDISP2='I5'")
                .image(8, "1", "01", "EXTNAME='EXTRA'")
                .table("META:5B", "0102030405", "EXTNAME='ASDF'"));
    }

    @Test
    void aSiblingMayLackWhoObservedWhatUnlessThatKeywordWasAskedFor() throws Exception {
        FitsBytes science = primary("TELESCOP='t'", "OBSERVER='o'", "OBJECT='a'", "FILTER='V'", "RA_OBJ=1.5");
        records = Generated.of(folder, "Whole", write(science, science), "--keywords", "FILTER");

        assertThat(records.source("PrimaryHeader")).contains(" String telescope", " String filter");
        assertCopied(primary("TELESCOP='t'", "FILTER='none'"));
    }

    private static FitsBytes marked(String marker) {
        String row = "0001 0001 0003 00000002 00000000#0001 0003";
        return marker.isEmpty()
                ? new FitsBytes().image(16, "2", "0001 0003").table("X:I|V:2I|H:PI", row, T)
                : new FitsBytes()
                        .image(16, "2", "0001 0003", "BLANK=" + marker)
                        .table("X:I|V:2I|H:PI", row, T, "TNULL1=" + marker, "TNULL2=" + marker, "TNULL3=" + marker);
    }

    @Test
    void theNullMarkerThatAllFilesShareIsAValueInTheNext() throws Exception {
        generateFrom(marked("1"), marked("1"));

        assertCopied(marked("3"), marked(""));
        try (FitsFile copy =
                FitsFile.open(Path.of(records.copy(write(marked("3")).get(0))))) {
            assertThat(copy.hdu(0).header().getLong("BLANK")).hasValue(3L);
        }
    }

    @Test
    void aSharedRecordIsNamedByTheWordsThatItsHdusShare() throws Exception {
        generateFrom(primary()
                .image(8, "1", "01", "EXTNAME='B_MASK'")
                .image(8, "1", "02", "EXTNAME='R_MASK'")
                .table("A:B", "01", "EXTNAME='OI_VIS'", "DATE-OBS= '2020-01-01' / start")
                .table("B:B", "01", "EXTNAME='OI_T3'", "DATE-OBS= '2020-01-01' / night"));

        assertThat(records.source("Whole"))
                .contains("MaskImage rMask", "Table<OiHeader, OiVisRow>", "Table<OiHeader, OiT3Row>");
        assertThat(records.source("OiHeader")).doesNotContain("comment =");
    }

    private static FitsBytes scaled(double scale) {
        return new FitsBytes()
                .image(16, "2", "0001 0003", "BSCALE=" + scale)
                .table("X:I|V:PI", "0001 00000002 00000000#0001 0003", T, "TSCAL1=" + scale, "TSCAL2=" + scale);
    }

    @Test
    void aScaleThatAllFilesShareDoesNotRoundTheNext() throws Exception {
        generateFrom(scaled(0.5), scaled(0.5));

        assertCopied(scaled(0.125));
    }

    private static FitsBytes groups(int bitpix, String data, double scale) {
        return new FitsBytes().groups(bitpix, "1", 1, 2, data, "PTYPE1='UU'", "PSCAL1=" + scale);
    }

    @ParameterizedTest
    @CsvSource({"16, 0001 0002 0003 0004", "-32, 3f8ccccd 3e800000 40490fdb 3f800000"})
    void theScaleOfAParameterNeitherRoundsTheNextNorSplitsIt(int bitpix, String data) throws Exception {
        generateFrom(groups(bitpix, data, 0.7));

        assertCopied(groups(bitpix, data, 0.13));
        try (FitsFile copy = FitsFile.open(
                Path.of(records.copy(write(groups(bitpix, data, 0.13)).get(0))))) {
            assertThat(copy.hdu(0).header().getLong("PCOUNT")).hasValue(1L);
        }
    }

    @Test
    void asciiFormsThatAllFilesShareNeitherRoundNorRefuseTheNext() throws Exception {
        FitsBytes coarse = primary().ascii("X:F4.1|N:I1|S:A1", List.of(" 1.5|1|a"), T);
        generateFrom(coarse, coarse);

        assertCopied(primary().ascii("X:F6.3|N:I3|S:A2", List.of(" 1.125|100|ab"), T));
    }

    @Test
    void aRealWhoseDigitsStartAsTheNullTextDoesStaysDefined() throws Exception {
        generateFrom(primary().ascii("X:F6.2", List.of("-99.90", "-9.99 "), T, "TNULL1='-9.99'"));

        assertThat(records.source("TRow")).doesNotContain("nullText");
    }

    @Test
    void noCopyGetsTheCommentOfAnotherFile() throws Exception {
        String day = "MJD-OBS =              58849.0 / 2020-01-01";
        String target = "OBJECT  = 'a' / target";
        generateFrom(
                primary("EXPTIME =                  1.0 / in seconds", day, target),
                primary("EXPTIME =                  2.0 / in minutes", day, target));

        assertThat(records.source("PrimaryHeader"))
                .contains("@param exptime in seconds; or in minutes", "comment = \"target\"")
                .containsOnlyOnce("comment =");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void packedAndPlainImagesAreOfOneKind(boolean packedFirst) throws Exception {
        FitsBytes plain = new FitsBytes().image(8, "2", "0102", "OBJECT='a'").table("A:B", "01", T);
        FitsBytes packed = primary()
                .table(
                        "COMPRESSED_DATA:1PB",
                        "00000002 00000000#0102",
                        "ZIMAGE=T",
                        "ZSIMPLE=T",
                        "ZBITPIX=8",
                        "ZNAXIS=1",
                        "ZNAXIS1=2",
                        "ZCMPTYPE='NOCOMPRESS'",
                        "OBJECT='a'")
                .table("A:B", "01", T);
        List<String> files = packedFirst ? write(packed, plain) : write(plain, packed);
        records = Generated.of(folder, "Whole", files);

        assertThat(records.warnings).containsOnlyOnce("it was the primary image before the file was packed");
        assertThat(records.source("Whole")).contains("(PrimaryImage primary, Table<Header, TRow> t, List<RawHdu>");
        for (String file : files) {
            Generated.oracle("same", files.get(packedFirst ? 1 : 0), records.copy(file));
        }
    }

    private static FitsBytes exposures(String... names) {
        FitsBytes file = primary().table("Z:B", "01", "EXTNAME='COADD'");
        for (String name : names) {
            file.table("FLUX:B|SKY:B", "0102", "EXTNAME='" + name + "'");
        }
        return file;
    }

    @Test
    void hdusOfOneLayoutWhoseNamesVaryAreOneList() throws Exception {
        generateFrom(exposures("B1-00160164", "R1-00160164"), exposures("B2-00170001"));

        assertThat(records.source("Whole"))
                .contains("CoaddRow> coadd, List<Table<Header, FluxSkyRow>> fluxSkyTables, List<RawHdu>");
        assertCopied(exposures("R2-00180002", "R2-00180003", "B2-00180003"));
    }

    @Test
    void anHduThatIsNamedAfterItsTargetIsFoundWithoutThatName() throws Exception {
        generateFrom(primary("OBJECT='Vega'").table("FLUX:B", "01", "EXTNAME='Vega'"));

        assertCopied(primary("OBJECT='Deneb'").table("FLUX:B", "02", "EXTNAME='Deneb'"));
    }

    @Test
    void tablesOfOneNameWhoseColumnsClashGoByTheirVersions() throws Exception {
        generateFrom(primary().table("A:B", "01", T, "EXTVER=1").table("A:L", "54", T, "EXTVER=2"));

        assertThat(records.warnings).isEmpty();
        assertThat(records.source("Whole")).contains("@Part(version = 2)");
    }

    @Test
    void coordinatesAndTimesGetTheirTypesAndADateHasOneEverywhere() throws Exception {
        generateFrom(primary("DATE-OBS='2020-01-01'", "EQUINOX=2000.0")
                .image(8, "1", "01", "BUNIT='Jy'", "CTYPE1='FREQ'", "CRVAL1=5.0", "COMMENT Smoothed by 3 channels.")
                .table(
                        "TIME:B|50_100:B",
                        "0102",
                        T,
                        "DATE-OBS='2020-01-01T10:00:00'",
                        "TIMESYS='TT'",
                        "MJDREF=50814.0"));

        assertThat(records.source("PrimaryHeader")).contains("String dateObs").doesNotContain("Wcs");
        assertThat(records.source("FluxImage")).contains("Wcs wcs", "Smoothed by 3 channels.");
        assertThat(records.source("THeader")).contains("String dateObs", "TimeFrame timeFrame");
        assertThat(records.source("TRow")).contains(" column50_100,");
    }

    @Test
    void aGroupingTableGetsAGroupRecord() throws Exception {
        FitsBytes file = primary()
                .table(
                        "MEMBER_XTENSION:8A|MEMBER_NAME:4A|MEMBER_VERSION:J",
                        text("BINTABLEGTI ") + "00000001",
                        "EXTNAME='GROUPING'",
                        "EXTVER=1",
                        "GRPNAME='OBS'")
                .table("START:B", "07", "EXTNAME='GTI'", "GRPID1=1");
        generateFrom(file);

        assertThat(records.source("ObsGroup")).contains("@FitsGroup(name = \"OBS\")", "Ref<Table<Header, GtiRow>> gti");
        assertThat(Fits.read(Path.of(write(file).get(0)), records.codec("ObsGroup")))
                .asString()
                .contains("gti=");
    }

    @Test
    void filesOfAnotherKindAreRefusedWithTheReason() throws IOException {
        List<String> files =
                write(primary().table("TIME:B", "01", "EXTNAME='EVENTS'"), new FitsBytes().image(8, "1", "01"));

        Run.of(
                        "generate",
                        files.get(0),
                        files.get(1),
                        "--out",
                        folder.resolve("out").toString())
                .fails(
                        1,
                        "1.fits",
                        "not of one kind with",
                        "0.fits",
                        "a primary image",
                        "a table EVENTS with the columns TIME");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aFolderNamesTheProductAndWhatIsNotFitsInItIsLeftOut() throws IOException {
        write(primary(), primary());
        Path archive = folder.resolve("night");
        Files.writeString(archive.resolve("README"), "notes");

        Run run = Run.of("generate", archive.toString(), "--out", folder.toString());

        assertThat(run.ok()).endsWith("NightFile.java\n");
        assertThat(run.err()).contains("README: not FITS, and left out");
    }

    @Test
    void aDamagedFileOrAnEmptyFolderFails() throws IOException {
        Path archive = Files.createDirectories(folder.resolve("night"));
        Run.of("generate", archive.toString(), "--out", folder.toString()).fails(1, "holds no FITS file");

        write(primary());
        Files.writeString(archive.resolve("broken.fits"), "<html>");
        Run.of("generate", archive.toString(), "--out", folder.toString()).fails(1, "broken.fits");
    }
}
