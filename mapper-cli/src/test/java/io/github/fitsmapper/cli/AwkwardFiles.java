package io.github.fitsmapper.cli;

import static io.github.fitsmapper.cli.FitsBytes.doubles;
import static io.github.fitsmapper.cli.FitsBytes.primary;
import static io.github.fitsmapper.cli.FitsBytes.text;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Files of the kinds that are hardest to make records for. */
final class AwkwardFiles {
    private AwkwardFiles() {}

    static Map<String, FitsBytes> all() {
        Map<String, FitsBytes> files = new LinkedHashMap<>();
        files.put("names", names());
        files.put("widths", widths());
        files.put("numbers", numbers());
        files.put("strings", strings());
        files.put("ascii", ascii());
        files.put("identities", identities());
        files.put("runs", runs());
        files.put("keywords", keywords());
        files.put("carried", carried());
        files.put("accents", accents());
        files.put(
                "markers",
                primary().ascii("CLASS:A3|N:I3", List.of("*  |-9 ", "*32|-99"), "TNULL1='*'", "TNULL2='-9 '"));
        files.put("images", images());
        files.put(
                "integerGroups",
                new FitsBytes()
                        .groups(
                                16,
                                "2",
                                4,
                                2,
                                "0001 0002 0003 0004 0005 8000 7fff 8000 7fff 8000 0000 0001",
                                "PTYPE1='UU---SIN'",
                                "PSCAL1=1.3E-9",
                                "PTYPE2='DATE'",
                                "PSCAL2=0.25",
                                "PZERO2=2445728.5",
                                "PTYPE3='DATE'",
                                "PSCAL3=7.6293945E-6",
                                "PTYPE4='DATA'",
                                "BSCALE=0.01",
                                "BLANK=-32768",
                                "OBJECT='3C273'"));
        files.put(
                "scaledGroups",
                new FitsBytes()
                        .groups(
                                -32,
                                "1",
                                2,
                                9,
                                "3f8ccccd 3e800000 40490fdb".repeat(9),
                                "PTYPE1='UU'",
                                "PSCAL1=7.1E-10",
                                "PTYPE2='VV'",
                                "BSCALE=3.3"));
        files.put(
                "unnamedParameter",
                new FitsBytes().groups(8, "1", 1, 1, "01 02").image(8, "", "", "OBJECT='after'"));
        return files;
    }

    static FitsBytes names() {
        String columns =
                "class|toString|hashCode|wait|2MASS|B-V|B+V|R|r|DUP|DUP||COLUMN12|+|_|java|io|others|String| LEAD|it's"
                        + "|\"); } static { /*|\\u0022 \\|*/ @deprecated|INSTANCE|row";
        return primary()
                .table(
                        columns.replace("|", ":B|") + ":B",
                        IntStream.range(0, 26)
                                .mapToObj(i -> HexFormat.of().toHexDigits((byte) i))
                                .collect(Collectors.joining()),
                        "EXTNAME='*/ class Evil {} /* \\u002a/'",
                        "TUNIT10='\"m\\'",
                        "TUNIT11=' s'",
                        "TUNIT12='K'",
                        "OBJECT='x' / \\u0022 */ \" <b>")
                .table("A:B", "01", "EXTNAME='FITS'", "OBJECT='y' / hides the annotation")
                .table(":B|:B", "0102", "EXTNAME='fits.'", "TTYPE1=''", "TTYPE2='  '")
                .image(8, "1", "01", "EXTNAME='Fits?'");
    }

    static FitsBytes widths() {
        String doubles =
                IntStream.rangeClosed(1, 999).mapToObj(n -> "C" + n + ":D").collect(Collectors.joining("|"));
        return primary()
                .table(doubles, doubles(IntStream.range(0, 999).asDoubleStream().toArray()), "EXTNAME='WIDE'")
                .table("A:0D|B:0A|C:0X|D:0PE|E:J|F:0L", "00000007", "EXTNAME='ZERO_WIDTH'")
                .table("A:J|B:4A|C:4L", "", "EXTNAME='NO_ROWS'")
                .table("", "", "EXTNAME='NO_COLUMNS'");
    }

