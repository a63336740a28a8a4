package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableFactory;
import uk.ac.starlink.table.Tables;

/** A generated codec beside the dynamic one of the same type, which must do just the same. */
record BothCodecs<T>(Path folder, TableCodec<T> generated, TableCodec<T> dynamic) {
    static <T> BothCodecs<T> of(Path folder, TableCodec<T> generated, Class<T> type) {
        return new BothCodecs<>(folder, generated, Codecs.table(type));
    }

    Path file() {
        return folder.resolve("generated.fits");
    }

    /** Writes and reads rows with both, and returns each column as STIL reads it. */
    Map<String, List<Object>> roundTrip(List<T> rows) throws IOException {
        Path other = folder.resolve("dynamic.fits");
        Fits.write(file(), generated, rows);
        Fits.write(other, dynamic, rows);
        assertThat(other).hasSameBinaryContentAs(file());
        for (TableCodec<T> codec : List.of(generated, dynamic)) {
            assertThat(Fits.read(file(), codec)).usingRecursiveComparison().isEqualTo(rows);
            List<T> looped = new ArrayList<>();
            try (FitsFile file = FitsFile.open(file())) {
                file.rows(codec).forEach(looped::add);
            }
            assertThat(looped).usingRecursiveComparison().isEqualTo(rows);
        }
        Map<String, List<Object>> columns = new LinkedHashMap<>();
        try (StarTable table = Tables.randomTable(new StarTableFactory().makeStarTable(file().toString(), "fits"))) {
            for (int column = 0; column < table.getColumnCount(); column++) {
                List<Object> cells = new ArrayList<>();
                for (long row = 0; row < table.getRowCount(); row++) {
                    cells.add(table.getCell(row, column));
                }
                columns.put(table.getColumnInfo(column).getName(), cells);
            }
        }
        return columns;
    }

    void refusesToWrite(T row, String... words) {
        for (TableCodec<T> codec : List.of(generated, dynamic)) {
            assertThatThrownBy(() -> Fits.write(file(), codec, List.of(row)))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContainingAll(words);
        }
    }

    void refusesToRead(String... words) {
        for (TableCodec<T> codec : List.of(generated, dynamic)) {
            assertThatThrownBy(() -> Fits.read(file(), codec))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContainingAll(words);
        }
    }
}
