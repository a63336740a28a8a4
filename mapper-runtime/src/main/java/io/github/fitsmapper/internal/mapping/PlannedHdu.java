package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An HDU that is to be written. */
final class PlannedHdu {
    /**
     * A row of a group, which has either a member that is being written or a pointer to one that is not.
     *
     * @param columns the codec of the user columns, whose record is {@code cells}
     */
    record Row(
            Leaf leaf,
            @Nullable PlannedHdu member,
            @Nullable MemberEntry pointer,
            @Nullable Codec<?> columns,
            @Nullable Object cells) {}

    final HduMapping mapping;
    final Object value;
    final FilePlan file;
    /** The component that it comes from first, if it comes from one. */
    final @Nullable Leaf leaf;
    /** Whether that is a component of a product. */
    final boolean isPart;

    final List<Row> rows = new ArrayList<>();
    final Set<PlannedHdu> groups = new LinkedHashSet<>();
    /** The values of a group's components. */
    @Nullable
    Object[] values = {};

    boolean primary;
    int position;
    /** EXTNAME and EXTVER, once they are settled. */
    String name = "";

    int version;
    HduIdentity identity;

    PlannedHdu(HduMapping mapping, Object value, FilePlan file, @Nullable Leaf leaf, boolean isPart) {
        this.mapping = mapping;
        this.value = value;
        this.file = file;
        this.leaf = leaf;
        this.isPart = isPart;
        this.identity = mapping.identity();
    }

    boolean isGrouped() {
        return mapping.isGroup() || !groups.isEmpty();
    }

    /** Returns the cards that the value brings, after a change to those that no component claims. */
    Header cards(UnaryOperator<Header> change) {
        Place place = file.output.place().at(mapping.label());
        if (!mapping.isGroup()) {
            return new CardFilter(change).cards(mapping, value, place);
        }
        List<Leaf> leaves = mapping.leaves();
        @Nullable Object[] changed = values.clone();
        for (Leaf own : leaves) {
            if (own.isOthers() && own.shape().unwrap(values[own.slot()]) instanceof Header cards) {
                changed[own.slot()] = own.shape().wrap(change.apply(cards));
            }
        }
        return KeywordWriter.cards(
                leaves, changed, new HduIdentity(GroupTable.EXTNAME, 0, 0, 0, Header.EMPTY), ColumnMap.NONE, place);
    }

    /** Returns the entry that lists this HDU in a group. */
    MemberEntry entry(PlannedHdu group) {
        return new MemberEntry(primary ? MemberEntry.PRIMARY : mapping.extension(), name, version, position, "", "", "")
                .withLocation(group.file.locationOf(file));
    }
}
