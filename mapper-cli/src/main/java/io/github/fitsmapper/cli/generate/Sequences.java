package io.github.fitsmapper.cli.generate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Merges the orders in which several files have their columns or HDUs. */
final class Sequences {
    private Sequences() {}

    /** Adds each element that is new after all those that stand before it. */
    static <T> void merge(List<T> all, List<T> next) {
        Set<T> known = new HashSet<>(all);
        if (known.containsAll(next)) {
            return;
        }
        int after = -1;
        for (T element : next) {
            if (known.add(element)) {
                all.add(++after, element);
            } else {
                after = Math.max(after, all.indexOf(element));
            }
        }
    }

    /** Returns how many elements two sets share. */
    static long shared(Set<?> one, Set<?> other) {
        return one.stream().filter(other::contains).count();
    }
}
