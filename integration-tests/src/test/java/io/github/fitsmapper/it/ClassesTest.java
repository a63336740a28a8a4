package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.dynamic.Codecs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that are not records, with STIL as the other reader. */
class ClassesTest {
    @TempDir
    Path folder;

    abstract static class Entity<K> {
        private K id;

        public K getId() {
            return id;
        }

        public void setId(K id) {
            this.id = id;
        }
    }

    static class Position {
        double ra;
        double dec;
    }

    @FitsTable(name = "STARS")
    static class Star extends Entity<String> {
        static final int NOT_A_COLUMN = 1;
        transient int neither;

        @Column(name = "VMAG", unit = "mag")
        private float magnitude;

        private boolean isVariable;
        private @Nullable Integer value;

        @Embedded(prefix = "SKY_")
        Position position = new Position();

        float magnitude() {
            return magnitude;
        }

        Star magnitude(float magnitude) {
            if (magnitude < -30) {
                throw new IllegalArgumentException("too bright");
            }
            this.magnitude = magnitude;
            return this;
        }

        boolean isVariable() {
            return isVariable;
        }

        void setVariable(boolean variable) {
            isVariable = variable;
        }

        @Nullable
        Integer getValue() {
            return value;
        }

        void setValue(@Nullable Integer value) {
            this.value = value;
        }

        void setValue(int unwanted) {
            throw new AssertionError(unwanted);
        }
    }

    private static Star star(String id, float magnitude) {
        Star star = new Star().magnitude(magnitude);
        star.setId(id);
        star.setVariable(true);
        star.position.ra = 279.25;
        star.position.dec = 38.75;
        return star;
    }

    @Test
    void aBeanIsItsFieldsWithItsSuperclassesFirst() throws IOException {
        BothCodecs<Star> codecs = BothCodecs.of(folder, ClassesTest_StarCodec.INSTANCE, Star.class);

        assertThat(codecs.roundTrip(List.of(star("Vega", 0.5f))))
                .hasToString(
                        "{ID=[Vega], VMAG=[0.5], IS_VARIABLE=[true], VALUE=[null], SKY_RA=[279.25], SKY_DEC=[38.75]}");
        codecs.refusesToWrite(new Star(), "Star.id holds null");
        Star bright = star("Sun", 0);
        bright.magnitude = -31;
        Fits.write(codecs.file(), codecs.generated(), List.of(bright));
        codecs.refusesToRead("too bright");
    }

    @FitsTable
    static final class Level {
        private int value;

        int value() {
            return value;
        }

        Level value(int changed) {
            Level copy = new Level();
            copy.value = changed;
            return copy;
        }
    }

    @Test
    void theCodecGoesOnWithTheCopyThatASetterReturns() throws IOException {
        BothCodecs<Level> codecs = BothCodecs.of(folder, ClassesTest_LevelCodec.INSTANCE, Level.class);

        assertThat(codecs.roundTrip(List.of(new Level().value(5)))).hasToString("{VALUE=[5]}");
        assertThat(Fits.read(codecs.file(), codecs.generated()))
                .extracting(Level::value)
                .containsExactly(5);
    }

    @Test
    void oneBeanMayBeChangedAndAddedAgain() {
        Path path = folder.resolve("reused.fits");
        Star star = star("first", 1);
        try (FitsWriter out = FitsWriter.create(path)) {
            try (RowWriter<Star> rows = out.table(ClassesTest_StarCodec.INSTANCE)) {
                rows.add(star);
                star.setId("the second");
                rows.add(star.magnitude(2));
            }
            out.commit();
        }

        assertThat(Fits.read(path, ClassesTest_StarCodec.INSTANCE))
                .extracting(each -> each.getId() + " " + each.magnitude())
                .containsExactly("first 1.0", "the second 2.0");
    }

    @FitsTable
    static class Trace {
        double[] samples = new double[1];
        List<Integer> flags = new ArrayList<>();
    }

    @Test
    void soMayItsArraysAndLists() {
        Path path = folder.resolve("reused.fits");
        Trace trace = new Trace();
        Iterable<Trace> rows = () -> IntStream.range(0, 3)
                .mapToObj(n -> {
                    trace.samples[0] = n;
                    trace.flags.add(n);
                    return trace;
                })
                .iterator();
        Fits.write(path, ClassesTest_TraceCodec.INSTANCE, rows);

        assertThat(Fits.read(path, ClassesTest_TraceCodec.INSTANCE))
                .extracting(each -> each.samples[0] + " " + each.flags)
                .containsExactly("0.0 [0]", "1.0 [0, 1]", "2.0 [0, 1, 2]");
    }

    @FitsTable(name = "GTI")
    static final class Interval {
        private final double start;
        private final double stop;
        String note = "";

        Interval(double start) {
            this(start + 1, start);
        }

        Interval(double stop, double start) {
            this.start = start;
            this.stop = stop;
        }

        double getStart() {
            return start;
        }

        double getStop() {
            return stop;
        }
    }

    @Test
    void aConstructorTakesFieldsByNameAndTheRestAreSet() throws IOException {
        Interval interval = new Interval(20, 10);
        interval.note = "good";

        assertThat(BothCodecs.of(folder, ClassesTest_IntervalCodec.INSTANCE, Interval.class)
                        .roundTrip(List.of(interval)))
                .hasToString("{START=[10.0], STOP=[20.0], NOTE=[good]}");
    }

    @FitsHeader
    static class Primary {
        String telescop = "";
    }

    @FitsImage(name = "SKY")
    static class Picture extends Primary {
        @Pixels
        short[][] pixels = {};
    }

    @FitsGroup(name = "NIGHT")
    static class Night {
        List<Interval> intervals = List.of();
    }

    @FitsProduct
    static class Whole {
        Primary primary = new Primary();
        List<Star> stars = List.of();
        Picture picture = new Picture();
        Night night = new Night();
    }

    @Test
    void headersImagesGroupsAndProductsMayBeClasses() {
        Path path = folder.resolve("whole.fits");
        Whole whole = new Whole();
        whole.primary.telescop = "ASCA";
        whole.stars = List.of(star("Vega", 0));
        whole.picture.telescop = "XMM";
        whole.picture.pixels = new short[][] {{1, 2}, {3, 4}};
        whole.night.intervals = List.of(new Interval(5));
        for (ProductCodec<Whole> codec : List.of(ClassesTest_WholeCodec.INSTANCE, Codecs.product(Whole.class))) {
            Fits.write(path, codec, whole);

            assertThat(Fits.read(path, codec)).usingRecursiveComparison().isEqualTo(whole);
            assertThat(path)
                    .content(StandardCharsets.ISO_8859_1)
                    .containsSubsequence("TELESCOP= 'ASCA", "EXTNAME = 'STARS", "XTENSION= 'IMAGE", "TELESCOP= 'XMM")
                    .contains("GRPNAME = 'NIGHT", "EXTNAME = 'GTI");
        }
    }
}
