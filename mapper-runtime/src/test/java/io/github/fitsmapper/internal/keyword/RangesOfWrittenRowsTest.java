package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A range or a span of time is held against the values as they were written. */
class RangesOfWrittenRowsTest {
    private static final String OUTSIDE = "rows have times outside the span";

    @FitsTable
    record Event(double time) {}

    @FitsHeader
    record Primary(Header cards) {}

    @TempDir
    Path folder;

    /** Returns two rows whose fields have more digits than their form says. */
    private static Raw finerThanForm(String cards) {
        return Raw.primary().ascii(2, "1.162.24", 1, Raw.split("TTYPE1='TIME' TFORM1='F4.1' TBCOL1=1 " + cards));
    }

    private static Outcome<byte[]> copied(Raw raw, int rows) {
        try (FitsFile file = raw.open()) {
            Hdu table = file.hdu(1);
            return Tables.written(
                    table.schema(),
                    table.header(),
                    table.rows(table.schema()).toList().subList(0, rows).toArray(TableRow[]::new));
        }
    }

    private static void assertRange(byte[] file, String least, String most) {
        assertThat(Raw.value(file, 1, "TDMIN1")).isEqualTo(least);
        assertThat(Raw.value(file, 1, "TDMAX1")).isEqualTo(most);
    }

    private static Outcome<byte[]> eventAt(double time, Header primary, Header own) {
        return Outcome.write(out -> {
            out.add(CodecOf.header(Primary.class), new Primary(primary));
            try (RowWriter<Event> table = out.table(CodecOf.table(Event.class), own)) {
                table.add(new Event(time));
            }
        });
    }

    @Test
    void aCopyOfFieldsFinerThanTheirFormKeepsItsRange() {
        byte[] copy = copied(finerThanForm("TDMIN1=1.16 TDMAX1=2.24"), 2).quietly();
        assertThat(Raw.data(copy, 1, 8)).asString().contains("1.16");
        assertRange(copy, "1.16", "2.24");
    }

    @Test
    void someFieldsFinerThanTheirFormHaveTheirOwnRange() {
        assertRange(copied(finerThanForm("TDMIN1=1.16 TDMAX1=2.24"), 1).quietly(), "1.16", "1.16");
    }

    @Test
    void appendedFieldsFinerThanTheirFormWidenTheRange() {
        Raw target = Raw.primary()
                .ascii(1, " 2.0", 1, Raw.split("TTYPE1='TIME' TFORM1='F4.1' TBCOL1=1 TDMIN1=2.0 TDMAX1=2.0"));
        try (FitsFile file = finerThanForm("OBJECT='M31'").open()) {
            Hdu table = file.hdu(1);
            List<TableRow> rows = table.rows(table.schema()).toList();
            assertRange(
                    Outcome.edit(folder, target, edit -> edit.append(1, table.schema(), rows))
                            .quietly(),
                    "1.16",
                    "2.24");
        }
    }

    @Test
    void timesFinerThanTheirFormStayInTheirSpan() {
        assertThat(copied(finerThanForm("TSTART=1.16 TSTOP=1.17"), 1).warnings())
                .isEmpty();
    }

    @Test
    void timesOutsideAnInheritedSpanAreToldOf() {
        Header span = Header.of(Card.of("TSTART", 0.0), Card.of("TSTOP", 10.0));
        Header heir = Header.of(Card.of("INHERIT", true));
        eventAt(5, span, heir).quietly();
        eventAt(50, span, Header.EMPTY).quietly();
        eventAt(50, span, heir).warned(OUTSIDE);
    }

    @Test
    void timesOutsideASpanInTwoPartsAreToldOf() {
        Header span = Header.of(Card.of("TSTOPI", 10), Card.of("TSTOPF", 0.5));
        eventAt(5, Header.EMPTY, span).quietly();
        eventAt(50, Header.EMPTY, span).warned(OUTSIDE);
    }
}
