package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The end of the search for an entry's HDU.
 *
 * @param hdu the HDU, or null if there is none to be had
 * @param fault what is wrong, which may be so even when there is an HDU
 * @param message the sentence for the fault
 */
public record MemberLookup(
        @Nullable StoredHdu hdu,
        Finding.@Nullable Kind fault,
        String message,
        @Nullable RuntimeException cause) {
    static MemberLookup found(StoredHdu hdu) {
        return new MemberLookup(hdu, null, "", null);
    }

    static MemberLookup failed(Finding.Kind fault, String message, @Nullable RuntimeException cause) {
        return new MemberLookup(null, fault, message, cause);
    }

    /** Returns the HDU, with a warning if only its position found it, or throws. The place is that of the entry. */
    public StoredHdu get(Place place) {
        if (hdu != null) {
            if (fault == Finding.Kind.STALE_REFERENCE) {
                place.warn(message);
            }
            return hdu;
        }
        // A file that is not there is a fault of the one that names it.
        if (cause instanceof UncheckedIOException io && !(io.getCause() instanceof NoSuchFileException)) {
            throw new UncheckedIOException(place.text() + ": " + message, Objects.requireNonNull(io.getCause()));
        }
        throw cause == null ? place.error(message) : place.error(message, cause);
    }
}
