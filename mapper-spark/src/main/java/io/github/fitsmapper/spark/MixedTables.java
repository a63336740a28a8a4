package io.github.fitsmapper.spark;

import io.github.fitsmapper.Hdu;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.util.AccumulatorV2;

/**
 * Warns where a scan that names no table reads one from one file, and passes over its namesake in another file whose
 * tables are in another order. No task sees every file, so each tells the driver what it has chosen.
 */
final class MixedTables extends AccumulatorV2<MixedTables.Choice, List<MixedTables.Choice>> {
    private static final long serialVersionUID = 1L;

    /**
     * What became of a table of one name.
     *
     * @param place the table that is read from its file
     * @param read whether that is the one of this name
     */
    record Choice(String name, String place, boolean read) implements Serializable {}

    /** The first choice of each kind, by name. A heartbeat may serialize these at any time. */
    private final ConcurrentHashMap<String, Choice> read = new ConcurrentHashMap<>();

    private final ConcurrentHashMap<String, Choice> passedOver = new ConcurrentHashMap<>();

    /** Notes the table that is read from a file, and the names of its others. */
    void note(Hdu table, Set<String> others) {
        add(new Choice(HeaderColumns.fold(table.name()), table.toString(), true));
        others.forEach(name -> add(new Choice(name, table.toString(), false)));
    }

    @Override
    public void add(Choice choice) {
        keep(choice);
    }

    /** Returns whether a choice is the first of its kind. */
    private boolean keep(Choice choice) {
        Map<String, Choice> kind = choice.read() ? read : passedOver;
        return !choice.name().isEmpty() && kind.putIfAbsent(choice.name(), choice) == null;
    }

    /** Spark calls this on the driver as each task ends. */
    @Override
    public void merge(AccumulatorV2<Choice, List<Choice>> task) {
        for (Choice choice : task.value()) {
            boolean first = keep(choice);
            Choice taken = read.get(choice.name());
            Choice left = passedOver.get(choice.name());
            if (first && taken != null && left != null) {
                Log.warn(left.place() + ": this table is read, and not the file's " + choice.name() + ", although "
                        + taken.place() + " is. Set the option hdu to a name.");
            }
        }
    }

    @Override
    public boolean isZero() {
        return read.isEmpty() && passedOver.isEmpty();
    }

    @Override
    public MixedTables copy() {
        MixedTables copy = new MixedTables();
        value().forEach(copy::add);
        return copy;
    }

    @Override
    public void reset() {
        read.clear();
        passedOver.clear();
    }

    @Override
    public List<Choice> value() {
        return Stream.concat(read.values().stream(), passedOver.values().stream())
                .toList();
    }
}
