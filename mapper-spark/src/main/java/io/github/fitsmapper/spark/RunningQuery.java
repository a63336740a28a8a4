package io.github.fitsmapper.spark;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.Dependency;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.ExternalRDD;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.FileScanRDD;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import scala.jdk.javaapi.CollectionConverters;

/** The query that Spark is running on this thread. A file format is told too little of it to guard a user's files. */
final class RunningQuery {
    /** Every node of the plan as it was written, before a cache stood in for any: those of views and subqueries too. */
    private final List<LogicalPlan> nodes = new ArrayList<>();

    private RunningQuery() {}

    /** Returns the query, which has no nodes where Spark only plans. */
    static RunningQuery of(SparkSession spark) {
        RunningQuery query = new RunningQuery();
        String id = spark.sparkContext().getLocalProperty(SQLExecution.EXECUTION_ID_KEY());
        QueryExecution execution = id == null ? null : SQLExecution.getQueryExecution(Long.parseLong(id));
        if (execution != null) {
            query.nodes.add(execution.analyzed());
        }
        Set<LogicalPlan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (int i = 0; i < query.nodes.size(); i++) {
            LogicalPlan node = query.nodes.get(i);
            Stream.concat(
                            CollectionConverters.asJava(node.children()).stream(),
                            CollectionConverters.asJava(node.subqueries()).stream())
                    .filter(seen::add)
                    .forEach(query.nodes::add);
        }
        return query;
    }

    /** Returns every node of its plan. */
    List<LogicalPlan> nodes() {
        return nodes;
    }

    /** Returns the columns that it gives. */
    List<Attribute> output() {
        return nodes.isEmpty()
                ? List.of()
                : CollectionConverters.asJava(nodes.get(0).output());
    }

    /** Returns its writes of FITS files. */
    List<InsertIntoHadoopFsRelationCommand> writes() {
        List<InsertIntoHadoopFsRelationCommand> writes = new ArrayList<>();
        for (LogicalPlan node : nodes) {
            if (node instanceof InsertIntoHadoopFsRelationCommand write && write.fileFormat() instanceof FitsFormat) {
                writes.add(write);
            }
        }
        return writes;
    }

    /** Returns the node of one load, or of one table of a catalog. */
    @SuppressWarnings("ReferenceEquality") // Each load has a format of its own.
    Optional<LogicalRelation> leafOf(FitsFormat format) {
        for (LogicalPlan node : nodes) {
            if (node instanceof LogicalRelation leaf
                    && leaf.relation() instanceof HadoopFsRelation files
                    && files.fileFormat() == format) {
                return Optional.of(leaf);
            }
        }
        return Optional.empty();
    }

    /** Returns the files that were listed for a node. Those of a catalog's partitions are not listed ahead. */
    static List<FileStatus> filesOf(LogicalRelation leaf) {
        return leaf.relation() instanceof HadoopFsRelation files
                        && files.location() instanceof PartitioningAwareFileIndex index
                ? CollectionConverters.asJava(index.allFiles())
                : List.of();
    }

    /** Returns the files and folders that it reads, in any format. */
    Set<Path> inputs() {
        Set<Path> inputs = new LinkedHashSet<>();
        Consumer<String> add = uri -> inputs.add(new Path(URI.create(uri)));
        Deque<RDD<?>> lineage = new ArrayDeque<>();
        for (LogicalPlan node : nodes) {
            if (node instanceof LogicalRelation leaf && leaf.relation() instanceof FileRelation files) {
                Arrays.stream(files.inputFiles()).forEach(add);
            } else if (node instanceof DataSourceV2Relation leaf && leaf.table() instanceof FileTable files) {
                Arrays.stream(files.fileIndex().inputFiles()).forEach(add);
            } else if (node instanceof HiveTableRelation table) {
                inputs.add(new Path(table.tableMeta().location()));
            } else if (node instanceof LogicalRDD rows) {
                lineage.add(rows.rdd());
            } else if (node instanceof ExternalRDD<?> objects) {
                lineage.add(objects.rdd());
            }
        }
        Set<Integer> seen = new HashSet<>();
        while (!lineage.isEmpty()) {
            RDD<?> rdd = lineage.remove();
            if (rdd instanceof FileScanRDD scan) {
                for (FilePartition partition : CollectionConverters.asJava(scan.filePartitions())) {
                    Arrays.stream(partition.files()).forEach(split -> inputs.add(split.toPath()));
                }
            }
            for (Dependency<?> parent : CollectionConverters.asJava(rdd.dependencies())) {
                if (seen.add(parent.rdd().id())) {
                    lineage.add(parent.rdd());
                }
            }
        }
        return inputs;
    }
}
