package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts warnings in Spark's log, of the driver or of the executor that meets them. */
final class Log {
    private static final Logger LOG = LoggerFactory.getLogger(Log.class.getPackageName() + ".FitsDataSource");

    private Log() {}

    static void warn(String warning) {
        LOG.warn("{}", warning);
    }

    /** Closes a file, and logs all that it tolerated. */
    static void close(FitsFile file) {
        try (file) {
            file.warnings().forEach(Log::warn);
        }
    }
}
