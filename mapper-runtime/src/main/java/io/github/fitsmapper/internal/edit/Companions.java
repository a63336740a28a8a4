package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.output.Output;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The other files that new groups keep members in. Each is written whole, so it must hold nothing that is still listed. */
final class Companions implements AutoCloseable {
    /** A file, and the positions of the HDUs that were written with it. */
    private record Companion(Path path, int from, int to) {
        boolean cameWith(Node node) {
            return node.file().isOwn && node.position() >= from && node.position() < to;
        }
    }

    private final List<Output> outputs = new ArrayList<>();
    /** By {@link Address#key}, or by its path if a file is not there yet. */
    private final Map<Object, Companion> files = new HashMap<>();

    /** Writes the HDUs that are to stand from a position on, and takes over the files that come with them. */
    void write(Output output, int position, Consumer<Output> writer) {
        outputs.add(output);
        writer.accept(output);
        for (Path path : output.companions().keySet()) {
            Object key = Address.of(path) instanceof Address.Local existing ? existing.key() : path;
            if (files.putIfAbsent(key, new Companion(path, position, output.count())) != null) {
                throw output.place()
                        .error(path + " has been written by this edit already. Add all its members in one value.");
            }
        }
    }

    boolean include(Object key) {
        return files.containsKey(key);
    }

    /** Refuses to replace a file in which another group has a member, or another HDU a group. */
    void checkUnlisted(GroupGraph graph) {
        if (!files.isEmpty()) {
            checkMembers(graph);
            graph.scope.files().stream()
                    .filter(file -> !include(file.address.key()))
                    .flatMap(file -> file.nodes().stream())
                    .filter(node -> !node.isRemoved())
                    .forEach(node -> checkGroups(graph, node));
        }
    }

    private void checkGroups(GroupGraph graph, Node member) {
        BackLink.of(member.edit().header()).forEach((n, link) -> {
            Companion file =
                    link.location().isEmpty() ? null : files.get(member.file().key(link.location()));
            Node group = graph.target(member, link);
            if (file != null && !file.cameWith(member) && !(group != null && group.isRemoved())) {
                throw member.place()
                        .error(file.path() + " would be replaced, and with it the group that GRPID" + n
                                + " names. Give Ref.in another file, or remove that link first.");
            }
        });
    }

    private void checkMembers(GroupGraph graph) {
        for (GroupEdit group : graph.all()) {
            Node node = group.node;
            if (include(node.file().address.key())) {
                continue;
            }
            for (GroupEdit.Row row : group.staying()) {
                Node member = group.member(row);
                Companion file = member != null
                        ? files.get(member.file().address.key())
                        : row.entry.location().isEmpty()
                                ? null
                                : files.get(node.file().key(row.entry.location()));
                if (file != null
                        && !(member != null && member.isRemoved())
                        && !(row.number >= 0 && file.cameWith(node))) {
                    throw group.place()
                            .error(file.path() + " would be replaced, and with it the member " + row.entry.wanted()
                                    + ". Give Ref.in another file, or remove this group or its member first.");
                }
            }
        }
    }

    /** Commits the files, which must be there before anything refers to them. */
    void commit() {
        outputs.forEach(output -> output.companions().values().forEach(Sink::commit));
    }

    @Override
    public void close() {
        outputs.forEach(Output::closeCompanions);
    }
}
