package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.grouping.LabelIndex;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.io.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of one GROUPING table, each tied to its member for as long as an edit lasts. */
final class GroupEdit {
    /** A row that the table has, or will have. */
    static final class Row {
        /** Its number in the stored table, or -1. */
        final int number;

        final MemberEntry entry;
        /** The values that are to be written. */
        UserCells cells = UserCells.NONE;

        boolean leaves;
        /** Whether its member has been added again, which mends a stale name or position. */
        boolean renewed;

        /**
         * Whether its member is only what stands at its position, and may not be the one that is meant: no HDU has the name
         * that it gives, or it gives none and the back-links show that HDUs have moved.
         */
        boolean guessed;

        private @Nullable Node member;

        private Row(int number, MemberEntry entry) {
            this.number = number;
            this.entry = entry;
        }
    }

    final Node node;
    final GroupTable table;
    final List<Row> rows = new ArrayList<>();
    /** Whether a program has given the table other rows than it had, by another way than through its members. */
    final boolean rewritten;
    /** The HDUs that are to have a back-link. */
    final Set<Node> joined = new LinkedHashSet<>();
    /** The HDUs that are to lose theirs, unless a row still lists them. */
    final Set<Node> released = new HashSet<>();

    private final EditScope scope;
    private final Map<Node, List<Row>> byMember = new HashMap<>();
    /** The number of files that were open when the rows were last tied to their members. */
    private int tiedAt;

    private @Nullable List<UserCells> storedCells;
    private @Nullable Set<MemberEntry> committed;
    private @Nullable List<HduLabel> present;

    GroupEdit(EditScope scope, Node node) {
        this.scope = scope;
        this.node = node;
        this.rewritten = node.edit().hasNewRows();
        this.table = GroupTable.read(node.edit().asGroup());
        table.entries().forEach(entry -> rows.add(new Row(rows.size(), entry)));
    }

    Place place() {
        return node.file()
                .transaction
                .placeOf(table.hdu())
                .at("group " + node.label().version());
    }

    boolean hasRoles() {
        return GroupTable.field(table.hdu(), MemberColumn.ROLE) != null;
    }

    List<Row> staying() {
        return rows.stream().filter(row -> !row.leaves).toList();
    }

    /** Returns a row's member if it lies in a file that the edit concerns. */
    @Nullable
    Node member(Row row) {
        tie();
        return row.member;
    }

    /** Returns a row's member, whose file the edit then concerns, or null with a reason. */
    @Nullable
    Node open(Row row, Consumer<String> absent) {
        if (member(row) == null && !awaitsFile(row)) {
            scope.open(node.file(), row.entry, absent);
        }
        return member(row);
    }

    /** Returns the file that a row names, if the edit concerns it. */
    EditScope.@Nullable File fileOf(Row row) {
        return awaitsFile(row) ? null : scope.opened(node.file(), row.entry);
    }

    /** Returns whether a row's member lies in a file that only the commit writes. */
    boolean awaitsFile(Row row) {
        return row.number >= 0 && node.awaitsFile(row.entry);
    }

    private void tie() {
        int files = scope.size();
        if (tiedAt == files) {
            return;
        }
        tiedAt = files;
        Map<Row, Node> found = new LinkedHashMap<>();
        Set<EditScope.File> suspect = new HashSet<>();
        for (Row row : rows) {
            EditScope.File file = row.member == null && row.number >= 0 ? fileOf(row) : null;
            if (file == null || row.entry.isNull()) {
                continue;
            }
            int position = find(file, row);
            Node member = position < 0 ? null : new Node(file, position);
            if (member != null) {
                found.put(row, member);
            }
            if (!row.entry.hasReference()
                    && !node.isNew()
                    && (member == null || !(member.isNew() || linksBack(member)))) {
                suspect.add(file);
            }
        }
        // A file's HDUs have moved if a position finds none with a back-link, and a back-link is in one with no row.
        Set<Node> listed = new HashSet<>(found.values());
        listed.addAll(byMember.keySet());
        suspect.removeIf(file -> file.nodes().stream().noneMatch(other -> !listed.contains(other) && linksBack(other)));
        Set<Node> sure = new HashSet<>(byMember.keySet());
        found.forEach((row, member) -> {
            row.guessed |= !row.entry.hasReference() && suspect.contains(member.file());
            if (!row.guessed) {
                sure.add(member);
            }
        });
        found.forEach((row, member) -> {
            // An HDU that has a row of its own is not the one that a stale row means.
            if (row.guessed && sure.contains(member)) {
                row.guessed = false;
            } else {
                tie(row, member);
            }
        });
    }

    /** Returns whether an HDU, as it was committed, has a GRPIDn for this group. */
    boolean linksBack(Node member) {
        return !member.isNew()
                && BackLink.of(member.before().storedKeywords().header()).values().stream()
                        .anyMatch(link -> link.version() == node.labelBefore().version()
                                && node.file().equals(scope.opened(member.file(), link.entry())));
    }

    private void tie(Row row, Node member) {
        row.member = member;
        byMember.computeIfAbsent(member, key -> new ArrayList<>()).add(row);
    }

