package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.grouping.MemberLookup;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.PartShape.Count;
import io.github.fitsmapper.schema.Component;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each component of a group record its rows: by MEMBER_ROLE, then by name and by each alias, then to those with no name in order.
 * A member's file is opened only when its row does not tell enough.
 */
final class GroupAssignment {
    /** A component, and its rows in order. */
    static final class ComponentRows {
        final Leaf leaf;
        final PartShape shape;
        final HduMapping mapping;
        final String role;
        final List<Integer> rows = new ArrayList<>();
        private boolean hasOwnRows;

        private ComponentRows(Leaf leaf) {
            this.leaf = leaf;
            this.shape = PartShape.of(leaf.component().type());
            this.mapping = HduMapping.of(leaf, shape);
            this.role = GroupCards.role(leaf);
        }
    }

    final GroupTable table;
    final List<ComponentRows> shares;
    /** The rows that name a member, and that no component has taken. */
    final Set<Integer> free = new LinkedHashSet<>();

    private final LinkedFiles files;
    private final Map<Integer, MemberLookup> lookups = new HashMap<>();

    GroupAssignment(LinkedFiles files, StoredHdu group, HduMapping mapping) {
        this.files = files;
        this.table = files.table(group);
        this.shares = mapping.leaves().stream()
                .filter(leaf -> leaf.role() == Component.Role.PART)
                .map(ComponentRows::new)
                .toList();
        IntStream.range(0, table.entries().size())
                .filter(row -> !entry(row).isNull())
                .forEach(free::add);
        assign();
        shares.forEach(share -> Collections.sort(share.rows));
    }

    private void assign() {
        for (ComponentRows share : shares) {
            take(share, row -> entry(row).role().equals(share.role));
            share.hasOwnRows = !share.rows.isEmpty();
        }
        List<ComponentRows> ordered = shares.stream()
                .sorted(Comparator.comparing((ComponentRows share) -> share.shape.count() == Count.LIST)
                        .thenComparing(share -> share.mapping.identity().version() == 0)
                        .thenComparing(share -> share.shape.count() != Count.ONE))
                .toList();
        for (int rank : HduMapping.ranks(shares.stream().map(share -> share.mapping))) {
            ordered.stream()
                    .filter(share -> share.mapping.isNamed())
                    .forEach(share -> take(share, row -> names(share.mapping, rank, row)));
        }
        ordered.stream()
                .filter(share -> !share.mapping.isNamed())
                .forEach(share -> take(share, row -> suits(share, row)));
        for (ComponentRows share : ordered) {
            // A member that cannot be reached is not left out in silence: the component that it may belong to fails.
            take(share, row -> !tellsName(share.mapping, row) && probe(row) == null);
            if (share.shape.count() == Count.ONE && !share.mapping.isNamed()) {
                take(share, row -> holds(row, share.mapping::accepts));
            }
        }
    }

    private void take(ComponentRows share, IntPredicate test) {
        for (Iterator<Integer> rows = free.iterator();
                rows.hasNext() && (share.shape.count() == Count.LIST || share.rows.isEmpty()); ) {
            int row = rows.next();
            if (isOpenTo(share, entry(row).role()) && couldBe(share.mapping, entry(row)) && test.test(row)) {
                share.rows.add(row);
                rows.remove();
                if (entry(row).role().isEmpty()) {
                    noticeRival(share);
                }
            }
        }
    }

    /** Only its role tells which of two lists of one record a member belongs to. */
    private void noticeRival(ComponentRows share) {
        for (ComponentRows other : shares) {
            if (!other.equals(share)
                    && share.shape.count() == Count.LIST
                    && other.shape.count() == Count.LIST
                    && other.leaf
                            .component()
                            .type()
                            .toString()
                            .equals(share.leaf.component().type().toString())
                    && other.mapping.identity().equals(share.mapping.identity())) {
                table.hdu()
                        .place()
                        .notice("a member has no MEMBER_ROLE, and was given to " + share.leaf.label()
                                + " though it fits " + other.leaf.label() + " too.");
            }
        }
    }

    /** A row that was written from a component which this record lacks may go only to one that no row names. */
    private boolean isOpenTo(ComponentRows share, String role) {
        return role.isEmpty()
                || role.equals(share.role)
                || (!share.hasOwnRows && shares.stream().noneMatch(other -> other.role.equals(role)));
    }

    private static boolean couldBe(HduMapping mapping, MemberEntry entry) {
        boolean group = entry.name().equalsIgnoreCase(GroupTable.EXTNAME);
        String extension = entry.extension().toUpperCase(Locale.ROOT);
        boolean table = extension.isEmpty() || extension.endsWith("TABLE");
        if (mapping.isGroup()) {
            return table && (group || entry.name().isEmpty());
        } else if (group && !mapping.identity().name().equalsIgnoreCase(GroupTable.EXTNAME)) {
            return false;
        }
        return switch (mapping.kind()) {
            case IMAGE -> !extension.equals("TABLE");
            case ROWS, TABLE -> table || entry.isPrimary();
            default -> true;
        };
    }

    private boolean tellsName(HduMapping mapping, int row) {
        return !mapping.isGroup() && !entry(row).name().isEmpty();
    }

    /** A member that was renamed answers to the name in its row, and in the group's own file to its new one as well. */
    private boolean names(HduMapping mapping, int rank, int row) {
        MemberEntry entry = entry(row);
        int version = mapping.identity().version();
        if (tellsName(mapping, row)
                && mapping.hasName(rank, entry.name())
                && (version == 0 || version == Math.max(1, entry.version()))) {
            return true;
        }
        return (entry.location().isEmpty() || !tellsName(mapping, row))
                && holds(row, hdu -> mapping.nameRank(hdu) == rank && mapping.accepts(hdu));
    }

    private boolean suits(ComponentRows share, int row) {
        MemberEntry entry = entry(row);
        boolean image = share.mapping.kind() == PartShape.Kind.IMAGE;
        boolean table = entry.extension().toUpperCase(Locale.ROOT).endsWith("TABLE");
        if (image
                && share.shape.lazy()
                && !entry.location().isEmpty()
                && entry.extension().equalsIgnoreCase("IMAGE")) {
            return true;
        }
        StoredHdu hdu = probe(row);
        return hdu == null
                ? !(table && (image || share.mapping.kind() == PartShape.Kind.HEADER))
                : share.mapping.suits(hdu) && share.mapping.fits(hdu);
    }

    private boolean holds(int row, Predicate<StoredHdu> test) {
        StoredHdu hdu = probe(row);
        return hdu != null && test.test(hdu);
    }

    private @Nullable StoredHdu probe(int row) {
        return lookup(row).hdu();
    }

    MemberLookup lookup(int row) {
        return lookups.computeIfAbsent(row, key -> files.find(table.hdu().file(), entry(row)));
    }

    MemberEntry entry(int row) {
        return table.entries().get(row);
    }

    /** Returns whether a row's member is in the group's own file. */
    boolean isLocal(int row) {
        OpenFile file = table.hdu().file();
        return files.leadsTo(file, entry(row).location(), file);
    }

    /** Returns what each required component that has no row looks for. */
    List<String> missing() {
        return shares.stream()
                .filter(share -> share.shape.count() == Count.ONE && share.rows.isEmpty())
                .map(share -> share.mapping.wanted())
                .toList();
    }
}
