package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.io.Spool;
import io.github.fitsmapper.internal.table.RowFormat;
import io.github.fitsmapper.internal.table.RowSink;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** New values for stored rows, which wait in a spool until the table is copied. */
final class Replacements implements AutoCloseable {
    /** Consecutive rows in the spool, of which only the mapped fields count. */
    private record Run(long first, int count, long position, RowFormat format, int[] mapped) {}

    private final Spool spool;
    private final TreeMap<Long, Run> runs = new TreeMap<>();

    Replacements(@Nullable Path spoolFolder) {
        this.spool = new Spool(spoolFolder);
    }

    boolean isEmpty() {
        return runs.isEmpty();
    }

    /** Returns whether any row from {@code from} up to {@code to} is replaced. */
    boolean touch(long from, long to) {
        Map.Entry<Long, Run> before = runs.lowerEntry(to);
        return before != null && before.getKey() + before.getValue().count > from;
    }

    /** Returns whether one field of a row is replaced. */
    boolean touchCell(long row, int index) {
        return touch(row, row + 1)
                && Arrays.stream(Objects.requireNonNull(runs.floorEntry(row)).getValue().mapped)
                        .anyMatch(mapped -> mapped == index);
    }

    /** Returns the sink for rows whose mapped fields replace those of the rows from {@code first} on. */
    RowSink from(long first, int[] mapped) {
        long[] next = {first};
        return (bytes, count, format) -> {
            runs.put(next[0], new Run(next[0], count, spool.size(), format, mapped));
            spool.write(bytes, 0, (int) (count * format.width()));
            next[0] += count;
        };
    }

    /** Puts the new values into {@code count} stored rows from {@code first} on. */
    void patch(RowFormat target, byte[] bytes, long first, int count) {
        int width = (int) target.width();
        long earliest = Objects.requireNonNullElse(runs.floorKey(first), first);
        for (Run run : runs.subMap(earliest, first + count).values()) {
            int runWidth = (int) run.format.width();
            long from = Math.max(first, run.first);
            int shared = (int) Math.max(0, Math.min(first + count, run.first + run.count) - from);
            byte[] source = new byte[shared * runWidth];
            spool.read(run.position + (from - run.first) * runWidth, source, 0, source.length);
            for (int row = 0; row < shared; row++) {
                for (int index : run.mapped) {
                    target.convert(
                            index, run.format, source, row * runWidth, bytes, (int) (from - first + row) * width);
                }
            }
        }
    }

    @Override
    public void close() {
        spool.close();
    }
}
