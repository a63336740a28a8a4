package io.github.fitsmapper.internal.syntax;

import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.AXIS;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.COORDINATES;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.FIRST_AXES;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.HDU;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.STORAGE;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.TILES;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Subject.VALUES;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Type.ANY;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Type.DATE;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Type.INTEGER;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Type.LOGICAL;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Type.REAL;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.Type.STRING;

import java.util.List;

/**
 * The one table of keywords: what each describes, the type of its value, and how it is spelt for an image, for a
 * table's column, and for the array in a column's cell. {@link KeywordName} looks a name up in it.
 *
 * <p>In a spelling, i and j are axes, n and k are columns, m is any other number, o is two axes of three digits each, and
 * a is the optional letter of an alternate description. The preferred spelling comes first. A star marks those that a
 * component of another type cannot map.
 */
public enum KnownKeyword {
    FRAME(STORAGE, ANY, "SIMPLE XTENSION BITPIX NAXIS NAXISi PCOUNT GCOUNT EXTEND BLOCKED CHECKSUM DATASUM"),
    TABLE_FRAME(STORAGE, ANY, "TFIELDS THEAP"),
    CONVENTION(STORAGE, ANY, "GROUPS LONGSTRN"),
    COLUMN_NAME(STORAGE, ANY, "", "TTYPEn"),
    COLUMN_FORM(STORAGE, ANY, "", "TFORMn"),
    COLUMN_START(STORAGE, ANY, "", "TBCOLn"),
    CELL_SHAPE(STORAGE, ANY, "", "TDIMn"),
    SCALE(STORAGE, ANY, "BSCALE PSCALi", "TSCALn"),
    ZERO(STORAGE, ANY, "BZERO PZEROi", "TZEROn"),
    MARKER(STORAGE, ANY, "BLANK", "TNULLn"),
    PARAMETER_NAME(STORAGE, ANY, "PTYPEi"),

    IMAGE_TILES(
            TILES,
            ANY,
            "ZIMAGE ZCMPTYPE ZBITPIX ZNAXIS ZTILEm ZNAMEm ZVALm ZMASKCMP ZQUANTIZ ZDITHER0 ZSCALE ZZERO ZBLANK"
                    + " ZSIMPLE ZTENSION ZEXTEND ZBLOCKED ZGCOUNT"),
    TABLE_TILES(TILES, ANY, "ZTILELEN ZTHEAP ZFORMm ZCTYPm"),
    ANY_TILES(TILES, ANY, "ZTABLE ZNAXISm ZPCOUNT ZHECKSUM ZDATASUM"),

    IDENTITY_NAME(HDU, STRING, "EXTNAME*"),
    IDENTITY_NUMBER(HDU, INTEGER, "EXTVER* EXTLEVEL*"),
    INHERIT(HDU, LOGICAL, "INHERIT*"),
    TEXT(HDU, STRING, "ORIGIN* TELESCOP* INSTRUME* OBSERVER* OBJECT* AUTHOR* REFERENC* CREATOR* GRPNAME*"),
    DAY(HDU, DATE, "DATE* DATE-OBS* DATE-BEG* DATE-AVG* DATE-END*", "DOBSn DAVGn"),
    EPOCH_OR_SITE(
            HDU,
            REAL,
            "MJD-OBS* MJD-BEG* MJD-AVG* MJD-END* OBSGEO-X* OBSGEO-Y* OBSGEO-Z* OBSGEO-B OBSGEO-L OBSGEO-H",
            "MJDOBn MJDAn OBSGXn OBSGYn OBSGZn"),
    TIMESYS(HDU, STRING, "TIMESYS*"),
    TIMEUNIT(HDU, STRING, "TIMEUNIT*"),
    DATEREF(HDU, DATE, "DATEREF*"),
    /** A whole value, and then its integer and its fraction, as are JDREF, BJDREF and TIMEZERO. */
    MJDREF(HDU, REAL, "MJDREF* MJDREFI MJDREFF"),
    JDREF(HDU, REAL, "JDREF JDREFI JDREFF"),
    /** The JDREF of Kepler and TESS. */
    BJDREF(HDU, REAL, "BJDREF BJDREFI BJDREFF"),
    TIMEZERO(HDU, REAL, "TIMEZERO TIMEZERI TIMEZERF"),
    TIMEOFFS(HDU, REAL, "TIMEOFFS"),
    /** Says where the times are valid. */
    TIME_NOTE(HDU, STRING, "TREFPOS TREFDIR PLEPHEM TIMEREF"),
    /** Says what a time stands for, beyond its frame. */
    TIME_DETAIL(HDU, ANY, "TIMEPIXR TIMEDEL OBSORBIT"),
    /** When, for how long and how exactly the data were taken. The standard wants a number, which not every mission gives. */
    TIME_AMOUNT(HDU, ANY, "TSTART TSTOP XPOSURE TELAPSE TIMSYER TIMRDER JEPOCH BEPOCH"),
    GROUP_ID(HDU, INTEGER, "GRPIDm*"),
    GROUP_LOCATION(HDU, STRING, "GRPLCm*"),

