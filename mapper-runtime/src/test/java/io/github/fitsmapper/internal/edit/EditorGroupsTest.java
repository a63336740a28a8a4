package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.group.Positions;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Edits of files whose GROUPING tables are laid out by hand. */
class EditorGroupsTest {
    @FitsTable(name = "GTI")
    record Gti(@Column(unit = "s") double start, double stop) {}

    @TempDir
    Path folder;

    private Path path;

    /** HDUs 1 to 3 are A, B and C. HDU 4 lists B and C, with positions from 1 as CFITSIO has them, and a user column. */
    @BeforeEach
    void write() throws IOException {
        Raw raw = Raw.primary();
        for (String name : List.of("A", "B", "C")) {
            raw.extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='" + name + "'", name.equals("A") ? "" : "GRPID1=7");
        }
        raw.table(
                2,
                Raw.hex("B") + "00000003 3F800000" + Raw.hex("C") + "00000004 40000000",
                "",
                3,
                "EXTNAME='GROUPING'",
                "EXTVER=7",
                "TTYPE1='MEMBER_NAME'",
                "TFORM1='1A'",
                "TTYPE2='MEMBER_POSITION'",
                "TFORM2='J'",
                "TNULL2=0",
                "TTYPE3='WEIGHT'",
                "TFORM3='E'");
        path = Files.write(folder.resolve("t.fits"), raw.toBytes());
    }

