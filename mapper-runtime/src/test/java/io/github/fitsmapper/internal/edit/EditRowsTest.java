package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** New rows against what a table already has: the span of its times, and the end of its heap. */
class EditRowsTest {
    @FitsTable
    record Tick(double time) {}

    @FitsTable
    record Moment(Instant time) {}

    @FitsTable
    record Cell(int[] v) {}

    private final TableCodec<Tick> ticks = CodecOf.table(Tick.class);

    @TempDir
    Path folder;

    private Path times(Raw primary, String... cards) {
        String[] all = Stream.concat(Stream.of("TTYPE1='TIME'", "TFORM1='D'"), Stream.of(cards))
                .toArray(String[]::new);
        return Edits.write(
                folder.resolve("t.fits"),
                primary.table(1, "4024000000000000", "", 1, all).toBytes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            TSTART=0.0 TSTOP=100.0                       | 100     | false
            TSTART=0.0 TSTOP=100.0                       | 101     | true
            TSTART=0.0 TSTOP=100.0                       | -1      | true
            TSTART=0.0 TSTOP=100.0                       | NaN     | false
            TSTOP=100.12                                 | 100.123 | false
            TSTOP=100.12                                 | 100.13  | true
            TSTOPI=100 TSTOPF=0.5                        | 100.4   | false
            TSTOPI=100 TSTOPF=0.5                        | 100.6   | true
            TSTART=500.0 TSTOP=600.0 TIMEZERO=500.0      | 50      | false
            TSTART=500.0 TSTOP=600.0 TIMEZERO=500.0      | 150     | true
            TSTART=0.0 TSTOP=100.0 TIMEZERO=3.0          | 99      | false
            TSTOP=1.0000 TIMEUNIT='d' TUNIT1='s'         | 80000   | false
            TSTOP=1.0000 TIMEUNIT='d' TUNIT1='s'         | 90000   | true
            TSTOP=100.0 TIMESYS='LOCAL'                  | 101     | true
            MJDREF=50814.0                               | 101     | false
            """)
    void aWarningTellsOfNewTimesOutsideTheSpan(String cards, double time, boolean outside) {
        Path path = times(Raw.primary(), cards.split(" ", -1));
        List<Tick> rows = List.of(new Tick(time));
        assertThat(edit(path, edit -> edit.append(ticks, rows)))
                .hasSize(outside ? 1 : 0)
                .allMatch(text -> text.contains("column TIME") && text.contains("TSTOP"));
        assertThat(edit(path, edit -> edit.replaceRows(ticks, 0, rows))).hasSize(outside ? 1 : 0);
        assertThat(Raw.value(bytes(path), 1, "TDMAX1")).isNull();
    }

    @Test
    void theSpanIsThatOfTheCommitWithWhatItInherits() {
        Path path = times(Raw.primary("TSTOP=100.0", "MJDREF=50814.0"), "INHERIT=T");
        assertThat(edit(
                        path,
                        edit -> edit.append(
                                CodecOf.table(Moment.class),
                                List.of(new Moment(Instant.parse("1998-01-01T00:02:00Z"))))))
                .singleElement()
                .asString()
                .contains("TSTOP");
        assertThat(edit(path, edit -> {
                    edit.append(ticks, List.of(new Tick(150)));
                    edit.update(0, Header.of(Card.of("TSTOP", 150.0)));
                }))
                .isEmpty();
    }

    @Test
    void aCellThatReachesPastTheHeapDoesNotTakeInNewCells() {
        Path path = Edits.write(
                folder.resolve("t.fits"),
                Raw.heapCell("1PJ(2)", "00000002 00000000", "00000007").toBytes());
        TableCodec<Cell> cells = CodecOf.table(Cell.class);
        List<Cell> rows = List.of(new Cell(new int[] {5}));
        refused(path, "row 0, column V: its descriptor points outside the heap", edit -> edit.append(cells, rows));
        edit(path, edit -> {
            edit.append(cells, rows);
            edit.replaceRows(cells, 0, List.of(new Cell(new int[] {7})));
        });
        assertThat(Raw.data(bytes(path), 1, 28))
                .isEqualTo(Raw.bytes("00000001 00000008 00000001 00000004 00000007 00000005 00000007"));
    }
}
