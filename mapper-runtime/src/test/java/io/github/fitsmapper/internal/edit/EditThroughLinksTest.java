package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.value.HduReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that is opened through a symbolic link in another folder has two folders that a location may start from. */
class EditThroughLinksTest {
    private static final HduReference FLAT = HduReference.parse("cal.fits:IMAGE:FLAT");

    @TempDir
    Path folder;

    private Path real() {
        return folder.resolve("store/night.fits");
    }

    private Path link() {
        return folder.resolve("work/latest.fits");
    }

    @BeforeEach
    void linkToAFile() throws IOException {
        new GroupBytes().header("A").write(real());
        Files.createDirectory(folder.resolve("work"));
        Files.createSymbolicLink(link(), real());
    }

    private static Path calibrationBeside(Path file) throws IOException {
        return new GroupBytes().header("FLAT").write(file.resolveSibling("cal.fits"));
    }

    private static List<String> edit(Path path, Consumer<FitsEditor> change) {
        try (FitsEditor edit = FitsEditor.open(path)) {
            change.accept(edit);
            edit.commit();
            return edit.warnings();
        }
    }

    private static List<String> names(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdus().stream().skip(1).map(Hdu::name).toList();
        }
    }

    @Test
    void aNamesakeBesideTheLinkLosesNoHdu() throws IOException {
        calibrationBeside(real());
        Path namesake = calibrationBeside(link());
        edit(real(), edit -> edit.addMember(edit.addGroup("G"), FLAT));
        List<String> warnings = edit(link(), edit -> edit.removeGroupAndMembers(2));
        assertThat(names(namesake)).containsExactly("FLAT");
        assertThat(warnings).anyMatch(warning -> warning.contains("not removed") && warning.contains("symbolic link"));
    }

    @Test
    void aMemberStaysThatAGroupBesideTheRealFileLists() throws IOException {
        edit(real(), edit -> edit.addMember(edit.addGroup("G"), 1));
        edit(calibrationBeside(real()), edit -> edit.addMember(edit.addGroup("H"), HduReference.parse("night.fits:1")));
        List<String> warnings = edit(link(), edit -> edit.removeGroupAndMembers(2));
        assertThat(names(real())).containsExactly("A");
        assertThat(warnings).anyMatch(warning -> warning.contains("was not removed"));
    }

    @Test
    void aRowThatNamesItsOwnFileFollowsItsMember() throws IOException {
        new GroupBytes()
                .header("A")
                .header("B")
                .header("C")
                .group(1, "MEMBER_POSITION:1J MEMBER_LOCATION:32A", GroupBytes.rows(2, 2, "night.fits"))
                .write(real());
        assertThat(edit(link(), edit -> edit.remove(1))).isEmpty();
        try (FitsFile file = FitsFile.open(real())) {
            assertThat(file.groups().get(0).members().get(0).open().name()).isEqualTo("B");
        }
    }

    @Test
    void aNewLocationThatHoldsOnlyForTheLinkIsReported() throws IOException {
        calibrationBeside(link());
        assertThat(edit(link(), edit -> edit.addMember(edit.addGroup("G"), FLAT)))
                .singleElement()
                .asString()
                .contains("cal.fits", "relative to the link");
    }

    @Test
    void aGivenLocationThatMeansTwoFilesIsRefused() throws IOException {
        calibrationBeside(real());
        calibrationBeside(link());
        byte[] before = bytes(real());
        assertThatThrownBy(() -> edit(link(), edit -> edit.addMember(edit.addGroup("G"), FLAT)))
                .hasMessageContaining("symbolic link");
        assertThat(bytes(real())).isEqualTo(before);
    }

    @Test
    void aFolderOfLinksServesLikeTheFolderOfTheFiles() throws IOException {
        Path calibration = calibrationBeside(real());
        Files.createSymbolicLink(link().resolveSibling("cal.fits"), calibration);
        Path night = Files.createSymbolicLink(link().resolveSibling("night.fits"), real());
        assertThat(edit(night, edit -> edit.addMember(edit.addGroup("G"), FLAT)))
                .isEmpty();
        for (Path path : List.of(night, real(), calibration)) {
            try (FitsFile file = FitsFile.open(path)) {
                assertThat(file.verifyGroups()).isEmpty();
            }
        }
        assertThat(edit(night, edit -> edit.removeGroupAndMembers(2))).isEmpty();
        assertThat(names(calibration)).isEmpty();
    }
}
