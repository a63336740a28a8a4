package io.github.fitsmapper.internal.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The warnings about one file, each once and not without end. Threads may share them. */
public final class Warnings {
    private static final int MOST = 1000;

    private final Set<String> all = new LinkedHashSet<>();
    private final Consumer<String> listener;

    /** Takes what is told of each new warning. */
    public Warnings(Consumer<String> listener) {
        this.listener = listener;
    }

    /** Sends a warning to the library's logger. */
    public static void log(String warning) {
        System.getLogger("io.github.fitsmapper").log(System.Logger.Level.WARNING, warning);
    }

    public synchronized void add(String warning) {
        String kept = all.size() < MOST || all.contains(warning) ? warning : "further warnings are left out.";
        if (all.add(kept)) {
            listener.accept(kept);
        }
    }

    public synchronized List<String> all() {
        return List.copyOf(all);
    }
}
