package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The editor writes into addends that another program chose. */
class EditedAddendsTest {
    @FitsRandomGroups
    record Exact(double date, @Pixels float[] data) {}

    @FitsRandomGroups
    record Rounded(
            @Parameter(scale = 1e-7) double date, @Pixels float[] data) {}

    @FitsRandomGroups
    record TooFine(
            @Parameter(scale = 1e-9) double date, @Pixels float[] data) {}

    private static final double DATE = 2450000.612345678;

    @TempDir
    Path folder;

    private static Raw groups(int bitpix, int count, String hex, String scaling) {
        return Raw.image(
                bitpix,
                List.of(0, 1),
                hex,
                Raw.split("GROUPS=T PCOUNT=2 GCOUNT=" + count + " PTYPE1='DATE' PTYPE2='DATE' " + scaling));
    }

    private <T> List<T> appended(Raw raw, Class<T> type, List<T> groups) {
        TableCodec<T> codec = CodecOf.randomGroups(type);
        byte[] edited =
                Outcome.edit(folder, raw, edit -> edit.append(codec, groups)).quietly();
        return Outcome.read(edited, file -> file.rows(codec).stream().toList()).quietly();
    }

    @ParameterizedTest
    @CsvSource({"1, PSCAL2=1.0E-4", "-1, PSCAL2=1.0E-4", "1, PSCAL2=1.0E-4 PZERO2=2450000.5"})
    void aWholePartAndAFractionCanBeWrittenAgain(int sign, String scaling) {
        String hex = IntStream.range(0, 1000)
                .mapToObj(i ->
                        String.format(Locale.ROOT, "%04X%04X0001", (short) (sign * (i % 7)), (short) (sign * i * 9)))
                .collect(Collectors.joining());
        Raw raw = groups(16, 1000, hex, scaling);
        List<Exact> old = Outcome.read(
                        raw.toBytes(),
                        file -> file.rows(CodecOf.randomGroups(Exact.class)).stream()
                                .toList())
                .quietly();
        assertThat(appended(raw, Exact.class, old).subList(1000, 2000))
                .extracting(Exact::date)
                .isEqualTo(old.stream().map(Exact::date).toList());
    }

    @Test
    void aDeclaredScaleLetsTheAddendsRoundByHalfOfIt() {
        Raw raw = groups(-32, 1, "4A158940 3E000000 00000000", "PSCAL1=1.0");
        assertThat(appended(raw, Rounded.class, List.of(new Rounded(DATE, new float[1])))
                        .get(1)
                        .date())
                .isCloseTo(DATE, within(0.5e-7));
    }

    @Test
    void addendsRoundNoMoreThanIsDeclared() {
        Raw raw = groups(-32, 1, "4A158940 3E000000 00000000", "PSCAL1=1.0");
        Outcome.refused("would read back as", () -> appended(raw, Exact.class, List.of(new Exact(DATE, new float[1]))));
        Outcome.refused(
                "would read back as", () -> appended(raw, TooFine.class, List.of(new TooFine(DATE, new float[1]))));
    }
}
