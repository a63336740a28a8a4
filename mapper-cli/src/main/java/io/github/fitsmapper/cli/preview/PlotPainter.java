package io.github.fitsmapper.cli.preview;

import java.awt.image.BufferedImage;

/** Draws a plot: its frame, ticks and labels, and then its points as they stream by. */
final class PlotPainter {
    /** A picture narrower than this has no room for text. */
    static final int LABELLED = 200;

    private static final int[] COLOURS = {0x1F4E9E, 0xD9631E, 0x2A8C4A, 0xB8323C, 0x7A52A8, 0x1B98A6, 0x8A6A2F, 0x666666
    };
    private static final int GRID = 0xE4E4E4;

    private final Plot plot;
    private final Canvas canvas;
    private final int scale;
    private final Ticks upTicks;
    private final int left;
    private final int top;
    private final int right;
    private final int bottom;

    PlotPainter(Plot plot) {
        this.plot = plot;
        int height = Math.max(1, plot.size() * 5 / 8);
        scale = Math.max(1, (plot.size() + 200) / 512);
        canvas = new Canvas(plot.size(), height, scale);
        int line = plot.size() < LABELLED ? 0 : canvas.letterHeight();
        top = 2 * line;
        bottom = height - 1 - 4 * line;
        upTicks = Ticks.of(plot.up(), Math.max(5, Math.min(9, (bottom - top) / (3 * canvas.letterHeight()))));
        left = line == 0 ? 0 : 2 * line + (upTicks.longestText() + 1) * canvas.letterWidth();
        right = plot.size() - 1 - 2 * line;
    }

    BufferedImage paint() {
        if (plot.size() >= LABELLED) {
            paintAxes();
        }
        for (int i = 0; i < plot.series().size(); i++) {
            plot.series().get(i).forEach(new Pen(COLOURS[i % COLOURS.length]));
        }
        return canvas.image();
    }

    private void paintAxes() {
        int line = canvas.letterHeight();
        int letter = canvas.letterWidth();
        int longest = Ticks.of(plot.across(), 10).longestText();
        Ticks acrossTicks =
                Ticks.of(plot.across(), Math.max(3, Math.min(10, (right - left) / ((longest + 2) * letter))));
        for (Ticks.Tick tick : acrossTicks.ticks()) {
            int x = x(tick.value());
            int half = tick.text().length() * letter / 2;
            canvas.line(x, top, x, bottom, 1, GRID);
            canvas.line(x, bottom, x, bottom + letter / 2, 1, 0);
            canvas.text(tick.text(), Math.min(x, plot.size() - half), bottom + line, plot.size(), false);
        }
        for (Ticks.Tick tick : upTicks.ticks()) {
            int y = y(tick.value());
            canvas.line(left, y, right, y, 1, GRID);
            canvas.line(left - letter / 2, y, left, y, 1, 0);
            canvas.text(tick.text(), left - letter - tick.text().length() * letter / 2, y, plot.size(), false);
        }
        canvas.line(left, top, right, top, 1, 0);
        canvas.line(left, bottom, right, bottom, 1, 0);
        canvas.line(left, top, left, bottom, 1, 0);
        canvas.line(right, top, right, bottom, 1, 0);
        Plot.Labels labels = plot.labels();
        int middle = plot.size() / 2;
        int height = canvas.image().getHeight();
        canvas.text(labels.title(), middle, line, plot.size(), false);
        canvas.text(labels.across().text(acrossTicks.offset()), middle, bottom + line * 11 / 4, plot.size(), false);
        canvas.text(labels.up().text(upTicks.offset()), line, height / 2, height, true);
    }

    private int x(double value) {
        double share = plot.across().share(value);
        return between(left, right, plot.style() == Plot.Style.SKY ? 1 - share : share);
    }

    private int y(double value) {
        double share = plot.up().share(value);
        return between(top, bottom, plot.style() == Plot.Style.MAGNITUDES ? share : 1 - share);
    }

    private static int between(int first, int last, double share) {
        return first + (int) Math.round(Math.max(0, Math.min(1, share)) * (last - first));
    }

    /** Draws one series. An undefined point or a long gap breaks its line. */
    private final class Pen implements Points.Visitor {
        private final int colour;
        private final boolean sparse = plot.count() < 2L * (right - left);
        private final long gap = Math.max(
                (right - left) / 50, 10L * (right - left) * plot.series().size() / plot.count());
        private boolean down;
        private int lastX;
        private int lastY;
        /** What has been drawn of the last column, which millions of points may share. */
        private int highest;

        private int lowest;

        Pen(int colour) {
            this.colour = colour;
        }

        @Override
        public void visit(double across, double up) {
            if (!plot.across().holds(across)
                    || !Double.isFinite(up)
                    || (!plot.joined() && !plot.up().holds(up))) {
                down = false;
                return;
            }
            int x = x(across);
            int y = y(up);
            int thickness = sparse ? scale : 1;
            if (!plot.joined() || !down || Math.abs(x - lastX) > gap) {
                canvas.line(x, y, x, y, (sparse ? 2 : 1) * scale + (plot.joined() ? 0 : scale / 2), colour);
            } else if (x != lastX || y < highest || y > lowest) {
                canvas.line(lastX, lastY, x, y, thickness, colour);
            }
            boolean same = down && x == lastX;
            highest = same ? Math.min(highest, y) : y;
            lowest = same ? Math.max(lowest, y) : y;
            lastX = x;
            lastY = y;
            down = true;
        }
    }
}
