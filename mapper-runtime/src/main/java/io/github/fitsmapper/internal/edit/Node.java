package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.grouping.HduLabel;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import java.util.Objects;

/** An HDU of one of the files that an edit concerns, under the position that it keeps until the commit. */
record Node(EditScope.File file, int position) {
    HduEdit edit() {
        return file.transaction.evenIfRemoved(position);
    }

    /** Returns whether the HDU is gone, as far as the changes of groups have been made. */
    boolean isRemoved() {
        return file.transaction.memberships().isRemoved(position);
    }

    HduLabel label() {
        return edit().label(position);
    }

    /** Returns the HDU as it was committed, or as it was written if it is new. */
    StoredHdu before() {
        return Objects.requireNonNullElse(file.transaction.file().find(position), edit().origin());
    }

    HduLabel labelBefore() {
        StoredHdu before = before();
        return HduLabel.of(before, before.storedKeywords().header(), position);
    }

    boolean isNew() {
        return file.transaction.file().find(position) == null;
    }

    /** Returns whether one of its rows or links means a file that only the commit writes. */
    boolean awaitsFile(MemberEntry entry) {
        return file.transaction.companions().cameWith(this, entry);
    }

    boolean isRenamed() {
        return !label().equals(labelBefore());
    }

    /** Returns the place for what is said about the edit. */
    Place place() {
        return file.transaction.place().hdu(position, labelBefore().name());
    }

    @Override
    public String toString() {
        return "HDU " + position
                + (file.isOwn ? "" : " of " + file.transaction.file().name());
    }
}
