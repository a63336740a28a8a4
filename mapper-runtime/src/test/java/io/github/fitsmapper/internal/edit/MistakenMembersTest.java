package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** An edit takes no other HDU for a member, and drops no change of a group, in silence. */
class MistakenMembersTest extends TwoFiles {
    @FitsTable(name = "GROUPING")
    record Placed(@Column(name = "MEMBER_POSITION") int position) {}

    @FitsTable(name = "FLUX")
    record Flux(double flux) {}

    private static final String LINK = "GRPID1=1";

    /** Writes HDUs, and a group of one image whose position counts from 1. */
    private void list(GroupBytes hdus, String name, int position) {
        Edits.write(
                main,
                hdus.group(
                                1,
                                "MEMBER_XTENSION:8A MEMBER_NAME:8A MEMBER_POSITION:1J",
                                GroupBytes.rows(3, "IMAGE", name, position),
                                "TNULL3=0")
                        .bytes());
    }

    private List<String> names() {
        return read(file -> file.hdus().stream().skip(1).map(Hdu::name).toList());
    }

    @Test
    void anHduInThePlaceOfAnUnnamedMemberOfTheSameFileIsNotRemoved() {
        list(new GroupBytes().header("SCIENCE"), "", 2);
        warned(edit -> edit.removeGroupAndMembers(2), "HDU 1 was not removed", "only its position");
        assertThat(names()).containsExactly("SCIENCE");
    }

    @Test
    void theNamesakeOfAMemberThatIsGoneIsNotRemoved() {
        list(new GroupBytes().header("SCI"), "SCI", 3);
        warned(edit -> edit.removeGroupAndMembers(2), "HDU 1 was not removed", "only its name");
        assertThat(names()).containsExactly("SCI");
    }

    @Test
    void aNamesakeInThePlaceOfAMemberThatHasMovedIsNotRemoved() {
        list(new GroupBytes().header("SCI").header("SCI", LINK), "SCI", 2);
        warned(edit -> edit.removeGroupAndMembers(3), "HDU 1 was not removed", "only its name");
        assertThat(names()).containsExactly("SCI", "SCI");
    }

    @Test
    void aMemberGoesThatHasItsBackLinkOrBothItsNameAndItsPosition() {
        for (Runnable start : List.<Runnable>of(
                () -> list(new GroupBytes().header("SCI", LINK), "", 2),
                () -> list(new GroupBytes().header("SCI", LINK), "SCI", 3),
                () -> list(new GroupBytes().header("SCI"), "SCI", 2))) {
            start.run();
            quietly(edit -> edit.removeGroupAndMembers(2));
            assertThat(names()).isEmpty();
        }
    }

    @Test
    void aGroupThatIsGivenItsOwnRowsKeepsAMemberWhoseNameHasPassedToAnother() {
        quietly(edit -> edit.addMember(edit.addGroup("G"), 1));
        quietly(edit -> {
            edit.update(1, Header.of(Card.of("EXTNAME", "OLD")));
            edit.update(2, Header.of(Card.of("EXTNAME", "A")));
            Hdu group = edit.file().hdu(4);
            edit.replace(4, group.schema(), group.rows(group.schema()), group.header());
        });
        String member =
                read(file -> file.groups().get(0).members().get(0).open().name());
        assertThat(member).isEqualTo("OLD");
        assertThat(read(FitsFile::verifyGroups)).isEmpty();
    }

    @Test
    void aWarningTellsThatAReplacementCountsTheSamePositionsOtherwise() {
        TableCodec<Placed> codec = CodecOf.table(Placed.class);
        list(new GroupBytes().header("A", LINK).header("B"), "", 2);
        warned(edit -> edit.replace(3, codec, edit.file().hdu(3).rows(codec)), "its positions count from 0");
    }

    @Test
    void aWarningTellsOfChangesOfMembersThatACopyOfTheCommittedHduLacks() {
        for (int copied : new int[] {2, 4}) {
            lostWithACopy(copied, edit -> edit.addMember(4, 2));
        }
        lostWithACopy(4, edit -> edit.removeMember(4, 1));
        lostWithACopy(4, edit -> edit.removeMemberRow(4, 0));
        lostWithACopy(4, edit -> edit.moveMember(4, 5, 1));
        lostWithACopy(5, edit -> edit.moveMember(4, 5, 1));
        lostWithACopy(5, edit -> edit.mergeGroup(4, 5));
    }

    private void lostWithACopy(int copied, Consumer<FitsEditor> change) {
        files();
        quietly(edit -> {
            edit.addMember(edit.addGroup("G"), 1);
            edit.addGroup("H");
        });
        warned(
                change.andThen(edit -> {
                    edit.add(edit.file().hdu(copied).raw());
                    edit.remove(copied);
                }),
                "HDU " + copied,
                "its earlier changes in this edit were dropped");
    }

    @Test
    void aWarningTellsThatANewHduDidNotGetTheVersionOfAMemberThatGoes() {
        TableCodec<Flux> codec = CodecOf.table(Flux.class);
        Fits.write(main, codec, List.of(new Flux(1)));
        quietly(edit -> edit.addMember(edit.addGroup("G"), 1));
        warned(
                edit -> {
                    edit.removeGroupAndMembers(2);
                    edit.add(codec, List.of(new Flux(2)));
                },
                "it has EXTVER 2",
                "call checkpoint()");
    }

    @Test
    void anAppendedRowFollowsTheNewHduWhosePositionItGives() {
        TableCodec<Flux> flux = CodecOf.table(Flux.class);
        Edits.write(
                main,
                new GroupBytes()
                        .header("A")
                        .group(1, "MEMBER_POSITION:1J", List.of())
                        .bytes());
        quietly(edit -> {
            edit.remove(1);
            int first = edit.add(flux, List.of(new Flux(1)));
            edit.add(flux, List.of(new Flux(2)));
            edit.append(2, CodecOf.table(Placed.class), List.of(new Placed(first)));
        });
        int version = read(file -> file.groups().get(0).members().get(0).open().version());
        assertThat(version).isEqualTo(1);
    }

    @Test
    void aWarningTellsThatADanglingRowFindsAnHduInACopyOrAfterAnEditOfRows() {
        byte[] dangling = new GroupBytes()
                .group(1, "MEMBER_POSITION:1J WEIGHT:1J", GroupBytes.rows(2, 2, 1))
                .bytes();
        Consumer<FitsEditor> add = edit -> edit.add(CodecOf.table(Flux.class), List.of());
        Edits.write(main, dangling);
        warned(
                edit -> {
                    edit.copyGroup(1);
                    edit.removeGroup(1);
                    add.accept(edit);
                },
                "found no HDU");
        Edits.write(main, dangling);
        warned(add.andThen(edit -> edit.replaceRows(1, WEIGHT, 0, List.of(new Weight(2)))), "its row 0 found no HDU");
    }

    @Test
    void aWarningTellsThatOnlyTheFirstRowOfAMemberGetsNewValues() {
        Edits.write(
                main,
                new GroupBytes()
                        .header("A", LINK)
                        .group(1, "MEMBER_NAME:8A WEIGHT:1J", GroupBytes.rows(2, "A", 1, "A", 2))
                        .bytes());
        warned(edit -> edit.addMember(2, 1, WEIGHT, new Weight(9)), "only the first");
        assertThat(rows(2, WEIGHT)).containsExactly(new Weight(9), new Weight(2));
    }
}
