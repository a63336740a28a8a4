package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.table.TableWriter;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the GROUPING table of a group: the convention's columns, and then the user columns of all its components. */
final class GroupRows {
    private final PlannedHdu group;
    private final Place place;
    private final TableFormat format;
    private final List<Component> columns = new ArrayList<>();
    /** The cells of each column, in which a row whose component has no such column holds null. */
    private final List<@Nullable Object[]> cells = new ArrayList<>();

    private GroupRows(PlannedHdu group) {
        this.group = group;
        this.place = group.file.output.place().hdu(group.position, GroupTable.EXTNAME);
        this.format = group.mapping.format();
    }

    static void write(PlannedHdu group, HduIdentity identity, Header cards) {
        GroupRows table = new GroupRows(group);
        table.addMemberColumns();
        table.addUserColumns();
        BoxedRowCodec codec = new BoxedRowCodec(table.format, table.columns);
        try (TableWriter<@Nullable Object[]> writer =
                new TableWriter<>(group.file.output, codec, table.named(identity, cards), (columns, place) -> cards)) {
            for (int row = 0; row < group.rows.size(); row++) {
                @Nullable Object[] values = new Object[table.columns.size()];
                for (int column = 0; column < values.length; column++) {
                    values[column] = table.cells.get(column)[row];
                }
                writer.add(values);
            }
            writer.finish();
        }
    }

    /** GRPNAME is the declared name or an alias that the cards have, or else the record's own keyword, or else the record's name. */
    private HduIdentity named(HduIdentity identity, Header cards) {
        String name = group.mapping.identity().name();
        Card own = cards.card("GRPNAME").orElse(null);
        if (own != null
                && (name.isEmpty()
                        || own.text().equalsIgnoreCase(name)
                        || group.mapping.identity().hasAlias(own.text()))) {
            return identity;
        } else if (own != null && KeywordWriter.declares(group.mapping.leaves(), "GRPNAME")) {
            throw place.at("card GRPNAME")
                    .error("a component holds " + own.text() + ", but the declaration says " + name
                            + ". Leave one of them out.");
        }
        String type = Objects.requireNonNull(group.mapping.record()).schema().typeName();
        Card card = name.isEmpty()
                ? GroupCards.chosen(Card.of("GRPNAME", Urls.encode(Names.upperSnake(type), "_")))
                : Card.of("GRPNAME", name);
        return MemberNaming.with(identity, identity.name(), identity.version(), Header.of(card));
    }

    private void addMemberColumns() {
        Positions positions = group.file.output.options().positions();
        boolean placed = positions != Positions.WHEN_NEEDED;
        List<MemberEntry> entries = new ArrayList<>();
        for (PlannedHdu.Row row : group.rows) {
            MemberEntry entry = row.member() == null
                    ? Objects.requireNonNull(row.pointer())
                    : row.member().entry(group);
            // CFITSIO finds a primary HDU that has no name only by its position.
            placed |= entry.name().isEmpty() || (row.member() == null && entry.position() >= 0);
            entries.add((entry.isPrimary() ? entry.withPosition(0) : entry).withRole(GroupCards.role(row.leaf())));
        }
        int base = positions == Positions.FROM_ZERO ? 0 : 1;
        for (MemberColumn column : MemberColumn.values()) {
            if (placed || column != MemberColumn.POSITION) {
                columns.add(column.component(entries, base, format));
                cells.add(entries.stream()
                        .map(entry -> column.cell(entry, base, format))
                        .toArray());
            }
        }
    }

    /** Components whose records have a column of one name share it. */
    private void addUserColumns() {
        Map<String, Integer> byName = new HashMap<>();
        List<Leaf> first = new ArrayList<>();
        int start = columns.size();
        for (Leaf part : group.mapping.leaves()) {
            ValueType type = part.role() == Component.Role.PART
                    ? PartShape.of(part.component().type()).columns()
                    : null;
            List<Leaf> leaves = type == null ? List.of() : Leaf.of(type.codec().schema());
            int[] targets = new int[leaves.size()];
            for (Leaf leaf : leaves) {
                int target = byName.computeIfAbsent(leaf.name().toUpperCase(Locale.ROOT), name -> {
                    first.add(leaf);
                    cells.add(new Object[group.rows.size()]);
                    return cells.size() - 1;
                });
                check(leaf, first.get(target - start));
                targets[leaf.slot()] = target;
            }
            if (type != null) {
                fill(part, (Codec<?>) type.codec(), leaves, targets);
            }
        }
        for (Leaf leaf : first) {
            columns.add(column(leaf, cells.get(columns.size())));
        }
    }

    private void check(Leaf leaf, Leaf first) {
        if (!leaf.isField()) {
            throw place.error(
                    leaf.label() + " is a keyword among user columns. Move it to " + group.mapping.label() + ".");
        } else if (Arrays.stream(MemberColumn.values())
                .anyMatch(column -> column.title().equalsIgnoreCase(leaf.name()))) {
            throw place.error(leaf.label() + " is named " + leaf.name() + ", which the writer fills. Leave it out.");
        }
        Component one = leaf.component();
        Component other = first.component();
        if (!one.type().toString().equals(other.type().toString())
                || one.unsigned() != other.unsigned()
                || !one.unit().equals(other.unit())) {
            throw place.error(leaf.label() + " and " + first.label() + " are both the column " + leaf.name()
                    + ", with different types or units.");
        }
    }

    private void fill(Leaf part, Codec<?> codec, List<Leaf> leaves, int[] targets) {
        for (int row = 0; row < group.rows.size(); row++) {
            PlannedHdu.Row member = group.rows.get(row);
            if (member.leaf().slot() != part.slot()) {
                continue;
            }
            Place at = place.at("row " + row);
            @Nullable
            Object[] values =
                    SingleRecords.split(HduMapping.erase(codec), leaves, Objects.requireNonNull(member.cells()), at);
            for (Leaf leaf : leaves) {
                if (values[leaf.slot()] == null && !leaf.shape().nullable()) {
                    throw SingleRecords.missing(row, leaf).at(at);
                }
                cells.get(targets[leaf.slot()])[row] = values[leaf.slot()];
            }
        }
    }

    private Component column(Leaf leaf, @Nullable Object[] values) {
        Component column = leaf.component().withName(leaf.name());
        if (!leaf.shape().nullable() && Arrays.asList(values).contains(null)) {
            column = column.withType(column.type().nullable());
        }
        List<Problem> problems = Rules.check(new BoxedRowCodec(format, List.of(column)).schema());
        if (!problems.isEmpty()) {
            throw place.error(leaf.label() + " cannot be a column of this group: "
                    + problems.get(0).message());
        }
        return column;
    }
}
