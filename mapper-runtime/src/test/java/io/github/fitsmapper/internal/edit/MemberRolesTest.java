package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.testing.CodecOf;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A member that comes from another group stays in the component that it was written from. */
class MemberRolesTest extends TwoFiles {
    @FitsHeader(name = "FRAME")
    record Frame(int n) {}

    @FitsGroup(name = "NIGHT")
    record Night(List<Frame> darks, List<Frame> flats) {}

    private static final GroupCodec<Night> NIGHT = CodecOf.group(Night.class);

    /** The groups stand at 1 and 4, each before its dark and its flat. */
    private void twoNights() {
        Fits.write(main, NIGHT, new Night(List.of(new Frame(1)), List.of(new Frame(2))));
        edit(main, edit -> edit.add(NIGHT, new Night(List.of(new Frame(3)), List.of(new Frame(4)))));
    }

    private void assertFlatsStayFlats() {
        assertThat(read(file -> file.hdu(1).read(NIGHT)).flats()).containsExactly(new Frame(2), new Frame(4));
    }

    @Test
    void aMergedMemberKeepsItsRole() {
        twoNights();
        quietly(edit -> edit.mergeGroup(4, 1));
        assertFlatsStayFlats();
    }

    @Test
    void aMovedMemberKeepsItsRole() {
        twoNights();
        quietly(edit -> edit.moveMember(4, 1, 6));
        assertFlatsStayFlats();
    }

    @Test
    void theMembersOfAnInnerGroupKeepTheirRoles() {
        twoNights();
        quietly(edit -> {
            edit.addMember(1, 4);
            edit.compactGroup(1);
        });
        assertFlatsStayFlats();
    }

    @Test
    void aWarningTellsOfARoleThatTheOtherGroupCannotHold() {
        twoNights();
        warned(edit -> edit.mergeGroup(4, edit.addGroup("G")), "no column MEMBER_ROLE");
    }

    @Test
    void aWarningTellsOfTheRoleOfAMemberThatIsThereAlready() {
        twoNights();
        quietly(edit -> edit.addMember(1, 6));
        warned(edit -> edit.moveMember(4, 1, 6), "keeps the values that it has there");
    }
}
