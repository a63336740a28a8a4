package io.github.fitsmapper.fuzz;

import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Valid inputs for each target to start from. */
final class Seeds {
    /** Text that means something to a parser, and numbers at the edges of types. */
    static final List<String> WORDS = List.of(
            "0",
            "1",
            "-1",
            "2",
            "8",
            "999",
            "1000",
            "32768",
            "65536",
            "16777216",
            "1000000000",
            "2147483647",
            "2147483648",
            "4294967295",
            "4294967296",
            "4611686018427387904",
            "9223372036854775807",
            "9223372036854775808",
            "-9223372036854775808",
            "1E9999",
            "1D-9999",
            "1E308",
            "0.5",
            "NaN",
            "'",
            "''",
            "&'",
            "(0,",
            "(1,",
            ":SSTR",
            "/",
            ":",
            "\nCONTINUE  '",
            "\nHIERARCH ",
            "\nTHEAP=",
            "\nTDIM1='(",
            "\nTNULL1=",
            "\nTZERO1=",
            "\nTSCAL1=",
            "\nBLANK=",
            "\nBZERO=",
            "\nZBLANK=",
            "\nZTHEAP=",
            "\nZDITHER0=",
            "\nEXTVER=",
            "\nGRPID1=",
            "\nGROUPS=T\n",
            "\nINHERIT=T\n",
            "\nTMATX1=T\nMAXIS=1\nMAXIS1=");

    @FitsTable(name = "ROWS")
    record Row(
            @Unsigned short id,
            Optional<Integer> count,
            boolean flag,
            String label,
            Complex z,
            @Column(dims = {2, 2}) float[][] grid,
            @Column(form = "9X") boolean[] bits,
            long[] samples,
            @Column(form = "PA") String note) {}

    @FitsTable(name = "TEXT", format = TableFormat.ASCII)
    record Line(int id, double flux, String label) {}

    @FitsImage(name = "MAP")
    record Picture(@Pixels short[][] pixels, Header others) {}

    @FitsRandomGroups
    record Visibility(
            @Parameter double date,
            @Parameter float u,
            @Pixels float[][] data) {}

    private Seeds() {}

    static List<String> of(Target target) {
        return switch (target) {
            case CARD ->
                List.of(
                        "A=T / yes\nB=-1.5D+03\nC=(1, 2.)\nD=\nE='O''Hara' / name\nCOMMENT text\n        blank",
                        "LONG='one &' / first\nCONTINUE  'two&'\nCONTINUE  '' / last",
                        "HIERARCH ESO DET ID = 'x' / chip\ndate=14/10/96");
            case TFORM ->
                List.of(
                        "6E\nTDIM1='(3,2)'",
                        "1PJ(6)\nTZERO1=2147483648\nTNULL1=0",
                        "1PC",
                        "9X",
                        "2M",
                        "3L",
                        "1K\nTSCAL1=0.5",
                        "40A:SSTR8/032",
                        "60A12",
                        "PA\nTDIM1='(3,2)'",
                        "F8.3",
                        "I4\nTNULL1='1212'",
                        "E12.4",
                        "A8");
            case ASCII_NUMBER ->
                List.of(
                        "  1234",
                        "-9223372036854775808",
                        "1.5D+03",
                        "1.5+03",
                        "- 23",
                        ".5E-320",
                        "55719.26612345 ",
                        "1.7976931348623157E308");
            case REFERENCE ->
                List.of("a.fits:BINTABLE:EVENTS:2", ":IMAGE:SCI", "file:///data/a%20b.fits:3", ":0", "a.fits");
            case FILE ->
                Stream.concat(files().stream().map(Sketch::of), byHand().stream())
                        .toList();
            case TILE -> tiles();
            case BYTES ->
                files().stream()
                        .flatMap(file -> Stream.of(file, gzip(file)))
                        .map(Sketch::text)
                        .toList();
        };
    }

    private static List<byte[]> files() {
        Row row = new Row(
                (short) 7,
                Optional.empty(),
                true,
                "Vega",
                new Complex(1, 2),
                new float[2][2],
                new boolean[9],
                new long[] {1, 2, 3},
                "note");
        Header cards = Header.of(
                Card.of("DATE", "2018-11-28T12:13:14.1"),
                Card.of("COUNT", 3),
                Card.of("EXPOSURE", 1.5),
                Card.of("BIG", 1),
                Card.of("OBJECT", "long ".repeat(20)),
                Card.of("CTYPE1", "RA---TAN"),
                Card.of("CTYPE2", "DEC--TAN"),
                Card.of("CRPIX1", 2.0),
                Card.of("CD1_1", 0.1),
                Card.of("CD2_2", 0.1));
        Picture picture = new Picture(new short[][] {{1, 2, 3}, {4, 5, 6}}, cards);
        return List.of(
                written(out -> out.add(Seeds_RowCodec.INSTANCE, List.of(row, row))),
                written(out ->
                        out.add(Seeds_LineCodec.INSTANCE, List.of(new Line(1, 0.5, "a"), new Line(-2, 1e30, "bc")))),
                written(out -> out.add(Seeds_PictureCodec.INSTANCE, picture)),
                written(out -> out.add(
                        Seeds_VisibilityCodec.INSTANCE, List.of(new Visibility(2450000.5, 1, new float[2][3])))));
    }

    private static List<String> byHand() {
        return List.of(
                Sketch.table(
                        "BINTABLE",
                        12,
                        1,
                        2,
                        "TTYPE1='DATA'\nTFORM1='1PI(2)'\nTMATX1=T\nMAXIS=2\nMAXIS2=1\nTTYPE2='MAXIS1'\nTFORM2='1J'\nTHEAP=14\n",
                        HexFormat.of().parseHex("000000020000000000000002FFFF00010002")),
                Sketch.table("BINTABLE", 28, 1, 5, """
                        EXTNAME='GROUPING'
                        EXTVER=1
                        GRPID1=1
                        TTYPE1='MEMBER_XTENSION'
                        TFORM1='8A'
                        TTYPE2='MEMBER_NAME'
                        TFORM2='8A'
                        TTYPE3='MEMBER_VERSION'
                        TFORM3='1J'
                        TTYPE4='MEMBER_POSITION'
                        TFORM4='1J'
                        TNULL4=0
                        TTYPE5='MEMBER_LOCATION'
                        TFORM5='4A'
                        """, Sketch.bytes("BINTABLEGROUPING\0\0\0\1\0\0\0\2    ")),
                Sketch.hdu(
                        "SIMPLE=T\nBITPIX=16\nNAXIS=3\nNAXIS1=3\nNAXIS2=2\nNAXIS3=1\nBZERO=32768\nBSCALE=1\nBLANK=0\n",
                        Sketch.bytes("abcdef\0\0ghij")));
    }

    /** Returns what fpack made of the small images and tables of the runtime's tests: every algorithm and dither. */
    private static List<String> tiles() {
        try (InputStream in = Seeds.class.getResourceAsStream("/io/github/fitsmapper/internal/tile/fpack.txt")) {
            return Sketch.text(in.readAllBytes())
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .map(parts -> Sketch.hdu(Sketch.PRIMARY, new byte[0])
                            + Sketch.hdu(
                                    parts[1].replace("=True", "=T").replace(' ', '\n') + "\n",
                                    Base64.getDecoder().decode(parts[2])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] written(Consumer<FitsWriter> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (FitsWriter out = FitsWriter.create(bytes)) {
            content.accept(out);
            out.commit();
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(byte[] file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
