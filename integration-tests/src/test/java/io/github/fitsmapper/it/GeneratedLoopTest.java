package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.Cell_OfIntCodec;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A generated codec has row loops of its own, which must do what the inherited ones do. */
class GeneratedLoopTest {
    @FitsTable
    record Reading(int feed) {
        Reading {
            if (feed == 4500) {
                throw new IllegalArgumentException("too much");
            }
        }
    }

    @FitsTable
    record Unchecked(int feed) {}

    @TempDir
    Path folder;

    @Test
    void anIteratorGivesEveryRowButTheOneWhoseConstructorRefuses() {
        Path path = folder.resolve("readings.fits");
        Fits.write(
                path,
                GeneratedLoopTest_UncheckedCodec.INSTANCE,
                IntStream.range(0, 4502).mapToObj(Unchecked::new).toList());
        for (TableCodec<Reading> codec :
                List.of(GeneratedLoopTest_ReadingCodec.INSTANCE, Codecs.table(Reading.class))) {
            try (FitsFile file = FitsFile.open(path)) {
                Iterator<Reading> rows = file.rows(codec).slice(7, 4502).iterator();
                for (int row = 7; row < 4500; row++) {
                    assertThat(rows.next().feed()).isEqualTo(row);
                }
                assertThatThrownBy(rows::next)
                        .isInstanceOf(FitsException.class)
                        .hasMessageContaining("row 4500: the constructor of")
                        .hasRootCauseMessage("too much");
                assertThat(rows.next().feed()).isEqualTo(4501);
                assertThat(rows.hasNext()).isFalse();
                assertThatThrownBy(rows::next).isInstanceOf(NoSuchElementException.class);
            }
        }
    }

    @Test
    void aNullRowIsAnErrorThatNamesIt() {
        List<Cell.OfInt> rows = new ArrayList<>(Collections.nCopies(5000, new Cell.OfInt(1)));
        rows.set(4500, null);
        for (TableCodec<Cell.OfInt> codec : List.of(Cell_OfIntCodec.INSTANCE, Codecs.table(Cell.OfInt.class))) {
            assertThatThrownBy(() -> Raw.written(out -> out.add(codec, rows)))
                    .isInstanceOf(FitsException.class)
                    .hasMessageEndingWith("row 4500: the record is null.");
        }
    }
}
