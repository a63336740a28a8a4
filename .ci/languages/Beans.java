import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.dynamic.Codecs;
import java.nio.file.Path;
import java.util.List;
import lombok.Builder;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.Value;
import lombok.With;
import lombok.experimental.Accessors;

/** Writes classes whose accessors and constructors all come from Lombok. */
public class Beans {
    @Data
    static class Named {
        private String name;
    }

    @Data
    @Accessors(fluent = true)
    static class Position {
        private double ra;
        private double xPos;
    }

    @Data
    @EqualsAndHashCode(callSuper = true)
    @FitsTable(name = "STARS")
    static class Star extends Named {
        @Column(name = "VMAG", unit = "mag")
        private float magnitude;

        private boolean isVariable;
        private Position position;
    }

    @Value
    @Builder
    @FitsTable(name = "GTI")
    static class Interval {
        double start;
        double stop;
    }

    @With
    @FitsProduct
    record Whole(List<Star> stars, List<Interval> intervals) {}

    public static void main(String[] arguments) {
        Star star = new Star();
        star.setName("Vega");
        star.setMagnitude(0.5f);
        star.setVariable(true);
        star.setPosition(new Position().ra(279.25).xPos(3));
        Whole whole = new Whole(List.of(star), List.of(Interval.builder().start(1).stop(2).build()));
        Path path = Path.of(arguments[0]);
        for (var codec : List.of(Codecs.product(Whole.class), Beans_WholeCodec.INSTANCE)) {
            Fits.write(path, codec, whole);
            if (!Fits.read(path, codec).equals(whole)) {
                throw new AssertionError("read " + Fits.read(path, codec));
            }
        }
    }
}
