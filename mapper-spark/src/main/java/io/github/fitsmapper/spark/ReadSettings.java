package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;

/**
 * What one read was asked for, by its options and by the session. It travels to the executors.
 *
 * @param ignoreCorrupt whether a damaged file is skipped
 * @param ignoreMissing whether a file that has gone since it was listed is skipped
 */
record ReadSettings(Options options, boolean ignoreCorrupt, boolean ignoreMissing, SerializableConfiguration hadoop)
        implements Serializable {
    static ReadSettings of(SparkSession spark, CaseInsensitiveStringMap given) {
        return new ReadSettings(
                Options.of(given),
                flag(spark, given, "ignoreCorruptFiles"),
                flag(spark, given, "ignoreMissingFiles"),
                new SerializableConfiguration(HadoopFiles.configuration(spark, given)));
    }

    private static boolean flag(SparkSession spark, CaseInsensitiveStringMap given, String name) {
        return given.getBoolean(
                name,
                Boolean.parseBoolean(spark.conf().get("spark.sql.files." + name).strip()));
    }

    /** Returns whether a file need not have every column. */
    boolean absentIsNull() {
        return options.mergeSchema() || ignoreCorrupt;
    }

    /** Spark makes no task for a file of no bytes, so a failed download would go unnoticed. */
    void checkNotEmpty(FileStatus file) {
        if (file.getLen() == 0 && !ignoreCorrupt) {
            throw new FitsException(file.getPath() + ": it is not a FITS file: it is empty.");
        }
    }

    FitsFile open(Path path, long length) throws IOException {
        return HadoopFiles.open(path, length, hadoop.value(), options.strict());
    }
}
