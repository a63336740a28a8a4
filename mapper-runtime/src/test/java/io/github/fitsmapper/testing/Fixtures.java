package io.github.fitsmapper.testing;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.value.Header;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Small files that the tests of several packages start from. */
public final class Fixtures {
    private Fixtures() {}

    /** Returns a table of one row whose two columns are a pair of celestial coordinates. */
    public static FitsFile sky(String... more) {
        Stream<String> cards = Stream.of(
                "TTYPE1='X'",
                "TTYPE2='Y'",
                "TCTYP1='RA---TAN'",
                "TCTYP2='DEC--TAN'",
                "TCRVL1=10.0",
                "TCRVL2=20.0",
                "TCRPX1=1.0",
                "TCRPX2=1.0",
                "TCDLT1=-0.01",
                "TCDLT2=0.01");
        return Raw.byteRow("6464", Stream.concat(cards, Stream.of(more)).toArray(String[]::new))
                .open();
    }

    /** Returns a table whose column V holds 1.0, and that inherits from a primary header with these cards. */
    public static Raw inheriting(String[] primary, String... own) {
        return Raw.primary(primary)
                .table(
                        1,
                        "3ff0000000000000",
                        "",
                        1,
                        Stream.concat(Stream.of("TTYPE1='V'", "TFORM1='D'", "INHERIT=T"), Stream.of(own))
                                .toArray(String[]::new));
    }

    /** Writes a table of one row under some cards. */
    public static <T> Outcome<byte[]> written(Class<T> type, Header cards, T row) {
        return Outcome.write(out -> {
            try (RowWriter<T> rows = out.table(CodecOf.table(type), cards)) {
                rows.add(row);
            }
        });
    }

    /** Returns a table of one double. */
    public static Raw column(String name, double value, String... cards) {
        return Raw.primary()
                .table(
                        1,
                        HexFormat.of().toHexDigits(Double.doubleToLongBits(value)),
                        "",
                        1,
                        Stream.concat(Stream.of("TTYPE1='" + name + "'", "TFORM1='D'"), Stream.of(cards))
                                .toArray(String[]::new));
    }

    /** Reads an image of one pixel, and writes it again. */
    public static <T> Outcome<byte[]> copiedImage(Class<T> image, String... cards) {
        T value = Raw.image(-32, List.of(1), "3f800000", cards).read(CodecOf.image(image));
        return Outcome.write(out -> out.add(CodecOf.image(image), value));
    }

    /** Returns a keyword's value. */
    public static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
    }
}
