package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The converter of an optional primitive, whose empty value is stored as undefined. */
public interface Optionals {
    /** Returns the value that an undefined one reads as. */
    Object empty();

    /** Returns whether a value is the empty one, which the converter is never shown. */
    default boolean isEmpty(@Nullable Object value) {
        return empty().equals(value);
    }

    /** An OptionalInt. */
    final class Ints implements Converter<OptionalInt, Integer>, Optionals {
        @Override
        public Integer toFits(OptionalInt value) {
            return value.orElseThrow();
        }

        @Override
        public OptionalInt fromFits(Integer stored) {
            return OptionalInt.of(stored);
        }

        @Override
        public Object empty() {
            return OptionalInt.empty();
        }
    }

    /** An OptionalLong. */
    final class Longs implements Converter<OptionalLong, Long>, Optionals {
        @Override
        public Long toFits(OptionalLong value) {
            return value.orElseThrow();
        }

        @Override
        public OptionalLong fromFits(Long stored) {
            return OptionalLong.of(stored);
        }

        @Override
        public Object empty() {
            return OptionalLong.empty();
        }
    }

    /** An OptionalDouble. */
    final class Doubles implements Converter<OptionalDouble, Double>, Optionals {
        @Override
        public Double toFits(OptionalDouble value) {
            if (Double.isNaN(value.orElseThrow())) {
                throw new IllegalArgumentException(
                        "FITS takes NaN for undefined, so it would come back empty. Use OptionalDouble.empty()");
            }
            return value.orElseThrow();
        }

        @Override
        public OptionalDouble fromFits(Double stored) {
            return OptionalDouble.of(stored);
        }

        @Override
        public Object empty() {
            return OptionalDouble.empty();
        }
    }
}
