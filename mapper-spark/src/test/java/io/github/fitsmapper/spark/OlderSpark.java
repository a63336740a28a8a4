package io.github.fitsmapper.spark;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Run on Spark 3 by .ci/checks/spark-versions: each way to FITS must say what is wrong, and other formats must work. */
final class OlderSpark {
    private OlderSpark() {}

    public static void main(String[] args) {
        Path scratch = Path.of(args[0]);
        String path = scratch.resolve("rows").toString();
        SparkSession spark = Sessions.builder("local[1]", scratch).getOrCreate();
        try {
            spark.range(1).write().csv(path);
            for (Runnable use : List.<Runnable>of(
                    () -> spark.read().format("fits").load(path),
                    () -> spark.read().format("fits").schema("ID bigint").load(path),
                    () -> spark.range(1).write().format("fits").save(path + "2"),
                    () -> FitsDatasets.encoder(EventCodec.INSTANCE))) {
                try {
                    use.run();
                    throw new AssertionError("Spark " + spark.version() + " was not refused");
                } catch (UnsupportedOperationException e) {
                    if (!String.valueOf(e.getMessage()).contains("needs Spark 4, and this is Spark 3")) {
                        throw e;
                    }
                }
            }
            System.out.println("Spark " + spark.version() + " is refused with a message");
        } finally {
            spark.stop();
        }
    }
}
