package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.output.Output;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The other files that new groups keep members in. Each is written whole, so it must hold nothing that is still listed,
 * and is written only if a group that stays has a member in it.
 */
final class Companions implements AutoCloseable {
    /** A file, and the positions of the HDUs that were written with it. The files of one value share that set. */
    private static final class Companion {
        final Path path;
        final Sink sink;
        final Set<Integer> positions;
        boolean dropped;

        Companion(Path path, Sink sink, Set<Integer> positions) {
            this.path = path;
            this.sink = sink;
            this.positions = positions;
        }

        boolean cameWith(Node node) {
            return node.file().isOwn && positions.contains(node.position());
        }
    }

    private final List<Output> outputs = new ArrayList<>();
    /** By {@link #key}. */
    private final Map<Object, Companion> files = new LinkedHashMap<>();

    /** Returns the {@link Address#key} of a file, or its path if it is not there yet. */
    private static Object key(Path path) {
        return Address.of(path) instanceof Address.Local existing ? existing.key() : path;
    }

    /** Writes the HDUs that are to stand from a position on, and takes over the files that come with them. */
    void write(Output output, int position, Consumer<Output> writer) {
        files.values().forEach(file -> file.positions.remove(position));
        outputs.add(output);
        writer.accept(output);
        Set<Integer> positions = new HashSet<>();
        IntStream.range(position, output.count()).forEach(positions::add);
        output.companions().forEach((path, sink) -> {
            if (files.putIfAbsent(key(path), new Companion(path, sink, positions)) != null) {
                throw output.place()
                        .error(path + " has been written by this edit already. Add all its members in one value.");
            }
        });
    }

    /** Returns whether the commit replaces the file that has this {@link Address#key}. */
    boolean include(Object key) {
        Companion file = files.get(key);
        return file != null && !file.dropped;
    }

    /** Returns the new file that a location will lead to. It also hides any file of its name with .gz added. */
    private @Nullable Companion named(Node from, MemberEntry entry) {
        if (files.isEmpty() || entry.location().isEmpty() || !entry.isUrl()) {
            return null;
        }
        Path path = from.file().pathOf(entry.location());
        Companion file = path == null ? null : files.get(key(path));
        return file != null ? file : files.get(from.file().key(entry.location()));
    }

    /** Returns whether a row or a link of an HDU means a file that came with it, and not the one that is there now. */
    boolean cameWith(Node node, MemberEntry entry) {
        Companion file = named(node, entry);
        return file != null && file.cameWith(node);
    }

    /** Returns whether the commit replaces or makes the file that a row or a link names. */
    boolean writes(Node node, MemberEntry entry) {
        Companion file = named(node, entry);
        return file != null && !file.dropped;
    }

    /** Gives up the files that no group needs any more, and refuses to replace one that another group or HDU needs. */
    void settle(GroupGraph graph) {
        if (!files.isEmpty()) {
            dropUnlisted(graph);
            checkMembers(graph);
            graph.scope.files().stream()
                    .filter(file -> !include(file.address.key()))
                    .flatMap(file -> file.nodes().stream())
                    .filter(node -> !node.isRemoved())
                    .forEach(node -> checkGroups(graph, node));
        }
    }

    private void dropUnlisted(GroupGraph graph) {
        Set<Companion> listed = new HashSet<>();
        // The files of a value that has a group in one of them, since that group may list any of the others.
        Set<Companion> reachable = new HashSet<>();
        for (GroupEdit group : graph.all()) {
            for (GroupEdit.Row row : group.staying()) {
                Companion file = group.member(row) == null ? named(group.node, row.entry) : null;
                if (file != null && (row.number < 0 || file.cameWith(group.node))) {
                    listed.add(file);
                    if (row.entry.name().equalsIgnoreCase(GroupTable.EXTNAME)) {
                        files.values().stream()
                                .filter(other -> other.cameWith(group.node))
                                .forEach(reachable::add);
                    }
                }
            }
        }
        for (Companion file : files.values()) {
            if (!listed.contains(file) && !reachable.contains(file)) {
                file.dropped = true;
                graph.scope
                        .own
                        .transaction
                        .place()
                        .notice(file.path
                                + " was not written, since no group lists the members that were to go there.");
            } else {
                checkLeavers(graph, file, listed.contains(file));
            }
        }
    }

    /** The bytes of a new file are settled, so it cannot follow a member that has left its group since. */
    private void checkLeavers(GroupGraph graph, Companion file, boolean listed) {
        for (int position : file.positions) {
            Node node = new Node(graph.scope.own, position);
            GroupEdit group = graph.groupOrNull(node);
            for (GroupEdit.Row row : group == null ? List.<GroupEdit.Row>of() : group.rows) {
                if (row.number < 0 || !(row.leaves || node.isRemoved()) || !file.equals(named(node, row.entry))) {
                    continue;
                }
                if (!listed) {
                    throw node.place()
                            .error("its member " + row.entry.wanted() + " cannot leave before " + file.path
                                    + " is written, since a group in another new file may need that one."
                                    + " Call checkpoint() first.");
                } else if (!node.isRemoved()) {
                    node.place()
                            .notice(row.entry.wanted() + " has left it, and keeps its GRPIDn in the new file "
                                    + file.path + ".");
                }
            }
        }
    }

    private void checkGroups(GroupGraph graph, Node member) {
        BackLink.of(member.edit().header()).forEach((n, link) -> {
            Companion file = replaced(graph, member, link.entry());
            Node group = graph.target(member, link);
            if (file != null && !file.cameWith(member) && !(group != null && group.isRemoved())) {
                throw member.place()
                        .error(file.path + " would be replaced, and with it the group that GRPID" + n
                                + " names. Give Ref.in another file, or remove that link first.");
            }
        });
    }

    /** Returns the new file that takes the place of one which a row or a link leads to now. */
    private @Nullable Companion replaced(GroupGraph graph, Node from, MemberEntry entry) {
        return writes(from, entry) && graph.scope.mayExist(from.file(), entry) ? named(from, entry) : null;
    }

    private void checkMembers(GroupGraph graph) {
        for (GroupEdit group : graph.all()) {
            Node node = group.node;
            if (include(node.file().address.key())) {
                continue;
            }
            for (GroupEdit.Row row : group.staying()) {
                Node member = group.member(row);
                Companion file = member != null && include(member.file().address.key())
                        ? files.get(member.file().address.key())
                        : replaced(graph, node, row.entry);
                if (file != null
                        && !(member != null && member.isRemoved())
                        && !(row.number >= 0 && file.cameWith(node))) {
                    throw group.place()
                            .error(file.path + " would be replaced, and with it the member " + row.entry.wanted()
                                    + ". Give Ref.in another file, or remove this group or its member first.");
                }
            }
        }
    }

    /** Commits the files, which must be there before anything refers to them. */
    void commit() {
        files.values().stream().filter(file -> !file.dropped).forEach(file -> file.sink.commit());
    }

    @Override
    public void close() {
        outputs.forEach(Output::closeCompanions);
    }
}
