package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentTextsTest {

    private static List<String> read(List<String> fields) {
        String form = "TFORM1='" + fields.get(0).length() + "A'";
        try (FitsFile file = Raw.primary()
                .table(fields.size(), Raw.hex(String.join("", fields)), "", 1, "TTYPE1='V'", form)
                .open()) {
            return file.rows(CodecOf.table(Cell.OfString.class)).stream()
                    .map(Cell.OfString::v)
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
    void eachRowHasItsOwnTextHoweverManyAreAlike(int width) {
        Random random = new Random(width);
        for (int changes : new int[] {1, 2, width}) {
            List<String> fields = Stream.generate(() -> {
                        char[] field = "x".repeat(width).toCharArray();
                        for (int i = 0; i < changes; i++) {
                            field[random.nextInt(width)] = "ab \0".charAt(random.nextInt(4));
                        }
                        return new String(field);
                    })
                    .limit(2500)
                    .toList();

            assertThat(read(fields))
                    .isEqualTo(fields.stream()
                            .map(field -> field.replaceFirst("\0.*", "").stripTrailing())
                            .toList());
        }
    }

    @Test
    void rowsWithTheSameCodeShareItsString() {
        List<String> texts = read(Collections.nCopies(300, "QSO  "));

        assertThat(texts.get(299)).isEqualTo("QSO").isSameAs(texts.get(0));
    }
}
