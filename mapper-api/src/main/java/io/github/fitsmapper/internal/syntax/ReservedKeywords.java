package io.github.fitsmapper.internal.syntax;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The value types that the standard and the common conventions reserve for keywords. */
public final class ReservedKeywords {
    /** A reserved type. An integer is also a real. */
    public enum Type {
        STRING,
        DATE,
        LOGICAL,
        INTEGER,
        REAL
    }

    private static final Pattern STRINGS = Pattern.compile("ORIGIN|TELESCOP|INSTRUME|OBSERVER|OBJECT|AUTHOR|REFERENC"
            + "|BUNIT|EXTNAME|CREATOR|RADECSYS|TIMESYS|TIMEUNIT|TSORTKEY|GRPNAME|(RADESYS|SPECSYS|WCSNAME)[A-Z]?"
            + "|(CTYPE|CUNIT|CNAME)\\d+[A-Z]?|(TUNIT|TDISP|TCTYP|TCUNI|GRPLC)\\d+");
    private static final Pattern DATES = Pattern.compile("DATE|DATE-(OBS|BEG|AVG|END)|DATEREF");
    private static final Pattern INTEGERS = Pattern.compile("EXTVER|EXTLEVEL|WCSAXES[A-Z]?|GRPID\\d+");
    private static final Pattern REALS = Pattern.compile("EPOCH|DATAMIN|DATAMAX|MJD-(OBS|BEG|AVG|END)|MJDREF|RESTFREQ"
            + "|OBSGEO-[XYZ]|(EQUINOX|LONPOLE|LATPOLE|RESTFRQ|RESTWAV)[A-Z]?|(CRPIX|CRVAL|CDELT|CROTA)\\d+[A-Z]?"
            + "|(PC|CD|PV)\\d+_\\d+[A-Z]?|(TLMIN|TLMAX|TDMIN|TDMAX|TCRPX|TCRVL|TCDLT|TCROT)\\d+");

    private ReservedKeywords() {}

    public static @Nullable Type typeOf(String keyword) {
        if (STRINGS.matcher(keyword).matches()) {
            return Type.STRING;
        } else if (DATES.matcher(keyword).matches()) {
            return Type.DATE;
        } else if (INTEGERS.matcher(keyword).matches()) {
            return Type.INTEGER;
        } else if (REALS.matcher(keyword).matches()) {
            return Type.REAL;
        }
        return keyword.equals("INHERIT") ? Type.LOGICAL : null;
    }
}
