package io.github.fitsmapper.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.FileSourceGeneratedMetadataStructField;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Function1;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * FITS as a file format of the kind that Parquet is. Spark lists the files, cuts them into ranges, skips the corrupt
 * ones, fills in {@code _metadata} and commits what is written, so all of that is the same for both.
 *
 * <p>Spark loads every registered format whichever one is asked for. So this class must load on any Spark, and it
 * refuses another version only when it is used.
 */
abstract class FitsFormat implements FileFormat {
    static final String NAME = "fits";

    /** The column through which Spark asks a reader for {@code _metadata.row_index}. */
    static final String ROW_INDEX = "_tmp_metadata_row_index";

    @Override
    public Option<StructType> inferSchema(
            SparkSession spark, scala.collection.immutable.Map<String, String> options, Seq<FileStatus> files) {
        SparkVersion.check();
        return Option.apply(SchemaInference.infer(spark, Options.spelt(options), CollectionConverters.asJava(files)));
    }

    /** Spark asks this before any read, also where the schema is given. Types are checked later, with a better message. */
    @Override
    public boolean supportDataType(DataType type) {
        SparkVersion.check();
        return true;
    }

    @Override
    public boolean supportBatch(SparkSession spark, StructType schema) {
        return true;
    }

    @Override
    public boolean isSplitable(SparkSession spark, scala.collection.immutable.Map<String, String> options, Path path) {
        return !HadoopFiles.isCompressed(path)
                && !Options.of(Options.spelt(options)).verifyChecksums();
    }

    @Override
    public Seq<StructField> metadataSchemaFields() {
        List<StructField> fields =
                new ArrayList<>(CollectionConverters.asJava(FileFormat.super.metadataSchemaFields()));
        fields.add(FileSourceGeneratedMetadataStructField.apply("row_index", ROW_INDEX, DataTypes.LongType, false));
        return CollectionConverters.asScala(fields).toSeq();
    }

    /** FITS has no index, so Spark applies every filter itself. */
    @Override
    public Function1<PartitionedFile, scala.collection.Iterator<InternalRow>> buildReaderWithPartitionValues(
            SparkSession spark,
            StructType dataSchema,
            StructType partitionSchema,
            StructType readSchema,
            Seq<Filter> filters,
            scala.collection.immutable.Map<String, String> options,
            Configuration configuration) {
        ReadSettings settings = ReadSettings.of(spark, Options.spelt(options));
        RunningQuery.of(spark).leafOf(this).ifPresent(leaf -> {
            RunningQuery.filesOf(leaf).forEach(settings::checkNotEmpty);
            UnlistedFiles.warn(spark, leaf, configuration);
        });
        boolean batches = Options.spelt(options).getBoolean(FileFormat.OPTION_RETURNING_BATCH(), false);
        return new SplitReaders(spark, settings, dataSchema, readSchema, partitionSchema, batches);
    }

    /**
     * This is all that Spark asks a format before it empties the target of an overwrite, so the checks of a write are
     * made here. Every kind of write passes this way: a save, an INSERT, and a CREATE TABLE AS.
     */
    @Override
    public boolean allowDuplicatedColumnNames() {
        SparkVersion.check();
        Saving.check(SparkSession.active());
        return false;
    }

    @Override
    public OutputWriterFactory prepareWrite(
            SparkSession spark, Job job, scala.collection.immutable.Map<String, String> options, StructType schema) {
        SparkVersion.check();
        Saving.checkStream(spark, FileOutputFormat.getOutputPath(job), schema, Options.spelt(options));
        return Saving.writers(Options.spelt(options));
    }

    @Override
    public String toString() {
        return "FITS";
    }
}
