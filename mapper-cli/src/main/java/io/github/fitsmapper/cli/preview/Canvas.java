package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.internal.syntax.Ascii;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** A white sheet that is drawn on pixel by pixel. It has letters of its own, since a server may have no fonts. */
final class Canvas {
    private static final int LETTER_WIDTH = 6;
    private static final int LETTER_HEIGHT = 9;
    private static final int LETTERS_ACROSS = 16;
    /** Printable ASCII in bands, each under a line that names its letters. */
    private static final List<String> LETTERS = letters();

    private final BufferedImage image;
    private final int scale;

    /** Takes how many pixels wide a stroke of a letter is. */
    Canvas(int width, int height, int scale) {
        this.image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        this.scale = scale;
        fill(0, 0, width, height, 0xFFFFFF);
    }

    private static List<String> letters() {
        try (InputStream in = Objects.requireNonNull(Canvas.class.getResourceAsStream("letters.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    BufferedImage image() {
        return image;
    }

    int letterWidth() {
        return LETTER_WIDTH * scale;
    }

    int letterHeight() {
        return LETTER_HEIGHT * scale;
    }

    void fill(int left, int top, int width, int height, int colour) {
        for (int y = Math.max(0, top); y < Math.min(image.getHeight(), top + height); y++) {
            for (int x = Math.max(0, left); x < Math.min(image.getWidth(), left + width); x++) {
                image.setRGB(x, y, colour);
            }
        }
    }

    void line(int fromX, int fromY, int toX, int toY, int thickness, int colour) {
        int steps = Math.max(1, Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)));
        for (int i = 0; i <= steps; i++) {
            int x = fromX + Math.round((float) (toX - fromX) * i / steps);
            int y = fromY + Math.round((float) (toY - fromY) * i / steps);
            fill(x - thickness / 2, y - thickness / 2, thickness, thickness, colour);
        }
    }

    /** Writes black text around a point, across or upwards. Text that is longer than its room ends in dots. */
    void text(String text, int middleX, int middleY, int room, boolean upwards) {
        int most = Math.max(3, room / letterWidth());
        String shown = text.length() > most ? text.substring(0, most - 3) + "..." : text;
        for (int i = 0; i < shown.length() * LETTER_WIDTH; i++) {
            char letter = shown.charAt(i / LETTER_WIDTH);
            int index = (Ascii.isPrintable(letter) ? letter : '?') - ' ';
            int along = i * scale - shown.length() * letterWidth() / 2;
            for (int row = 0; row < LETTER_HEIGHT; row++) {
                String line = LETTERS.get(index / LETTERS_ACROSS * (LETTER_HEIGHT + 1) + 1 + row);
                int down = (row - 3) * scale;
                if (line.startsWith("#", index % LETTERS_ACROSS * LETTER_WIDTH + i % LETTER_WIDTH)) {
                    fill(middleX + (upwards ? down : along), middleY + (upwards ? -along : down), scale, scale, 0);
                }
            }
        }
    }
}
