package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.HduLabel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The groups of the files that an edit concerns, and the links between them. A table is read when it is first needed. */
final class GroupGraph {
    final EditScope scope;
    private final Map<Node, GroupEdit> groups = new HashMap<>();
    private final Set<Node> unreadable = new HashSet<>();

    GroupGraph(EditScope scope) {
        this.scope = scope;
    }

    /** Returns a group, or throws if the HDU is none. */
    GroupEdit group(Node node) {
        return groups.computeIfAbsent(node, key -> new GroupEdit(scope, node));
    }

    /** Returns null for an HDU that is no group, or whose table cannot be read. */
    @Nullable
    GroupEdit groupOrNull(Node node) {
        if (!node.label().isGroup() || unreadable.contains(node)) {
            return null;
        }
        try {
            return group(node);
        } catch (FitsException e) {
            unreadable.add(node);
            node.place().notice("any members that it lists were not followed: " + e.getMessage());
            return null;
        }
    }

    /** Returns the groups that stay. */
    List<GroupEdit> all() {
        return scope.files().stream()
                .flatMap(file -> file.nodes().stream())
                .filter(node -> !node.isRemoved())
                .map(this::groupOrNull)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the HDU that a back-link named when it was written, if the edit concerns its file. */
    @Nullable
    Node target(Node member, BackLink link) {
        EditScope.File file = scope.opened(member.file(), link.entry());
        if (file == null || member.awaitsFile(link.entry())) {
            return null;
        }
        List<HduLabel> labels = file.equals(member.file()) && member.isNew()
                ? file.transaction.labelsAtWriting(member.position())
                : null;
        int position = file.index(labels).find(link.entry()).position();
        return position < 0 ? null : new Node(file, position);
    }

    /** Returns an HDU and all those below it. Their files are opened, as far as they can be. */
    Set<Node> below(Node top, Consumer<String> absent) {
        Set<Node> seen = new LinkedHashSet<>(List.of(top));
        for (Deque<Node> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            GroupEdit group = groupOrNull(open.remove());
            for (GroupEdit.Row row : group == null ? List.<GroupEdit.Row>of() : group.staying()) {
                Node member = Objects.requireNonNull(group).open(row, absent);
                if (member != null && !member.isRemoved() && seen.add(member)) {
                    open.add(member);
                }
            }
        }
        return seen;
    }

    /** Makes an HDU a member of a group, unless that would make a cycle. */
    void join(GroupEdit group, Node member, String role, UserCells cells) {
        if (!group.node.label().isGroup()) {
            throw group.place().error("its members cannot be changed, since it is no longer a GROUPING table.");
        } else if (below(member, reason -> {}).contains(group.node)) {
            throw group.place().error(member + " cannot be its member, since that would make a cycle.");
        }
        group.add(member, role, cells);
    }

    /** Opens the files of the groups that an HDU links back to. Returns false if one that may exist cannot be opened. */
    boolean openParents(Node member) {
        boolean all = true;
        for (BackLink link : BackLink.of(member.edit().header()).values()) {
            all &= scope.open(member.file(), link.entry(), reason -> {}) != null
                    || !scope.mayExist(member.file(), link.entry());
        }
        return all;
    }

    /** Opens the files of the groups that list an HDU which is removed, or which moves up behind one. */
    void openParentsOfMoved() {
        for (EditScope.File file : scope.files()) {
            file.nodes().stream().dropWhile(node -> !node.isRemoved()).forEach(this::openParents);
        }
    }
}
