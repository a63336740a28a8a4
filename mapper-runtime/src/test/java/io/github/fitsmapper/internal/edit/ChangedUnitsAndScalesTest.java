package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.RowWriter;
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
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values keep their meaning where the card that gives their unit, scale or sampling is not the plain one. */
class ChangedUnitsAndScalesTest {
    @FitsHeader
    record Axis(
            String cunit1,
            @Keyword(unit = "GHz", convert = true) double crval1) {}

    @FitsHeader
    record Start(
            TimeFrame frame,
            @Keyword(unit = "s", convert = true) double tstart) {}

    @FitsHeader
    record Others(Header others) {}

    @FitsTable
    record Logged(Instant seen) {}

    @FitsTable
    record TextEvent(@Column(form = "29A") Instant time) {}

    @FitsTable
    record Wait(Duration v) {}

    @FitsProduct
    record TextEvents(Table<Others, TextEvent> table) {}

    @FitsProduct
    record Waits(Table<Others, Wait> table) {}

    @FitsImage
    record Channel(Header cards, @Pixels float[][] pixels) {}

    private static final String ONE = "3ff0000000000000";

    @TempDir
    Path folder;

    @Test
    void aKeywordThatIsUpdatedWithItsCunitIsInTheNewUnit() {
        Raw raw = Raw.ones(List.of(1), "CTYPE1='FREQ' CUNIT1='Hz' CRVAL1=1.4E9 CRPIX1=1.0");
        Axis axis = new Axis("MHz", 1.5);
        var file = Outcome.edit(folder, raw, editor -> editor.update(0, CodecOf.header(Axis.class), axis))
                .value();
        assertThat(Double.parseDouble(Raw.value(file, 0, "CRVAL1"))).isEqualTo(1500);
    }

    @Test
    void aStartThatIsUpdatedWithItsFrameIsInItsUnit() {
        Raw raw = Raw.primary("MJDREF=50814.0", "TIMESYS='TT'", "TIMEUNIT='d'", "TSTART=1.0");
        TimeFrame seconds = TimeFrame.from(
                Header.of(Card.of("MJDREF", 50814.0), Card.of("TIMESYS", "TT"), Card.of("TIMEUNIT", "s")));
        var file = Outcome.edit(
                        folder, raw, editor -> editor.update(0, CodecOf.header(Start.class), new Start(seconds, 86400)))
                .value();
        assertThat(Double.parseDouble(Raw.value(file, 0, "TSTART"))).isEqualTo(86400);
    }

    @Test
    void aColumnOfDatesIsNotWrittenAsUtcUnderAnotherScaleInSilence() {
        Outcome.write(out -> {
                    try (RowWriter<Logged> rows =
                            out.table(CodecOf.table(Logged.class), Header.of(Card.of("TIMESYS", "TT")))) {
                        rows.add(new Logged(Instant.parse("2020-01-01T00:00:00Z")));
                    }
                })
                .warned("time scale");
    }

    @Test
    void timesThatAreCopiedAsTextDoNotLeaveTheirScaleInSilence() {
        Raw raw = Raw.primary().table(1, ONE, "", 1, "TTYPE1='TIME'", "TFORM1='D'", "MJDREF=50814.0", "TIMESYS='TT'");
        Outcome.copied(raw, TextEvents.class).warned("time scale");
    }

    @Test
    void channelsOfFelocityKeepTheirVelocitiesInAStack() {
        Outcome.refused(
                "CRVAL3",
                () -> Outcome.write(out -> {
                    try (RowWriter<Channel> planes = out.planes(CodecOf.image(Channel.class))) {
                        for (int n = 0; n < 50; n++) {
                            planes.add(Raw.ones(
                                            List.of(1, 1),
                                            "WCSAXES=3 CTYPE3='FELO-HEL' CUNIT3='km/s' CRPIX3=1.0 CDELT3=20.0 CRVAL3="
                                                    + (5000.0 + 20 * n))
                                    .read(CodecOf.image(Channel.class)));
                        }
                    }
                }));
    }

    @Test
    void durationsThatLeaveTheUnitOfTcuniTakeTheirCardsWithThem() {
        Outcome.refused("TCUNI1", () -> Outcome.copied(Raw.cell("D", ONE, "TCUNI1='d'", "TLMAX1=5.0"), Waits.class));
    }
}
