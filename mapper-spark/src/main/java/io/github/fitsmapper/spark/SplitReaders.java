package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;
import scala.runtime.AbstractFunction1;

/** Travels to the executors, and opens each range of a file there. */
final class SplitReaders extends AbstractFunction1<PartitionedFile, scala.collection.Iterator<InternalRow>>
        implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<ReadSettings> settings;
    private final SplitReader.Scan scan;
    private final boolean batches;

    SplitReaders(
            SparkSession spark,
            ReadSettings settings,
            StructType dataSchema,
            StructType readSchema,
            StructType partitionSchema,
            boolean batches) {
        // A schema that no file could match must not pass for many corrupt files.
        Columns columns = settings.options().columns();
        for (StructField field : dataSchema.fields()) {
            if (columns instanceof RecordColumns record) {
                record.component(field);
            } else {
                SparkType.of(field);
            }
        }
        this.settings = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(settings);
        StructType results = new StructType(Stream.of(readSchema, partitionSchema)
                .flatMap(schema -> Arrays.stream(schema.fields()))
                .toArray(StructField[]::new));
        this.scan = new SplitReader.Scan(dataSchema, readSchema, results, new MixedMeanings(), new MixedTables());
        this.batches = batches;
        spark.sparkContext().register(scan.meanings());
        spark.sparkContext().register(scan.choices());
    }

    @Override
    @SuppressWarnings("unchecked") // Spark takes batches from an iterator that is declared to give rows.
    public scala.collection.Iterator<InternalRow> apply(PartitionedFile split) {
        SplitReader reader;
        try {
            reader = open(settings.value(), split);
        } catch (IOException e) {
            throw Failures.undeclared(e);
        } catch (UncheckedIOException e) {
            throw Failures.unwrapped(e);
        }
        scala.collection.Iterator<?> rows =
                new Results(reader, batches ? null : UnsafeProjection.create(scan.results()));
        return (scala.collection.Iterator<InternalRow>) rows;
    }

    private SplitReader open(ReadSettings asked, PartitionedFile split) throws IOException {
        Columns columns;
        try {
            columns = asked.options().columns();
        } catch (IllegalArgumentException lackedByThisExecutor) {
            throw Failures.notCorrupt(lackedByThisExecutor);
        }
        FileStatus status = split.toPath().getFileSystem(asked.hadoop().value()).getFileStatus(split.toPath());
        // An object store may list times more finely than it reports them for one file.
        if (status.getLen() != split.fileSize()
                || status.getModificationTime() / 1000 != split.modificationTime() / 1000) {
            throw new FitsException(
                    status.getPath() + ": it has changed since it was listed. Load it again, or REFRESH its table.");
        }
        FitsFile file = asked.open(status.getPath(), status.getLen());
        try {
            return new SplitReader(file, split, asked, columns, scan);
        } catch (Exception e) {
            Log.close(file);
            throw e;
        }
    }

    /** Gives a reader's batches, or their rows where Spark wants those. Spark closes it when a task ends early. */
    private static final class Results extends AbstractIterator<Object> implements Closeable {
        private final SplitReader reader;
        private final @Nullable UnsafeProjection toRow;
        private java.util.Iterator<?> pending = Collections.emptyIterator();

        Results(SplitReader reader, @Nullable UnsafeProjection toRow) {
            this.reader = reader;
            this.toRow = toRow;
        }

        @Override
        public boolean hasNext() {
            if (!pending.hasNext()) {
                ColumnarBatch batch = reader.next();
                if (batch != null) {
                    pending = toRow == null ? List.of(batch).iterator() : batch.rowIterator();
                }
            }
            return pending.hasNext();
        }

        @Override
        public Object next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return toRow == null ? pending.next() : toRow.apply((InternalRow) pending.next());
        }

        @Override
        public void close() {
            reader.close();
        }
    }
}
