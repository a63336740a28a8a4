package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives each group and member of a file an EXTNAME and an EXTVER that no other HDU of the file has. */
final class MemberNaming {
    /** The longest MEMBER_NAME that CFITSIO is sure to read. */
    private static final int NAME_WIDTH = 32;

    private final Output output;
    private final Map<String, Set<Integer>> taken = new HashMap<>();
    private final Map<String, Integer> lowestFree = new HashMap<>();

    private MemberNaming(Output output) {
        this.output = output;
    }

    /** Whoever asks for a version comes first, and a product's own components come before the members. */
    static void settle(FilePlan file) {
        MemberNaming naming = new MemberNaming(file.output);
        for (RawHdu raw : file.carried) {
            naming.taken(Naming.name(raw.header())).add(Math.max(1, Naming.declarableVersion(raw.header())));
        }
        Map<PlannedHdu, Header> cards = new HashMap<>();
        Set<String> contested = new HashSet<>();
        for (PlannedHdu node : file.nodes) {
            Header own = node.cards(UnaryOperator.identity());
            cards.put(node, own);
            name(node, own);
            node.version = node.identity.version() > 0 ? node.identity.version() : Naming.declarableVersion(own);
            if (node.isGrouped()) {
                contested.add(key(node.name));
            }
        }
        file.nodes.stream()
                .filter(node -> !node.name.isEmpty() && contested.contains(key(node.name)))
                .sorted(Comparator.comparing(
                                (PlannedHdu node) -> !(node.isPart && !node.mapping.isGroup() && node.version > 0))
                        .thenComparing(node -> node.version == 0)
                        .thenComparing(node -> !node.isPart || node.mapping.isGroup()))
                .forEachOrdered(node -> naming.number(node, Objects.requireNonNull(cards.get(node))));
    }

    private static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    private Set<Integer> taken(String name) {
        return taken.computeIfAbsent(key(name), any -> new HashSet<>());
    }

    private static void name(PlannedHdu node, Header cards) {
        node.name = node.mapping.isGroup()
                ? GroupTable.EXTNAME
                : node.mapping.isNamed() && !node.identity.hasAlias(Naming.name(cards))
                        ? node.identity.name().strip()
                        : Naming.name(cards);
        if (node.mapping.isGroup()) {
            node.identity = with(node.identity, node.name, node.identity.version(), Header.EMPTY);
        } else if (node.name.isEmpty() && node.isGrouped() && !node.primary) {
            String name = Urls.encode(
                    Names.upperSnake(
                            Objects.requireNonNull(node.leaf).component().javaName()),
                    "_");
            node.name =
                    name.equals(GroupTable.EXTNAME) ? "MEMBER" : name.substring(0, Math.min(name.length(), NAME_WIDTH));
            node.identity = with(
                    node.identity,
                    node.name,
                    node.identity.version(),
                    Header.of(GroupCards.chosen(Card.of("EXTNAME", node.name))));
        }
    }

    private void number(PlannedHdu node, Header cards) {
        Set<Integer> used = taken(node.name);
        int wanted = node.version;
        if (wanted == 0 || used.contains(wanted)) {
            wanted = lowestFree.getOrDefault(key(node.name), 1);
            while (used.contains(wanted)) {
                wanted++;
            }
            lowestFree.put(key(node.name), wanted);
        }
        // The output knows the HDUs that came before this value, and gives another version if one of them has it.
        int version = output.namer().takeVersion(node.name, wanted);
        used.add(version);
        node.version = version;
        boolean own = Naming.declarableVersion(cards) == version;
        if (!own && node.cards(others -> others.without("EXTVER")).contains("EXTVER")) {
            throw output.place()
                    .error(node.mapping.label() + " holds the EXTVER "
                            + cards.card("EXTVER").orElseThrow().text() + ", and each " + node.name
                            + " of a file with groups needs a positive one of its own.");
        }
        Card card = own ? cards.card("EXTVER").orElseThrow() : GroupCards.chosen(Card.of("EXTVER", version));
        node.identity = with(node.identity, node.identity.name(), version, Header.of(card));
    }

    static HduIdentity with(HduIdentity identity, String name, int version, Header extra) {
        return new HduIdentity(
                name,
                version,
                identity.level(),
                identity.ordinal(),
                identity.extra().with(extra),
                identity.aliases());
    }
}
