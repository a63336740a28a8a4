package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.Wcs;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds the value that one column, keyword or array gave back against the one that was written. */
final class ValueComparison {
    private final Leaf leaf;
    private final boolean converted;
    private final @Nullable NumberForm form;
    private final Differences differences;

    /** Takes whether the leaf is part of a record that a converter stores. */
    ValueComparison(RecordSchema schema, Leaf leaf, boolean inComposite, Differences differences) {
        this.converted = inComposite || Converters.of(leaf.shape()) != null || StandardUnit.target(leaf) != null;
        Shape element = leaf.shape().isList() ? Shape.of(leaf.shape().element()) : leaf.shape();
        this.leaf = leaf;
        this.form = element.isNumber() ? NumberForm.of(schema, leaf, element) : null;
        this.differences = differences;
    }

    void compare(String where, @Nullable Object written, @Nullable Object read) {
        component(where + ", " + leaf.label(), leaf.shape(), written, read);
    }

    private void component(String where, Shape declared, @Nullable Object written, @Nullable Object read) {
        Shape shape = declared.withNearestDurations();
        // The cards of an event list's coordinates are renumbered to follow their columns, which Wcs.equals allows for.
        if (bare(written) instanceof Wcs wcs && Wcs.from(wcs.header()).equals(Optional.ofNullable(bare(read)))) {
            return;
        }
        Object stored = shape.unwrap(written);
        Object user = bare(written);
        if (shape.converted() != null && stored != null && user != null) {
            if (isSettled(where, shape.converted().converter(), user, bare(read), differences)) {
                return;
            }
        }
        stored(where, shape, shape.isList() ? 0 : shape.rank(), stored, shape.unwrap(read));
    }

    /**
     * Holds a converter to account on its own, so that the rounding of a form excuses nothing of it.
     *
     * @return whether that settles it: the converter has lost something, or the file has added nothing to what it does
     */
    static boolean isSettled(
            String where,
            Converter<Object, Object> converter,
            Object written,
            @Nullable Object read,
            Differences differences) {
        long before = differences.count();
        boolean differed = !Content.same(written, read);
        Object back = converter(where, converter, written, differences);
        if (differed && Content.same(written, read)) {
            differences.add(where, "its converter " + SharedState.REUSES);
        }
        if (differences.count() == before && differed) {
            KeptConstants.compare(where, written, read, differences);
        }
        return differences.count() > before || Content.same(back, read);
    }

    /** Adds what a converter loses of a value, and returns what it gives back. */
    static @Nullable Object converter(
            String where, Converter<Object, Object> converter, Object value, Differences differences) {
        Object stored = converter.toFits(value);
        Object back = converter.fromFits(stored);
        if (!Content.same(value, back)) {
            Content.compareConverted(where, value, back, Neighbours.of(converter, stored), differences);
        }
        return back;
    }

    private static @Nullable Object bare(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    private void stored(String where, Shape shape, int rank, @Nullable Object written, @Nullable Object read) {
        if (Objects.deepEquals(written, read)) {
            return;
        }
        if (written == null || read == null) {
            differences.add(where, changed(written, read));
        } else if (written instanceof Header cards) {
            cards(where, cards, (Header) read, differences);
        } else if (written instanceof PixelArray<?> a && read instanceof PixelArray<?> b) {
            if (Arrays.equals(a.dims(), b.dims())) {
                stored(where + ".data()", shape, 1, a.data(), b.data());
            } else {
                differences.add(where, changed(a, b));
            }
        } else if (written instanceof List<?> a && read instanceof List<?> b) {
            if (sameLength(where, a.size(), b.size())) {
                Shape item = Shape.of(shape.element());
                IntStream.range(0, a.size()).forEach(i -> component(where + "[" + i + "]", item, a.get(i), b.get(i)));
            }
        } else if (rank == 0) {
            element(where, written, read);
        } else if (sameLength(where, JavaArrays.length(written), JavaArrays.length(read))) {
            for (int i = 0; i < JavaArrays.length(written); i++) {
                stored(where + "[" + i + "]", shape, rank - 1, JavaArrays.get(written, i), JavaArrays.get(read, i));
            }
        }
    }

    private boolean sameLength(String where, int written, int read) {
        if (written != read) {
            differences.add(where, "wrote " + written + " values, read " + read);
        }
        return written == read;
    }

    private void element(String where, Object written, Object read) {
        if (form != null && written instanceof Number a && read instanceof Number b) {
            if (form.allows(a, b) || (converted && form.allowsConverted(a, b))) {
                return;
            }
            if (form.rounds() && Double.isFinite(a.doubleValue())) {
                differences.add(
                        where,
                        changed(a, b) + ", and its form rounds by at most "
                                + form.rounding(a).doubleValue());
            } else {
                differences.add(where, changed(a, b));
            }
        } else if (written instanceof Instant a && read instanceof Instant b && Times.mayUseFrame(leaf)) {
            if (!Times.allows(a, b)) {
                differences.add(where, changed(a, b));
            }
        } else if (!(written instanceof BigDecimal a && read instanceof BigDecimal b && a.compareTo(b) == 0)) {
            differences.add(where, changed(written, read));
        }
    }

    /** Every card must come back. Others may join them, since the writer describes the HDU in the same header. */
    static void cards(String where, Header written, Header read, Differences differences) {
        List<Card> left = new ArrayList<>(read.cards());
        for (Card card : written) {
            if (!left.remove(card)) {
                differences.add(
                        where,
                        "wrote the card " + card + ", read "
                                + read.card(card.keyword()).map(Card::toString).orElse("none"));
            }
        }
    }

    private static String changed(@Nullable Object written, @Nullable Object read) {
        return "wrote " + Differences.show(written) + ", read " + Differences.show(read);
    }
}
