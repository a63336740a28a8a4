package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The numbers of rows in the tables of one file. An array of such a length most likely has an element for each row. */
final class RowCounts {
    private final Map<Long, Long> tablesByRows;

    RowCounts(List<Hdu> hdus) {
        this.tablesByRows = hdus.stream()
                .filter(hdu -> Layout.Kind.of(hdu) == Layout.Kind.TABLE)
                .collect(Collectors.groupingBy(Hdu::rowCount, Collectors.counting()));
    }

    /** Returns those of the other tables. */
    Set<Long> beside(Hdu hdu) {
        Set<Long> counts = new HashSet<>(tablesByRows.keySet());
        if (Layout.Kind.of(hdu) == Layout.Kind.TABLE && tablesByRows.getOrDefault(hdu.rowCount(), 0L) == 1) {
            counts.remove(hdu.rowCount());
        }
        return counts;
    }
}
