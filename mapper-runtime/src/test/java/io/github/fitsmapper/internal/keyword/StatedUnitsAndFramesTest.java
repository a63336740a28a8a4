package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A unit or a frame is the one that the header at hand states. */
class StatedUnitsAndFramesTest {
    @FitsImage
    record Spectrum(
            @Keyword(unit = "nm", convert = true) double crval1,
            Header others,
            @Pixels int[] pixels) {}

    @FitsImage
    record Labelled(
            String cunit1,
            @Keyword(unit = "nm", convert = true) double crval1,
            Header others,
            @Pixels int[] pixels) {}

    @FitsTable
    record Days(@Column(unit = "d") double time) {}

    @FitsTable
    record InDays(@Column(unit = "d", convert = true) double time) {}

    @FitsTable
    record Event(Instant time) {}

    @FitsHeader
    record Framed(TimeFrame frame, Header others) {}

    @FitsProduct
    record Events(Table<Framed, Event> table) {}

    private static Raw times(Raw primary, double time, String cards) {
        String hex = HexFormat.of().toHexDigits(Double.doubleToLongBits(time));
        return primary.table(1, hex, "", 1, Raw.split("TTYPE1='TIME' TFORM1='D' " + cards));
    }

    @Test
    void aReferenceValueIsInTheCunitThatACopyAdds() {
        Spectrum old = Raw.image(32, List.of(1), "00000001", "CTYPE1='WAVE'", "CRVAL1  = 5000.0 / [Angstrom] start")
                .read(CodecOf.image(Spectrum.class));
        var copy = Outcome.write(out ->
                out.add(CodecOf.image(Labelled.class), new Labelled("m", old.crval1(), old.others(), old.pixels())));
        assertThat(Double.parseDouble(Raw.value(copy.value(), 0, "CRVAL1"))).isCloseTo(5e-7, within(1e-15));
    }

    @Test
    void aTimeunitOfMjdIsDays() {
        Raw raw = times(Raw.primary(), 58000, "TIMESYS='TT' TIMEUNIT='MJD'");
        Outcome.first(raw, Days.class).quietly();
    }

    @Test
    void twoSpellingsOfOnePlaceAgree() {
        TimeFrame other = Outcome.product(
                        times(Raw.primary(), 1, "MJDREF=50000.0 TIMESYS='TDB' TREFPOS='BARYCENT'")
                                .toBytes(),
                        Events.class)
                .table()
                .header()
                .frame();
        Outcome.copied(
                        times(Raw.primary(), 100, "MJDREF=50814.0 TIMESYS='TDB' TREFPOS='BARYCENTER'"),
                        Events.class,
                        old -> new Events(new Table<>(
                                new Framed(other, old.table().header().others()),
                                old.table().rows())))
                .quietly();
    }

    @Test
    void daysAreConvertedUnderATimeunitOfJd() {
        Raw raw = times(Raw.primary(), 2458000.5, "TIMESYS='TT' TIMEUNIT='JD'");
        Outcome.first(raw, Event.class).warned("no reference time");
        assertThat(Outcome.first(raw, InDays.class).value().time()).isEqualTo(2458000.5);
    }

    @Test
    void daysAreAppendedUnderATimeunitOfMjd(@TempDir Path folder) {
        Outcome.edit(
                        folder,
                        times(Raw.primary(), 58000, "TIMESYS='TT' TIMEUNIT='MJD'"),
                        editor -> editor.append(1, CodecOf.table(Days.class), List.of(new Days(58001))))
                .quietly();
    }

    @Test
    void aCapitalSInTcuniIsSeconds() {
        var read = Outcome.first(times(Raw.primary(), 86400, "MJDREF=50814.0 TIMEUNIT='s' TCUNI1='S'"), InDays.class);
        assertThat(read.value().time()).isEqualTo(1);
    }
}
