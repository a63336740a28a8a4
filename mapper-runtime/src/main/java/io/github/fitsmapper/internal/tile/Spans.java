package io.github.fitsmapper.internal.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/** Things that each cover a range of bytes, in any order and perhaps overlapping, found by the bytes they cover. */
final class Spans<T> {
    private final List<T> items;
    private final ToLongFunction<T> start;
    private final ToLongFunction<T> end;

    /** The furthest end of the items up to each. */
    private final long[] reach;

    Spans(List<T> unsorted, ToLongFunction<T> start, ToLongFunction<T> end) {
        this.start = start;
        this.end = end;
        items = unsorted.stream().sorted(Comparator.comparingLong(start)).toList();
        reach = items.stream().mapToLong(end).toArray();
        for (int i = 1; i < reach.length; i++) {
            reach[i] = Math.max(reach[i], reach[i - 1]);
        }
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    long start() {
        return start.applyAsLong(items.get(0));
    }

    long end() {
        return reach[reach.length - 1];
    }

    /** Returns the items that cover any byte from {@code from} up to {@code to}. */
    List<T> covering(long from, long to) {
        int first = Arrays.binarySearch(reach, from);
        List<T> found = new ArrayList<>();
        for (int i = first < 0 ? ~first : first; i < reach.length && start.applyAsLong(items.get(i)) < to; i++) {
            if (end.applyAsLong(items.get(i)) > from) {
                found.add(items.get(i));
            }
        }
        return found;
    }
}
