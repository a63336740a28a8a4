package io.github.fitsmapper.cli.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A few of any number of values, among which every difference between them shows. It keeps a value only if one of its
 * aspects is new, and has not shown enough variety yet.
 */
final class Variants<T> {
    /** Enough for an aspect of which every case counts, such as a type. */
    private static final int ALL_CASES = 32;

    private final List<Function<T, ?>> cases;
    private final List<Function<T, ?>> details;
    private final List<T> kept = new ArrayList<>();

    /** Takes the aspects of which each case counts, and those of which it counts only whether they differ. */
    Variants(List<Function<T, ?>> cases, List<Function<T, ?>> details) {
        this.cases = cases;
        this.details = details;
    }

    void add(T value) {
        if (!kept.contains(value)
                && (kept.isEmpty()
                        || cases.stream().anyMatch(aspect -> isNew(value, aspect, ALL_CASES))
                        || details.stream().anyMatch(aspect -> isNew(value, aspect, 2)))) {
            kept.add(value);
        }
    }

    private boolean isNew(T value, Function<T, ?> aspect, int enough) {
        Set<?> seen = kept.stream().map(aspect).collect(Collectors.toSet());
        return seen.size() < enough && !seen.contains(aspect.apply(value));
    }

    void addAll(Variants<T> other) {
        other.kept.forEach(this::add);
    }

    List<T> all() {
        return Collections.unmodifiableList(kept);
    }

    T first() {
        return kept.get(0);
    }

    boolean any(Predicate<T> test) {
        return kept.stream().anyMatch(test);
    }

    boolean every(Predicate<T> test) {
        return kept.stream().allMatch(test);
    }

    boolean agree(Function<T, ?> aspect) {
        return kept.stream().map(aspect).distinct().count() == 1;
    }

    /** Returns the aspect on which all agree, or else a stand-in. */
    <A> A common(Function<T, A> aspect, A otherwise) {
        return agree(aspect) ? aspect.apply(first()) : otherwise;
    }
}
