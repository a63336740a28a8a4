package io.github.fitsmapper.spark;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.internal.tool.MeaningCards;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/**
 * Warns where one scan puts into one column numbers that have different units, or count from different times or sky
 * positions. No task sees every file, so each tells the driver what it has read.
 */
final class MixedMeanings extends AccumulatorV2<MixedMeanings.Seen, List<MixedMeanings.Seen>> {
    private static final long serialVersionUID = 1L;

    /**
     * What a column of Spark means in one table.
     *
     * @param unit empty where the table has none, or where it is not to be compared
     */
    record Seen(
            String column,
            String place,
            String unit,
            @Nullable MeaningCards cards) implements Serializable {
        /** Returns how two tables differ and what to do about it, or null where they agree. */
        @Nullable
        String clash(Seen other) {
            if (cards != null && other.cards != null && !cards.agreeWith(other.cards)) {
                return place + " has " + cards.beyond(other.cards) + ", and " + other.place + " has "
                        + other.cards.beyond(cards)
                        + ". Read such files apart, or give a column of times the type timestamp.";
            }
            return unit.isEmpty() || other.unit.isEmpty() || PhysicalUnit.same(unit, other.unit)
                    ? null
                    : place + " has the unit " + unit + ", and " + other.place + " has the unit " + other.unit
                            + ". Read such files apart, or use a record whose component has convert = true.";
        }

        boolean leavesOpenTheSameAs(Seen other) {
            return unit.isEmpty() == other.unit.isEmpty()
                    && (Objects.equals(cards, other.cards) || keywords().equals(other.keywords()));
        }

        private List<String> keywords() {
            return cards == null ? List.of() : cards.keywords();
        }
    }

    /**
     * For each column its meanings, up to the first that clashes with an earlier one. A table that leaves something open
     * agrees with two that differ in it, so one cannot stand for all. A heartbeat may serialize this at any time.
     */
    private volatile List<Seen> seen = List.of();

    /**
     * Notes a column whose rows a task reads. Instants are converted by each table's own cards, and so cannot be mixed.
     *
     * @param withUnit whether the tables' units are compared too
     */
    void note(Hdu hdu, String name, Component component, boolean withUnit) {
        Shape shape = Shape.of(component.type());
        ColumnInfo column = shape.isNumber() || shape.kind() == ValueType.Kind.COMPLEX
                ? hdu.column(component).orElse(null)
                : null;
        if (column == null) {
            return;
        }
        String unit = withUnit && !component.convert() ? column.unit() : "";
        MeaningCards cards = Hdus.isTable(hdu) ? MeaningCards.of(column, component.convert()) : null;
        if (cards != null || !unit.isEmpty()) {
            add(new Seen(name, hdu.toString(), unit, cards));
        }
    }

    @Override
    public void add(Seen next) {
        keep(next);
    }

    /** Spark calls this on the driver as each task ends. */
    @Override
    public void merge(AccumulatorV2<Seen, List<Seen>> task) {
        for (Seen next : task.value()) {
            String clash = keep(next);
            if (clash != null) {
                Log.warn("column " + next.column() + " mixes numbers that do not mean the same: " + clash);
            }
        }
    }

    /** Keeps a meaning that tells something new, and returns its clash if that is its column's first. */
    private synchronized @Nullable String keep(Seen next) {
        List<Seen> known =
                seen.stream().filter(one -> one.column().equals(next.column())).toList();
        if (known.size() > 1 && clash(known, known.get(known.size() - 1)) != null) {
            return null;
        }
        String clash = clash(known, next);
        if (clash != null || known.stream().noneMatch(next::leavesOpenTheSameAs)) {
            seen = Stream.concat(seen.stream(), Stream.of(next)).toList();
        }
        return clash;
    }

    private static @Nullable String clash(List<Seen> known, Seen next) {
        return known.stream()
                .map(one -> one.clash(next))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public boolean isZero() {
        return seen.isEmpty();
    }

    @Override
    public MixedMeanings copy() {
        MixedMeanings copy = new MixedMeanings();
        copy.seen = seen;
        return copy;
    }

    @Override
    public synchronized void reset() {
        seen = List.of();
    }

    @Override
    public List<Seen> value() {
        return seen;
    }
}
