package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The value of a card that tells how the data are stored cannot change, but its comment can. */
class StructureCommentsTest extends TwoFiles {
    @Test
    void aCardOfStructureTakesANewComment() {
        write(main, Raw.cell("J", "00000001", "TNULL1=7").toBytes());
        quietly(edit -> edit.update(1, Header.of(Card.of("TNULL1", 7).withComment("no reading"))));
        assertThat(Raw.cards(bytes(main), 1)).anyMatch(card -> card.matches("TNULL1  = +7 / no reading *"));
    }

    @Test
    void aCountThatHasMovedOnKeepsItsNewValue() {
        Fits.write(main, WEIGHT, List.of(new Weight(1)));
        quietly(edit -> {
            edit.append(WEIGHT, List.of(new Weight(2)));
            edit.replaceRows(WEIGHT, 1, List.of(new Weight(3)));
            edit.update(1, Header.of(Card.of("NAXIS2", 1).withComment("stars")));
        });
        assertThat(Raw.cards(bytes(main), 1)).anyMatch(card -> card.matches("NAXIS2  = {20}2 / stars *"));
    }
}
