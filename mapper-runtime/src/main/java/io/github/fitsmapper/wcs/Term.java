package io.github.fitsmapper.wcs;

import io.github.fitsmapper.internal.syntax.KnownKeyword;
import org.jspecify.annotations.Nullable;

/** What a keyword means to a {@link Wcs}. {@link KnownKeyword} has the spellings. */
enum Term {
    WCSAXES(KnownKeyword.WCSAXES),
    CTYPE(KnownKeyword.CTYPE),
    CUNIT(KnownKeyword.CUNIT),
    CRPIX(KnownKeyword.CRPIX),
    CRVAL(KnownKeyword.CRVAL),
    CDELT(KnownKeyword.CDELT),
    CROTA(KnownKeyword.CROTA),
    PC(KnownKeyword.PC),
    CD(KnownKeyword.CD),
    PV(KnownKeyword.PV),
    PROJP(KnownKeyword.PROJP),
    LONPOLE(KnownKeyword.LONPOLE),
    LATPOLE(KnownKeyword.LATPOLE),
    RADESYS(KnownKeyword.RADESYS),
    EQUINOX(KnownKeyword.EQUINOX),
    WCSNAME(KnownKeyword.WCSNAME),
    SIP_A(KnownKeyword.SIP_A),
    SIP_B(KnownKeyword.SIP_B),
    SIP_A_ORDER(KnownKeyword.SIP_A_ORDER),
    SIP_B_ORDER(KnownKeyword.SIP_B_ORDER),
    SIP_NOTE(KnownKeyword.SIP_NOTE),
    DISTORTION(KnownKeyword.DISTORTION),
    DETECTOR(KnownKeyword.DETECTOR),
    DISTORTION_FIELD(KnownKeyword.DISTORTION_FIELD),
    IRAF_DISPERSION(KnownKeyword.IRAF_DISPERSION),
    IRAF_ATTRIBUTES(KnownKeyword.IRAF_ATTRIBUTES),
    DISPAXIS(KnownKeyword.DISPAXIS),
    RESTFRQ(KnownKeyword.RESTFRQ),
    RESTWAV(KnownKeyword.RESTWAV),
    COLUMN_NAME(KnownKeyword.COLUMN_NAME),
    /** Belongs to a description, and changes no coordinate that is computed here. */
    NOTE(KnownKeyword.CNAME);

    private final KnownKeyword known;

    Term(KnownKeyword known) {
        this.known = known;
    }

    KnownKeyword known() {
        return known;
    }

    /** Returns null for a keyword that is no part of a coordinate system. */
    static @Nullable Term of(KnownKeyword known) {
        for (Term term : values()) {
            if (term.known == known) {
                return term;
            }
        }
        return switch (known) {
            case DISTORTION_NOTE -> DISTORTION_FIELD;
            case ALTRPIX, LTV, LTM, CNPIX -> null;
            default -> known.isCoordinate() ? NOTE : null;
        };
    }

    /** Returns whether such a keyword says that its axis exists. */
    boolean describesAxis() {
        return switch (this) {
            case CTYPE, CUNIT, CRPIX, CRVAL, CDELT, CROTA, PC, CD -> true;
            default -> false;
        };
    }

    boolean isMatrix() {
        return this == PC || this == CD;
    }

    boolean isSip() {
        return switch (this) {
            case SIP_A, SIP_B, SIP_A_ORDER, SIP_B_ORDER, SIP_NOTE -> true;
            default -> false;
        };
    }

    /** Returns whether such a keyword has no letter and yet serves the alternate descriptions too. */
    boolean isShared() {
        return this == COLUMN_NAME || this == DETECTOR;
    }
}