    UNIT(VALUES, STRING, "BUNIT*", "TUNITn*"),
    LEAST(VALUES, REAL, "DATAMIN*", "TDMINn*"),
    GREATEST(VALUES, REAL, "DATAMAX*", "TDMAXn*"),
    LEGAL_LIMIT(VALUES, REAL, "", "TLMINn* TLMAXn*"),
    /** The values that a column of VizieR allows. */
    ALLOWED_LIMIT(VALUES, ANY, "", "TAMINn TAMAXn"),
    /** The size of a bin that the column's values suggest. */
    BIN(VALUES, ANY, "", "TDBINn"),
    DISPLAY(VALUES, STRING, "", "TDISPn*"),
    SORT_KEY(VALUES, STRING, "TSORTKEY*"),
    COLUMN_NOTE(
            VALUES,
            ANY,
            "",
            "TMATXn TBNULn TDDESn TINDXn TCOMMn TDESCn TUCDn TBUCDn TUTYPn TXTYPn TALENn TRPOSn TRDIRn CREFn WCSTna WCSXna"),

    WCSAXES(COORDINATES, INTEGER, "WCSAXESa*", "", "WCAXna"),
    CTYPE(AXIS, STRING, "CTYPEia*", "TCTYPna* TCTYna", "iCTYPna iCTYna"),
    CUNIT(AXIS, STRING, "CUNITia*", "TCUNIna* TCUNna", "iCUNIna iCUNna"),
    CRPIX(AXIS, REAL, "CRPIXia*", "TCRPXna* TCRPna", "iCRPXna iCRPna"),
    CRVAL(AXIS, REAL, "CRVALia*", "TCRVLna* TCRVna", "iCRVLna iCRVna"),
    CDELT(AXIS, REAL, "CDELTia*", "TCDLTna* TCDEna", "iCDLTna iCDEna"),
    CROTA(AXIS, REAL, "CROTAia*", "TCROTna*", "iCROTna"),
    PC(AXIS, REAL, "PCi_ja* PCo", "TPn_ka TPCn_ka", "ijPCna"),
    CD(AXIS, REAL, "CDi_ja* CDo", "TCn_ka TCDn_ka", "ijCDna"),
    PV(AXIS, REAL, "PVi_ma*", "TVn_ma TPVn_ma", "iVn_ma iPVn_ma iVn_Xa"),
    PS(AXIS, STRING, "PSi_ma", "TSn_ma TPSn_ma", "iSn_ma iPSn_ma"),
    CNAME(AXIS, STRING, "CNAMEia*", "TCNAMna TCNAna", "iCNAna iCNAMna"),
    CRDER(AXIS, REAL, "CRDERia", "TCRDEna TCRDna", "iCRDna iCRDEna"),
    CSYER(AXIS, REAL, "CSYERia", "TCSYEna TCSYna", "iCSYna iCSYEna"),
    CZPHS(AXIS, ANY, "CZPHSia", "TCZPHna TCZPna", "iCZPHna iCZPna"),
    CPERI(AXIS, ANY, "CPERIia", "TCPERna TCPRna TCPEna", "iCPERna iCPRna iCPEna"),
    PROJP(COORDINATES, ANY, "PROJPm"),
    LONPOLE(COORDINATES, REAL, "LONPOLEa* LONGPOLE", "LONPna"),
    LATPOLE(COORDINATES, REAL, "LATPOLEa*", "LATPna"),
    RADESYS(COORDINATES, STRING, "RADESYSa* RADECSYS*", "RADEna"),
    EQUINOX(COORDINATES, REAL, "EQUINOXa* EPOCH*", "EQUIna"),
    WCSNAME(COORDINATES, STRING, "WCSNAMEa*", "TWCSna WCSNna WCSna"),
    RESTFRQ(COORDINATES, REAL, "RESTFRQa* RESTFREQ*", "RFRQna"),
    RESTWAV(COORDINATES, REAL, "RESTWAVa*", "RWAVna"),
    SPECSYS(COORDINATES, STRING, "SPECSYSa*", "SPECna"),
    SSYSOBS(COORDINATES, STRING, "SSYSOBSa", "SOBSna"),
    SSYSSRC(COORDINATES, STRING, "SSYSSRCa", "SSRCna"),
    VELOSYS(COORDINATES, REAL, "VELOSYSa", "VSYSna"),
    ZSOURCE(COORDINATES, REAL, "ZSOURCEa", "ZSOUna"),
    VELANGL(COORDINATES, REAL, "VELANGLa", "VANGna"),
    VELREF(COORDINATES, ANY, "VELREF"),
    /** The second reference pixel that AIPS gives the spectral axis. */
    ALTRPIX(COORDINATES, ANY, "ALTRPIX"),
    /** The number of the axis along which IRAF takes a spectrum to run. */
    DISPAXIS(COORDINATES, ANY, "DISPAXIS"),
    /** IRAF's offset from the detector's pixels to the image's. */
    LTV(COORDINATES, ANY, "LTVi"),
    /** IRAF's matrix from the detector's pixels to the image's. */
    LTM(COORDINATES, ANY, "LTMi_j"),

