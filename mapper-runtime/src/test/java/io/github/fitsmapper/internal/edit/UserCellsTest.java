package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of the values in a group's user columns when its members come, go and move. */
class UserCellsTest {
    @FitsTable
    record Weight(@Nullable Integer weight) {}

    @FitsTable
    record Rank(int rank) {}

    @FitsTable
    record Both(int weight, int rank) {}

    @FitsTable
    record WholeSeconds(@Column(unit = "s") int time) {}

    @FitsTable
    record WholeMinutes(@Column(unit = "min") int time) {}

    @FitsTable
    record Seconds(@Column(unit = "s") double time) {}

    @FitsTable
    record Minutes(@Column(unit = "min") double time) {}

    @FitsTable
    record Bare(double time) {}

    @FitsTable(name = "GROUPING", version = 7, format = TableFormat.ASCII)
    record AsciiRow(
            @Column(name = "MEMBER_NAME", form = "A8") String name, int weight) {}

    private static final TableCodec<Weight> WEIGHT = CodecOf.table(Weight.class);

    @TempDir
    Path folder;

    private Path path;

    /** HDU 4 is a group that lists A twice and B once, and not C. */
    @BeforeEach
    void write() throws IOException {
        path = new GroupBytes()
                .header("A", "GRPID1=1")
                .header("B", "GRPID1=1")
                .header("C")
                .group(
                        1,
                        "MEMBER_NAME:8A MEMBER_ROLE:8A WEIGHT:1J",
                        GroupBytes.rows(3, "A", "dark", 1, "A", "flat", 2, "B", "sky", 3))
                .write(folder.resolve("t.fits"));
    }

    private <T> List<T> rows(int group, Class<T> record) {
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.verifyGroups()).isEmpty();
            return file.hdu(group).rows(CodecOf.table(record)).toList();
        }
    }

    private List<@Nullable Integer> weights(int group) {
        return rows(group, Weight.class).stream().map(Weight::weight).toList();
    }

    @Test
    void aMemberWithTwoRowsHasBothInACopyAndAfterAMove() {
        assertThat(edit(path, edit -> edit.copyGroup(4))).isEmpty();
        assertThat(Raw.data(bytes(path), 5, 60)).isEqualTo(Raw.data(bytes(path), 4, 60));
        assertThat(edit(path, edit -> edit.moveMember(4, edit.addGroup("G", WEIGHT), 1)))
                .singleElement()
                .asString()
                .contains("no column MEMBER_ROLE");
        assertThat(weights(4)).containsExactly(3);
        assertThat(weights(6)).containsExactly(1, 2);
    }

    @Test
    void theCallsOfOneEditGiveWhatTheyWouldInSeveral() {
        edit(path, edit -> {
            int group = edit.addGroup("G", CodecOf.table(Both.class));
            edit.addMember(group, 1, WEIGHT, new Weight(7));
            edit.addMember(group, 1, CodecOf.table(Rank.class), new Rank(8));
        });
        assertThat(rows(5, Both.class)).containsExactly(new Both(7, 8));
        edit(path, edit -> {
            edit.removeMember(5, 1);
            edit.addMember(5, 1);
        });
        assertThat(weights(5)).singleElement().isNull();
    }

    @Test
    void aValueWithNoUnitMovesInTheUnitOfTheColumnThatItWasGivenTo() {
        edit(path, edit -> {
            int seconds = edit.addGroup("S", CodecOf.table(Seconds.class));
            edit.addMember(seconds, 1, CodecOf.table(Bare.class), new Bare(120));
            edit.moveMember(seconds, edit.addGroup("M", CodecOf.table(Minutes.class)), 1);
        });
        assertThat(rows(6, Minutes.class)).containsExactly(new Minutes(2));
    }

    @Test
    void anIntegerDoesNotMoveIntoAnotherUnit() {
        TableCodec<WholeSeconds> codec = CodecOf.table(WholeSeconds.class);
        edit(path, edit -> {
            edit.addMember(edit.addGroup("S", codec), 1, codec, new WholeSeconds(120));
            edit.addGroup("M", CodecOf.table(WholeMinutes.class));
            edit.addGroup("T", codec);
        });
        refused(path, "its unit is min", edit -> edit.moveMember(5, 6, 1));
        refused(path, "its unit is min", edit -> edit.mergeGroup(5, 6));
        edit(path, edit -> edit.moveMember(5, 7, 1));
        assertThat(rows(7, WholeSeconds.class)).containsExactly(new WholeSeconds(120));
    }

    @Test
    void aWarningTellsOfValuesThatTheOtherGroupDoesNotTake() {
        edit(path, edit -> {
            int group = edit.addGroup("G", WEIGHT);
            edit.addMember(group, 2, WEIGHT, new Weight(9));
            edit.addMember(group, 3);
        });
        assertThat(edit(path, edit -> edit.moveMember(5, 4, 2)))
                .singleElement()
                .asString()
                .contains("B", "keeps the values that it has there");
        assertThat(edit(path, edit -> edit.moveMember(5, 4, 3)))
                .singleElement()
                .asString()
                .contains("WEIGHT", "became zero");
        assertThat(weights(4)).containsExactly(1, 2, 3, 0);
    }

    @Test
    void aGroupKeepsItsSortKeyOnlyWhileItsRowsAreInOrder() {
        edit(path, edit -> edit.update(4, Header.of(Card.of("TSORTKEY", "MEMBER_NAME"))));
        assertThat(edit(path, edit -> edit.update(2, Header.of(Card.of("EXTNAME", "D")))))
                .isEmpty();
        assertThat(Raw.value(bytes(path), 4, "TSORTKEY")).isEqualTo("MEMBER_NAME");
        assertThat(edit(path, edit -> edit.update(1, Header.of(Card.of("EXTNAME", "Z")))))
                .singleElement()
                .asString()
                .contains("TSORTKEY");
        assertThat(Raw.value(bytes(path), 4, "TSORTKEY")).isNull();
    }

    @Test
    void aWarningTellsOfAnUndefinedValueThatBecomesBlanks() {
        assertThat(edit(path, edit -> {
                    int group = edit.addGroup("G", WEIGHT);
                    edit.addMember(group, 3);
                    edit.checkpoint();
                    edit.mergeGroup(group, edit.add(CodecOf.table(AsciiRow.class), List.of()));
                }))
                .singleElement()
                .asString()
                .contains("WEIGHT", "became zero");
    }
}
