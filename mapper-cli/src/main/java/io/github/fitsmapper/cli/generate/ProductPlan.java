package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the HDUs of each file into the components of the product, as reading will: those with a name first, tables with
 * none by their columns, and other HDUs with none by their order.
 */
final class ProductPlan {
    /** The most components whose codec is sure to compile. */
    private static final int MAX_PARTS = 998;
    /** The most components for HDUs of one kind that have no name. */
    private static final int MAX_UNNAMED = 32;

    private final HduNames names;
    private final KeywordChoice choice;
    private final PlannedPart primary = new PlannedPart(0);
    private final Map<String, PlannedPart> named = new HashMap<>();
    private final Map<Layout.Kind, List<PlannedPart>> unnamed = new EnumMap<>(Layout.Kind.class);
    private final List<PlannedPart> order = new ArrayList<>();
    private Layout.@Nullable Obstacle overflow;
    private long files;

    ProductPlan(HduNames names, KeywordChoice choice) {
        this.names = names;
        this.choice = choice;
        primary.layout.titles.primary = true;
    }

    long files() {
        return files;
    }

    void add(List<Hdu> hdus) {
        files++;
        RowCounts rowCounts = new RowCounts(hdus);
        List<PlannedPart> taken = new ArrayList<>();
        Map<Layout.Kind, Integer> positions = new EnumMap<>(Layout.Kind.class);
        for (Hdu hdu : hdus) {
            PlannedPart part = hdu.equals(hdus.get(0))
                    ? primary
                    : names.finding(hdu) != HduNames.Finding.ORDER ? byName(hdu) : byOrder(hdu, taken, positions);
            if (part != null) {
                part.layout.add(hdu, rowCounts.beside(hdu), choice);
                taken.add(part);
            }
        }
        PlannedPart.count(taken);
        Sequences.merge(order, taken);
    }

    private @Nullable PlannedPart byName(Hdu hdu) {
        int version = names.finding(hdu) == HduNames.Finding.NAME_AND_VERSION ? hdu.version() : 0;
        String key = version + " " + HduNames.key(hdu);
        if (!named.containsKey(key) && named.size() == MAX_PARTS - Layout.Kind.values().length * MAX_UNNAMED) {
            overflow = overflow != null
                    ? overflow
                    : new Layout.Obstacle(hdu.toString(), "the product has no room for more components");
            return null;
        }
        PlannedPart part = named.computeIfAbsent(key, any -> new PlannedPart(version));
        part.spell(hdu.name());
        return part;
    }

    private PlannedPart byOrder(Hdu hdu, List<PlannedPart> taken, Map<Layout.Kind, Integer> positions) {
        Layout.Kind kind = Layout.Kind.of(hdu);
        List<PlannedPart> parts = unnamed.computeIfAbsent(kind, any -> new ArrayList<>());
        int position = Math.min(
                MAX_UNNAMED - 1,
                kind == Layout.Kind.TABLE ? mostAlike(hdu, parts, taken) : positions.merge(kind, 1, Integer::sum) - 1);
        if (position == parts.size()) {
            parts.add(new PlannedPart(0));
            parts.get(position).layout.titles.byOrder = true;
        }
        return parts.get(position);
    }

    /** Two tables of one file are one list only if they have the same columns. */
    private static int mostAlike(Hdu table, List<PlannedPart> parts, List<PlannedPart> taken) {
        Set<String> columns = SeenColumns.names(table);
        int best = parts.size();
        double likeness = Math.nextDown(0.5);
        for (int i = 0; i < parts.size(); i++) {
            double own = HduNames.likeness(columns, parts.get(i).layout.columns.names(1));
            if (own > likeness && (own == 1 || !taken.contains(parts.get(i)))) {
                best = i;
                likeness = own;
            }
        }
        return best;
    }

    /** Returns the components in the order of their HDUs, the primary first, once all the files have been added. */
    List<PlannedPart> settle() {
        unnamed.forEach((kind, parts) -> {
            if (kind == Layout.Kind.TABLE) {
                joinRivals(parts);
            } else {
                joinTail(parts);
            }
        });
        return List.copyOf(order);
    }

    /** A component takes any table that has the columns which it needs, so two that could take the same are one list. */
    private void joinRivals(List<PlannedPart> parts) {
        for (int i = 0; i < parts.size(); i++) {
            for (int j = i + 1; j < parts.size(); j++) {
                if (couldTake(parts.get(i), parts.get(j)) || couldTake(parts.get(j), parts.get(i))) {
                    join(parts.get(i), parts.remove(j));
                    joinRivals(parts);
                    return;
                }
            }
        }
    }

    private static boolean couldTake(PlannedPart part, PlannedPart other) {
        Set<String> needed = part.layout.columns.all().stream()
                .filter(seen -> seen.count == part.layout.count && seen.element() != null && !seen.positional)
                .map(seen -> SeenColumns.fold(seen.first().title()))
                .collect(Collectors.toSet());
        return other.layout.columns.names(1).containsAll(needed);
    }

    /** A list takes all that are left. It starts where some file has no more, or where the rest are all alike. */
    private void joinTail(List<PlannedPart> parts) {
        int start = parts.size() - 1;
        while (start > 0
                && (!parts.get(start - 1).isRequired(files)
                        || isAlike(parts.get(start - 1).layout, parts.get(start).layout))) {
            start--;
        }
        while (parts.size() > start + 1) {
            join(parts.get(start), parts.remove(start + 1));
        }
    }

    private static boolean isAlike(Layout one, Layout other) {
        return one.titles.label().equals(other.titles.label())
                && (one.kind() != Layout.Kind.IMAGE
                        || (one.pixels
                                        .first()
                                        .element()
                                        .equals(other.pixels.first().element())
                                && one.pixels
                                        .first()
                                        .dims()
                                        .equals(other.pixels.first().dims())));
    }

    private void join(PlannedPart list, PlannedPart other) {
        list.absorb(other);
        order.remove(other);
    }

    /** Returns what keeps some HDUs out of all the components, if anything does. */
    Optional<Layout.Obstacle> overflow() {
        return Optional.ofNullable(overflow);
    }
}
