package io.github.fitsmapper.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected codes and offsets are those of the FITS Standard's tables of TFORMn and of unsigned integers. */
class StorageTest {
    private static Storage storage(Component component, TableFormat format) {
        return Storage.of(
                Leaf.of(RecordSchema.of(RecordSchema.Kind.TABLE, "Row").withComponents(component))
                        .get(0),
                format);
    }

    private static Storage binary(Component component) {
        return storage(component, TableFormat.BINARY);
    }

    private static Component of(ValueType type) {
        return Component.of("x", type);
    }

    private static ValueType integer(int bits) {
        return Map.of(8, ValueType.BYTE, 16, ValueType.SHORT, 32, ValueType.INT, 64, ValueType.LONG)
                .get(bits);
    }

    @ParameterizedTest
    @CsvSource({
        "8, false, B, -128, 0",
        "8, true, B, 0, 255",
        "16, false, I, 0, -32768",
        "16, true, I, 32768, 32767",
        "32, false, J, 0, -2147483648",
        "32, true, J, 2147483648, 2147483647",
        "64, false, K, 0, -9223372036854775808",
        "64, true, K, 9223372036854775808, 9223372036854775807"
    })
    void integersTakeTheUsualOffsetAndAnExtremeForNull(
            int bits, boolean unsigned, char code, BigDecimal zero, long marker) {
        Storage storage = binary(of(integer(bits).nullable()).withUnsigned(unsigned));

        assertThat(storage.code()).isEqualTo(code);
        assertThat(storage.zero()).isEqualByComparingTo(zero);
        assertThat(storage.marker()).hasValue(marker);
    }

    @Test
    void anIntegersNullValueIsPhysicalAndARealsIsStored() {
        assertThat(binary(of(ValueType.SHORT).withUnsigned(true).withNullValue(0))
                        .marker())
                .hasValue(-32768);
        assertThat(binary(of(ValueType.DOUBLE).withForm("I").withScale(0.1).withNullValue(-1))
                        .marker())
                .hasValue(-1);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void aScaledUnsignedIntegerHasNoOffset(int bits) {
        assertThat(binary(of(integer(bits)).withUnsigned(true).withScale(2)).zero())
                .isZero();
    }

    @Test
    void theNullTextOfAnAsciiIntegerIsItsStoredNullValue() {
        Component scaled = of(ValueType.INT).withScale(10).withZero(1000);

        assertThat(storage(scaled.withNullValue(0), TableFormat.ASCII).nullText())
                .isEqualTo("-100");
        assertThat(storage(of(ValueType.LONG).withUnsigned(true).withNullValue(-1), TableFormat.ASCII)
                        .nullText())
                .isEqualTo("18446744073709551615");
        assertThatThrownBy(() -> storage(scaled.withNullValue(5), TableFormat.ASCII))
                .hasMessageContaining("[FitsNull] nullValue 5 of 'x'");
    }

    @Test
    void onlyAnArrayWithNoSizeGoesToTheHeap() {
        Component array = of(ValueType.FLOAT.array());

        assertThat(binary(array).inHeap()).isTrue();
        assertThat(binary(array.withDims(3)).form().width()).isEqualTo(12);
        assertThat(binary(array.withForm("5E")).dims()).containsExactly(5);
    }

    @Test
    void stringsShareTheWidthOfTheirField() {
        Component strings = of(ValueType.STRING.array());

        assertThat(binary(strings.withForm("60A12")).dims()).containsExactly(5);
        assertThat(binary(strings.withForm("60A").withDims(4)).width()).isEqualTo(15);
    }

    @Test
    void aDefaultAsciiFieldHoldsTheLongestValueOfItsType() {
        assertThat(storage(of(ValueType.INT), TableFormat.ASCII).width()).isEqualTo("-2147483648".length());
        assertThat(storage(of(ValueType.LONG), TableFormat.ASCII).width()).isEqualTo("-9223372036854775808".length());
        assertThat(storage(of(ValueType.DOUBLE), TableFormat.ASCII).width())
                .isEqualTo("-1.7976931348623157D+308".length());
    }
}
