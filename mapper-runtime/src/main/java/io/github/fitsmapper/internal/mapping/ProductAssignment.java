package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.PartShape.Count;
import io.github.fitsmapper.internal.syntax.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Gives each component of a product its HDUs: groups first, with their members; the primary to the first component if
 * it has no name; then by name and version, then by name, then to those with no name in order.
 */
final class ProductAssignment {
    /** A component, and its HDUs in order. */
    static final class ComponentHdus {
        final Leaf leaf;
        final PartShape shape;
        final Count count;
        final HduMapping mapping;
        final List<StoredHdu> hdus = new ArrayList<>();

        ComponentHdus(Leaf leaf, HduMapping mapping) {
            this.leaf = leaf;
            this.shape = PartShape.of(leaf.component().type());
            this.count = shape.count();
            this.mapping = mapping;
        }

        boolean isNamed() {
            return mapping.isNamed();
        }

        boolean isOpen() {
            return count == Count.LIST || hdus.isEmpty();
        }
    }

    private final LinkedFiles files;
    private final OpenFile file;

    /** The members of the groups that components have taken. */
    final GroupedHdus grouped;

    final List<ComponentHdus> shares;

    /** The HDUs that no component has taken. */
    final Set<StoredHdu> free;

    ProductAssignment(LinkedFiles files, OpenFile file, List<Leaf> leaves) {
        this.files = files;
        this.grouped = new GroupedHdus(files);
        this.file = file;
        List<HduMapping> mappings = PartNames.mappings(leaves);
        this.shares = leaves.stream()
                .map(leaf -> new ComponentHdus(leaf, mappings.get(leaf.slot())))
                .toList();
        this.free = new LinkedHashSet<>(file.all());
        assign();
    }

    private void assign() {
        if (hasGroups()) {
            assignGroups();
        }
        assignPrimary();
        List<ComponentHdus> named = shares.stream()
                .filter(share -> share.isNamed() && !share.mapping.isGroup())
                .toList();
        for (int rank : ranks()) {
            for (ComponentHdus share : named) {
                if (share.count != Count.LIST) {
                    take(
                            share,
                            hdu -> share.mapping.nameRank(hdu) == rank
                                    && share.mapping.accepts(hdu)
                                    && (share.mapping.identity().version() > 0 || hdu.version() == 1),
                            1);
                }
            }
            for (ComponentHdus share : named) {
                take(
                        share,
                        hdu -> share.mapping.nameRank(hdu) == rank && share.mapping.accepts(hdu),
                        share.count == Count.LIST ? Integer.MAX_VALUE : 1);
            }
        }
        List<ComponentHdus> unnamed = shares.stream()
                .filter(share -> PartNames.goesByOrder(share.mapping))
                .toList();
        for (ComponentHdus share : unnamed) {
            take(share, hdu -> PartNames.wrote(share.leaf, hdu) && share.mapping.accepts(hdu), Integer.MAX_VALUE);
        }
        assignEmptyImages(unnamed);
        for (int i = 0; i < unnamed.size(); i++) {
            assignInOrder(unnamed.get(i), unnamed.subList(i + 1, unnamed.size()));
        }
        for (ComponentHdus share : shares) {
            if (share.count == Count.ONE && share.hdus.isEmpty()) {
                // A record other than the one that wrote the file may want what is only a member there.
                file.all().stream()
                        .filter(hdu -> grouped.isExclusive(hdu)
                                && (share.isNamed()
                                        ? share.mapping.names(hdu) && share.mapping.accepts(hdu)
                                        : share.mapping.suits(hdu) && share.mapping.fits(hdu)))
                        .min(Comparator.comparingInt(hdu -> share.isNamed() ? share.mapping.nameRank(hdu) : 0))
                        .ifPresent(share.hdus::add);
            }
            if (share.count != Count.ONE && share.isNamed() && !share.mapping.isGroup()) {
                free.stream()
                        .filter(hdu -> share.mapping.names(hdu) && !share.mapping.accepts(hdu))
                        .forEach(hdu -> hdu.place()
                                .warn("it has the name of " + share.leaf.label() + ", which cannot map it: "
                                        + hdu.kind() + "."));
            }
            share.hdus.sort(Comparator.comparingInt(StoredHdu::index));
        }
        List<String> missing = shares.stream()
                .filter(share -> share.count == Count.ONE && share.hdus.isEmpty())
                .map(share -> share.mapping.wanted())
                .toList();
        if (!missing.isEmpty()) {
            throw file.missing(missing);
        }
    }