    /** Edits the file, and returns each row of the last HDU and then each back-link. */
    private List<String> after(Consumer<FitsEditor> changes) {
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.addChecksums();
            changes.accept(edit);
            edit.commit();
        }
        List<String> lines = new ArrayList<>();
        try (FitsFile file = FitsFile.open(path)) {
            Hdu last = file.hdu(file.hdus().size() - 1);
            for (ColumnCursor rows = last.cursor(last.columns()); rows.next(); ) {
                IntStream.range(0, rows.size())
                        .forEach(row ->
                                lines.add(IntStream.range(0, last.columns().size())
                                        .mapToObj(column -> rows.get(column, row))
                                        .toList()
                                        .toString()));
            }
            file.hdus().forEach(hdu -> hdu.header().getLong("GRPID1").ifPresent(id -> lines.add(hdu.name() + id)));
            assertThat(file.hdus()).allMatch(hdu -> hdu.checksum() == ChecksumStatus.VALID);
            assertThat(file.groups()).flatMap(Group::verify).isEmpty();
        }
        return lines;
    }

    @Test
    void positionsFollowARemovalAndARemovedMemberLosesItsRow() {
        assertThat(after(edit -> edit.remove(1))).containsExactly("[B, 2, 1.0]", "[C, 3, 2.0]", "B7", "C7");
        assertThat(after(edit -> edit.remove(1))).containsExactly("[C, 2, 2.0]", "C7");
        Shared.verify(path);
    }

    @Test
    void membersJoinAndLeaveWithTheirBackLinks() {
        assertThat(after(edit -> {
                    edit.addMember(4, 1);
                    edit.addMember(4, 3);
                    edit.removeMember(4, 2);
                }))
                .containsExactly("[C, 4, 2.0]", "[A, 2, NaN]", "A7", "C7");
    }

    @Test
    void aRenamedOrReplacedMemberStaysAMember() {
        assertThat(after(edit -> {
                    edit.update(2, Header.of(Card.of("EXTNAME", "LONGER")));
                    edit.replace(3, CodecOf.table(Gti.class), List.of());
                }))
                .containsExactly("[LONGER, 3, 1.0]", "[GTI, 4, 2.0]", "LONGER7", "GTI7");
    }

    @Test
    void aCompressedImageWithOnlyFpacksNameJoinsByPosition() {
        try (FitsEditor edit = FitsEditor.open(path, WriteOptions.DEFAULT.withCompression(Compression.rice()))) {
            edit.replace(1, CodecOf.image(Frame.class), new Frame(new int[][] {{1, 2}}));
            edit.update(1, Header.of(Card.of("EXTNAME", "COMPRESSED_IMAGE")));
            edit.commit();
        }
        assertThat(after(edit -> edit.addMember(4, 1))).contains("[null, 2, NaN]", "7");
    }

    @FitsImage
    record Frame(@Pixels int[][] pixels) {}

    @ParameterizedTest
    @CsvSource({"2.5, 2", "1, 2", "7, 1", "2000000000, 1"})
    void anAddedNamesakeGetsAVersionThatFindsIt(String taken, int free) throws IOException {
        Files.write(
                path,
                Raw.primary()
                        .extension("BINTABLE", 0, 0, 0, 0, "EXTNAME='GTI'", "EXTVER=" + taken)
                        .toBytes());
        after(edit -> edit.add(CodecOf.table(Gti.class), List.of()));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu("GTI", free).index()).isEqualTo(2);
        }
    }

    @Test
    void backLinksFollowTheirGroup() {
        assertThat(after(edit -> edit.update(4, Header.of(Card.of("EXTVER", 2)))))
                .endsWith("B2", "C2");
        assertThat(after(edit -> edit.remove(4))).isEmpty();
    }

    @FitsGroup(name = "TIMES")
    record Times(List<List<Gti>> intervals) {}

    @ParameterizedTest
    @EnumSource(Positions.class)
    void anAddedGroupSurvivesMovesInTheSameEditAndTheNext(Positions positions) {
        List<Gti> first = List.of(new Gti(1, 2));
        List<Gti> second = List.of(new Gti(3, 4));
        try (FitsEditor edit = FitsEditor.open(path, WriteOptions.DEFAULT.withPositions(positions))) {
            int group = edit.add(CodecOf.group(Times.class), new Times(List.of(first, second)));
            edit.remove(1);
            edit.removeMember(group, group + 1);
            edit.checkpoint();
            assertThat(edit.file().read(CodecOf.group(Times.class)).intervals()).containsExactly(second);
            edit.addMember(group - 1, group);
            edit.remove(1);
            edit.commit();
        }
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
            assertThat(file.verifyGroups()).isEmpty();
            assertThat(file.read(CodecOf.group(Times.class)).intervals()).containsExactly(second, first);
        }
    }

    @Test
    void aCycleOrAStrangerIsRefused() {
        assertThatThrownBy(() -> after(edit -> edit.addMember(4, 4))).hasMessageContaining("cycle");
        assertThatThrownBy(() -> after(edit -> edit.removeMember(4, 1)))
                .hasMessageContaining("HDU 1 is not one of its members");
        assertThatThrownBy(() -> after(edit -> edit.addMember(1, 2))).hasMessageContaining("a table named GROUPING");
    }

    @Test
    void anAsciiGroupByReferenceTakesANewHduOnlyWithAName() throws IOException {
        Files.write(
                path,
                Raw.primary()
                        .ascii(
                                1,
                                "PRIMARY  1",
                                3,
                                "EXTNAME='GROUPING'",
                                "TTYPE1='MEMBER_XTENSION'",
                                "TFORM1='A8'",
                                "TBCOL1=1",
                                "TTYPE2='MEMBER_NAME'",
                                "TFORM2='A1'",
                                "TBCOL2=9",
                                "TTYPE3='MEMBER_VERSION'",
                                "TFORM3='I1'",
                                "TBCOL3=10")
                        .toBytes());
        assertThatThrownBy(() -> after(edit -> edit.addMember(1, edit.add(CodecOf.table(Cell.OfInt.class), List.of()))))
                .hasMessageContaining("Give that HDU an EXTNAME");
        assertThat(after(edit -> {
                    edit.addMember(1, edit.add(CodecOf.table(Gti.class), List.of()));
                    edit.removeMember(1, 0);
                }))
                .containsExactly("GTI1");
        assertThat(Raw.text(Raw.data(Files.readAllBytes(path), 1, 12), 0, 12)).isEqualTo("BINTABLEGTI1");
    }
}
