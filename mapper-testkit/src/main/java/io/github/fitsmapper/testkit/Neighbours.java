package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds how far the last bits of stored reals move the value that a converter makes of them. Arithmetic in a converter
 * may cost that much, and no more.
 */
final class Neighbours {
    /** Each pattern moves the reals of an array up or down by one bit of their position, and then the other way. */
    private static final int PATTERNS = 4;

    private final int pattern;
    private final int sign;
    private final boolean movesFloats;
    private int position;

    /** The values around one, where all its stored reals move, and where its floats stay as they are. */
    record Near(List<Object> byAllReals, List<Object> byDoubles) {}

    private Neighbours(int pattern, int sign, boolean movesFloats) {
        this.movesFloats = movesFloats;
        this.pattern = pattern;
        this.sign = sign;
    }

    /** Returns the converted values of the stored ones around this, and none if it holds no real. */
    static Near of(Converter<Object, Object> converter, Object stored) {
        return new Near(of(converter, stored, true), of(converter, stored, false));
    }

    private static List<Object> of(Converter<Object, Object> converter, Object stored, boolean movesFloats) {
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < 2 * PATTERNS; i++) {
            Neighbours step = new Neighbours(i / 2, i % 2 == 0 ? 1 : -1, movesFloats);
            try {
                Object moved = Objects.requireNonNull(step.moved(stored));
                Object value = step.position == 0 ? null : converter.fromFits(moved);
                if (value != null) {
                    values.add(value);
                }
            } catch (RuntimeException e) {
                // A neighbour of a limit may be illegal, and then bounds nothing.
            }
        }
        return values;
    }

    private @Nullable Object moved(@Nullable Object value) {
        if (value instanceof Double real) {
            return real + steps() * Math.ulp(real);
        } else if (value instanceof Float real) {
            float next = real + steps() * Math.ulp(real);
            return movesFloats ? next : real;
        } else if (value instanceof Complex z) {
            return new Complex(z.re() + steps() * Math.ulp(z.re()), z.im() + steps() * Math.ulp(z.im()));
        } else if (value instanceof List<?> list) {
            return list.stream().map(this::moved).toList();
        } else if (value instanceof Record) {
            return Reflection.changed(value, this::moved);
        } else if (value == null || !value.getClass().isArray()) {
            return value;
        }
        Object copy = JavaArrays.copyOf(value, JavaArrays.length(value));
        for (int i = 0; i < JavaArrays.length(copy); i++) {
            JavaArrays.set(copy, i, moved(JavaArrays.get(value, i)));
        }
        return copy;
    }

    private int steps() {
        boolean reversed = (((position++ << 1) >> pattern) & 1) == 1;
        return (reversed ? -sign : sign) * NumberForm.SCALING_ULPS;
    }
}
