package io.github.fitsmapper.testkit;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Says what the kit cannot judge, where a failure would wrong a declaration that may be right. */
final class Doubts {
    private static final ClassValue<Set<String>> TOLD = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return ConcurrentHashMap.newKeySet();
        }
    };

    private Doubts() {}

    /** Tells of a field whose constructor, setter or accessor changes what it is given. */
    static void changes(Class<?> owner, String field) {
        tell(
                owner,
                owner.getSimpleName() + "." + field + " does not give back every value that it is given. The test kit"
                        + " takes that to be meant, and compares only what is left.");
    }

    /** Logs a warning, once for the class that it is about. */
    static void tell(Class<?> about, String message) {
        if (TOLD.get(about).add(message)) {
            System.getLogger("io.github.fitsmapper").log(System.Logger.Level.WARNING, message);
        }
    }
}
