package io.github.fitsmapper.cli.preview;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Values that are ready to be drawn. */
public interface Drawing {
    /** Returns whether it shows nothing, since no two of its values differ. */
    boolean isFlat();

    /** Returns how many outliers lie outside the frame. */
    long leftOut();

    /** Draws it. */
    BufferedImage image();

    /** Draws it as a PNG. */
    default byte[] png() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image(), "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
