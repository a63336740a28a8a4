package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.table.StoredValues;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns what has become of a group's members into edits of its rows, and refuses rows that would find other HDUs. */
final class GroupRowsEdit {
    private final GroupEdit group;
    private final Function<EditScope.File, FinalLayout> layouts;
    private final StoredHdu table;
    private final TableFormat format;
    private final List<MemberColumn> columns;
    private boolean written;

    GroupRowsEdit(GroupEdit group, Function<EditScope.File, FinalLayout> layouts) {
        this.group = group;
        this.layouts = layouts;
        this.table = group.table.hdu();
        this.format = table.type() == HduType.ASCII_TABLE ? TableFormat.ASCII : TableFormat.BINARY;
        this.columns = Arrays.stream(MemberColumn.values())
                .filter(column -> GroupTable.field(table, column) != null)
                .toList();
    }

    void write() {
        for (GroupEdit.Row row : group.rows) {
            Node member = group.member(row);
            if (row.leaves || (member != null && member.isRemoved())) {
                if (!row.leaves) {
                    group.warnIfGuessed(row, "with which the row was removed");
                }
                if (row.number >= 0) {
                    rows().delete(row.number);
                }
            } else if (row.number < 0) {
                append(member == null ? unreached(row.entry) : fresh(member, row.entry.role()), row.cells);
                if (member == null) {
                    warnIfAdopted(row);
                }
            } else if (member != null) {
                update(row, member);
            } else {
                warnIfAdopted(row);
            }
        }
        HduEdit edit = group.node.edit();
        edit.releaseMeaning();
        if (written && edit.header().contains("TSORTKEY") && !StoredValues.isSorted(edit.current(), edit.header())) {
            edit.cards().remove("TSORTKEY");
            group.place().notice("its rows are no longer in the order of TSORTKEY, so that card was removed.");
        }
    }

    /** The order is checked once all the rows are known. */
    private Header unsorted() {
        return group.node.edit().header().without("TSORTKEY");
    }

    private TableEdit rows() {
        return group.node.edit().table();
    }

    private void append(MemberEntry entry, UserCells cells) {
        if (!entry.location().isEmpty() && !columns.contains(MemberColumn.LOCATION)) {
            throw group.place()
                    .error("it has no column MEMBER_LOCATION, so it cannot list an HDU of " + entry.location()
                            + ". Merge it into a group from FitsEditor.addGroup, which has one.");
        }
        UserCells all = withEntry(entry, columns, cells.filling(table));
        written = true;
        rows().append(codec(all), values(all), unsorted(), true);
    }

    /** Returns the entry of a member that cannot be reached. Its words are all that is known of it, so none may be lost. */
    private MemberEntry unreached(MemberEntry entry) {
        if (entry.isPrimary() || (entry.hasReference() && entry.name().isEmpty())) {
            require(MemberColumn.XTENSION, entry);
        } else if (!entry.isNull()) {
            require(entry.hasReference() ? MemberColumn.NAME : MemberColumn.POSITION, entry);
        }
        if (entry.hasReference() && !entry.isPrimary() && entry.version() != 0 && entry.version() != 1) {
            require(MemberColumn.VERSION, entry);
        }
        if (!entry.location().isEmpty() && !entry.isUrl()) {
            require(MemberColumn.URI_TYPE, entry);
        }
        return entry;
    }

    private void require(MemberColumn column, MemberEntry entry) {
        if (!columns.contains(column)) {
            throw group.place()
                    .error("it has no column " + column.title() + ", so a row for " + entry.wanted()
                            + (entry.location().isEmpty() ? "" : " in " + entry.location())
                            + ", which cannot be reached, could lead to another HDU."
                            + " Merge it into a group from FitsEditor.addGroup, which has one.");
        }
    }

    /** Warns if a committed or carried row that found no HDU will find one by its position. */
    private void warnIfAdopted(GroupEdit.Row row) {
        EditScope.File file = group.fileOf(row);
        if (file == null
                || (row.number >= 0 && !group.wasCommitted(row))
                || file.index(null).find(row.entry).position() >= 0) {
            return;
        }
        FinalLayout layout = layouts.apply(file);
        int found = layout.index.find(row.entry).position();
        if (found >= 0 && found != layout.index.byReferenceAlone(row.entry)) {
            group.place()
                    .notice((row.number < 0 ? "a row that it takes from another group" : "its row " + row.number)
                            + " found no HDU, and its position now leads to " + layout.node(found)
                            + ". If that is not its member, remove the row.");
        }
    }

