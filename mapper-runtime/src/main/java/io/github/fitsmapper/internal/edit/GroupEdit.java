package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.grouping.LabelIndex;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

        /** Whether no HDU has the name that it gives, so that its member is only what stands at its position. */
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

    GroupEdit(EditScope scope, Node node) {
        this.scope = scope;
        this.node = node;
        this.rewritten = node.edit().hasNewRows();
        StoredHdu stored = node.edit().current();
        if (!GroupTable.isGroup(stored)) {
            node.edit().settle();
        }
        this.table = GroupTable.read(node.edit().stored());
        table.entries().forEach(entry -> rows.add(new Row(rows.size(), entry)));
    }

    Place place() {
        return node.file()
                .transaction
                .placeOf(table.hdu())
                .at("group " + node.label().version());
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
        if (member(row) == null) {
            scope.open(node.file(), row.entry, absent);
        }
        return member(row);
    }

    private void tie() {
        int files = scope.size();
        if (tiedAt == files) {
            return;
        }
        tiedAt = files;
        for (Row row : rows) {
            EditScope.File file = row.member == null ? scope.opened(node.file(), row.entry) : null;
            int position = file == null ? -1 : find(file, row);
            if (file != null && position >= 0) {
                tie(row, new Node(file, position));
            }
        }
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
        match = match.position() < 0 || (isGuess(match) && before.position() >= 0 && !isGuess(before)) ? before : match;
        row.guessed = isGuess(match);
        return match.position();
    }

    private static boolean isGuess(LabelIndex.Match match) {
        return match.fault() == Finding.Kind.STALE_REFERENCE;
    }

    /** Warns of what an edit does to a member that only its position finds, as a reader warns of opening it. */
    void warnIfGuessed(Row row, String outcome) {
        if (row.guessed) {
            place().notice("there is no " + row.entry.wanted() + ", and the position in its row leads to " + member(row)
                    + ", " + outcome + ".");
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
            present = byMember.getOrDefault(member, List.of());
        }
        if (present.isEmpty()) {
            addRow(member, role, cells);
            return;
        }
        Row row = present.get(0);
        row.leaves = false;
        row.renewed = true;
        row.cells = cells.over(row.cells);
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
        UserCells waiting = row.cells.inUnitsOf(table.hdu());
        if (row.number < 0) {
            return waiting;
        }
        if (storedCells == null) {
            storedCells = UserCells.read(table.hdu());
        }
        return waiting.over(storedCells.get(row.number));
    }
}
