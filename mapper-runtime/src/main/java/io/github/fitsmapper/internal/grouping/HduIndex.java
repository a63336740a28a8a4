package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;

/** Finds the HDUs of one open file for entries, and says in words what is wrong with those. */
final class HduIndex {
    private final OpenFile file;
    private final LabelIndex labels;

    HduIndex(OpenFile file) {
        this.file = file;
        this.labels = new LabelIndex(position -> {
            StoredHdu hdu = file.find(position);
            return hdu == null ? null : HduLabel.of(hdu);
        });
    }

    /** Finds an entry's HDU by reference, or else by position. Its location is not looked at. */
    MemberLookup find(MemberEntry entry) {
        if (entry.isNull()) {
            return MemberLookup.failed(
                    Finding.Kind.DANGLING_MEMBER, "the row gives neither a name nor a position.", null);
        }
        LabelIndex.Match match = labels.find(entry);
        StoredHdu hdu = file.find(match.position());
        if (hdu != null && match.fault() == null) {
            return MemberLookup.found(hdu);
        }
        String missing = file.name() + " has no " + entry.wanted();
        if (hdu == null) {
            return MemberLookup.failed(
                    Finding.Kind.DANGLING_MEMBER,
                    missing + (entry.hasReference() ? "" : " of the type that the row gives") + ". " + file.contents(),
                    null);
        }
        return new MemberLookup(
                hdu,
                match.fault(),
                match.fault() == Finding.Kind.STALE_POSITION
                        ? "the row puts " + entry.wanted() + " at HDU " + entry.position() + ", and it is HDU "
                                + hdu.index() + "."
                        : missing + ", so the member was taken by position: HDU " + hdu.summary() + ".",
                null);
    }
}
