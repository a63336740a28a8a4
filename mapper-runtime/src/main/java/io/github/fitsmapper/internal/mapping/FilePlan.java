package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The HDUs that one value puts into one file, in order, with those of a catch-all back where they stood. */
final class FilePlan {
    final Output output;
    /** The file, if it has a path. */
    final @Nullable Path path;

    final List<PlannedHdu> nodes = new ArrayList<>();
    final Deque<RawHdu> carried = new ArrayDeque<>();

    /** The HDUs by which packing or unpacking the primary array has moved all others from where they stood. */
    private int shift;

    FilePlan(Output output) {
        Path path = output.path();
        this.output = output;
        this.path = path == null ? null : Urls.anchored(path);
    }

    /** Returns whether nothing stands in the way of a primary HDU. */
    boolean isPrimaryOpen() {
        return output.count() == 0 && (carried.isEmpty() || carried.peek().position() > 0);
    }

    /** Returns the location by which this file names another. */
    String locationOf(FilePlan other) {
        return other.equals(this) ? "" : Urls.between(Objects.requireNonNull(path), Objects.requireNonNull(other.path));
    }

    /** Returns the path that a location in this file names, or null. */
    @Nullable
    Path resolve(String location) {
        return path == null ? null : Urls.resolve(Objects.requireNonNull(path.getParent()), location);
    }

    /** Returns whether a member at a path would be looked for in this file. */
    boolean isAt(@Nullable Path named) {
        if (path == null || named == null) {
            return false;
        }
        Path found = Files.exists(named) ? named : named.resolveSibling(named.getFileName() + ".gz");
        return path.equals(named)
                || path.equals(found)
                || (Address.of(found) instanceof Address.Local local
                        && local.key().equals(Address.of(path).key()));
    }

    /** Gives the HDUs from one on the positions that they will have, if that one is written at a position. */
    void number(int first, int position) {
        Deque<RawHdu> waiting = new ArrayDeque<>(carried);
        int next = position;
        for (PlannedHdu node : nodes.subList(first, nodes.size())) {
            for (; !waiting.isEmpty() && waiting.peek().position() + shift <= next; next++) {
                waiting.remove();
            }
            node.position = next++;
        }
    }

    void write(Consumer<PlannedHdu> writer, Consumer<RawHdu> rawWriter) {
        boolean numbered = false;
        for (int i = 0; i < nodes.size(); i++) {
            PlannedHdu node = nodes.get(i);
            if (!node.primary) {
                carry(0, rawWriter);
                output.ensurePrimary();
                carry(0, rawWriter);
            }
            // A compressed primary array takes two HDUs, so positions are known only once the primary is written.
            if (node.mapping.isGroup() && !numbered) {
                number(i, output.count());
                numbered = true;
            }
            writer.accept(node);
            node.position = output.count() - 1;
            if (node.primary) {
                shift = shiftBy(node);
            }
        }
        carry(Integer.MAX_VALUE, rawWriter);
    }

    /** Returns how far the part that has been written as the primary HDU lies from where it stood among the carried ones. */
    private int shiftBy(PlannedHdu primary) {
        CardSource other =
                carried.isEmpty() ? null : CardSource.of(carried.peek().header());
        if (other != null && other.wasBehindEmptyPrimary()) {
            return primary.position - 1;
        }
        CardSource source = primary.position == 0
                ? null
                : primary.mapping.source(primary.value, output.place().muted());
        return source != null && source.index() > 0 ? 0 : primary.position;
    }

    /** Writes a carried HDU byte for byte, though it may be a group that gives the old positions of its members. */
    void writeRaw(RawHdu hdu) {
        Header header = hdu.header();
        if (shift != 0
                && Naming.name(header).equalsIgnoreCase(GroupTable.EXTNAME)
                && header.cards().stream()
                        .anyMatch(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME)
                                && card.text().strip().equalsIgnoreCase(MemberColumn.POSITION.title()))) {
            output.place()
                    .hdu(output.count(), GroupTable.EXTNAME)
                    .notice("it is carried as it is, and gives the positions that members had before the primary image"
                            + " moved every HDU by one. Map it with a group record.");
        }
        output.raw(hdu);
    }

    /** Writes the carried HDUs that stood at or before a position, or at the one that the file has reached. */
    private void carry(int position, Consumer<RawHdu> rawWriter) {
        while (!carried.isEmpty() && carried.peek().position() + shift <= Math.max(position, output.count())) {
            rawWriter.accept(carried.remove());
        }
    }
}
