package io.github.fitsmapper.annotation;

import org.jspecify.annotations.Nullable;

/**
 * Translates between a type of your own and one that FITS can hold. One instance serves all threads, and it never sees
 * null.
 *
 * <pre>{@code
 * public final class Zones implements Converter<ZoneId, String> {
 *     public String toFits(ZoneId value) { return value.getId(); }
 *     public ZoneId fromFits(String stored) { return ZoneId.of(stored); }
 * }
 * }</pre>
 *
 * <p>A converter to {@code Header} maps one value to several cards. It is shown the whole header, and claims the cards
 * that {@link #toFits} gives back for the value it read.
 *
 * <p>A converter to a record maps one value to several columns or keywords, one for each component of that record.
 *
 * @param <T> the component's type
 * @param <S> the stored type: a boxed number, a string, an array or any other supported type
 */
public interface Converter<T, S> {
    /** Returns what to store for a value. */
    S toFits(T value);

    /** Returns the value that was stored, or null if what was stored holds none. */
    @Nullable
    T fromFits(S stored);
}
