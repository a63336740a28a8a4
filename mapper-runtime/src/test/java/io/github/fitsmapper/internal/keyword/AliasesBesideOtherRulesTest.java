package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** The rules for a keyword or a column hold under an alias too. */
class AliasesBesideOtherRulesTest {
    record Exposed(
            int v,
            @Keyword(name = "EXPTIME", aliases = "EXPOSURE") double total) {}

    @Test
    void aKeywordUnderItsOwnNameComesBeforeAColumnUnderItsAlias() {
        Raw raw = Raw.byteRow("0102", "TTYPE1='V'", "TTYPE2='EXPOSURE'", "EXPTIME=1000.0");
        var row = Outcome.first(raw, Exposed.class).value();
        assertThat(row.total()).isEqualTo(1000);
    }

    record Dated(
            int v,

            @Keyword(name = "DATE-OBS", aliases = "DATE", convert = true)
            Instant when) {}

    @Test
    void dateIsUtcWhenItIsReadAsAnAlias() {
        Raw raw = Raw.cell("B", "01", "TIMESYS='TT'", "DATE='2020-01-01T00:00:00'");
        var row = Outcome.first(raw, Dated.class).value();
        assertThat(row.when()).isEqualTo("2020-01-01T00:00:00Z");
    }

    record Started(
            int v,

            @Column(name = "START", aliases = "DATE", defaultValue = "2000-01-01T00:00:00")
            Instant start) {}

    @Test
    void theDateOfTheFileStandsForNoColumnUnderAnAlias() {
        Raw raw = Raw.cell("B", "01", "DATE='2020-01-01T00:00:00'");
        var row = Outcome.first(raw, Started.class).value();
        assertThat(row.start()).isEqualTo("2000-01-01T00:00:00Z");
    }
}
