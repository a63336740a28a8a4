package io.github.fitsmapper.internal.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds a column by the names of a component: each in turn, exactly and then without case. */
public final class ColumnNames {
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    /** Takes the name of each column in order, and whether they are parameters of random groups. */
    public ColumnNames(List<String> names, boolean parameters) {
        for (int i = 0; i < names.size(); i++) {
            exact.putIfAbsent(names.get(i), i);
            loose.putIfAbsent(fold(names.get(i)), i);
        }
        for (int i = 0; i < names.size(); i++) {
            // A parameter's name may end in its projection, as UU---SIN does, or in bare dashes.
            int dashes = names.get(i).indexOf('-');
            if (dashes > 0 && (parameters || names.get(i).startsWith("--", dashes))) {
                loose.putIfAbsent(fold(names.get(i).substring(0, dashes)), i);
            }
        }
    }

    private static String fold(String name) {
        return name.strip().toUpperCase(Locale.ROOT);
    }

    /** Returns the position from 0, or -1. */
    public int find(List<String> names) {
        for (String name : names) {
            Integer found = exact.containsKey(name) ? exact.get(name) : loose.get(fold(name));
            if (found != null) {
                return found;
            }
        }
        return -1;
    }

    /** Returns the number of different names. */
    public int size() {
        return exact.size();
    }
}
