package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.LookUpAxis;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that hold the coordinates of a file's look-up axes, which may come before or after the HDUs that name them. */
public final class LookUpTables {
    private record Use(int position, LookUpAxis axis, Place place) {}

    /** A table, with the unit of each column by its name. */
    private record Table(int position, int version, Map<String, String> units) {}

    private final List<Use> uses = new ArrayList<>();
    private final Map<String, List<Table>> tables = new HashMap<>();
    private final Map<Integer, CardSource> sources = new HashMap<>();

    /** Notes the tables that an HDU names, and the one that it is. Takes the HDU that it is a copy of, if any. */
    public void note(int position, Header header, @Nullable CardSource source, Place place) {
        List<LookUpAxis> axes = LookUpAxis.in(header);
        axes.forEach(axis -> uses.add(new Use(position, axis, place)));
        boolean table =
                header.contains("EXTNAME") && LookUpAxis.canBeHeldBy(Versions.type(header), Naming.name(header));
        if (table) {
            tables.computeIfAbsent(key(Naming.name(header)), key -> new ArrayList<>())
                    .add(new Table(position, Naming.version(header), units(header)));
        }
        if (source != null && (table || !axes.isEmpty())) {
            sources.put(position, source);
        }
    }

    /** Returns whether any HDU names a table. */
    public boolean areNamed() {
        return !uses.isEmpty();
    }

    /** Returns the source of the HDU at a position, if it is a table or names one. */
    public @Nullable CardSource sourceOf(int position) {
        return sources.get(position);
    }

    private static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    private static Map<String, String> units(Header table) {
        Map<String, String> units = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Card card : table) {
            if (card.keyword().startsWith("TTYPE")) {
                units.putIfAbsent(
                        card.text().strip(),
                        table.card(card.keyword().replace("TTYPE", "TUNIT"))
                                .map(Card::text)
                                .orElse(""));
            }
        }
        return units;
    }

    /** Tells once of each way in which the finished file fails an axis, unless it failed it so before. */
    public void check(LookUpTables before) {
        Set<String> old = new HashSet<>();
        before.uses.forEach(use -> before.fault(use).ifPresent(fault -> old.add(use.position + fault)));
        Set<String> told = new HashSet<>();
        for (Use use : uses) {
            fault(use)
                    .filter(fault -> !old.contains(use.position + fault) && told.add(fault))
                    .ifPresent(fault ->
                            use.place.at("card " + use.axis.card().keyword()).notice(fault));
        }
    }

    private Optional<String> fault(Use use) {
        LookUpAxis axis = use.axis;
        List<Table> named = tables.getOrDefault(key(axis.table()), List.of());
        return named.stream()
                .filter(table -> table.version == axis.version())
                .findFirst()
                .map(table -> isForeign(table, use) && !named.stream().allMatch(other -> isForeign(other, use))
                        ? Optional.of(
                                "came from another file. Give its own table an EXTVER, and name that in PVi_1, or in this card if it has a version.")
                        : faultOfColumns(table, axis))
                .orElse(Optional.of("holds the coordinates of its axis and is not in this file. Copy that HDU too."))
                .map(fault -> "it names the table " + axis.table()
                        + (axis.version() == 1 ? "" : " version " + axis.version()) + ", which " + fault);
    }

    private boolean isForeign(Table table, Use use) {
        CardSource one = sourceOf(table.position);
        CardSource other = sourceOf(use.position);
        return one != null && other != null && !one.isOfSameFile(other);
    }

    private static Optional<String> faultOfColumns(Table table, LookUpAxis axis) {
        String unit = table.units.getOrDefault(axis.column(), "");
        return PhysicalUnit.conflict(unit, axis.unit())
                ? Optional.of("has " + axis.column() + " in " + unit + ", and the axis is in " + axis.unit() + ".")
                : Stream.of(axis.column(), axis.index())
                        .filter(column -> !column.isEmpty() && !table.units.containsKey(column))
                        .findFirst()
                        .map(column -> "has no column " + column + ".");
    }
}