    static FitsBytes numbers() {
        return primary()
                .table(
                        "U8:B|S8:B|U16:I|U32:J|U64:K|N:I|NU:K|OFF:J|NS:B",
                        "ff 00 7fff 7fffffff 8020000000000001 8000 7fffffffffffffff 7fffffff 00|00 ff 8000 80000000 7fffffffffffffff 0063 0000000000000000 80000000 ff",
                        "TZERO2=-128",
                        "TZERO3=32768",
                        "TZERO4=2147483648",
                        "TZERO5=9223372036854775808",
                        "TNULL6=99",
                        "TZERO7=9223372036854775808",
                        "TNULL7=9223372036854775807",
                        "TZERO8=1000",
                        "TZERO9=-128",
                        "TNULL9=255",
                        "EXTNAME='INTEGERS'")
                .table(
                        "A:I|B:E|C:K|D:J|E:2I|F:J",
                        "0003 3f8ccccd 0123456789abcdef 7fffffff 0001ffff 00000003|ffff 7fc00000 0000000000000001 80000000 7fff8000 00000004",
                        "TSCAL1=0.1",
                        "TNULL1=-1",
                        "TSCAL2=3.3",
                        "TZERO2=1.0E6",
                        "TSCAL3=1.0E-9",
                        "TSCAL4=1.0E-9",
                        "TZERO4=1.0E9",
                        "TNULL5=-1",
                        "TSCAL6=-2.5",
                        "EXTNAME='SCALED'")
                .table(
                        "L:L|M:L|V:3L|X:X|Y:9X|Z:C|H:PL|P:PX|Q:PI",
                        "54 00 544600 80 8080 3f800000 40000000 00000002 00000000 00000009 00000002 00000002 00000004"
                                + "|46 54 464646 00 0000 7fc00000 7fc00000 00000000 00000000 00000000 00000000 00000000 00000000#5400 8080 7fff 0005",
                        "TZERO9=32768",
                        "TNULL9=5",
                        "EXTNAME='LOGICALS'")
                .table(
                        "A:4B|B:B|C:4B|D:PB|E:PB",
                        "01020304 05 01020300 00000004 00000000 00000001 00000000|01020304 05 01020300 00000004 00000000 00000004 00000000#01020304",
                        "TDIM1='(2,1,2,1)'",
                        "TDIM2='(1)'",
                        "TDIM3='(3)'",
                        "TDIM4='(2,2)'",
                        "TDIM5='(2,2)'",
                        "EXTNAME='SHAPES'",
                        "TDISP1='A3'",
                        "TDISP2='I3'",
                        "TLMIN2=9",
                        "TLMAX2=1",
                        "TLMIN3=0.5",
                        "TLMAX3=18446744073709551615");
    }

    static FitsBytes strings() {
        return primary()
                .table(
                        "A:4A|B:6A|C:6A2|D:8A:SSTR3/044|E:PA|F:6A|G:PA|H:8A",
                        text("a\0zz" + "ab cd " + "a b\0c " + "x,yy,z\0\0") + "00000003 00000000" + text("abcdef")
                                + "00000004 00000000" + text("abcdefgh")
                                + "|" + text("\0\0\0\0" + "\0\0\0  f" + "      " + "q\0\0\0\0\0\0\0")
                                + "00000000 00000000" + text("      ") + "00000004 00000000" + text("        ")
                                + "#" + text("hey!"),
                        "TDIM2='(3,2)'",
                        "TDIM6='(1)'",
                        "TDIM7='(2,2)'",
                        "TDIM8='(2,2,2)'");
    }

    static FitsBytes ascii() {
        return primary()
                .ascii(
                        "FINE:F6.2|IMPLIED:F4.2|MORE:F6.1|BIG:F5.2|EXP:E9.3|BLANK:I3|MARKED:I3|SPELT:F6.2|SCALED:I2|WORD:A4|LONG:I12|BARE:F3|NARROW:I1",
                        List.of(
                                "  1.25|1234|1.2345|1.E30|-.123E-99|   |---|99.99 | 7|NULL|  4294967295|-1.| ",
                                "-10.50|-999|-12345|  0.5|12345678.| 12| -5|+99.99|-3|    |-99999999999|.25|7"),
                        "TNULL7='---'",
                        "TNULL8='99.99'",
                        "TSCAL9=0.1",
                        "TZERO9=5.5",
                        "TNULL13='too wide'");
    }

