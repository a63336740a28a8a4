package io.github.fitsmapper.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        "counts, ct",
        "10(-3) m, mm",
        "m(3/2), m**(1.5)",
        "/m3, m-3",
        "METERS/S, m/s",
        "M, m",
        "electron/s, '''electron''.s**-1'",
        "MHZ, MHz",
        "PC, pc",
        "JY/BEAM, Jy/beam",
        "ERGS/CM**2/S/A, erg/(s cm2 Angstrom)",
        "1E-17 erg/cm^2/s/Ang, 10**-17 erg/(s cm2 Angstrom)",
        "mag/arcsec2, mag arcsec-2"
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

    @ParameterizedTest
    @CsvSource({
        "eV, keV, 1e-3",
        "YHz, yHz, 1e48",
        "erg/cm2/s/A, W/m2/nm, 1e-2",
        "sqrt(Hz), sqrt(MHz), 1e-3",
        "deg, mas, 3600000",
        "d, s, 86400",
        "lt-s, km, 299792.458",
        "log(Hz), log(s-1), 1"
    })
    void aFactorIsExact(String from, String to, double factor) {
        assertThat(PhysicalUnit.factor(from, to)).hasValue(factor);
    }

    @ParameterizedTest
    @CsvSource({
        "m, s",
        "S, s",
        "mag, mmag",
        "mag/arcsec2, mag/deg2",
        "log(Hz), log(kHz)",
        "degC, K",
        "count/s, Hz",
        "furlong, furlong",
        "MJY, Jy",
        "KM/MS, km/m",
        "1e300 m, 1e-300 m"
    })
    void someUnitsHaveNoFactor(String from, String to) {
        assertThat(PhysicalUnit.factor(from, to)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "m1.5", "m3/2", "ZYeV", "m/", "*m", "(m", "0 m", "m**", "(km**99)**99", "m**9999999999"})
    void whatBreaksTheSyntaxIsNoUnit(String text) {
        assertThat(PhysicalUnit.parse(text)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"kevv, keV", "Angstorm, Angstrom", "km/secnd, km/s", "mjy, mJy", "arcsce**2, arcsec**2", "keV)), keV"})
    void aMisspeltUnitHasANearestOne(String text, String nearest) {
        assertThat(PhysicalUnit.nearest(text)).isEqualTo(nearest);
    }
}
