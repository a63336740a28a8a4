package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.image.StoredPixels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.output.Versions;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Order alone cannot tell whose an HDU is when a product has an optional or repeated component with no name, and another
 * of the same kind with none. Their HDUs then carry the component's name in a keyword.
 */
public final class PartNames {
    static final String KEYWORD = "PARTNAME";

    /** Tells the card that the writer added from one that a program or another library gave. */
    private static final String COMMENT = "tells this HDU from others with no name";

    private PartNames() {}

    /** Returns the mapping of each of a product's components, by slot, with the keyword where it needs one. */
    static List<HduMapping> mappings(List<Leaf> leaves) {
        List<HduMapping> mappings = new ArrayList<>();
        Map<PartShape.Kind, Integer> unnamed = new EnumMap<>(PartShape.Kind.class);
        Set<PartShape.Kind> varying = EnumSet.noneOf(PartShape.Kind.class);
        for (Leaf leaf : leaves) {
            PartShape shape = PartShape.of(leaf.component().type());
            HduMapping mapping = HduMapping.of(leaf, shape);
            mappings.add(mapping);
            if (goesByOrder(mapping)) {
                unnamed.merge(kind(mapping), 1, Integer::sum);
                if (shape.count() != PartShape.Count.ONE) {
                    varying.add(kind(mapping));
                }
            }
        }
        for (Leaf leaf : leaves) {
            HduMapping mapping = mappings.get(leaf.slot());
            if (goesByOrder(mapping) && varying.contains(kind(mapping)) && unnamed.getOrDefault(kind(mapping), 0) > 1) {
                mappings.set(leaf.slot(), withRole(mapping, leaf));
            }
        }
        return mappings;
    }

    /** Returns whether a mapping's HDUs are found by their order, since it has no name to find them by. */
    static boolean goesByOrder(HduMapping mapping) {
        return !mapping.isNamed() && !mapping.isGroup() && mapping.kind() != PartShape.Kind.RAW;
    }

    static HduMapping withRole(HduMapping mapping, Leaf leaf) {
        HduIdentity identity = mapping.identity();
        Card role = Card.of(KEYWORD, GroupCards.role(leaf)).withComment(COMMENT);
        return mapping.withIdentity(new HduIdentity(
                identity.name(), identity.version(), identity.level(), identity.ordinal(), Header.of(role)));
    }

    /** Returns the cards of an HDU that replaces another, marked as the part that the other was unless a program names one. */
    public static Header inPlaceOf(Header old, Header cards, Place place) {
        return cards.contains(KEYWORD)
                ? withoutOtherPart(old, cards, place)
                : mark(old).map(role -> cards.with(role)).orElse(cards);
    }

    /** Returns new cards for an HDU, with its own mark in the place of one that they have brought from another part. */
    public static Header withoutOtherPart(Header old, Header cards, Place place) {
        Card own = mark(old).orElse(null);
        Card other = mark(cards).orElse(null);
        if (own == null && other != null && !old.contains(KEYWORD)) {
            place.at("card " + KEYWORD)
                    .notice("its new cards mark it as the part " + other.text()
                            + ", which a product will then read from it. If that is not meant, leave the card out.");
        }
        if (own == null || other == null || own.text().equals(other.text())) {
            return cards;
        }
        place.at("card " + KEYWORD)
                .notice("the HDU stays the part " + own.text() + ", though its new cards are marked as " + other.text()
                        + ". To change that, give it a new card.");
        return cards.with(own);
    }

    /** Returns the card that the writer added. After a long name its comment stands on a COMMENT card. */
    private static Optional<Card> mark(Header cards) {
        return cards.card(KEYWORD)
                .filter(role -> role.comment().equals(COMMENT)
                        || cards.commentary("COMMENT").stream().anyMatch(line -> line.contains(COMMENT)))
                .map(role -> role.withComment(COMMENT));
    }

    private static PartShape.Kind kind(HduMapping mapping) {
        return mapping.kind() == PartShape.Kind.TABLE ? PartShape.Kind.ROWS : mapping.kind();
    }

    /** Returns whether an HDU was written from a component. */
    static boolean wrote(Leaf leaf, StoredHdu hdu) {
        return GroupCards.role(leaf).equals(hdu.storedKeywords().text(KEYWORD));
    }

    /** Returns the mapping for one value. An image with no pixels looks like a header, so an optional or repeated one is marked. */
    static HduMapping forValue(HduMapping mapping, Leaf leaf, Object value, Place place) {
        if (!goesByOrder(mapping)
                || mapping.kind() != PartShape.Kind.IMAGE
                || PartShape.of(leaf.component().type()).count() == PartShape.Count.ONE) {
            return mapping;
        }
        Leaf pixels =
                mapping.leaves().stream().filter(Leaf::isField).findFirst().orElseThrow();
        Object array = mapping.split(value, place)[pixels.slot()];
        Object bare = array instanceof StoredPixels stored
                ? stored.array()
                : pixels.shape().converted() == null ? pixels.shape().unwrap(array) : array;
        int[] dims = bare == null
                ? new int[0]
                : pixels.shape().converted() != null
                        ? new int[] {1}
                        : Axes.of(bare, pixels.shape().rank());
        return dims.length == 0 || JavaArrays.product(dims) == 0 ? withRole(mapping, leaf) : mapping;
    }

