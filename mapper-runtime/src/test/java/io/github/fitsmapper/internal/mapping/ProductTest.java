package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProductTest {
    @TempDir
    Path folder;

    @FitsHeader
    record Primary(String object, Header others) {}

    @FitsTable(name = "GTI")
    record Gti(@Column(unit = "s") double start, double stop) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels short[][] pixels, Header others) {}

    @FitsProduct
    record Whole(
            Primary primary,
            Table<Primary, Gti> gti,
            @Part(name = "GTI", version = 7) List<Gti> other,
            List<Chip> chips,
            @Part(name = "MASK") Optional<Chip> mask,
            List<Cell.OfString> unnamed,
            Optional<List<Cell.OfBoolean>> absent) {}

    @FitsProduct
    record Some(List<Gti> gti, List<RawHdu> rest) {}

    private static final Whole WHOLE = new Whole(
            new Primary("M31", Header.EMPTY),
            new Table<>(new Primary("x", Header.EMPTY), List.of(new Gti(1, 2))),
            List.of(new Gti(3, 4)),
            List.of(
                    new Chip(new short[][] {{1}}, Header.EMPTY),
                    new Chip(new short[][] {{2}}, Header.of(Card.of("GAIN", 2)))),
            Optional.empty(),
            List.of(new Cell.OfString("a")),
            Optional.empty());

    @Test
    void eachComponentIsItsHdus() {
        Path path = folder.resolve("t.fits");
        Fits.write(path, CodecOf.product(Whole.class), WHOLE);
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdus())
                    .map(hdu -> hdu.name() + hdu.version())
                    .containsExactly("1", "GTI1", "GTI7", "SCI1", "SCI2", "1");
            assertThat(file.hdu("sci", 2).read(CodecOf.image(Chip.class)).pixels()[0])
                    .containsExactly(2);
        }
        assertThat(Fits.read(path, CodecOf.product(Whole.class)))
                .usingRecursiveComparison()
                .withEqualsForType(Header::equals, Header.class)
                .isEqualTo(WHOLE);
        Shared.verify(path);
    }

    @Test
    void aMissingHduIsAnErrorThatListsWhatTheFileHas() {
        assertThatThrownBy(() -> Raw.cell("J", "00000000", "EXTNAME='EVENTS'").read(CodecOf.product(Some.class)))
                .hasMessageContaining("no table named GTI for Some.gti")
                .hasMessageContaining("0 (header with no data), 1 EVENTS (binary table)");
    }

    @Test
    void aCatchAllCarriesTheRestByteForByteInItsPlace() {
        byte[] before = Raw.image(8, List.of(2), "0102", "X       = NAN")
                .extension("ODD", 1, 1, 0, 0)
                .data(new byte[] {9}, 0)
                .table(
                        1,
                        "00".repeat(16),
                        "",
                        2,
                        "EXTNAME='GTI'",
                        "TTYPE1='START'",
                        "TFORM1='D'",
                        "TTYPE2='STOP'",
                        "TFORM2='D'")
                .table(1, "07", "", 1, "TFORM1='B'")
                .toBytes();
        try (FitsFile file = Raw.open(before)) {
            byte[] after =
                    Raw.written(out -> out.add(CodecOf.product(Some.class), file.read(CodecOf.product(Some.class))));
            assertThat(after)
                    .hasSameSizeAs(before)
                    .startsWith(Arrays.copyOf(before, 4 * 2880))
                    .endsWith(Arrays.copyOfRange(before, 6 * 2880, 8 * 2880));
        }
    }

    @FitsProduct
    record Alike(
            Optional<List<Cell.OfInt>> first, List<Table<Header, Cell.OfInt>> second, List<List<Cell.OfInt>> third) {}

    @FitsProduct
    record MaybeChip(Optional<Chip> chip) {}

    @FitsHeader(name = "PRIMARY")
    record Named(int x) {}

    @Test
    void componentsWithNoNameGetTheirOwnHdusBack() {
        List<Cell.OfInt> rows = List.of(new Cell.OfInt(1));
        Alike alike = new Alike(Optional.empty(), List.of(new Table<>(Header.EMPTY, rows)), List.of(rows, rows));
        try (FitsFile file = Raw.open(Raw.written(out -> out.add(CodecOf.product(Alike.class), alike)))) {
            assertThat(file.read(CodecOf.product(Alike.class))).isEqualTo(alike);
        }
    }

    @Test
    void anOptionalNameOnAnotherKindOfHduIsAWarning() {
        try (FitsFile file = Raw.cell("B", "00", "EXTNAME='SCI'").open()) {
            assertThat(file.read(CodecOf.product(MaybeChip.class)).chip()).isEmpty();
            assertThat(file.warnings()).singleElement().asString().contains("MaybeChip.chip", "binary table");
        }
    }

    @Test
    void theNamePrimaryIsThePrimary() {
        assertThat(Raw.value(Raw.written(out -> out.add(CodecOf.header(Named.class), new Named(1))), 0, "X"))
                .isEqualTo("1");
    }

    @Test
    void aSuppliedPrimaryIsNotCarried() {
        Some some = new Some(List.of(new Gti(1, 2)), List.of());
        try (FitsFile file = Raw.open(Raw.written(out -> out.add(CodecOf.product(Some.class), some)))) {
            assertThat(file.read(CodecOf.product(Some.class))).isEqualTo(some);
        }
    }

    @Test
    void aNameThatIsWrittenAgainGetsTheNextVersion() {
        byte[] file =
                Raw.written(out -> IntStream.range(0, 3).forEach(i -> out.add(CodecOf.table(Gti.class), List.of())));
        assertThat(IntStream.rangeClosed(1, 3).mapToObj(hdu -> Raw.value(file, hdu, "EXTVER")))
                .containsExactly(null, "2", "3");
    }
}
