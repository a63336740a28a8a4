package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives one group the rows of another, with their roles and values, and tells what they lose on the way. */
final class Transfer {
    private final GroupGraph graph;
    private final GroupEdit from;
    private final GroupEdit to;

    Transfer(GroupGraph graph, GroupEdit from, GroupEdit to) {
        this.graph = graph;
        this.from = from;
        this.to = to;
    }

    /**
     * A member that the other group has already keeps the values that it has there. One that comes with several rows keeps
     * them all, if the table is a copy or they can differ in their roles or values.
     */
    void carry(List<GroupEdit.Row> rows, boolean copy) {
        Set<GroupEdit.Row> had = new HashSet<>(to.staying());
        boolean repeats = copy || to.hasRoles() || UserCells.areIn(to.table.hdu());
        for (GroupEdit.Row row : rows) {
            Node member = from.open(
                    row, reason -> to.place().notice("a member was listed without a back-link, since " + reason));
            if (member != null && member.isRemoved()) {
                continue;
            } else if (from.awaitsFile(row)) {
                to.place()
                        .notice("a member was listed without a back-link, since " + row.entry.location()
                                + " is written only at the commit.");
            }
            from.warnIfGuessed(row, "which the other group now lists");
            MemberEntry entry = row.entry.withRole(role(row));
            if (member == null && entry.isUrl()) {
                entry = entry.withLocation(from.node.file().respelt(entry.location(), to.node.file()));
            }
            List<GroupEdit.Row> there = member == null ? to.rowsLike(entry) : to.rowsOf(member);
            if (there.isEmpty() || (repeats && !had.contains(there.get(0)))) {
                UserCells cells = fitted(from.cells(row));
                if (member == null) {
                    to.addRow(entry, cells);
                } else if (there.isEmpty()) {
                    graph.join(to, member, entry.role(), cells);
                } else {
                    to.addRow(member, entry.role(), cells);
                }
                continue;
            }
            if (adds(row, entry.role(), there)) {
                to.place().notice("it lists " + entry.wanted() + " already, which keeps the values that it has there.");
            }
            if (member != null) {
                to.add(member, "", UserCells.NONE);
            }
        }
    }

    private String role(GroupEdit.Row row) {
        if (to.hasRoles() || row.entry.role().isEmpty()) {
            return row.entry.role();
        }
        warnOfLost(MemberColumn.ROLE.title());
        return "";
    }

    /** Returns whether a row has a role or a value that its member lacks in the other group. */
    private boolean adds(GroupEdit.Row row, String role, List<GroupEdit.Row> there) {
        return (!role.isEmpty()
                        && there.stream().noneMatch(other -> other.entry.role().equals(role)))
                || from.cells(row).addTo(to.cells(there.get(0)));
    }

    /** Returns the cells that the other group can hold, and warns of the rest. */
    private UserCells fitted(UserCells cells) {
        cells.zeroIn(from.table.hdu(), to.table.hdu())
                .forEach(column -> to.place()
                        .notice("its column " + column + " has no null marker, so undefined values became zero."));
        UserCells kept = cells.within(to.table.hdu(), this::warnOfLost);
        kept.checkMeanings(from.table.hdu(), to.table.hdu(), to.place());
        return kept;
    }

    private void warnOfLost(String column) {
        to.place().notice("it has no column " + column + ", so new members came without those values.");
    }
}
