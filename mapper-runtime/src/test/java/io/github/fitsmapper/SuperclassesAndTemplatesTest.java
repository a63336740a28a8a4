package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import org.junit.jupiter.api.Test;

/** What a superclass's annotation or a parsed header's NAXISn says is not passed over. */
class SuperclassesAndTemplatesTest {
    @FitsTable(name = "EVENTS")
    static class Event {
        double time;
    }

    static class Photon extends Event {
        int pha;
    }

    @FitsHeader
    static class Observation {
        String object;
    }

    static class Pointing extends Observation {
        double roll;
    }

    record Pointed(double time, Pointing pointing) {}

    record Primary(Pointing pointing) {}

    @Convert(Degrees.class)
    static class Angle {
        double radians;
    }

    static class Longitude extends Angle {}

    record Star(Longitude ra) {}

    static class Degrees implements Converter<Angle, Double> {
        @Override
        public Double toFits(Angle value) {
            return Math.toDegrees(value.radians);
        }

        @Override
        public Angle fromFits(Double stored) {
            Angle angle = new Angle();
            angle.radians = Math.toRadians(stored);
            return angle;
        }
    }

    @Convert(Ends.class)
    static class Interval {
        double start;
        double length;
    }

    static class Exposure extends Interval {}

    record Span(double start, double stop) {}

    static class Ends implements Converter<Interval, Span> {
        @Override
        public Span toFits(Interval value) {
            return new Span(value.start, value.start + value.length);
        }

        @Override
        public Interval fromFits(Span stored) {
            Interval interval = new Interval();
            interval.start = stored.start();
            interval.length = stored.stop() - stored.start();
            return interval;
        }
    }

    record Frame(@Embedded(prefix = "T") Exposure exposure) {}

    record Flattened(@Embedded Longitude ra) {}

    private static final Header TEMPLATE = Header.parse("""
            NAXIS   = 2
            NAXIS1  = 4
            NAXIS2  = 2
            CTYPE1  = 'X'
            CRPIX1  = 3.0
            CRVAL1  = 8.0
            CDELT1  = 2.0
            CTYPE2  = 'Y'
            CRPIX2  = 1.0
            CRVAL2  = 8.0
            CDELT2  = 2.0
            """);

    private static ImageData image(int height, int width) {
        return ImageData.of(PixelArray.of(new float[height * width], height, width), TEMPLATE);
    }

    @Test
    void aRowWhoseSuperclassAloneNamesItsTableIsRefused() {
        assertThatThrownBy(() -> CodecOf.table(Photon.class))
                .hasMessageContaining("[FitsRecord] Photon does not inherit the @FitsTable of Event");
    }

    @Test
    void keywordsOfASuperclassDoNotBecomeColumns() {
        assertThatThrownBy(() -> CodecOf.table(Pointed.class))
                .hasMessageContainingAll("[FitsEmbedded]", "does not inherit the @FitsHeader of Observation");
        assertThat(CodecOf.header(Primary.class).schema().components()).hasSize(1);
    }

    @Test
    void aClassWhoseSuperclassHasAConverterIsNotFlattenedUnasked() {
        assertThatThrownBy(() -> CodecOf.table(Star.class))
                .hasMessageContainingAll("[FitsEmbedded]", "does not inherit the @Convert of Angle");
    }

    @Test
    void parsedCoordinatesOverAnImageOfAnotherSizeAreWarnedOf() {
        Outcome.write(out -> out.add(ImageData.CODEC, image(1, 2))).warned("came with NAXIS1 = 4");
        Outcome.write(out -> out.add(ImageData.CODEC, image(4, 2))).warned("came with NAXIS1 = 4");
        Outcome.write(out -> out.add(ImageData.CODEC, image(2, 4))).quietly();
    }

    @Test
    void planesOfTheParsedSizeStackWithNoWordOfIt() {
        Outcome<byte[]> stack = Outcome.write(out -> {
            try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                planes.add(image(2, 4));
                planes.add(image(2, 4));
            }
        });
        assertThat(stack.warnings()).noneMatch(warning -> warning.contains("came with"));
    }

    @Test
    void aPrefixDoesNotPassOverASuperclassThatConvertsToARecord() {
        assertThat(CodecOf.table(Flattened.class).schema().components()).hasSize(1);
        assertThatThrownBy(() -> CodecOf.table(Frame.class))
                .hasMessageContainingAll("[FitsEmbedded]", "does not inherit the @Convert of Interval");
    }

    @Test
    void parsedPlanesThatStepAlongTheirLastAxisStackQuietly() {
        byte[] cube = Outcome.write(out -> {
                    try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                        for (int i = 0; i < 3; i++) {
                            planes.add(image(2, 4).withHeader(channel(10 + 4 * i)));
                        }
                    }
                })
                .quietly();
        assertThat(Outcome.read(cube, file -> file.hdu(0).header().getDouble("CDELT3"))
                        .quietly())
                .contains(4.0);
    }

    private static Header channel(double frequency) {
        return TEMPLATE.with(
                Card.of("NAXIS", 3),
                Card.of("NAXIS3", 1),
                Card.of("CTYPE3", "FREQ"),
                Card.of("CRPIX3", 1.0),
                Card.of("CRVAL3", frequency),
                Card.of("CDELT3", 2.0));
    }

    @Test
    void parsedCoordinatesAreWarnedOfBesideACardThatWasRead() {
        Header old =
                TEMPLATE.filter(card -> !card.keyword().startsWith("NAXIS")).with(Card.of("CUNIT1", "m"));
        byte[] small = Outcome.write(out -> out.add(ImageData.CODEC, image(1, 2).withHeader(old)))
                .quietly();
        ImageData read = Outcome.read(small, file -> file.hdu(0).image()).quietly();
        Outcome.write(out ->
                        out.add(ImageData.CODEC, read.withHeader(read.header().with(TEMPLATE))))
                .warned("came with NAXIS1 = 4");
    }

    @Test
    void parsedOffsetsAndRangesOverAnImageOfAnotherSizeAreWarnedOf() {
        for (Card card : new Card[] {Card.of("LTV1", 100), Card.of("CNPIX1", 100), Card.of("DATASEC", "[1:4,1:2]")}) {
            Header cards = Header.parse("NAXIS1  = 4").with(card);
            Outcome.write(out -> out.add(ImageData.CODEC, image(1, 2).withHeader(cards)))
                    .warned("came with NAXIS1 = 4");
            Outcome.write(out -> out.add(ImageData.CODEC, image(2, 4).withHeader(cards)))
                    .quietly();
        }
    }
}