    private int[] ranks() {
        return HduMapping.ranks(shares.stream().map(share -> share.mapping));
    }

    boolean hasGroups() {
        return shares.stream().anyMatch(share -> share.mapping.isGroup());
    }

    /** A group goes to the component that wrote it, and else by name or by its members, outermost groups first. */
    private void assignGroups() {
        List<ComponentHdus> groups = shares.stream()
                .filter(share -> share.mapping.isGroup())
                .sorted(Comparator.comparing((ComponentHdus share) -> !share.isNamed())
                        .thenComparing(share -> share.count == Count.LIST))
                .toList();
        for (ComponentHdus share : groups) {
            String role = GroupCards.role(share.leaf);
            takeGroups(share, hdu -> hdu.keywords().text(GroupCards.ROLE).equals(role));
        }
        Set<StoredHdu> roots = GroupedHdus.roots(files, file);
        for (boolean outermost : new boolean[] {true, false}) {
            Predicate<StoredHdu> open = hdu -> outermost ? roots.contains(hdu) : !grouped.contains(hdu);
            takeNamedGroups(groups, open);
            for (ComponentHdus share : groups) {
                if (!share.isNamed()) {
                    takeGroups(
                            share,
                            open.and(share.mapping::suits).and(hdu -> GroupedHdus.fits(files, hdu, share.mapping)));
                }
            }
        }
        List<ComponentHdus> required =
                groups.stream().filter(share -> share.count == Count.ONE).toList();
        takeNamedGroups(required, hdu -> true);
        required.stream().filter(share -> !share.isNamed()).forEach(share -> takeGroups(share, share.mapping::suits));
        // The other components take a member only after every HDU that is none.
        List<StoredHdu> members = free.stream().filter(grouped::contains).toList();
        members.forEach(free::remove);
        members.stream().filter(hdu -> !grouped.isExclusive(hdu)).forEach(free::add);
    }

    private void takeNamedGroups(List<ComponentHdus> groups, Predicate<StoredHdu> open) {
        for (int rank : ranks()) {
            groups.stream()
                    .filter(ComponentHdus::isNamed)
                    .forEach(share -> takeGroups(share, open.and(hdu -> share.mapping.nameRank(hdu) == rank)));
        }
    }

    private void takeGroups(ComponentHdus share, Predicate<StoredHdu> test) {
        for (StoredHdu hdu : LinkedFiles.groupsIn(file)) {
            if (share.isOpen() && free.contains(hdu) && test.test(hdu)) {
                share.hdus.add(hdu);
                free.remove(hdu);
                grouped.add(hdu, share.mapping);
            }
        }
    }

    /** Packing moves the primary array into the first extension, and a component finds it there all the same. */
    private void assignPrimary() {
        for (ComponentHdus share : shares) {
            boolean first = share.leaf.slot() == 0;
            StoredHdu packed = (first || share.isNamed()) && share.mapping.kind() != PartShape.Kind.RAW
                    ? HduLocator.packedPrimary(file, share.mapping)
                    : null;
            if (packed != null
                    && free.contains(packed)
                    && (share.mapping.kind() == PartShape.Kind.IMAGE || !isWantedAsImage(packed))) {
                take(share, packed::equals, 1);
                if (HduLocator.isBare(file.primary())) {
                    free.remove(file.primary());
                    noticeLostCards(packed);
                }
            } else if (first && takesPrimary(share)) {
                take(share, hdu -> hdu.index() == 0, 1);
            }
        }
    }

