package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A kept layout gives a float the digits that it was read from. */
class KeptAsciiFloatsTest {
    @FitsTable(format = TableFormat.ASCII)
    record Star(float mag) {}

    @FitsProduct(keepLayout = true)
    record Catalogue(Table<Header, Star> stars) {}

    @ParameterizedTest
    @CsvSource({"F5.2, 11.10, 12.30", "F4.1, 1.16, 2.24", "E9.3, 1.100E+01, 1.230E+01"})
    void aCopyKeepsTheFormTheDigitsAndTheRange(String form, String least, String most) {
        String cards = "TTYPE1='MAG' TBCOL1=1 TFORM1='%s' TDMIN1=%s TDMAX1=%s".formatted(form, least, most);
        byte[] copy = Outcome.copied(Raw.primary().ascii(2, least + most, 1, Raw.split(cards)), Catalogue.class)
                .quietly();
        assertThat(Raw.value(copy, 1, "TFORM1")).contains(form);
        assertThat(Raw.data(copy, 1, 2 * least.length())).asString().isEqualTo(least + most);
        assertThat(Double.valueOf(Raw.value(copy, 1, "TDMAX1"))).isEqualTo(Double.valueOf(most));
    }
}
