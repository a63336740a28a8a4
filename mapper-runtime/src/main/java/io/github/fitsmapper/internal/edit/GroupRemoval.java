package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.HduLabel;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Removes the HDUs below a group, but for those that something else still needs. */
final class GroupRemoval {
    private final GroupGraph graph;

    GroupRemoval(GroupGraph graph) {
        this.graph = graph;
    }

    /** Takes the position of the first HDU that a later call has added. */
    void removeBelow(Node top, int later) {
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
        warnOfVersions(doomed, later);
    }

    /** An HDU is given its version when it is added, and only the commit knows which versions the members leave free. */
    private void warnOfVersions(Set<Node> removed, int later) {
        Map<String, Integer> freed = new HashMap<>();
        removed.stream()
                .filter(node -> node.file().isOwn)
                .map(Node::label)
                .filter(label -> !label.name().isEmpty() && !label.isGroup())
                .forEach(label -> freed.merge(label.name().toUpperCase(Locale.ROOT), label.version(), Math::min));
        graph.scope.own.nodes().stream().skip(later).forEach(added -> {
            HduLabel label = added.label();
            Integer version = freed.get(label.name().toUpperCase(Locale.ROOT));
            if (version != null
                    && version < label.version()
                    && !added.file().transaction.isRemoved(added.position())) {
                added.place()
                        .notice(
                                "it has EXTVER " + label.version() + ", and a member that goes with its group held "
                                        + version
                                        + " until the commit. To use that version again, call checkpoint() after removeGroupAndMembers.");
            }
        });
    }

    /** Returns the members that are in doubt. Another HDU may have taken the place of the one that is meant. */
    private Set<Node> guessed(Set<Node> nodes) {
        Set<Node> guessed = new LinkedHashSet<>();
        for (GroupEdit group :
                nodes.stream().map(graph::groupOrNull).filter(Objects::nonNull).toList()) {
            Map<EditScope.File, Set<HduLabel>> unlisted = new HashMap<>();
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
                        && !(member.file().equals(group.node.file()) && (member.isNew() || group.node.isNew()))
                        && !group.linksBack(member)
                        && mayBeStranger(
                                row, member, unlisted.computeIfAbsent(member.file(), file -> unlisted(group, file)))) {
                    group.place()
                            .notice(member + " was not removed, since it has no GRPIDn for this group, and only its "
                                    + (row.entry.hasReference() ? "name" : "position")
                                    + " says that it is the member.");
                    guessed.add(member);
                }
            }
        }
        return guessed;
    }

    /** Returns whether a row has no name, gives another position, or fits one of the HDUs that lack a row. */
    private static boolean mayBeStranger(GroupEdit.Row row, Node member, Set<HduLabel> unlisted) {
        return !row.entry.hasReference()
                || (row.entry.position() >= 0 && row.entry.position() != member.position())
                || unlisted.contains(member.labelBefore().at(1));
    }

    /** Returns the labels, all at one position, of the HDUs of a file that link back to a group which has no row for them. */
    private static Set<HduLabel> unlisted(GroupEdit group, EditScope.File file) {
        return file.nodes().stream()
                .filter(node -> group.rowsOf(node).isEmpty() && !group.released.contains(node) && group.linksBack(node))
                .map(node -> node.labelBefore().at(1))
                .collect(Collectors.toSet());
    }
}
