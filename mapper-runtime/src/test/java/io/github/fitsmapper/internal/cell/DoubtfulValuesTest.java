package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is undefined or has two meanings is never read as one defined value. */
class DoubtfulValuesTest {
    enum Unit {
        mJy,
        MJy,
        Jy
    }

    @FitsTable
    record UnitCell(Unit v) {}

    @FitsTable
    record UnitCard(@Keyword Unit x, int v) {}

    @FitsTable
    record Counts(List<@Nullable Integer> v) {}

    @FitsTable
    record Lengths(@Column(unit = "m", convert = true) Optional<double[]> v) {}

    @FitsTable
    record Times(Optional<Instant[]> v) {}

    @FitsTable
    record Names(Optional<String[]> v) {}

    @FitsTable
    record Name(@Nullable String v) {}

    @TempDir
    Path folder;

    private <T> T appended(Raw table, Class<T> type, T row) {
        byte[] file = Outcome.edit(folder, table, editor -> editor.append(1, CodecOf.table(type), List.of(row)))
                .quietly();
        List<T> rows = Outcome.read(file, open -> open.rows(CodecOf.table(type)).toList())
                .quietly();
        return rows.get(rows.size() - 1);
    }

    @Test
    void textThatSuitsTwoConstantsWithoutCaseIsRefused() {
        Outcome.refused("could be mJy or MJy", () -> Outcome.first(Raw.cell("3A", Raw.hex("MJY")), UnitCell.class));
        Outcome.refused(
                "could be mJy or MJy", () -> Outcome.first(Raw.cell("J", "00000000", "X='MJY'"), UnitCard.class));
        assertThat(Outcome.first(Raw.cell("3A", Raw.hex("MJy")), UnitCell.class)
                        .quietly()
                        .v())
                .isEqualTo(Unit.MJy);
        assertThat(Outcome.first(Raw.cell("2A", Raw.hex("JY")), UnitCell.class)
                        .quietly()
                        .v())
                .isEqualTo(Unit.Jy);
    }

    @Test
    void blankNumberIsNullAmongNullableElements() {
        assertThat(Outcome.first(Raw.field("I4", "    "), Counts.class)
                        .quietly()
                        .v())
                .containsExactly((Integer) null);
    }

    @Test
    void blankNumberAmongNullableElementsIsToldOfWhereTheMarkerIsOtherText() {
        assertThat(Outcome.first(Raw.field("I4", "    ", "TNULL1='NULL'"), Counts.class)
                        .warned("were read as 0")
                        .v())
                .containsExactly(0);
    }

    @Test
    void blankNumberIsAnAbsentArrayThoughItIsConverted() {
        assertThat(Outcome.first(Raw.field("F4.1", "    ", "TUNIT1='km'"), Lengths.class)
                        .quietly()
                        .v())
                .isEmpty();
        assertThat(Outcome.first(Raw.field("F4.1", "    ", "MJDREF=50000"), Times.class)
                        .quietly()
                        .v())
                .isEmpty();
    }

    @Test
    void absentStringsStayAbsentInACellOfOneString() {
        Names none = new Names(Optional.empty());
        assertThat(appended(Raw.cell("2A", Raw.hex("ab")), Names.class, none).v())
                .isEmpty();
        assertThat(appended(Raw.field("A4", "abcd", "TNULL1='NULL'"), Names.class, none)
                        .v())
                .isEmpty();
    }

    @Test
    void nullWidensAColumnOfNoCharacters() {
        Raw table = Raw.primary().table(0, "", "", 1, "TTYPE1='V'", "TFORM1='0A'");
        assertThat(appended(table, Name.class, new Name(null)).v()).isNull();
    }
}
