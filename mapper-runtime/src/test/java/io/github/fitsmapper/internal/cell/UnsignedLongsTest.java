package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small values keep their digits in the storage of unsigned 64-bit integers. */
class UnsignedLongsTest {
    record Count(@Column(form = "K", zero = 0x1p63) double n) {}

    record Plain(double v) {}

    @Test
    void smallIntegersKeepTheirValuesAsUnsigned64BitPixels() {
        ImageData counts = ImageData.of(PixelArray.of(new int[] {3, 100, 5000}, 3), Header.EMPTY);
        byte[] file = Outcome.write(out -> out.add(ImageData.CODEC, counts.storedAs(64, 1, 0x1p63)))
                .quietly();
        assertThat(Raw.data(file, 0, 24)).isEqualTo(Raw.bytes("8000000000000003 8000000000000064 8000000000001388"));
    }

    @Test
    void aRealKeepsItsValueInAnUnsigned64BitColumn() {
        byte[] file = Outcome.write(out -> out.add(CodecOf.table(Count.class), List.of(new Count(100))))
                .quietly();
        assertThat(Raw.data(file, 1, 8)).isEqualTo(Raw.bytes("8000000000000064"));
    }

    @Test
    void aRealThatIsAppendedKeepsItsValueInAnUnsigned64BitColumn(@TempDir Path folder) {
        byte[] file = Outcome.edit(
                        folder,
                        Raw.cell("K", "8000000000000003", "TZERO1=9223372036854775808"),
                        edit -> edit.append(1, CodecOf.table(Plain.class), List.of(new Plain(100))))
                .quietly();
        assertThat(Outcome.read(file, in -> in.hdu(1).values("V", double[].class))
                        .quietly())
                .containsExactly(3, 100);
    }
}
