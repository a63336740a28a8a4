package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file with the names of an older version is read, copied and edited as one with the new names is. */
class OlderFilesTest {
    @TempDir
    Path folder;

    @FitsTable(name = "SPECRESP MATRIX")
    record Old(int n) {}

    @FitsTable(name = "MATRIX", aliases = "SPECRESP MATRIX")
    record Matrix(int n) {}

    @FitsProduct
    record OldList(List<List<Old>> all) {}

    private Path oldList() {
        Path path = folder.resolve("old.fits");
        Fits.write(
                path,
                OlderFilesTest_OldListCodec.INSTANCE,
                new OldList(List.of(List.of(new Old(1)), List.of(new Old(2)))));
        return path;
    }

    @FitsProduct
    record ListFirst(
            List<List<Matrix>> rest, @Part(version = 2) Optional<List<Matrix>> second) {}

    @Test
    void aPartWithAVersionComesBeforeAListUnderAnAlias() {
        assertThat(Fits.read(oldList(), OlderFilesTest_ListFirstCodec.INSTANCE))
                .isEqualTo(new ListFirst(List.of(List.of(new Matrix(1))), Optional.of(List.of(new Matrix(2)))));
    }

    @FitsProduct
    record OldPair(
            @Part(version = 2) List<Old> second,
            @Part(version = 1) List<Old> first) {}

    @FitsProduct
    record One(List<Matrix> matrix) {}

