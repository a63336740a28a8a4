package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** New rows are held against the old keys as the file has them, and not as a record reads them. */
class StoredOrderTest {
    private static final String UP = "TSORTKEY='V'";
    private static final String DOWN = "TSORTKEY='-V'";

    @TempDir
    Path folder;

    public enum Kind {
        ALPHA,
        BETA
    }

    @FitsTable
    public record Named(Kind v) {}

    @FitsTable
    public record Id(UUID v) {}

    @FitsTable
    public record Day(LocalDate v) {}

    @FitsTable
    public record Maybe(Optional<Float> v) {}

    private <T> byte[] append(Raw raw, Class<T> type, T row) {
        return Outcome.edit(folder, raw, edit -> edit.append(CodecOf.table(type), List.of(row)))
                .value();
    }

    private <T> void outOfOrder(Raw raw, Class<T> type, T row) {
        refused("the rows are declared sorted by V", () -> append(raw, type, row));
    }

    private <T> void inOrder(Raw raw, Class<T> type, T row) {
        assertThat(Raw.value(append(raw, type, row), 1, "NAXIS2")).isEqualTo("2");
    }

    @Test
    void textThatAComponentRespellsSortsAsItIsStored() {
        outOfOrder(Raw.cell("5A", Raw.hex("alpha"), UP), Named.class, new Named(Kind.BETA));
        outOfOrder(Raw.heapCell("1PA(5)", "0000000500000000", Raw.hex("alpha"), UP), Named.class, new Named(Kind.BETA));
        outOfOrder(Raw.cell("5A", Raw.hex(" BETA"), DOWN), Named.class, new Named(Kind.ALPHA));
        outOfOrder(Raw.cell("10A", Raw.hex("31/12/98  "), UP), Day.class, new Day(LocalDate.of(1999, 1, 1)));
        outOfOrder(
                Raw.cell("36A", Raw.hex("F0000000-0000-0000-0000-000000000000"), DOWN),
                Id.class,
                new Id(UUID.fromString("a0000000-0000-0000-0000-000000000000")));
        inOrder(Raw.cell("5A", Raw.hex("alpha"), DOWN), Named.class, new Named(Kind.BETA));
    }

    @Test
    void numbersThatAFloatRoundsSortAsTheyAreStored() {
        Cell.OfFloat row = new Cell.OfFloat(59000f);
        outOfOrder(Raw.field("F12.4", "  59000.0010", UP), Cell.OfFloat.class, row);
        outOfOrder(Raw.field("I12", "    16777217", UP), Cell.OfFloat.class, new Cell.OfFloat(16777216f));
        outOfOrder(Raw.cell("J", "00000001", UP, "TSCAL1=0.001", "TZERO1=59000"), Cell.OfFloat.class, row);
        outOfOrder(Raw.cell("D", Raw.hex(0.001), UP, "TZERO1=59000"), Cell.OfFloat.class, row);
        outOfOrder(Raw.cell("D", Raw.hex(59000.001), UP), Maybe.class, new Maybe(Optional.of(59000f)));
        outOfOrder(
                Raw.cell("2D", Raw.hex(59000.001, 1), UP), Cell.Floats.class, new Cell.Floats(new float[] {59000f, 2}));
    }

    @Test
    void aFloatThatIsStoredAsTheOldKeyIsInOrderEitherWay() {
        for (String order : List.of(UP, DOWN)) {
            inOrder(Raw.field("F6.2", "  0.10", order), Cell.OfFloat.class, new Cell.OfFloat(0.1f));
            inOrder(Raw.cell("I", "0001", order, "TSCAL1=0.1"), Cell.OfFloat.class, new Cell.OfFloat(0.1f));
            inOrder(Raw.cell("E", "3DCCCCCD", order), Maybe.class, new Maybe(Optional.of(0.1f)));
        }
    }
}
