package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.ColumnInfo;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Plots of the columns of a table: down its rows, or along the arrays of one row. A cell with two axes is a picture. */
public final class Curves {
    private static final int ROWS_TRIED = 32;

    private final Columns table;
    private final Request request;

    /** Takes the table to plot from. */
    public Curves(Columns table, Request request) {
        this.table = table;
        this.request = request;
    }

    /** Plots a column against another, or else against what the table offers. It is nothing if no value is defined. */
    public Optional<Drawing> of(@Nullable ColumnInfo across, ColumnInfo up) {
        Optional<ColumnInfo> x = Optional.ofNullable(across).or(() -> abscissa(up));
        if (!Columns.isArray(up)) {
            return downRows(x.orElse(null), up, across == null);
        }
        Long asked = request.row();
        Optional<Drawing> first = alongRow(x.orElse(null), up, asked == null ? 0 : asked, across == null);
        if (asked != null || first.filter(plot -> !plot.isFlat()).isPresent()) {
            return first;
        }
        return LongStream.range(1, Math.min(ROWS_TRIED, table.hdu().rowCount()))
                .boxed()
                .flatMap(row -> alongRow(x.orElse(null), up, row, across == null).stream())
                .filter(plot -> !plot.isFlat())
                .findFirst()
                .or(() -> first);
    }

    /** Returns the column with a usual name that another can be plotted against. */
    Optional<ColumnInfo> abscissa(ColumnInfo up) {
        return table.find(
                Vocabulary.ABSCISSAS,
                column -> Columns.isNumeric(column) && column.number() != up.number() && Columns.areAlike(column, up));
    }

    Optional<Drawing> positions(ColumnInfo across, ColumnInfo up) {
        Plot.Labels labels = new Plot.Labels(Plot.title(table.hdu(), ""), table.label(across), table.label(up));
        Plot.Style style = Vocabulary.isSky(across, up) ? Plot.Style.SKY : Plot.Style.POSITIONS;
        return Plot.of(labels, List.of(EventBins.positions(table, across, up)), style, request)
                .map(Drawing.class::cast);
    }

    private Optional<Drawing> downRows(@Nullable ColumnInfo across, ColumnInfo up, boolean found) {
        if (across != null) {
            return against(across, found, table.points(across, up), table.label(up), "");
        }
        Points numbered = visitor -> {
            long[] row = {0};
            table.points(up, up).forEach((same, value) -> visitor.visit((double) row[0]++, value));
        };
        return plot(new Label("row", ""), numbered, table.label(up), "");
    }

    private Optional<Drawing> alongRow(@Nullable ColumnInfo across, ColumnInfo up, long row, boolean found) {
        double[] values = table.numbers(up, row);
        int[] dims = up.dims();
        if (Arrays.stream(dims).filter(length -> length > 1).count() > 1 && found) {
            return Optional.of(picture(dims, values));
        }
        String part = table.hdu().rowCount() > 1 ? "row " + row : "";
        Label label = new Label(
                table.label(up).name(), text("TUNIT" + up.number(), row).orElse(up.unit()));
        if (across != null) {
            double[] xs = table.numbers(across, row);
            if (xs.length == values.length) {
                return against(across, found, Points.of(xs.length, i -> xs[i], i -> values[i]), label, part);
            }
            if (!found) {
                return Optional.empty();
            }
        }
        Points numbered = Points.of(values.length, i -> i, i -> values[i]);
        // SDFITS has the keywords of an axis as columns, and IUE has a first wavelength and a step.
        double step = number("CDELT1", row);
        double first = number("CRVAL1", row) + (1 - number("CRPIX1", row)) * step;
        if (Double.isFinite(first) && step != 0 && (dims.length == 0 || dims[dims.length - 1] == values.length)) {
            String unit = text("CUNIT1", row)
                    .or(() -> table.number("CRVAL1").map(ColumnInfo::unit))
                    .orElse("");
            return plot(
                    new Label(text("CTYPE1", row).orElse("axis 1"), unit),
                    numbered.mapX(i -> first + i * step),
                    label,
                    part);
        }
        double start = number("WAVELENGTH|LAMBDA", row);
        double delta = number("DELTAW", row);
        if (Double.isFinite(start + delta) && delta != 0) {
            Label wavelength = table.label(table.number("WAVELENGTH|LAMBDA").orElseThrow());
            return plot(wavelength, numbered.mapX(i -> start + i * delta), label, part);
        }
        return plot(new Label("element", ""), numbered, label, part);
    }

    /** Draws the two longest axes of a cell, at the start of any others. */
    private Picture picture(int[] dims, double[] values) {
        int[] axes = IntStream.range(0, dims.length)
                .boxed()
                .sorted(Comparator.comparingInt(axis -> -dims[axis]))
                .limit(2)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        int[] strides = Arrays.stream(axes)
                .map(axis -> Arrays.stream(dims).skip(axis + 1L).reduce(1, Math::multiplyExact))
                .toArray();
        Blocks blocks = new Blocks(dims[axes[1]], dims[axes[0]], request);
        for (int y = 0; y < dims[axes[0]]; y++) {
            for (int x = 0; x < dims[axes[1]]; x++) {
                blocks.add(x, y, values[y * strides[0] + x * strides[1]]);
            }
        }
        return blocks.picture();
    }

    private double number(String name, long row) {
        return table.number(name).map(column -> table.numbers(column, row)[0]).orElse(Double.NaN);
    }

    private Optional<String> text(String name, long row) {
        return table.find(List.of(name), column -> true)
                .map(column -> table.cell(column, row) instanceof String text && !text.isBlank() ? text.strip() : null);
    }

    /** SDSS keeps the logarithm of the wavelength. A column that the user has named is shown as it is. */
    private Optional<Drawing> against(ColumnInfo across, boolean found, Points points, Label up, String part) {
        return found && Vocabulary.is(across, "LOGLAM")
                ? plot(new Label("10^" + across.name(), ""), points.mapX(log -> Math.pow(10, log)), up, part)
                : plot(table.label(across), points, up, part);
    }

    private Optional<Drawing> plot(Label across, Points points, Label up, String part) {
        boolean magnitudes = up.unit().equalsIgnoreCase("mag") || up.name().matches("(?i)(.*_)?MAG(NITUDE)?");
        Plot.Labels labels = new Plot.Labels(Plot.title(table.hdu(), part), across, up);
        return Plot.of(labels, List.of(points), magnitudes ? Plot.Style.MAGNITUDES : Plot.Style.SERIES, request)
                .map(Drawing.class::cast);
    }

    /** Bins the rows on two columns. It is nothing if no row has both values. */
    public Optional<Drawing> binned(ColumnInfo across, ColumnInfo up) {
        return EventBins.grid(table, across, up, request);
    }
}
