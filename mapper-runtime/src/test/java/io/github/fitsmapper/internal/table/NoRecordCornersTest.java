package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program can do to rows, cards and classes that it did not declare as records. */
class NoRecordCornersTest {
    @FitsTable
    record Photon(int energy, TableRow others) {}

    @FitsTable
    static final class Level {
        private int value;

        int value() {
            return value;
        }

        Level value(int changed) {
            Level copy = new Level();
            copy.value = changed;
            return copy;
        }
    }

    private static Outcome<byte[]> written(Photon photon) {
        return Outcome.write(out -> out.add(CodecOf.table(Photon.class), List.of(photon)));
    }

    @Test
    void aCardForANewColumnDoesNotGoToAnOldOneUnseen() {
        try (FitsFile file = Raw.byteRow("010203", "TTYPE1='RAWX'", "TTYPE2='PHA'", "TTYPE3='PI'")
                .open()) {
            Hdu hdu = file.hdu(1);
            TableSchema slim = hdu.schema().without("RAWX").with(ColumnInfo.of("RATE", double.class));
            Tables.written(
                            slim,
                            hdu.header().with(Card.of("TUNIT3", "count/s")),
                            Tables.first(hdu).with("RATE", 0.5))
                    .warned("does not describe the new column RATE");
        }
    }

    @Test
    void aValueSetUnderAComponentsNameInAnotherCaseMakesNoSecondColumn() {
        Photon read = Raw.byteRow("0102", "TTYPE1='ENERGY'", "TTYPE2='X'").first(CodecOf.table(Photon.class));
        Outcome.refused(
                "which a component maps too",
                () -> written(new Photon(read.energy(), read.others().with("energy", 7))));
    }

    @Test
    void aCarriedColumnThatAComponentWouldReadMakesNoSecondColumn() {
        TableRow whole = Tables.first(
                Raw.byteRow("0102", "TTYPE1='energy'", "TTYPE2='X'").toBytes());
        Outcome.refused("which a component maps too", () -> written(new Photon(9, whole)));
    }

    @Test
    void aMethodThatReturnsAChangedCopyDoesNotLoseAPrivateField() {
        assertThat(Outcome.first(Raw.byteRow("05", "TTYPE1='VALUE'"), Level.class)
                        .quietly()
                        .value())
                .isEqualTo(5);
    }

    @Test
    void floatsThatAreExactAreNotSaidToBeRounded() {
        assertThat(Outcome.read(
                                Raw.ones(List.of(2), "OBJECT='M31'").toBytes(),
                                file -> file.hdu(0).image().floats().data())
                        .quietly())
                .containsExactly(1, 1);
    }

    @Test
    void anInstantInACarriedColumnOfNumbersWithNoFrameIsAClearError() {
        TableRow row = Tables.first(Raw.cell("D", "3ff0000000000000").toBytes());
        Outcome.refused("no time frame", () -> written(new Photon(1, row.with("V", Instant.EPOCH))));
    }

    @Test
    void bitsThatAreAppendedToAFieldOfTextAreAClearError(@TempDir Path folder) {
        try (FitsFile file = Raw.cell("3X", "a0").open()) {
            Hdu bits = file.hdu(1);
            Outcome.refused(
                    "has the shape",
                    () -> Outcome.edit(
                            folder,
                            Raw.field("A1", "T"),
                            edit -> edit.append(bits.schema(), bits.rows(bits.schema()))));
        }
    }

    @Test
    void oneLongLineWithNoLineBreakIsNotCutIntoTwoCards() {
        assertThatThrownBy(() -> Header.parse("HISTORY " + "x".repeat(72) + "2024"))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
