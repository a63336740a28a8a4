package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.tool.HduSelector;
import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The options of one read or write. They are parsed on the driver, where no mistake can pass for a corrupt file.
 *
 * @param hdu the table to read, or the name to write
 * @param codec the class name of a generated codec, or empty
 */
record Options(
        HduSelector hdu,
        String codec,
        boolean allHdus,
        boolean mergeSchema,
        boolean nanAsNull,
        boolean checkUnits,
        boolean verifyChecksums,
        boolean strict,
        boolean gzip)
        implements Serializable {
    static final String CODEC = "codec";

    /** Returns options as the user spelt them, since they go on to Hadoop, whose keys have case. */
    static CaseInsensitiveStringMap spelt(scala.collection.immutable.Map<String, String> options) {
        return new CaseInsensitiveStringMap(CollectionConverters.asJava(
                options instanceof CaseInsensitiveMap<String> folded ? folded.originalMap() : options));
    }

    static Options of(CaseInsensitiveStringMap options) {
        String compression = options.getOrDefault("compression", "none").toLowerCase(Locale.ROOT);
        if (!compression.equals("none") && !compression.equals("gzip")) {
            throw new IllegalArgumentException("the option compression must be none or gzip, not " + compression);
        }
        return new Options(
                HduSelector.parse(options.getOrDefault("hdu", "")),
                options.getOrDefault(CODEC, ""),
                options.getBoolean("allHdus", false),
                options.getBoolean("mergeSchema", false),
                options.getBoolean("nanAsNull", true),
                options.getBoolean("checkUnits", true),
                options.getBoolean("verifyChecksums", false),
                options.getBoolean("strict", false),
                compression.equals("gzip"));
    }

    /** Returns the rules that relate Spark's columns to a file's. */
    Columns columns() {
        return codec.isEmpty() ? new HeaderColumns(this) : RecordColumns.load(codec);
    }
}
