package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.LabelIndex;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.value.Header;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Where the HDUs that an edit copies come from, and what they lose on the way. */
public final class Imports {
    private final Map<Integer, CardSource> sources = new HashMap<>();
    private final Set<Integer> raw = new HashSet<>();

    private final Set<Integer> replacedWhenEdited = new HashSet<>();
    private boolean viewed;

    Imports() {}

    /** Notes that the program can read the committed state. Any later replacement may have been made from it. */
    public void noteViewed() {
        viewed = true;
    }

    /** Notes the cards that an HDU was written with, and returns its position. */
    public int note(int position, Header cards) {
        CardSource source = CardSource.of(cards);
        if (source != null) {
            sources.put(position, source);
        }
        return position;
    }

    /** Likewise notes an HDU that was written byte for byte, and so was given no version of its own. */
    void noteRaw(int position, Header cards) {
        raw.add(position);
        note(position, cards);
    }

    void noteReplaced(int position, boolean edited) {
        if (edited && viewed) {
            replacedWhenEdited.add(position);
        }
        sources.remove(position);
        raw.remove(position);
    }

    boolean isViewed() {
        return viewed;
    }

    boolean isRaw(int position) {
        return raw.contains(position);
    }

    /** Warns of each HDU that gives way to what may be a copy of its committed state, without the waiting changes. */
    void warnOfLostChanges(Transaction transaction) {
        Set<Integer> lost = new TreeSet<>(replacedWhenEdited);
        lost.removeIf(transaction::isRemoved);
        sources.forEach((position, source) -> {
            int from = source.index();
            StoredHdu old = transaction.file().find(from);
            if (old != null
                    && source.isSame(old.source())
                    && !transaction.isRemoved(position)
                    && transaction.isRemoved(from)
                    && (transaction.evenIfRemoved(from).isEdited()
                            || transaction.memberships().changes(from))) {
                lost.add(from);
            }
        });
        for (int position : lost) {
            StoredHdu old = transaction.file().find(position);
            if (old != null) {
                transaction
                        .placeOf(old)
                        .notice("its earlier changes in this edit were dropped when another HDU took its place."
                                + LostChanges.ADVICE);
            }
        }
    }

    /** Warns of a group from another file whose rows may mean other HDUs here. */
    void warnOfRows(GroupEdit group, FinalLayout layout) {
        CardSource source = sources.get(group.node.position());
        if (source == null || isOwn(source, group)) {
            return;
        }
        List<GroupEdit.Row> rows = group.staying().stream()
                .filter(row -> row.number >= 0 && !row.renewed && !row.entry.isNull())
                .filter(row -> !keepsItsMember(group, row, layout))
                .toList();
        if (!rows.isEmpty()) {
            MemberEntry first = rows.get(0).entry;
            group.node
                    .place()
                    .notice("it is a group from another file, and " + rows.size() + " of its rows, the first for "
                            + first.wanted() + (first.location().isEmpty() ? "" : " in " + first.location())
                            + ", will now be looked up from this file. FitsEditor.copyGroup keeps a group's members.");
        }
    }

    /** The same file may have been opened a second time, and then has a group with these very rows. */
    private static boolean isOwn(CardSource source, GroupEdit group) {
        OpenFile file = group.node.file().transaction.file();
        return source.isBeside(file.primary().source())
                || file.all().stream().anyMatch(hdu -> lists(hdu, group.table.entries()));
    }

    private static boolean lists(StoredHdu hdu, List<MemberEntry> entries) {
        try {
            return GroupTable.isGroup(hdu) && GroupTable.read(hdu).entries().equals(entries);
        } catch (FitsException e) {
            return false; // A table that cannot be read lists nothing.
        }
    }

    /** Returns whether a row has an absolute location, or finds an HDU that the same edit has brought along. */
    private boolean keepsItsMember(GroupEdit group, GroupEdit.Row row, FinalLayout layout) {
        MemberEntry entry = row.entry;
        if (!entry.location().isEmpty()) {
            return !entry.isUrl() || !Urls.isRelative(entry.location());
        }
        Node member = group.member(row);
        boolean guessed = row.guessed;
        if (member == null) {
            // The member may have been added after its group.
            LabelIndex.Match match = layout.index.find(entry);
            member = match.position() < 0 ? null : layout.node(match.position());
            guessed = match.fault() == Finding.Kind.STALE_REFERENCE;
        }
        if (member == null || guessed || !member.isNew()) {
            return false;
        }
        CardSource source = sources.get(member.position());
        return entry.hasReference() || (source != null && source.index() == entry.position());
    }
}
