package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A row's component that a converter stores as cards, of a class that can be changed and has no equals. */
class ConvertedCardsOfRowsTest {
    static final class Pointing {
        double ra;

        Pointing(double ra) {
            this.ra = ra;
        }
    }

    static final class Pointings implements Converter<Pointing, Header> {
        @Override
        public Header toFits(Pointing value) {
            return Header.of(Card.of("RA_PNT", value.ra));
        }

        @Override
        public Pointing fromFits(Header stored) {
            return new Pointing(stored.getDouble("RA_PNT").orElseThrow());
        }
    }

    @FitsTable
    record Row(int id, @Convert(Pointings.class) Pointing pointing) {}

    @FitsTable
    record Placed(int id, Wcs wcs) {}

    private static final TableCodec<Row> ROWS = CodecOf.table(Row.class);

    private static Raw twoRows(String cards) {
        return Raw.primary().table(2, "0102", "", 1, Raw.split("TTYPE1='ID' TFORM1='B' " + cards));
    }

    @Test
    void aValueThatChangesInPlaceBetweenRowsIsRefused() {
        Pointing pointing = new Pointing(1);
        Outcome.refused(
                "RA_PNT = 2.0",
                () -> Outcome.write(out -> {
                    try (RowWriter<Row> rows = out.table(ROWS)) {
                        rows.add(new Row(1, pointing));
                        pointing.ra = 2;
                        rows.add(new Row(2, pointing));
                    }
                }));
    }

    @Test
    void aChangedValueIsNotAppended(@TempDir Path folder) {
        Outcome.refused(
                "RA_PNT = 11.0",
                () -> Outcome.edit(
                        folder,
                        twoRows("RA_PNT=10."),
                        edit -> edit.append(1, ROWS, List.of(new Row(3, new Pointing(11))))));
    }

    @Test
    void rowsDoNotShareTheValue() {
        List<Row> rows = Outcome.read(
                        twoRows("RA_PNT=10.").toBytes(),
                        file -> file.hdu(1).rows(ROWS).stream().toList())
                .quietly();
        rows.get(0).pointing().ra = 11;
        assertThat(rows.get(1).pointing().ra).isEqualTo(10);
    }

    @Test
    void valuesThatGiveTheSameCardsAreWritten() {
        byte[] file = Outcome.write(out ->
                        out.add(ROWS, List.of(new Row(1, new Pointing(1)), new Row(2, new Pointing(1)))))
                .quietly();
        assertThat(Raw.value(file, 1, "RA_PNT")).isEqualTo("1.0");
    }

    @Test
    void aValueThatGivesTheTablesCardsIsAppended(@TempDir Path folder) {
        byte[] file = Outcome.edit(
                        folder,
                        twoRows("RA_PNT=10."),
                        edit -> edit.append(1, ROWS, List.of(new Row(3, new Pointing(10)))))
                .quietly();
        assertThat(Raw.value(file, 1, "NAXIS2")).isEqualTo("3");
    }

    @Test
    void rowsShareAWcsSinceItCannotChange() {
        List<Placed> rows = Outcome.read(
                        twoRows("CTYPE1='X' CRPIX1=1. CRVAL1=2. CDELT1=3.").toBytes(),
                        file -> file.hdu(1).rows(CodecOf.table(Placed.class)).stream()
                                .toList())
                .value();
        assertThat(rows.get(1).wcs()).isSameAs(rows.get(0).wcs());
    }

    record Origin(String site) {}

    static final class Stamping implements Converter<Origin, Header> {
        private int calls;

        @Override
        public Header toFits(Origin value) {
            return Header.of(Card.of("SITE", value.site()), Card.of("STAMP", calls++));
        }

        @Override
        public Origin fromFits(Header stored) {
            return new Origin(stored.getString("SITE").orElseThrow());
        }
    }

    @FitsTable
    record Stamped(int id, @Convert(Stamping.class) Origin origin) {}

    @Test
    void equalRecordsWhoseCardsAreStampedAreWrittenWithANotice() {
        List<Stamped> rows = List.of(new Stamped(1, new Origin("A")), new Stamped(2, new Origin("A")));
        byte[] file = Outcome.write(out -> out.add(CodecOf.table(Stamped.class), rows))
                .warned("other cards for an equal value");
        assertThat(Raw.value(file, 1, "SITE")).isEqualTo("A");
    }
}
