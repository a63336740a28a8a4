package io.github.fitsmapper.examples.howto;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Maps a bean, with an enum and a field of a type that FITS does not know. */
public final class ExistingClasses {
    private ExistingClasses() {}

    public enum Band {
        @FitsValue("g'")
        GREEN,
        @FitsValue("r'")
        RED
    }

    @FitsTable(name = "TARGETS")
    public static class Target {
        private final String name;

        @Column(unit = "deg")
        private double ra;

        private Band band = Band.GREEN;

        @Convert(Links.class)
        private @Nullable URI chart;

        private transient boolean selected;

        public Target(String name) {
            this.name = name;
        }

        public String getName() {
            return name;
        }

        public double getRa() {
            return ra;
        }

        public void setRa(double ra) {
            this.ra = ra;
        }

        public Band getBand() {
            return band;
        }

        public void setBand(Band band) {
            this.band = band;
        }

        public @Nullable URI getChart() {
            return chart;
        }

        public void setChart(@Nullable URI chart) {
            this.chart = chart;
        }

        public boolean isSelected() {
            return selected;
        }

        public void setSelected(boolean selected) {
            this.selected = selected;
        }
    }

    public static final class Links implements Converter<URI, String> {
        @Override
        public String toFits(URI value) {
            return value.toASCIIString();
        }

        @Override
        public URI fromFits(String stored) {
            return URI.create(stored);
        }
    }

    public static void main(String[] args) throws IOException {
        for (Target target :
                writeAndRead(Files.createDirectories(Path.of("target")).resolve("targets.fits"))) {
            System.out.println(
                    target.getName() + " " + target.getRa() + " " + target.getBand() + " " + target.getChart());
        }
    }

    static List<Target> writeAndRead(Path path) {
        Target vega = new Target("Vega");
        vega.setRa(279.2347);
        vega.setBand(Band.RED);
        vega.setChart(URI.create("charts/vega.png"));
        vega.setSelected(true);
        Fits.write(path, ExistingClasses_TargetCodec.INSTANCE, List.of(vega));
        return Fits.read(path, ExistingClasses_TargetCodec.INSTANCE);
    }
}
