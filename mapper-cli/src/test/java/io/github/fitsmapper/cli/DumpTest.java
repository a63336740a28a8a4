package io.github.fitsmapper.cli;

import static io.github.fitsmapper.cli.FitsBytes.doubles;
import static io.github.fitsmapper.cli.FitsBytes.primary;
import static io.github.fitsmapper.cli.FitsBytes.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpTest {
    private static FitsBytes stars() {
        return primary("HIERARCH ESO Tel = 1.5D0", "NONE=", "COMMENT not a value")
                .table(
                        "NAME:5A|MAG:D|N:3B",
                        text("Vega ") + doubles(0.026) + "010203|" + text("Deneb") + doubles(-11.25) + "04ff06",
                        "EXTNAME='STARS'",
                        "TUNIT2='mag'",
                        "TDISP2='F6.1'",
                        "TNULL3=255")
                .image(16, "2 2", "0001 0002 0003 ff9c", "EXTNAME='MAP'", "EXTVER=3");
    }

    @Test
    void alignsATableAndHonoursItsDisplayFormats() {
        assertThat(Run.on(stars(), "dump", "--elements", "2").ok()).isEqualTo("""
                NAME     MAG  N
                         mag
                Vega     0.0  [1, 2, ... 1 more]
                Deneb  -11.2  [4, null, ... 1 more]
                """);
        assertThat(Run.on(stars(), "dump", "--hdu", "map,3").ok()).isEqualTo("1     2\n3  -100\n");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            F2.2, 0.125, 0.125
            E9, 83.633083, 83.633083
            F9, 83.633083, 83.633083
            I6, 2.5, 2.5
            F4.2, 12345.678, 12345.68
            F5.0, 2.6, 3.
            E12.4, 1234.56, 0.1235E+04
            E12.2E3, 0.0999, 0.10E+000
            D12.3, -0.00125, -0.125D-02
            ES10.2, 9996, 1.00E+04
            EN12.2, 0.0123, 12.30E-03
            EN12.1, 999.96, 1.0E+03
            G10.3, 12.345, 12.3
            G10.3, 12345, 0.123E+05
            E10.2, 0, 0.00E+00
            F8.2, NaN, NaN
            %5d, 238997468.5, 238997468.5
            """)
    void showsNumbersAsFortranDoesButNeverAsAsterisks(String display, double value, String shown) {
        FitsBytes file = primary().table("V:D", doubles(value), "TDISP1='" + display + "'");
        assertThat(Run.on(file, "dump").ok().lines().toList().get(1).strip()).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "I6.4, ffd6, -0042",
        "Z4.3, 00ff, 0FF",
        "B8, 0005, 101",
        "O4, 0008, 10",
        "F5.1, 0008, 8.0",
        "A1, 00ff, 255"
    })
    void showsIntegersAsFortranDoes(String display, String stored, String shown) {
        FitsBytes file = primary().table("V:I", stored, "TDISP1='" + display + "'");
        assertThat(Run.on(file, "dump").ok().lines().toList().get(1).strip()).isEqualTo(shown);
    }

    @Test
    void passesOverTheXmlThatTopcatKeepsInThePrimaryArray() {
        FitsBytes file = new FitsBytes().image(8, "2", text("<?"), "VOTMETA=T").table("A:B", "07");
        assertThat(Run.on(file, "dump").ok()).isEqualTo("A\n7\n");
        assertThat(Run.on(file, "dump", "--hdu", "0", "--format", "csv").ok()).isEqualTo("60,63\n");
        Run.on(file, "preview").fails(1, "no image");
    }

    @Test
    void printsAColumnAsOftenAsItIsNamed() {
        assertThat(Run.on(primary().table("A:B|A:B", "0102"), "dump", "--columns", "2,1,2", "--format", "csv")
                        .ok())
                .isEqualTo("A,A,A\n2,1,2\n");
    }

    @Test
    void printsColumnsThatAreNamedLikeNumbersInTheirPlaces() {
        assertThat(Run.on(primary().table("#1:B|#0:B|#3:B", "010203"), "dump", "--format", "csv")
                        .ok())
                .isEqualTo("#1,#0,#3\n1,2,3\n");
    }

    @Test
    void staysAlignedPastTheRowsThatItMeasured() {
        FitsBytes file = primary().table("A:I|B:B", "0001 01|".repeat(60_000) + "8000 01");
        assertThat(Run.on(file, "dump").ok().lines().map(String::length).distinct())
                .hasSize(1);
    }

    @Test
    void keepsControlCharactersFromTheTerminal() {
        assertThat(Run.on(primary().table("A:4A", text("\u001b[2J")), "dump").ok())
                .isEqualTo("A\n\\x1b[2J\n");
    }

    @Test
    void choosesColumnsAndRows() {
        assertThat(Run.on(stars(), "dump", "--format", "csv", "--columns", "mag,1", "--rows", "1:9")
                        .ok())
                .isEqualTo("MAG,NAME\n-11.25,Deneb\n");
        assertThat(Run.on(stars(), "dump", "--format", "csv", "--rows", "1").ok())
                .isEqualTo("NAME,MAG,N\nVega,0.026,\"[1,2,3]\"\n");
        assertThat(Run.on(stars(), "dump", "--format", "csv", "--hdu", "2", "--rows", "1:")
                        .ok())
                .isEqualTo("3,-100\n");
        assertThat(Run.on(stars(), "dump", "--format", "csv", "--rows", "7:").ok())
                .isEqualTo("NAME,MAG,N\n");
    }

    @Test
    void keepsAFormulaTextInCsv() {
        String rows = Stream.of("=1+1", "+A1 ", "-A1 ", "@f()", " =1 ", "\t=1 ", "a\"b,", "a;=1", "    ", "\0\0\0\0")
                .map(cell -> text(cell) + doubles(cell.equals("=1+1") ? Double.NEGATIVE_INFINITY : -1))
                .collect(Collectors.joining("|"));
        assertThat(Run.on(primary().table("=T:4A|V:D", rows), "dump", "--format", "csv")
                        .ok()
                        .lines())
                .containsExactly(
                        "'=T,V",
                        "'=1+1,'-Infinity",
                        "'+A1,-1.0",
                        "'-A1,-1.0",
                        "'@f(),-1.0",
                        "' =1,-1.0",
                        "\"'\t=1\",-1.0",
                        "\"a\"\"b,\",-1.0",
                        "\"a;=1\",-1.0",
                        "\"\",-1.0",
                        ",-1.0");
    }

    @Test
    void printsEveryHduAsJson() {
        assertThat(Run.on(stars().foreign("01"), "dump", "--format", "json")
                        .json()
                        .toString())
                .isEqualTo("""
                [{"keywords":{"ESO TEL":1.5,"NONE":null},"columns":null,"data":[]},\
                {"keywords":{"TTYPE1":"NAME","TTYPE2":"MAG","TTYPE3":"N","EXTNAME":"STARS","TUNIT2":"mag","TDISP2":"F6.1"},\
                "columns":["NAME","MAG","N"],"data":[["Vega",0.026,[1,2,3]],["Deneb",-11.25,[4,null,6]]]},\
                {"keywords":{"EXTNAME":"MAP","EXTVER":3},"columns":null,"data":[[1,2],[3,-100]]},\
                {"keywords":{},"columns":null,"data":null}]""");
        assertThat(Run.on(stars(), "dump", "--format", "json", "--hdu", "STARS")
                        .json()
                        .size())
                .isOne();
    }

    @Test
    void spellsSpecialValuesInJson() {
        FitsBytes file = primary()
                .table(
                        "U:K|Z:M|X:2X|:3A|N:D",
                        "7fffffffffffffff" + doubles(1, Double.NEGATIVE_INFINITY) + "80" + text("\"\u00e9\\")
                                + doubles(Double.NaN),
                        "TZERO1=9223372036854775808");
        assertThat(Run.on(file, "dump", "--format", "json").ok())
                .contains(
                        "[\"U\",\"Z\",\"X\",null,\"N\"]",
                        "[18446744073709551615,[1.0,\"-Infinity\"],[true,false],\"\\\"\\u00e9\\\\\",null]");
    }

    @Test
    void sumsTheParametersOfRandomGroups() {
        FitsBytes file = new FitsBytes()
                .groups(
                        -32,
                        "1",
                        2,
                        1,
                        "3f800000 3e800000 40000000",
                        "PTYPE1='DATE'",
                        "PZERO1=2450000.5",
                        "PTYPE2='DATE'");
        assertThat(Run.on(file, "dump", "--format", "csv").ok()).isEqualTo("DATE,DATA\n2450001.75,[2.0]\n");
    }

    private static FitsBytes namesakes() {
        return primary()
                .table("N:B", "01", "EXTNAME='VIS'")
                .table("N:B", "02", "EXTNAME='VIS'", "EXTVER=2")
                .table("N:B", "03", "EXTNAME='VIS'")
                .table("N:B", "04", "EXTNAME='OTHER'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"vis | csv | [2, 3]", "VIS,1 | table | [3]", "VIS | json | [2, 3]"})
    void warnsOfTheOtherHdusOfAName(String name, String format, String others) {
        Run run = Run.on(namesakes(), "dump", "--hdu", name, "--format", format);
        assertThat(run.ok()).contains("1");
        assertThat(run.err()).hasLineCount(1).contains("HDU 1", "same name at " + others);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1 | 1", "VIS,2 | 2", "OTHER | 4"})
    void aChoiceThatOnlyOneHduAnswersGetsNoWarning(String choice, String value) {
        Run run = Run.on(namesakes(), "dump", "--hdu", choice, "--format", "csv");
        assertThat(run.ok()).isEqualTo("N\n" + value + "\n");
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"csv", "table", "json"})
    void warnsOfTheNamesakesOfATableThatItsColumnsChose(String format) {
        Run run = Run.on(namesakes().table("M:B", "05", "EXTNAME='VIS'"), "dump", "--columns", "N", "--format", format);
        assertThat(run.ok()).contains("1");
        assertThat(run.err()).hasLineCount(1).contains("HDU 1", "same name at [2, 3].");
    }

    @Test
    void aFaultBehindTheNamedHduFailsNoDump() {
        byte[] cut = Arrays.copyOf(namesakes().bytes(), 3 * 2880 + 400);
        Run run = Run.piped(cut, "dump", "-", "--hdu", "VIS", "--format", "csv");
        assertThat(run.ok()).isEqualTo("N\n1\n");
        assertThat(run.err()).contains("could not be searched");
    }

    @Test
    void saysWhatIsWrongWithAChoice() {
        Run.on(stars(), "dump", "--columns", "MAGG")
                .fails(1, "standard input, HDU 1 (STARS)", "no column MAGG (nearest: MAG");
        Run.on(stars(), "dump", "--hdu", "MAP", "--columns", "A").fails(1, "not a table");
        Run.on(stars(), "dump", "--hdu", "NOPE").fails(1, "standard input", "no HDU named NOPE");
        Run.on(primary(), "dump").fails(1, "no table or pixels");
        Run.on(primary(), "dump", "--columns", "A").fails(1, "no table");
        Run.on(stars(), "dump", "--rows", "1-2").fails(2, "not a range");
        Run.on(stars(), "dump", "--rows", "2:1").fails(2, "ends before it starts");
        Run.on(stars(), "dump", "--elements", "-1").fails(2, "negative");
    }
}
