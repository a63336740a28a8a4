package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.grouping.LabelIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Where the HDUs of a file will stand after the commit, and what they will answer to. */
final class FinalLayout {
    final LabelIndex index;
    private final List<Node> nodes;
    private final List<HduLabel> labels = new ArrayList<>();
    private final int[] places;

    FinalLayout(EditScope.File file) {
        this.nodes = file.nodes().stream().filter(node -> !node.isRemoved()).toList();
        this.places = new int[file.transaction.size()];
        Arrays.fill(places, -1);
        for (Node node : nodes) {
            places[node.position()] = labels.size();
            labels.add(node.label().at(labels.size()));
        }
        this.index = LabelIndex.of(labels);
    }

    /** Returns -1 for an HDU that is removed. */
    int place(Node node) {
        return places[node.position()];
    }

    Node node(int place) {
        return nodes.get(place);
    }

    /** Refuses groups that no GRPIDn could tell apart, and warns of other HDUs that a rename or a raw copy has made alike. */
    void checkIdentities() {
        Map<List<Object>, Node> first = new HashMap<>();
        for (Node node : nodes) {
            HduLabel label = labels.get(place(node));
            Node other = label.name().isEmpty()
                    ? null
                    : first.putIfAbsent(
                            List.of(
                                    label.isGroup() ? "" : label.extension(),
                                    label.name().toUpperCase(Locale.ROOT),
                                    label.version()),
                            node);
            if (label.isGroup() && label.version() < 1 && node.isRenamed()) {
                throw node.place().error("a group needs an EXTVER of 1 or more, for GRPIDn to name it by.");
            } else if (other == null) {
                continue;
            }
            boolean renamed = node.isRenamed() || other.isRenamed();
            if (label.isGroup() && (renamed || node.isNew())) {
                throw node.place()
                        .error("the group at " + other + " would have EXTVER " + label.version()
                                + " too, so no GRPIDn could tell them apart. Give one of them another.");
            } else if (renamed || node.file().transaction.imports().isRaw(node.position())) {
                node.place()
                        .notice(other + " is " + label.name() + " version " + label.version()
                                + " too, so only its position finds this one.");
            }
        }
    }
}
