package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.mapping.GroupAssignment.ComponentRows;
import io.github.fitsmapper.internal.rules.PartShape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The HDUs of a file that the groups of a product map, at any depth, lazy or not. It reads no member's data. */
final class GroupedHdus {
    private record Visit(StoredHdu group, HduMapping mapping) {}

    private final LinkedFiles files;
    private final Set<Visit> visited = new HashSet<>();
    private final Set<StoredHdu> all = new HashSet<>();
    private final Set<StoredHdu> exclusive = new HashSet<>();
    private final Map<Place, String> losses = new LinkedHashMap<>();

    GroupedHdus(LinkedFiles files) {
        this.files = files;
    }

    /** Returns the groups of a file that no other of its groups lists. One that cannot be read lists none. */
    static Set<StoredHdu> roots(LinkedFiles files, OpenFile file) {
        List<StoredHdu> groups = LinkedFiles.groupsIn(file);
        Set<StoredHdu> roots = new LinkedHashSet<>(groups);
        for (StoredHdu group : groups) {
            if (GroupTable.hasColumns(group)) {
                files.membersIn(group, file).forEach(roots::remove);
            }
        }
        return roots;
    }

    /** Returns whether a group has a member for each component that needs one. */
    static boolean fits(LinkedFiles files, StoredHdu group, HduMapping mapping) {
        return GroupTable.hasColumns(group)
                && new GroupAssignment(files, group, mapping).missing().isEmpty();
    }

    void add(StoredHdu group, HduMapping mapping) {
        all.add(group);
        Deque<Visit> waiting = new ArrayDeque<>(List.of(new Visit(group, mapping)));
        while (!waiting.isEmpty()) {
            Visit visit = waiting.remove();
            if (visited.add(visit) && GroupTable.isGroup(visit.group) && GroupTable.hasColumns(visit.group)) {
                GroupAssignment assignment = new GroupAssignment(files, visit.group, visit.mapping);
                assignment.free.forEach(row -> losses.put(
                        assignment.table.place(row), "no component maps it, so a copy of the group will not list it."));
                assignment.shares.forEach(share -> add(assignment, share, waiting));
            }
        }
    }

    private void add(GroupAssignment assignment, ComponentRows share, Deque<Visit> waiting) {
        for (int row : share.rows) {
            StoredHdu member = assignment.isLocal(row) ? assignment.lookup(row).hdu() : null;
            if (member == null) {
                continue;
            }
            all.add(member);
            if (!assignment.entry(row).role().isEmpty() && !member.header().contains(GroupCards.ROLE)) {
                exclusive.add(member);
            }
            if (share.mapping.kind() == PartShape.Kind.HEADER && member.dataSize() > 0) {
                losses.put(
                        member.place(),
                        share.leaf.label() + " maps only its header, so a copy of the product will lack its data.");
            } else if (share.mapping.isGroup()) {
                waiting.add(new Visit(member, share.mapping));
            }
        }
    }

    boolean contains(StoredHdu hdu) {
        return all.contains(hdu);
    }

    /** Returns whether an HDU was written as a member, and not also as a component of the product. */
    boolean isExclusive(StoredHdu hdu) {
        return exclusive.contains(hdu);
    }

    /** Warns of what a copy would lose, even through a catch-all. */
    void warnOfLosses() {
        losses.forEach(Place::warn);
    }
}