    /**
     * A product that was declared for packed files has a header for the empty primary, and an image for the packed one. That is
     * taken to be meant only where no extension can be that image. Where the plain file could be read too, a notice says so.
     */
    private boolean isWantedAsImage(StoredHdu packed) {
        List<ComponentHdus> images = shares.stream()
                .filter(share -> share.mapping.kind() == PartShape.Kind.IMAGE)
                .toList();
        List<StoredHdu> rest = free.stream()
                .filter(hdu -> hdu.index() > packed.index() && hdu.type() == HduType.IMAGE)
                .toList();
        List<StoredHdu> spare = rest.stream()
                .filter(hdu -> images.stream().noneMatch(share -> share.isNamed() && share.mapping.names(hdu)))
                .toList();
        long needed = images.stream()
                .filter(share -> !share.isNamed() && share.count == Count.ONE)
                .count();
        long filled = spare.stream().filter(StoredHdu::hasPixels).count();
        List<ComponentHdus> unserved = images.stream()
                .filter(share -> share.isNamed()
                        ? share.mapping.names(packed) && rest.stream().noneMatch(share.mapping::names)
                        : needed > filled || (share.count != Count.ONE && filled == needed))
                .toList();
        if (unserved.isEmpty()) {
            return false;
        } else if (needed > spare.size()
                || unserved.stream().anyMatch(share -> share.isNamed() && share.count == Count.ONE)) {
            return true;
        }
        boolean wanted = needed > filled
                || unserved.stream().anyMatch(ComponentHdus::isNamed)
                || shares.stream().anyMatch(share -> share.mapping.kind() == PartShape.Kind.RAW);
        packed.place()
                .notice("it was the primary HDU before the file was packed, and is " + (wanted ? "" : "not ")
                        + "read into " + unserved.get(0).leaf.label()
                        + ". Put an image first in the product to read it whether packed or not.");
        return wanted;
    }

    /** The primary that packing supplied is not carried, and someone may have added to it since. */
    private void noticeLostCards(StoredHdu packed) {
        boolean lost = file.primary().header().cards().stream()
                .anyMatch(card -> !Keywords.isOwned(card.keyword())
                        && !packed.header().cards().contains(card)
                        && !card.text().contains("Flexible Image Transport System")
                        && !card.text().contains("2001A&A...376..359H"));
        if (lost && shares.stream().anyMatch(share -> share.mapping.kind() == PartShape.Kind.RAW)) {
            file.primary()
                    .place()
                    .notice(
                            "it stands for the packed primary array, so a copy of the product will lack its own cards.");
        }
    }

    /** An image with no pixels looks like a header. Where such HDUs are just as many as the components, their order decides. */
    private void assignEmptyImages(List<ComponentHdus> unnamed) {
        List<ComponentHdus> open = unnamed.stream()
                .filter(share -> share.isOpen()
                        && (share.mapping.kind() == PartShape.Kind.IMAGE
                                || share.mapping.kind() == PartShape.Kind.HEADER))
                .toList();
        List<StoredHdu> hdus = free.stream()
                .filter(hdu -> hdu.index() > 0 && hdu.type() == HduType.IMAGE)
                .toList();
        long images = open.stream()
                .filter(share -> share.mapping.kind() == PartShape.Kind.IMAGE)
                .count();
        if (open.size() == hdus.size()
                && open.stream().allMatch(share -> share.count == Count.ONE)
                && hdus.stream().filter(StoredHdu::hasPixels).count() < images
                && IntStream.range(0, open.size())
                        .noneMatch(i -> open.get(i).mapping.kind() == PartShape.Kind.HEADER
                                && hdus.get(i).hasPixels())) {
            for (int i = 0; i < open.size(); i++) {
                take(open.get(i), hdus.get(i)::equals, 1);
            }
        }
    }

