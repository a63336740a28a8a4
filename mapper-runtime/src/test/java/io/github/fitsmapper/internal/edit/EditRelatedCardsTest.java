package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of a card whose meaning depends on another: a synonym, an alias, an inherited card, or its own earlier state. */
class EditRelatedCardsTest {
    @FitsHeader
    record InKiloseconds(@Keyword(unit = "ks") double exptime) {}

    @FitsHeader
    record Commented(@Keyword(comment = "exposure") double exptime) {}

    @FitsHeader
    record Aliased(
            @Keyword(name = "EXPTIME", aliases = "EXPOSURE") double time) {}

    @FitsHeader
    record AliasedAndRest(
            @Keyword(name = "EXPTIME", aliases = "EXPOSURE") double time, Header rest) {}

    @FitsHeader
    record Offset(Optional<Double> timezero) {}

    @FitsTable
    record Count(int v) {}

    @TempDir
    Path folder;

    private Path file(Raw raw) {
        return Edits.write(folder.resolve("t.fits"), raw.toBytes());
    }

    private static <T> void giveBack(Path path, Class<T> record) {
        HeaderCodec<T> codec = CodecOf.header(record);
        T value = Fits.read(path, codec);
        edit(path, edit -> edit.update(codec, value));
    }

    @ParameterizedTest
    @ValueSource(classes = {InKiloseconds.class, Commented.class, Aliased.class, AliasedAndRest.class})
    void aValueThatIsGivenBackKeepsItsUnitAndTheCardOfItsAlias(Class<?> record) {
        Path path = file(Raw.primary("EXPTIME =                   50 / [min] exposure", "EXPOSURE=47.5"));
        byte[] before = bytes(path);
        giveBack(path, record);
        assertThat(path).hasBinaryContent(before);
    }

