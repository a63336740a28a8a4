package io.github.fitsmapper.testkit;

import java.util.HashSet;
import java.util.Set;
import java.util.logging.Filter;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the files of one round trip from logging the same warning again and again. Other threads are not touched. */
final class RepeatedWarnings {
    /** The name of every file of a round trip. Only its folder differs. */
    static final String FILE = "round-trip.fits";

    private static final ThreadLocal<@Nullable Set<String>> SAID = new ThreadLocal<>();

    /** Held here, since a logger that is collected loses its filter. */
    private static final Logger LOGGER = Logger.getLogger("io.github.fitsmapper");

    static {
        Filter earlier = LOGGER.getFilter();
        LOGGER.setFilter(
                entry -> (earlier == null || earlier.isLoggable(entry)) && isNew(String.valueOf(entry.getMessage())));
    }

    private RepeatedWarnings() {}

    static void dropDuring(Runnable action) {
        if (SAID.get() != null) {
            action.run();
            return;
        }
        SAID.set(new HashSet<>());
        try {
            action.run();
        } finally {
            SAID.remove();
        }
    }

    private static boolean isNew(String warning) {
        Set<String> said = SAID.get();
        int at = warning.indexOf(FILE);
        return said == null || at < 0 || said.add(warning.substring(at));
    }
}
