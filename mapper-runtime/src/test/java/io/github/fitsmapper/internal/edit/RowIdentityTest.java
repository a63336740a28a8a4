package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rows that are written or kept while their member is out of reach, or before it has its final name. */
class RowIdentityTest extends TwoFiles {
    @FitsHeader(name = "FRAME")
    record Frame(int n) {}

    @FitsHeader(name = "OTHER")
    record Other(int n) {}

    @FitsGroup(name = "ONE")
    record One(Frame frame) {}

    private static final String ALL = "MEMBER_XTENSION:8A MEMBER_NAME:32A MEMBER_VERSION:1J MEMBER_POSITION:1J"
            + " MEMBER_LOCATION:256A MEMBER_URI_TYPE:3A";

    /** Writes the group at HDU 1 with one row, and an empty one at HDU 2 that lacks a column. */
    private void twoGroups(String lacking, Object... row) {
        write(
                main,
                new GroupBytes()
                        .group(1, ALL, GroupBytes.rows(6, row))
                        .group(2, ALL.replaceFirst(lacking + ":\\w+ ?", "").strip(), List.of())
                        .bytes());
    }

    private void refusedWithout(String column, Object... row) {
        twoGroups(column, row);
        refused(main, "no column " + column, edit -> edit.mergeGroup(1, 2));
    }

    @Test
    void aRowThatCannotBeFollowedLosesNothingThatFindsItsMember() {
        refusedWithout("MEMBER_VERSION", "IMAGE", "SCI", 2, 4, "away.fits", "URL");
        refusedWithout("MEMBER_VERSION", "IMAGE", "SCI", 2, 9, "", "");
        refusedWithout("MEMBER_POSITION", "IMAGE", "", 1, 2, "away.fits", "URL");
        refusedWithout("MEMBER_NAME", "IMAGE", "SCI", 1, 2, "away.fits", "URL");
        refusedWithout("MEMBER_XTENSION", "PRIMARY", "", 1, 0, "away.fits", "URL");
        refusedWithout("MEMBER_URI_TYPE", "IMAGE", "A", 1, 1, "far.fits", "URN");
    }

    @Test
    void aRowThatCannotBeFollowedMayLoseWhatItDoesNotNeed() {
        for (String column : List.of("MEMBER_VERSION", "MEMBER_POSITION", "MEMBER_XTENSION", "MEMBER_URI_TYPE")) {
            twoGroups(column, "IMAGE", "B", 1, 2, column + ".fits", "URL");
            edit(main, edit -> edit.mergeGroup(1, 2));
            threeHdus(column + ".fits");
            String name =
                    read(file -> file.groups().get(1).members().get(0).open().name());
            assertThat(name).isEqualTo("B");
        }
    }

    @Test
    void aWarningTellsThatANewHduTakesThePositionOfARowThatDangled() {
        write(
                main,
                new GroupBytes()
                        .group(1, "MEMBER_POSITION:1J", GroupBytes.rows(1, 3))
                        .bytes());
        quietly(edit -> edit.add(CodecOf.header(Frame.class), new Frame(1)));
        warned(edit -> edit.add(CodecOf.header(Other.class), new Other(1)), "row 0 found no HDU", "HDU 3");
    }

    @Test
    void aMemberThatComesBackUnderItsNameGivesNoWarning() {
        write(
                main,
                new GroupBytes()
                        .group(1, ALL, GroupBytes.rows(6, "IMAGE", "FRAME", 1, 2, "", ""))
                        .bytes());
        quietly(edit -> edit.add(CodecOf.header(Frame.class), new Frame(1)));
    }

    @Test
    void theRowOfANewGroupFollowsAMemberThatIsReplacedInTheSameEdit() {
        for (Positions positions : Positions.values()) {
            files();
            try (FitsEditor edit = FitsEditor.open(main, WriteOptions.DEFAULT.withPositions(positions))) {
                int group = edit.add(CodecOf.group(One.class), new One(new Frame(1)));
                edit.replace(group + 1, CodecOf.header(Other.class), new Other(2));
                edit.commit();
            }
            assertThat(read(FitsFile::verifyGroups)).isEmpty();
            String name =
                    read(file -> file.groups().get(0).members().get(0).open().name());
            assertThat(name).isEqualTo("OTHER");
        }
    }
}