    @Test
    void aPartWithNoVersionTakesTheFirstVersionUnderAnAlias() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, OlderFilesTest_OldPairCodec.INSTANCE, new OldPair(List.of(new Old(2)), List.of(new Old(1))));
        assertThat(Fits.read(path, OlderFilesTest_OneCodec.INSTANCE).matrix()).containsExactly(new Matrix(1));
    }

    @Test
    void theReplacementOfAnHduWithAnAliasKeepsItsVersion() {
        Path path = oldList();
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.replace(2, OlderFilesTest_MatrixCodec.INSTANCE, List.of(new Matrix(7)));
            editor.commit();
        }
        assertThat(Fits.read(path, OlderFilesTest_ListFirstCodec.INSTANCE).second())
                .contains(List.of(new Matrix(7)));
    }

    @FitsProduct
    record Copies(
            List<Table<Header, Matrix>> rest,
            @Part(version = 2) Optional<List<Matrix>> second) {}

    @FitsProduct
    record Single(Table<Header, Matrix> matrix) {}

    private Table<Header, Matrix> oldTable(String name) {
        Path path = folder.resolve(name);
        Fits.write(path, OlderFilesTest_OldCodec.INSTANCE, List.of(new Old(1)));
        return Fits.read(path, OlderFilesTest_SingleCodec.INSTANCE).matrix();
    }

    @Test
    void aCopyUnderAnAliasIsNotGivenTheVersionOfAnAbsentPart() {
        Path path = folder.resolve("merged.fits");
        Copies merged = new Copies(List.of(oldTable("a.fits"), oldTable("b.fits")), Optional.empty());
        Fits.write(path, OlderFilesTest_CopiesCodec.INSTANCE, merged);
        Copies read = Fits.read(path, OlderFilesTest_CopiesCodec.INSTANCE);
        assertThat(read.rest()).hasSize(2);
        assertThat(read.second()).isEmpty();
    }

    @FitsTable(name = "EBOUNDS")
    record Bounds(int n) {}

    @FitsTable(name = "NOTES")
    record Note(int n) {}

    @FitsProduct
    record OldResponse(List<Old> matrix, List<Bounds> bounds) {}

    @FitsProduct(keepLayout = true)
    record Response(Table<Header, Matrix> matrix, Table<Header, Bounds> bounds, Optional<Table<Header, Note>> notes) {}

    @Test
    void aNewPartWithTheCardsOfAnHduUnderAnAliasDoesNotTakeItsPlace() {
        Path path = folder.resolve("old.fits");
        Path copy = folder.resolve("copy.fits");
        Fits.write(
                path,
                OlderFilesTest_OldResponseCodec.INSTANCE,
                new OldResponse(List.of(new Old(1)), List.of(new Bounds(2))));
        Response old = Fits.read(path, OlderFilesTest_ResponseCodec.INSTANCE);
        Table<Header, Note> notes = new Table<>(old.matrix().header(), List.of(new Note(3)));
        Fits.write(
                copy,
                OlderFilesTest_ResponseCodec.INSTANCE,
                new Response(old.matrix(), old.bounds(), Optional.of(notes)));
        assertThatFits(copy).hdu(3).hasKeyword("EXTNAME", "NOTES");
    }

    @FitsGroup(name = "NIGHT")
    record OldNight(List<Old> rows) {}

    @FitsGroup(name = "NIGHT")
    record Night(Table<Header, Matrix> rows) {}

    @Test
    void theCopyOfAMemberWithAHeaderKeepsItsName() {
        Path path = folder.resolve("old.fits");
        Path copy = folder.resolve("copy.fits");
        OldNight night = new OldNight(List.of(new Old(1)));
        Fits.write(path, OlderFilesTest_OldNightCodec.INSTANCE, night);
        Fits.write(copy, OlderFilesTest_NightCodec.INSTANCE, Fits.read(path, OlderFilesTest_NightCodec.INSTANCE));
        assertThatFits(copy).isWellFormed().hasHdu("SPECRESP MATRIX");
        assertThat(Fits.read(copy, OlderFilesTest_OldNightCodec.INSTANCE)).isEqualTo(night);
    }

    @FitsTable
    record Constant(int n, @Keyword int pha) {}

    @FitsTable
    record Event(int n, @Column(aliases = "PHA") int pi) {}

    @FitsProduct
    record Events(Optional<List<Event>> events) {}

    @Test
    void aTableFitsWhereAKeywordStandsForAColumnUnderAnAlias() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, OlderFilesTest_ConstantCodec.INSTANCE, List.of(new Constant(1, 5)));
        assertThat(Fits.read(path, OlderFilesTest_EventsCodec.INSTANCE).events())
                .contains(List.of(new Event(1, 5)));
    }

    @FitsTable
    record TwoConstants(int n, @Keyword int pi, @Keyword int pha) {}

    @FitsTable
    record Hit(int n, @Column(aliases = "PHA") Optional<Integer> pi) {}

    @FitsProduct(keepLayout = true)
    record Hits(Table<Header, Hit> hits) {}

    @Test
    void anEmptiedColumnDoesNotComeBackFromAKeywordUnderItsAlias() {
        Path path = folder.resolve("old.fits");
        Fits.write(path, OlderFilesTest_TwoConstantsCodec.INSTANCE, List.of(new TwoConstants(1, 5, 6)));
        Header header =
                Fits.read(path, OlderFilesTest_HitsCodec.INSTANCE).hits().header();
        List<Hit> emptied = List.of(new Hit(1, Optional.empty()));
        Fits.write(path, OlderFilesTest_HitsCodec.INSTANCE, new Hits(new Table<>(header, emptied)));
        assertThat(Fits.read(path, OlderFilesTest_HitCodec.INSTANCE)).isEqualTo(emptied);
        assertThatFits(path).hdu(1).hasKeyword("PHA", 6);
    }

    @FitsTable
    record Both(Optional<Integer> weight, Optional<Integer> quality) {}

    @FitsTable
    record Quality(@Column(aliases = "WEIGHT") int quality) {}

    record Rating(@Column(aliases = "WEIGHT") int quality) {}

    @FitsTable
    record Prefixed(@Embedded(prefix = "SKY_") Rating sky) {}

    @FitsTable
    record Weights(Optional<Integer> weight, Optional<Integer> skyWeight) {}

    @Test
    void theEditorFillsAUserColumnByItsNameBeforeAnAlias() {
        Path path = oldList();
        try (FitsEditor editor = FitsEditor.open(path)) {
            int group = editor.addGroup("NIGHT", OlderFilesTest_BothCodec.INSTANCE);
            editor.addMember(group, 1, OlderFilesTest_BothCodec.INSTANCE, new Both(Optional.of(1), Optional.of(2)));
            editor.commit();
        }
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.addMember(3, 1, OlderFilesTest_QualityCodec.INSTANCE, new Quality(7));
            editor.addMember(3, 2, OlderFilesTest_QualityCodec.INSTANCE, new Quality(8));
            editor.commit();
        }
        assertThat(userCells(path, OlderFilesTest_BothCodec.INSTANCE))
                .containsExactly(new Both(Optional.of(1), Optional.of(7)), new Both(Optional.empty(), Optional.of(8)));
    }

    @Test
    void theAliasOfAUserColumnHasItsPrefixInTheEditor() {
        Path path = oldList();
        try (FitsEditor editor = FitsEditor.open(path)) {
            int group = editor.addGroup("NIGHT", OlderFilesTest_WeightsCodec.INSTANCE);
            editor.addMember(group, 1, OlderFilesTest_PrefixedCodec.INSTANCE, new Prefixed(new Rating(7)));
            editor.commit();
        }
        assertThat(userCells(path, OlderFilesTest_WeightsCodec.INSTANCE))
                .containsExactly(new Weights(Optional.empty(), Optional.of(7)));
    }

    private static <T> List<T> userCells(Path path, TableCodec<T> codec) {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdu(3).rows(codec).toList();
        }
    }
}
