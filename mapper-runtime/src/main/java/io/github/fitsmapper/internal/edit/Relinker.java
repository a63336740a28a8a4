package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The last step of an edit: it makes rows and back-links true, and warns of those in files that it has not opened. */
final class Relinker {
    private final GroupGraph graph;
    private final Map<EditScope.File, FinalLayout> layouts = new HashMap<>();
    private final Map<Node, List<Node>> joins = new HashMap<>();

    Relinker(GroupGraph graph) {
        this.graph = graph;
    }

    void run() {
        List<GroupEdit> groups = graph.all();
        graph.scope.files().forEach(file -> layout(file).checkIdentities());
        for (GroupEdit group : groups) {
            group.joined.stream()
                    .filter(member -> !group.rowsOf(member).isEmpty())
                    .forEach(member -> joins.computeIfAbsent(member, key -> new ArrayList<>())
                            .add(group.node));
        }
        for (EditScope.File file : graph.scope.files()) {
            for (Node node : file.nodes()) {
                warnOfGroupsElsewhere(node);
                warnOfMembersElsewhere(node);
                if (!node.isRemoved()) {
                    relink(node);
                }
            }
        }
        groups.forEach(group -> group.node.file().transaction.imports().warnOfRows(group, layout(group.node.file())));
        groups.forEach(Relinker::warnOfOtherBase);
        groups.forEach(group -> new GroupRowsEdit(group, this::layout).write());
    }

    /** Warns of a replacement that has the old numbers in MEMBER_POSITION, but counts them from another start. */
    private static void warnOfOtherBase(GroupEdit group) {
        if (!group.rewritten || group.node.isNew()) {
            return;
        }
        GroupTable old;
        try {
            old = GroupTable.read(group.node.before());
        } catch (FitsException e) {
            return; // What is no group, or cannot be read, has no positions.
        }
        GroupTable now = group.table;
        Set<Integer> numbers = old.entries().stream()
                .map(entry -> entry.position() + old.base())
                .collect(Collectors.toSet());
        if (old.base() != now.base()
                && now.entries().stream()
                        .anyMatch(entry -> !entry.hasReference()
                                && !entry.isNull()
                                && numbers.contains(entry.position() + now.base()))) {
            group.place()
                    .notice(
                            "its positions count from " + now.base() + ", and those of the table that it replaces from "
                                    + old.base()
                                    + ", so the same number now means another HDU. They count from 1 where the TNULLn of MEMBER_POSITION is 0.");
        }
    }

    private FinalLayout layout(EditScope.File file) {
        return layouts.computeIfAbsent(file, FinalLayout::new);
    }

    private void relink(Node member) {
        List<BackLink> old = List.copyOf(BackLink.of(member.edit().header()).values());
        Set<Node> missing = new LinkedHashSet<>(joins.getOrDefault(member, List.of()));
        List<BackLink> links = new ArrayList<>();
        for (BackLink link : old) {
            Node group = graph.target(member, link);
            if (group == null || !group.labelBefore().isGroup()) {
                if (isNew(member, link)
                        && link.location().isEmpty()
                        && layout(member.file()).index.find(link.entry()).position() < 0) {
                    member.place()
                            .notice("its GRPIDn names a group of EXTVER " + link.version()
                                    + ", which this file lacks.");
                }
                links.add(link);
            } else if (holds(member, link, group)) {
                links.add(new BackLink(group.label().version(), link.location()));
                missing.remove(group);
            } else if (group.isRemoved() && hasSuccessor(member, link, layout(group.file()))) {
                links.add(link);
            }
        }
        missing.forEach(group ->
                links.add(new BackLink(group.label().version(), member.file().locationOf(group.file()))));
        if (!links.equals(old)) {
            BackLink.unreadable(member.edit().header())
                    .forEach(
                            card -> member.place()
                                    .at("card " + card.keyword())
                                    .notice(
                                            "its value " + card.text()
                                                    + " is no integer, so it was dropped with any GRPLCn when the links were renewed."));
            member.edit().cards().set(BackLink.set(member.edit().header(), links));
        }
    }

    /** Returns whether a link leads to a new table that lists the member, as when a group is added again byte for byte. */
    private boolean hasSuccessor(Node member, BackLink link, FinalLayout layout) {
        int place = layout.index.find(link.entry()).position();
        GroupEdit group = place < 0 ? null : graph.groupOrNull(layout.node(place));
        return group != null
                && !group.joined.contains(member)
                && !group.rowsOf(member).isEmpty();
    }

    /** Returns whether a link has come with this edit: in a new HDU, in a replacement, or among updated cards. */
    private static boolean isNew(Node member, BackLink link) {
        return member.isNew()
                || !BackLink.of(member.before().storedKeywords().header()).containsValue(link);
    }

    /** A link that was stale before the edit is left so. A new one that is stale is reported. */
    private boolean holds(Node member, BackLink link, Node node) {
        if (node.isRemoved() || !node.label().isGroup()) {
            return false;
        }
        GroupEdit group = graph.groupOrNull(node);
        if (group == null || !group.rowsOf(member).isEmpty()) {
            return true;
        } else if (group.rewritten || group.released.contains(member)) {
            return false;
        } else if (isNew(member, link)) {
            member.place().notice("its GRPIDn names the group at " + node + ", which does not list it.");
        }
        return true;
    }

    private void warnOfGroupsElsewhere(Node member) {
        boolean moved = layout(member.file()).place(member) != member.position();
        if (member.isNew() || !(moved || member.isRenamed())) {
            return;
        }
        BackLink.of(member.before().storedKeywords().header()).forEach((n, link) -> {
            if (graph.scope.opened(member.file(), link.entry()) == null) {
                String text = member.place().text() + ": it has been moved, renamed or removed, and the group in "
                        + link.location() + " that lists it (GRPID" + n + ", EXTVER " + link.version()
                        + ") was not changed.";
                if (moved || !member.label().name().equals(member.labelBefore().name())) {
                    member.file().transaction.warn(text);
                } else {
                    member.place().notices().accept(text);
                }
            }
        });
    }

    private void warnOfMembersElsewhere(Node node) {
        HduLabel before = node.labelBefore();
        if (!before.isGroup()) {
            return;
        }
        boolean gone =
                node.isRemoved() || !node.label().isGroup() || node.label().version() != before.version();
        GroupEdit group = gone || !node.edit().hasNewRows() ? null : graph.groupOrNull(node);
        if (!gone && group == null) {
            return;
        }
        Set<MemberEntry> kept = group == null
                ? Set.of()
                : group.table.entries().stream().map(Relinker::bare).collect(Collectors.toSet());
        List<MemberEntry> entries;
        try {
            entries = GroupTable.read(node.before()).entries();
        } catch (FitsException e) {
            return; // A table that cannot be read names no file.
        }
        for (MemberEntry entry : entries) {
            if (!kept.contains(bare(entry)) && isOutOfReach(node, entry)) {
                node.place()
                        .notice("it has been renumbered, replaced or removed, and the GRPIDn by which its member "
                                + entry.wanted() + " in " + entry.location() + " may name it was not changed.");
            }
        }
    }

    /** Returns whether the member of a group's row has back-links that the edit cannot change. */
    private boolean isOutOfReach(Node group, MemberEntry entry) {
        return (group.isNew() && group.awaitsFile(entry))
                ? group.file().transaction.companions().writes(group, entry)
                : graph.scope.opened(group.file(), entry) == null;
    }

    private static MemberEntry bare(MemberEntry entry) {
        return (entry.hasReference() ? entry.withPosition(-1) : entry).withRole("");
    }
}
