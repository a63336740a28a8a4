package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Ref;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file of a {@code Ref.in} is written only for a group that stays, and is never taken for the one that it replaces. */
class CompanionsTest {
    private static final HduReference FAR = HduReference.parse("far.fits:IMAGE:FRAMES");

    @FitsHeader
    record Frame(String object) {}

    @FitsGroup
    record Night(List<Ref<Frame>> frames) {}

    @FitsGroup
    record Run(Ref<Night> night, Ref<Frame> flat) {}

    @FitsGroup
    record Pair(Ref<Frame> dark, Ref<Frame> flat) {}

    @TempDir
    Path folder;

    private Path empty() {
        return Edits.write(folder.resolve("t.fits"), Raw.primary().toBytes());
    }

    private byte[] oldFar() {
        return bytes(Edits.write(
                folder.resolve("far.fits"), new GroupBytes().header("FRAMES").bytes()));
    }

    private static Night night(String... locations) {
        return new Night(Arrays.stream(locations)
                .map(location -> Ref.in(location, new Frame(location)))
                .toList());
    }

    private static int add(FitsEditor edit, String... locations) {
        return edit.add(CodecOf.group(Night.class), night(locations));
    }

    private static void assertSound(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.verifyGroups()).isEmpty();
        }
    }

    @Test
    void aFileIsLeftAloneIfItsMembersGoInTheSameEdit() {
        for (ObjIntConsumer<FitsEditor> undo : List.<ObjIntConsumer<FitsEditor>>of(
                FitsEditor::remove,
                FitsEditor::removeGroup,
                FitsEditor::removeGroupAndMembers,
                (edit, group) -> edit.removeMemberRow(group, 0),
                (edit, group) -> edit.removeMember(group, FAR),
                (edit, group) -> edit.replace(group, CodecOf.header(Frame.class), new Frame("x")),
                (edit, group) -> edit.replace(group, CodecOf.group(Night.class), new Night(List.of(Ref.to(FAR)))))) {
            byte[] far = oldFar();
            assertThat(edit(empty(), edit -> undo.accept(edit, add(edit, "far.fits"))))
                    .singleElement()
                    .asString()
                    .contains("far.fits was not written");
            assertThat(folder.resolve("far.fits")).hasBinaryContent(far);
        }
    }

    @Test
    void noFileIsMadeForAGroupThatGoesInTheSameEdit() {
        Run run = new Run(Ref.in("night.fits", night("far.fits")), Ref.in("flat.fits", new Frame("flat")));
        edit(empty(), edit -> edit.remove(edit.add(CodecOf.group(Run.class), run)));
        assertThat(folder.toFile().list()).containsExactly("t.fits");
    }

    @Test
    void theFilesOfTheMembersThatStayAreWritten() {
        Path path = empty();
        byte[] far = oldFar();
        edit(path, edit -> edit.removeMemberRow(add(edit, "far.fits", "near.fits"), 0));
        assertThat(folder.resolve("far.fits")).hasBinaryContent(far);
        assertThat(Fits.read(path, CodecOf.group(Night.class)).frames().stream().map(Ref::get))
                .containsExactly(new Frame("near.fits"));
        assertSound(path);
    }

    @Test
    void aFileThatOnlyAGroupInAnotherNewFileListsIsWritten() {
        Path path = empty();
        Run run = new Run(Ref.in("night.fits", night("far.fits")), Ref.in("flat.fits", new Frame("flat")));
        refused(path, "checkpoint", edit -> edit.removeMemberRow(edit.add(CodecOf.group(Run.class), run), 1));
        assertThat(edit(path, edit -> edit.add(CodecOf.group(Run.class), run))).isEmpty();
        assertThat(folder.resolve("far.fits")).exists();
        assertSound(path);
    }

    @Test
    void aFileThatIsLeftAloneStillGetsItsBackLinks() {
        Path path = empty();
        oldFar();
        edit(path, edit -> {
            edit.removeGroupAndMembers(add(edit, "far.fits"));
            edit.addMember(edit.addGroup("OLD"), FAR);
        });
        assertThat(Raw.value(bytes(folder.resolve("far.fits")), 1, "GRPLC1")).contains("t.fits");
        assertSound(path);
    }

    @Test
    void aCopyDoesNotComeToListTheOldFile() {
        oldFar();
        refused(empty(), "far.fits would be replaced", edit -> {
            int group = add(edit, "far.fits");
            edit.copyGroup(group);
            edit.remove(group);
        });
    }

    @Test
    void theRowsOfANewFileDoNotFollowTheHdusOfTheOldOne() {
        Path path = empty();
        Edits.write(
                folder.resolve("far.fits"),
                new GroupBytes()
                        .header("A")
                        .header("B")
                        .header("C")
                        .header("FLAT")
                        .header("DARK")
                        .bytes());
        edit(path, edit -> edit.addMember(edit.addGroup("OLD"), HduReference.parse("far.fits:IMAGE:C")));
        try (FitsEditor edit = FitsEditor.open(path, WriteOptions.DEFAULT.withPositions(Positions.FROM_ZERO))) {
            edit.removeGroupAndMembers(1);
            edit.add(
                    CodecOf.group(Pair.class),
                    new Pair(Ref.in("far.fits", new Frame("dark")), Ref.in("far.fits", new Frame("flat"))));
            edit.commit();
            assertThat(edit.warnings()).isEmpty();
        }
        assertSound(path);
    }

    @Test
    void aWarningNamesABackLinkThatIsStaleInANewFile() {
        Path path = empty();
        assertThat(edit(path, edit -> edit.removeMemberRow(add(edit, "far.fits", "far.fits"), 0)))
                .singleElement()
                .asString()
                .contains("keeps its GRPIDn", "far.fits");
        assertThat(edit(path, edit -> {
                    edit.removeGroup(1);
                    edit.update(add(edit, "far.fits"), Header.of(Card.of("EXTVER", 7)));
                }))
                .singleElement()
                .asString()
                .contains("renumbered", "far.fits");
    }

    @Test
    void aFileIsWrittenForACopyOfItsGroup() {
        Path path = empty();
        assertThat(edit(path, edit -> {
                    int group = add(edit, "far.fits");
                    edit.copyGroup(group);
                    edit.remove(group);
                }))
                .anyMatch(warning -> warning.contains("without a back-link"));
        assertThat(Fits.read(path, CodecOf.group(Night.class)).frames().stream().map(Ref::get))
                .containsExactly(new Frame("far.fits"));
    }

    @Test
    void aFileIsWrittenHoweverItsLocationIsSpelt() throws IOException {
        Path path = empty();
        oldFar();
        Files.createDirectory(folder.resolve("sub"));
        Files.createSymbolicLink(folder.resolve("link.fits"), folder.resolve("far.fits"));
        String[] locations = {"a%20b.fits", "sub/../c.fits", "sub/d.fits.gz", "link.fits", "./100%25.fits"};
        assertThat(edit(path, edit -> add(edit, locations))).isEmpty();
        assertThat(Fits.read(path, CodecOf.group(Night.class)).frames().stream()
                        .map(frame -> frame.get().object()))
                .containsExactly(locations);
    }

    @Test
    void aNewFileDoesNotHideTheGzippedFileOfAnotherGroupsMember() throws IOException {
        Path path = empty();
        Path far = folder.resolve("far.fits");
        edit(path, edit -> add(edit, "far.fits"));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("far.fits.gz")))) {
            out.write(bytes(far));
        }
        Files.delete(far);
        assertSound(path);
        refused(path, "far.fits would be replaced", edit -> add(edit, "far.fits"));
        assertThat(far).doesNotExist();
    }
}
