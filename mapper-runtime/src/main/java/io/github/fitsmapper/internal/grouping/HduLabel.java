package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.value.Header;

/**
 * All by which a row or a back-link can find an HDU.
 *
 * @param extension the MEMBER_XTENSION that is written for it
 * @param storedExtension the one that also finds it, such as BINTABLE for a compressed image
 * @param findableName EXTNAME, or else HDUNAME
 */
public record HduLabel(
        int index,
        String extension,
        String storedExtension,
        String name,
        String findableName,
        int version,
        boolean isTable) {

    public static HduLabel of(StoredHdu hdu) {
        return of(hdu, hdu.storedKeywords().header(), hdu.index());
    }

    /** Returns the label that an HDU would have with other cards, at another position. */
    public static HduLabel of(StoredHdu hdu, Header cards, int index) {
        String stored =
                index == 0 ? "IMAGE" : hdu.storedKeywords().text("XTENSION").strip();
        String extension = index == 0
                ? MemberEntry.PRIMARY
                : switch (hdu.type()) {
                    case IMAGE -> "IMAGE";
                    case BINARY_TABLE -> "BINTABLE";
                    default -> stored;
                };
        String name = Naming.name(cards, hdu.isPacked());
        return new HduLabel(
                index, extension, stored, name, Naming.findableName(name, cards), Naming.version(cards), hdu.isTable());
    }

    /** Returns the label of a position that holds no HDU, which nothing finds. */
    public static HduLabel none(int index) {
        return new HduLabel(index, "", "", "", "", 0, false);
    }

    public HduLabel at(int other) {
        return new HduLabel(other, extension, storedExtension, name, findableName, version, isTable);
    }

    public boolean isGroup() {
        return isTable && name.equalsIgnoreCase(GroupTable.EXTNAME);
    }

    /** Version 0 stands for any. */
    public boolean answersTo(String wanted, int wantedVersion) {
        boolean named = name.equalsIgnoreCase(wanted)
                || findableName.equalsIgnoreCase(wanted)
                || (index == 0 && wanted.equalsIgnoreCase(MemberEntry.PRIMARY));
        return named && (wantedVersion == 0 || wantedVersion == version);
    }
}
