package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns and converted cards that stand for one table, row or plane, and meet another. */
class ValuesOfAnotherMeaningTest {
    record Tags(Map<String, String> values) {
        static Tags of(String... keywords) {
            Map<String, String> values = new LinkedHashMap<>();
            Stream.of(keywords).forEach(keyword -> values.put(keyword, "on"));
            return new Tags(values);
        }
    }

    static final class TagCards implements Converter<Tags, Header> {
        @Override
        public Header toFits(Tags tags) {
            return Header.of(tags.values().entrySet().stream()
                    .map(tag -> Card.of(tag.getKey(), tag.getValue()))
                    .toList());
        }

        @Override
        public Tags fromFits(Header stored) {
            return Tags.of(Stream.of("LAMP", "FAN").filter(stored::contains).toArray(String[]::new));
        }
    }

    @FitsTable
    record Row(int id, @Convert(TagCards.class) Tags tags) {}

    @FitsImage
    record Tagged(
            @Pixels float[] pixels, @Convert(TagCards.class) Tags tags) {}

    @FitsImage
    record Timed(@Pixels float[] pixels, TimeFrame frame) {}

    private static <T> Outcome<byte[]> stacked(Class<T> type, List<T> planes) {
        return Outcome.write(out -> {
            try (RowWriter<T> stack = out.planes(CodecOf.image(type))) {
                planes.forEach(stack::add);
            }
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "TUNIT1='keV'|TUNIT1='eV'|its unit is eV, but the column that was asked for is in keV",
                "TDIM1='(3,2)'|TDIM1='(2,3)'|has the shape {3, 2}, but the schema's has {2, 3}"
            })
    void aCursorTellsOfAColumnThatDiffersFromTheOneAskedFor(String asked, String found, String notice) {
        List<ColumnInfo> columns = Outcome.read(
                        Raw.cell("6B", "010203040506", asked).toBytes(),
                        file -> file.hdu(1).schema().columns())
                .quietly();

        Outcome.read(
                        Raw.cell("6B", "010203040506", found).toBytes(),
                        file -> file.hdu(1).cursor(columns).next())
                .warned(notice);
    }

    @Test
    void aPlaneWhoseConvertedValueLacksACardOfTheFirstIsToldOf() {
        stacked(
                        Tagged.class,
                        List.of(
                                new Tagged(new float[1], Tags.of("LAMP", "FAN")),
                                new Tagged(new float[1], Tags.of("FAN"))))
                .warned("it has no LAMP,");
    }

    @Test
    void aPlaneWhoseTimeFrameLacksTheOffsetOfTheFirstIsToldOf() {
        Header plain = Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0));

        stacked(
                        Timed.class,
                        List.of(
                                new Timed(new float[1], TimeFrame.from(plain.with(Card.of("TIMEOFFS", 100.0)))),
                                new Timed(new float[1], TimeFrame.from(plain))))
                .warned("it has no TIMEOFFS,");
    }

    @Test
    void equalValuesMayGiveTheirCardsInAnyOrder() {
        List<Row> rows = List.of(new Row(1, Tags.of("LAMP", "FAN")), new Row(2, Tags.of("FAN", "LAMP")));

        byte[] file =
                Outcome.write(out -> out.add(CodecOf.table(Row.class), rows)).quietly();

        assertThat(Raw.value(file, 1, "NAXIS2")).isEqualTo("2");
    }
}