    /** Marks a first image that stands behind a carried primary HDU, if its name would make reading take that HDU for it. */
    static void markDisplaced(FilePlan file) {
        if (file.nodes.isEmpty() || file.output.count() > 0 || file.isPrimaryOpen()) {
            return;
        }
        PlannedHdu first = file.nodes.get(0);
        Leaf leaf = Objects.requireNonNull(first.leaf);
        if (leaf.slot() == 0
                && goesByOrder(first.mapping)
                && first.mapping.kind() == PartShape.Kind.IMAGE
                && PartShape.of(leaf.component().type()).count() == PartShape.Count.ONE
                && !Naming.name(first.mapping.allCards(
                                first.value, file.output.place().muted()))
                        .isEmpty()) {
            file.nodes.set(0, new PlannedHdu(withRole(first.mapping, leaf), first.value, file, leaf, true));
        }
    }

    /** Warns of a part with no name whose cards give it that of another part, which would then read it, and of a raw HDU that has. */
    static void warnOfClashes(FilePlan file, List<Leaf> leaves, List<HduMapping> mappings) {
        Set<Integer> written = new HashSet<>();
        for (PlannedHdu node : file.nodes) {
            written.add(Objects.requireNonNull(node.leaf).slot());
            List<Leaf> rivals = node.primary || !goesByOrder(node.mapping)
                    ? List.of()
                    : leaves.stream()
                            .filter(leaf -> mappings.get(leaf.slot()).isNamed()
                                    && kind(mappings.get(leaf.slot())) == kind(node.mapping)
                                    && (PartShape.of(leaf.component().type()).count() == PartShape.Count.LIST
                                            || !written.contains(leaf.slot())))
                            .toList();
            Header cards = rivals.isEmpty()
                    ? Header.EMPTY
                    : node.mapping.allCards(node.value, file.output.place().muted());
            noticeOtherMark(file, node, leaves, mappings);
            for (Leaf rival : rivals) {
                if (answersTo(cards, mappings.get(rival.slot()).identity())) {
                    file.output
                            .place()
                            .warn(node.leaf.label() + " has the EXTNAME " + Naming.name(cards)
                                    + " among its cards, so reading may give it to " + rival.label()
                                    + ". Take that card out.");
                }
            }
        }
        leaves.stream()
                .filter(leaf -> !written.contains(leaf.slot()))
                .forEach(leaf -> noticeRefilled(file, mappings.get(leaf.slot())));
    }

    /** Tells of a part that gets no mark of its own, and whose cards have that of another. */
    private static void noticeOtherMark(FilePlan file, PlannedHdu node, List<Leaf> leaves, List<HduMapping> mappings) {
        if (node.primary
                || !goesByOrder(node.mapping)
                || node.mapping.identity().extra().contains(KEYWORD)) {
            return;
        }
        for (Leaf rival : leaves) {
            HduMapping mapping = mappings.get(rival.slot());
            if (!rival.equals(node.leaf)
                    && goesByOrder(mapping)
                    && kind(mapping) == kind(node.mapping)
                    && node.mapping
                            .allCards(node.value, file.output.place().muted())
                            .card(KEYWORD)
                            .filter(role -> role.text().equals(GroupCards.role(rival)))
                            .isPresent()) {
                file.output
                        .place()
                        .notice(Objects.requireNonNull(node.leaf).label() + " has the " + KEYWORD + " of "
                                + rival.label() + " among its cards, which would then read it. Take that card out.");
            }
        }
    }

    /** Tells of an HDU of the catch-all that an empty part would read. */
    private static void noticeRefilled(FilePlan file, HduMapping empty) {
        file.carried.stream()
                .map(RawHdu::header)
                .filter(cards -> empty.isNamed()
                        && !empty.isGroup()
                        && empty.acceptedExtensions().contains(Versions.type(cards))
                        && answersTo(cards, empty.identity()))
                .findFirst()
                .ifPresent(cards -> file.output
                        .place()
                        .notice(empty.label() + " is empty, and will read the raw HDU named " + Naming.name(cards)
                                + " in place of its own. Take that out too."));
    }

    private static boolean answersTo(Header cards, HduIdentity identity) {
        return identity.answersTo(Naming.name(cards))
                && (identity.version() == 0 || identity.version() == Naming.version(cards));
    }
}
