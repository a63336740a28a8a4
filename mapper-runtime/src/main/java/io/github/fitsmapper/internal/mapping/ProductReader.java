package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.mapping.ProductAssignment.ComponentHdus;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.PartShape.Count;
import io.github.fitsmapper.internal.table.FieldFinder;
import io.github.fitsmapper.value.RawHdu;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads a product from the HDUs that its components are given. The catch-all takes those that are left. */
public final class ProductReader {
    private final LinkedFiles files;
    private final OpenFile file;
    private final ProductAssignment assignment;

    private ProductReader(LinkedFiles files, OpenFile file, List<Leaf> leaves) {
        this.files = files;
        this.file = file;
        this.assignment = new ProductAssignment(files, file, leaves);
    }

    /** Reads any record that is read whole. */
    @SuppressWarnings("unchecked") // A mapping reads the record of its codec.
    public static <T> T read(LinkedFiles files, OpenFile file, SingleCodec<T> codec) {
        if (!(codec instanceof ProductCodec<T>)) {
            HduMapping mapping = HduMapping.of(codec);
            return (T) GroupReader.read(files, mapping, HduLocator.find(file, mapping));
        }
        List<Leaf> leaves = Leaf.of(codec.schema());
        ProductReader reader = new ProductReader(files, file, leaves);
        BiFunction<HduMapping, StoredHdu, Object> parts = reader.parts();
        return SingleRecords.join(
                codec,
                leaves,
                reader.assignment.shares.stream()
                        .map(share -> reader.value(share, parts))
                        .toArray(),
                file.place());
    }

    private boolean hasCatchAll() {
        return assignment.shares.stream().anyMatch(share -> share.mapping.kind() == PartShape.Kind.RAW);
    }

    /** Returns what reads the components. Beside groups, an HDU that is also a member gives one value for both. */
    private BiFunction<HduMapping, StoredHdu, Object> parts() {
        if (!assignment.hasGroups()) {
            return HduMapping::read;
        }
        if (hasCatchAll()) {
            assignment.grouped.warnOfLosses();
        }
        Set<Integer> carried = new HashSet<>();
        for (StoredHdu group : LinkedFiles.groupsIn(file)) {
            if (!assignment.grouped.contains(group) && (hasCatchAll() || !assignment.free.contains(group))) {
                carried.add(group.version());
                if (GroupTable.hasColumns(group)
                        && files.table(group).entries().stream()
                                .anyMatch(entry ->
                                        entry.location().isEmpty() && !entry.hasReference() && entry.position() > 0)) {
                    GroupTable.place(group)
                            .warn(
                                    "it is carried as it is and lists members only by position, which a copy of the product may change.");
                }
            }
        }
        return new GroupReader(files, new SharedMembers(files.origin(file), carried))::read;
    }

    private @Nullable Object value(ComponentHdus share, BiFunction<HduMapping, StoredHdu, Object> parts) {
        if (share.mapping.kind() == PartShape.Kind.RAW) {
            return assignment.free.stream()
                    .filter(hdu -> !assignment.grouped.contains(hdu)
                            && (hdu.index() > 0 || !ProductAssignment.isSupplied(hdu)))
                    .map(this::carried)
                    .toList();
        }
        List<Object> values = new ArrayList<>();
        for (StoredHdu hdu : share.hdus) {
            if (share.mapping.kind() == PartShape.Kind.HEADER && hdu.dataSize() > 0 && hasCatchAll()) {
                hdu.place()
                        .warn(share.leaf.label()
                                + " maps only its header, so a copy of the product will lack its data.");
            }
            if (share.mapping.isRandomGroups() && hasCatchAll()) {
                noteUnmapped(share, hdu);
            }
            int ordinal = share.count == Count.LIST ? values.size() + 1 : 0;
            HduMapping mapping =
                    PartNames.wrote(share.leaf, hdu) ? PartNames.withRole(share.mapping, share.leaf) : share.mapping;
            int written = mapping.identity().version() > 0 ? mapping.identity().version() : Math.max(1, ordinal);
            if (share.isNamed()
                    && !mapping.isGroup()
                    && (ordinal > 0 || hasCatchAll())
                    && hdu.version() != written
                    && !mapping.keepsVersion()
                    && !assignment.grouped.contains(hdu)) {
                hdu.place()
                        .notice(share.leaf.label() + " has no place for its version, " + hdu.version()
                                + ", so a copy of the product will make it " + written
                                + ". Give the record a Header, or an extver.");
            }
            values.add(parts.apply(mapping.withIdentity(mapping.identity().withOrdinal(ordinal)), hdu));
        }
        return share.shape.value(values);
    }

    /** A copy may make the first part its primary HDU, and has to know whether that moves the others. */
    private RawHdu carried(StoredHdu hdu) {
        RawHdu raw = hdu.raw();
        List<StoredHdu> first = assignment.shares.get(0).hdus;
        Objects.requireNonNull(CardSource.of(raw.header()))
                .noteBehindEmptyPrimary(!first.isEmpty()
                        && first.get(0).index() == 1
                        && file.primary().dataSize() == 0);
        return raw;
    }

    /** A record of random groups has no TableRow in which to carry a parameter. */
    private static void noteUnmapped(ComponentHdus share, StoredHdu hdu) {
        FieldFinder finder = new FieldFinder(hdu);
        List<Field> unmapped = new ArrayList<>(hdu.table().fields());
        share.mapping.leaves().stream().filter(Leaf::isField).map(finder::find).forEach(unmapped::remove);
        if (!unmapped.isEmpty()) {
            hdu.place()
                    .notice(share.leaf.label() + " does not map "
                            + unmapped.stream().map(Field::name).toList() + ", which a copy of the product will lack.");
        }
    }
}
