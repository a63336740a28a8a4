package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a file lacks is read as its declared default, by generated and dynamic codecs alike. */
class DefaultsTest {
    enum Mode {
        DARK,
        SCIENCE
    }

    enum Grating {
        @FitsValue("Low-Res")
        LOW,
        @FitsValue("High-Res")
        HIGH
    }

    enum Quality {
        @FitsValue(code = 0)
        GOOD,
        @FitsValue(code = 5)
        BAD
    }

    @FitsTable(name = "OLD")
    record Old(int id) {}

    @FitsTable(name = "NEW", aliases = "OLD")
    record Grown(
            int id,
            @Column(defaultValue = "NaN") float area,
            @Column(defaultValue = "7") Optional<Integer> grade,
            @Column(defaultValue = "2") OptionalLong ticks,
            @Column(defaultValue = "SCIENCE") Mode mode,
            @Column(defaultValue = "HIGH") Grating named,
            @Column(defaultValue = "Low-Res") Grating spelt,
            @Column(defaultValue = "BAD") Optional<Quality> quality,
            @Column(unit = "ms", defaultValue = "1.5") Duration exposure,
            @Column(defaultValue = "V") char band,
            @Keyword(defaultValue = "5") Quality overall,
            @Keyword(defaultValue = "true") boolean clocked,
            @Keyword(defaultValue = "2000-01-02") LocalDate made,
            @Keyword(defaultValue = "") String note) {}

    @Test
    void anAbsentColumnOrKeywordOfAnyTypeHasItsDefault(@TempDir Path folder) {
        Path path = folder.resolve("old.fits");
        Fits.write(path, DefaultsTest_OldCodec.INSTANCE, List.of(new Old(3)));
        for (TableCodec<Grown> codec : List.of(DefaultsTest_GrownCodec.INSTANCE, Codecs.table(Grown.class))) {
            assertThat(Fits.read(path, codec))
                    .containsExactly(new Grown(
                            3,
                            Float.NaN,
                            Optional.of(7),
                            OptionalLong.of(2),
                            Mode.SCIENCE,
                            Grating.HIGH,
                            Grating.LOW,
                            Optional.of(Quality.BAD),
                            Duration.ofNanos(1_500_000),
                            'V',
                            Quality.BAD,
                            true,
                            LocalDate.of(2000, 1, 2),
                            ""));
        }
    }

    @FitsTable
    record Unknown(
            int id,
            @Column(defaultValue = "NaN") OptionalDouble flux,
            @Column(defaultValue = "NaN") Optional<Float> error) {}

    @Test
    void aDefaultOfNanIsEmptyAsAStoredNanIs(@TempDir Path folder) {
        Path path = folder.resolve("old.fits");
        Fits.write(path, DefaultsTest_OldCodec.INSTANCE, List.of(new Old(3)));
        for (TableCodec<Unknown> codec : List.of(DefaultsTest_UnknownCodec.INSTANCE, Codecs.table(Unknown.class))) {
            assertThat(Fits.read(path, codec))
                    .containsExactly(new Unknown(3, OptionalDouble.empty(), Optional.empty()));
        }
    }

    record Taken(
            int id,
            @Keyword double deadcor,
            @Keyword int ccdnum,
            @Keyword double mjdref) {}

    record Misspelt(
            int id,
            @Keyword(defaultValue = "1") double dedcor,
            @Keyword(defaultValue = "0") int ccdsum,
            @Keyword int ccdnum,
            @Keyword(defaultValue = "0") double jdref) {}

    @Test
    void aDefaultBesideAnUnmappedKeywordWithANearNameGivesANotice(@TempDir Path folder) {
        Path path = folder.resolve("taken.fits");
        Fits.write(path, Codecs.table(Taken.class), List.of(new Taken(3, 0.9, 7, 50814)));
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
            assertThat(file.rows(Codecs.table(Misspelt.class)).toList()).containsExactly(new Misspelt(3, 1, 0, 7, 0));
            assertThat(file.warnings())
                    .singleElement()
                    .asString()
                    .contains("no keyword DEDCOR", "Misspelt.dedcor", "DEADCOR");
        }
    }
}
