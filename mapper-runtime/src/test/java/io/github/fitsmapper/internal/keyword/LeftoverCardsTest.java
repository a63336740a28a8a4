package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A card that a copy carries along does not come to say something new, and one that held goes on holding. */
class LeftoverCardsTest {
    @FitsTable
    record Narrow(int v) {}

    @FitsTable
    record Wider(int v, double flux) {}

    @FitsProduct
    record OfNarrow(Table<Header, Narrow> table) {}

    @FitsProduct
    record OfWider(Table<Header, Wider> table) {}

    @FitsImage
    record Frame(@Pixels int[][] pixels, Header others) {}

    @FitsProduct
    record Frames(Frame primary, @Part(name = "SCI") Frame science) {}

    @FitsProduct
    record WithRest(Frame primary, List<RawHdu> rest) {}

    @FitsImage(name = "SCI")
    record Filtered(@Pixels int[][] pixels, Optional<String> filter, Header others) {}

    @FitsProduct
    record OfFiltered(Header primary, Filtered science) {}

    @FitsImage
    record Combined(
            @Pixels int[][] pixels,
            @Keyword(name = "INPUTn") List<String> inputs,
            Header others) {}

    private static Raw heir() {
        return Raw.primary("FILTER='V'", "EQUINOX=1950.0")
                .imageExtension(8, List.of(1, 1), "01", "EXTNAME='SCI'", "INHERIT=T");
    }

    private static Optional<String> filterOf(byte[] file) {
        return Outcome.read(file, in -> in.read(CodecOf.image(Filtered.class)))
                .value()
                .filter();
    }

    @Test
    void aNewColumnDoesNotTakeTheCardsOfOneThatTheSourceHadLost() {
        Header cards = Raw.cell("J", "00000001", "TLMIN2=0", "TLMAX2=4095", "TUCD2='pos.eq.dec'")
                .read(CodecOf.product(OfNarrow.class))
                .table()
                .header();
        OfWider wider = new OfWider(new Table<>(cards, List.of(new Wider(1, -5e6))));
        byte[] copy = Outcome.write(out -> out.add(CodecOf.product(OfWider.class), wider))
                .warned("card TLMAX2: it was left out, since it described no column in its file");
        assertThat(Raw.value(copy, 1, "TLMAX2")).isNull();
    }

    @Test
    void aCorrectionReachesTheHeirsOfAPrimaryThatAnImageRecordHolds() {
        Frames old = heir().read(CodecOf.product(Frames.class));
        Frames corrected = new Frames(
                new Frame(old.primary().pixels(), old.primary().others().with(Card.of("EQUINOX", 2000.0))),
                old.science());
        byte[] copy = Outcome.write(out -> out.add(CodecOf.product(Frames.class), corrected))
                .quietly();
        assertThat(Raw.value(copy, 0, "EQUINOX")).isEqualTo("2000.0");
        assertThat(Raw.value(copy, 1, "INHERIT")).isEqualTo("T");
        assertThat(Raw.value(copy, 1, "EQUINOX")).isNull();
    }

    @Test
    void aRawHeirOfAnUnchangedPrimaryIsCopiedQuietly() {
        WithRest file = heir().read(CodecOf.product(WithRest.class));
        assertThat(Outcome.write(out -> out.add(CodecOf.product(WithRest.class), file))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aConstantArrayOfHubbleKeepsItsLackOfAxes() {
        Frame constant = Raw.primary("NPIX1=62", "NPIX2=44", "PIXVALUE=1.5").read(CodecOf.image(Frame.class));
        byte[] copy = Outcome.write(out -> out.add(CodecOf.image(Frame.class), constant))
                .quietly();
        assertThat(Raw.value(copy, 0, "NAXIS")).isEqualTo("0");
    }

    @Test
    void aListIsNotLengthenedByTheHeaderBesideIt() {
        Frame old = Raw.image(8, List.of(1, 1), "01", "INPUT1='a'", "INPUT2='b'", "INPUT3='c'")
                .read(CodecOf.image(Frame.class));
        Combined combined = new Combined(old.pixels(), List.of("z"), old.others());
        byte[] copy = Outcome.write(out -> out.add(CodecOf.image(Combined.class), combined))
                .quietly();
        assertThat(Outcome.read(copy, in -> in.read(CodecOf.image(Combined.class)))
                        .value()
                        .inputs())
                .containsExactly("z");
    }

    @Test
    void anEmptiedKeywordDoesNotComeBackByInheritance() {
        OfFiltered old = heir().read(CodecOf.product(OfFiltered.class));
        OfFiltered emptied = new OfFiltered(
                old.primary(),
                new Filtered(
                        old.science().pixels(), Optional.empty(), old.science().others()));
        byte[] copy = Outcome.write(out -> out.add(CodecOf.product(OfFiltered.class), emptied))
                .quietly();
        assertThat(filterOf(copy)).isEmpty();
    }

    @Test
    void aStepGivesATransposedIrafMatrixNoDiagonal() {
        byte[] transposed = Raw.image(8, List.of(4, 4), "01".repeat(16), "LTM1_2=1.", "LTM2_1=1.")
                .toBytes();
        Frame frame = Outcome.read(transposed, in -> in.hdu(0).read(CodecOf.image(Frame.class), Section.ALL.step(2)))
                .quietly();
        assertThat(frame.others().getDouble("LTM1_1").orElse(0.0)).isZero();
    }
}
