package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Why some world axes cannot be computed. The first reason of each counts, and the other axes go on without it. */
final class AxisFaults {
    private final Map<Integer, String> reasons = new HashMap<>();

    /** Returns the result of some work, or null after laying its failure on some axes. */
    <T> @Nullable T attempt(List<Integer> axes, Supplier<@Nullable T> work) {
        try {
            return work.get();
        } catch (FitsException e) {
            add(axes, String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** Does some work, and lays any failure on some axes. */
    void run(List<Integer> axes, Runnable work) {
        attempt(axes, () -> {
            work.run();
            return null;
        });
    }

    void add(List<Integer> axes, String reason) {
        axes.forEach(axis -> reasons.putIfAbsent(axis, reason));
    }

    /** Makes some axes fail together if one of them does. */
    void share(List<Integer> axes) {
        axes.stream().flatMap(axis -> of(axis).stream()).findFirst().ifPresent(reason -> add(axes, reason));
    }

    Optional<String> of(int axis) {
        return Optional.ofNullable(reasons.get(axis));
    }

    int count() {
        return reasons.size();
    }
}
