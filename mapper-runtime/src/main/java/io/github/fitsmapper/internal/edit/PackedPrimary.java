package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.mapping.HduLocator;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.rules.PartShape;

/** A primary image that packing has moved to HDU 1. Its header is read as the primary's only while HDU 0 says nothing. */
final class PackedPrimary {
    private static final HduMapping PRIMARY_HEADER =
            new HduMapping("the primary header", PartShape.Kind.HEADER, null, null, HduIdentity.NONE);

    private PackedPrimary() {}

    /** Returns whether an edit changes the empty HDU in front of such an image, or replaces the image. */
    static boolean mayBeHidden(Transaction changes) {
        try {
            return !changes.isRemoved(1)
                    && (changes.isReplaced(1)
                            ? changes.file().packedPrimary() != null
                            : changes.hdu(0).isEdited() && givesTheHeader(changes.file()));
        } catch (FitsException e) {
            return false; // An extension that cannot be read gives no header.
        }
    }

    /** Takes the file as that edit has left it. */
    static void warnIfHidden(Transaction next) {
        OpenFile file = next.file();
        if (file.packedPrimary() == null) {
            next.placeOf(file.primary())
                    .notice(
                            "HDU 1, where packing put the primary image, is now an ordinary extension."
                                    + " So a record for the primary header reads this HDU, and the first image of a product may too.");
        } else if (!givesTheHeader(file)) {
            next.placeOf(file.primary())
                    .notice("it now has cards of its own, so a record for the primary header reads those and no longer"
                            + " the cards of the primary image, which packing has moved to HDU 1."
                            + " Remove them, and edit HDU 1 instead.");
        }
    }

    private static boolean givesTheHeader(OpenFile file) {
        return HduLocator.find(file, PRIMARY_HEADER).index() > 0;
    }
}
