package io.github.fitsmapper.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutputTest {
    @Test
    void anHduAddsUpToNegativeZeroAndStartsWithTheRequiredCards() {
        byte[] file = Raw.written(out -> out.add(Header.of(Card.of("X", 1), Card.of("NAXIS", 3))));
        assertThat(Raw.sum(file, 0, file.length)).isEqualTo(0xFFFFFFFFL);
        assertThat(Raw.cards(file, 0))
                .map(card -> card.substring(0, 8).strip())
                .startsWith("SIMPLE", "BITPIX", "NAXIS")
                .containsOnlyOnce("NAXIS", "X");
        assertThat(Raw.value(file, 0, "NAXIS")).isEqualTo("0");
    }

    @Test
    void aRepeatedNameGetsTheNextVersion() {
        Header named = Header.of(Card.of("EXTNAME", "A"));
        byte[] file = Raw.written(out -> {
            out.add(Header.EMPTY);
            out.add(named);
            out.add(named);
        });
        assertThat(Raw.value(file, 1, "EXTVER")).isNull();
        assertThat(Raw.value(file, 2, "EXTVER")).isEqualTo("2");
    }

    @Test
    void aCallFromTheRowsOfAnotherIsRefused() {
        TableCodec<Cell.OfInt> codec = CodecOf.table(Cell.OfInt.class);
        assertThatThrownBy(() -> Outcome.write(out -> out.add(
                        codec,
                        () -> Stream.of(1, 2)
                                .map(value -> {
                                    out.add(Header.EMPTY);
                                    return new Cell.OfInt(value);
                                })
                                .iterator())))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("in the middle of another call");
    }
}
