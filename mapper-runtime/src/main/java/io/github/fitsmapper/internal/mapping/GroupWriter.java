package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.output.HduWriter;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Writes a file that has groups, with the back-links of each HDU made to agree with them. */
final class GroupWriter {
    private final FilePlan file;
    private final List<FilePlan> all;
    /** The versions of the GROUPING tables that are written as they are, and not from a group record. */
    private final Set<Integer> carried = new HashSet<>();

    private GroupWriter(FilePlan file, List<FilePlan> all) {
        this.file = file;
        this.all = all;
        for (RawHdu raw : file.carried) {
            if (Naming.name(raw.header()).equalsIgnoreCase(GroupTable.EXTNAME)) {
                carried.add(Math.max(1, Naming.declarableVersion(raw.header())));
            }
        }
        for (PlannedHdu node : file.nodes) {
            if (!node.mapping.isGroup() && node.name.equalsIgnoreCase(GroupTable.EXTNAME)) {
                carried.add(node.version);
            }
        }
    }

    /** Writes the HDUs of a plan, all their members, and the other files that some of those go to. */
    static void write(FilePlan main) {
        List<FilePlan> files = Hierarchy.expand(main);
        files.forEach(MemberNaming::settle);
        for (FilePlan file : files) {
            GroupWriter writer = new GroupWriter(file, files);
            file.write(writer::write, writer::carry);
        }
    }

    /** A link that a value brings still holds only if its group is not one of those being written anew. */
    private boolean holds(BackLink link) {
        if (link.location().isEmpty()) {
            return carried.contains(link.version());
        }
        Path target = file.resolve(link.location());
        return all.stream().noneMatch(other -> other.isAt(target));
    }

    private void write(PlannedHdu node) {
        Header brought = node.cards(UnaryOperator.identity()).filter(BackLink::isLinkCard);
        List<BackLink> links = new ArrayList<>();
        node.groups.forEach(group -> links.add(new BackLink(group.version, file.locationOf(group.file))));
        BackLink.of(brought).values().stream().filter(this::holds).forEach(links::add);
        Header extra = BackLink.set(brought, links);
        if (node.isPart && node.isGrouped()) {
            extra = extra.with(Card.of(GroupCards.ROLE, GroupCards.role(Objects.requireNonNull(node.leaf))));
        }
        // The links that are kept stay among the value's own cards, so that a copy has them in the same order.
        Header linked = extra;
        UnaryOperator<Header> fresh = cards -> cards.filter(card -> BackLink.isLinkCard(card)
                ? card.equals(linked.card(card.keyword()).orElse(null))
                : !card.keyword().equals(GroupCards.ROLE)
                        && !(node.identity.extra().contains(card.keyword()) && card.kind() != Card.Kind.COMMENTARY));
        Header kept = node.cards(fresh);
        HduIdentity identity = MemberNaming.with(
                node.identity,
                node.identity.name(),
                node.identity.version(),
                extra.filter(card -> !card.equals(kept.card(card.keyword()).orElse(null))));
        if (node.mapping.isGroup()) {
            GroupRows.write(node, identity, kept);
        } else {
            new CardFilter(fresh).write(node.mapping.withIdentity(identity), file.output, node.value);
        }
    }

    /** Writes an HDU of the catch-all byte for byte, unless it links to a group that no longer lists it. */
    private void carry(RawHdu raw) {
        Header header = BackLink.retain(raw.header(), link -> !link.location().isEmpty() || holds(link));
        Output output = file.output;
        if (header.equals(raw.header())) {
            output.raw(raw);
            return;
        }
        if (raw.position() > 0) {
            output.ensurePrimary();
        }
        HduWriter data = output.begin(header, output.place().hdu(output.count(), Naming.name(header)));
        try {
            raw.writeTo(new AfterHeader(data));
        } catch (IOException e) {
            throw FileChannels.failure(output.sink().name(), e);
        }
        data.finish(header, (byte) 0);
    }

    /** Passes on what follows the record that holds the END card. */
    private static final class AfterHeader extends OutputStream {
        private final OutputStream data;
        private final StringBuilder keyword = new StringBuilder();
        private long count;
        private boolean ended;

        AfterHeader(OutputStream data) {
            this.data = data;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            int at = offset;
            for (; at < offset + length && !(ended && count % Bytes.RECORD == 0); at++) {
                keyword.append((char) bytes[at]);
                if (++count % Bytes.CARD == 0) {
                    ended |= keyword.substring(0, 8).trim().equalsIgnoreCase("END");
                    keyword.setLength(0);
                }
            }
            data.write(bytes, at, offset + length - at);
        }
    }
}
