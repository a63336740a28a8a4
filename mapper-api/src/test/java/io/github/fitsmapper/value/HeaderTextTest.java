package io.github.fitsmapper.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTextTest {
    private static final Header HEADER = Header.of(
            Card.of("A", 1).withComment("one"), Card.of("LONG", "x".repeat(100)), Card.commentary("HISTORY", "made"));

    @Test
    void cardsArePrintedAndParsedInBothLayouts() {
        assertThat(HEADER.format().lines())
                .hasSize(4)
                .allMatch(line -> line.length() == 80)
                .first()
                .asString()
                .startsWith("A       =                    1 / one");
        assertThat(Header.parse(HEADER.format())).isEqualTo(HEADER);
        assertThat(Header.parse(HEADER.format().replace("\n", "") + "END".concat(" ".repeat(77)) + "B       = 2"))
                .isEqualTo(HEADER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"B       = 'open", "b       = 1", "B = 1", "LONGNAME = 1", "B       = caf\u00e9"})
    void aLineThatIsNoCardIsNamed(String line) {
        assertThatThrownBy(() -> Header.parse("A       = 1\n" + line))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("line 2");
    }

    @Test
    void aValueIsSetUnderItsCommentAndACardIsPutAtAPosition() {
        assertThat(HEADER.withValue(Card.of("A", 2)).cards().get(0))
                .isEqualTo(Card.of("A", 2).withComment("one"));
        assertThat(HEADER.insert(HEADER.indexOf("HISTORY"), Card.of("B", 1), Card.of("A", 3))
                        .cards())
                .map(Card::keyword)
                .containsExactly("LONG", "B", "A", "HISTORY");
    }

    @Test
    void aLongNameWithABlankIsNotTakenForCommentary() {
        assertThatThrownBy(() -> Header.parse("EXPOSURE TIME = 5"))
                .hasMessageContaining("Start the line with HIERARCH");
        assertThat(Header.parse("HISTORY exposure time = 5").commentary("HISTORY"))
                .containsExactly("exposure time = 5");
    }

    @Test
    void commentaryUnderAnyKeywordMayHoldAnEqualsSign() {
        Header header = Header.parse("NOTE    the gain = 2");
        assertThat(header.commentary("NOTE")).containsExactly("the gain = 2");
        assertThat(Header.parse(header.format())).isEqualTo(header);
    }

    @Test
    void aNumberBeyondADoubleIsNotInfinity() {
        Header header = Header.parse("HUGE    = 1E999");
        assertThatThrownBy(() -> header.getDouble("HUGE")).hasMessageContaining("beyond the range of a double");
    }
}
