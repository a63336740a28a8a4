package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import org.junit.jupiter.api.Test;

class RepeatedWarningsTest {
    @FitsTable
    record InDays(int pha, @Keyword(unit = "d") double telapse) {}

    @Test
    void eachAssertionLogsAWarningOnce() {
        String said = Logged.during(() -> assertThatCodec(RepeatedWarningsTest_InDaysCodec.INSTANCE)
                .roundTripsSamples()
                .roundTripsSamples());
        assertThat(said.lines())
                .filteredOn(line -> line.contains("card TELAPSE"))
                .hasSize(2);
    }
}
