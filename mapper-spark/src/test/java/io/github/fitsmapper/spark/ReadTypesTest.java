package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Complex;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import scala.jdk.javaapi.CollectionConverters;

class ReadTypesTest extends SparkCase {
    private Dataset<Row> load(DataFrameReader reader, byte[] table) {
        return reader.load(RawFits.write(folder.resolve("table.fits"), table).toString());
    }

    @Test
    void everyColumnOfAWideTableIsRead() {
        Path path = Path.of(System.getProperty("fits.shared", "../../shared"), "cases/wide-table.fits");
        require(Files.exists(path), "STIL's wide table");
        assertThat(fits().load(path.toString()).columns()).hasSize(1000).endsWith("c999", "c1000");
        assertThat(lines(fits().load(path.toString()).select("c1000"))).containsExactly("8");
    }

    @Test
    void integersTakeTheTypeThatHoldsEveryValue() {
        Dataset<Row> rows = load(
                fits(),
                RawFits.binary(
                        """
                TTYPE1='B'; TFORM1='B'; TTYPE2='SB'; TFORM2='B'; TZERO2=-128; TTYPE3='UI'; TFORM3='I'; TZERO3=32768;
                TTYPE4='UJ'; TFORM4='J'; TZERO4=2147483648; TTYPE5='UK'; TFORM5='K'; TZERO5=9223372036854775808; TTYPE6='K'; TFORM6='K'
                """,
                        24,
                        2,
                        "FF 00 7FFF 7FFFFFFF 7FFFFFFFFFFFFFFF 8000000000000000  00 FF 8000 80000000 8020000000000001 0020000000000001"));
        assertThat(rows.schema().catalogString())
                .isEqualTo("struct<B:smallint,SB:tinyint,UI:int,UJ:bigint,UK:decimal(20,0),K:bigint>");
        assertThat(lines(rows))
                .containsExactly(
                        "255|-128|65535|4294967295|18446744073709551615|-9223372036854775808",
                        "0|127|0|0|9007199254740993|9007199254740993");
    }

    @Test
    void everyMarkOfAnUndefinedCellIsNull() {
        byte[] table = RawFits.binary("""
                TTYPE1='I'; TFORM1='I'; TNULL1=-1; TTYPE2='S'; TFORM2='I'; TNULL2=-1; TSCAL2=0.5; TZERO2=10; TTYPE3='L'; TFORM3='L';
                TTYPE4='A'; TFORM4='2A'; TTYPE5='E'; TFORM5='E'; TTYPE6='C'; TFORM6='C'
                """, 19, 3, """
                FFFF FFFF 00 0000 7FC00000 7FC000007FC00000
                8000 0003 54 2020 FF800000 3F800000C0000000
                0007 0000 46 2061 80000000 7FC0000000000000
                """);
        assertThat(lines(load(fits(), table)))
                .containsExactly(
                        "null|null|null|null|null|null",
                        "-32768|11.5|true||-Infinity|{1.0, -2.0}",
                        "7|10.0|false| a|-0.0|{NaN, 0.0}");
        assertThat(lines(load(fits().option("nanAsNull", false), table)))
                .startsWith("null|NaN|null|null|NaN|{NaN, NaN}");
    }

    @Test
    void nullsDoNotOutliveTheirBatch() {
        String hex = IntStream.range(0, 1500)
                .mapToObj(i -> i % 7 == 0 ? "FFFF7FC00000" : "00013F800000")
                .collect(Collectors.joining());
        Dataset<Row> rows =
                load(fits(), RawFits.binary("TTYPE1='I'; TFORM1='I'; TNULL1=-1; TTYPE2='E'; TFORM2='E'", 6, 1500, hex));
        assertThat(lines(rows))
                .isEqualTo(IntStream.range(0, 1500)
                        .mapToObj(i -> i % 7 == 0 ? "null|null" : "1|1.0")
                        .toList());
    }

    @Test
    void arraysKeepTheirShapeAndTheirNulls() {
        Dataset<Row> rows = load(fits(), RawFits.binary("""
                TTYPE1='GRID'; TFORM1='6B'; TDIM1='(3,2)'; TNULL1=5; TTYPE2='BITS'; TFORM2='3X'; TTYPE3='WORDS'; TFORM3='4A'; TDIM3='(2,2)';
                TTYPE4='HEAP'; TFORM4='1PE(2)'; TTYPE5='TEXT'; TFORM5='1PA(2)'; TTYPE6='NONE'; TFORM6='0D'
                """, 27, 2, """
                010203040506 A0 61626320 0000000200000000 0000000200000008
                000000000000 40 20200000 0000000000000000 0000000000000000
                3FC00000 7FC00000 6869
                """));
        assertThat(rows.schema().catalogString())
                .isEqualTo(
                        "struct<GRID:array<array<smallint>>,BITS:array<boolean>,WORDS:array<string>,HEAP:array<float>,TEXT:string,NONE:array<double>>");
        assertThat(lines(rows))
                .containsExactly(
                        "[[1, 2, 3], [4, null, 6]]|[true, false, true]|[ab, c]|[1.5, null]|hi|[]",
                        "[[0, 0, 0], [0, 0, 0]]|[false, true, false]|[, null]|[]||[]");
        assertThat(rows.schema().apply("GRID").metadata().getLongArray("dims")).containsExactly(2, 3);
    }

