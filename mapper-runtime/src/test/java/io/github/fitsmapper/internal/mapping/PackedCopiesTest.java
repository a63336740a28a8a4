package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy that packs or unpacks its images keeps the order of its HDUs, the part of each, and the axes that each inherits. */
class PackedCopiesTest {
    private static final WriteOptions PLAIN = WriteOptions.DEFAULT;
    private static final WriteOptions PACKED = PLAIN.withCompression(Compression.rice());
    private static final String ONE = "00000001";

    @FitsImage
    record Picture(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsImage
    record Bare(@Pixels PixelArray<int[]> pixels) {}

    @FitsProduct
    record Heir(Header primary, @Part(name = "SCI") Picture science) {}

    @FitsProduct
    record Pictures(Picture first, @Part(name = "SCI") Picture science, List<RawHdu> rest) {}

    @FitsProduct
    record BarePictures(Bare first, @Part(name = "SCI") Bare science, List<RawHdu> rest) {}

    @FitsProduct
    record First(Picture first, List<RawHdu> rest) {}

    @TempDir
    Path folder;

    private static <T> Outcome<byte[]> copy(byte[] file, Class<T> product, WriteOptions options) {
        Outcome<T> read = Outcome.read(file, in -> in.read(CodecOf.product(product)));
        return Outcome.write(options, out -> out.add(CodecOf.product(product), read.value()))
                .after(read);
    }

    private byte[] updated(byte[] file, int hdu, Card... cards) throws IOException {
        Path path = Files.write(folder.resolve("t.fits"), file);
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.update(hdu, Header.of(cards));
            editor.commit();
        }
        return Files.readAllBytes(path);
    }

    private static List<String> names(Outcome<byte[]> copy) {
        return Outcome.read(
                        copy.quietly(),
                        file -> file.hdus().stream().map(Hdu::name).toList())
                .value();
    }

    private static Raw withExtensions(Raw start) {
        List.of("A", "SCI", "B").forEach(name -> start.imageExtension(32, List.of(1), ONE, "EXTNAME='" + name + "'"));
        return start;
    }

    private static byte[] packedCube(Raw primary, String inherit) {
        primary.imageExtension(32, List.of(2, 2, 2, 2), ONE.repeat(16), "EXTNAME='SCI'", inherit, "CTYPE3='FREQ'");
        return copy(primary.toBytes(), Heir.class, PACKED).quietly();
    }

    @Test
    void carriedHdusKeepTheirOrderInCopiesOfAPackedFile() {
        byte[] plain = withExtensions(Raw.ones(List.of(2, 2), "EXTEND=T")).toBytes();
        byte[] packed = copy(plain, Pictures.class, PACKED).quietly();
        for (Class<?> product : List.of(Pictures.class, BarePictures.class)) {
            assertThat(names(copy(packed, product, PLAIN))).containsExactly("", "A", "SCI", "B");
            assertThat(names(copy(packed, product, PACKED))).containsExactly("", "", "A", "SCI", "B");
        }
    }

    @Test
    void carriedHdusKeepTheirOrderWhenTheFirstExtensionBecomesThePrimary() {
        Raw supplied = new Raw().data(Raw.written(out -> {}), 0).imageExtension(32, List.of(1), ONE);
        assertThat(names(copy(withExtensions(supplied).toBytes(), Pictures.class, PLAIN)))
                .containsExactly("", "A", "SCI", "B");
    }

    @Test
    void aCarriedGroupIsToldOfWhenPackingMovesItsMembers() {
        byte[] plain = withExtensions(Raw.ones(List.of(2, 2), "EXTEND=T"))
                .table(1, "00000002", "", 1, "TTYPE1='MEMBER_POSITION'", "TFORM1='J'", "EXTNAME='GROUPING'", "EXTVER=1")
                .toBytes();
        copy(plain, First.class, PLAIN).quietly();
        byte[] packed = copy(plain, First.class, PACKED).warned("moved every HDU by one");
        copy(packed, First.class, PACKED).quietly();
        copy(packed, First.class, PLAIN).warned("moved every HDU by one");
    }

    @Test
    void aNamedPrimaryImageIsFoundBehindTheCarriedHduThatPackingSupplied() throws IOException {
        byte[] packed = copy(Raw.ones(List.of(2, 2), "EXTNAME='MAIN'").toBytes(), First.class, PACKED)
                .quietly();
        byte[] stamped = updated(packed, 0, Card.of("ORIGIN", "archive"));
        for (WriteOptions options : List.of(PLAIN, PACKED)) {
            byte[] once = copy(stamped, First.class, options).quietly();
            for (byte[] file : List.of(once, copy(once, First.class, options).quietly())) {
                assertThat(Outcome.product(file, First.class).first().pixels().dims())
                        .containsExactly(2, 2);
            }
        }
    }

    @Test
    void theCountOfAPackedImageCoversTheAxesThatItInherits() {
        for (String count : List.of("", "WCSAXES=4")) {
            assertThat(Raw.value(packedCube(Raw.primary(count, "CTYPE4='STOKES'"), "INHERIT=T"), 1, "WCSAXES"))
                    .isEqualTo("4");
        }
    }

    @Test
    void thatCountFollowsAnAxisThatThePrimaryHeaderGains() throws IOException {
        byte[] packed = packedCube(Raw.primary(), "INHERIT=T");
        assertThat(Raw.value(updated(packed, 0, Card.of("WCSAXES", 4), Card.of("CTYPE4", "STOKES")), 1, "WCSAXES"))
                .isEqualTo("4");
    }

    @Test
    void thatCountFollowsWhenTheImageBeginsToInherit() throws IOException {
        byte[] packed = packedCube(Raw.primary("CTYPE4='STOKES'"), "INHERIT=F");
        assertThat(Raw.value(updated(packed, 1, Card.of("INHERIT", true)), 1, "WCSAXES"))
                .isEqualTo("4");
    }

    @Test
    void theCountOfExtensionsFollowsInAPackedPrimaryImage() {
        byte[] plain =
                withExtensions(Raw.ones(List.of(2, 2), "EXTEND=T NEXTEND=3")).toBytes();
        Raw packed = new Raw().data(copy(plain, First.class, PACKED).quietly(), 0);
        Bare more = new Bare(PixelArray.of(new int[1], 1));
        assertThat(Raw.value(
                        Outcome.edit(folder, packed, edit -> edit.remove(2)).quietly(), 1, "NEXTEND"))
                .isEqualTo("2");
        assertThat(Raw.value(
                        Outcome.edit(folder, packed, edit -> edit.add(CodecOf.image(Bare.class), more))
                                .quietly(),
                        1,
                        "NEXTEND"))
                .isEqualTo("4");
    }
}