    /** A row means the HDU that it found when it was written. A new one may also use a name that is no more. */
    private int find(EditScope.File file, Row row) {
        List<HduLabel> labels = file.equals(node.file()) ? file.transaction.labelsAtWriting(node.position()) : null;
        LabelIndex.Match match = file.index(labels).find(row.entry);
        LabelIndex.Match before = labels == null ? match : file.index(null).find(row.entry);
        // Its name may have passed to another HDU, while its position still shows which one it was made for.
        boolean exactBefore =
                match.fault() != null && before.fault() == null && !file.transaction.isRemoved(before.position());
        match = match.position() < 0 || exactBefore || (isGuess(match) && before.position() >= 0 && !isGuess(before))
                ? before
                : match;
        if (match.position() < 0
                && !row.entry.hasReference()
                && file.equals(node.file())
                && rewritten
                && !node.isNew()
                && !wasCommitted(row)) {
            // A program may give the position that it got for a new HDU.
            present = present == null ? file.transaction.labels() : present;
            match = file.index(present).find(row.entry);
        }
        row.guessed = isGuess(match);
        return match.position();
    }

    /** Returns whether the file had a stored row, or one like it, in this group. */
    boolean wasCommitted(Row row) {
        if (node.isNew() || !rewritten) {
            return !node.isNew();
        }
        if (committed == null) {
            try {
                committed = Set.copyOf(GroupTable.read(node.before()).entries());
            } catch (FitsException e) {
                committed = Set.of(); // What was no group, or cannot be read, had no rows.
            }
        }
        return committed.contains(row.entry);
    }

    /** Returns whether a member answers to another name than when this edit wrote the table. */
    boolean isRenamedSinceWriting(Node member) {
        List<HduLabel> labels =
                member.file().equals(node.file()) ? node.file().transaction.labelsAtWriting(node.position()) : null;
        return labels != null
                && member.position() < labels.size()
                && !labels.get(member.position()).equals(member.label());
    }

    private static boolean isGuess(LabelIndex.Match match) {
        return match.fault() == Finding.Kind.STALE_REFERENCE;
    }

    /** Warns of what an edit does to a member that only its position finds, as a reader warns of opening it. */
    void warnIfGuessed(Row row, String outcome) {
        if (row.guessed) {
            place().notice((row.entry.hasReference()
                            ? "there is no " + row.entry.wanted() + ", and the position in its row leads to "
                            : "a member with no name seems to have moved, since its GRPIDn is in an HDU that has no row. Its position leads to ")
                    + member(row) + ", " + outcome + ".");
        }
    }

    List<Row> rowsOf(Node member) {
        tie();
        return byMember.getOrDefault(member, List.of()).stream()
                .filter(row -> !row.leaves)
                .toList();
    }

    /** Adds a member. One that is there already keeps its row, and so does one that was about to leave and has no values. */
    void add(Node member, String role, UserCells cells) {
        List<Row> present = rowsOf(member);
        if (present.isEmpty() && !UserCells.areIn(table.hdu())) {
            present = byMember.getOrDefault(member, List.of()).stream()
                    .filter(row -> !row.guessed && (role.isEmpty() || role.equals(row.entry.role())))
                    .toList();
        }
        if (present.isEmpty()) {
            addRow(member, role, cells);
            return;
        }
        Row row = present.get(0);
        if (!row.renewed) {
            warnIfGuessed(row, "which has taken over the row and any values in it");
        }
        if (present.size() > 1 && !cells.columns().isEmpty()) {
            place().notice(member + " has " + present.size() + " rows, and only the first got the new values.");
        }
        row.leaves = false;
        present.stream()
                .filter(other -> other.entry.withRole("").equals(row.entry.withRole("")))
                .forEach(other -> other.renewed = true);
        row.cells = cells.over(row.cells, table.hdu());
        joined.add(member);
    }

    /** Adds a row for a member, whatever others it has. */
    void addRow(Node member, String role, UserCells cells) {
        Row row = new Row(-1, MemberEntry.of(member.label()).withRole(role));
        row.cells = cells;
        rows.add(row);
        tie(row, member);
        joined.add(member);
    }

    /** Returns the rows that say what an entry says. */
    List<Row> rowsLike(MemberEntry entry) {
        return staying().stream()
                .filter(row -> row.entry.withRole("").equals(entry.withRole("")))
                .toList();
    }

    /** Adds a row whose member cannot be reached. */
    void addRow(MemberEntry entry, UserCells cells) {
        Row row = new Row(-1, entry);
        row.cells = cells;
        rows.add(row);
    }

    void remove(Row row) {
        row.leaves = true;
        Node member = open(row, reason -> {
            if (scope.mayExist(node.file(), row.entry)) {
                place().notice("a member keeps any GRPIDn that it has, since " + reason);
            }
        });
        if (member != null) {
            released.add(member);
        }
    }

    /** Returns what a row holds, or is about to, in the user columns. */
    UserCells cells(Row row) {
        UserCells waiting = row.cells.asIn(table.hdu());
        if (row.number < 0) {
            return waiting;
        }
        if (storedCells == null) {
            storedCells = UserCells.read(table.hdu());
        }
        return waiting.over(storedCells.get(row.number), table.hdu());
    }
}
