package io.github.fitsmapper.internal.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a column by the names of a component: each in turn, exactly and then without case. */
public final class ColumnNames {
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    private final Set<String> repeated = new HashSet<>();

    /** By the name of a column, that of a later one which differs from it only in case or in its projection. */
    private final Map<String, String> rivals = new HashMap<>();

    /** Takes the name of each column in order, and whether they are parameters of random groups. */
    public ColumnNames(List<String> names, boolean parameters) {
        for (int i = 0; i < names.size(); i++) {
            if (exact.putIfAbsent(names.get(i), i) != null) {
                repeated.add(names.get(i));
            }
            Integer first = loose.putIfAbsent(fold(names.get(i)), i);
            if (first != null && !names.get(first).equals(names.get(i))) {
                rivals.putIfAbsent(names.get(first), names.get(i));
            }
        }
        for (int i = 0; i < names.size(); i++) {
            // A parameter's name may end in its projection, as UU---SIN does, or in bare dashes.
            int dashes = names.get(i).indexOf('-');
            if (dashes > 0 && (parameters || names.get(i).startsWith("--", dashes))) {
                Integer first = loose.putIfAbsent(fold(names.get(i).substring(0, dashes)), i);
                if (first != null
                        && names.get(first).contains("-")
                        && !names.get(first).equals(names.get(i))) {
                    rivals.putIfAbsent(names.get(first), names.get(i));
                }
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

    /** Returns the sentence for names that found a column without case, and fit another as well; or else null. */
    public @Nullable String ambiguity(List<String> wanted, String found) {
        String rival = rivals.get(found);
        return rival == null || wanted.contains(found)
                ? null
                : String.join(" or ", wanted) + " could be the column " + found + " or " + rival + ".";
    }

    public boolean isRepeated(String name) {
        return repeated.contains(name);
    }

    /** Returns the number of different names. */
    public int size() {
        return exact.size();
    }
}
