package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.tool.Hdus;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;

/** Series of points, and the frame that shows them. */
record Plot(
        Labels labels,
        List<Points> series,
        Range across,
        Range up,
        long count,
        boolean joined,
        boolean isFlat,
        long leftOut,
        Style style,
        int size)
        implements Drawing {
    record Labels(String title, Label across, Label up) {}

    enum Style {
        /** A line if the points are in order, and else dots. */
        SERIES,
        /** A series that is brighter, and so smaller, upwards. */
        MAGNITUDES,
        /** A series with no outliers. */
        COUNTS,
        /** Dots. */
        POSITIONS,
        /** Dots with east on the left. */
        SKY
    }

    /** Returns the plot, or nothing when no point is defined. */
    static Optional<Plot> of(Labels labels, List<Points> series, Style style, Request request) {
        Spread xs = new Spread();
        Spread ys = new Spread();
        boolean ordered = true;
        for (Points points : series) {
            Spread own = new Spread();
            points.forEachDefined((x, y) -> {
                own.add(x);
                xs.add(x);
                ys.add(y);
            });
            ordered &= own.isOrdered();
        }
        if (ys.count() == 0) {
            return Optional.empty();
        }
        boolean joined = ordered && style != Style.POSITIONS && style != Style.SKY;
        boolean whole = request.whole() || style == Style.COUNTS;
        Range across = padded(whole || joined ? xs.all() : xs.withoutStrays(), 0.02);
        Range up = padded(
                whole ? ys.all() : joined ? ys.withoutSpikes(middle(series, xs.all())) : ys.withoutStrays(), 0.05);
        long[] outside = {0};
        if (!up.within(ys.all()).equals(ys.all()) || !across.within(xs.all()).equals(xs.all())) {
            series.forEach(
                    points -> points.forEachDefined((x, y) -> outside[0] += across.holds(x) && up.holds(y) ? 0 : 1));
        }
        boolean flat = ys.all().halfSpan() == 0;
        return Optional.of(
                new Plot(labels, series, across, up, ys.count(), joined, flat, outside[0], style, request.size()));
    }

    private static Spread middle(List<Points> series, Range across) {
        Range inner = across.widened(-0.06);
        Spread middle = new Spread();
        series.forEach(points -> points.forEachDefined((x, y) -> {
            if (inner.holds(x)) {
                middle.add(y);
            }
        }));
        return middle;
    }

    private static Range padded(Range range, double share) {
        return range.halfSpan() > Double.MIN_NORMAL
                ? range.widened(share)
                : range.padded(Math.abs(range.least()) < Double.MIN_NORMAL ? 1 : Math.abs(range.least()) / 10);
    }

    /** Names the object, the HDU and the part of it that is drawn, if that is not empty. */
    static String title(Hdu hdu, String part) {
        String object = Hdus.text(hdu.header(), "OBJECT").strip();
        return (object.isEmpty() ? "" : object + ", ")
                + "HDU " + hdu.index()
                + (hdu.name().isEmpty() ? "" : " (" + hdu.name() + ")")
                + (part.isEmpty() ? "" : ", " + part);
    }

    Plot leavingOut(long values) {
        return new Plot(labels, series, across, up, count, joined, isFlat, values, style, size);
    }

    @Override
    public BufferedImage image() {
        return new PlotPainter(this).paint();
    }
}
