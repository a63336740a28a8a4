package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Ref;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An edit reaches the HDUs and files that the program means, and destroys no others. */
class EditTargetsTest {
    @FitsTable(name = "EVENTS", aliases = "RAW")
    record Event(int v) {}

    @FitsHeader
    record Target(String object) {}

    @FitsGroup
    record Night(Ref<Target> target) {}

    @FitsTable(name = "GROUPING")
    record Listed(@Column(name = "MEMBER_NAME") String name) {}

    private final TableCodec<Event> events = CodecOf.table(Event.class);

    @TempDir
    Path folder;

    private Path file(byte[] bytes) {
        return Edits.write(folder.resolve("t.fits"), bytes);
    }

    private List<Integer> values(Path path, int hdu) {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdu(hdu).rows(events).stream().map(Event::v).toList();
        }
    }

    private static List<String> names(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdus().stream().skip(1).map(Hdu::name).toList();
        }
    }

    @Test
    void rowsGoToTheTableThatNowHasTheName() {
        for (String archived : List.of("OLD", "RAW")) {
            Path path = file(Raw.written(events, new Event(1)));
            edit(path, edit -> {
                edit.update(1, Header.of(Card.of("EXTNAME", archived)));
                edit.add(events, List.of(new Event(2)));
                edit.append(events, List.of(new Event(3)));
            });
            assertThat(values(path, 1)).containsExactly(1);
            assertThat(values(path, 2)).containsExactly(2, 3);
        }
    }

    @Test
    void aRenamedTableAnswersToItsOldNameUntilAnotherHasIt() {
        Path path = file(Raw.written(events, new Event(1)));
        edit(path, edit -> {
            edit.update(1, Header.of(Card.of("EXTNAME", "OLD")));
            edit.append(events, List.of(new Event(2)));
            edit.add(events, List.of(new Event(3)));
        });
        edit(path, edit -> {
            edit.update(1, Header.of(Card.of("EXTNAME", "EVENTS")));
            edit.update(2, Header.of(Card.of("EXTNAME", "OLD")));
            edit.append(events, List.of(new Event(4)));
        });
        assertThat(values(path, 1)).containsExactly(1, 2, 4);
        assertThat(values(path, 2)).containsExactly(3);
    }

    @Test
    void aChangeToAnHduThatWentWithItsGroupIsRefused() {
        Path path = file(Raw.written(events, new Event(1)));
        edit(path, edit -> edit.addMember(edit.addGroup("G"), 1));
        List<Event> rows = List.of(new Event(2));
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.append(events, rows),
                edit -> edit.replaceRows(1, events, 0, rows),
                edit -> edit.replace(1, events, rows),
                edit -> edit.update(1, Header.of(Card.of("OBJECT", "Crab"))))) {
            refused(path, "removed with a group", edit -> {
                edit.removeGroupAndMembers(2);
                change.accept(edit);
            });
        }
        edit(path, edit -> {
            edit.append(events, rows);
            edit.removeGroupAndMembers(2);
            edit.append(edit.add(events, rows), events, rows);
        });
        assertThat(values(path, 1)).containsExactly(2, 2);
    }

    @Test
    void aGroupThatIsMovedToTheEndKeepsItsBackLinks() {
        Path path = file(Raw.written(events, new Event(1)));
        edit(path, edit -> edit.addMember(edit.addGroup("G"), 1));
        edit(path, edit -> {
            edit.add(edit.file().hdu(2).raw());
            edit.remove(2);
        });
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).groups()).hasSize(1);
            assertThat(file.verifyGroups()).isEmpty();
        }
    }

    /** Another program has deleted GONE, so that OTHER has moved into its place. */
    private Path withStaleRow() {
        return file(new GroupBytes()
                .header("OTHER")
                .header("MEMBER")
                .group(
                        1,
                        "MEMBER_NAME:8A MEMBER_VERSION:1J MEMBER_POSITION:1J",
                        GroupBytes.rows(3, "GONE", 1, 1, "MEMBER", 1, 2))
                .bytes());
    }

    @Test
    void anHduThatOnlyAStalePositionFindsIsNotRemovedWithTheGroup() {
        Path path = withStaleRow();
        assertThat(edit(path, edit -> edit.removeGroupAndMembers(3)))
                .singleElement()
                .asString()
                .contains("no GONE", "HDU 1, which was not removed");
        assertThat(names(path)).containsExactly("OTHER");
    }

    @Test
    void aRowThatOnlyAStalePositionFindsIsNeverMadeToLookSoundInSilence() {
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.copyGroup(3),
                edit -> edit.mergeGroup(3, edit.addGroup("N")),
                edit -> edit.update(1, Header.of(Card.of("EXTVER", 2))),
                edit -> edit.remove(1))) {
            assertThat(edit(withStaleRow(), change)).singleElement().asString().contains("no GONE", "HDU 1");
        }
        assertThat(edit(withStaleRow(), edit -> edit.addMember(3, 1)))
                .singleElement()
                .asString()
                .contains("taken over the row");
    }

    @Test
    void aGroupWhoseRowsAnEarlierCallWillUseIsNotGivenOthers() {
        Path path = file(new GroupBytes()
                .header("A")
                .header("B")
                .group(1, "MEMBER_NAME:8A", GroupBytes.rows(1, "A"))
                .bytes());
        TableCodec<Listed> codec = CodecOf.table(Listed.class);
        List<Listed> rows = List.of(new Listed("B"));
        for (Consumer<FitsEditor> first : List.<Consumer<FitsEditor>>of(
                edit -> edit.copyGroup(3),
                edit -> edit.mergeGroup(3, edit.addGroup("N")),
                edit -> edit.removeMemberRow(3, 0))) {
            refused(path, "checkpoint", first.andThen(edit -> edit.replace(3, codec, rows)));
            refused(path, "checkpoint", first.andThen(edit -> edit.replaceRows(3, codec, 0, rows)));
            refused(path, "checkpoint", first.andThen(edit -> edit.append(3, codec, rows)));
        }
        edit(path, edit -> {
            edit.replaceRows(3, codec, 0, rows);
            edit.copyGroup(3);
        });
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(4).rows(codec).stream()).containsExactlyElementsOf(rows);
        }
    }

    private static void addNight(FitsEditor edit, String object) {
        edit.add(CodecOf.group(Night.class), new Night(Ref.in("night.fits", new Target(object))));
    }

    private static String object(Path path) {
        return Fits.read(path, CodecOf.group(Night.class)).target().get().object();
    }

    @Test
    void aNewGroupDoesNotReplaceTheFileOfAnotherGroupsMember() {
        Path path = file(Raw.primary().toBytes());
        refused(path, "written by this edit already", edit -> {
            addNight(edit, "one");
            addNight(edit, "two");
        });
        assertThat(folder.toFile().list()).containsExactly("t.fits");
        edit(path, edit -> addNight(edit, "one"));
        refused(path, "night.fits would be replaced", edit -> addNight(edit, "two"));
        assertThat(object(path)).isEqualTo("one");
    }

    @Test
    void aGroupThatGoesLeavesItsMembersFileToANewOne() {
        Path path = file(Raw.primary().toBytes());
        edit(path, edit -> addNight(edit, "one"));
        edit(
                path,
                edit -> edit.replace(
                        1, CodecOf.group(Night.class), new Night(Ref.in("night.fits", new Target("two")))));
        assertThat(object(path)).isEqualTo("two");
        edit(path, edit -> {
            edit.removeGroupAndMembers(1);
            addNight(edit, "three");
        });
        assertThat(object(path)).isEqualTo("three");
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.verifyGroups()).isEmpty();
        }
    }

    @Test
    void aRawHduThatBringsALinkToNoGroupIsReported() {
        Path path = file(Raw.primary().toBytes());
        try (FitsFile source = Raw.open(new GroupBytes().header("A", "GRPID1=1").bytes())) {
            assertThat(edit(path, edit -> edit.add(source.hdu(1).raw())))
                    .singleElement()
                    .asString()
                    .contains("GRPIDn", "this file lacks");
        }
        assertThat(Raw.value(bytes(path), 1, "GRPID1")).isEqualTo("1");
    }
}
