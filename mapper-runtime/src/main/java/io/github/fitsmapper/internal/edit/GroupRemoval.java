package io.github.fitsmapper.internal.edit;

import java.util.LinkedHashSet;
import java.util.Set;

/** Removes the HDUs below a group, but for those that something else still needs. */
final class GroupRemoval {
    private final GroupGraph graph;

    GroupRemoval(GroupGraph graph) {
        this.graph = graph;
    }

    void removeBelow(Node top) {
        Set<Node> doomed = graph.below(top, reason -> top.place().notice("a member was not removed, since " + reason));
        doomed.remove(top);
        Set<Node> needed = new LinkedHashSet<>();
        for (Node node : doomed) {
            if (!graph.openParents(node) || node.position() == 0 || !node.file().isWritable()) {
                needed.add(node);
            }
        }
        for (GroupEdit group : graph.all()) {
            if (!doomed.contains(group.node)) {
                group.staying().stream()
                        .map(group::member)
                        .filter(doomed::contains)
                        .forEach(needed::add);
            }
        }
        needed.forEach(node -> doomed.removeAll(graph.below(node, reason -> {})));
        doomed.forEach(node -> node.file().transaction.remove(node.position()));
    }
}
