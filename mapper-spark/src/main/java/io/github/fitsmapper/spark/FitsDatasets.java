package io.github.fitsmapper.spark;

import io.github.fitsmapper.codec.TableCodec;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;

/**
 * Datasets of row records. Their columns have the names of the record's components, so SQL and lambdas both work on
 * them. The record must be public, and the codec one that the annotation processor generated.
 *
 * <pre>{@code
 * Dataset<Event> events = FitsDatasets.read(spark.read(), EventCodec.INSTANCE, "archive");
 * FitsDatasets.write(events.where("channel > 500"), EventCodec.INSTANCE).save("hard");
 * }</pre>
 */
public final class FitsDatasets {
    private FitsDatasets() {}

    /**
     * Reads files, folders or globs with the options of a reader. It sets the reader's format and its option codec.
     *
     * @throws IllegalArgumentException if the codec is not a generated one of a row record, or Spark has no column for
     *     a component
     */
    public static <T> Dataset<T> read(DataFrameReader reader, TableCodec<T> codec, String... paths) {
        RecordColumns columns = RecordColumns.of(codec);
        Encoder<T> encoder = encoder(codec);
        Dataset<Row> flat = reader.format(FitsFormat.NAME)
                .option(Options.CODEC, columns.codecName())
                .load(paths);
        return columns.nest(flat).as(encoder);
    }

    /**
     * Returns a writer that stores the records as they are declared. Finish with its {@code save(path)}.
     *
     * @throws IllegalArgumentException if the codec is not a generated one of a row record, or Spark has no column for
     *     a component
     */
    public static <T> DataFrameWriter<Row> write(Dataset<T> records, TableCodec<T> codec) {
        RecordColumns columns = RecordColumns.of(codec);
        return columns.flatten(records).write().format(FitsFormat.NAME).option(Options.CODEC, columns.codecName());
    }

    /**
     * Returns the encoder for {@code map}, {@code createDataset} and {@code as}, which matches columns by name.
     *
     * @throws IllegalArgumentException if the codec is not a generated one of a public record, or Spark has no column
     *     for a component
     */
    public static <T> Encoder<T> encoder(TableCodec<T> codec) {
        return RecordEncoders.of(codec);
    }
}
