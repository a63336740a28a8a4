package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import org.junit.jupiter.api.Test;

/** Units in which the case of a letter decides what they mean. */
class UnitSpellingsTest {
    @FitsTable
    record Field(@Column(unit = "nT", convert = true) double v) {}

    @Test
    void aCapitalExponentDoesNotHideTheUnitAfterIt() {
        assertThat(Outcome.first(Raw.cell("J", "00000005", "TUNIT1='1E-9 T'"), Field.class)
                        .quietly()
                        .v())
                .isEqualTo(5);
    }

    @Test
    void aCapitalExponentDoesNotMakeHenriesHours() {
        assertThat(PhysicalUnit.factor("1E-3 H", "s")).isEmpty();
        assertThat(PhysicalUnit.same("1E-3 H", "mH")).isTrue();
    }

    @Test
    void aSmallExponentDoesNotHideCapitals() {
        assertThat(PhysicalUnit.same("1e3 M/S", "km/s")).isTrue();
    }

    @Test
    void aNewtonMetreIsNotTakenForANanometre() {
        assertThat(PhysicalUnit.parse("Nm")).isNull();
    }
}
