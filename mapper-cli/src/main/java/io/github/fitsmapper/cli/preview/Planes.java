package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.internal.tool.Hdus;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The planes of an image. One is drawn in grey, or as a plot if it is only a few lines. */
public final class Planes {
    /** So many long lines at most are spectra, not a picture. */
    private static final int FEW_LINES = 8;

    private static final int LONG_LINE = 64;
    /** An image of no more pixels than this is likely a placeholder. */
    private static final int TINY = 64;
    /** A plane with more pixels than this is sampled, not read whole. */
    private static final double MAX_PIXELS = 1 << 26;

    private static final int STRIP_PIXELS = 1 << 22;
    private static final int PLANES_TRIED = 16;

    private final Hdu hdu;
    private final long[] dims;
    private final long length;
    private final long lines;

    /** Takes an image that has pixels. */
    public Planes(Hdu hdu) {
        this.hdu = hdu;
        this.dims = hdu.dims();
        this.length = dims[dims.length - 1];
        this.lines = dims.length < 2 ? 1 : dims[dims.length - 2];
    }

    /** Returns how many planes of NAXIS1 by NAXIS2 there are. */
    public long count() {
        return hdu.rowCount() / lines;
    }

    boolean isTiny() {
        return hdu.rowCount() <= TINY / length;
    }

    /** Draws the plane that is asked for. Otherwise it is the first, unless that is flat and another is not. */
    Drawing draw(FitsFile file, Request request) {
        Long asked = request.plane();
        if (asked == null && length * lines == 1 && count() > 1 && count() == longestAxis()) {
            return along(
                    file,
                    IntStream.range(0, dims.length).filter(i -> dims[i] > 1).sum(),
                    request);
        }
        Drawing first = draw(file, asked == null ? 0 : asked, request);
        if (asked != null || !first.isFlat()) {
            return first;
        }
        // The ends of a spectral cube are often blank, so the search starts in the middle.
        return LongStream.range(0, PLANES_TRIED)
                .map(i -> (i + PLANES_TRIED / 2) % PLANES_TRIED * count() / PLANES_TRIED)
                .filter(plane -> plane > 0)
                .distinct()
                .mapToObj(plane -> draw(file, plane, request))
                .filter(drawing -> !drawing.isFlat())
                .findFirst()
                .orElse(first);
    }

    private long longestAxis() {
        return Arrays.stream(dims).max().orElseThrow();
    }

    /** Plots an image in which only one axis is longer than a pixel. */
    private Drawing along(FitsFile file, int axis, Request request) {
        Points pixels = line(new long[dims.length], axis);
        return plot(file, dims.length - axis, List.of(pixels), "", new long[dims.length], request)
                .orElseGet(() -> picture(new long[dims.length], request));
    }

    private Drawing draw(FitsFile file, long plane, Request request) {
        long[] corner = new long[dims.length];
        long rest = plane;
        for (int axis = dims.length - 3; axis >= 0; axis--) {
            corner[axis] = rest % dims[axis];
            rest /= dims[axis];
        }
        String part = count() > 1 ? "plane " + plane : "";
        Optional<Drawing> plot = Optional.empty();
        if (length == 1 && lines > 1) {
            plot = plot(file, 2, List.of(line(corner, dims.length - 2)), part, corner, request);
        } else if (length > 1 && (lines == 1 || (lines <= FEW_LINES && length >= LONG_LINE * lines))) {
            List<Points> series = new ArrayList<>();
            for (int y = 0; y < lines; y++) {
                long[] start = corner.clone();
                start[Math.max(0, dims.length - 2)] = y;
                series.add(line(start, dims.length - 1));
            }
            String each = lines == 1 ? part : (part.isEmpty() ? "" : part + ", ") + lines + " lines";
            plot = plot(file, 1, series, each, corner, request);
        }
        return plot.orElseGet(() -> picture(corner, request));
    }

    private Optional<Drawing> plot(
            FitsFile file, int naxis, List<Points> series, String part, long[] corner, Request request) {
        Abscissa across = Abscissa.of(file, hdu, naxis, corner, series.size() > 1);
        Label up = new Label("value", Hdus.text(hdu.header(), "BUNIT").strip());
        return Plot.of(
                        new Plot.Labels(Plot.title(hdu, part), across.label(), up),
                        series.stream()
                                .map(points -> points.mapX(across.ofPixel()))
                                .toList(),
                        Plot.Style.SERIES,
                        request)
                .map(Drawing.class::cast);
    }

    /** Returns the pixels from one onwards along an axis, against their numbers from 1. */
    private Points line(long[] start, int axis) {
        return visitor -> {
            long[] from = start.clone();
            long[] to = Arrays.stream(start).map(index -> index + 1).toArray();
            for (; from[axis] < dims[axis]; from[axis] = to[axis]) {
                to[axis] = Math.min(dims[axis], from[axis] + STRIP_PIXELS);
                double[] values = read(from, to, 1);
                for (int i = 0; i < values.length; i++) {
                    visitor.visit((double) (from[axis] + i + 1), values[i]);
                }
            }
        };
    }

    /** Reads a plane a strip at a time. */
    private Picture picture(long[] corner, Request request) {
        long step = (long) Math.ceil(Math.sqrt((double) length * (double) lines / MAX_PIXELS));
        long across = Blocks.parts(length, step);
        long up = Blocks.parts(lines, step);
        Blocks blocks = new Blocks(across, up, request);
        long[] from = corner.clone();
        long[] to = Arrays.stream(corner).map(index -> index + 1).toArray();
        int yAxis = Math.max(0, dims.length - 2);
        long strip = Math.max(1, STRIP_PIXELS / across);
        for (long y = 0; y < up; y += strip) {
            from[yAxis] = y * step;
            to[yAxis] = Math.min(lines, (y + strip) * step);
            to[dims.length - 1] = length;
            double[] values = read(from, to, step);
            for (int i = 0; i < values.length; i++) {
                blocks.add(i % across, y + i / across, values[i]);
            }
        }
        return blocks.picture();
    }

    private double[] read(long[] from, long[] to, long step) {
        Section section = Section.ALL.step(step);
        long count = 1;
        for (int axis = 0; axis < from.length; axis++) {
            section = section.and(from[axis], to[axis]);
            count *= Blocks.parts(to[axis] - from[axis], step);
        }
        double[] values = new double[Math.toIntExact(count)];
        if (hdu.header().getLong("BITPIX").orElseThrow() != Long.SIZE) {
            hdu.readInto(values, section);
            return values;
        }
        // The library refuses to round a long, which a picture may do.
        ImageData image = hdu.image(section);
        long[] stored = (long[]) image.stored().data();
        OptionalLong blank = image.nullValue();
        BigDecimal scale = BigDecimal.valueOf(image.scale());
        Arrays.setAll(
                values,
                i -> blank.equals(OptionalLong.of(stored[i]))
                        ? Double.NaN
                        : BigDecimal.valueOf(stored[i])
                                .multiply(scale)
                                .add(image.zero())
                                .doubleValue());
        return values;
    }
}
