package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;

/**
 * Declarations that the first release did not know, without their annotations. The codecs beside them were generated while
 * they had those, and are never generated again.
 */
final class Kept {
    private Kept() {}

    enum Grating {
        LOW,
        HIGH
    }

    enum Quality {
        GOOD,
        BAD
    }

    record Span(int months, int days) {}

    static final class Spans implements Converter<Period, Span> {
        @Override
        public Span toFits(Period value) {
            return new Span(value.getMonths(), value.getDays());
        }

        @Override
        public Period fromFits(Span stored) {
            return Period.of(0, stored.months(), stored.days());
        }
    }

    /**
     * One visit.
     *
     * @param id names the visit
     */
    record Row(
            UUID id,
            char flag,
            Grating grating,
            Quality quality,
            OptionalInt count,
            Duration dwell,
            List<Integer> amps,
            float[] wave,
            Period gap) {}

    static final class Star {
        final String name;
        private double ra;
        int rank;

        Star(String name) {
            this.name = name;
        }

        double getRa() {
            return ra;
        }

        void setRa(double ra) {
            this.ra = ra;
        }
    }

    record Clock(TimeFrame frame, Instant begin) {}

    record Arrival(Instant time) {}

    record Picture(float[][] pixels) {}

    record Whole(List<Row> rows, List<Star> stars, Picture picture, Table<Clock, Arrival> arrivals) {}

    record Photon(double energy, double weight, TableRow others) {}

    record Mission(Header primary, Table<Header, Photon> photons) {}

    static final Whole VALUE = new Whole(
            List.of(
                    new Row(
                            new UUID(1, -2),
                            'a',
                            Grating.LOW,
                            Quality.BAD,
                            OptionalInt.empty(),
                            Duration.ofMillis(1500),
                            List.of(),
                            new float[] {1, 2},
                            Period.of(0, 1, 2)),
                    new Row(
                            new UUID(3, 4),
                            'Z',
                            Grating.HIGH,
                            Quality.GOOD,
                            OptionalInt.of(7),
                            Duration.ZERO,
                            List.of(4, -5),
                            new float[] {3, 4},
                            Period.ZERO)),
            List.of(vega()),
            new Picture(new float[][] {{1, 2, 3}, {4, 5, -6}}),
            new Table<>(
                    new Clock(
                            TimeFrame.from(Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0))),
                            Instant.parse("1998-01-01T23:58:56.816Z")),
                    List.of(new Arrival(Instant.parse("1998-01-02T00:00:36.816Z")))));

    private static Star vega() {
        Star vega = new Star("Vega");
        vega.setRa(279.2347);
        vega.rank = 5;
        return vega;
    }
}
