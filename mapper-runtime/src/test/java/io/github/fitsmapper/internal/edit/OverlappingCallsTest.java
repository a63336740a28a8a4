package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program does while the editor takes its rows, or to its arrays before the commit, loses nothing. */
class OverlappingCallsTest {
    @FitsTable(name = "EVENTS")
    record Event(int v) {}

    @FitsTable(name = "LOG", sortedBy = "V")
    record Log(int v) {}

    @FitsTable
    record Cells(
            @Column(dims = 1) double[] flat,
            @Column(dims = {1, 2}) int[][] nested,
            Optional<double[]> optional,
            List<Integer> list,
            @Column(dims = 8) BitSet bits) {}

    private final TableCodec<Event> events = CodecOf.table(Event.class);
    private final TableCodec<Log> log = CodecOf.table(Log.class);

    @TempDir
    Path folder;

    private Path file() {
        return Edits.write(folder.resolve("t.fits"), Raw.written(out -> {
            out.add(events, List.of(new Event(-1)));
            out.add(log, List.of(new Log(0)));
        }));
    }

    /** Returns the rows 0, 1 and 2, and makes a call before the second. */
    private static Iterable<Event> calling(Runnable call) {
        return () -> IntStream.range(0, 3)
                .mapToObj(row -> {
                    if (row == 1) {
                        call.run();
                    }
                    return new Event(row);
                })
                .iterator();
    }

    private static int[] values(Path path, int hdu) {
        try (FitsFile file = FitsFile.open(path)) {
            return file.hdu(hdu).values("V", int[].class);
        }
    }

    @Test
    void aCallThatWouldDisturbRowsOnTheirWayIsRefused() {
        List<Event> one = List.of(new Event(9));
        Path path = file();
        byte[] before = bytes(path);
        for (Consumer<FitsEditor> change : List.<Consumer<FitsEditor>>of(
                edit -> edit.append(events, calling(edit::checkpoint)),
                edit -> edit.append(events, calling(edit::commit)),
                edit -> edit.add(events, calling(edit::checkpoint)),
                edit -> edit.append(events, calling(() -> edit.append(events, one))),
                edit -> edit.append(events, calling(() -> edit.replaceRows(events, 0, one))),
                edit -> edit.append(events, calling(() -> edit.replace(1, events, one))),
                edit -> edit.add(events, calling(() -> edit.add(events, one))),
                edit -> edit.replace(1, events, calling(() -> edit.addGroup("G"))),
                edit -> edit.replace(1, events, calling(() -> edit.update(1, Header.of(Card.of("N", 1))))))) {
            assertThatThrownBy(() -> edit(path, change))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("still taking its rows");
            assertThat(path).hasBinaryContent(before);
        }
    }

    @Test
    void anIteratorMayChangeOtherHdus() {
        Path path = file();
        edit(path, edit -> {
            edit.add(events, calling(() -> {
                edit.append(log, List.of(new Log(1)));
                edit.replaceRows(log, 1, List.of(new Log(2)));
            }));
            edit.append(events, calling(() -> {
                edit.add(log, List.of(new Log(7)));
                edit.update(1, Header.of(Card.of("N", 1)));
            }));
        });
        assertThat(values(path, 1)).containsExactly(-1, 0, 1, 2);
        assertThat(values(path, 2)).containsExactly(0, 2);
        assertThat(values(path, 3)).containsExactly(0, 1, 2);
        assertThat(values(path, 4)).containsExactly(7);
        assertThat(Raw.value(bytes(path), 1, "N")).isEqualTo("1");
    }

    @Test
    void userColumnsKeepTheValuesThatTheyHadAtTheCall() {
        TableCodec<Cells> codec = CodecOf.table(Cells.class);
        Path path = file();
        edit(path, edit -> {
            int group = edit.addGroup("G", codec);
            double[] flat = new double[1];
            int[][] nested = new int[1][2];
            List<Integer> list = new ArrayList<>(List.of(0));
            BitSet bits = new BitSet();
            for (int member = 1; member <= 2; member++) {
                flat[0] = member;
                nested[0][1] = member;
                list.set(0, member);
                bits.clear();
                bits.set(member);
                edit.addMember(group, member, codec, new Cells(flat, nested, Optional.of(flat), list, bits));
            }
        });
        try (FitsFile file = FitsFile.open(path)) {
            List<Cells> rows = file.hdu(3).rows(codec).stream().toList();
            for (int member = 1; member <= 2; member++) {
                Cells cells = rows.get(member - 1);
                assertThat(cells.flat()).containsExactly(member);
                assertThat(cells.nested()[0]).containsExactly(0, member);
                assertThat(cells.optional().orElseThrow()).containsExactly(member);
                assertThat(cells.list()).containsExactly(member);
                assertThat(cells.bits().stream().toArray()).containsExactly(member);
            }
        }
    }
}
