package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Packing moves a primary image into the first extension. Where some files are packed and others are not, the records
 * are those of the plain ones, whose first component reads either.
 */
final class PackedPrimaries {
    private boolean plain;

    /** Where the first packed primary image is. */
    private @Nullable String example;

    void add(List<Hdu> hdus) {
        plain |= Layout.Kind.of(hdus.get(0)) == Layout.Kind.IMAGE;
        if (example == null && unpacked(hdus).size() < hdus.size()) {
            example = hdus.get(1).toString();
        }
    }

    /** Returns whether the records must take a packed image for the primary, once all the files have been added. */
    boolean arePrimary() {
        return plain;
    }

    Optional<String> warning() {
        return Optional.ofNullable(plain ? example : null)
                .map(place -> place + ": it was the primary image before the file was packed, and the records read it"
                        + " as that. A copy may lack the HDU before it, with its comments.");
    }

    /** Returns the HDUs that a file had before it was packed. */
    static List<Hdu> unpacked(List<Hdu> hdus) {
        boolean packed = hdus.size() > 1
                && Layout.Kind.of(hdus.get(0)) == Layout.Kind.HEADER
                && hdus.get(1).isCompressed()
                && hdus.get(1).type() == HduType.IMAGE
                && hdus.get(1)
                        .storedHeader()
                        .card("ZSIMPLE")
                        .filter(card -> Boolean.TRUE.equals(card.value()))
                        .isPresent();
        return packed ? hdus.subList(1, hdus.size()) : hdus;
    }
}
