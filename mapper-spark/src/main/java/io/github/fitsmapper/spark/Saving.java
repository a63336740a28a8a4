package io.github.fitsmapper.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/** Writes through Spark's file writer, which brings the save modes, partition folders and the commit protocol. */
final class Saving {
    private Saving() {}

    /** Refuses the writes of the running query that cannot work, while their targets are still whole. */
    static void check(SparkSession spark) {
        RunningQuery query = RunningQuery.of(spark);
        for (InsertIntoHadoopFsRelationCommand write : query.writes()) {
            CaseInsensitiveStringMap options = Options.spelt(write.options());
            List<Attribute> partitions = CollectionConverters.asJava(write.partitionColumns());
            List<Attribute> columns = CollectionConverters.asJava(write.outputColumns()).stream()
                    .filter(column -> partitions.stream()
                            .noneMatch(other -> other.exprId().equals(column.exprId())))
                    .toList();
            StructField[] fields = columns.stream()
                    .map(column ->
                            new StructField(column.name(), column.dataType(), column.nullable(), column.metadata()))
                    .toArray(StructField[]::new);
            WritePlan plan = WritePlan.of(new StructType(fields), options);
            warnOfUnusedMarkers(write.outputPath(), options);
            if (write.bucketSpec().isDefined()) {
                checkBuckets(
                        CollectionConverters.asJava(write.bucketSpec().get().bucketColumnNames()), fields);
            }
            if (Options.of(options).checkUnits()) {
                RelabelledUnits.warn(write.outputPath().toString(), plan, columns, query.nodes());
            }
            Map<String, String> fixed = CollectionConverters.asJava(write.staticPartitions());
            String overwriting = options.getOrDefault(
                    "partitionOverwriteMode", spark.conf().get("spark.sql.sources.partitionOverwriteMode"));
            // A dynamic overwrite replaces its folders only when the job is done.
            boolean dynamic = overwriting.equalsIgnoreCase("dynamic") && fixed.size() < partitions.size();
            if (write.mode() == SaveMode.Overwrite && !dynamic) {
                Path emptied = write.outputPath();
                for (Attribute column : partitions) {
                    String value = fixed.get(column.name());
                    if (value != null) {
                        emptied =
                                emptied.suffix("/" + ExternalCatalogUtils.getPartitionPathString(column.name(), value));
                    }
                }
                checkNotRead(query.inputs(), emptied, HadoopFiles.configuration(spark, options));
            }
        }
    }

    /** A stream's batch has no command that {@link #check} would find. Takes the columns that go into its files. */
    static void checkStream(SparkSession spark, Path target, StructType fields, CaseInsensitiveStringMap options) {
        RunningQuery query = RunningQuery.of(spark);
        List<String> names = List.of(fields.fieldNames());
        List<Attribute> columns = query.output().stream()
                .filter(column -> names.contains(column.name()))
                .toList();
        if (query.writes().isEmpty()
                && columns.size() == names.size()
                && Options.of(options).checkUnits()) {
            RelabelledUnits.warn(target.toString(), WritePlan.of(fields, options), columns, query.nodes());
        }
    }

    private static void warnOfUnusedMarkers(Path target, CaseInsensitiveStringMap options) {
        if (!Options.of(options).codec().isEmpty()) {
            options.asCaseSensitiveMap().keySet().stream()
                    .filter(key -> HeaderColumns.markedBy(key) != null)
                    .forEach(
                            key -> Log.warn(
                                    target + ": the option " + key
                                            + " is not used, since the record declares the columns. Declare nullValue in its @Column."));
        }
    }

    /** Spark trusts that equal values share a bucket, and would put a null and a NaN in two. */
    private static void checkBuckets(List<String> keys, StructField[] fields) {
        for (StructField field : fields) {
            if (keys.contains(field.name()) && holdsReals(field.dataType())) {
                throw new IllegalArgumentException("the column " + field.name()
                        + " cannot choose buckets, since a null and a NaN in it would be read back as one value."
                        + " Bucket by a column of integers or text.");
            }
        }
    }

    private static boolean holdsReals(DataType type) {
        // The only struct that is written is a complex number.
        return type instanceof ArrayType array
                ? holdsReals(array.elementType())
                : type instanceof FloatType || type instanceof DoubleType || type instanceof StructType;
    }

    private static void checkNotRead(Set<Path> inputs, Path target, Configuration configuration) {
        try {
            Path qualified = target.getFileSystem(configuration).makeQualified(target);
            Path real = HadoopFiles.withoutLinks(qualified);
            Set<Path> seen = new HashSet<>();
            for (Path input : inputs) {
                // Any folder on the way to an input may be a link, into the target or out of it.
                for (Path path = input; path != null && seen.add(path); path = path.getParent()) {
                    if (isWithin(HadoopFiles.withoutLinks(path), real)) {
                        throw new IllegalArgumentException("overwriting " + qualified + " would delete " + input
                                + " before it is read. Save to another path.");
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(target + ": " + e, e);
        }
    }

    private static boolean isWithin(@Nullable Path path, Path folder) {
        return path != null && (path.equals(folder) || isWithin(path.getParent(), folder));
    }

    static OutputWriterFactory writers(CaseInsensitiveStringMap options) {
        return new Writers(new HashMap<>(options.asCaseSensitiveMap()));
    }

    /** The format that the name {@code "fits"} stands for. It is public only because Spark makes it by its name. */
    public static final class Format extends FitsFormat implements DataSourceRegister {
        @Override
        public String shortName() {
            return NAME;
        }

        /** A Spark that is built on Scala 2.12 calls this form of the method, and is told that it is too old. */
        public Option<StructType> inferSchema(
                SparkSession spark,
                scala.collection.immutable.Map<String, String> options,
                scala.collection.Seq<FileStatus> files) {
            SparkVersion.check();
            return inferSchema(spark, options, files.toList());
        }
    }

    private static final class Writers extends OutputWriterFactory {
        private static final long serialVersionUID = 1L;

        private final HashMap<String, String> options;

        @SuppressWarnings("NonApiType") // The map must be serializable.
        Writers(HashMap<String, String> options) {
            this.options = options;
        }

        @Override
        public String getFileExtension(TaskAttemptContext context) {
            return Options.of(new CaseInsensitiveStringMap(options)).gzip() ? ".fits.gz" : ".fits";
        }

        @Override
        public OutputWriter newInstance(String name, StructType schema, TaskAttemptContext context) {
            WritePlan plan = WritePlan.of(schema, new CaseInsensitiveStringMap(options));
            try {
                return plan.unmarked().length == 0
                        ? open(name, plan, context)
                        : new MarkingWriter(name, schema, plan, marked -> open(name, marked, context));
            } catch (IOException e) {
                throw new UncheckedIOException(name + ": " + e, e);
            }
        }

        private static OutputWriter open(String name, WritePlan plan, TaskAttemptContext context) {
            Path path = new Path(name);
            try {
                OutputStream out =
                        path.getFileSystem(context.getConfiguration()).create(path, false);
                return new TaskWriter(name, name.endsWith(".gz") ? new GZIPOutputStream(out, 1 << 16) : out, plan);
            } catch (IOException e) {
                throw new UncheckedIOException(name + ": " + e, e);
            }
        }
    }
}
