package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The keywords that held for an HDU hold for its copy, or the program is told. */
class KeywordsOfCopiesTest {
    @FitsHeader
    record Primary(String filter, double exptime, Header others) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record Exposure(Primary primary, Chip chip) {}

    @FitsProduct
    record Carried(Header primary, List<RawHdu> rest) {}

    @FitsHeader
    record Seen(
            Optional<String> filter,
            @Keyword(name = "MJD-OBS") Optional<Double> start) {}

    @FitsTable
    record Source(int v, Header others) {}

    @FitsProduct
    record Catalogue(List<Source> sources) {}

    @FitsImage
    record Timed(
            @Pixels int[][] pixels,
            @Keyword(aliases = "EXPOSURE") Optional<Double> exptime,
            Header others) {}

    @FitsProduct
    record TimedFile(Timed image) {}

    @FitsImage
    record Cube(@Pixels int[][][] pixels, Header others) {}

    private static final byte[] VISUAL = heir("FILTER='V' EXPTIME=10. MJD-OBS=58849.");
    private static final byte[] RED = heir("FILTER='R' EXPTIME=20. MJD-OBS=58849.");

    private static byte[] heir(String primary) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(32, List.of(2, 2), "00000001".repeat(4), "EXTNAME='SCI'", "INHERIT=T")
                .toBytes();
    }

    private static Seen seen(byte[] file, int hdu) {
        return Outcome.read(file, open -> open.hdu(hdu).read(CodecOf.header(Seen.class)))
                .value();
    }

    @Test
    void aRawHeirDoesNotTakeAnotherFilesFilterUnseen() {
        Header primary = Outcome.product(VISUAL, Carried.class).primary;
        Outcome.copied(RED, Carried.class, red -> new Carried(primary, red.rest))
                .warned("FILTER");
    }

    @Test
    void anHeirDoesNotTakeTheComponentsOfAnotherFilesPrimaryUnseen() {
        Primary primary = Outcome.product(VISUAL, Exposure.class).primary;
        Outcome.copied(RED, Exposure.class, red -> new Exposure(primary, red.chip))
                .warned("FILTER");
    }

    @Test
    void planesThatInheritedOtherFiltersAreNotStackedUnderOneUnseen() {
        Exposure first = Outcome.product(VISUAL, Exposure.class);
        Exposure second = Outcome.product(RED, Exposure.class);
        Outcome.write(out -> {
                    out.add(CodecOf.header(Primary.class), first.primary);
                    try (RowWriter<Chip> planes = out.planes(CodecOf.image(Chip.class))) {
                        planes.add(first.chip);
                        planes.add(second.chip);
                    }
                })
                .warned("FILTER");
    }

    @Test
    void anInheritedDateGoesAlongWhenTheOptionsNameACreator() {
        Chip chip = Outcome.product(VISUAL, Exposure.class).chip;
        byte[] plain =
                Outcome.write(out -> out.add(CodecOf.image(Chip.class), chip)).value();
        assertThat(seen(plain, 1).start).contains(58849.0);
        var copy = Outcome.write(
                        WriteOptions.DEFAULT.withCreator("pipeline"), out -> out.add(CodecOf.image(Chip.class), chip))
                .value();
        assertThat(seen(copy, 1).start).contains(58849.0);
    }

    @Test
    void aTableWithNoRowsDoesNotLoseTheHeaderOfItsRowsUnseen() {
        Raw empty = Raw.primary().extension("BINTABLE", 4, 0, 0, 1, Raw.split("TTYPE1='V' TFORM1='J' OBJECT='M31'"));
        Outcome.copied(empty, Catalogue.class).warned("no row to carry its cards");
    }

    @Test
    void anEmptiedKeywordDoesNotComeBackUnderItsAlias() {
        Outcome.copied(
                        Raw.ones(List.of(2, 2), "EXPTIME=30. EXPOSURE=30."),
                        TimedFile.class,
                        old -> new TimedFile(new Timed(old.image.pixels, Optional.empty(), old.image.others)))
                .warned("will read this card");
    }

    @FitsImage
    record Aliased(
            @Pixels float[][] pixels,
            @Keyword(aliases = {"EXPTIME", "ITIME"}) Optional<Double> exposure,
            @Keyword(name = "FILT", aliases = "FLT") List<String> filters,
            Header others) {}

    @FitsProduct
    record AliasedFile(Aliased image) {}

    @Test
    void anEmptiedKeywordDoesNotComeBackUnderASecondAliasOrAsAList() {
        for (String cards : List.of("EXPTIME=30. ITIME=3.", "FILT1='V' FLT1='R'")) {
            Outcome.copied(
                            Raw.ones(List.of(2, 2), cards),
                            AliasedFile.class,
                            old -> new AliasedFile(
                                    new Aliased(old.image.pixels, Optional.empty(), List.of(), old.image.others)))
                    .warned("will read this card");
        }
    }

    @Test
    void aStepScalesAThirdAxisThatHasOnlyAnIrafOffset() {
        var cube = Outcome.read(
                        Raw.ones(List.of(2, 2, 4), "LTV3=-2.").toBytes(),
                        file -> file.hdu(0).read(CodecOf.image(Cube.class), Section.ALL.step(2)))
                .value();
        assertThat(cube.others.getDouble("LTM3_3")).contains(0.5);
    }
}
