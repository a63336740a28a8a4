package io.github.fitsmapper.spark;

import java.util.Set;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileDataSourceV2;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * A table provider that stands for the file format. Spark's catalog takes any other kind of provider at its word, and
 * never looks for a format behind it.
 */
abstract class FormatAlias implements FileDataSourceV2 {
    private @Nullable Table kept;

    @Override
    public Class<? extends FileFormat> fallbackFileFormat() {
        return Saving.Format.class;
    }

    @Override
    public Table getTable(CaseInsensitiveStringMap options) {
        return getTable(options, inferSchema(options));
    }

    /** Returns a table that can do nothing itself, upon which Spark uses the file format. */
    @Override
    public Table getTable(CaseInsensitiveStringMap options, StructType schema) {
        return new Table() {
            @Override
            public String name() {
                return FitsFormat.NAME;
            }

            @Override
            @SuppressWarnings("deprecation") // Spark 4.0 requires it.
            public StructType schema() {
                return schema;
            }

            @Override
            public Set<TableCapability> capabilities() {
                return Set.of();
            }
        };
    }

    // Scala leaves a trait's private field to the class, as these two methods.
    @Override
    public @Nullable Table org$apache$spark$sql$execution$datasources$v2$FileDataSourceV2$$t() {
        return kept;
    }

    @Override
    public void org$apache$spark$sql$execution$datasources$v2$FileDataSourceV2$$t_$eq(@Nullable Table table) {
        kept = table;
    }
}
