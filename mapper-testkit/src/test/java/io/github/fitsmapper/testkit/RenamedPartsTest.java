package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The aliases of an HDU hold wherever its record stands, and come after its name. */
class RenamedPartsTest {
    private static final List<Row> OLD = List.of(new Row(1));
    private static final List<Row> NEW = List.of(new Row(2));

    @TempDir
    Path folder;

    @FitsTable
    record Row(int n) {}

    @FitsTable(name = "MATRIX", aliases = "SPECRESP MATRIX")
    record Matrix(int n) {}

    @FitsProduct
    record OldFile(@Part(name = "SPECRESP MATRIX") List<Row> rows) {}

    @FitsProduct
    record Restated(@Part(name = "MATRIX", version = 1) Optional<List<Matrix>> rows) {}

    @FitsProduct
    record Renamed(@Part(name = "OTHER") Optional<List<Matrix>> rows) {}

    @FitsTable(name = "MATRIX")
    record Named(int n) {}

    @FitsHeader(name = "MATRIX", aliases = "SPECRESP MATRIX")
    record MatrixHeader(Optional<String> telescop) {}

    @FitsProduct
    record Headed(Optional<Table<MatrixHeader, Named>> table) {}

    @Test
    void aPartThatRepeatsTheNameOfItsRecordKeepsTheAliases() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, RenamedPartsTest_OldFileCodec.INSTANCE, new OldFile(OLD));
        assertThat(Fits.read(path, RenamedPartsTest_RestatedCodec.INSTANCE).rows())
                .contains(List.of(new Matrix(1)));
        assertThat(Fits.read(path, RenamedPartsTest_RenamedCodec.INSTANCE).rows())
                .isEmpty();
    }

    @Test
    void theHeaderOfATableGivesAliasesForTheNameThatItSharesWithTheRows() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, RenamedPartsTest_OldFileCodec.INSTANCE, new OldFile(OLD));
        assertThat(Fits.read(path, RenamedPartsTest_HeadedCodec.INSTANCE).table())
                .isPresent();
    }

    @FitsGroup(name = "NIGHT")
    record Both(
            @Part(name = "SPECRESP MATRIX") List<Row> before,
            @Part(name = "MATRIX") List<Row> after) {}

    @FitsGroup(name = "NIGHT")
    record Night(List<Matrix> matrix) {}

    @FitsGroup(name = "NIGHT")
    record Pair(
            Optional<List<Matrix>> first,
            @Part(name = "SPECRESP MATRIX") Optional<List<Row>> second) {}

    @FitsGroup(name = "NIGHT")
    record OldNight(@Part(name = "SPECRESP MATRIX") List<Row> rows) {}

    @Test
    void aMemberIsFoundByItsNameBeforeAnAlias() {
        Path path = folder.resolve("both.fits");
        Fits.write(path, RenamedPartsTest_BothCodec.INSTANCE, new Both(OLD, NEW));
        assertThat(Fits.read(path, RenamedPartsTest_NightCodec.INSTANCE).matrix())
                .containsExactly(new Matrix(2));
    }

    @Test
    void anAliasDoesNotTakeTheMemberThatAnotherComponentNames() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, RenamedPartsTest_OldNightCodec.INSTANCE, new OldNight(OLD));
        assertThat(Fits.read(path, RenamedPartsTest_PairCodec.INSTANCE))
                .isEqualTo(new Pair(Optional.empty(), Optional.of(OLD)));
        assertThat(Fits.read(path, RenamedPartsTest_NightCodec.INSTANCE).matrix())
                .containsExactly(new Matrix(1));
    }

    @FitsProduct
    record OneNight(Both night) {}

    @FitsProduct
    record OnlyMatrix(Both night, List<Matrix> matrix) {}

    @Test
    void aProductThatWantsAMemberFindsItByItsNameBeforeAnAlias() {
        Path path = folder.resolve("both.fits");
        Fits.write(path, RenamedPartsTest_OneNightCodec.INSTANCE, new OneNight(new Both(OLD, NEW)));
        assertThat(Fits.read(path, RenamedPartsTest_OnlyMatrixCodec.INSTANCE).matrix())
                .containsExactly(new Matrix(2));
    }

    @FitsProduct
    record Nights(
            @Part(name = "NIGHT") OldNight before,
            @Part(name = "SESSION") OldNight after) {}

    @FitsProduct
    record Run(@Part(name = "SESSION", aliases = "NIGHT") Optional<OldNight> session) {}

    @Test
    void aGroupIsFoundByItsNameAndThenByAnAlias() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, RenamedPartsTest_OldNightCodec.INSTANCE, new OldNight(OLD));
        assertThat(Fits.read(path, RenamedPartsTest_RunCodec.INSTANCE).session())
                .contains(new OldNight(OLD));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(RenamedPartsTest_RunCodec.INSTANCE))
                .hasMessageContaining("expected the name SESSION");
        Path both = folder.resolve("both.fits");
        Fits.write(both, RenamedPartsTest_NightsCodec.INSTANCE, new Nights(new OldNight(OLD), new OldNight(NEW)));
        assertThat(Fits.read(both, RenamedPartsTest_RunCodec.INSTANCE).session())
                .contains(new OldNight(NEW));
    }

    @FitsGroup
    record Carded(@Part(name = "SPECRESP MATRIX") List<Row> rows, Header cards) {}

    @FitsProduct
    record CardedRun(
            @Part(name = "SESSION", aliases = "NIGHT") Carded session) {}

    @Test
    void aGroupThatWasFoundByAnAliasCanBeCopied() {
        Path path = folder.resolve("old.fits");
        Path copy = folder.resolve("copy.fits");
        Fits.write(path, RenamedPartsTest_OldNightCodec.INSTANCE, new OldNight(OLD));
        Fits.write(
                copy,
                RenamedPartsTest_CardedRunCodec.INSTANCE,
                Fits.read(path, RenamedPartsTest_CardedRunCodec.INSTANCE));
        assertThat(Fits.read(copy, RenamedPartsTest_CardedRunCodec.INSTANCE)
                        .session()
                        .rows())
                .isEqualTo(OLD);
        assertThatFits(copy).hdu("GROUPING").hasKeyword("GRPNAME", "NIGHT");
    }
}
