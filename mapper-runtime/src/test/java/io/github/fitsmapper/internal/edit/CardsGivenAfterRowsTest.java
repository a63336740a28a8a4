package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows that wait for the commit do not undo what a program does to a range or a display. */
class CardsGivenAfterRowsTest {
    @FitsTable
    record Value(double v) {}

    @FitsTable
    record Ranged(@Column(dataRange = true) double v) {}

    @FitsTable
    record Text(String v) {}

    @FitsHeader
    record Greatest(@Keyword(name = "TDMAX1") Optional<Double> most) {}

    @TempDir
    Path folder;

    private static Raw empty() {
        return Raw.primary().extension("BINTABLE", 8, 0, 0, 1, "TTYPE1='V'", "TFORM1='D'", "TDMIN1=0.0", "TDMAX1=0.0");
    }

    private static Raw one() {
        return Raw.cell("D", Raw.hex(1.0), "TDMAX1=1.0");
    }

    private static void append(FitsEditor edit, double value) {
        edit.append(1, CodecOf.table(Value.class), List.of(new Value(value)));
    }

    private static void state(FitsEditor edit, double most) {
        edit.update(1, Header.of(Card.of("TDMAX1", most)));
    }

    private static void assertOnlyLeast(Outcome<byte[]> edited) {
        assertThat(Raw.value(edited.quietly(), 1, "TDMAX1")).isNull();
        assertThat(Raw.value(edited.value(), 1, "TDMIN1")).isEqualTo("2.0");
    }

    @Test
    void aRangeThatIsRemovedAfterTheFirstRowsStaysOut() {
        assertOnlyLeast(Outcome.edit(folder, empty(), edit -> {
            append(edit, 2);
            edit.removeKeyword(1, "TDMAX1");
        }));
    }

    @Test
    void aRangeThatIsRemovedBeforeTheFirstRowsStaysOut() {
        assertOnlyLeast(Outcome.edit(folder, empty(), edit -> {
            edit.removeKeyword(1, "TDMAX1");
            append(edit, 2);
        }));
    }

    @Test
    void aRangeThatARecordEmptiesStaysOut() {
        assertOnlyLeast(Outcome.edit(folder, empty(), edit -> {
            edit.append(1, CodecOf.table(Ranged.class), List.of(new Ranged(2)));
            edit.update(1, CodecOf.header(Greatest.class), new Greatest(Optional.empty()));
        }));
    }

    @Test
    void aRangeThatWaitingRowsWouldAddCanBeRemoved() {
        assertOnlyLeast(Outcome.edit(folder, Raw.cell("D", Raw.hex(Double.NaN)), edit -> {
            edit.append(1, CodecOf.table(Ranged.class), List.of(new Ranged(2)));
            edit.removeKeyword(1, "TDMAX1");
        }));
    }

    @Test
    void aFalseRangeAfterRowsIsCorrectedWithAWarning() {
        byte[] edited = Outcome.edit(folder, one(), edit -> {
                    append(edit, 5);
                    state(edit, 3);
                })
                .warned("but the data have 5.0");
        assertThat(Raw.value(edited, 1, "TDMAX1")).isEqualTo("5.0");
    }

    @Test
    void aRangeThatWasTrueFollowsLaterRows() {
        byte[] edited = Outcome.edit(folder, one(), edit -> {
                    append(edit, 5);
                    state(edit, 5);
                    append(edit, 7);
                })
                .quietly();
        assertThat(Raw.value(edited, 1, "TDMAX1")).isEqualTo("7.0");
    }

    @Test
    void aDisplayThatIsGivenAfterStringsHaveGrownStays() {
        byte[] edited = Outcome.edit(folder, Raw.cell("3A", Raw.hex("abc"), "TDISP1='A3'"), edit -> {
                    edit.append(1, CodecOf.table(Text.class), List.of(new Text("abcdefghij")));
                    edit.update(1, Header.of(Card.of("TDISP1", "A5")));
                })
                .quietly();
        assertThat(Raw.value(edited, 1, "TDISP1")).isEqualTo("A5");
    }
}
