package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** What is said during an edit reaches the editor, whichever copy or file it is said of. */
class EditWarningsTest extends TwoFiles {
    @FitsTable
    record Seen(Instant seen) {}

    private static final TableCodec<Seen> SEEN = CodecOf.table(Seen.class);
    private static final List<Seen> NEW_YEAR = List.of(new Seen(Instant.parse("2024-01-01T00:00:00Z")));
    private static final Header IN_TT = Header.of(Card.of("TIMESYS", "TT"));

    @Test
    void aWarningAboutRowsIsGivenAfterAnUpdateOfTheirHeaderToo() {
        Fits.write(main, SEEN, NEW_YEAR);
        assertThat(edit(main, edit -> {
                    edit.update(1, IN_TT);
                    edit.append(1, SEEN, NEW_YEAR);
                }))
                .anyMatch(warning -> warning.contains("takes the text as UTC"));
    }

    @Test
    void aWarningAboutRowsIsGivenForATableThatHasJustBeenAdded() {
        write(far, Raw.field("I3", "  1").toBytes());
        try (FitsFile source = FitsFile.open(far)) {
            Hdu table = source.hdu(1);
            Consumer<FitsEditor> undefined = edit ->
                    edit.append(4, table.schema(), List.of(Tables.first(table).with("V", null)));
            assertThat(edit(main, edit -> {
                        edit.add(table.raw());
                        undefined.accept(edit);
                    }))
                    .as("which the same call gives in an edit of its own: %s", edit(main, undefined))
                    .anyMatch(warning -> warning.contains("written as blanks"));
        }
    }

    @Test
    void aGuessInAGroupOfAnUnchangedFileIsReported() {
        edit(threeHdus("index.fits"), edit -> edit.addMember(edit.addGroup("G"), far(1)));
        edit(far, edit -> edit.remove(1));
        assertThat(edit(main, edit -> edit.copyGroup(HduReference.at("index.fits", 4))))
                .anyMatch(warning -> warning.contains("there is no IMAGE A"));
    }

    @Test
    void theRecoveryOfAnotherFileIsReported() {
        edit(far, edit -> edit.addGroup("G"));
        byte[] old = bytes(far);
        int footer = old.length + 64;
        ByteBuffer killed = ByteBuffer.allocate(footer + 36).put(old).position(footer);
        killed.put("FMUNDO2\n".getBytes(StandardCharsets.US_ASCII));
        killed.putLong(old.length).putLong(old.length).putInt(20).putInt(1);
        byte[] whole = new byte[killed.capacity()];
        killed.get(0, whole);
        CRC32 crc = new CRC32();
        crc.update(whole, footer, 32);
        killed.putInt((int) crc.getValue()).get(0, whole);
        write(far, whole);
        assertThat(edit(main, edit -> edit.copyGroup(far(4)))).anyMatch(warning -> warning.contains("cut short"));
    }

    @Test
    void aWarningNamesTheDayOfAnHeirThatDisagreesWithANewInheritedDate() {
        write(
                main,
                Raw.primary("DATE-OBS='1998-01-01'")
                        .imageExtension(8, List.of(1), "01", "INHERIT=T", "MJD-OBS=50814.0")
                        .toBytes());
        assertThat(edit(main, edit -> edit.update(0, Header.of(Card.of("DATE-OBS", "2001-01-01")))))
                .anyMatch(warning -> warning.contains("MJD-OBS"));
    }

    @Test
    void anErrorNamesANewTableByItsPosition() {
        refused(main, "main.fits, HDU 4: ", edit -> {
            edit.update(edit.add(SEEN, NEW_YEAR), IN_TT);
            edit.append(4, SEEN, NEW_YEAR);
            edit.replaceRows(4, SEEN, 0, NEW_YEAR);
            edit.replaceRows(4, SEEN, 7, NEW_YEAR);
        });
    }

    @Test
    void anHeirThatIsUpdatedWithItsPrimaryGivesNoWarning() {
        write(
                main,
                Raw.primary("DATE-OBS='1998-01-01'")
                        .imageExtension(8, List.of(1), "01", "INHERIT=T", "MJD-OBS=50814.0")
                        .toBytes());
        quietly(edit -> {
            edit.update(0, Header.of(Card.of("DATE-OBS", "1998-01-11")));
            edit.update(1, Header.of(Card.of("MJD-OBS", 50824.0)));
        });
    }
}
