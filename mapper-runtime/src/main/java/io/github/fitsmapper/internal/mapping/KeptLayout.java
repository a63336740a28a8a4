package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.image.KeptPixels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.table.KeptColumns;
import io.github.fitsmapper.value.Table;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;

/** Lays a product out as the file that it was read from, which the cards of its values remember. */
final class KeptLayout {
    private KeptLayout() {}

    /**
     * An HDU that is new, or comes from another file, stays after the one before it. The elements of a list keep their
     * own order, in the places that the list had.
     */
    static void apply(FilePlan file) {
        Place place = file.output.place().muted();
        Map<Object, Queue<Integer>> places = new HashMap<>();
        CardSource main = null;
        int position = 0;
        for (int i = 0; i < file.nodes.size(); i++) {
            PlannedHdu node = file.nodes.get(i);
            CardSource source = node.mapping.isGroup() ? null : node.mapping.source(node.value, place);
            main = main == null ? source : main;
            if (source != null
                    && main != null
                    && (source.isSame(main) || source.isBeside(main))
                    && !isBorrowed(source, node, file)) {
                position = source.index();
            }
            places.computeIfAbsent(slot(node), slot -> new PriorityQueue<>()).add(position);
            if (source != null && source.isTable()) {
                file.nodes.set(i, isOfOtherRows(source, node, file) ? node : withColumnsOf(source, node));
            } else if (source != null) {
                file.nodes.set(i, withPixelsOf(source, node));
            }
        }
        Map<PlannedHdu, Integer> order = new HashMap<>();
        file.nodes.forEach(node ->
                order.put(node, Objects.requireNonNull(places.get(slot(node))).remove()));
        file.nodes.sort(Comparator.comparing(order::get));
    }

    /** Returns what the HDUs that share some places have in common. Only their order tells alike ones with no name apart. */
    private static Object slot(PlannedHdu node) {
        HduMapping mapping = node.mapping;
        if (!mapping.identity().name().isEmpty() || mapping.isGroup()) {
            return Objects.requireNonNull(node.leaf).slot();
        }
        return mapping.record() instanceof TableCodec<?> rows ? rows.schema().typeName() : mapping.kind();
    }

    /** Returns whether a part has been given the cards of the HDU that another part is named for. */
    private static boolean isBorrowed(CardSource source, PlannedHdu node, FilePlan file) {
        String name = Naming.name(source.header());
        return !name.isEmpty()
                && !node.mapping.identity().answersTo(name)
                && file.nodes.stream()
                        .anyMatch(other -> other.mapping.identity().answersTo(name));
    }

    /** Returns whether a part has borrowed the cards of a table of other records, whose columns say nothing of its own. */
    private static boolean isOfOtherRows(CardSource source, PlannedHdu node, FilePlan file) {
        return isBorrowed(source, node, file)
                && file.nodes.stream()
                        .filter(other -> other.mapping.identity().answersTo(Naming.name(source.header())))
                        .noneMatch(owner -> rowType(owner).equals(rowType(node)));
    }

    private static String rowType(PlannedHdu node) {
        return node.mapping.record() instanceof TableCodec<?> rows
                ? rows.schema().typeName()
                : "";
    }

    @SuppressWarnings("unchecked") // The rows of a table are records of its codec.
    private static PlannedHdu withColumnsOf(CardSource source, PlannedHdu node) {
        HduMapping mapping = node.mapping;
        if (mapping.isRandomGroups()
                || !(mapping.record() instanceof TableCodec<?> codec && node.value instanceof Table<?, ?> table)) {
            return node;
        }
        TableCodec<Object> kept =
                KeptColumns.of((TableCodec<Object>) codec, (List<Object>) table.rows(), source, node.file.output);
        return withCodec(node, kept);
    }

    @SuppressWarnings("unchecked") // An image is a record of its codec.
    private static PlannedHdu withPixelsOf(CardSource source, PlannedHdu node) {
        // Compression has its own ways with scaled and real pixels.
        return node.mapping.record() instanceof ImageCodec<?> codec
                        && node.file.output.options().compression().isEmpty()
                ? withCodec(
                        node,
                        KeptPixels.of(
                                (ImageCodec<Object>) codec,
                                node.value,
                                source,
                                node.file.output.place().muted()))
                : node;
    }

    private static PlannedHdu withCodec(PlannedHdu node, Codec<?> kept) {
        HduMapping mapping = node.mapping;
        return new PlannedHdu(
                new HduMapping(mapping.label(), mapping.kind(), kept, mapping.header(), mapping.identity()),
                node.value,
                node.file,
                node.leaf,
                node.isPart);
    }
}
