package io.github.fitsmapper.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DataSizeTest {
    private static long size(Card first, long... values) {
        List<String> names = List.of("BITPIX", "NAXIS", "NAXIS1", "NAXIS2", "PCOUNT", "GCOUNT");
        List<Card> cards = new ArrayList<>(List.of(first, Card.of("GROUPS", true)));
        for (int i = 0; i < values.length; i++) {
            cards.add(Card.of(names.get(i), values[i]));
        }
        return DataSize.of(new KeywordLookup(Header.of(cards), new Place("t.fits", warning -> {})));
    }

    @Test
    void eachKindOfHduFollowsItsEquationOfTheStandard() {
        assertThat(size(Card.of("SIMPLE", true), -32, 2, 3, 5)).isEqualTo(4 * 3 * 5);
        assertThat(size(Card.of("XTENSION", "ODD"), 16, 2, 3, 5, 7, 2)).isEqualTo(2 * 2 * (7 + 3 * 5));
        assertThat(size(Card.of("SIMPLE", true), 16, 2, 0, 5, 7, 2)).isEqualTo(2 * 2 * (7 + 5));
    }

    @Test
    void aSizePastAnyFileIsAnError() {
        assertThatThrownBy(() -> size(Card.of("SIMPLE", true), 64, 2, 1L << 40, 1L << 40))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("more bytes than any file");
    }
}
