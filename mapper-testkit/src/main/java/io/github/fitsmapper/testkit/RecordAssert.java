package io.github.fitsmapper.testkit;

import java.util.List;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on a record, an instance of a mapped class, or a list of either. {@link FitsAssertions#assertThatRecord}
 * makes one.
 *
 * <pre>{@code
 * assertThatRecord(Fits.read(path, EventCodec.INSTANCE)).hasSameContentAs(events);
 * }</pre>
 *
 * @param <T> the record or the list
 */
public final class RecordAssert<T> extends AbstractAssert<RecordAssert<T>, T> {
    RecordAssert(T actual) {
        super(actual, RecordAssert.class);
    }

    /**
     * Asserts that another value has the same content, at any depth. Arrays compare by their elements, NaN equals NaN,
     * and -0.0 differs from 0.0. No rounding is allowed. A lazy member is loaded.
     *
     * @throws AssertionError if they differ
     */
    public RecordAssert<T> hasSameContentAs(T expected) {
        isNotNull();
        String name = actual instanceof List<?> ? "list" : actual.getClass().getSimpleName();
        Differences differences = new Differences();
        Content.compare(name, expected, actual, differences);
        if (!differences.isEmpty()) {
            throw failure("The %s differs from the one that was expected:%s", name, differences);
        }
        return this;
    }
}
