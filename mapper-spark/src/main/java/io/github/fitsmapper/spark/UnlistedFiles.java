package io.github.fitsmapper.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.execution.datasources.CatalogFileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.InMemoryFileIndex;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Warns of what lies in the folder of a catalog's table and is not read. Spark reads only the partitions that the
 * catalog has been told of, and lists the files of any other table once.
 */
final class UnlistedFiles {
    private static final int NAMED = 3;

    private UnlistedFiles() {}

    /** Looks only at the top of the folder, so that a query costs one listing more. */
    static void warn(SparkSession spark, LogicalRelation leaf, Configuration configuration) {
        if (leaf.catalogTable().isEmpty() || !(leaf.relation() instanceof HadoopFsRelation files)) {
            return;
        }
        CatalogTable table = leaf.catalogTable().get();
        if (files.location() instanceof CatalogFileIndex) {
            Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            CollectionConverters.asJava(
                            spark.sessionState().catalog().listPartitionNames(table.identifier(), Option.empty()))
                    .forEach(name -> known.add(name.replaceFirst("/.*", "")));
            warn(
                    table,
                    configuration,
                    entry -> isPartition(entry)
                            && !known.contains(entry.getPath().getName()),
                    "MSCK REPAIR TABLE");
        } else if (files.location() instanceof InMemoryFileIndex index
                && Stream.of("pathGlobFilter", "modifiedBefore", "modifiedAfter")
                        .noneMatch(Options.spelt(files.options())::containsKey)) {
            Set<Path> known = new HashSet<>();
            for (FileStatus file : CollectionConverters.asJava(index.allFiles())) {
                for (Path path = file.getPath(); path != null && known.add(path); ) {
                    path = path.getParent();
                }
            }
            warn(
                    table,
                    configuration,
                    entry -> (entry.isFile() || isPartition(entry)) && !known.contains(entry.getPath()),
                    "REFRESH TABLE");
        }
    }

    private static boolean isPartition(FileStatus entry) {
        return entry.isDirectory() && entry.getPath().getName().contains("=");
    }

    private static void warn(
            CatalogTable table, Configuration configuration, Predicate<FileStatus> unlisted, String cure) {
        Path folder = new Path(table.location());
        List<String> names = new ArrayList<>();
        try {
            for (FileStatus entry : folder.getFileSystem(configuration).listStatus(folder)) {
                String name = entry.getPath().getName();
                if (!name.matches("(?s)[_.].*|.*\\._COPYING_") && unlisted.test(entry)) {
                    names.add(name);
                }
            }
        } catch (FileNotFoundException e) {
            // The location is a glob, or nothing has been written there yet.
            return;
        } catch (IOException e) {
            Log.warn(folder + " could not be searched for files that its table does not list: " + e);
        }
        if (!names.isEmpty()) {
            Log.warn(folder + ": its table does not list, and so does not read, "
                    + names.stream().sorted().limit(NAMED).toList()
                    + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "")
                    + ". Run " + cure + " " + table.identifier().quotedString() + ".");
        }
    }
}
