package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A column of UUIDs has a width though it declares no form. */
class UuidWidthTest {
    @FitsTable
    record Plain(UUID id) {}

    @FitsTable(format = TableFormat.ASCII)
    record Printed(UUID id) {}

    @FitsTable
    record Wide(@Column(form = "40A") UUID id) {}

    @Test
    void onlyTheWidthThatTheWriterGivesPasses(@TempDir Path folder) {
        Path path = folder.resolve("ids.fits");
        UUID id = new UUID(1, 2);
        for (List<Plain> rows : List.of(List.<Plain>of(), List.of(new Plain(id)))) {
            Fits.write(path, UuidWidthTest_PlainCodec.INSTANCE, rows);
            assertThatFits(path).hasLayoutOf(UuidWidthTest_PlainCodec.INSTANCE);
        }
        Fits.write(path, UuidWidthTest_PrintedCodec.INSTANCE, List.of(new Printed(id)));
        assertThatFits(path).hasLayoutOf(UuidWidthTest_PrintedCodec.INSTANCE);
        Fits.write(path, UuidWidthTest_WideCodec.INSTANCE, List.of(new Wide(id)));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(UuidWidthTest_PlainCodec.INSTANCE))
                .hasMessageContainingAll("Plain.id", "36A", "40A");
    }

    @FitsTable
    record Sparse(Optional<UUID> id) {}

    @Test
    void aColumnThatMayBeEmptyIsNoWiderEither(@TempDir Path folder) {
        Path path = folder.resolve("ids.fits");
        UUID id = new UUID(1, 2);
        for (Optional<UUID> cell : List.of(Optional.<UUID>empty(), Optional.of(id))) {
            Fits.write(path, UuidWidthTest_SparseCodec.INSTANCE, List.of(new Sparse(cell)));
            assertThatFits(path).hasLayoutOf(UuidWidthTest_SparseCodec.INSTANCE);
        }
        Fits.write(path, UuidWidthTest_WideCodec.INSTANCE, List.of(new Wide(id)));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(UuidWidthTest_SparseCodec.INSTANCE))
                .hasMessageContainingAll("Sparse.id", "36A", "40A");
    }
}
