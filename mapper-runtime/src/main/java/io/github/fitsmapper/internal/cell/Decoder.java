package io.github.fitsmapper.internal.cell;

import org.jspecify.annotations.Nullable;

/** Converts stored elements into a Java array. A decoder has no state, and throws CellFault. */
public interface Decoder {
    /**
     * Decodes {@code count} elements that lie {@code stride} bytes apart into {@code target} from {@code at} on.
     *
     * @param undefined where to flag each undefined element, at its index in the target. With none, an undefined
     *     element becomes what its component has for that, or is a fault.
     */
    void decode(
            byte[] bytes,
            int offset,
            int stride,
            int count,
            Object target,
            int at,
            boolean @Nullable [] undefined,
            Scratch scratch);
}
