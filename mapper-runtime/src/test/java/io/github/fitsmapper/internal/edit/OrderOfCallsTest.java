package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A call sees the calls before it in the same edit, and not those after it. */
class OrderOfCallsTest extends TwoFiles {
    @FitsTable(name = "EVENTS")
    record Event(int flag) {}

    @FitsTable(name = "REJECTED")
    record Rejected(int flag) {}

    @FitsTable(name = "GROUPING")
    record Listed(@Column(name = "MEMBER_NAME") String name) {}

    private static final TableCodec<Listed> LISTED = CodecOf.table(Listed.class);
    private static final String CHECKPOINT = "Call checkpoint() first";
    private static final TableCodec<Event> EVENT = CodecOf.table(Event.class);

    @Test
    void rowsAreNotReplacedWhileValuesWaitForThem() {
        quietly(edit -> {
            edit.addMember(edit.addGroup("G", WEIGHT), 1);
            edit.addMember(edit.addGroup("H", WEIGHT), 2);
        });
        Consumer<FitsEditor> replace = edit -> edit.replaceRows(4, WEIGHT, 0, List.of(new Weight(2)));
        List<Consumer<FitsEditor>> calls = List.of(
                edit -> edit.addMember(4, 1, WEIGHT, new Weight(1)),
                edit -> edit.moveMember(5, 4, 2),
                edit -> edit.mergeGroup(5, 4),
                edit -> edit.removeGroupAndMembers(5));
        calls.forEach(call -> refused(main, CHECKPOINT, call.andThen(replace)));
    }

    @Test
    void theRowsOfAnInnerGroupAreNotReplacedWhileItsCompactionWaits() {
        quietly(edit -> {
            edit.addMember(edit.addGroup("INNER", WEIGHT), 1, WEIGHT, new Weight(1));
            edit.addMember(edit.addGroup("OUTER", WEIGHT), 4);
        });
        refused(main, CHECKPOINT, edit -> {
            edit.compactGroup(5);
            edit.replaceRows(4, WEIGHT, 0, List.of(new Weight(2)));
        });
    }

    @Test
    void aGroupThatIsReplacedHasTheRowsOfItsReplacement() {
        quietly(edit -> edit.addMember(edit.addGroup("G"), 1));
        quietly(edit -> {
            edit.removeMember(4, 1);
            edit.addMember(4, 2);
            edit.replace(4, LISTED, List.of(new Listed("A")));
        });
        assertThat(rows(4, LISTED)).containsExactly(new Listed("A"));
        assertThat(read(FitsFile::verifyGroups)).isEmpty();
    }

    @Test
    void aRowThatIsAppendedAfterItsMembersRemovalStays() {
        quietly(edit -> edit.addMember(edit.add(LISTED, List.of()), 1));
        quietly(edit -> {
            edit.removeMember(4, 1);
            edit.append(4, LISTED, List.of(new Listed("A")));
        });
        assertThat(rows(4, LISTED)).containsExactly(new Listed("A"));
    }

    @Test
    void rowsDoNotGoToAReplacementOfAnotherName() {
        Fits.write(main, EVENT, List.of(new Event(1)));
        refused(main, "there is no table named EVENTS", edit -> {
            edit.replace(1, CodecOf.table(Rejected.class), List.of(new Rejected(7)));
            edit.append(EVENT, List.of(new Event(2)));
        });
    }

    @Test
    void aRecordWithNoNameFindsTheTableThatHasJustBeenAdded() {
        edit(main, edit -> {
            edit.add(WEIGHT, List.of(new Weight(1)));
            edit.append(WEIGHT, List.of(new Weight(2)));
        });
        assertThat(rows(4, WEIGHT)).containsExactly(new Weight(1), new Weight(2));
    }

    @Test
    void aRecordWithNoNameGoesToTheTableThatItWillBeReadFrom() {
        Fits.write(main, EVENT, List.of(new Event(1)));
        edit(main, edit -> edit.add(WEIGHT, List.of(new Weight(1))));
        edit(main, edit -> {
            edit.replace(1, WEIGHT, List.of(new Weight(2)));
            edit.append(WEIGHT, List.of(new Weight(3)));
        });
        assertThat(Fits.read(main, WEIGHT)).containsExactly(new Weight(2), new Weight(3));
    }

    @Test
    void aNewGroupAvoidsTheVersionThatAnotherHasJustBeenGiven() {
        edit(main, edit -> {
            edit.update(edit.addGroup("G"), Header.of(Card.of("EXTVER", 2)));
            edit.addGroup("H");
        });
        assertThat(read(FitsFile::verifyGroups)).isEmpty();
    }
}
