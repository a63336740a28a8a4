package io.github.fitsmapper.cli.preview;

import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a picture.
 *
 * @param size the longest side at most
 * @param whole whether outliers count towards the frame
 * @param plane the plane of a cube, or null for one that shows something
 * @param row the row whose array is plotted, or null for one that shows something
 */
public record Request(
        int size,
        Stretch stretch,
        boolean whole,
        @Nullable Long plane,
        @Nullable Long row) {}