    /** Rewrites only what has changed about a member. */
    private void update(GroupEdit.Row row, Node member) {
        FinalLayout layout = layouts.apply(member.file());
        int place = layout.place(member);
        MemberEntry old = row.entry;
        boolean mended = row.renewed && member.file().index(null).find(old).fault() != null;
        boolean renamed = member.isRenamed() || group.isRenamedSinceWriting(member);
        if (renamed && !mended) {
            group.warnIfGuessed(row, "whose new name the row was given");
        }
        MemberEntry now = renamed || mended
                ? entry(member)
                : old.position() < 0 || place == member.position() ? old : old.withPosition(place);
        int found = layout.index.find(visible(now)).position();
        int named = layout.index.byReferenceAlone(visible(now));
        boolean wasNamed =
                renamed || member.isNew() || member.file().index(null).byReferenceAlone(old) == member.position();
        if (found != place || (wasNamed && !now.name().isEmpty() && named >= 0 && named != place)) {
            throw lost(member, layout, found != place ? found : named);
        }
        List<MemberColumn> changed = columns.stream()
                .filter(column -> column.compareTo(MemberColumn.POSITION) <= 0
                        && !Objects.equals(cell(column, old), cell(column, now)))
                .toList();
        UserCells all = withEntry(now, changed, row.cells);
        if (!all.columns().isEmpty()) {
            written = true;
            rows().replace(codec(all), row.number, values(all), unsorted());
        }
    }

    private MemberEntry entry(Node member) {
        return MemberEntry.of(member.label().at(layouts.apply(member.file()).place(member)));
    }

    /** Returns the entry of a new member. It has only a position if its name would lead to an earlier HDU. */
    private MemberEntry fresh(Node member, String role) {
        FinalLayout layout = layouts.apply(member.file());
        MemberEntry entry = entry(member);
        int named = layout.index.byReferenceAlone(visible(entry));
        if (named != entry.position() && columns.contains(MemberColumn.POSITION)) {
            entry = new MemberEntry(entry.extension(), "", entry.version(), entry.position(), "", "", "");
        } else if (named != entry.position()
                || (visible(entry).name().isEmpty() && !columns.contains(MemberColumn.POSITION) && named > 0)) {
            throw lost(member, layout, -1);
        }
        return entry.withLocation(group.node.file().locationOf(member.file())).withRole(role);
    }

    /** Returns what the table's columns can say of an entry. */
    private MemberEntry visible(MemberEntry entry) {
        return new MemberEntry(
                columns.contains(MemberColumn.XTENSION) ? entry.extension() : "",
                columns.contains(MemberColumn.NAME) ? entry.name() : "",
                columns.contains(MemberColumn.VERSION) ? entry.version() : 0,
                columns.contains(MemberColumn.POSITION) ? entry.position() : -1,
                "",
                "",
                "");
    }

    private FitsException lost(Node member, FinalLayout layout, int found) {
        return group.place()
                .error(
                        found < 0
                                ? "it finds its members by name, and " + member
                                        + " has none of its own. Give that HDU an EXTNAME and EXTVER that no other has."
                                : "its row for " + member + " would lead to " + layout.node(found)
                                        + ", which answers to the same name. Give one of them another EXTNAME or EXTVER.");
    }

    private UserCells withEntry(MemberEntry entry, List<MemberColumn> wanted, UserCells cells) {
        List<Component> components = new ArrayList<>(cells.columns());
        List<@Nullable Object> values = new ArrayList<>(cells.values());
        for (MemberColumn column : wanted) {
            Component component = column.component();
            boolean text = component.type().kind() == ValueType.Kind.STRING;
            Object cell = cell(column, entry);
            // A number that the row lacks is left zero or blank, unless the column has a marker for it.
            if (text
                    || cell != null
                    || UserCells.canBeUndefined(Objects.requireNonNull(GroupTable.field(table, column)))) {
                components.add(format == TableFormat.ASCII && text ? component.withType(ValueType.STRING) : component);
                values.add(cell);
            } else if (column == MemberColumn.POSITION) {
                throw group.place()
                        .error("its column MEMBER_POSITION has no null marker, and the position of " + entry.wanted()
                                + " in " + entry.location() + " is not known.");
            }
        }
        return new UserCells(components, values);
    }

    private @Nullable Object cell(MemberColumn column, MemberEntry entry) {
        return column.cell(entry, group.table.base(), format);
    }

    private BoxedRowCodec codec(UserCells cells) {
        return new BoxedRowCodec(format, cells.columns());
    }

    private static List<@Nullable Object[]> values(UserCells cells) {
        return Collections.singletonList(cells.values().toArray());
    }
}
