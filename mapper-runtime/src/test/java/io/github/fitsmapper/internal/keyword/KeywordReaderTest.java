package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeywordReaderTest {

    @FitsHeader
    record Text(String x) {}

    @FitsHeader
    record When(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Rest(Optional<String> x, Header others) {}

    @FitsHeader
    record Frame(double equinox) {}

    @FitsTable
    record YOnly(@Column(unit = "m") int y) {}

    @FitsProduct
    record Copy(Table<Header, YOnly> table) {}

    @Test
    void emptyUndefinedAndAbsentAreThreeStates() {
        assertThat(Raw.primary("X=''").read(CodecOf.header(Rest.class)))
                .isEqualTo(new Rest(Optional.of(""), Header.EMPTY));
        assertThat(Raw.primary("X       =").read(CodecOf.header(Rest.class)))
                .isEqualTo(new Rest(Optional.empty(), Header.of(Card.undefined("X"))));
        assertThat(Raw.primary().read(CodecOf.header(Rest.class))).isEqualTo(new Rest(Optional.empty(), Header.EMPTY));
        assertThatThrownBy(() -> Raw.primary("X       =").read(CodecOf.header(Text.class)))
                .hasMessageContaining("has no value");
        assertThatThrownBy(() -> Raw.primary("XX=1").read(CodecOf.header(Text.class)))
                .hasMessageContaining("no keyword X (nearest: XX");
    }

    @ParameterizedTest
    @CsvSource({
        "14/10/96, 1996-10-14T00:00:00Z",
        "2018-11-28T12:13:14.1, 2018-11-28T12:13:14.100Z",
        "2018-11-28T12:13:14.1234567891234, 2018-11-28T12:13:14.123456789Z",
        "2016-12-31T23:59:60, 2016-12-31T23:59:59.999999999Z",
        "-04713-11-24T12:00:00, -4713-11-24T12:00:00Z"
    })
    void datesOldAndNewReadAndAreWrittenWithNoZone(String text, Instant expected) {
        When when = Raw.primary("DATE-OBS='" + text + "'").read(CodecOf.header(When.class));
        assertThat(when.start()).isEqualTo(expected);
        assertThat(Raw.value(Raw.written(out -> out.add(CodecOf.header(When.class), when)), 0, "DATE-OBS"))
                .matches("(-\\d)?\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?");
    }

    @Test
    void epochStandsInForEquinox() {
        assertThat(Raw.primary("EPOCH=1950.").read(CodecOf.header(Frame.class)).equinox())
                .isEqualTo(1950);
        assertThat(Raw.primary("EPOCH=1950.", "EQUINOX=2000.")
                        .read(CodecOf.header(Frame.class))
                        .equinox())
                .isEqualTo(2000);
    }

    @Test
    void columnKeywordsFollowTheirColumnOrGo() {
        Copy copy = Raw.primary()
                .table(
                        1,
                        "0001 0002",
                        "",
                        2,
                        "TTYPE1='X'",
                        "TFORM1='I'",
                        "TUNIT1='s'",
                        "TCRPX1=1.",
                        "TTYPE2='Y'",
                        "TFORM2='I'",
                        "TZERO2=10",
                        "TLMIN2=5",
                        "TCRPX2=2.",
                        "TP2_1=0.5",
                        "TUNIT2='furlong'",
                        "TIME1=3",
                        "DATASUM='1'")
                .read(CodecOf.product(Copy.class));
        byte[] file = Raw.written(out -> out.add(CodecOf.product(Copy.class), copy));
        assertThat(Stream.of("TUNIT1", "TLMIN1", "TCRPX1", "TIME1", "DATASUM")
                        .map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("m", "5", "2.", "3", "12");
        assertThat(Raw.cards(file, 1))
                .contains("COMMENT was TUNIT1 = 'furlong'")
                .noneMatch(card -> card.matches("(T[A-Z]+2|TZERO|TP).*"));
    }

    @Test
    void keywordsAreInheritedOnlyWhenAskedAndWithNoPrimaryData() {
        String[] primary = {"X='primary'", "COMMENT mine", "BZERO=5"};
        for (Raw raw : List.of(
                Raw.primary(primary).extension("BINTABLE", 0, 0, 0, 0),
                Raw.image(8, List.of(1), "00", primary).extension("BINTABLE", 0, 0, 0, 0, "INHERIT=T"))) {
            try (FitsFile file = raw.open()) {
                assertThat(file.hdu(1).read(CodecOf.header(Rest.class)).x()).isEmpty();
            }
        }
        try (FitsFile file = Raw.primary(primary)
                .extension("BINTABLE", 0, 0, 0, 0, "INHERIT=T")
                .extension("BINTABLE", 0, 0, 0, 0, "INHERIT=T", "X='own'")
                .open()) {
            assertThat(file.hdu(1).read(CodecOf.header(Rest.class)))
                    .isEqualTo(new Rest(Optional.of("primary"), Header.of(Card.of("INHERIT", true))));
            assertThat(file.hdu(2).read(CodecOf.header(Text.class)).x()).isEqualTo("own");
        }
    }

    @FitsHeader
    record Exposed(
            @Keyword(aliases = "EXPOSURE") double exptime,
            double equinox,
            @Keyword(name = "An", aliases = "Bn") List<Integer> list) {}

    @Test
    void anHdusOwnKeywordComesBeforeAnInheritedOneUnderAnyOfItsNames() {
        try (FitsFile file = Raw.primary("EXPTIME=1.", "EQUINOX=2000.", "A1=1")
                .extension("BINTABLE", 0, 0, 0, 0, "INHERIT=T", "EXPOSURE=2.", "EPOCH=1950.", "B1=2")
                .open()) {
            assertThat(file.hdu(1).read(CodecOf.header(Exposed.class))).isEqualTo(new Exposed(2, 1950, List.of(2)));
        }
    }
}
