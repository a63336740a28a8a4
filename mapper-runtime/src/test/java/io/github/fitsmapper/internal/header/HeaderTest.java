package io.github.fitsmapper.internal.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
    @TempDir
    Path folder;

    @FitsHeader
    record Real(double x) {}

    @FitsHeader
    record Text(String x) {}

    @FitsHeader
    record Rest(Optional<String> x, Header others) {}

    @FitsHeader
    record Gains(List<Optional<Integer>> gain) {}

    @FitsHeader
    record Everything(
            @Keyword(unit = "s", comment = "live") double time,
            float single,
            boolean flag,
            @Unsigned long big,
            BigInteger huge,
            BigDecimal exact,
            Complex z,
            Cell.Mode mode,
            LocalDate date,
            @Keyword(name = "ESO DET CHIP ID") String chip,
            @Keyword(name = "FILTERn") List<Optional<String>> filters,
            List<String> history,
            Real nested,
            Header others) {}

    private static final Everything EVERYTHING = new Everything(
            1.5,
            8.95f,
            true,
            -1,
            BigInteger.TEN.pow(30),
            new BigDecimal("0.12345678901234567890120"),
            new Complex(1.5, 2),
            Cell.Mode.FAST,
            LocalDate.of(1996, 10, 14),
            "a",
            List.of(Optional.of("U"), Optional.empty(), Optional.of("V")),
            List.of("one", "  two"),
            new Real(1e16),
            Header.of(Card.of("OTHER", 1).withComment("kept"), Card.commentary("", "a title")));

    private static byte[] written(Card... cards) {
        return Raw.written(out -> out.add(Header.of(cards)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-US", "it-IT", "ar-EG", "tr-TR"})
    void everyTypeIsSpeltAsTheStandardSaysInAnyLocale(String tag) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        Path path = folder.resolve("t.fits");
        try {
            Fits.write(path, CodecOf.header(Everything.class), EVERYTHING);
            assertThat(Fits.read(path, CodecOf.header(Everything.class))).isEqualTo(EVERYTHING);
            assertThat(Raw.cards(Raw.written(out -> out.add(CodecOf.header(Everything.class), EVERYTHING)), 0))
                    .containsSequence(
                            "TIME    =                  1.5 / [s] live",
                            "SINGLE  =                 8.95",
                            "FLAG    =                    T",
                            "BIG     = 18446744073709551615",
                            "HUGE    = 1000000000000000000000000000000",
                            "EXACT   = 0.12345678901234567890120",
                            "Z       =           (1.5, 2.0)",
                            "MODE    = 'FAST    '",
                            "DATE    = '1996-10-14'",
                            "HIERARCH ESO DET CHIP ID = 'a'",
                            "FILTER1 = 'U       '",
                            "FILTER3 = 'V       '",
                            "HISTORY one",
                            "HISTORY   two",
                            "X       =              1.0E+16",
                            "OTHER   =                    1 / kept",
                            "        a title");
        } finally {
            Locale.setDefault(before);
        }
        Shared.verify(path);
    }

    @ParameterizedTest
    @CsvSource({
        "8.95, 8.95",
        "-0.0014104245585713215, -0.0014104245585713215",
        "2e-44, 2.0E-44",
        "1e23, 1.0E+23",
        "100, 100.0",
        "-0.0, -0.0"
    })
    void aRealHasNoNoiseDigits(double value, String text) {
        assertThat(Raw.value(written(Card.of("X", value)), 0, "X")).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"1.234D+2, 123.4", "123., 123", ".5, 0.5", "1e3, 1000", "+7, 7"})
    void aRealIsReadInFreeFormat(String text, double expected) {
        assertThat(Raw.primary("X       = " + text + "/c")
                        .read(CodecOf.header(Real.class))
                        .x())
                .isEqualTo(expected);
    }

    @Test
    void aCountMayBeAWholeReal() {
        try (FitsFile file = new Raw()
                .header(List.of(
                        "SIMPLE=T",
                        "BITPIX=8",
                        "NAXIS=2",
                        "NAXIS1=0",
                        "NAXIS2=1",
                        "GROUPS=T",
                        "PCOUNT=0",
                        "GCOUNT=12.",
                        "Z=(1.5, 2)"))
                .data(new byte[12], 0)
                .open()) {
            assertThat(file.hdu(0).rowCount()).isEqualTo(12);
            assertThat(file.hdu(0).header().card("Z").orElseThrow().value()).isEqualTo(new Complex(1.5, 2));
            assertThat(file.warnings()).singleElement().asString().contains("card GCOUNT");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "X       = NAN|NAN",
                "X       = M 31 / comment|M 31",
                "x       = 'lower'|lower",
                "X       = 14/10/96|14/10/96",
                "X       = 'a\tb'|a b",
                "X       = 'caf\u00e9'|caf?",
                "X       = 'open|open",
                "X       = 'O'Hara' / c|O'Hara",
                "X       ='tight'|tight",
                "X = 'early'|early",
                "X       = 'a' and more|a"
            })
    void aFaultyCardOpensWithAWarningAndIsRepairedByACopy(String card, String expected) {
        Path path = folder.resolve("t.fits");
        try (FitsFile file = Raw.primary(card).open()) {
            assertThat(file.read(CodecOf.header(Text.class)).x()).isEqualTo(expected);
            assertThat(file.warnings()).singleElement().asString().startsWith("t.fits, HDU 0, card X: ");
            assertThatThrownBy(() -> file.read(CodecOf.header(Real.class)))
                    .hasMessageContaining("card X")
                    .hasMessageContaining("Real.x");
            Fits.write(
                    path,
                    CodecOf.header(Rest.class),
                    new Rest(Optional.empty(), file.hdu(0).header()));
        }
        assertThatThrownBy(() -> FitsFile.open(
                        new ByteArrayInputStream(Raw.primary(card).toBytes()), ReadOptions.DEFAULT.withStrict(true)))
                .isInstanceOf(FitsException.class);
        assertThat(Fits.read(path, CodecOf.header(Text.class), ReadOptions.DEFAULT.withStrict(true))
                        .x())
                .isEqualTo(expected);
        Shared.verify(path);
    }

    @Test
    void stringsStayStrings() {
        assertThat(Stream.of("'12e3'", "'a/b' / c", "'O''Hara'", "''", "'  a  '", "'a&'")
                        .map(text -> Raw.primary("X=" + text)
                                .read(CodecOf.header(Text.class))
                                .x()))
                .containsExactly("12e3", "a/b", "O'Hara", "", "  a", "a&");
        assertThatThrownBy(() -> Raw.primary("X='12e3 m'").read(CodecOf.header(Real.class)))
                .hasMessageContaining("Declare it String");
    }

    @ParameterizedTest
    @ValueSource(strings = {"S", "A LONG HIERARCH NAME S"})
    void stringsOfEveryLengthSurviveAQuoteOrAmpersandAtEachPlace(String stem) {
        for (int length = 0; length <= 200; length++) {
            List<Card> cards = new ArrayList<>(List.of(
                    Card.of(stem, "x".repeat(length)).withComment(length > 80 ? "a long comment ".repeat(9) : "")));
            for (int at = 0; at < length; at++) {
                for (String mark : List.of("'", "&")) {
                    cards.add(Card.of(stem + cards.size(), "x".repeat(at) + mark + "x".repeat(length - at - 1)));
                }
            }
            byte[] bytes = written(cards.toArray(new Card[0]));
            List<String> lines = Raw.cards(bytes, 0);
            assertThat(lines)
                    .allMatch(
                            line -> line.chars().filter(c -> c == '\'').count() % 2 == 0, "no doubled quote is split");
            assertThat(lines.stream().anyMatch(line -> line.startsWith("CONTINUE")))
                    .isEqualTo(Raw.value(bytes, 0, "LONGSTRN") != null);
            try (FitsFile file = Raw.open(bytes)) {
                assertThat(file.read(CodecOf.header(Rest.class)).others().cards())
                        .isEqualTo(cards);
            }
        }
    }

    @Test
    void textNeverBecomesACard() {
        assertThatThrownBy(() -> Raw.written(out -> out.add(CodecOf.header(Text.class), new Text("a\nEND"))))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("card X")
                .hasMessageContaining("U+000A");
        assertThatThrownBy(() -> Card.of("X", 1).withComment("a\nb")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Card.of("END", 1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Card.commentary("NAXIS1", "= 5")).isInstanceOf(IllegalArgumentException.class);
        for (int padding = 40; padding < 90; padding++) {
            String text = "x".repeat(padding) + "END" + " ".repeat(77) + "NAXIS   = 9";
            byte[] bytes = written(
                    Card.of("A", text),
                    Card.of("B", 1).withComment(text),
                    Card.commentary("HISTORY", text),
                    Card.of("X", "last"));
            assertThat(Raw.value(bytes, 0, "X")).isEqualTo("last");
            assertThat(Raw.cards(bytes, 0))
                    .filteredOn(card -> card.startsWith("NAXIS"))
                    .hasSize(1);
        }
    }

    @Test
    void aValueThatNoCardCanHoldIsRefused() {
        assertThatThrownBy(() -> Raw.written(out ->
                        out.add(CodecOf.header(Gains.class), new Gains(List.of(Optional.of(1), Optional.empty())))))
                .hasMessageContaining("read back shorter");
        assertThatThrownBy(() -> Raw.written(out -> out.add(CodecOf.header(Real.class), new Real(Double.NaN))))
                .hasMessageContaining("Real.x is NaN");
        assertThatThrownBy(() -> written(Card.of("X", BigInteger.TEN.pow(70))))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("80 characters");
    }

    @Test
    void aCommentWithNoRoomIsKeptOnceAsCommentary() {
        Card card = Card.of("X", 1).withComment("c".repeat(70));
        assertThat(Raw.cards(written(card, Card.commentary("COMMENT", card.comment())), 0))
                .containsOnlyOnce("COMMENT " + card.comment());
        assertThat(Raw.cards(written(card), 0)).containsOnlyOnce("COMMENT " + card.comment());
    }

    @Test
    void theFirstOfTwoCountsWithAWarning() {
        try (FitsFile file =
                Raw.primary("X=1", "X=2", "DP1='NAXES: 2'", "DP1='AXIS.1: 1'").open()) {
            assertThat(file.read(CodecOf.header(Real.class)).x()).isOne();
            assertThat(file.warnings()).singleElement().asString().contains("card X", "more than once");
            assertThat(Raw.cards(Raw.written(out -> out.add(file.hdu(0).header())), 0))
                    .contains("X       =                    2", "DP1     = 'AXIS.1: 1'");
        }
    }

    @Test
    void optionsAddTheCreatorAndSpareCards() throws IOException {
        Path path = folder.resolve("t.fits");
        Fits.write(
                path,
                CodecOf.header(Real.class),
                new Real(1),
                WriteOptions.DEFAULT.withCreator("pipe 1.0").withSpareCards(40));
        assertThat(Raw.cards(Files.readAllBytes(path), 0))
                .contains("CREATOR = 'pipe 1.0'")
                .filteredOn(String::isEmpty)
                .hasSize(40);
        assertThat(Fits.read(path, CodecOf.header(Real.class))).isEqualTo(new Real(1));
        Shared.verify(path);
    }
}
