package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.Cell_OfIntCodec;
import io.github.fitsmapper.testing.Raw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A generated codec has row loops of its own, which must do what the inherited ones do. */
class GeneratedLoopTest {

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