    SIP_A(FIRST_AXES, ANY, "A_m_m"),
    SIP_B(FIRST_AXES, ANY, "B_m_m"),
    SIP_A_ORDER(FIRST_AXES, ANY, "A_ORDER"),
    SIP_B_ORDER(FIRST_AXES, ANY, "B_ORDER"),
    SIP_NOTE(FIRST_AXES, ANY, "AP_m_m BP_m_m AP_ORDER BP_ORDER A_DMAX B_DMAX"),
    /** Names a distortion that CTYPE does not. */
    DISTORTION(FIRST_AXES, ANY, "CPDISma CQDISma"),
    /** Hubble's correction of the detector, which precedes every description. */
    DETECTOR(FIRST_AXES, ANY, "D2IMDISm AXISCORR"),
    /** The parameters of either. One keyword stands many times, with a field in each. */
    DISTORTION_FIELD(FIRST_AXES, ANY, "DPma DQma D2IMm"),
    DISTORTION_NOTE(FIRST_AXES, ANY, "CPERRma CQERRma DVERRa D2IMERRm D2IMERR D2IMEXT NPOLEXT"),
    /** IRAF's mark of a logarithmic or non-linear spectrum. */
    IRAF_DISPERSION(FIRST_AXES, ANY, "DC-FLAG"),
    IRAF_ATTRIBUTES(FIRST_AXES, ANY, "WATm_m"),
    /** The corner of a cut-out on a plate of the Digitized Sky Survey. */
    CNPIX(FIRST_AXES, ANY, "CNPIXi"),
    /** IRAF's ranges of pixels, such as [1:2048,1:4096]. */
    PIXEL_RANGE(HDU, ANY, "DATASEC TRIMSEC BIASSEC CCDSEC DETSEC AMPSEC");

    /** What a keyword describes. Its {@link Form} says whether that is of an image, a column, or a column's cell. */
    public enum Subject {
        /** How the data are stored, which only the writer may say. */
        STORAGE,
        /** How they are cut into compressed tiles. */
        TILES,
        /** The HDU as a whole. */
        HDU,
        /** The values of the data. */
        VALUES,
        /** One axis, or a pair, in the standard's way. */
        AXIS,
        /** The coordinates in some other way. */
        COORDINATES,
        /** The coordinates of the first axes, in a way that ties them to their numbers. */
        FIRST_AXES
    }

    /** The type that is reserved for a value. An integer is also a real. */
    public enum Type {
        ANY,
        STRING,
        DATE,
        LOGICAL,
        INTEGER,
        REAL
    }

    /** The three ways to spell a keyword. */
    public enum Form {
        /** For an image, or for the whole HDU. */
        IMAGE,
        COLUMN,
        CELL
    }

    private final Subject subject;
    private final Type type;
    private final String image;
    private final String column;
    private final String cell;

    KnownKeyword(Subject subject, Type type, String... spellings) {
        this.subject = subject;
        this.type = type;
        this.image = spellings[0];
        this.column = spellings.length > 1 ? spellings[1] : "";
        this.cell = spellings.length > 2 ? spellings[2] : "";
    }

    public Subject subject() {
        return subject;
    }

    public Type type() {
        return type;
    }

    public boolean isCoordinate() {
        return subject == AXIS || subject == COORDINATES || subject == FIRST_AXES;
    }

    List<String> spellings(Form form) {
        String all = form == Form.IMAGE ? image : form == Form.COLUMN ? column : cell;
        return all.isEmpty() ? List.of() : List.of(all.split(" ", -1));
    }
}
