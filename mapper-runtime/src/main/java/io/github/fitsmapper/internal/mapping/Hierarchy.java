package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.io.Address;
import io.github.fitsmapper.internal.io.Packing;
import io.github.fitsmapper.internal.io.RefusedLocation;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.Ref;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans the members of groups: each follows the first group that lists it, and one instance is stored once in a file. */
final class Hierarchy {
    /** The planning is recursive, and this keeps it within any thread's stack. */
    private static final int MAX_DEPTH = 500;

    /** Where and how a value is stored. */
    private record Use(FilePlan file, HduMapping.ValueKey mapping) {}

    private final FilePlan main;
    private final Map<Path, FilePlan> companions = new LinkedHashMap<>();
    private final IdentityHashMap<Object, Map<Use, PlannedHdu>> known = new IdentityHashMap<>();
    private final Set<PlannedHdu> expanded = new HashSet<>();
    private final Set<PlannedHdu> above = new HashSet<>();
    /** The local files that Refs point into, each with a component that does. */
    private final Map<Path, Leaf> pointedTo = new HashMap<>();

    private Hierarchy(FilePlan main) {
        this.main = main;
    }

    /** Adds members to a plan that has the HDUs at the top, and returns every file that is to be written, it first. */
    static List<FilePlan> expand(FilePlan main) {
        Hierarchy hierarchy = new Hierarchy(main);
        List<PlannedHdu> top = List.copyOf(main.nodes);
        main.nodes.clear();
        boolean packed = main.output.options().compression().isPresent();
        for (PlannedHdu node : top) {
            // A compressed primary array stands in an extension that has no name to be listed by.
            if (!(node.primary && packed && node.mapping.kind() == PartShape.Kind.IMAGE)) {
                hierarchy.known(node.value).putIfAbsent(new Use(main, node.mapping.valueKey()), node);
            }
        }
        for (PlannedHdu node : top) {
            main.nodes.add(node);
            hierarchy.visit(node);
        }
        List<FilePlan> files = new ArrayList<>(List.of(main));
        for (FilePlan file : hierarchy.companions.values()) {
            hierarchy.checkNotPointedTo(file);
            file.number(0, file.nodes.get(0).primary ? 0 : 1);
            files.add(file);
        }
        return files;
    }

    private Map<Use, PlannedHdu> known(Object value) {
        return known.computeIfAbsent(value, any -> new HashMap<>());
    }

    private void visit(PlannedHdu node) {
        if (!node.mapping.isGroup()) {
            return;
        }
        if (above.contains(node)) {
            throw main.output
                    .place()
                    .error("the group " + node.mapping.label() + " contains itself, and a cycle cannot be written.");
        } else if (above.size() >= MAX_DEPTH) {
            throw main.output.place().error("groups nest more than " + MAX_DEPTH + " deep.");
        } else if (!expanded.add(node)) {
            return;
        }
        above.add(node);
        List<Leaf> leaves = node.mapping.leaves();
        node.values = node.mapping.split(node.value, node.file.output.place());
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.PART) {
                PartShape shape = PartShape.of(leaf.component().type());
                HduMapping mapping = HduMapping.of(leaf, shape);
                for (Object item :
                        ProductWriter.items(leaf, shape, node.values[leaf.slot()], node.file.output.place())) {
                    node.rows.add(row(node, leaf, shape, mapping, item));
                }
            }
        }
        above.remove(node);
    }

    private PlannedHdu.Row row(PlannedHdu group, Leaf leaf, PartShape shape, HduMapping mapping, Object item) {
        Codec<?> columns =
                shape.columns() == null ? null : (Codec<?>) shape.columns().codec();
        Object cells = item instanceof Member<?, ?> member ? member.columns() : null;
        Object value = item instanceof Member<?, ?> member ? member.value() : item;
        FilePlan file = group.file;
        if (value instanceof Ref<?> ref) {
            MemberEntry pointer = pointer(group.file, leaf, ref);
            if (pointer != null) {
                return new PlannedHdu.Row(leaf, null, pointer, columns, cells);
            }
            file = ref.reference().isPresent() || ref.location().isEmpty()
                    ? file
                    : companion(file, leaf, ref.location());
            value = ref.get();
        }
        Use use = new Use(file, mapping.valueKey());
        PlannedHdu member = known(value).get(use);
        if (member == null) {
            member = new PlannedHdu(mapping, value, file, leaf, false);
            member.primary = mapping.isRandomGroups() && file.nodes.isEmpty() && file.isPrimaryOpen();
            known(value).put(use, member);
            file.nodes.add(member);
        }
        visit(member);
        member.groups.add(group);
        return new PlannedHdu.Row(leaf, member, null, columns, cells);
    }

    /** Returns the entry of a Ref whose member stays where it is, or null for one whose value is to be written. */
    private @Nullable MemberEntry pointer(FilePlan file, Leaf leaf, Ref<?> ref) {
        Ref.Source<?> source = ref.source().orElse(null);
        if (ref.reference().isEmpty() || (source != null && ref.location().isEmpty())) {
            return null;
        }
        if (!(source instanceof LazyMember read)) {
            return MemberEntry.of(ref.reference().orElseThrow());
        }
        MemberEntry entry = read.entry;
        Address from = read.origin.address();
        if (!entry.isUrl()) {
            return entry;
        } else if (from instanceof Address.Remote) {
            try {
                return entry.withLocation(from.url(entry.location()).toASCIIString());
            } catch (RefusedLocation e) {
                throw file.output
                        .place()
                        .error("the location in " + leaf.label() + " cannot be copied: " + e.getMessage(), e);
            }
        }
        Path target = from instanceof Address.Local local
                ? Urls.resolve(Objects.requireNonNull(local.path().getParent()), entry.location())
                : file.resolve(entry.location());
        if (target == null || file.path == null) {
            return entry;
        } else if (main.isAt(target)) {
            // The file that it points into is about to be replaced.
            return null;
        }
        pointedTo.put(target, leaf);
        boolean moved = !target.equals(file.resolve(entry.location()));
        return moved ? entry.withLocation(Urls.between(file.path, target)) : entry;
    }

    private FilePlan companion(FilePlan from, Leaf leaf, String location) {
        Path named = from.resolve(location);
        if (named == null) {
            throw from.output
                    .place()
                    .error(leaf.label() + " is to be written to " + Ascii.quote(location)
                            + ", which needs a local location, and a FitsWriter that was made with a path.");
        }
        Path path = Urls.anchored(named);
        if (path.equals(main.path)) {
            return main;
        }
        return companions.computeIfAbsent(path, key -> {
            if (main.output.companions().containsKey(path) || (Files.exists(path) && main.isAt(path))) {
                throw from.output
                        .place()
                        .error(leaf.label() + " is to be written to " + path
                                + ", which this writer has begun already. Add all its members in one value.");
            }
            WriteOptions options = main.output.options();
            Sink sink = Sink.open(path, options.sync(), options.spoolFolder().orElse(null));
            main.output.companions().put(path, sink);
            Packing.checkPromise(path, options, main.output.place().warnings());
            return new FilePlan(
                    new Output(sink, options, path, main.output.place().warnings()));
        });
    }

    private void checkNotPointedTo(FilePlan file) {
        pointedTo.forEach((target, leaf) -> {
            if (file.isAt(target)) {
                throw main.output
                        .place()
                        .error(
                                file.path + " would be replaced, and " + leaf.label()
                                        + " points to what it holds now. Write that member too, with Ref.in(location, ref.get()).");
            }
        });
    }
}
