package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InfoTest {
    private static final String MEMBERS = "MEMBER_XTENSION:8A|MEMBER_NAME:8A|MEMBER_VERSION:J";

    static FitsBytes group(FitsBytes file, int version, String name, String... members) {
        String rows = Stream.of(members)
                .map(member -> member.split(" ", -1))
                .map(parts ->
                        FitsBytes.text(String.format(Locale.ROOT, "BINTABLE%-8s", parts[0])) + "0000000" + parts[1])
                .collect(Collectors.joining("|"));
        return file.table(MEMBERS, rows, "EXTNAME='GROUPING'", "EXTVER=" + version, "GRPNAME='" + name + "'");
    }

    private static FitsBytes file() {
        return FitsBytes.primary("OBJECT='O''Hara' / target", "HISTORY by hand")
                .image(-32, "2 1", "00".repeat(8), "EXTNAME='SCI'", "EXTVER=2")
                .table(":I|V:2E", "00".repeat(10), "TTYPE1='PHA' / height", "TUNIT1='chan'", "TZERO1=32768", "TNULL1=7")
                .ascii("A:I1", List.of("1", "2"))
                .foreign("00");
    }

    @Test
    void listsTheHdus() {
        assertThat(Run.on(file(), "info").ok()).isEqualTo("""
                HDU  Name     Version  Type               Cards  Data
                  0  PRIMARY           header                 6
                  1  SCI            2  image                  9  2 x 1, BITPIX -32
                  2                    binary table          15  1 row, 2 columns
                  3                    ASCII table           11  2 rows, 1 column
                  4                    FOREIGN extension      6
                """);
        assertThat(Run.on(AwkwardFiles.all().get("integerGroups"), "info").ok())
                .contains("2 groups, 3 parameters, 2, BITPIX 16");
    }

    @Test
    void listsTheColumnsOfATable() {
        assertThat(Run.on(file(), "info", "--hdu", "2").ok()).isEqualTo("""
                #  Name  Form  Type      Unit  Storage             Comment
                1  PHA   I     int       chan  zero 32768, null 7  height
                2  V     2E    float[2]
                """);
    }

    @Test
    void listsCards() {
        assertThat(Run.on(file(), "info", "--hdu", "0").ok())
                .contains(
                        "NAXIS   =                    0\n",
                        "OBJECT  = 'O''Hara'            / target\n",
                        "HISTORY by hand\n");
        assertThat(Run.on(file(), "info", "--hdu", "2", "--cards").ok()).startsWith("XTENSION= 'BINTABLE'\n");
        assertThat(Run.on(file(), "info", "--cards").ok()).contains("# standard input, HDU 1 (SCI)\n", "'FOREIGN'");
    }

    @Test
    void listsEveryHduWhateverCardsTheyHave() {
        FitsBytes file = new FitsBytes()
                .image(8, "1", "01", "BSCALE='abc'")
                .table("A:B", "01", "EXTNAME='GROUPING'")
                .table("A:B", "01", "TSCAL1='abc'")
                .table("A:B", "01", "EXTNAME='LAST'");
        Run run = Run.on(file, "info");
        assertThat(run.ok()).contains("image", "LAST");
        assertThat(run.err()).contains("warning", "BSCALE", "TSCAL1", "MEMBER_NAME");
        Run.on(file, "info", "--strict").fails(1, "BSCALE");
    }

    @Test
    void drawsEachTreeOfGroupsOnce() {
        FitsBytes file = FitsBytes.primary().table("A:B", "01", "EXTNAME='GTI'");
        group(file, 1, "INNER", "GTI 1", "GONE 1");
        group(file, 2, "OUTER", "GROUPING 1", "GROUPING 1");
        group(file, 3, "YIN", "GROUPING 4");
        group(file, 4, "YANG", "GROUPING 3");
        String out = Run.on(file, "info").ok();
        assertThat(out.substring(out.indexOf("\n\n") + 2)).isEqualTo("""
                standard input, HDU 3 (GROUPING): group OUTER
                  HDU 2 (GROUPING): group INNER
                    HDU 1 (GTI)
                    :BINTABLE:GONE:1 (cannot be opened)
                  HDU 2 (GROUPING): a group that is shown above

                standard input, HDU 4 (GROUPING): group YIN
                  HDU 5 (GROUPING): group YANG
                    HDU 4 (GROUPING): a group that contains itself
                """);
    }

    @Test
    void listsWhatStandsBeforeACut() {
        Run run = Run.piped(Arrays.copyOf(file().bytes(), 2880 * 3 + 400), "info", "-");
        run.fails(1, "standard input");
        assertThat(run.out()).contains("SCI");
    }
}
