package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each part of a changed product keeps its HDU, or the writer warns that it may not. */
class ProductIdentitiesTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record Previewed(
            Header primary,
            Plane preview,
            @Part(name = "SCI") Plane sci) {}

    @FitsProduct
    record Extras(Header primary, @Part(name = "SCI") List<Plane> sci, List<Plane> extras) {}

    @FitsProduct
    record MaybeSci(Header primary, @Part(name = "SCI") Optional<Plane> sci, List<Plane> extras) {}

    @FitsImage(name = "SCI")
    record Sci(@Pixels int[][] pixels, Header others) {}

    @FitsImage(name = "ERR")
    record Err(@Pixels int[][] pixels) {}

    @FitsProduct
    record Paired(Header primary, List<Sci> sci, List<Err> err) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record Chips(Header primary, List<Chip> chips, List<RawHdu> rest) {}

    @FitsProduct
    record Pair(Plane first, Plane second, List<RawHdu> rest) {}

    private static final ImageCodec<Chip> CHIP = CodecOf.image(Chip.class);

    private static final WriteOptions RICE = WriteOptions.DEFAULT.withCompression(Compression.rice());

    private static <T> Outcome<T> again(Class<T> product, T value) {
        Outcome<byte[]> written = Outcome.write(out -> out.add(CodecOf.product(product), value));
        return Outcome.read(written.value(), file -> file.read(CodecOf.product(product)))
                .after(written);
    }

    @Test
    void aNamelessPartWithTheCardsOfANamedOneIsWarnedOf() {
        Plane sci = Raw.primary()
                .imageExtension(32, List.of(1, 1), "00000001", "EXTNAME='SCI'")
                .read(CodecOf.image(Plane.class));
        again(Previewed.class, new Previewed(Header.EMPTY, new Plane(new int[][] {{9}}, sci.others()), sci))
                .warned("Previewed.preview has the EXTNAME SCI");
    }

    @Test
    void anElementOfANamelessListWithTheNameOfAnotherPartIsWarnedOf() {
        Plane sci = Raw.primary()
                .imageExtension(32, List.of(1, 1), "00000001", "EXTNAME='SCI'")
                .read(CodecOf.image(Plane.class));
        again(Extras.class, new Extras(Header.EMPTY, List.of(sci), List.of(new Plane(new int[][] {{9}}, sci.others()))))
                .warned("Extras.extras has the EXTNAME SCI");
    }

    @Test
    void aNamesakeOfAnEmptiedPartInANamelessListIsWarnedOf() {
        MaybeSci old = Outcome.product(
                Raw.primary()
                        .imageExtension(32, List.of(1, 1), "00000001", Raw.split("EXTNAME='SCI' EXTVER=1"))
                        .imageExtension(32, List.of(1, 1), "00000001", Raw.split("EXTNAME='SCI' EXTVER=2"))
                        .toBytes(),
                MaybeSci.class);
        again(MaybeSci.class, new MaybeSci(old.primary(), Optional.empty(), old.extras()))
                .warned("MaybeSci.extras has the EXTNAME SCI");
    }

    @Test
    void aNewChipThatTakesTheVersionOfAnOldOneIsWarnedOf() {
        Paired old = Outcome.product(
                Raw.primary()
                        .imageExtension(32, List.of(1, 1), "00000001", Raw.split("EXTNAME='SCI' EXTVER=1"))
                        .imageExtension(32, List.of(1, 1), "00000001", Raw.split("EXTNAME='ERR' EXTVER=1"))
                        .toBytes(),
                Paired.class);
        Sci fresh = new Sci(new int[][] {{9}}, Header.EMPTY);
        Outcome.write(out -> out.add(
                        CodecOf.product(Paired.class),
                        new Paired(old.primary(), List.of(fresh, old.sci().get(0)), List.of())))
                .warned("it was version 1 in its file, and is 2 here");
    }

    @Test
    void anElementOfAListKeepsItsVersionWhenAnEarlierOneIsDropped() {
        Chips all = Raw.primary()
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), Raw.split("EXTNAME='SCI' EXTVER=1"))
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), Raw.split("EXTNAME='SCI' EXTVER=2"))
                .read(CodecOf.product(Chips.class));
        Chips second = new Chips(all.primary(), all.chips().subList(1, 2), all.rest());
        assertThat(Stream.of(
                                Outcome.write(out -> out.add(CodecOf.product(Chips.class), second)),
                                Outcome.write(out -> out.add(CHIP, all.chips().get(1))))
                        .map(copy -> Raw.value(copy.value(), 1, "EXTVER")))
                .containsExactly("2", "2");
    }

    @Test
    void aCarriedHduStaysBehindTheComponentsWhenThePrimaryIsPacked() {
        Pair pair = Raw.ones(List.of(4, 3), "EXTEND=T")
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), "OBJECT='second'")
                .imageExtension(32, List.of(4, 3), "00000000".repeat(12), "OBJECT='rest'")
                .read(CodecOf.product(Pair.class));
        byte[] packed = Outcome.write(RICE, out -> out.add(CodecOf.product(Pair.class), pair))
                .value();
        assertThat(Outcome.read(packed, file -> file.read(CodecOf.product(Pair.class)))
                        .value()
                        .second()
                        .others()
                        .getString("OBJECT"))
                .contains("second");
    }
}
