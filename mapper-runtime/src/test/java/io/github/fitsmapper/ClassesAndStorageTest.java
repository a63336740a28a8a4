package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mutable classes and unusual storages give the values that a program meant, or are refused. */
class ClassesAndStorageTest {
    @Test
    void smallIntegersKeepTheirValuesAsUnsigned64BitPixels() {
        ImageData counts = ImageData.of(PixelArray.of(new int[] {3, 100, 5000}, 3), Header.EMPTY);
        byte[] file = Outcome.write(out -> out.add(ImageData.CODEC, counts.storedAs(64, 1, 0x1p63)))
                .quietly();
        assertThat(Raw.data(file, 0, 24)).isEqualTo(Raw.bytes("8000000000000003 8000000000000064 8000000000001388"));
    }

    record Count(@Column(form = "K", zero = 0x1p63) double n) {}

    @Test
    void aRealKeepsItsValueInAnUnsigned64BitColumn() {
        Outcome.rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.table(Count.class), List.of(new Count(100)))),
                file -> assertThat(Raw.data(file, 1, 8)).isEqualTo(Raw.bytes("8000000000000064")));
    }

    record Plain(double v) {}

    @Test
    void aRealThatIsAppendedKeepsItsValueInAnUnsigned64BitColumn(@TempDir Path folder) throws IOException {
        Path path = Files.write(
                folder.resolve("counts.fits"),
                Raw.cell("K", "8000000000000003", "TZERO1=9223372036854775808").toBytes());
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.append(1, CodecOf.table(Plain.class), List.of(new Plain(100)));
            edit.commit();
            assertThat(edit.warnings()).isEmpty();
        }
        assertThat(Outcome.read(Files.readAllBytes(path), in -> in.hdu(1).values("V", double[].class))
                        .quietly())
                .containsExactly(3, 100);
    }

    @Test
    void aPlaneThatIsReadBackStacksWithOneThatIsGivenItsStorage() {
        ImageData made =
                ImageData.of(PixelArray.of(new float[] {280}, 1), Header.EMPTY).storedAs(16, 0.01, 273.15);
        byte[] file = Outcome.write(out -> out.add(ImageData.CODEC, made)).quietly();
        ImageData read = Outcome.read(file, in -> in.read(ImageData.CODEC)).quietly();
        Outcome.write(out -> {
                    try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                        planes.addAll(List.of(read, made));
                    }
                })
                .quietly();
        assertThat(read).isEqualTo(made);
    }

    @Test
    void aLineWithALongKeywordDoesNotBecomeCommentary() {
        assertThatThrownBy(() -> Header.parse("OBJECT  = 'M31'\nTEMPERATURE = 20.5 / [K]\n"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("line 2");
    }

    static final class Clock {
        long ticks;
    }

    public static final class Ticks implements Converter<Clock, Long> {
        @Override
        public Long toFits(Clock clock) {
            return clock.ticks;
        }

        @Override
        public Clock fromFits(Long stored) {
            Clock clock = new Clock();
            clock.ticks = stored;
            return clock;
        }
    }

    static final class Frame {
        @Pixels
        float[] pixels = new float[1];

        @Convert(Ticks.class)
        Clock start = new Clock();
    }

    @Test
    void aKeywordThatChangesInAReusedPlaneIsRefused() {
        Frame frame = new Frame();
        assertThatThrownBy(() -> Outcome.write(out -> {
                    try (RowWriter<Frame> planes = out.planes(CodecOf.image(Frame.class))) {
                        planes.add(frame);
                        frame.start.ticks = 7;
                        planes.add(frame);
                    }
                }))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("Frame.start");
    }

    @Test
    void planesWhoseKeywordsAreStoredAlikeStackThoughTheirClassHasNoEquals() {
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<Frame> planes = out.planes(CodecOf.image(Frame.class))) {
                        planes.addAll(List.of(new Frame(), new Frame()));
                    }
                })
                .quietly();
        assertThat(Raw.value(file, 0, "NAXIS2")).isEqualTo("2");
    }

    static final class Sample {
        int id;

        @Keyword(name = "FILTERn")
        List<String> filters = new ArrayList<>(List.of("V"));
    }

    @Test
    void aKeywordThatChangesInAReusedRowIsRefused() {
        Sample sample = new Sample();
        assertThatThrownBy(() -> Outcome.write(out -> {
                    try (RowWriter<Sample> rows = out.table(CodecOf.table(Sample.class))) {
                        rows.add(sample);
                        sample.filters.set(0, "R");
                        rows.add(sample);
                    }
                }))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("Sample.filters");
    }

    static final class Angle {
        private final double radians;

        Angle(double degrees) {
            radians = Math.toRadians(degrees);
        }

        double getRadians() {
            return radians;
        }
    }

    record Source(Angle ra) {}

    @Test
    void aConstructorThatConvertsItsParameterIsNotGivenTheField() {
        TableCodec<Source> codec;
        try {
            codec = CodecOf.table(Source.class);
        } catch (IllegalArgumentException refused) {
            assertThat(refused).hasMessageContaining("Angle");
            return;
        }
        byte[] file = Raw.written(codec, new Source(new Angle(180)));
        Outcome.rightOrSaid(
                () -> Outcome.read(file, in -> in.rows(codec).get(0)),
                source -> assertThat(source.ra().getRadians()).isEqualTo(Math.PI));
    }
}
