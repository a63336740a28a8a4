package io.github.fitsmapper.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The format {@code "fits"}, under a class name that Spark takes in place of the short one. Programs have no need to
 * call it.
 *
 * <pre>{@code
 * Dataset<Row> events = spark.read().format("fits").option("hdu", "EVENTS").load("archive/*.fits");
 * events.where("PI > 500").write().format("fits").option("hdu", "EVENTS").save("hard");
 * }</pre>
 */
public final class FitsDataSource extends FormatAlias
        implements TableProvider, CreatableRelationProvider, DataSourceRegister {
    /** Makes the source for one read or write. */
    public FitsDataSource() {}

    @Override
    public String shortName() {
        return FitsFormat.NAME;
    }

    @Override
    public boolean supportsExternalMetadata() {
        return true;
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        SparkVersion.check();
        Map<String, String> rest = new HashMap<>(options.asCaseSensitiveMap());
        rest.keySet().removeIf(key -> key.equalsIgnoreCase("path") || key.equalsIgnoreCase("paths"));
        List<String> paths = new ArrayList<>();
        try {
            Collections.addAll(
                    paths, new ObjectMapper().readValue(options.getOrDefault("paths", "[]"), String[].class));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("the option paths must be a JSON array of strings", e);
        }
        if (options.containsKey("path")) {
            paths.add(options.get("path"));
        }
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("no path was given to the format fits");
        }
        return SparkSession.active()
                .read()
                .format(FitsFormat.NAME)
                .options(rest)
                .load(paths.toArray(new String[0]))
                .schema();
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        return getTable(new CaseInsensitiveStringMap(properties), schema);
    }

    @Override
    public BaseRelation createRelation(
            SQLContext context,
            SaveMode mode,
            scala.collection.immutable.Map<String, String> options,
            Dataset<Row> rows) {
        SparkVersion.check();
        Map<String, String> rest = new HashMap<>(Options.spelt(options).asCaseSensitiveMap());
        String partitions = rest.remove(DataSourceUtils.PARTITIONING_COLUMNS_KEY());
        DataFrameWriter<Row> writer =
                rows.write().format(FitsFormat.NAME).mode(mode).options(rest);
        (partitions == null ? writer : writer.partitionBy(DataSourceUtils.decodePartitioningColumns(partitions)))
                .save();
        return new BaseRelation() {
            @Override
            public SQLContext sqlContext() {
                return context;
            }

            @Override
            public StructType schema() {
                return rows.schema();
            }
        };
    }
}
