package io.github.fitsmapper.internal.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.testing.Raw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HduSelectorTest {
    private static final Raw FILE = Raw.primary()
            .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='SCI'")
            .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='SCI'", "EXTVER=2")
            .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='SCI'", "EXTVER=-1")
            .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='A,B'")
            .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='A,B'", "EXTVER=0")
            .extension("BINTABLE", 0, 0, 0, 0, "HDUNAME='OLD'");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2|2",
                "' 2 '|2",
                "sci|1",
                "SCI,2|2",
                "SCI , 2|2",
                "SCI,-1|3",
                "SCI,0|1",
                "A,B|4",
                "A,B,0|5",
                "old|6"
            })
    void aChoiceFindsItsHdu(String choice, int index) {
        try (FitsFile file = FILE.open()) {
            assertThat(HduSelector.parse(choice).find(file).index()).isEqualTo(index);
        }
    }

    @Test
    void anAbsentVersionIsAnError() {
        try (FitsFile file = FILE.open()) {
            assertThatThrownBy(() -> HduSelector.parse("SCI,3").find(file))
                    .hasMessageContaining("no HDU named SCI with version 3");
        }
    }
}
