package io.github.fitsmapper.cli.preview;

import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Values on a grid, in FITS order: the first line is the lowest. NaN is undefined. */
record Picture(int width, int height, double[] values, long leftOut, Request request) implements Drawing {
    /** Beyond this ratio of its sides a picture is a sliver, and does not keep its proportions. */
    static final int MAX_ASPECT = 8;

    @Override
    public boolean isFlat() {
        return Arrays.stream(values)
                        .filter(Double::isFinite)
                        .distinct()
                        .limit(2)
                        .count()
                < 2;
    }

    /** Enlarges it by the greatest whole factor that keeps its sides within the size. */
    @Override
    public BufferedImage image() {
        int longest = Math.max(width, height);
        int zoom = Math.max(1, request.size() / longest);
        int shortest = longest * zoom / MAX_ASPECT;
        int zoomX = Math.max(zoom, shortest / width);
        int zoomY = Math.max(zoom, shortest / height);
        int[] greys = request.stretch().greys(values);
        BufferedImage image = new BufferedImage(width * zoomX, height * zoomY, BufferedImage.TYPE_BYTE_GRAY);
        int[] line = new int[image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            int first = (height - 1 - y / zoomY) * width;
            Arrays.setAll(line, x -> greys[first + x / zoomX]);
            image.getRaster().setSamples(0, y, line.length, 1, 0, line);
        }
        return image;
    }
}
