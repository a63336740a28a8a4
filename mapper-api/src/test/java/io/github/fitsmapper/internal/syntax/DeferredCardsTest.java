package io.github.fitsmapper.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeferredCardsTest {
    private static final List<String> STARTS = List.of(
            "OBJECT  = ",
            "DATE-OBS= ",
            "A       = ",
            "END     = ",
            "ENDS    = ",
            "CONTINUE= ",
            "CONTINUE  ",
            "HIERARCH= ",
            "HIERARCH A B = ",
            "COMMENT = ",
            "COMMENTS= ",
            "HISTORY ",
            "        = ",
            "object  = ",
            "A B     = ",
            " A      = ",
            "A= ",
            "A       =",
            "A        = ",
            "A.B     = ");
    private static final List<String> PIECES = List.of(
            " ",
            "   ",
            "'",
            "'",
            "''",
            "'M31'",
            "&",
            "/",
            " / ",
            "T",
            "F",
            "1",
            "14",
            "14/10/96",
            "12345",
            ".",
            "+",
            "-",
            "E",
            "D",
            "e",
            "d",
            "(",
            ",",
            ")",
            "x",
            "=");

    private static DeferredCards read(String... lines) {
        CardLines cards = new CardLines(new CardParser(fault -> {}));
        for (String line : lines) {
            cards.add(line);
        }
        return cards.cards();
    }

    @Test
    void aLineThatWaitsHasNoFaultAndIsFoundUnderItsKeyword() {
        Random random = new Random(20);
        int plain = 0;
        for (int round = 0; round < 100_000; round++) {
            StringBuilder text =
                    new StringBuilder(STARTS.get(random.nextInt(random.nextBoolean() ? 3 : STARTS.size())));
            random.ints(random.nextInt(6), 0, PIECES.size()).forEach(piece -> text.append(PIECES.get(piece)));
            String line = text.toString().stripTrailing();
            if (PlainLines.isPlain(line)) {
                plain++;
                List<String> faults = new ArrayList<>();
                Card card = new CardParser(faults::add).parse(line);
                assertThat(faults).as(line).isEmpty();
                assertThat(card.kind() == Card.Kind.STRING && card.text().endsWith("&"))
                        .as(line)
                        .isFalse();
                assertThat(Header.of(read(line)).card(CardParser.field(line)))
                        .as(line)
                        .isEqualTo(Header.of(card).card(CardParser.field(line)));
            }
        }
        assertThat(plain).isGreaterThan(5000);
    }

    @Test
    void theFirstOfARepeatedKeywordCountsHoweverEachIsSpelt() {
        DeferredCards cards = read(
                "GAIN    = 1",
                "gain    = 2",
                "HIERARCH GAIN = 3",
                "HIERARCH ESO det = 4",
                "HIERARCH ESO  DET = 5",
                "COMMENT twice",
                "COMMENT twice",
                "GAIN    = 6");
        Header header = Header.of(cards);
        assertThat(header.getLong("Gain")).contains(1L);
        assertThat(header.getLong("eso det")).contains(4L);
        assertThat(header.contains("COMMENT")).isFalse();
        assertThat(cards.repeats()).extracting(Card::text).containsExactly("2", "3", "5", "6");
    }

    @Test
    void everyThreadFindsEachKeywordAsTheSameCard() {
        Header header = Header.of(read(IntStream.range(0, 5000)
                .mapToObj(n -> "K%-7d= %d".formatted(n, n))
                .toArray(String[]::new)));
        List<Card> found = IntStream.range(0, 20_000)
                .parallel()
                .mapToObj(n -> header.card("K" + n % 5000).orElseThrow())
                .toList();
        for (int n = 0; n < found.size(); n++) {
            assertThat(found.get(n))
                    .isSameAs(header.cards().get(n % 5000))
                    .isEqualTo(Card.of("K" + n % 5000, n % 5000));
        }
        assertThat(header.contains("K5000")).isFalse();
    }

    @Test
    void aHeaderThatWasReadComparesAsOneThatWasMade() {
        Header made = Header.of(Card.of("A", 1), Card.of("B", "long").withComment("note"));
        Header header = Header.of(read("A       = 1", "B       = 'lo&'", "CONTINUE  'ng' / note", ""));
        assertThat(header).usingRecursiveComparison().isEqualTo(made);
        assertThat(header).isEqualTo(made).hasSameHashCodeAs(made);
        assertThat(made).isEqualTo(header);
        assertThat(Header.of(read())).isEqualTo(Header.EMPTY);
        assertThat(Header.of(read()).contains("A")).isFalse();
    }

    @Test
    void aContinuedStringOfEmptyPartsIsEmpty() {
        assertThat(CardLines.parse("NOTE    = '&'\nCONTINUE  ''")).containsExactly(Card.of("NOTE", ""));
    }
}
