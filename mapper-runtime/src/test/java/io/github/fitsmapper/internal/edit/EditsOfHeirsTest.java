package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The times and coordinates that an extension inherits stay right through an edit. */
class EditsOfHeirsTest {
    @FitsTable
    record Event(Instant time) {}

    private static final String SPLIT = "TIMESYS='TT' MJDREFI=50814 MJDREFF=0.5";

    @TempDir
    Path folder;

    private static Raw events(String primary, String own) {
        return Raw.primary(Raw.split(primary))
                .table(1, "4059000000000000", "", 1, Raw.split("TTYPE1='TIME' TFORM1='D' INHERIT=T " + own));
    }

    private static Outcome<Instant> time(byte[] bytes) {
        return Outcome.read(
                bytes,
                file -> file.hdu(1)
                        .rows(CodecOf.table(Event.class))
                        .iterator()
                        .next()
                        .time());
    }

    @Test
    void aNewFractionOfTheReferenceKeepsTheInheritedDay() {
        byte[] edited = Outcome.edit(
                        folder, events(SPLIT, "A=1"), editor -> editor.update(1, Header.of(Card.of("MJDREFF", 0.25))))
                .value();
        assertThat(time(edited).value()).isEqualTo("1998-01-01T06:00:36.816Z");
    }

    @Test
    void aDayOfTheReferenceKeepsTheInheritedFraction() {
        assertThat(time(events(SPLIT, "MJDREFI=50815").toBytes()).value()).isEqualTo("1998-01-02T12:00:36.816Z");
    }

    @Test
    void aWarningNamesAnInheritedMatrixThatOverrulesANewIncrement() {
        Raw raw = Raw.primary(Raw.split("CD1_1=2.0 CD2_2=2.0"))
                .imageExtension(
                        8,
                        List.of(1, 1),
                        "01",
                        Raw.split("INHERIT=T CTYPE1='X' CTYPE2='Y' CRPIX1=0.0 CRPIX2=0.0 CRVAL1=0.0 CRVAL2=0.0"));
        var edited = Outcome.edit(folder, raw, editor -> editor.update(1, Header.of(Card.of("CDELT1", 3.0))));
        edited.warned("CD1_1");
    }

    @Test
    void aWarningNamesAnInheritedDayThatDisagreesWithANewDate() {
        Raw raw = events(SPLIT + " DATE-OBS='1998-01-01' MJD-OBS=50814.0", "A=1");
        Outcome.edit(folder, raw, editor -> editor.update(1, Header.of(Card.of("DATE-OBS", "2001-01-01"))))
                .warned("MJD-OBS");
    }
}
