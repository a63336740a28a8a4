package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The value of a member is stored in the unit and the frame that its group has at the call. */
class UserCellMeaningsTest extends TwoFiles {
    @FitsTable
    record Exposure(@Column(unit = "s", convert = true) double exposure) {}

    @FitsTable
    record Seconds(@Column(unit = "s") double time) {}

    @FitsTable
    record When(Instant time) {}

    @FitsTable
    record Days(@Column(unit = "d") double time) {}

    @FitsTable
    record Seventh(@Column(index = 7) double value) {}

    @FitsTable
    record Both(double other, double weight) {}

    private static final TableCodec<When> WHEN = CodecOf.table(When.class);
    private static final TableCodec<Seconds> SECONDS = CodecOf.table(Seconds.class);
    private static final TableCodec<Exposure> EXPOSURE = CodecOf.table(Exposure.class);
    private static final Header MILLISECONDS = Header.of(Card.of("TUNIT7", "ms"));

    private static Header reference(double day) {
        return Header.of(Card.of("MJDREF", day), Card.of("TIMESYS", "UTC"));
    }

    @Test
    void aCarriedTimeDoesNotJoinAGroupOfAnotherReference() {
        write(
                far,
                Raw.primary()
                        .table(
                                1,
                                "4059000000000000",
                                "",
                                1,
                                Raw.split("TTYPE1='TIME' TFORM1='D' TUNIT1='s' MJDREF=50814"))
                        .toBytes());
        quietly(edit -> edit.update(edit.addGroup("G", SECONDS), reference(60000)));
        try (FitsFile source = FitsFile.open(far)) {
            Hdu table = source.hdu(1);
            Consumer<FitsEditor> join = edit -> edit.addMember(4, 1, table.schema(), Tables.first(table));
            refused(main, "the row's times count in", join);
            quietly(edit -> {
                edit.update(4, reference(50814));
                join.accept(edit);
            });
        }
        assertThat(rows(4, WHEN)).isEqualTo(Fits.read(far, WHEN));
    }

    @Test
    void aNewMembersValueTakesTheUnitThatItsColumnHasJustBeenGiven() {
        quietly(edit -> edit.addGroup("G", EXPOSURE));
        quietly(edit -> {
            edit.update(4, MILLISECONDS);
            edit.addMember(4, 1, EXPOSURE, new Exposure(2));
        });
        assertThat(rows(4, EXPOSURE)).containsExactly(new Exposure(2));
    }

    @Test
    void aLaterUnitRelabelsAValueAndIsRefusedBeforeAnother() {
        quietly(edit -> edit.addGroup("G", EXPOSURE));
        Consumer<FitsEditor> relabel = edit -> {
            edit.addMember(4, 1, EXPOSURE, new Exposure(2));
            edit.update(4, MILLISECONDS);
        };
        refused(
                main,
                "Call checkpoint() before that change",
                relabel.andThen(edit -> edit.addMember(4, 2, EXPOSURE, new Exposure(3))));
        quietly(relabel);
        assertThat(rows(4, EXPOSURE)).containsExactly(new Exposure(0.002));
    }

    @Test
    void aNewMembersTimeTakesTheFrameThatItsGroupHasJustBeenGiven() {
        When when = new When(Instant.parse("2024-01-01T00:00:00Z"));
        quietly(edit -> edit.update(edit.addGroup("G", SECONDS), reference(50814)));
        quietly(edit -> {
            edit.update(4, reference(60000));
            edit.addMember(4, 1, WHEN, when);
        });
        assertThat(rows(4, WHEN)).containsExactly(when);
    }

    @Test
    void aMovedValueTakesTheUnitThatItsColumnHasJustBeenGiven() {
        quietly(edit -> {
            edit.addMember(edit.addGroup("G", EXPOSURE), 1, EXPOSURE, new Exposure(2));
            edit.addGroup("H", EXPOSURE);
        });
        quietly(edit -> {
            edit.update(5, MILLISECONDS);
            edit.moveMember(4, 5, 1);
        });
        assertThat(rows(5, EXPOSURE)).containsExactly(new Exposure(2));
    }

    @Test
    void aCopyHasTheValuesOfAGroupWhoseUnitHasJustBeenCorrected() {
        quietly(edit -> edit.addMember(edit.addGroup("G", EXPOSURE), 1, EXPOSURE, new Exposure(2)));
        quietly(edit -> {
            edit.update(4, MILLISECONDS);
            edit.copyGroup(4);
        });
        assertThat(rows(5, EXPOSURE)).containsExactly(new Exposure(0.002));
    }

    @Test
    void aTimeMovesToAnotherUnitButNotToAnotherReference() {
        quietly(edit -> {
            edit.update(edit.addGroup("G", SECONDS), reference(50814));
            edit.update(edit.addGroup("H", SECONDS), reference(60000));
            edit.update(edit.addGroup("I", CodecOf.table(Days.class)), reference(50814));
            edit.addMember(4, 1, SECONDS, new Seconds(43200));
        });
        refused(main, "the row's times count in", edit -> edit.moveMember(4, 5, 1));
        refused(main, "the row's times count in", edit -> edit.mergeGroup(4, 5));
        quietly(edit -> edit.moveMember(4, 6, 1));
        assertThat(rows(6, CodecOf.table(Days.class))).containsExactly(new Days(0.5));
    }

    @Test
    void aValueStaysInItsColumnWhenThatIsRenamed() {
        quietly(edit -> {
            edit.addMember(edit.addGroup("G", SECONDS), 1, SECONDS, new Seconds(2));
            edit.update(4, Header.of(Card.of("TTYPE7", "EXPOSURE")));
        });
        assertThat(rows(4, EXPOSURE)).containsExactly(new Exposure(2));
    }

    @Test
    void aUnitMayChangeAfterRowsAndThenValuesHaveBeenGiven() {
        quietly(edit -> edit.addMember(edit.addGroup("G", EXPOSURE), 1));
        quietly(edit -> {
            edit.replaceRows(4, EXPOSURE, 0, List.of(new Exposure(1000)));
            edit.addMember(4, 2, EXPOSURE, new Exposure(2000));
            edit.update(4, MILLISECONDS);
        });
        assertThat(rows(4, EXPOSURE)).containsExactly(new Exposure(1), new Exposure(2));
    }

    @Test
    void theSameNumberInAnotherUnitIsNotTheSameValue() {
        TableCodec<Days> days = CodecOf.table(Days.class);
        quietly(edit -> {
            edit.addMember(edit.addGroup("G", SECONDS), 1, SECONDS, new Seconds(2));
            edit.addMember(edit.addGroup("H", days), 1, days, new Days(2));
        });
        warned(edit -> edit.moveMember(4, 5, 1), "keeps the values that it has there");
    }

    @Test
    void aValueThatWasGivenByPositionMovesByTheNameOfItsColumn() {
        TableCodec<Both> both = CodecOf.table(Both.class);
        quietly(edit -> {
            edit.addMember(edit.addGroup("G", WEIGHT), 1, CodecOf.table(Seventh.class), new Seventh(2));
            edit.moveMember(4, edit.addGroup("H", both), 1);
        });
        assertThat(rows(5, both)).containsExactly(new Both(Double.NaN, 2));
    }
}
