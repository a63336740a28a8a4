package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** A value that is converted from a keyword means the same in a copy that keeps the layout. */
class KeptConversionsTest {
    @FitsTable
    record Dated(int v, @Column(convert = true) Instant start) {}

    @FitsProduct(keepLayout = true)
    record OfDated(Table<Header, Dated> table) {}

    @FitsTable
    record Lasting(int v, Duration telapse) {}

    @FitsProduct(keepLayout = true)
    record OfLasting(Table<Header, Lasting> table) {}

    @FitsHeader
    record Span(Duration telapse) {}

    @FitsTable
    record Spanned(int v, Span span) {}

    @FitsProduct(keepLayout = true)
    record OfSpanned(Table<Header, Spanned> table) {}

    @FitsTable
    record Tuned(
            int v, @Column(unit = "GHz", convert = true) double restfrq) {}

    @FitsProduct(keepLayout = true)
    record OfTuned(Table<Header, Tuned> table) {}

    @FitsTable
    record InMinutes(int v, @Column(unit = "min") Duration telapse) {}

    @FitsProduct(keepLayout = true)
    record OfMinutes(Table<Header, InMinutes> table) {}

    private static Raw row(String... cards) {
        return Raw.cell("J", "00000001", cards);
    }

    private static double number(byte[] file, String keyword) {
        return Double.parseDouble(Objects.requireNonNull(Raw.value(file, 1, keyword)));
    }

    @Test
    void aDateThatStoodForAColumnStaysInItsTimeScale() {
        byte[] copy = Outcome.copied(row("TIMESYS='TT'", "START='2020-01-01T00:00:00'"), OfDated.class)
                .quietly();
        assertThat(Raw.value(copy, 1, "START")).isEqualTo("2020-01-01T00:00:00");
    }

    @Test
    void aDurationThatStoodForAColumnStaysInTheUnitOfTheStandard() {
        byte[] seconds = Outcome.copied(row("TELAPSE=120.0"), OfMinutes.class).quietly();
        assertThat(number(seconds, "TELAPSE")).isEqualTo(120);
        byte[] days = Outcome.copied(row("TIMEUNIT='d'", "TELAPSE=2.0"), OfLasting.class)
                .value();
        assertThat(number(days, "TELAPSE")).isEqualTo(2);
    }

    @Test
    void aDurationOfANestedHeaderRecordStaysInTheUnitOfTheStandard() {
        byte[] copy = Outcome.copied(
                        row("TIMEUNIT='d'", "TELAPSE =                  2.0 / [d] elapsed"), OfSpanned.class)
                .quietly();
        assertThat(number(copy, "TELAPSE")).isEqualTo(2);
    }

    @Test
    void aKeywordThatStandsForAColumnIsConvertedFromTheUnitOfTheStandard() {
        Raw hertz = row("RESTFRQ=1.42E9");
        assertThat(Outcome.first(hertz, Tuned.class).quietly().restfrq()).isEqualTo(1.42);
        assertThat(number(Outcome.copied(hertz, OfTuned.class).quietly(), "RESTFRQ"))
                .isEqualTo(1.42e9);
    }

    @Test
    void aKeywordThatIsConvertedBackKeepsItsComment() {
        byte[] copy = Outcome.copied(row("TELAPSE =                120.0 / elapsed"), OfMinutes.class)
                .quietly();
        assertThat(Raw.cards(copy, 1)).contains("TELAPSE =                120.0 / elapsed");
    }
}
