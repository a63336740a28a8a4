package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Section;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Stored integers read into wider types, at both ends of their range. */
class WideningTest {
    private static final String SHORTS = "8000 0001 7FFF";

    private static <A> Outcome<A> read(A pixels, int bitpix, String hex, String... cards) {
        return Outcome.read(
                Raw.image(bitpix, List.of(3), hex, cards).toBytes(),
                file -> file.hdu(0).readInto(pixels, Section.ALL).data());
    }

    @Test
    void eachTypeGetsThePhysicalValues() {
        assertThat(read(new short[3], 8, "00 80 FF", "BZERO=-128").quietly()).containsExactly(-128, 0, 127);
        assertThat(read(new int[3], 16, SHORTS, "BZERO=32768").quietly()).containsExactly(0, 32769, 65535);
        assertThat(read(new float[3], 16, SHORTS, "BSCALE=-0.5", "BZERO=3").quietly())
                .containsExactly(16387, 2.5f, -16380.5f);
        String ints = "80000000 00000001 7FFFFFFF";
        assertThat(read(new long[3], 32, ints, "BZERO=2147483648").quietly())
                .containsExactly(0, 2147483649L, 4294967295L);
        assertThat(read(new double[3], 32, ints).quietly()).containsExactly(-2147483648.0, 1, 2147483647);
    }

    @Test
    void aLongRunOfShortsIsWidenedToItsEnd() {
        int[] physical = IntStream.range(0, 5003).map(i -> 13 * i).toArray();
        String hex = IntStream.of(physical)
                .mapToObj(value -> "%04X".formatted(value ^ 0x8000))
                .collect(Collectors.joining());
        byte[] image =
                Raw.image(16, List.of(physical.length), hex, "BZERO=32768").toBytes();
        for (Object pixels : List.of(new int[5003], new long[5003], new float[5003], new double[5003])) {
            Outcome.read(image, file -> file.hdu(0).readInto(pixels, Section.ALL))
                    .quietly();
            assertThat(IntStream.range(0, physical.length)
                            .map(i -> ((Number) JavaArrays.get(pixels, i)).intValue())
                            .toArray())
                    .isEqualTo(physical);
        }
    }

    @Test
    void aBlankIsNanAmongRealsAndAnErrorAmongIntegers() {
        assertThat(read(new float[3], 16, SHORTS, "BLANK=1").quietly()).containsExactly(-32768, Float.NaN, 32767);
        assertThat(read(new int[3], 16, SHORTS, "BLANK=2").quietly()).containsExactly(-32768, 1, 32767);
        assertThatThrownBy(() -> read(new int[3], 16, SHORTS, "BLANK=1")).hasMessageContaining("undefined");
    }

    @Test
    void aRangeJustPastTheTypeIsStillChecked() {
        assertThat(read(new int[3], 16, SHORTS, "BZERO=2147450880").quietly()).endsWith(Integer.MAX_VALUE);
        assertThatThrownBy(() -> read(new int[3], 16, SHORTS, "BZERO=2147450881"))
                .hasMessageContaining("2147483648 does not fit");
        assertThat(read(new float[3], 16, SHORTS, "BZERO=16744448").quietly()).endsWith(16777215);
        read(new float[3], 16, SHORTS, "BZERO=16744450").warned("(float) rounds");
        read(new float[3], 16, SHORTS, "BSCALE=0.001", "BZERO=100000").warned("(float) rounds");
    }
}
