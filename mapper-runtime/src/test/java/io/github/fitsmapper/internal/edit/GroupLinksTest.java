package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.group.LocationResolver;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Ref;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links stay true through an edit, within one file and between several. */
class GroupLinksTest {
    private static final String ALL = "MEMBER_NAME:8A MEMBER_VERSION:1J MEMBER_POSITION:1J MEMBER_LOCATION:32A";
    private static final HduReference FAR = HduReference.parse("../b/far.fits:IMAGE:X");

    @FitsTable
    record Weight(int weight) {}

    @FitsTable
    record InSeconds(@Column(unit = "s") double exposure) {}

    @FitsTable
    record InMetres(@Column(unit = "m") double exposure) {}

    @FitsTable
    record InMinutes(@Column(unit = "min", convert = true) double exposure) {}

    @FitsTable(name = "GROUPING")
    record Listed(@Column(name = "MEMBER_NAME") String name) {}

    @FitsHeader
    record Plain() {}

    @FitsGroup
    record Pointer(Ref<Plain> target) {}

    @TempDir
    Path folder;

    private Path main;
    private Path far;

    /** HDUs 1 and 2 are A and B, or X and Y in the other file. */
    @BeforeEach
    void write() throws IOException {
        main = new GroupBytes().header("A").header("B").write(folder.resolve("a/main.fits"));
        far = new GroupBytes().header("X").header("Y").write(folder.resolve("b/far.fits"));
    }