    private boolean takesPrimary(ComponentHdus first) {
        StoredHdu primary = file.primary();
        if (first.mapping.isRandomGroups()) {
            return primary.type() == HduType.RANDOM_GROUPS;
        }
        if (first.isNamed()) {
            return false;
        }
        if (first.mapping.kind() == PartShape.Kind.HEADER) {
            return first.count == Count.ONE || !isSupplied(primary);
        }
        if (first.count == Count.ONE
                && !primary.hasPixels()
                && free.stream().anyMatch(hdu -> hdu.index() > 0 && PartNames.wrote(first.leaf, hdu))) {
            return PartNames.wrote(first.leaf, primary);
        }
        if (first.mapping.kind() == PartShape.Kind.IMAGE
                && (PartNames.wrote(first.leaf, primary) || needsEveryImage(first))) {
            return primary.type() == HduType.IMAGE;
        }
        // An empty primary may stand only to hold an extension, which is then the image that is meant.
        StoredHdu second = file.find(1);
        return first.mapping.kind() == PartShape.Kind.IMAGE
                && primary.type() == HduType.IMAGE
                && (primary.hasPixels()
                        || (first.count == Count.ONE
                                && !(second != null
                                        && second.hasPixels()
                                        && second.name().isEmpty())
                                && (second == null || !isSupplied(primary))));
    }

    /** Returns whether the extensions are too few for the images with no name that the product needs. */
    private boolean needsEveryImage(ComponentHdus first) {
        long needed = shares.stream()
                .filter(share ->
                        share.mapping.kind() == PartShape.Kind.IMAGE && !share.isNamed() && share.count == Count.ONE)
                .count();
        return first.count == Count.ONE
                && needed > 1
                && needed
                        > free.stream()
                                .filter(hdu -> hdu.index() > 0 && hdu.type() == HduType.IMAGE)
                                .count();
    }

    /** Leaves enough HDUs for the required components with no name that come later. */
    private void assignInOrder(ComponentHdus share, List<ComponentHdus> later) {
        Predicate<StoredHdu> suits = hdu -> share.mapping.suits(hdu) && (hdu.index() > 0 || hdu.hasPixels());
        Predicate<StoredHdu> fits = suits.and(share.mapping::fits);
        if (share.count == Count.ONE) {
            take(share, fits, 1);
            take(share, suits, 1);
            take(
                    share,
                    hdu -> hdu.index() > 0
                            && share.mapping.kind() == PartShape.Kind.IMAGE
                            && hdu.type() == HduType.IMAGE,
                    1);
            return;
        }
        List<StoredHdu> candidates = new ArrayList<>(free.stream().filter(fits).toList());
        for (ComponentHdus other : later) {
            List<StoredHdu> its = other.count != Count.ONE
                    ? List.of()
                    : free.stream()
                            .filter(hdu -> other.mapping.suits(hdu) && other.mapping.fits(hdu))
                            .toList();
            if (!its.isEmpty() && !candidates.isEmpty() && its.stream().allMatch(fits)) {
                candidates.remove(candidates.size() - 1);
            }
        }
        take(share, new HashSet<>(candidates)::contains, share.count == Count.LIST ? Integer.MAX_VALUE : 1);
    }

    private void take(ComponentHdus share, Predicate<StoredHdu> test, int most) {
        int taken = 0;
        for (Iterator<StoredHdu> hdus = free.iterator(); share.isOpen() && taken < most && hdus.hasNext(); ) {
            StoredHdu hdu = hdus.next();
            if (test.test(hdu)) {
                share.hdus.add(hdu);
                hdus.remove();
                taken++;
            }
        }
    }

    /** Returns whether the primary HDU is the empty one that a writer supplies, which no product needs to carry. */
    static boolean isSupplied(StoredHdu primary) {
        byte[] bytes = new byte[Bytes.RECORD];
        primary.file().source().read(0, bytes, 0, bytes.length);
        return Arrays.equals(bytes, Output.emptyPrimary());
    }
}
