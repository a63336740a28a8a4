package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.PixelArray;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An array that is empty or absent stays so, and does not lose its shape unseen. */
class EmptyArraysTest {
    @FitsTable
    record Tags(List<String> v) {}

    @FitsTable
    record Notes(Optional<List<String>> v) {}

    @FitsTable
    record Nights(Optional<List<LocalDate>> v) {}

    @FitsTable
    record Stamp(PixelArray<int[]> v) {}

    @FitsRandomGroups
    record Sample(int time, @Pixels int[][] data) {}

    private static final TableCodec<Tags> TAGS = CodecOf.table(Tags.class);
    private static final TableCodec<Notes> NOTES = CodecOf.table(Notes.class);
    private static final Tags NO_TAGS = new Tags(List.of());
    private static final Tags ONE_TAG = new Tags(List.of("a"));
    private static final Tags BLANK_TAG = new Tags(List.of(""));

    @TempDir
    Path folder;

    private static <T> List<T> rows(byte[] file, TableCodec<T> codec) {
        return Outcome.read(file, open -> open.rows(codec).toList()).quietly();
    }

    private byte[] edited(int rows, Consumer<FitsEditor> changes) {
        Raw table = Raw.primary().table(rows, "", "", 1, "TTYPE1='V'", "TFORM1='0A'");
        return Outcome.edit(folder, table, changes).quietly();
    }

    @Test
    void aNewRowGivesTheOldEmptyListsNoString() {
        String refusal = "every cell of the column has {0}";
        Outcome.refused(refusal, () -> edited(1, edit -> edit.append(1, TAGS, List.of(ONE_TAG))));
        Outcome.refused(refusal, () -> edited(1, edit -> edit.append(1, TAGS, List.of(BLANK_TAG))));
        Outcome.refused(refusal, () -> edited(2, edit -> edit.replaceRows(1, TAGS, 0, List.of(ONE_TAG))));
    }

    @Test
    void anEmptyListJoinsOthers() {
        assertThat(rows(edited(1, edit -> edit.append(1, TAGS, List.of(NO_TAGS))), TAGS))
                .containsExactly(NO_TAGS, NO_TAGS);
    }

    @Test
    void anAbsentListLeavesTheOldOnesAbsent() {
        Notes none = new Notes(Optional.empty());
        assertThat(rows(edited(1, edit -> edit.append(1, NOTES, List.of(none))), NOTES))
                .containsExactly(none, none);
    }

    @Test
    void theColumnGrowsWhereNoOtherRowStays() {
        assertThat(rows(edited(0, edit -> edit.append(1, TAGS, List.of(BLANK_TAG))), TAGS))
                .containsExactly(BLANK_TAG);
        assertThat(rows(edited(1, edit -> edit.replaceRows(1, TAGS, 0, List.of(ONE_TAG))), TAGS))
                .containsExactly(ONE_TAG);
    }

    @Test
    void datesThatAreAbsentFromEveryRowReadBack() {
        TableCodec<Nights> codec = CodecOf.table(Nights.class);
        Nights none = new Nights(Optional.empty());
        assertThat(rows(Raw.written(codec, none), codec)).containsExactly(none);
    }

    @Test
    void aGroupWithNoElementsDoesNotLoseItsShapeUnseen() {
        Outcome.write(out -> out.add(CodecOf.randomGroups(Sample.class), List.of(new Sample(1, new int[2][0]))))
                .warned("without its shape {2, 0}");
    }

    @Test
    void anEmptyCellInTheHeapDoesNotLoseItsShapeUnseen() {
        Stamp empty = new Stamp(PixelArray.of(new int[0], 2, 0));
        Outcome.edit(
                        folder,
                        Raw.heapCell("1PJ", "0000000000000000", ""),
                        edit -> edit.append(1, CodecOf.table(Stamp.class), List.of(empty)))
                .warned("has the shape {2, 0}, and will read back as {0}");
    }
}
