package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The order that one term of TSORTKEY gives to values. An undefined one sorts last, and a shorter vector first. */
public final class SortOrder {
    private final SortKey term;
    private final Shape shape;
    private final boolean unsigned;
    private final long[] nullValue;
    private final Function<Object, String> spelling;

    /** Takes a term, the leaf that it names, and what gives a string, enum or date as stored, less its trailing blanks. */
    public SortOrder(SortKey term, Leaf leaf, Function<Object, String> spelling) {
        this.term = term;
        this.shape = leaf.shape();
        this.unsigned = leaf.component().unsigned();
        this.nullValue = leaf.component().nullValue();
        this.spelling = spelling;
    }

    /** Returns the elements that the term chooses from a value, which has lost its Optional and converter. */
    public List<@Nullable Object> select(@Nullable Object value) {
        List<@Nullable Object> all = new ArrayList<>();
        if (value == null) {
            all.add(null);
        } else if (shape.isText() && !shape.isVector()) {
            String text = spelling.apply(value);
            all.add(
                    term.first() == 0
                            ? text
                            : text.substring(from(text.length()), to(text.length()))
                                    .stripTrailing());
        } else {
            flatten(value instanceof PixelArray<?> flat ? flat.data() : value, shape.rank(), all);
            return term.first() == 0 ? all : all.subList(from(all.size()), to(all.size()));
        }
        return all;
    }

    private int from(int length) {
        return Math.min(term.first() - 1, length);
    }

    private int to(int length) {
        return Math.min(term.last(), length);
    }

    private void flatten(@Nullable Object value, int rank, List<@Nullable Object> into) {
        if (value instanceof BitSet bits) {
            IntStream.range(0, Math.max(bits.length(), term.last())).forEach(bit -> into.add(bits.get(bit)));
        } else if (value instanceof Complex complex) {
            into.add(complex.re());
            into.add(complex.im());
        } else if (value == null || rank == 0) {
            into.add(value != null && shape.isText() ? spelling.apply(value) : isNullValue(value) ? null : value);
        } else {
            for (int i = 0; i < JavaArrays.length(value); i++) {
                flatten(JavaArrays.get(value, i), rank - 1, into);
            }
        }
    }

    /** Returns whether an element is the integer that its component declares to be undefined. */
    private boolean isNullValue(@Nullable Object value) {
        return nullValue.length > 0
                && shape.isInteger()
                && value instanceof Number number
                && (number.longValue() ^ nullValue[0]) << (64 - shape.bits()) == 0;
    }

    /** Compares two results of {@link #select} in ascending order, whichever way the term runs. */
    public int compare(List<@Nullable Object> a, List<@Nullable Object> b) {
        for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
            int order = compareElements(a.get(i), b.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(a.size(), b.size());
    }

    private int compareElements(@Nullable Object a, @Nullable Object b) {
        if (isUndefined(a) || isUndefined(b)) {
            return Boolean.compare(isUndefined(a), isUndefined(b));
        }
        Objects.requireNonNull(a);
        Objects.requireNonNull(b);
        if (a instanceof String text) {
            return text.compareTo((String) b);
        }
        if (a instanceof Duration length) {
            return length.compareTo((Duration) b);
        }
        if (a instanceof Boolean flag) {
            return flag.compareTo((Boolean) b);
        }
        // Adding zero makes the two zeros one.
        return shape.isInteger()
                ? Long.compare(ordered(((Number) a).longValue()), ordered(((Number) b).longValue()))
                : Double.compare(((Number) a).doubleValue() + 0.0, ((Number) b).doubleValue() + 0.0);
    }

    private static boolean isUndefined(@Nullable Object value) {
        return value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()));
    }

    /** Returns a long whose signed order is the integer's own. Sign extension keeps the unsigned order of the narrower types. */
    public long ordered(long value) {
        return unsigned ? value ^ Long.MIN_VALUE : value;
    }
}
