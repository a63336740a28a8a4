package io.github.fitsmapper.testkit;

import io.github.fitsmapper.codec.Codec;
import java.nio.file.Path;

/**
 * The entry points of the assertions, for a static import.
 *
 * <pre>{@code
 * assertThatCodec(EventCodec.INSTANCE).roundTrips(events).roundTripsSamples();
 * assertThatFits(path).isWellFormed().hasValidChecksums().hdu("EVENTS").hasRowCount(50_000);
 * }</pre>
 */
public final class FitsAssertions {
    private FitsAssertions() {}

    /** Begins assertions on a codec of any kind. */
    public static <T> CodecAssert<T> assertThatCodec(Codec<T> codec) {
        return new CodecAssert<>(codec);
    }

    /**
     * Begins assertions on a record, an instance of a mapped class, or a list of either. A record's own {@code equals}
     * compares arrays by identity.
     */
    public static <T> RecordAssert<T> assertThatRecord(T actual) {
        return new RecordAssert<>(actual);
    }

    /** Begins assertions on a file. */
    public static FitsAssert assertThatFits(Path path) {
        return new FitsAssert(path);
    }
}