    @Test
    void aCardUnderAnAliasStaysUntilItsValueChanges() {
        Path path = file(Raw.primary("EXPOSURE=47.5"));
        byte[] before = bytes(path);
        giveBack(path, Aliased.class);
        assertThat(path).hasBinaryContent(before);
        edit(path, edit -> edit.update(CodecOf.header(Aliased.class), new Aliased(3)));
        assertThat(Raw.value(bytes(path), 0, "EXPTIME")).isEqualTo("3.0");
        assertThat(Raw.value(bytes(path), 0, "EXPOSURE")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DATE-OBS='1998-01-02' TIME-OBS='03:04:05'       | DATE-OBS | 1998-01-02T00:00:00   | TIME-OBS
            DATE-OBS='1998-01-02' UT='3:04:05'              | DATE-OBS | 1998-01-02T09:00:00   | UT
            DATE-OBS='1998-01-02' TIME-OBS='03:04:05'       | DATE-OBS | 1998-01-03T03:04:05.5 |
            DATE-OBS='1998-01-02' TIME-OBS='03:04:05'       | DATE-OBS | 1998-01-03            |
            DATE-END='1998-01-02T03:04:05' TIME-END='03:04' | TIME-END | 04:00                 | DATE-END
            DATE-OBS='1998-01-02' MJD-OBS=50815.250         | DATE-OBS | 1998-01-03            | MJD-OBS
            DATE-OBS='1998-01-02' MJD-OBS=50815.250         | DATE-OBS | 1998-01-02T06:00:00   |
            DATE-OBS='1998-01-02' MJD-OBS=50815.250         | MJD-OBS  | 50816.25              | DATE-OBS
            MJDREFI=50814 MJDREFF=0.5                       | MJDREF   | 51910.0               | MJDREFI, MJDREFF
            MJDREFI=50814 MJDREFF=0.5                       | MJDREFF  | 0.25                  |
            MJDREF=50814.0                                  | JDREF    | 2450000.5             | MJDREF
            EPOCH=1950.0                                    | EQUINOX  | 2000.0                | EPOCH
            EPOCH=1950.0                                    | EQUINOX  | 1950.0                |
            CD1_1=2.0 CDELT1=2.0                            | CDELT1   | 5.0                   | CD1_1
            CD1_1A=2.0 CDELT1=2.0                           | CDELT1   | 5.0                   |
            """)
    void aWarningNamesTheCardsThatStillGiveTheOldValue(String cards, String keyword, String value, String rivals) {
        Path path = file(Raw.image(8, List.of(1), "01", cards.split(" ", -1)));
        Card card = value.matches("[\\d.]+") ? Card.of(keyword, Double.parseDouble(value)) : Card.of(keyword, value);
        List<String> warnings = edit(path, edit -> edit.update(0, Header.of(card)));
        assertThat(warnings).hasSize(rivals == null ? 0 : 1);
        assertThat(warnings).allMatch(text -> text.contains("card " + keyword + ": readers may go by " + rivals + " "));
    }

    @Test
    void aRivalThatIsRemovedInTheSameEditGivesNoWarning() {
        Path path = file(Raw.primary("DATE-OBS='1998-01-02'", "TIME-OBS='03:04:05'"));
        assertThat(edit(path, edit -> {
                    edit.update(0, Header.of(Card.of("DATE-OBS", "1999-01-01T00:00:00")));
                    edit.removeKeyword(0, "TIME-OBS");
                }))
                .isEmpty();
    }

    @Test
    void aWarningSaysWhatAnExtensionStillInheritsOrNoLongerDoes() {
        Path path = file(Raw.primary("TIMEZERO=400.0").table(1, "00", "", 1, "TTYPE1='V'", "TFORM1='B'", "INHERIT=T"));
        HeaderCodec<Offset> codec = CodecOf.header(Offset.class);
        Offset none = new Offset(Optional.empty());
        assertThat(edit(path, edit -> edit.removeKeyword(1, "TIMEZERO")))
                .singleElement()
                .asString()
                .contains("TIMEZERO", "still inherits");
        assertThat(edit(path, edit -> edit.update(1, codec, none)))
                .singleElement()
                .asString()
                .contains("TIMEZERO", "still inherits");
        assertThat(edit(path, edit -> edit.replace(0, codec, new Offset(Optional.of(1.0)))))
                .isEmpty();
        assertThat(edit(path, edit -> edit.replace(0, codec, none)))
                .singleElement()
                .asString()
                .contains("HDU 1", "no longer inherits TIMEZERO");
    }

    private static void appendWithout(FitsEditor edit, String keyword, int value) {
        edit.removeKeyword(1, keyword);
        edit.append(1, CodecOf.table(Count.class), List.of(new Count(value)));
        edit.update(1, edit.file().hdu(1).header());
    }

    @Test
    void aRangeOrAnOrderThatIsPutBackIsHeldToTheRowsThatCameMeanwhile() {
        Path path = file(Raw.cell("J", "00000005", "TSORTKEY='V'", "TDMAX1=5"));
        refused(path, "not in the order V", edit -> appendWithout(edit, "TSORTKEY", 1));
        edit(path, edit -> appendWithout(edit, "TDMAX1", 9));
        assertThat(Raw.value(bytes(path), 1, "TDMAX1")).isEqualTo("9");
    }

    @Test
    void aWarningNamesEachChangeThatTheCommittedHeaderUndoes() {
        Path path = file(Raw.primary("OBJECT='M1'", "FILTER='V'", "AIRMASS=1.5"));
        assertThat(edit(path, edit -> {
                    edit.update(0, Header.of(Card.of("OBJECT", "Crab"), Card.of("OBSERVER", "Rosse")));
                    edit.removeKeyword(0, "FILTER");
                    edit.update(0, edit.file().hdu(0).header().with(Card.of("AIRMASS", 2.0)));
                }))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("card OBJECT", "was undone"),
                        warning -> assertThat(warning).contains("card FILTER", "was undone"));
    }

    @Test
    void aWarningNamesEachChangeThatARecordOfTheCommittedHeaderUndoes() {
        Path path = file(Raw.primary());
        HeaderCodec<Offset> codec = CodecOf.header(Offset.class);
        assertThat(edit(path, edit -> {
                    edit.update(0, Header.of(Card.of("TIMEZERO", 4.0)));
                    edit.update(codec, edit.file().hdu(0).read(codec));
                }))
                .singleElement()
                .asString()
                .contains("card TIMEZERO", "was undone");
    }

    @Test
    void rowsAreNotHeldToAnOrderThatWasRemovedAfterEarlierOnes() {
        Path path = file(Raw.cell("J", "00000005", "TSORTKEY='V'"));
        edit(path, edit -> {
            edit.append(1, CodecOf.table(Count.class), List.of(new Count(6)));
            edit.removeKeyword(1, "TSORTKEY");
            edit.append(1, CodecOf.table(Count.class), List.of(new Count(1)));
        });
        assertThat(Fits.read(path, CodecOf.table(Count.class)))
                .containsExactly(new Count(5), new Count(6), new Count(1));
    }

    @Test
    void aHeaderThatWasReadBeforeARenameStillReachesTheColumn() {
        Path path = file(Raw.cell("J", "00000005", "TUNIT1='m'"));
        edit(path, edit -> {
            edit.update(1, Header.of(Card.of("TTYPE1", "W")));
            edit.update(1, edit.file().hdu(1).header().with(Card.of("TUNIT1", "km")));
        });
        assertThat(Raw.value(bytes(path), 1, "TTYPE1")).isEqualTo("W");
        assertThat(Raw.value(bytes(path), 1, "TUNIT1")).isEqualTo("km");
    }
}
