package io.github.fitsmapper.testkit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.BitSet;
import java.util.Date;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;

/** Varies the example of each type in {@link JdkValues}. Committed data dictionaries hold the results. */
final class Examples {
    private Examples() {}

    /** Returns the value that lies so many steps from an example. */
    static Object apart(Object value, int by) {
        if (by == 0) {
            return value;
        } else if (value instanceof Number number) {
            return number(number, by);
        } else if (value instanceof OptionalInt whole) {
            return OptionalInt.of(whole.orElseThrow() + by);
        } else if (value instanceof OptionalLong whole) {
            return OptionalLong.of(whole.orElseThrow() + by);
        } else if (value instanceof OptionalDouble real) {
            return OptionalDouble.of(real.orElseThrow() + by);
        } else if (value instanceof Character letter) {
            return (char) (letter + by % 26);
        } else if (value instanceof String text) {
            return text + by;
        } else if (value instanceof UUID id) {
            return new UUID(id.getMostSignificantBits() + by, id.getLeastSignificantBits() + by);
        } else if (value instanceof BitSet bits) {
            return BitSet.valueOf(new long[] {bits.toLongArray()[0] + by});
        } else if (value instanceof URI) {
            return URI.create(value.toString() + by);
        } else if (value instanceof Path) {
            return Path.of(value.toString().replace(".", by + "."));
        }
        return time(value, by);
    }

    private static Object number(Number value, int by) {
        if (value instanceof Double real) {
            return real + by;
        } else if (value instanceof Float real) {
            return real + by;
        } else if (value instanceof BigDecimal real) {
            return real.add(BigDecimal.valueOf(by));
        } else if (value instanceof BigInteger whole) {
            return whole.add(BigInteger.valueOf(by));
        } else if (value instanceof Long whole) {
            return whole + by;
        } else if (value instanceof Integer whole) {
            return whole + by;
        } else if (value instanceof Short whole) {
            return (short) (whole + by);
        }
        return (byte) (value.byteValue() + by);
    }

    @SuppressWarnings("JavaUtilDate") // Converters take it.
    private static Object time(Object value, int by) {
        if (value instanceof Duration length) {
            return length.plusSeconds(by);
        } else if (value instanceof Period length) {
            return length.plusDays(by);
        } else if (value instanceof ZoneOffset offset) {
            return ZoneOffset.ofTotalSeconds(offset.getTotalSeconds() + 3600 * (by % 12));
        } else if (value instanceof ZoneId) {
            return ZoneId.of("Etc/GMT+" + by % 12);
        } else if (value instanceof Date date) {
            return Date.from(date.toInstant().plus(by, ChronoUnit.DAYS));
        }
        Temporal time = (Temporal) value;
        return time.plus(
                by,
                Stream.of(ChronoUnit.DAYS, ChronoUnit.MONTHS, ChronoUnit.YEARS, ChronoUnit.SECONDS)
                        .filter(time::isSupported)
                        .findFirst()
                        .orElseThrow());
    }
}
