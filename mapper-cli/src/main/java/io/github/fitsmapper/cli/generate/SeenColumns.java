package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The columns of the tables, or the parameters of the random groups, that one record maps. */
final class SeenColumns {
    /** A record can declare no more, so its TableRow carries the rest. */
    private static final int MAX_COLUMNS = 999;

    private final Map<String, SeenColumn> byKey = new HashMap<>();
    private final List<String> order = new ArrayList<>();

    /** Returns the name of each column in capitals, by which tables are compared. */
    static Set<String> names(Hdu table) {
        return table.columns().stream()
                .map(column -> column.name().isEmpty() ? "#" + column.number() : fold(column.name()))
                .collect(Collectors.toSet());
    }

    /** Returns whether two tables have a column of one name that no one type could read, as text and a number. */
    static boolean clash(Hdu one, Hdu other) {
        Map<String, ValueType.Kind> kinds = new HashMap<>();
        one.columns().forEach(column -> kinds.putIfAbsent(fold(column.name()), broadKind(column)));
        return other.columns().stream()
                .anyMatch(column -> !column.name().isEmpty()
                        && kinds.getOrDefault(fold(column.name()), broadKind(column)) != broadKind(column));
    }

    private static ValueType.Kind broadKind(ColumnInfo column) {
        ValueType.Kind kind = Shape.of(column.component().type()).kind();
        return switch (kind) {
            case STRING, BOOLEAN, COMPLEX -> kind;
            default -> ValueType.Kind.DOUBLE;
        };
    }

    static String fold(String name) {
        return name.strip().toUpperCase(Locale.ROOT);
    }

    /** Adds the columns of one HDU, and returns the survey of each. */
    List<Survey> add(List<StoredColumn> columns) {
        Map<String, Long> exact =
                columns.stream().collect(Collectors.groupingBy(StoredColumn::title, Collectors.counting()));
        Map<String, Long> folded =
                columns.stream().collect(Collectors.groupingBy(column -> fold(column.title()), Collectors.counting()));
        List<String> keys = new ArrayList<>();
        List<Survey> surveys = new ArrayList<>();
        for (StoredColumn column : columns) {
            boolean positional = column.title().isBlank() || exact.getOrDefault(column.title(), 0L) > 1;
            boolean twin = !positional && folded.getOrDefault(fold(column.title()), 0L) > 1;
            String key = fold(column.title()) + (positional ? "#" + column.number() : twin ? "#" + column.title() : "");
            SeenColumn seen = get(key);
            seen.add(column);
            seen.positional |= positional;
            seen.hasTwin |= twin;
            keys.add(key);
            surveys.add(seen.survey);
        }
        Sequences.merge(order, keys.stream().filter(byKey::containsKey).toList());
        return surveys;
    }

    private SeenColumn get(String key) {
        return byKey.size() < MAX_COLUMNS
                ? byKey.computeIfAbsent(key, any -> new SeenColumn())
                : byKey.getOrDefault(key, new SeenColumn());
    }

    void addAll(SeenColumns other) {
        other.order.forEach(key -> get(key).addAll(Objects.requireNonNull(other.byKey.get(key))));
        Sequences.merge(order, other.order.stream().filter(byKey::containsKey).toList());
    }

    List<SeenColumn> all() {
        return order.stream().map(key -> Objects.requireNonNull(byKey.get(key))).toList();
    }

    /** Returns the names, as {@link #names(Hdu)} spells them, of the columns that at least so many HDUs have. */
    Set<String> names(long least) {
        return all().stream()
                .filter(seen -> seen.count >= least)
                .map(SeenColumn::first)
                .map(column -> column.title().isBlank() ? "#" + column.number() : fold(column.title()))
                .collect(Collectors.toSet());
    }

    /** Returns whether a name or a position finds a column in every table that has it, and no other in the rest. */
    boolean isFindable(SeenColumn seen, long tables) {
        if (seen.positional || seen.hasTwin) {
            return seen.count == tables;
        }
        String prefix = fold(seen.first().title()) + "#";
        return order.stream().noneMatch(key -> key.startsWith(prefix));
    }
}
