package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.HduIndex;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Keeps the rows of a file's GROUPING tables, and the back-links of their members, true through an edit. */
public final class Memberships {
    private record Change(int group, int member, boolean joins) {}

    private final Transaction transaction;
    private final List<Change> changes = new ArrayList<>();

    Memberships(Transaction transaction) {
        this.transaction = transaction;
    }

    public void add(int group, int member) {
        changes.add(checked(new Change(group, member, true)));
    }

    public void remove(int group, int member) {
        changes.add(checked(new Change(group, member, false)));
    }

    private Change checked(Change change) {
        GroupTable.read(transaction.hdu(change.group).stored());
        transaction.hdu(change.member);
        return change;
    }

    /** Gives a replacement the back-links of the HDU whose place it takes. */
    static void carryLinks(HduEdit old, HduEdit replacement) {
        for (BackLink link : BackLink.of(old.header()).values()) {
            replacement.cards().set(link.addTo(replacement.cards().header()));
        }
    }

    /** Turns the changes of membership, and the moves and renames of members, into edits of rows and cards. */
    void apply() {
        if (changes.isEmpty() && !transaction.changesIdentities()) {
            return;
        }
        int[] places = new int[transaction.size()];
        for (int position = 0, next = 0; position < places.length; position++) {
            places[position] = transaction.isRemoved(position) ? -1 : next++;
        }
        HduIndex index = new HduIndex(transaction.file());
        Map<Integer, GroupEdit> groups = new TreeMap<>();
        Map<Integer, Integer> versions = new HashMap<>();
        for (int position = 0; position < places.length; position++) {
            StoredHdu old = transaction.file().find(position);
            boolean isGroup = places[position] >= 0 && GroupEdit.isGroup(transaction.hdu(position));
            if (isGroup) {
                groups.put(position, new GroupEdit(transaction, position, index));
            }
            if (old != null && GroupTable.isGroup(old)) {
                versions.put(
                        old.version(),
                        isGroup ? transaction.hdu(position).stored().version() : 0);
            }
        }
        for (int position = 0; position < places.length; position++) {
            relink(position, places[position], versions);
        }
        for (Change change : changes) {
            if (places[change.group] >= 0 && places[change.member] >= 0) {
                make(change, groups);
            }
        }
        groups.values().forEach(group -> group.write(places));
    }

    /** Takes the new EXTVER of each old group of this file, which is 0 for one that is gone. */
    private void relink(int position, int place, Map<Integer, Integer> versions) {
        StoredHdu old = transaction.file().find(position);
        if (old != null
                && (place != position
                        || !old.name().equals(transaction.hdu(position).name()))) {
            BackLink.of(old.storedKeywords().header()).values().stream()
                    .filter(link -> !link.location().isEmpty())
                    .forEach(link -> transaction.warn(
                            old.place().text() + ": it has been moved, renamed or removed, and the group in "
                                    + link.location() + " that lists it was not changed."));
        }
        if (old == null || place < 0) {
            return;
        }
        List<BackLink> links =
                List.copyOf(BackLink.of(transaction.hdu(position).header()).values());
        List<BackLink> now = links.stream()
                .map(link -> link.location().isEmpty()
                        ? new BackLink(versions.getOrDefault(link.version(), link.version()), "")
                        : link)
                .filter(link -> link.version() != 0)
                .toList();
        if (!now.equals(links)) {
            HeaderEdit cards = transaction.hdu(position).cards();
            cards.set(BackLink.set(cards.header(), now));
        }
    }

    private void make(Change change, Map<Integer, GroupEdit> groups) {
        GroupEdit group = groups.get(change.group);
        if (group == null) {
            throw transaction
                    .hdu(change.group)
                    .stored()
                    .place()
                    .error("its members cannot be changed, since it is no longer a GROUPING table.");
        }
        if (change.joins && reaches(change.member, change.group, groups)) {
            throw group.place().error("HDU " + change.member + " cannot be its member, since that would make a cycle.");
        }
        if (change.joins) {
            group.add(change.member);
        } else {
            group.remove(change.member);
        }
        HeaderEdit cards = transaction.hdu(change.member).cards();
        cards.set(
                change.joins ? group.link().addTo(cards.header()) : group.link().removeFrom(cards.header()));
    }

    private static boolean reaches(int from, int to, Map<Integer, GroupEdit> groups) {
        Set<Integer> seen = new HashSet<>(Set.of(from));
        for (Deque<Integer> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            GroupEdit group = groups.get(open.remove());
            if (group != null) {
                group.members().filter(seen::add).forEach(open::add);
            }
        }
        return seen.contains(to);
    }
}
