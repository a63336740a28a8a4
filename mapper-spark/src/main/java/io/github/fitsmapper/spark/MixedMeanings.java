package io.github.fitsmapper.spark;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.tool.MeaningCards;
import io.github.fitsmapper.schema.Component;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.util.AccumulatorV2;

/**
 * Warns where one scan puts into one column numbers that count from different times or sky positions. No task sees
 * every file, so each tells the driver what it has read.
 */
final class MixedMeanings extends AccumulatorV2<MixedMeanings.Seen, List<MixedMeanings.Seen>> {
    private static final long serialVersionUID = 1L;

    /** What a column of Spark means in one table. */
    record Seen(String column, String place, MeaningCards cards) implements Serializable {}

    /** For each column its first meaning, and the first that differs from that. A heartbeat may serialize it at any time. */
    private volatile List<Seen> seen = List.of();

    /** Notes a column whose rows a task reads. Instants are converted by each table's own cards, and so cannot be mixed. */
    void note(Hdu hdu, String name, Component component) {
        if (Tables.isTable(hdu) && Shape.of(component.type()).isNumber()) {
            hdu.column(component)
                    .map(column -> MeaningCards.of(column, component.convert()))
                    .ifPresent(cards -> add(new Seen(name, hdu.toString(), cards)));
        }
    }

    private List<Seen> of(String column) {
        return seen.stream().filter(one -> one.column().equals(column)).toList();
    }

    @Override
    public synchronized void add(Seen next) {
        List<Seen> known = of(next.column());
        if (known.isEmpty() || (known.size() == 1 && !known.get(0).cards().agreeWith(next.cards()))) {
            seen = Stream.concat(seen.stream(), Stream.of(next)).toList();
        }
    }

    /** Spark calls this on the driver as each task ends. */
    @Override
    public synchronized void merge(AccumulatorV2<Seen, List<Seen>> task) {
        for (Seen next : task.value()) {
            List<Seen> known = of(next.column());
            add(next);
            if (known.size() == 1 && of(next.column()).size() == 2) {
                Seen first = known.get(0);
                Log.warn("column " + next.column() + " mixes numbers that do not mean the same: " + first.place()
                        + " has " + first.cards().beyond(next.cards()) + ", and " + next.place() + " has "
                        + next.cards().beyond(first.cards())
                        + ". Read such files apart, or give a column of times the type timestamp.");
            }
        }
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
