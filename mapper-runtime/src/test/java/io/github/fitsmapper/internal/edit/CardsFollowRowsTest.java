package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The cards that state an order, a range or a sum stay true of the rows that an edit leaves. */
class CardsFollowRowsTest extends TwoFiles {
    @FitsTable
    record Both(double other, double weight) {}

    @FitsTable(name = "EVENTS")
    record Event(int flag) {}

    @FitsTable
    record Ranged(@Column(dataRange = true) double weight) {}

    @FitsTable
    record Rank(@Column(dataRange = true) int rank) {}

    private static final TableCodec<Ranged> RANGED = CodecOf.table(Ranged.class);
    private static final TableCodec<Event> EVENT = CodecOf.table(Event.class);

    private void rankedGroup(String... cards) {
        write(
                main,
                new GroupBytes()
                        .header("A", "GRPID1=1")
                        .header("B")
                        .group(1, "MEMBER_NAME:32A RANK:1J", GroupBytes.rows(2, "A", 5), cards)
                        .bytes());
    }

    @Test
    void theZeroOfAColumnThatWasNotGivenCountsForTheOrder() {
        rankedGroup("TSORTKEY='RANK'");
        warned(edit -> edit.addMember(3, 2), "no longer in the order of TSORTKEY");
        assertThat(Raw.value(bytes(main), 3, "TSORTKEY")).isNull();
    }

    @Test
    void theZeroOfAColumnThatWasNotGivenCountsForTheRange() {
        rankedGroup("TDMIN2=5", "TDMAX2=5");
        edit(main, edit -> edit.addMember(3, 2));
        assertThat(Raw.value(bytes(main), 3, "TDMIN2")).isEqualTo("0");
    }

    private void sortedGroup() {
        edit(
                main,
                edit -> edit.update(
                        edit.addGroup("G", CodecOf.table(Both.class)), Header.of(Card.of("TSORTKEY", "WEIGHT"))));
    }

    @Test
    void membersWithDifferentRecordsAreHeldToOneOrder() {
        sortedGroup();
        warned(
                edit -> {
                    edit.addMember(4, 1, WEIGHT, new Weight(5));
                    edit.addMember(4, 2, CodecOf.table(Both.class), new Both(9, 1));
                },
                "no longer in the order of TSORTKEY");
        assertThat(Raw.value(bytes(main), 4, "TSORTKEY")).isNull();
    }

    @Test
    void aNewMemberIsNotHeldToTheOrderOfOneThatLeaves() {
        sortedGroup();
        edit(main, edit -> edit.addMember(4, 1, WEIGHT, new Weight(5)));
        edit(main, edit -> {
            edit.removeMember(4, 1);
            edit.addMember(4, 2, WEIGHT, new Weight(1));
        });
        assertThat(rows(4, WEIGHT)).containsExactly(new Weight(1));
    }

    @Test
    void theSumOfDataThatBecomeZerosIsZero() {
        Fits.write(main, EVENT, List.of(new Event(-1), new Event(-1)));
        edit(main, edit -> edit.replaceRows(EVENT, 0, List.of(new Event(0), new Event(0))));
        assertThat(Raw.value(bytes(main), 1, "DATASUM")).isEqualTo("0");
    }

    @Test
    void theFirstDefinedValuesGiveADeclaredRangeItsCards() {
        Fits.write(main, RANGED, List.of(new Ranged(Double.NaN)));
        quietly(edit -> {
            edit.append(RANGED, List.of(new Ranged(2)));
            edit.append(WEIGHT, List.of(new Weight(5)));
        });
        Header header = read(file -> file.hdu(1).header());
        assertThat(header.getDouble("TDMIN1")).hasValue(2.0);
        assertThat(header.getDouble("TDMAX1")).hasValue(5.0);
    }

    @Test
    void noRangeIsStatedOfOnlySomeOfTheValues() {
        for (double first : new double[] {Double.NaN, 9}) {
            Fits.write(main, WEIGHT, List.of(new Weight(first)));
            quietly(edit -> {
                if (Double.isNaN(first)) {
                    edit.append(WEIGHT, List.of(new Weight(9)));
                }
                edit.append(RANGED, List.of(new Ranged(2)));
            });
            assertThat(Raw.value(bytes(main), 1, "TDMAX1")).isNull();
        }
    }

    @Test
    void aCopyOfAGroupThatHasJustBeenEmptiedStatesNoRange() {
        rankedGroup("TDMIN2=5", "TDMAX2=5");
        quietly(edit -> {
            edit.copyGroup(3);
            edit.removeMember(3, 1);
            edit.copyGroup(3);
        });
        assertThat(Raw.value(bytes(main), 4, "TDMIN2")).isEqualTo("5");
        assertThat(Raw.value(bytes(main), 5, "TDMIN2")).isNull();
    }

    @Test
    void noRangeIsStatedThatLeavesOutTheZeroOfAColumnThatWasNotGiven() {
        write(
                main,
                new GroupBytes()
                        .header("A")
                        .header("B")
                        .group(1, "MEMBER_NAME:32A RANK:1J", GroupBytes.rows(2))
                        .bytes());
        quietly(edit -> {
            edit.addMember(3, 1, CodecOf.table(Rank.class), new Rank(5));
            edit.addMember(3, 2);
        });
        assertThat(Raw.value(bytes(main), 3, "TDMIN2")).isNull();
    }
}
