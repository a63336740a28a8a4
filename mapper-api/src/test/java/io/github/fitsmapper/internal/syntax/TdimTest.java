package io.github.fitsmapper.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TdimTest {
    @Test
    void theFastestAxisIsFirstInTheCardAndLastInJava() {
        assertThat(Tdim.parse("( 5, 4,3 )")).containsExactly(3, 4, 5);
        assertThat(Tdim.format(new int[] {3, 4, 5})).isEqualTo("(5,4,3)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "()", "5,4", "(5,)", "(-1)", "(1234567890)"})
    void otherTextHasNoAxes(String text) {
        assertThat(Tdim.parse(text)).isEmpty();
    }
}