    static FitsBytes identities() {
        return primary("EXTNAME='SCI'")
                .table("A:B", "01")
                .image(8, "1", "02", "EXTNAME='SCI'", "EXTVER=2")
                .table("A:B|B:B", "0304", "EXTNAME='TWICE'")
                .image(8, "", "")
                .image(8, "1", "05", "EXTNAME='SCI'")
                .table("A:B", "06", "EXTNAME='TWICE'")
                .image(16, "1", "0007")
                .table("A:B", "08", "EXTNAME='Case'", "EXTVER=0")
                .table("A:B", "09", "EXTNAME='CASE'", "EXTVER=1")
                .table("A:B", "0a", "EXTNAME=' LEAD'")
                .table("A:B", "0b", "EXTNAME='PRIMARY'", "EXTVER=7")
                .table("A:B", "0c", "EXTNAME=''")
                .image(8, "", "", "EXTNAME='CARDS'")
                .image(8, "0 3", "", "EXTNAME='EMPTY'");
    }

    static FitsBytes runs() {
        FitsBytes file =
                primary().table("A:B", "01", "EXTNAME='T'", "EXTVER=5").table("A:B", "02", "EXTNAME='T'", "EXTVER=3");
        for (int n = 1; n <= 130; n++) {
            file.image(8, "1", "01", "EXTNAME='SCI'", "EXTVER=" + n)
                    .image(16, "1", "0002", "EXTNAME='DQ'", "EXTVER=" + n);
        }
        for (int n = 1; n <= 20; n++) {
            file.image(32, "1", HexFormat.of().toHexDigits(n), "EXTNAME='CCD" + n + "'");
        }
        return file.table("B:B", "03").table("B:B", "04");
    }

    static FitsBytes keywords() {
        return primary(
                        "TELESCOP=",
                        "OBJECT=42",
                        "OBSERVER='one'",
                        "OBSERVER='two'",
                        "DATE-OBS='2016-12-31T23:59:60'",
                        "DATE-END='14/10/96'",
                        "DATE-BEG='31/02/96'",
                        "EXPOSURE='long'",
                        "EXPTIME=30 / [s] shutter",
                        "TSTART=123456789012345678901",
                        "FILTER=T",
                        "AIRMASS=1.25",
                        "HIERARCH ESO DET CHIPS = 4",
                        "HIERARCH ESO DET NAME = 'x'",
                        "HISTORY made by hand",
                        "COMMENT with care")
                .image(
                        8,
                        "1",
                        "01",
                        "EXTNAME='A'",
                        "OBJECT='M31'",
                        "EXPTIME=1 / [s]",
                        "DATE-OBS='2020-01-01'",
                        "BUNIT='K'")
                .image(
                        8,
                        "1",
                        "02",
                        "EXTNAME='B'",
                        "OBJECT=",
                        "EXPTIME=1.5 / [ms]",
                        "DATE-OBS='2020-01-01T10:00:00'",
                        "BUNIT=3");
    }

    static FitsBytes carried() {
        return primary()
                .table("A:2A", text("ok"), "EXTNAME='GOOD'")
                .foreign("010203")
                .table("C:B", "02", "EXTNAME='LAST'");
    }

    static FitsBytes accents() {
        return primary()
                .table("LATIN:2A|N:B", text("\u00e9a") + "01", "EXTNAME='FIXED'")
                .table("A:PA", "00000002 00000000#e961", "EXTNAME='HEAP'")
                .ascii("A:A2", List.of("\u00e9a"), "EXTNAME='ASCII'");
    }

    static FitsBytes images() {
        return new FitsBytes()
                .image(16, "2 1", "8000 7fff", "BZERO=32768", "BLANK=-32768")
                .image(8, "1 1 2 1", "00 ff", "BZERO=-128")
                .image(64, "2", "8020000000000001 7fffffffffffffff", "BZERO=9223372036854775808")
                .image(32, "1 2", "00000003 00000009", "BSCALE=0.1", "BLANK=9")
                .image(-32, "3", "7fc00000 ff800000 00000001")
                .image(-32, "1", "3f8ccccd", "BSCALE=2.5");
    }
}
