package io.github.fitsmapper.spark;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.schema.Component;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads the rows that belong to one range of a file's bytes, from each of its chosen tables in turn. It owns the file. */
final class SplitReader {
    /**
     * What all the ranges of one scan share.
     *
     * @param results the columns that are read, and then those of partition folders
     */
    record Scan(
            StructType dataSchema,
            StructType readSchema,
            StructType results,
            MixedMeanings meanings,
            MixedTables choices)
            implements Serializable {}

    /** A table, and what reads each of Spark's columns from it: null where no column of the file does. */
    private record Bound(Hdu hdu, List<@Nullable Component> components) {}

    private final FitsFile file;
    private final PartitionedFile split;
    private final ReadSettings settings;
    private final Columns columns;
    private final Scan scan;
    private final List<Bound> tables = new ArrayList<>();
    /** The range, in rows that are counted through all the tables. */
    private final long from;

    private final long to;
    private int nextTable;
    private long rowsBefore;
    private @Nullable TableBatches current;
    private boolean closed;

    SplitReader(FitsFile file, PartitionedFile split, ReadSettings settings, Columns columns, Scan scan) {
        this.file = file;
        this.split = split;
        this.settings = settings;
        this.columns = columns;
        this.scan = scan;
        long rows = 0;
        for (Hdu hdu : Tables.of(file, columns, settings.options())) {
            if (settings.options().verifyChecksums() && hdu.checksum() != ChecksumStatus.VALID) {
                throw new FitsException(
                        hdu + ": its checksum is " + hdu.checksum().name().toLowerCase(Locale.ROOT) + ".");
            }
            tables.add(new Bound(hdu, hdu.rowCount() == 0 ? List.of() : bind(hdu, scan.dataSchema())));
            rows = Math.addExact(rows, hdu.rowCount());
        }
        this.from = row(split.start(), rows);
        this.to = row(split.start() + split.length(), rows);
        if (!HadoopFiles.isCompressed(split.toPath())) {
            warnOfUnread();
        }
    }

    /** A range has the same share of the rows as of the bytes. That counts the heap in, and neighbours agree on it. */
    private long row(long position, long rows) {
        return BigInteger.valueOf(position)
                .multiply(BigInteger.valueOf(rows))
                .divide(BigInteger.valueOf(split.fileSize()))
                .longValueExact();
    }

    /** Every column is matched, read or not, so that all queries accept the same files. */
    private List<@Nullable Component> bind(Hdu hdu, StructType dataSchema) {
        List<@Nullable Component> all;
        try {
            all = columns.forReading(hdu, dataSchema, settings.options().checkUnits(), settings.absentIsNull());
            hdu.cursor(TableBatches.present(all), 0, 0);
        } catch (FitsException e) {
            throw blame(e, () -> hdu.cursor(hdu.columns()));
        }
        List<@Nullable Component> chosen = new ArrayList<>();
        for (String name : scan.readSchema().fieldNames()) {
            Component component = name.equals(FitsFormat.ROW_INDEX) ? null : all.get(dataSchema.fieldIndex(name));
            chosen.add(component);
            if (component == null
                    && !name.equals(FitsFormat.ROW_INDEX)
                    && !settings.options().mergeSchema()
                    && isFirst()) {
                Log.warn(hdu + ": there is no column " + name + ", so it is read as null.");
            }
        }
        return chosen;
    }

    /** What concerns a whole file is said by its first range only. */
    private boolean isFirst() {
        return split.start() == 0;
    }

    private void warnOfUnread() {
        if (isFirst()) {
            Hdu first = tables.get(0).hdu();
            Tables.warnOfUnread(file, first, columns, settings.options());
            if (settings.options().hdu().isEmpty() && !columns.namesTable()) {
                scan.choices().note(first, Tables.otherNames(file, first));
            }
        }
    }

    /** A file that reads well with its own types is sound. The fault is then the schema's, and must not skip the file. */
    private RuntimeException blame(FitsException fault, Runnable readWithOwnTypes) {
        if (!settings.ignoreCorrupt()) {
            return fault;
        }
        try {
            readWithOwnTypes.run();
        } catch (FitsException corrupt) {
            return corrupt;
        }
        return Failures.notCorrupt(fault);
    }

    /** Returns the next batch, which holds until the one after it, or null at the end. */
    @Nullable
    ColumnarBatch next() {
        try {
            while (!closed) {
                ColumnarBatch batch = current == null ? null : next(current);
                if (batch != null) {
                    return batch;
                }
                advance();
            }
            return null;
        } catch (UncheckedIOException e) {
            close();
            throw Failures.unwrapped(e);
        } catch (Exception e) {
            close();
            throw e;
        }
    }

    private @Nullable ColumnarBatch next(TableBatches batches) {
        try {
            return batches.next();
        } catch (FitsException e) {
            throw blame(e, batches::readWithOwnTypes);
        }
    }

    private void advance() {
        current = null;
        if (nextTable == tables.size()) {
            // Searching a compressed file sooner would unpack all of it for a query that wants only its first rows.
            if (HadoopFiles.isCompressed(split.toPath())) {
                warnOfUnread();
            }
            close();
            return;
        }
        Bound table = tables.get(nextTable++);
        long first = Math.max(0, from - rowsBefore);
        long end = Math.min(table.hdu().rowCount(), to - rowsBefore);
        if (first < end) {
            for (int i = 0; i < table.components().size(); i++) {
                Component component = table.components().get(i);
                if (component != null) {
                    StructField field = scan.readSchema().fields()[i];
                    boolean withUnit = settings.options().checkUnits() && !Columns.statesUnit(field);
                    scan.meanings().note(table.hdu(), field.name(), component, withUnit);
                }
            }
            boolean nanAsNull = settings.options().nanAsNull() && columns instanceof HeaderColumns;
            current = new TableBatches(
                    table.hdu(),
                    table.components(),
                    scan.results(),
                    split.partitionValues(),
                    nanAsNull,
                    first,
                    end,
                    rowsBefore);
        }
        rowsBefore += table.hdu().rowCount();
    }

    void close() {
        if (!closed) {
            closed = true;
            Log.close(file);
        }
    }
}
