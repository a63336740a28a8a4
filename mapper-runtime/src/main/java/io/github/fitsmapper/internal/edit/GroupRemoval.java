package io.github.fitsmapper.internal.edit;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/** Removes the HDUs below a group, but for those that something else still needs. */
final class GroupRemoval {
    private final GroupGraph graph;

    GroupRemoval(GroupGraph graph) {
        this.graph = graph;
    }

    void removeBelow(Node top) {
        Set<Node> doomed = graph.below(top, reason -> top.place().notice("a member was not removed, since " + reason));
        Set<Node> needed = guessed(doomed);
        needed.remove(top);
        doomed.remove(top);
        for (Node node : doomed) {
            boolean known = graph.openParents(node);
            if (node.position() == 0) {
                needed.add(node);
            } else if (!known || !node.file().isWritable()) {
                needed.add(node);
                top.place()
                        .notice(node + " was not removed, since "
                                + (known
                                        ? "its file cannot be written."
                                        : "a group that may list it cannot be opened."));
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
        doomed.forEach(node -> node.file().transaction.discard(node.position()));
    }

    /** Returns the members that only a position finds. Another HDU may have moved into the place of the one that is meant. */
    private Set<Node> guessed(Set<Node> nodes) {
        Set<Node> guessed = new LinkedHashSet<>();
        for (GroupEdit group :
                nodes.stream().map(graph::groupOrNull).filter(Objects::nonNull).toList()) {
            for (GroupEdit.Row row : group.staying()) {
                Node member = group.member(row);
                if (member != null && row.guessed && !row.renewed && !member.isRemoved()) {
                    group.warnIfGuessed(row, "which was not removed");
                    guessed.add(member);
                } else if (member != null
                        && row.number >= 0
                        && !row.renewed
                        && !member.isRemoved()
                        && member.position() > 0
                        && !row.entry.hasReference()
                        && !member.file().equals(group.node.file())
                        && !group.linksBack(member)) {
                    group.place()
                            .notice(
                                    member
                                            + " was not removed, since only its position in another file says that it is the member.");
                    guessed.add(member);
                }
            }
        }
        return guessed;
    }
}