    @Test
    void asciiTablesRead() {
        Dataset<Row> rows = load(fits(), RawFits.ascii("""
                TTYPE1='NAME'; TFORM1='A4'; TBCOL1=1; TTYPE2='N'; TFORM2='I10'; TBCOL2=5; TNULL2='*';
                TTYPE3='FLUX'; TFORM3='E8.1'; TBCOL3=15; TUNIT3='Jy'
                """, "M31 4294967295 1.5D+03", "Crab*                 "));
        assertThat(lines(rows)).containsExactly("M31|4294967295|1500.0", "Crab|null|null");
        assertThat(rows.schema().apply("FLUX").metadata().getString("unit")).isEqualTo("Jy");
    }

    @Test
    void everyColumnGetsANameOfItsOwn() {
        Dataset<Row> rows = load(fits(), RawFits.binary("""
                TTYPE1='r'; TFORM1='B'; TTYPE2='R'; TFORM2='B'; TFORM3='B'; TTYPE4='B-V.x y'; TFORM4='B'; TTYPE5='R'; TFORM5='B'; TTYPE6='R_2'; TFORM6='B'
                """, 6, 1, "010203040506"));
        assertThat(rows.columns()).containsExactly("r_4", "R", "col3", "B-V.x y", "R_3", "R_2");
        assertThat(lines(rows)).containsExactly("1|2|3|4|5|6");
    }

    @Test
    void aGivenSchemaConvertsWithoutChangingAValue() {
        byte[] table = RawFits.binary(
                "TTYPE1='K'; TFORM1='K'; TTYPE2='D'; TFORM2='D'; TTYPE3='DAY'; TFORM3='10A'",
                26,
                1,
                "0020000000000001 4000000000000000 323032302D30322D3239");
        assertThat(lines(load(fits().schema("day date, d int, k decimal(20,0)"), table)))
                .containsExactly("2020-02-29|2|9007199254740993");
        failureOf(() -> load(fits().schema("k double"), table).collect())
                .contains("table.fits", "row 0", "column K", "9007199254740993");
        failureOf(() -> load(fits().schema("d float"), table).collect()).contains("table.fits", "would be rounded");
        failureOf(() -> load(fits().option("ignoreCorruptFiles", true).schema("d map<int,int>"), table)
                        .collect())
                .contains("FITS cannot hold");
    }

    /** The oracle is the plain library, which other tests hold against CFITSIO on the same files. */
    @Test
    void everyTableOfTheCorpusHasTheValuesThatTheLibraryReads() throws IOException {
        Path corpus = Path.of(System.getProperty("fits.shared", "../../shared"), "corpus");
        require(Files.isDirectory(corpus), "the corpus");
        List<Path> paths;
        try (Stream<Path> all = Files.walk(corpus)) {
            paths = all.filter(path -> Files.isRegularFile(path) && !path.endsWith("MANIFEST.tsv"))
                    .sorted()
                    .toList();
        }
        Set<String> seen = new HashSet<>();
        int tables = 0;
        for (Path path : paths) {
            try (FitsFile file = FitsFile.open(path)) {
                for (Hdu hdu : file.hdus()) {
                    // A job is slow, so only a table that brings a new kind of column gets one.
                    if (hdu.type() != HduType.IMAGE
                            && hdu.rowCount() > 0
                            && seen.addAll(hdu.columns().stream()
                                    .map(column -> kind(hdu, column))
                                    .toList())) {
                        compare(path, hdu);
                        tables++;
                    }
                }
            }
        }
        assertThat(tables).isGreaterThan(10);
    }

    private static String kind(Hdu hdu, ColumnInfo column) {
        return hdu.type() + " " + column.component().type() + column.dims().length + column.isVariable()
                + column.component().unsigned();
    }

    private void compare(Path path, Hdu hdu) {
        List<Row> rows = fits().option("hdu", hdu.index()).load(path.toString()).takeAsList(50);
        assertThat(rows).hasSize((int) Math.min(50, hdu.rowCount()));
        List<Component> components =
                hdu.columns().stream().map(ColumnInfo::component).toList();
        for (ColumnCursor cursor = hdu.cursor(components, 0, rows.size()); cursor.next(); ) {
            for (int row = 0; row < cursor.size(); row++) {
                for (int column = 0; column < components.size(); column++) {
                    assertThat(flat(rows.get((int) cursor.firstRow() + row).get(column), false)
                                    .toList())
                            .as("%s, row %d, column %d", hdu, row, column)
                            .isEqualTo(flat(
                                            cursor.get(column, row),
                                            components.get(column).unsigned())
                                    .toList());
                }
            }
        }
    }

    private static Stream<String> flat(Object value, boolean unsigned) {
        if (value instanceof scala.collection.Seq<?> values) {
            return CollectionConverters.asJava(values).stream().flatMap(element -> flat(element, unsigned));
        } else if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value)).boxed().flatMap(i -> flat(Array.get(value, i), unsigned));
        } else if (value instanceof Row parts) {
            return flat(new Complex(parts.getDouble(0), parts.getDouble(1)), false);
        }
        boolean undefined = (value instanceof Number number && Double.isNaN(number.doubleValue()))
                || new Complex(Double.NaN, Double.NaN).equals(value);
        return Stream.of(
                undefined
                        ? "null"
                        : unsigned && value instanceof Long bits ? Long.toUnsignedString(bits) : String.valueOf(value));
    }
}
