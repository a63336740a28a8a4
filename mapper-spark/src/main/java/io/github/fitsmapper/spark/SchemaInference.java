package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** Finds the schema of some files in their headers. */
final class SchemaInference {
    /** More files than this are opened by the executors. */
    private static final int FILES_OF_THE_DRIVER = 32;

    /** What the header of one table says. */
    private record Found(String place, StructType schema, boolean hasRows) implements Serializable {}

    private record Listed(Path path, long length) implements Serializable {}

    private SchemaInference() {}

    /** Returns null where no file has a table. Tables with rows come first, since an empty one may not know its shapes. */
    static @Nullable StructType infer(SparkSession spark, CaseInsensitiveStringMap given, List<FileStatus> statuses) {
        ReadSettings settings = ReadSettings.of(spark, given);
        if (settings.options().columns() instanceof RecordColumns record) {
            return record.schema();
        }
        List<Listed> files = statuses.stream()
                .map(file -> new Listed(file.getPath(), file.getLen()))
                .sorted(Comparator.comparing(file -> file.path().toString()))
                .toList();
        // A query that may skip files must not stop at a sound one whose column is wider than the first file's.
        boolean everyFile = settings.options().mergeSchema() || settings.ignoreCorrupt();
        List<Found> found = new ArrayList<>(everyFile ? ofAll(spark, settings, files) : ofFirst(settings, files));
        if (found.isEmpty()) {
            return null;
        }
        found.sort(Comparator.comparing(table -> !table.hasRows()));
        MergedSchema merged =
                new MergedSchema(found.get(0).place(), found.get(0).schema());
        for (Found table : found.subList(1, found.size())) {
            if (table.hasRows()) {
                merged.widen(table.place(), table.schema(), settings.options().mergeSchema());
            }
            if (settings.options().mergeSchema()) {
                merged.addColumns(table.place(), table.schema());
            }
        }
        return merged.schema();
    }

    private static List<Found> ofFirst(ReadSettings settings, List<Listed> files) {
        List<Found> found = new ArrayList<>();
        for (Listed file : files) {
            List<Found> tables = of(settings, file);
            if (tables.stream().anyMatch(Found::hasRows)) {
                return tables;
            }
            found = found.isEmpty() ? tables : found;
        }
        return found;
    }

    private static List<Found> ofAll(SparkSession spark, ReadSettings settings, List<Listed> files) {
        if (files.size() <= FILES_OF_THE_DRIVER) {
            return distinct(settings, files.iterator());
        }
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        return context.parallelize(files, Math.min(files.size(), context.defaultParallelism()))
                .mapPartitions(some -> distinct(settings, some).iterator())
                .collect();
    }

    private static List<Found> distinct(ReadSettings settings, java.util.Iterator<Listed> files) {
        Map<List<Object>, Found> kinds = new LinkedHashMap<>();
        files.forEachRemaining(file -> of(settings, file)
                .forEach(table -> kinds.putIfAbsent(List.of(table.schema(), table.hasRows()), table)));
        return new ArrayList<>(kinds.values());
    }

    private static List<Found> of(ReadSettings settings, Listed listed) {
        try {
            FitsFile file = settings.open(listed.path(), listed.length());
            try {
                Columns columns = settings.options().columns();
                List<Hdu> tables = Tables.of(file, columns, settings.options());
                List<Found> found = tables.stream()
                        .map(hdu -> new Found(hdu.toString(), HeaderColumns.schema(hdu), hdu.rowCount() > 0))
                        .toList();
                // The search would unpack the whole of a compressed file, and the task that reads it warns too.
                if (!HadoopFiles.isCompressed(listed.path())) {
                    Tables.warnOfUnread(file, tables.get(0), columns, settings.options());
                }
                return found;
            } finally {
                Log.close(file);
            }
        } catch (IOException | UncheckedIOException | FitsException e) {
            if (!(e instanceof FileNotFoundException ? settings.ignoreMissing() : settings.ignoreCorrupt())) {
                throw e instanceof RuntimeException unchecked
                        ? unchecked
                        : new UncheckedIOException(listed.path() + ": " + e, (IOException) e);
            }
            Log.warn(listed.path() + " was skipped in looking for a schema: " + e.getMessage());
            return List.of();
        }
    }
}
