package io.github.fitsmapper.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhysicalUnitTest {
    @ParameterizedTest
    @CsvSource({
        "m s-1, m/s",
        "sec, s",
        "DEG, deg",
        "erg/cm^2/s, mW m**-2",
        "10**3 eV, keV",
        "km/(s.Mpc), km s-1 Mpc^(-1)",
        "sqrt(Hz), s^(-1/2)",
        "log(Hz), log(s-1)",
        "counts, ct"
    })
    void twoSpellingsOfOneUnitAreTheSame(String one, String other) {
        assertThat(PhysicalUnit.same(one, other)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "eV, keV, true",
        "mJy, MJy, true",
        "m, s, true",
        "log(Hz), log(kHz), true",
        "M/S, m/s, false",
        "chan, pixel, false",
        "furlong, m, false"
    })
    void aConflictIsCertain(String one, String other, boolean conflict) {
        assertThat(PhysicalUnit.conflict(one, other)).isEqualTo(conflict);
    }
}
