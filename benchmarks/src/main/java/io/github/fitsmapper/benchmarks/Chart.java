package io.github.fitsmapper.benchmarks;

import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.labels.CategoryItemLabelGenerator;
import org.jfree.chart.labels.ItemLabelAnchor;
import org.jfree.chart.labels.ItemLabelPosition;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.category.CategoryDataset;
import org.jfree.data.category.DefaultCategoryDataset;

/** Draws each library's time for each job, as a share of the slowest one's. */
final class Chart {
    private static final List<Library> LIBRARIES =
            List.of(Library.OURS, Library.CFITSIO, Library.STIL, Library.NOM_TAM);
    /** Colours that colour-blind readers can tell apart. */
    private static final List<Color> COLOURS =
            List.of(new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73), new Color(0x999999));

    private Chart() {}

    static void draw(Results results, Path file) throws IOException {
        DefaultCategoryDataset millis = new DefaultCategoryDataset();
        DefaultCategoryDataset shares = new DefaultCategoryDataset();
        for (Job job : Suite.JOBS) {
            Map<Library, Double> times = new HashMap<>();
            for (Side side : job.sides()) {
                Library library = side.library() == Library.WCSLIB ? Library.CFITSIO : side.library();
                if (!job.inSmallHeap()
                        && LIBRARIES.contains(library)
                        && side.form().isEmpty()) {
                    results.of(job, side).ifPresent(measured -> times.put(library, measured.median()));
                }
            }
            for (Library library : times.size() < 2 ? List.<Library>of() : LIBRARIES) {
                Double time = times.get(library);
                String series = library == Library.CFITSIO ? "CFITSIO or WCSLIB" : library.title;
                millis.addValue(time, series, job.title());
                shares.addValue(
                        time == null ? null : Double.valueOf(time / Collections.max(times.values())),
                        series,
                        job.title());
            }
        }

        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
        BarRenderer bars = new BarRenderer();
        bars.setBarPainter(new StandardBarPainter());
        bars.setShadowVisible(false);
        bars.setItemMargin(0.05);
        bars.setDefaultItemLabelGenerator(new Labels(millis));
        bars.setDefaultItemLabelFont(font.deriveFont(12f));
        bars.setDefaultItemLabelsVisible(true);
        bars.setDefaultPositiveItemLabelPosition(
                new ItemLabelPosition(ItemLabelAnchor.OUTSIDE3, TextAnchor.CENTER_LEFT));
        for (int series = 0; series < COLOURS.size(); series++) {
            bars.setSeriesPaint(series, COLOURS.get(series));
        }
        CategoryAxis jobs = new CategoryAxis();
        jobs.setTickLabelFont(font);
        jobs.setMaximumCategoryLabelWidthRatio(0.4f);
        jobs.setLowerMargin(0.01);
        jobs.setUpperMargin(0.01);
        NumberAxis share = new NumberAxis();
        share.setRange(0, 1.13);
        share.setVisible(false);
        CategoryPlot plot = new CategoryPlot(shares, jobs, share, bars);
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        plot.setRangeGridlinesVisible(false);
        plot.setOutlineVisible(false);
        JFreeChart chart = new JFreeChart(
                "Time for each job, scaled to its slowest library (shorter is better)",
                font.deriveFont(Font.BOLD, 16f),
                plot,
                true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(10, 10, 10, 10));
        chart.getLegend().setItemFont(font);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(4, 4, 4, 16));
        chart.getLegend().setPosition(RectangleEdge.TOP);
        ChartUtils.saveChartAsPNG(file.toFile(), chart, 960, 100 + 76 * shares.getColumnCount());
    }

    /** Labels a bar with its milliseconds, not with the share that is drawn. */
    private record Labels(CategoryDataset millis) implements CategoryItemLabelGenerator {
        @Override
        public String generateRowLabel(CategoryDataset shares, int row) {
            return shares.getRowKey(row).toString();
        }

        @Override
        public String generateColumnLabel(CategoryDataset shares, int column) {
            return shares.getColumnKey(column).toString();
        }

        @Override
        public String generateLabel(CategoryDataset shares, int row, int column) {
            return String.format(
                    Locale.ROOT, "%,.0f ms", millis.getValue(row, column).doubleValue());
        }
    }
}
