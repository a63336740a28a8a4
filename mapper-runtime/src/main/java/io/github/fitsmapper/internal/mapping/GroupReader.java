package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.GroupWalk;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.mapping.GroupAssignment.ComponentRows;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.RecordIterator;
import io.github.fitsmapper.internal.table.RowCodecs;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads group records and their members. */
public final class GroupReader {
    private final LinkedFiles files;
    private final SharedMembers shared;
    private final Set<StoredHdu> above = new HashSet<>();
    /** The lazy members of a file that cannot be opened again. They wait for the group that holds them to be made. */
    private final Deque<Runnable> preloads = new ArrayDeque<>();

    GroupReader(LinkedFiles files, SharedMembers shared) {
        this.files = files;
        this.shared = shared;
    }

    /** Reads one HDU, which for a group means its members too. */
    public static Object read(LinkedFiles files, HduMapping mapping, StoredHdu hdu) {
        return mapping.isGroup()
                ? new GroupReader(files, new SharedMembers(files.origin(hdu.file()), Set.of())).read(mapping, hdu)
                : mapping.read(hdu);
    }

    Object read(HduMapping mapping, StoredHdu hdu) {
        Object value = shared(mapping, hdu);
        while (!preloads.isEmpty()) {
            preloads.remove().run();
        }
        return value;
    }

    /** Reads a lazy member, through files of its own once those of its group are closed. */
    Object later(LinkedFiles.Origin origin, MemberEntry entry, HduMapping mapping, Place place) {
        try (LinkedFiles own = files.isClosed() ? new LinkedFiles(files.options()) : null) {
            LinkedFiles open = own == null ? files : own;
            GroupReader reader = new GroupReader(open, shared);
            return reader.read(mapping, open.find(origin, entry).get(place));
        }
    }

    private Object shared(HduMapping mapping, StoredHdu hdu) {
        LinkedFiles.Origin origin = files.origin(hdu.file());
        UnaryOperator<Header> cards = header -> shared.cards(origin, header);
        return shared.value(
                origin,
                hdu,
                mapping,
                () -> mapping.isGroup() ? group(mapping, hdu, cards) : new CardFilter(cards).read(mapping, hdu));
    }

    private Object group(HduMapping mapping, StoredHdu hdu, UnaryOperator<Header> cards) {
        GroupAssignment assignment = new GroupAssignment(files, hdu, mapping);
        Place place = GroupTable.place(hdu);
        if (!assignment.missing().isEmpty()) {
            throw place.error("it lists no " + String.join(", and no ", assignment.missing()) + ". Its members are: "
                    + assignment.table.entries().stream()
                            .limit(40)
                            .map(MemberEntry::wanted)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        KeywordReader keywords = KeywordReader.of(hdu);
        keywords.claim("EXTNAME");
        if (mapping.isNamed()) {
            keywords.claimIf("GRPNAME", mapping.identity().name());
        }
        Map<Integer, Object> columns = new HashMap<>();
        assignment.shares.forEach(share -> readColumns(share, hdu, keywords, columns));
        List<Leaf> leaves = mapping.leaves();
        @Nullable Object[] values = keywords.readAll(leaves);
        keywords.check(mapping.label());
        for (Leaf leaf : leaves) {
            if (leaf.isOthers()) {
                values[leaf.slot()] = leaf.shape().wrap(cards.apply(keywords.others()));
            }
        }
        above.add(hdu);
        try {
            for (ComponentRows share : assignment.shares) {
                List<Object> items = new ArrayList<>();
                for (int row : share.rows) {
                    Object member = member(assignment, share, row);
                    Object own = columns.get(row);
                    items.add(own == null ? member : new Member<>(own, member));
                }
                values[share.leaf.slot()] = share.shape.value(items);
            }
        } finally {
            above.remove(hdu);
        }
        return SingleRecords.join(Objects.requireNonNull(mapping.record()), leaves, values, place);
    }

    /** Reads only the component's own rows, in runs, since the cells of other rows may be null. */
    private static void readColumns(
            ComponentRows share, StoredHdu hdu, KeywordReader keywords, Map<Integer, Object> byRow) {
        ValueType type = share.shape.columns();
        if (type == null || share.rows.isEmpty()) {
            return;
        }
        TableCodec<?> codec = RowCodecs.forHdu((TableCodec<?>) type.codec(), hdu);
        Binding binding = Binding.of(hdu, codec.schema(), keywords, false);
        for (int from = 0, to = 1; from < share.rows.size(); from = to++) {
            int row = share.rows.get(from);
            while (to < share.rows.size() && share.rows.get(to) == row + to - from) {
                to++;
            }
            for (Object record : RecordIterator.toList(binding, codec, row, (long) row + to - from)) {
                byRow.put(row++, record);
            }
        }
    }

    private Object member(GroupAssignment assignment, ComponentRows share, int row) {
        Place place = assignment.table.place(row);
        MemberEntry entry = assignment.entry(row);
        if (!entry.role().isEmpty() && !entry.role().equals(share.role) && share.shape.count() != PartShape.Count.ONE) {
            place.warn("it was written from a component named " + entry.role() + ", and was read into "
                    + share.leaf.label() + ".");
        }
        if (share.shape.lazy()) {
            return Ref.from(lazy(assignment, share.mapping, row));
        }
        StoredHdu hdu = assignment.lookup(row).get(place);
        if (share.mapping.isGroup() && above.contains(hdu)) {
            throw place.error(GroupWalk.cycle(hdu) + " Make " + share.leaf.label() + " a Ref to read them.");
        } else if (share.mapping.isGroup() && above.size() >= files.options().maxGroupDepth()) {
            throw place.error(GroupWalk.tooDeep(files.options()));
        }
        return shared(share.mapping, hdu);
    }

    private LazyMember lazy(GroupAssignment assignment, HduMapping mapping, int row) {
        Place place = assignment.table.place(row);
        LinkedFiles.Origin origin = files.origin(assignment.table.hdu().file());
        boolean local = assignment.isLocal(row);
        MemberEntry entry = assignment.entry(row);
        LazyMember member = new LazyMember(this, origin, local ? entry.withLocation("") : entry, mapping, place);
        if (local && origin.address() instanceof Address.Nowhere) {
            preloads.add(() ->
                    member.preload(() -> shared(mapping, assignment.lookup(row).get(place))));
        }
        return member;
    }
}
