package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.io.Spool;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that wait for their table's end, because only then are the width of strings and the kind of descriptor known.
 * Each run keeps the format that it was encoded in.
 */
public final class RowSpool implements RowSink, AutoCloseable {
    private static final class Run {
        final RowFormat format;
        final long start;
        long rows;

        Run(RowFormat format, long start) {
            this.format = format;
            this.start = start;
        }
    }

    private final Spool spool;
    private final List<Run> runs = new ArrayList<>();

    public RowSpool(@Nullable Path folder) {
        this.spool = new Spool(folder);
    }

    @Override
    public void rows(byte[] bytes, int count, RowFormat format) {
        if (runs.isEmpty() || !runs.get(runs.size() - 1).format.matches(format)) {
            runs.add(new Run(format, spool.size()));
        }
        runs.get(runs.size() - 1).rows += count;
        spool.write(bytes, 0, (int) (count * format.width()));
    }

    /** Writes every row in one format, whose strings are at least as wide as any so far. */
    public void writeTo(OutputStream out, RowFormat format) throws IOException {
        for (Run run : runs) {
            format.copy(run.format, spool, run.start, run.rows, out, (bytes, first, count) -> {});
        }
    }

    @Override
    public void close() {
        spool.close();
    }
}
