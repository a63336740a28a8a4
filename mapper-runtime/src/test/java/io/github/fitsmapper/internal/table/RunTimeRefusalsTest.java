package io.github.fitsmapper.internal.table;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTimeRefusalsTest {
    @FitsTable
    record Carrier(short a, TableRow others) {}

    @Test
    void aCardOfStorageForAnImageNamesStoredAs() {
        PixelArray<int[]> pixels = PixelArray.of(new int[] {1, 40000}, 2);
        for (String card : List.of("BZERO   = 32768", "BSCALE  = 2.0", "BLANK   = -99")) {
            ImageData image = ImageData.of(pixels, Header.parse(card));
            refused("storedAs", () -> Outcome.write(out -> out.add(ImageData.CODEC, image)));
        }
    }

    @Test
    void aCardOfShapeForAColumnNamesWithDims() {
        TableSchema schema =
                TableSchema.of("T", ColumnInfo.of("V", float[].class).withForm("6E"));
        refused(
                "withDims",
                () -> Tables.written(schema, Header.of(Card.of("TDIM1", "(3,2)")), schema.row((Object) new float[6])));
    }

    @Test
    void aCarriedColumnThatAnEditRefusesNamesItsPlaceOnce(@TempDir Path folder) {
        TableCodec<Carrier> codec = CodecOf.table(Carrier.class);
        assertThatThrownBy(() -> Outcome.edit(folder, Raw.byteRow("0102", "TTYPE1='A'", "TTYPE2='V'"), edit -> {
                    Carrier old = edit.file().hdu(1).rows(codec).get(0);
                    edit.append(codec, List.of(new Carrier(old.a(), old.others().with("N", 5))));
                }))
                .isInstanceOfSatisfying(
                        FitsException.class,
                        refusal -> assertThat(refusal.getMessage())
                                .containsOnlyOnce("HDU 1")
                                .contains("Carrier.others: the row has the columns [N]"));
    }
}
