package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.codec.TableCodec;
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

    /** By group, the numbers of the changes that concern no other group's rows. */
    private final Map<Integer, List<Integer>> ownChanges = new HashMap<>();

    /** The HDUs of this file that a waiting change gives other rows or a new back-link. */
    private final Set<Integer> targets = new HashSet<>();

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

    private Node target(Node node) {
        if (node.file().isOwn) {
            targets.add(node.position());
        }
        return node;
    }

    /** Returns whether a waiting change gives an HDU other rows or a new back-link. */
    boolean changes(int position) {
        return targets.contains(position);
    }

    private Node consult(Node group) {
        if (group.file().isOwn) {
            consulted.add(group.position());
        }
        return group;
    }

    /** Likewise notes a group whose user columns a waiting change reads or fills. */
    private Node consultValues(Node group) {
        group.edit().holdMeaning();
        return consult(group);
    }

    /** Returns the groups of this file, for a change that may reach any of them through the rows of another. */
    private List<Node> ownGroups() {
        return graph().scope.own.nodes().stream()
                .filter(node ->
                        !transaction.isRemoved(node.position()) && node.label().isGroup())
                .toList();
    }

    /** Forgets the members that a group was to gain or lose, since it is being replaced. Returns whether there were any. */
    boolean dropChanges(int position) {
        List<Integer> numbers = ownChanges.remove(position);
        if (numbers != null) {
            numbers.forEach(number -> changes.set(number, () -> {}));
        }
        return numbers != null;
    }

    private void laterUnlessReplaced(int position, Runnable change) {
        ownChanges.computeIfAbsent(position, key -> new ArrayList<>()).add(changes.size());
        later(change);
    }

    private GroupEdit edit(Node group) {
        return graph().group(present(group));
    }

    private void carry(GroupEdit from, List<GroupEdit.Row> rows, GroupEdit to, boolean copy) {
        new Transfer(graph(), from, to).carry(rows, copy);
    }

    public void add(int position, HduReference reference) {
        add(group(position), reference, UserCells.NONE);
    }

    public <C> void add(int position, HduReference reference, TableCodec<C> codec, C values) {
        Node group = consultValues(group(position));
        add(group, reference, UserCells.of(codec, values, group.edit().stored()));
    }

    private void add(Node group, HduReference reference, UserCells cells) {
        target(group);
        Node member = target(existing(reference));
        laterUnlessReplaced(group.position(), () -> graph().join(edit(group), present(member), "", cells));
    }

    public void remove(int position, HduReference reference) {
        Node group = target(group(position));
        Node member = reference.location().isEmpty() ? existing(reference) : find(reference, reason -> {});
        long present = group.edit().rows();
        laterUnlessReplaced(position, () -> {
            GroupEdit edit = edit(group);
            for (GroupEdit.Row row : rows(edit, member, reference)) {
                // A later call may have appended a row for the same member.
                if (row.number < present) {
                    edit.warnIfGuessed(row, "for which the row was removed");
                    edit.remove(row);
                }
            }
        });
    }

    public void removeRow(int position, int row) {
        Node group = target(consult(group(position)));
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
        Node source = target(consultValues(group(from)));
        Node target = target(consultValues(group(to)));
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
        Node source = consultValues(checked(existing(reference)));
        Node copy = consultValues(own(transaction.add(output -> NewGroups.like(output, source))));
        copy.edit().doubtRanges();
        later(() -> {
            GroupEdit edit = edit(source);
            carry(edit, edit.staying(), edit(copy), true);
        });
        return copy.position();
    }

    public void merge(int from, int into) {
        Node source = consultValues(group(from));
        Node target = target(consultValues(group(into)));
        later(() -> {
            GroupEdit edit = edit(source);
            // The group that takes the members may be one of them.
            List<GroupEdit.Row> rows = new ArrayList<>(edit.staying());
            rows.removeAll(edit.rowsOf(target));
            carry(edit, rows, edit(target), false);
        });
    }

    public void compact(int position) {
        Node group = target(group(position));
        ownGroups().forEach(this::consultValues);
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
        int size = transaction.size();
        if (withMembers) {
            changedSince = new HashSet<>();
            ownGroups().forEach(this::consult);
        }
        later(() -> {
            GroupEdit edit = graph().group(group);
            graph().openParents(group);
            if (withMembers) {
                new GroupRemoval(graph()).removeBelow(group, size);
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
        List<GroupEdit.Row> rows = member == null ? List.of() : group.rowsOf(member);
        if (rows.isEmpty()) {
            rows = group.staying().stream()
                    .filter(row -> member == null || group.awaitsFile(row))
                    .filter(row -> row.entry.reference().equals(Optional.of(reference)))
                    .toList();
        }
        if (rows.isEmpty()) {
            throw group.place().error((member == null ? reference : member) + " is not one of its members.");
        }
        return rows;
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
        transaction.companions().settle(graph());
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
