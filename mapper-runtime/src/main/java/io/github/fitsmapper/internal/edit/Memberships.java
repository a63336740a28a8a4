package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.LabelIndex;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.value.HduReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The changes of groups that wait. They are made at the commit, in order, when it is known what becomes of each HDU. */
public final class Memberships implements AutoCloseable {
    private final Transaction transaction;
    private final List<Runnable> changes = new ArrayList<>();
    private @Nullable GroupGraph graph;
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

    public void add(int position, HduReference reference, UserCells cells) {
        Node group = group(position);
        Node member = existing(reference);
        changes.add(() -> join(graph().group(group), member, "", cells));
    }

    public void remove(int position, HduReference reference) {
        Node group = group(position);
        Node member = reference.location().isEmpty() ? existing(reference) : find(reference, reason -> {});
        changes.add(() -> {
            GroupEdit edit = graph().group(group);
            rows(edit, member, reference).forEach(edit::remove);
        });
    }

    public void removeRow(int position, int row) {
        Node group = group(position);
        changes.add(() -> {
            GroupEdit edit = graph().group(group);
            int count = edit.table.entries().size();
            if (row < 0 || row >= count) {
                throw edit.place().error("it has " + count + " rows, so row " + row + " cannot be removed.");
            }
            edit.remove(edit.rows.get(row));
        });
    }

    public void move(int from, int to, HduReference reference) {
        Node source = group(from);
        Node target = group(to);
        Node member = reference.location().isEmpty() ? existing(reference) : find(reference, reason -> {});
        changes.add(() -> {
            GroupEdit edit = graph().group(source);
            List<GroupEdit.Row> rows = rows(edit, member, reference);
            if (from != to) {
                rows.forEach(edit::remove);
                carry(edit, rows, graph().group(target), false);
            }
        });
    }

    /** Returns the position of the copy. */
    public int copy(HduReference reference) {
        Node source = checked(existing(reference));
        Node copy = own(transaction.add(output -> NewGroups.like(output, source.edit())));
        changes.add(() -> {
            GroupEdit edit = graph().group(source);
            carry(edit, edit.staying(), graph().group(copy), true);
        });
        return copy.position();
    }

    public void merge(int from, int into) {
        Node source = group(from);
        Node target = group(into);
        changes.add(() -> {
            GroupEdit edit = graph().group(source);
            // The group that takes the members may be one of them.
            List<GroupEdit.Row> rows = new ArrayList<>(edit.staying());
            rows.removeAll(edit.rowsOf(target));
            carry(edit, rows, graph().group(target), false);
        });
    }

    public void compact(int position) {
        Node group = group(position);
        changes.add(() -> {
            GroupEdit edit = graph().group(group);
            List<GroupEdit> inner = new ArrayList<>();
            for (GroupEdit.Row row : edit.staying()) {
                Node member = edit.open(row, reason -> edit.place().notice("a row was left as it is: " + reason));
                if (member != null && !member.isRemoved() && member.label().isGroup()) {
                    inner.add(graph().group(member));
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
        changes.add(() -> {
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

    /** Gives a group the rows of another. A member that it has already keeps the values that it has there. */
    private void carry(GroupEdit from, List<GroupEdit.Row> rows, GroupEdit to, boolean withRoles) {
        for (GroupEdit.Row row : rows) {
            Node member = from.open(
                    row, reason -> to.place().notice("a member was listed without a back-link, since " + reason));
            if (member != null && !to.rowsOf(member).isEmpty()) {
                to.add(member, "", UserCells.NONE);
                continue;
            }
            UserCells cells = from.cells(row)
                    .within(
                            to.table.hdu(),
                            column -> to.place()
                                    .notice("it has no column " + column
                                            + ", so new members came without those values."));
            String role = withRoles ? row.entry.role() : "";
            if (member != null) {
                join(to, member, role, cells);
            } else {
                MemberEntry entry = row.entry.withRole(role);
                to.add(
                        entry.isUrl()
                                ? entry.withLocation(from.node.file().respelt(entry.location(), to.node.file()))
                                : entry,
                        cells);
            }
        }
    }

    /** Turns the changes of groups, and the moves and renames of HDUs, into edits of rows and cards in every file. */
    void apply() {
        if (applied || (changes.isEmpty() && !transaction.concernsLinks())) {
            return;
        }
        changes.forEach(Runnable::run);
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
