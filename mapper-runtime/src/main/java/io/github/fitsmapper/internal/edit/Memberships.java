package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.LabelIndex;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.value.HduReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The changes of groups that wait. They are made at the commit, in order, when it is known what becomes of each HDU. */
public final class Memberships implements AutoCloseable {
    private final Transaction transaction;
    private final List<Runnable> changes = new ArrayList<>();
    private @Nullable GroupGraph graph;
    /** For each HDU that is removed, the number of the first change that comes after its removal. */
    private final Map<Integer, Integer> removals = new HashMap<>();
    /** The number of the change that is being made, or else of the next one to be asked for. */
    private int now;

    /** The HDUs that have been changed since a group was last removed with its members, or null if none has been. */
    private @Nullable Set<Integer> changedSince;

    /** The groups of this file whose rows a waiting change takes as they stood when it was asked for. */
    private final Set<Integer> consulted = new HashSet<>();

    private boolean removesGroup;
    private boolean applied;
    private boolean committing;

    Memberships(Transaction transaction) {
        this.transaction = transaction;
    }

    private GroupGraph graph() {
        if (graph == null) {
            graph = new GroupGraph(new EditScope(transaction));
        }
        return graph;
    }

    private void later(Runnable change) {
        changes.add(change);
        now++;
    }

    void noteRemoved(int position) {
        removals.merge(position, now, Math::min);
    }

    /** Returns whether an HDU had been removed when the change that is being made was asked for. */
    boolean isRemoved(int position) {
        return removals.getOrDefault(position, Integer.MAX_VALUE) <= now;
    }

    /** Only at the commit is it known which HDUs went with a group. */
    private static Node present(Node node) {
        if (node.isRemoved()) {
            throw node.place().error("it has been removed with a group that listed it.");
        }
        return node;
    }

    /** Has the commit fail if an HDU has gone with a group by now, since a change to it would be lost. */
    void requirePresent(int position) {
        if (changedSince != null && changedSince.add(position)) {
            Node node = own(position);
            later(() -> present(node));
        }
    }

    /** Refuses other rows for a group if an earlier change, which is made at the commit, would find them there. */
    void requireUnconsulted(int position) {
        if (consulted.contains(position)) {
            throw own(position)
                    .place()
                    .error(
                            "an earlier call of this edit uses its rows, so they cannot be changed as a table's. Call checkpoint() first.");
        }
    }

    private Node consult(Node group) {
        if (group.file().isOwn) {
            consulted.add(group.position());
        }
        return group;
    }

    private GroupEdit edit(Node group) {
        return graph().group(present(group));
    }

    public void add(int position, HduReference reference, UserCells cells) {
        Node group = group(position);
        Node member = existing(reference);
        later(() -> join(edit(group), present(member), "", cells));
    }

    public void remove(int position, HduReference reference) {
        Node group = group(position);
        Node member = reference.location().isEmpty() ? existing(reference) : find(reference, reason -> {});
        later(() -> {
            GroupEdit edit = edit(group);
            rows(edit, member, reference).forEach(edit::remove);
        });
    }

    public void removeRow(int position, int row) {
        Node group = consult(group(position));
        later(() -> {
            GroupEdit edit = edit(group);
            int count = edit.table.entries().size();
            if (row < 0 || row >= count) {
                throw edit.place().error("it has " + count + " rows, so row " + row + " cannot be removed.");
            }
            edit.remove(edit.rows.get(row));
        });
    }

    public void move(int from, int to, HduReference reference) {
        Node source = consult(group(from));
        Node target = group(to);
        Node member = reference.location().isEmpty() ? existing(reference) : find(reference, reason -> {});
        later(() -> {
            GroupEdit edit = edit(source);
            List<GroupEdit.Row> rows = rows(edit, member, reference);
            if (from != to) {
                rows.forEach(edit::remove);
                carry(edit, rows, edit(target), false);
            }
        });
    }

    /** Returns the position of the copy. */
    public int copy(HduReference reference) {
        Node source = consult(checked(existing(reference)));
        Node copy = own(transaction.add(output -> NewGroups.like(output, source.edit())));
        later(() -> {
            GroupEdit edit = edit(source);
            carry(edit, edit.staying(), edit(copy), true);
        });
        return copy.position();
    }

    public void merge(int from, int into) {
        Node source = consult(group(from));
        Node target = group(into);
        later(() -> {
            GroupEdit edit = edit(source);
            // The group that takes the members may be one of them.
            List<GroupEdit.Row> rows = new ArrayList<>(edit.staying());
            rows.removeAll(edit.rowsOf(target));
            carry(edit, rows, edit(target), false);
        });
    }

    public void compact(int position) {
        Node group = consult(group(position));
        later(() -> {
            GroupEdit edit = edit(group);
            List<GroupEdit> inner = new ArrayList<>();
            for (GroupEdit.Row row : edit.staying()) {
                Node member = edit.open(row, reason -> edit.place().notice("a row was left as it is: " + reason));
                if (member != null && !member.isRemoved() && member.label().isGroup()) {
                    edit.warnIfGuessed(row, "whose members took its place");
                    inner.add(edit(member));
                    edit.remove(row);
                }
            }
            for (GroupEdit source : inner) {
                List<GroupEdit.Row> rows = new ArrayList<>(source.staying());
                inner.forEach(other -> rows.removeAll(source.rowsOf(other.node)));
                carry(source, rows, edit, false);
            }
        });
    }

    public void removeGroup(int position, boolean withMembers) {
        Node group = group(position);
        transaction.remove(position);
        removesGroup = true;
        if (withMembers) {
            changedSince = new HashSet<>();
        }
        later(() -> {
            GroupEdit edit = graph().group(group);
            graph().openParents(group);
            if (withMembers) {
                new GroupRemoval(graph()).removeBelow(group);
            } else {
                edit.staying().forEach(row -> edit.open(row, reason -> {}));
            }
        });
    }

