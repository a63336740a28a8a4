package io.github.fitsmapper.internal.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import org.junit.jupiter.api.Test;

/** Headers that a program parses from text. */
class HeaderTextTest {
    @Test
    void aNewValueForOneFieldOfARepeatedKeywordKeepsTheOthers() {
        Header header = Header.parse("DP1     = 'NAXES: 2'\nDP1     = 'AXIS.1: 1'\nDP1     = 'AXIS.2: 2'\n");
        assertThat(header.withValue(Card.of("DP1", "AXIS.1: 2")).cards())
                .extracting(Card::text)
                .containsExactly("NAXES: 2", "AXIS.1: 2", "AXIS.2: 2");
    }

    @Test
    void oneLineThatIsTooLongIsNotCutIntoTwoCards() {
        String line = "HISTORY " + "x".repeat(71) + " ACIS-S3";
        assertThatThrownBy(() -> Header.parse(line + "\n")).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aLineWithALongKeywordDoesNotBecomeCommentary() {
        assertThatThrownBy(() -> Header.parse("OBJECT  = 'M31'\nTEMPERATURE = 20.5 / [K]\n"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("line 2");
    }
}
