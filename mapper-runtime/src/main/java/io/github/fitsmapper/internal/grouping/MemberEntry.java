package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.value.HduReference;
import java.util.Optional;

/**
 * What one row of a GROUPING table says of its member. Text that the row lacks is empty.
 *
 * @param version EXTVER, or 0 when the row gives none
 * @param position counted from 0, or -1 when the row gives none
 * @param role the component that the member was written from
 */
public record MemberEntry(
        String extension, String name, int version, int position, String location, String uriType, String role) {
    public static final String PRIMARY = "PRIMARY";

    public static MemberEntry of(HduReference reference) {
        int position = reference.position().orElse(-1);
        return new MemberEntry(
                        reference.extension(),
                        reference.name(),
                        position < 0 ? reference.version() : 0,
                        position,
                        "",
                        "",
                        "")
                .withLocation(reference.location());
    }

    /** Returns the entry for an HDU in a table of its own file. */
    public static MemberEntry of(HduLabel hdu) {
        return new MemberEntry(hdu.extension(), hdu.name(), hdu.version(), hdu.index(), "", "", "");
    }

    public MemberEntry withLocation(String url) {
        return new MemberEntry(extension, name, version, position, url, url.isEmpty() ? "" : "URL", role);
    }

    public MemberEntry withPosition(int other) {
        return new MemberEntry(extension, name, version, other, location, uriType, role);
    }

    public MemberEntry withRole(String other) {
        return new MemberEntry(extension, name, version, position, location, uriType, other);
    }

    /** Returns whether the location is a URL, which it is taken to be when the row does not say. */
    public boolean isUrl() {
        return uriType.isEmpty() || uriType.equalsIgnoreCase("URL");
    }

    public boolean isPrimary() {
        return extension.equalsIgnoreCase(PRIMARY);
    }

    /** Returns whether the member is identified by reference. An XTENSION alone counts only for want of a position. */
    public boolean hasReference() {
        return !name.isEmpty() || isPrimary() || (!extension.isEmpty() && position < 0);
    }

    /** Returns whether the row identifies nothing. */
    public boolean isNull() {
        return !hasReference() && position < 0;
    }

    public Optional<HduReference> reference() {
        return isNull()
                ? Optional.empty()
                : Optional.of(
                        hasReference()
                                ? HduReference.named(location, extension, name, version == 0 ? 1 : version)
                                : HduReference.at(location, position));
    }

    /** Returns whether an HDU is of the type given. A compressed image is both an IMAGE and a BINTABLE. */
    boolean allowsType(HduLabel hdu) {
        return !hdu.extension().isEmpty()
                && (extension.isEmpty()
                        || extension.equalsIgnoreCase(hdu.extension())
                        || extension.equalsIgnoreCase(hdu.storedExtension()));
    }

    /** Returns whether an HDU answers to the reference. */
    boolean names(HduLabel hdu) {
        return allowsType(hdu) && (isPrimary() || hdu.answersTo(name, version));
    }

    /** Returns the HDU that is wanted, for a message. */
    public String wanted() {
        return hasReference()
                ? (extension + " " + name).strip() + (version == 0 ? "" : " version " + version)
                : "HDU " + position;
    }
}