    private Node own(int position) {
        transaction.hdu(position);
        return new Node(graph().scope.own, position);
    }

    private Node group(int position) {
        return checked(own(position));
    }

    private static Node checked(Node group) {
        if (!group.label().isGroup()) {
            throw group.place().error("a group is a table named GROUPING, and this HDU is not.");
        }
        return group;
    }

    private Node existing(HduReference reference) {
        if (reference.location().isEmpty() && reference.position().isPresent()) {
            return own(reference.position().getAsInt());
        }
        return Objects.requireNonNull(find(reference, reason -> {
            throw transaction.place().error(reason);
        }));
    }

    /** Finds an HDU by what it now answers to, and opens its file. */
    private @Nullable Node find(HduReference reference, Consumer<String> absent) {
        EditScope scope = graph().scope;
        MemberEntry entry = MemberEntry.of(reference);
        EditScope.File file = scope.open(scope.own, entry, absent);
        if (file == null) {
            return null;
        }
        int position = LabelIndex.of(file.transaction.labels()).find(entry).position();
        if (position < 0) {
            OpenFile open = file.transaction.file();
            absent.accept(open.name() + " has no " + entry.wanted() + ". " + open.contents());
            return null;
        }
        return new Node(file, position);
    }

    /** Returns the rows of a member. Those of one that cannot be reached are known by their own words. */
    private static List<GroupEdit.Row> rows(GroupEdit group, @Nullable Node member, HduReference reference) {
        List<GroupEdit.Row> rows = member != null
                ? group.rowsOf(member)
                : group.staying().stream()
                        .filter(row -> row.entry.reference().equals(Optional.of(reference)))
                        .toList();
        if (rows.isEmpty()) {
            throw group.place().error((member == null ? reference : member) + " is not one of its members.");
        }
        return rows;
    }

    private void join(GroupEdit group, Node member, String role, UserCells cells) {
        if (!group.node.label().isGroup()) {
            throw group.place().error("its members cannot be changed, since it is no longer a GROUPING table.");
        } else if (graph().below(member, reason -> {}).contains(group.node)) {
            throw group.place().error(member + " cannot be its member, since that would make a cycle.");
        }
        group.add(member, role, cells);
    }

    /**
     * Gives a group the rows of another. A member that it has already keeps the values that it has there. One that comes
     * with several rows keeps them all, if they can differ in their roles or values.
     */
    private void carry(GroupEdit from, List<GroupEdit.Row> rows, GroupEdit to, boolean withRoles) {
        Set<GroupEdit.Row> had = new HashSet<>(to.staying());
        for (GroupEdit.Row row : rows) {
            Node member = from.open(
                    row, reason -> to.place().notice("a member was listed without a back-link, since " + reason));
            if (member != null && member.isRemoved()) {
                continue;
            }
            from.warnIfGuessed(row, "which the other group now lists");
            MemberEntry entry = row.entry.withRole(withRoles ? row.entry.role() : "");
            if (member == null && entry.isUrl()) {
                entry = entry.withLocation(from.node.file().respelt(entry.location(), to.node.file()));
            }
            List<GroupEdit.Row> there = member == null ? to.rowsLike(entry) : to.rowsOf(member);
            if (there.isEmpty() || (!had.contains(there.get(0)) && (withRoles || UserCells.areIn(to.table.hdu())))) {
                UserCells cells = fitted(from.cells(row), to);
                if (member == null) {
                    to.addRow(entry, cells);
                } else if (there.isEmpty()) {
                    join(to, member, entry.role(), cells);
                } else {
                    to.addRow(member, entry.role(), cells);
                }
                continue;
            }
            if (from.cells(row).addTo(to.cells(there.get(0)))) {
                to.place().notice("it lists " + entry.wanted() + " already, which keeps the values that it has there.");
            }
            if (member != null) {
                to.add(member, "", UserCells.NONE);
            }
        }
    }

    /** Returns the cells that a group can hold, and warns of the others. */
    private static UserCells fitted(UserCells cells, GroupEdit to) {
        cells.zeroIn(to.table.hdu())
                .forEach(column -> to.place()
                        .notice("its column " + column + " has no null marker, so undefined values became zero."));
        return cells.within(
                to.table.hdu(),
                column -> to.place()
                        .notice("it has no column " + column + ", so new members came without those values."));
    }

    /** Turns the changes of groups, and the moves and renames of HDUs, into edits of rows and cards in every file. */
    void apply() {
        if (applied || (changes.isEmpty() && !transaction.concernsLinks())) {
            return;
        }
        for (now = 0; now < changes.size(); now++) {
            changes.get(now).run();
        }
        if (removesGroup) {
            graph().openParentsOfMoved();
        }
        transaction.companions().checkUnlisted(graph());
        new Relinker(graph()).run();
        for (EditScope.File file : graph().scope.files()) {
            file.transaction.memberships().applied = true;
        }
    }

    /**
     * Commits the editor's own file, and then the others. In that order a crash between two of them loses no HDU that a
     * group of this file lists, and leaves only links that a verification reports.
     */
    public void commit(Runnable own) {
        committing = true;
        try {
            own.run();
            if (graph != null) {
                graph.scope.commitOthers();
            }
        } finally {
            committing = false;
            close();
        }
    }

    /** Gives up the other files, unless their turn in a commit is still to come. */
    @Override
    public void close() {
        GroupGraph open = graph;
        if (open != null && !committing) {
            graph = null;
            open.scope.close();
        }
    }
}
