package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduIndex;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.table.NaturalTypes;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one GROUPING table, each tied to the position of its member for as long as an edit lasts. */
final class GroupEdit {
    private static final int ELSEWHERE = -1;

    private final Transaction transaction;
    private final HduEdit edit;
    private final GroupTable table;
    /** The position of each row's member, or {@link #ELSEWHERE} when it is not an HDU of this file. */
    private final int[] members;

    private final Set<Integer> leaving = new HashSet<>();
    private final Set<Integer> joining = new LinkedHashSet<>();

    GroupEdit(Transaction transaction, int position, HduIndex original) {
        this.transaction = transaction;
        this.edit = transaction.hdu(position);
        edit.settle();
        this.table = GroupTable.read(edit.stored());
        StoredHdu origin = edit.origin();
        boolean added = transaction.file().find(position) == null;
        HduIndex index = added ? new HduIndex(origin.file()) : original;
        this.members = table.entries().stream()
                .mapToInt(entry -> {
                    // A table that was added has positions as this edit counts them, and its members beside it in the
                    // spool.
                    if (!isLocal(entry) || (added && entry.position() >= 0)) {
                        return isLocal(entry) && entry.position() < transaction.size() ? entry.position() : ELSEWHERE;
                    }
                    StoredHdu member = index.find(entry).hdu();
                    return member == null
                            ? ELSEWHERE
                            : member.index() + (added && member.index() > 0 ? position - origin.index() : 0);
                })
                .toArray();
    }

    static boolean isGroup(HduEdit edit) {
        return edit.stored().isTable() && Naming.name(edit.header()).equalsIgnoreCase(GroupTable.EXTNAME);
    }

    private boolean isLocal(MemberEntry entry) {
        Path path = transaction.file().path();
        return entry.location().isEmpty()
                || (path != null
                        && entry.location().replaceFirst("^\\./", "").equals(String.valueOf(path.getFileName())));
    }

    Place place() {
        return GroupTable.place(table.hdu());
    }

    BackLink link() {
        return new BackLink(table.hdu().version(), "");
    }

    /** Returns the positions of the members in this file. */
    Stream<Integer> members() {
        return Stream.concat(
                Arrays.stream(members).boxed().filter(member -> member != ELSEWHERE && !leaving.contains(member)),
                joining.stream());
    }

    /** Adds a member, unless it is one already. */
    void add(int member) {
        if (!leaving.remove(member) && members().noneMatch(other -> other == member)) {
            joining.add(member);
        }
    }

    void remove(int member) {
        if (members().noneMatch(other -> other == member)) {
            throw place().error("HDU " + member + " is not one of its members.");
        }
        if (!joining.remove(member)) {
            leaving.add(member);
        }
    }

    /** Edits the rows, given the place that each position will have, or -1. */
    void write(int[] places) {
        List<MemberColumn> columns = Arrays.stream(MemberColumn.values())
                .filter(column -> GroupTable.field(table.hdu(), column) != null)
                .toList();
        for (int row = 0; row < members.length; row++) {
            int member = members[row];
            if (member != ELSEWHERE && (places[member] < 0 || leaving.contains(member))) {
                edit.table().delete(row);
            } else if (member != ELSEWHERE) {
                update(row, member, places[member], columns);
            }
        }
        if (!joining.isEmpty()) {
            List<Component> components =
                    new ArrayList<>(columns.stream().map(this::component).toList());
            table.hdu().table().fields().stream()
                    .filter(field -> columns.stream()
                                    .noneMatch(column -> column.title()
                                            .equalsIgnoreCase(field.name().strip()))
                            && canBeUndefined(field))
                    .map(field -> NaturalTypes.of(field).withIndex(field.number()))
                    .forEach(component ->
                            components.add(component.withType(component.type().nullable())));
            List<@Nullable Object[]> rows = joining.stream()
                    .map(member -> Arrays.copyOf(cells(entry(member, places[member]), columns), components.size()))
                    .toList();
            edit.table().append(new BoxedRowCodec(format(), components), rows, edit.header(), true);
        }
    }

    private static boolean canBeUndefined(Field field) {
        Element element = field.element();
        return field.width() > 0
                && (element.ascii() != null
                        ? element.nullText() != null
                        : element.code() != 'X'
                                && (!element.storesInteger() || element.marker().isPresent()));
    }

    /** Rewrites only what has changed about a member, and only in the ways that its row already identifies it. */
    private void update(int row, int member, int place, List<MemberColumn> columns) {
        MemberEntry old = table.entries().get(row);
        HduEdit hdu = transaction.hdu(member);
        StoredHdu before = Objects.requireNonNullElse(transaction.file().find(member), hdu.origin());
        boolean renamed = Naming.differ(before.storedKeywords().header(), hdu.header());
        MemberEntry now = renamed ? entry(member, place) : old.withPosition(old.position() < 0 ? -1 : place);
        List<MemberColumn> changed = columns.stream()
                .filter(column -> column.compareTo(MemberColumn.POSITION) <= 0
                        && !Objects.equals(cell(column, old), cell(column, now)))
                .toList();
        if (!changed.isEmpty()) {
            edit.table()
                    .replace(
                            new BoxedRowCodec(
                                    format(),
                                    changed.stream().map(this::component).toList()),
                            row,
                            Collections.singletonList(cells(now, changed)),
                            Header.EMPTY);
        }
    }

    /** Returns the entry of a member as it now is, and throws if the table's columns could not find it by that. */
    private MemberEntry entry(int member, int place) {
        HduEdit hdu = transaction.hdu(member);
        String name = hdu.name();
        int version = Naming.version(hdu.header());
        MemberEntry entry = new MemberEntry(
                member == 0 ? MemberEntry.PRIMARY : MemberEntry.of(hdu.stored()).extension(),
                name,
                version,
                place,
                "",
                "",
                "");
        if (GroupTable.field(table.hdu(), MemberColumn.POSITION) == null && member > 0) {
            boolean versioned = GroupTable.field(table.hdu(), MemberColumn.VERSION) != null;
            boolean hidden = IntStream.range(1, member)
                    .filter(other -> !transaction.isRemoved(other))
                    .mapToObj(other -> transaction.hdu(other).header())
                    .anyMatch(other -> Naming.name(other).equalsIgnoreCase(name)
                            && (!versioned || Naming.version(other) == version));
            if (name.isEmpty() || hidden || GroupTable.field(table.hdu(), MemberColumn.NAME) == null) {
                throw place().error("it finds its members by name, and HDU " + member
                        + " has none of its own. Give that HDU an EXTNAME and EXTVER that no other has.");
            }
        }
        return entry;
    }

    private TableFormat format() {
        return table.hdu().type() == HduType.ASCII_TABLE ? TableFormat.ASCII : TableFormat.BINARY;
    }

    private Component component(MemberColumn column) {
        Component component = column.component();
        return format() == TableFormat.ASCII && component.type().kind() == ValueType.Kind.STRING
                ? component.withType(ValueType.STRING)
                : component;
    }

    private @Nullable Object cell(MemberColumn column, MemberEntry entry) {
        return column.cell(entry, table.base(), format());
    }

    private @Nullable Object[] cells(MemberEntry entry, List<MemberColumn> columns) {
        return columns.stream().map(column -> cell(column, entry)).toArray();
    }
}
