package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Overlay;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The journal that a file ends in, and whether it still applies. Other programs know nothing of journals. Once one of them
 * has built on the file as it found it, undoing the edit would destroy its work.
 *
 * @param overtaken whether another program has changed what undoing would take away
 * @param size where the content ends, or -1 if the edit was overtaken and the HDUs are broken
 */
public record UnfinishedEdit(Journal journal, boolean overtaken, long size) {
    /** How each warning about a journal starts, after the file's name. */
    public static final String WARNING = "it ends in the journal of an edit that did not finish";

    private static final String CURE =
            " Other software may misread the file until FitsEditor.open(path).close() has removed the journal.";

    /** Returns the edit that a source of known size ends in, or null. */
    public static @Nullable UnfinishedEdit find(Source file, int maxCards) {
        Journal journal = Journal.find(file);
        if (journal == null) {
            return null;
        }
        UnfinishedEdit ours = new UnfinishedEdit(journal, false, journal.oldSize());
        boolean decisive = journal.isIntact() && journal.hasNewBytes();
        boolean foreignBytes = decisive && !journal.explains(file);
        boolean undoable = Outline.last(ours.content(file), maxCards) != null;
        if (decisive && !foreignBytes && undoable) {
            return ours;
        }
        Outline last = Outline.last(file, maxCards);
        if (last == null) {
            return foreignBytes ? new UnfinishedEdit(journal, true, -1) : ours;
        }
        // A file may have lacked its last fill, and the journal's zeros are not that.
        long extent = last.dataEnd() <= journal.oldSize() ? journal.oldSize() : last.end();
        boolean overtaken = foreignBytes
                || !undoable
                || extent > (journal.isIntact() ? journal.newSize() : journal.oldSize())
                || (journal.isIntact() && headersShowOthers(file, ours, extent, maxCards));
        return overtaken ? new UnfinishedEdit(journal, true, file.reach(extent)) : ours;
    }

    /** A journal of the first format has no new bytes to compare, but it has the new size, and edits keep sums right. */
    private static boolean headersShowOthers(Source file, UnfinishedEdit edit, long extent, int maxCards) {
        Source undone = edit.content(file);
        List<Journal.Patch> patches = edit.journal.oldBytes();
        try {
            for (Outline old = Outline.at(undone, 0, maxCards);
                    old != null;
                    old = Outline.at(undone, old.end(), maxCards)) {
                Outline now = Outline.at(file, old.start(), maxCards);
                // The edit shrank no HDU, and grew one only once all that it added was there.
                if (now != null
                        && (now.dataEnd() < old.dataEnd()
                                || (now.dataEnd() > old.dataEnd() && extent != edit.journal.newSize()))) {
                    return true;
                }
                if (now != null
                        && HduSums.hasChecksum(old.keywords())
                        && showsOthers(file, now, undone, old, patches)) {
                    return true;
                }
            }
            return false;
        } catch (FitsException e) {
            // Headers that cannot be read show nothing.
            return false;
        }
    }

    private static boolean showsOthers(
            Source file, Outline now, Source undone, Outline old, List<Journal.Patch> patches) {
        int cards = 0;
        int changed = 0;
        for (Journal.Patch patch : patches) {
            if (patch.position() >= old.start() && patch.position() < old.dataStart()) {
                for (long at = patch.position(); at < patch.position() + patch.bytes().length; at += Bytes.CARD) {
                    cards++;
                    changed += Arrays.equals(Journal.bytes(file, at, Bytes.CARD), Journal.bytes(undone, at, Bytes.CARD))
                            ? 0
                            : 1;
                }
            }
        }
        if (old.isBalanced(undone)) {
            // With all its cards written, the edit would have left a right sum.
            return cards > 1 && changed == cards && !now.isBalanced(file);
        }
        // Undoing would spoil a header that is sound. An edit of CHECKSUM and DATASUM alone may have been its repair.
        return changed > 0 && ((cards > 2 && now.isBalanced(file)) || old.faults() > now.faults());
    }

    /** Returns the file's content: the old one, unless the edit was overtaken. */
    Source content(Source file) {
        return new Overlay(
                file, size < 0 ? file.reach(Long.MAX_VALUE) : size, overtaken ? List.of() : journal.oldBytes());
    }

    /** Returns what a reader is told. */
    String warning() {
        return WARNING
                + (overtaken
                        ? ", and another program has changed it since. It was read as it stands, and may hold a part of that edit."
                        : ", and was read as it was before that edit.")
                + CURE;
    }

    /** Returns what the reader of a stream is told, who meets the journal too late to use it. */
    static String lateWarning() {
        return WARNING + ". A stream is read as it stands, so it may hold a part of that edit." + CURE;
    }

    /** Takes the journal off the file, and undoes its edit unless that was overtaken. */
    public void recover(FileChannel file, Place place) throws IOException {
        if (!overtaken) {
            journal.undo(file);
            place.notice(
                    "an edit of it had been cut short, and was undone."
                            + (journal.hasNewBytes()
                                    ? ""
                                    : " Its journal was of the first format, so what another program has put in the same places since is undone too."));
            return;
        }
        if (size < 0) {
            throw place.error(WARNING + ", another program has changed it since, and not all its HDUs can be read."
                    + " It was left as it is. Copy the sound HDUs to a new file.");
        }
        file.truncate(size);
        file.force(true);
        place.notice("another program changed the file after an edit was cut short. That edit was not undone, so a part"
                + " of it may remain, and its journal was removed.");
    }
}