    /** Returns each HDU's name, a group's with its members, once every file has been verified. */
    private List<String> shown(Path path) {
        for (Path each : List.of(main, far)) {
            try (FitsFile file = FitsFile.open(each)) {
                assertThat(file.verifyGroups()).isEmpty();
            }
        }
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdus().stream()
                    .skip(1)
                    .map(hdu -> name(hdu)
                            + hdu.asGroup()
                                    .map(group -> group.members().stream()
                                            .map(member -> name(member.open()))
                                            .toList()
                                            .toString())
                                    .orElse(""))
                    .toList();
        }
    }

    private static String name(Hdu hdu) {
        return hdu.header().getString("GRPNAME").orElse(hdu.name());
    }

    private List<Object> weights(int group) {
        try (FitsFile file = FitsFile.open(main)) {
            return new ArrayList<>(Arrays.asList(file.hdu(group).values("WEIGHT", Integer[].class)));
        }
    }

    /** Adds at 3 the group G of A and X, with weights. */
    private void group() {
        assertThat(edit(main, edit -> {
                    TableCodec<Weight> codec = CodecOf.table(Weight.class);
                    int group = edit.addGroup("G", codec);
                    edit.addMember(group, 1, codec, new Weight(10));
                    edit.addMember(group, FAR, codec, new Weight(20));
                }))
                .isEmpty();
    }

    @Test
    void aMemberInAnotherFileJoinsAndLeavesWithItsBackLink() {
        byte[] before = bytes(far);
        group();
        assertThat(shown(main)).containsExactly("A", "B", "G[A, X]");
        assertThat(Stream.of("GRPID1", "GRPLC1").map(key -> Raw.value(bytes(far), 1, key)))
                .containsExactly("-1", "../a/main.fits");
        edit(main, edit -> {
            edit.addMember(3, 2);
            edit.addMember(3, 1, CodecOf.table(Weight.class), new Weight(11));
        });
        assertThat(weights(3)).containsExactly(11, 20, null);
        edit(main, edit -> edit.removeMember(3, HduReference.at("../b/./far.fits", 1)));
        assertThat(shown(main)).containsExactly("A", "B", "G[A, B]");
        assertThat(far).hasBinaryContent(before);
        assertThat(far.getParent().toFile().list()).containsExactly("far.fits");
    }

    @Test
    void aUserColumnIsNeverTakenIntoAnotherUnitUnconverted() {
        edit(main, edit -> {
            edit.addGroup("S", CodecOf.table(InSeconds.class));
            edit.addGroup("M", CodecOf.table(InMinutes.class));
            edit.addGroup("L", CodecOf.table(InMetres.class));
            edit.addMember(3, 1, CodecOf.table(InMinutes.class), new InMinutes(2));
        });
        Edits.refused(main, "cannot be converted", edit -> edit.moveMember(3, 5, 1));
        assertThat(edit(main, edit -> {
                    edit.mergeGroup(3, 4);
                    edit.copyGroup(3);
                }))
                .isEmpty();
        try (FitsFile file = FitsFile.open(main)) {
            assertThat(Stream.of(3, 4, 6).map(group -> file.hdu(group).values("EXPOSURE", double[].class)[0]))
                    .containsExactly(120.0, 2.0, 120.0);
        }
    }

    @Test
    void aRowThatDanglesCanBeRemoved() throws IOException {
        group();
        byte[] grouped = bytes(main);
        Files.delete(far);
        far = main;
        for (Consumer<FitsEditor> change :
                List.<Consumer<FitsEditor>>of(edit -> edit.removeMemberRow(3, 1), edit -> edit.removeMember(3, FAR))) {
            Files.write(main, grouped);
            assertThat(edit(main, change)).isEmpty();
            assertThat(shown(main)).containsExactly("A", "B", "G[A]");
        }
        refused(main, "row 1 cannot be removed", edit -> edit.removeMemberRow(3, 1));
        refused(main, "cannot be opened", edit -> edit.addMember(3, FAR));
    }

    @Test
    void groupsAreCopiedMergedAndCompactedWithTheirUserColumns() {
        group();
        edit(main, edit -> edit.update(edit.copyGroup(3), Header.of(Card.of("GRPNAME", "COPY"))));
        assertThat(weights(4)).containsExactly(10, 20);
        edit(main, edit -> {
            int top = edit.addGroup("TOP", CodecOf.table(Weight.class));
            edit.addMember(top, 2);
            edit.addMember(top, 4);
            edit.moveMember(4, top, FAR);
        });
        assertThat(shown(main)).containsExactly("A", "B", "G[A, X]", "COPY[A]", "TOP[B, COPY, X]");
        edit(main, edit -> edit.compactGroup(5));
        assertThat(shown(main)).endsWith("COPY[A]", "TOP[B, X, A]");
        assertThat(weights(5)).containsExactly(null, 20, 10);
        assertThat(edit(main, edit -> {
                    edit.mergeGroup(5, edit.addGroup("BARE"));
                    edit.removeGroup(5);
                }))
                .singleElement()
                .asString()
                .contains("no column WEIGHT");
        assertThat(shown(main)).endsWith("COPY[A]", "BARE[B, X, A]");
    }

    @Test
    void aGroupIsCopiedFromAnotherFile() {
        group();
        edit(far, edit -> edit.copyGroup(HduReference.at("../a/main.fits", 3)));
        assertThat(shown(far)).containsExactly("X", "Y", "G[A, X]");
    }

    @Test
    void aGroupGoesWithOrWithoutItsMembers() {
        byte[] before = bytes(far);
        group();
        assertThat(edit(main, edit -> edit.removeGroup(3))).isEmpty();
        assertThat(shown(main)).containsExactly("A", "B");
        assertThat(far).hasBinaryContent(before);

        group();
        edit(main, edit -> {
            edit.addMember(3, 0);
            edit.addMember(3, 2);
            int kept = edit.addGroup("KEPT");
            edit.addMember(kept, 2);
            edit.addMember(kept, HduReference.at("../b/far.fits", 2));
        });
        assertThat(edit(main, edit -> edit.removeGroupAndMembers(3))).isEmpty();
        assertThat(shown(main)).containsExactly("B", "KEPT[B, Y]");
        assertThat(shown(far)).containsExactly("Y");
    }

    @Test
    void eachChangeSeesOnlyTheRemovalsBeforeIt() {
        group();
        edit(main, edit -> {
            int top = edit.addGroup("TOP", CodecOf.table(Weight.class));
            edit.addMember(top, 3);
            edit.compactGroup(top);
            edit.removeGroup(3);
        });
        assertThat(shown(main)).containsExactly("A", "B", "TOP[A, X]");
        refused(main, "removed with a group", edit -> {
            edit.removeGroupAndMembers(3);
            edit.addMember(edit.addGroup("LATE"), 1);
        });
        edit(main, edit -> {
            int copy = edit.copyGroup(3);
            edit.addMember(3, 2);
            edit.removeGroupAndMembers(3);
            edit.removeGroup(copy);
            edit.remove(2);
        });
        assertThat(shown(main)).containsExactly("A");
        assertThat(shown(far)).containsExactly("X", "Y");
    }

    @Test
    void aCycleThroughAnotherFileIsRefused() {
        group();
        edit(far, edit -> edit.addMember(edit.addGroup("OUTER"), HduReference.at("../a/main.fits", 3)));
        refused(main, "cycle", edit -> edit.addMember(3, HduReference.at("../b/far.fits", 3)));
        edit(main, edit -> edit.removeGroup(3));
        assertThat(shown(far)).containsExactly("X", "Y", "OUTER[]");
    }

    @Test
    void anotherFileIsChangedOnlyWithItsLockAndTheResolversConsent() {
        Consumer<FitsEditor> change = edit -> edit.addMember(edit.addGroup("G"), FAR);
        try (FitsEditor other = FitsEditor.open(far)) {
            refused(main, "another editor", change);
            other.abort();
        }
        try (FitsEditor edit =
                FitsEditor.open(main, WriteOptions.DEFAULT, ReadOptions.DEFAULT.withResolver(LocationResolver.NONE))) {
            assertThatThrownBy(() -> change.accept(edit)).hasMessageContaining("allows no local file");
        }
        try (FitsEditor edit = FitsEditor.open(main)) {
            change.accept(edit);
            edit.abort();
        }
        assertThat(Raw.value(bytes(far), 1, "GRPID1")).isNull();
        assertThat(far.getParent().toFile().list()).containsExactly("far.fits");
    }

    @Test
    void aCommitThatStopsBetweenTwoFilesLeavesALinkThatIsReported() {
        assertThatThrownBy(() -> edit(main, edit -> {
                    edit.addMember(edit.addGroup("G"), FAR);
                    Edits.write(far, new GroupBytes().header("X").bytes());
                }))
                .hasMessageContaining("it was committed, but");
        try (FitsFile file = FitsFile.open(main)) {
            assertThat(file.verifyGroups()).map(Finding::kind).containsExactly(Finding.Kind.MISSING_BACK_LINK);
        }
    }

    /** The other file is put back as it was, which is what a crash before its commit leaves. */
    private List<Finding.Kind> findingsAfterCrash(Consumer<FitsEditor> change) {
        byte[] own = bytes(main);
        byte[] other = bytes(far);
        edit(main, change);
        Edits.write(far, other);
        List<Finding.Kind> kinds = new ArrayList<>();
        for (Path path : List.of(main, far)) {
            try (FitsFile file = FitsFile.open(path)) {
                file.verifyGroups().forEach(finding -> kinds.add(finding.kind()));
            }
        }
        Edits.write(main, own);
        return kinds.stream().distinct().toList();
    }

    @Test
    void aCrashBetweenTwoFilesLeavesWhatTheManualSays() {
        group();
        HduReference second = HduReference.at("../b/far.fits", 2);
        assertThat(findingsAfterCrash(edit -> edit.addMember(3, second)))
                .containsExactly(Finding.Kind.MISSING_BACK_LINK);
        assertThat(findingsAfterCrash(edit -> edit.removeMember(3, FAR))).containsExactly(Finding.Kind.STALE_BACK_LINK);
        assertThat(findingsAfterCrash(edit -> edit.removeGroupAndMembers(3)))
                .containsExactly(Finding.Kind.STALE_BACK_LINK);
        edit(main, edit -> edit.addMember(edit.addGroup("KEPT"), second));
        assertThat(findingsAfterCrash(edit -> edit.removeGroupAndMembers(3)))
                .containsExactly(Finding.Kind.STALE_POSITION, Finding.Kind.STALE_BACK_LINK);
        edit(far, edit -> edit.addMember(edit.addGroup("OUTER"), HduReference.at("../a/main.fits", 4)));
        assertThat(findingsAfterCrash(edit -> edit.removeGroup(4)))
                .containsExactlyInAnyOrder(Finding.Kind.DANGLING_MEMBER, Finding.Kind.STALE_BACK_LINK);
    }

    @Test
    void addingAMemberAgainMendsItsRow() {
        HduReference named = HduReference.parse("../b/far.fits:IMAGE:Y");
        edit(main, edit -> edit.addMember(edit.addGroup("G"), named));
        assertThat(edit(far, edit -> edit.remove(1))).hasSize(1);
        edit(main, edit -> edit.addMember(3, named));
        assertThat(shown(main)).endsWith("G[Y]");
        assertThat(edit(far, edit -> edit.update(1, Header.of(Card.of("EXTNAME", "Z")))))
                .hasSize(1);
        edit(main, edit -> edit.addMember(3, HduReference.at("../b/far.fits", 1)));
        assertThat(shown(main)).endsWith("G[Z]");
    }

    @Test
    void aMemberInAFileThatCannotBeEditedIsListedWithAWarning() throws IOException {
        Path zip = far.resolveSibling("far.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            out.putNextEntry(new ZipEntry("far.fits"));
            out.write(bytes(far));
        }
        byte[] before = bytes(zip);
        assertThat(edit(main, edit -> edit.addMember(edit.addGroup("G"), HduReference.at("../b/far.zip", 1))))
                .singleElement()
                .asString()
                .contains("far.zip cannot be written");
        assertThat(edit(main, edit -> edit.removeGroupAndMembers(3)))
                .singleElement()
                .asString()
                .contains("was not removed");
        assertThat(zip).hasBinaryContent(before);
    }

    @Test
    void aMemberInABzip2FileGetsItsBackLink() {
        Shared.run("bzip2", far.toString());
        far = far.resolveSibling("far.fits.bz2");
        assertThat(edit(main, edit -> edit.addMember(edit.addGroup("G"), HduReference.at("../b/far.fits.bz2", 1))))
                .isEmpty();
        assertThat(shown(main)).endsWith("G[X]");
    }

    @Test
    void noHduMayTakeAMembersPlaceOrAGroupsVersion() throws IOException {
        for (String columns : List.of("MEMBER_NAME:8A MEMBER_VERSION:1J", "MEMBER_NAME:8A MEMBER_POSITION:1J")) {
            new GroupBytes()
                    .header("A")
                    .header("B", "GRPID1=1")
                    .group(1, columns, GroupBytes.rows(2, "B", columns.contains("VERSION") ? 1 : 2))
                    .group(2, columns, List.of())
                    .write(main);
            refused(main, "would lead to HDU 1", edit -> edit.update(1, Header.of(Card.of("EXTNAME", "b"))));
            refused(main, "would lead to HDU 1", edit -> edit.update(2, Header.of(Card.of("EXTNAME", "A"))));
            refused(main, "would lead to HDU 1", edit -> {
                edit.removeKeyword(1, "EXTNAME");
                edit.update(1, Header.of(Card.of("HDUNAME", "B")));
            });
            refused(main, "EXTVER 1 too", edit -> edit.update(4, Header.of(Card.of("EXTVER", 1))));
            refused(main, "EXTVER 1 too", edit -> edit.removeKeyword(4, "EXTVER"));
            refused(main, "EXTVER 2 too", edit -> edit.add(edit.file().hdu(4).raw()));
            refused(main, "1 or more", edit -> edit.update(3, Header.of(Card.of("EXTVER", 0))));
            edit(main, edit -> {
                edit.update(3, Header.of(Card.of("EXTVER", 2)));
                edit.update(4, Header.of(Card.of("EXTVER", 1)));
                edit.update(1, Header.of(Card.of("EXTNAME", "B")));
                edit.update(2, Header.of(Card.of("EXTNAME", "A")));
            });
            assertThat(shown(main)).containsExactly("B", "A", "GROUPING[A]", "GROUPING[]");
        }
    }

    @Test
    void rowsAndLinksThatNameTheirOwnFileAreFollowed() throws IOException {
        for (String self : List.of("../a/main.fits", "%6Dain.fits", "file:main.fits", "link.fits")) {
            new GroupBytes()
                    .header("A")
                    .header("B", "GRPID1=-1", "GRPLC1='" + self + "'")
                    .header("C")
                    .group(1, "MEMBER_POSITION:1J MEMBER_LOCATION:32A", GroupBytes.rows(2, 2, self))
                    .write(main);
            if (self.startsWith("link")) {
                Files.createSymbolicLink(main.resolveSibling(self), main);
            }
            assertThat(edit(main, edit -> {
                        edit.remove(1);
                        edit.update(4, Header.of(Card.of("EXTVER", 5)));
                    }))
                    .isEmpty();
            assertThat(shown(main)).containsExactly("B", "C", "GROUPING[B]");
        }
    }

    @Test
    void aLinkInAFileThatTheEditDoesNotOpenIsNamedInAWarning() throws IOException {
        Header renumber = Header.of(Card.of("EXTVER", 4));
        group();
        byte[] grouped = bytes(main);
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.update(3, renumber),
                edit -> edit.remove(3),
                edit -> edit.replace(3, CodecOf.table(Weight.class), List.of()),
                edit -> edit.replace(3, CodecOf.table(Listed.class), List.of()))) {
            Files.write(main, grouped);
            assertThat(edit(main, change)).singleElement().asString().contains("IMAGE X version 1 in ../b/far.fits");
        }
        byte[] linked = bytes(far);
        for (Consumer<FitsEditor> change :
                List.<Consumer<FitsEditor>>of(edit -> edit.update(1, renumber), edit -> edit.remove(1))) {
            Files.write(far, linked);
            assertThat(edit(far, change)).singleElement().asString().contains("../a/main.fits", "GRPID1");
        }
    }

    @Test
    void aReplacedGroupLetsGoOfTheMembersThatItNoLongerLists() throws IOException {
        new GroupBytes()
                .header("A", "GRPID1=3")
                .header("B", "GRPID1=3")
                .group(3, ALL, GroupBytes.rows(4, "A", 1, 1, "", "B", 1, 2, ""))
                .write(main);
        edit(main, edit -> edit.replace(3, CodecOf.table(Listed.class), List.of(new Listed("B"))));
        assertThat(shown(main)).containsExactly("A", "B", "GROUPING[B]");
        assertThat(Raw.value(bytes(main), 2, "GRPID1")).isEqualTo("3");
    }

    @ParameterizedTest
    @ValueSource(strings = {":IMAGE:B", ":2", "main.fits:IMAGE:B"})
    void aNewPointerFollowsItsTarget(String reference) {
        edit(main, edit -> {
            edit.add(CodecOf.group(Pointer.class), new Pointer(Ref.to(HduReference.parse(reference))));
            edit.update(2, Header.of(Card.of("EXTNAME", "RENAMED")));
            edit.remove(1);
        });
        try (FitsFile file = FitsFile.open(main, ReadOptions.DEFAULT.withStrict(true))) {
            assertThat(file.groups().get(0).members().get(0).open().name()).isEqualTo("RENAMED");
            assertThat(file.verifyGroups()).map(Finding::kind).containsExactly(Finding.Kind.MISSING_BACK_LINK);
        }
    }
}
