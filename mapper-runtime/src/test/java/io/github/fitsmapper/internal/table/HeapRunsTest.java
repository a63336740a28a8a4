package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HeapRunsTest {
    @FitsTable
    record Counts(short[] v) {}

    private static List<short[]> read(int rows, String descriptors, String heap, String form) {
        Raw raw = Raw.primary().table(rows, descriptors, heap, 1, "TTYPE1='V'", "TFORM1='" + form + "'");
        try (FitsFile file = raw.open()) {
            return file.rows(CodecOf.table(Counts.class)).stream()
                    .map(Counts::v)
                    .toList();
        }
    }

    @Property(tries = 20, seed = "1")
    void cellsInOrderAreCutApartAmongEmptyLongAndSharedOnes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        HexFormat hex = HexFormat.of();
        StringBuilder descriptors = new StringBuilder();
        List<short[]> expected = new ArrayList<>();
        int used = 0;
        for (int row = 0; row < 150; row++) {
            int count = random.nextInt(8) == 0 ? 0 : random.nextInt(random.nextInt(100) == 0 ? 3000 : 100);
            int first = count == 0 ? 0 : random.nextInt(30) == 0 ? random.nextInt(used + 5) : used;
            used = Math.max(used, first + count);
            descriptors.append(hex.toHexDigits(count)).append(hex.toHexDigits(2 * first));
            short[] cell = new short[count];
            IntStream.range(0, count).forEach(i -> cell[i] = (short) (first + i));
            expected.add(cell);
        }
        StringBuilder heap = new StringBuilder();
        IntStream.range(0, used).forEach(i -> heap.append(hex.toHexDigits((short) i)));

        assertThat(read(150, descriptors.toString(), heap.toString(), "1PI")).containsExactlyElementsOf(expected);
    }

    @Test
    void aFaultWithinARunNamesItsOwnRow() {
        String descriptors = "00000001 00000000 00000001 00000004 00000001 00000008";

        assertThatThrownBy(() -> read(3, descriptors, "00000001 00011170 00000003", "1PJ"))
                .hasMessageContainingAll("row 1", "70000 does not fit");
        assertThatThrownBy(() -> read(3, descriptors, "00000001 00000002", "1PJ"))
                .hasMessageContainingAll("row 2", "outside the heap");
    }
}
