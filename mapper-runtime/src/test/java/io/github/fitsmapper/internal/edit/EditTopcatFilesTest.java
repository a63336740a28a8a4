package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of what STIL writes: a table of more than 999 columns, and the form fits-plus. */
class EditTopcatFilesTest {
    @FitsHeader
    record Others(Header others) {}

    @FitsTable
    record Star(String v) {}

    @TempDir
    Path folder;

    private Path copyOf(String sample) {
        return Edits.write(folder.resolve("t.fits"), Shared.sample(sample));
    }

    /** Returns the cards of columns from 999 on, without blanks. */
    private static List<String> last(Path path) {
        return Raw.cards(bytes(path), 1).stream()
                .map(card -> card.replace(" ", "").replaceFirst("/.*", ""))
                .filter(card -> card.matches("[A-Z]+(999|1000)=.*") && !card.contains("TFORM"))
                .map(card -> card.replace("HIERARCHXT", "XT "))
                .toList();
    }

    @Test
    void theHeaderOfAWideTableCanBeGivenBack() {
        Path path = copyOf("wide-table.fits");
        edit(path, edit -> edit.update(1, Header.of(Card.of("TUNIT1000", "s"))));
        byte[] before = bytes(path);
        HeaderCodec<Others> codec = CodecOf.header(Others.class);
        edit(path, edit -> edit.update(1, edit.file().hdu(1).header()));
        edit(path, edit -> edit.update(1, codec, edit.file().hdu(1).read(codec)));
        assertThat(path).hasBinaryContent(before);
    }

    @ParameterizedTest
    @CsvSource({"'', false", "'', true", "'XT ', false", "'XT ', true"})
    void theLastColumnsAreDescribedAndRenamedUnderEitherKeyword(String prefix, boolean whole) {
        Path path = copyOf("wide-table.fits");
        Header cards = Header.of(
                Card.of(prefix + "TTYPE999", "A"),
                Card.of(prefix + "TUNIT999", "m"),
                Card.of(prefix + "TTYPE1000", "B"),
                Card.of(prefix + "TUNIT1000", "s"),
                Card.of(prefix + "TDMAX1000", 3));
        assertThat(edit(
                        path,
                        edit -> edit.update(
                                1, whole ? edit.file().hdu(1).header().with(cards) : cards)))
                .singleElement()
                .asString()
                .contains("TDMAX1000");
        edit(path, edit -> edit.removeKeyword(1, prefix + "TUNIT999"));
        assertThat(last(path))
                .containsExactly(
                        "TTYPE999='XT_MORECOLS'",
                        "XT TTYPE999='A'",
                        "XT TTYPE1000='B'",
                        "XT TUNIT1000='s'",
                        "XT TDMAX1000=8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"XT_NCOL", "XT_ICOL", "XT TFORM1000", "XT TZERO1000", "TZERO1000", "TSCAL999"})
    void noCardChangesHowTheLastColumnsAreStored(String keyword) {
        Path path = copyOf("wide-table.fits");
        refused(path, "how the data are stored", edit -> edit.update(1, Header.of(Card.of(keyword, 2))));
        refused(path, "how the data are stored", edit -> edit.removeKeyword(1, keyword));
    }

    @Test
    void theRowsOfAWideTableChangeOnlyWithTheWholeHdu() {
        Path path = copyOf("wide-table.fits");
        byte[] row = Raw.data(bytes(path), 1, 1006);
        refused(
                path,
                "Replace the HDU",
                edit -> edit.append(1, edit.file().hdu(1).schema(), List.of()));
        edit(path, edit -> {
            Hdu table = edit.file().hdu(1);
            TableSchema schema = table.schema();
            edit.replace(
                    1,
                    schema,
                    List.of(table.rows(schema).get(0), table.rows(schema).get(0)),
                    table.header());
            edit.addChecksums();
        });
        assertThat(Arrays.copyOfRange(Raw.data(bytes(path), 1, 2012), 1006, 2012))
                .isEqualTo(row);
        Shared.verify(path);
    }

    @Test
    void aStringThatOutgrowsTheVotableOfFitsPlusIsReported() {
        Raw file = Raw.image(8, List.of(1), "20", "VOTMETA=T", "EXTEND=T")
                .table(1, Raw.hex("abc"), "", 1, "TTYPE1='V'", "TFORM1='3A'");
        TableCodec<Star> codec = CodecOf.table(Star.class);
        List<Star> longer = List.of(new Star("abcdefgh"));
        Outcome.edit(folder, file, edit -> edit.append(1, codec, longer)).warned("VOTable");
        Outcome.edit(folder, file, edit -> edit.replaceRows(1, codec, 0, longer))
                .warned("VOTable");
        Outcome.edit(folder, file, edit -> edit.replace(1, codec, longer)).warned("VOTable");
        Outcome.edit(folder, file, edit -> edit.append(1, codec, List.of(new Star("de"))))
                .quietly();
    }

    @Test
    void anEditThatOutdatesTheVotableOfFitsPlusSaysSo() {
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.update(1, Header.of(Card.of("TUNIT1", "pc"))),
                edit -> edit.update(1, Header.of(Card.of("TTYPE1", "OTHER"))),
                edit -> edit.remove(1))) {
            assertThat(edit(copyOf("fits-plus.fits"), change))
                    .singleElement()
                    .asString()
                    .contains("HDU 1", "VOTable");
        }
        assertThat(edit(copyOf("fits-plus.fits"), edit -> edit.update(1, Header.of(Card.of("OBJECT", "Crab")))))
                .isEmpty();
        assertThat(edit(copyOf("fits-plus.fits"), edit -> {
                    edit.update(1, Header.of(Card.of("TUNIT1", "pc")));
                    edit.replace(0, CodecOf.header(Others.class), new Others(Header.EMPTY));
                }))
                .isEmpty();
    }
}
