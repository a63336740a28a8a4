package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.ColumnInfo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Counts the rows of a table in bins: on a grid of two of its columns, or along its time. */
final class EventBins {
    private static final int MIN_BINS = 32;
    private static final int MAX_TIME_BINS = 500;

    /** A range and the width of its bins. */
    private record Axis(Range range, double step) {
        /** Bins of integers are a whole number wide, or some would catch more values than others. */
        static Axis of(Range range, boolean whole, double halfSpan, int bins) {
            double exact = halfSpan / (bins - 0.5) * 2;
            return new Axis(range, whole ? Math.max(1, Math.ceil(exact)) : exact > 0 ? exact : 1);
        }

        int bin(double value) {
            return (int) ((value / 2 - range.least() / 2) / step * 2);
        }

        int bins() {
            return bin(range.most()) + 1;
        }
    }

    private EventBins() {}

    /** Returns the counts, or nothing when no row has both values. Few events get few bins, so that each holds some. */
    static Optional<Drawing> grid(Columns table, ColumnInfo across, ColumnInfo up, Request request) {
        Points points = table.points(across, up);
        Spread plain = new Spread();
        Spread turned = new Spread();
        Spread ys = new Spread();
        points.forEachDefined((a, b) -> {
            plain.add(a);
            turned.add(turn(a));
            ys.add(b);
        });
        if (ys.count() == 0) {
            return Optional.empty();
        }
        Function<Spread, Range> frame = request.whole() ? Spread::all : Spread::withoutStrays;
        // Right ascension grows to the left on the sky, wraps at 360, and has shorter degrees towards the poles.
        boolean sky = isSkyInDegrees(across, up);
        boolean wraps = sky && wraps(frame.apply(plain), frame.apply(turned));
        Range wide = frame.apply(wraps ? turned : plain);
        Range high = frame.apply(ys);
        double narrowing = sky && high.least() >= -90 && high.most() <= 90
                ? Math.cos(Math.toRadians((high.least() + high.most()) / 2))
                : 1;
        int bins = (int) Math.min(request.size(), Math.max(MIN_BINS, Math.sqrt((double) ys.count())));
        double longer = Math.max(wide.halfSpan() * narrowing, high.halfSpan());
        boolean square = across.unit().equals(up.unit())
                && longer <= Picture.MAX_ASPECT * Math.min(wide.halfSpan() * narrowing, high.halfSpan());
        Axis x = Axis.of(wide, plain.isWhole(), square ? longer / narrowing : wide.halfSpan(), bins);
        Axis y = Axis.of(high, ys.isWhole(), square ? longer : high.halfSpan(), bins);
        int width = x.bins();
        double[] counts = new double[width * y.bins()];
        (wraps ? points.mapX(EventBins::turn) : points).forEachDefined((a, b) -> {
            if (wide.holds(a) && high.holds(b)) {
                counts[y.bin(b) * width + (sky ? width - 1 - x.bin(a) : x.bin(a))]++;
            }
        });
        return Optional.of(new Picture(width, y.bins(), counts, ys.count() - sum(counts), request));
    }

    /** Returns the light curve of an event list, or nothing when no two events differ in time. */
    static Optional<Drawing> lightCurve(Columns table, ColumnInfo time, Request request) {
        Points points = table.points(time, time);
        Spread times = new Spread();
        points.forEachDefined((at, same) -> times.add(at));
        Range range = request.whole() ? times.all() : times.withoutStrays();
        if (!(range.halfSpan() > 0)) {
            return Optional.empty();
        }
        int bins = (int) Math.min(MAX_TIME_BINS, 2 * Math.sqrt((double) times.count()));
        double[] counts = new double[bins];
        points.forEachDefined((at, same) -> {
            if (range.holds(at)) {
                counts[Math.min(bins - 1, (int) (range.share(at) * bins))]++;
            }
        });
        double step = range.halfSpan() / bins * 2;
        String width = BigDecimal.valueOf(step)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
        Plot.Labels labels = new Plot.Labels(
                Plot.title(table.hdu(), ""),
                table.label(time),
                new Label(("events in bins of " + width + " " + time.unit()).strip(), ""));
        Points curve = Points.of(bins, i -> range.least() + (i + 0.5) * step, i -> counts[i]);
        return Plot.of(labels, List.of(curve), Plot.Style.COUNTS, request)
                .map(plot -> plot.leavingOut(times.count() - sum(counts)));
    }

    private static long sum(double[] counts) {
        return (long) Arrays.stream(counts).sum();
    }

    /** Returns the positions, with negative right ascensions where a field lies across zero. */
    static Points positions(Columns table, ColumnInfo across, ColumnInfo up) {
        Points points = table.points(across, up);
        if (!isSkyInDegrees(across, up)) {
            return points;
        }
        Spread plain = new Spread();
        Spread turned = new Spread();
        points.forEachDefined((a, b) -> {
            plain.add(a);
            turned.add(turn(a));
        });
        return wraps(plain.all(), turned.all()) ? points.mapX(EventBins::turn) : points;
    }

    private static boolean isSkyInDegrees(ColumnInfo across, ColumnInfo up) {
        return Vocabulary.isSky(across, up) && !across.unit().startsWith("rad");
    }

    private static boolean wraps(Range plain, Range turned) {
        return turned.halfSpan() < plain.halfSpan() / 2;
    }

    private static double turn(double degrees) {
        return degrees > 180 ? degrees - 360 : degrees;
    }
}
