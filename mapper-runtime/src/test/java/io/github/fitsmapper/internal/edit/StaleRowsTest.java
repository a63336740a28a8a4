package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Ref;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Rows and links that an edit of another file has left, or would leave, leading to the wrong HDU. */
class StaleRowsTest extends TwoFiles {
    @FitsHeader(name = "FRAME")
    record Frame(int n) {}

    @FitsGroup(name = "INDEX")
    record Index(List<Ref<Frame>> frames) {}

    private static final HduReference FAR_B = HduReference.parse("far.fits:IMAGE:B");

    /** The row of A is left with the position that B has moved up to. */
    private void listAThenLoseIt(Consumer<FitsEditor> more) {
        edit(main, edit -> {
            edit.addMember(edit.addGroup("G", WEIGHT), far(1), WEIGHT, new Weight(0.5));
            more.accept(edit);
        });
        edit(far, edit -> edit.remove(1));
    }

    @Test
    void aMemberThatIsAddedAgainMendsItsOwnRow() {
        listAThenLoseIt(edit -> edit.addMember(4, far(2), WEIGHT, new Weight(2)));
        edit(main, edit -> edit.addMember(4, FAR_B));
        assertThat(read(FitsFile::verifyGroups)).noneMatch(finding -> finding.kind() == Finding.Kind.STALE_POSITION);
    }

    @Test
    void aWarningTellsThatANewMemberTakesOverARow() {
        listAThenLoseIt(edit -> {});
        warned(edit -> edit.addMember(4, FAR_B), "there is no IMAGE A", "taken over the row");
        assertThat(rows(4, WEIGHT)).containsExactly(new Weight(0.5));
    }

    @Test
    void aWarningTellsThatAMergedMemberTakesOverARow() {
        listAThenLoseIt(edit -> edit.addMember(edit.addGroup("H"), far(2)));
        warned(edit -> edit.mergeGroup(5, 4), "there is no IMAGE A", "taken over the row");
    }

    @Test
    void aMemberDoesNotTakeAnothersRowWithIt() {
        listAThenLoseIt(edit -> edit.addMember(4, far(2), WEIGHT, new Weight(2)));
        quietly(edit -> edit.removeMember(4, FAR_B));
        assertThat(rows(4, WEIGHT)).containsExactly(new Weight(0.5));
        assertThat(Raw.value(bytes(far), 1, "GRPID1")).isNull();
    }

    @Test
    void aWarningTellsThatARowWasRemovedByItsPositionAlone() {
        listAThenLoseIt(edit -> {});
        warned(edit -> edit.removeMember(4, FAR_B), "there is no IMAGE A", "the row was removed");
        assertThat(rows(4, WEIGHT)).isEmpty();
    }

    /** The row of a member with no name is left with the position that SCI has moved up to. */
    private void listAnUnnamedMemberThenMoveIt() {
        write(
                far,
                Raw.primary()
                        .imageExtension(8, List.of(1), "01")
                        .imageExtension(8, List.of(1), "02")
                        .imageExtension(8, List.of(1), "03", "EXTNAME='SCI'")
                        .toBytes());
        edit(main, edit -> edit.addMember(edit.addGroup("G", WEIGHT), far(2)));
        edit(far, edit -> edit.remove(1));
    }

    @Test
    void aStrangerAtThePositionOfAnUnnamedMemberIsNotRemoved() {
        listAnUnnamedMemberThenMoveIt();
        warned(edit -> edit.removeGroupAndMembers(4), "seems to have moved", "was not removed");
        assertThat(Raw.value(bytes(far), 2, "EXTNAME")).isEqualTo("SCI");
    }

    @Test
    void aWarningTellsThatAStrangerJoinsACopy() {
        listAnUnnamedMemberThenMoveIt();
        warned(edit -> edit.copyGroup(4), "seems to have moved", "the other group now lists");
    }

    @Test
    void aFileWithTheGroupOfAMemberIsNotReplaced() {
        edit(far, edit -> edit.addMember(edit.addGroup("G"), HduReference.at("main.fits", 1)));
        byte[] before = bytes(far);
        refused(
                main,
                "the group that GRPID1 names",
                edit -> edit.add(CodecOf.group(Index.class), new Index(List.of(Ref.in("far.fits", new Frame(1))))));
        assertThat(far).hasBinaryContent(before);
    }

    @Test
    void aCopyDoesNotGiveAStaleRowToTheMemberAtItsPosition() {
        listAThenLoseIt(edit -> edit.addMember(4, far(2), WEIGHT, new Weight(2)));
        quietly(edit -> edit.copyGroup(4));
        quietly(edit -> edit.removeMember(5, FAR_B));
        assertThat(rows(5, WEIGHT)).containsExactly(new Weight(0.5));
    }

    @Test
    void aStrangerIsNotRemovedWithAGroupWhoseValuesHaveJustChanged() {
        listAnUnnamedMemberThenMoveIt();
        warned(
                edit -> {
                    edit.replaceRows(4, WEIGHT, 0, List.of(new Weight(1)));
                    edit.removeGroupAndMembers(4);
                },
                "seems to have moved");
        assertThat(Raw.value(bytes(far), 2, "EXTNAME")).isEqualTo("SCI");
    }

    @Test
    void aWarningTellsThatAnUnnamedMemberStandsAtAnothersPosition() {
        write(
                far,
                Raw.primary()
                        .imageExtension(8, List.of(1), "01")
                        .imageExtension(8, List.of(1), "02")
                        .imageExtension(8, List.of(1), "03")
                        .toBytes());
        quietly(edit -> {
            edit.addMember(edit.addGroup("G", WEIGHT), far(2), WEIGHT, new Weight(2));
            edit.addMember(4, far(3), WEIGHT, new Weight(3));
        });
        edit(far, edit -> edit.remove(1));
        warned(edit -> edit.moveMember(4, edit.addGroup("H", WEIGHT), far(2)), "seems to have moved");
    }

    @Test
    void aStrangerInThePlaceOfAnUnnamedMemberThatIsGoneIsNotRemoved() {
        listAnUnnamedMemberThenMoveIt();

        edit(far, edit -> edit.remove(1));
        edit(far, edit -> edit.add(CodecOf.header(Frame.class), new Frame(1)));
        warned(edit -> edit.removeGroupAndMembers(4), "only its position");
        assertThat(Raw.value(bytes(far), 2, "EXTNAME")).isEqualTo("FRAME");
    }
}
