package io.github.fitsmapper.spark;

/** Refuses a Spark that this library cannot run on, before some missing method does. */
final class SparkVersion {
    private SparkVersion() {}

    static void check() {
        String version = org.apache.spark.package$.MODULE$.SPARK_VERSION();
        if (!version.startsWith("4.")) {
            throw new UnsupportedOperationException(
                    "the format fits needs Spark 4, and this is Spark " + version + ".");
        }
    }
}
