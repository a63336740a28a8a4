package io.github.fitsmapper.testkit;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Values of the JDK's types, as a program would hand them to a converter. They use the whole precision of their type,
 * and keep away from the ends of its range, where any arithmetic overflows.
 */
final class JdkValues {
    /** A type's sampler, and the example that a data dictionary shows, which must never change. */
    record Kind(Object example, Function<Dice, Object> draw) {}

    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final int LONGEST_TEXT = 300;
    private static final Instant MOMENT = Instant.parse("2001-02-03T16:05:06.789Z");
    private static final List<String> EDGE_DAYS = List.of("2000-02-29", "2021-01-01", "2024-12-31");
    private static final Map<Class<?>, Kind> KINDS = kinds();

    private JdkValues() {}

    static @Nullable Kind of(Class<?> type) {
        return KINDS.get(MethodType.methodType(type).wrap().returnType());
    }

    @SuppressWarnings("JavaUtilDate") // Converters take it.
    private static Map<Class<?>, Kind> kinds() {
        Map<Class<?>, Kind> all = new HashMap<>();
        add(all, Boolean.class, true, dice -> dice.oneIn(2));
        add(all, Character.class, 'A', dice -> (char) dice.between('!', '~'));
        add(all, Byte.class, (byte) 12, dice -> (byte) dice.whole(8));
        add(all, Short.class, (short) 12, dice -> (short) dice.whole(16));
        add(all, Integer.class, 12, dice -> (int) dice.whole(32));
        add(all, Long.class, 12L, dice -> dice.whole(64));
        add(all, Float.class, 1.5f, dice -> (float) real(dice));
        add(all, Double.class, 1.5, JdkValues::real);
        add(
                all,
                OptionalInt.class,
                OptionalInt.of(12),
                dice -> dice.oneIn(UserType.ABSENT) ? OptionalInt.empty() : OptionalInt.of((int) dice.whole(32)));
        add(
                all,
                OptionalLong.class,
                OptionalLong.of(12),
                dice -> dice.oneIn(UserType.ABSENT) ? OptionalLong.empty() : OptionalLong.of(dice.whole(64)));
        add(
                all,
                OptionalDouble.class,
                OptionalDouble.of(1.5),
                dice -> dice.oneIn(UserType.ABSENT) ? OptionalDouble.empty() : OptionalDouble.of(real(dice)));
        add(all, BigDecimal.class, new BigDecimal("1.5"), JdkValues::decimal);
        // It often stands for an unsigned long, so none is negative.
        add(
                all,
                BigInteger.class,
                BigInteger.valueOf(12),
                dice -> BigInteger.valueOf(dice.whole(64)).abs());
        add(all, String.class, "Text", JdkValues::text);
        add(all, UUID.class, UUID.fromString("01234567-89ab-4def-8123-456789abcdef"), JdkValues::uuid);
        add(
                all,
                BitSet.class,
                BitSet.valueOf(new long[] {5}),
                dice -> BitSet.valueOf(new long[] {dice.strays() ? dice.random().nextLong() : dice.between(0, 255)}));
        add(all, URI.class, URI.create("ivo://example/a"), JdkValues::uri);
        add(
                all,
                Path.class,
                Path.of("a.fits"),
                dice -> Path.of(dice.oneIn(2) ? "" : word(dice, 8), text(dice) + ".fits"));
        add(all, Duration.class, Duration.parse("PT26H2M3.5S"), JdkValues::duration);
        add(
                all,
                Period.class,
                Period.of(1, 2, 3),
                dice -> Period.of(dice.between(0, 9), dice.between(0, 11), dice.between(0, 27)));
        add(
                all,
                ZoneOffset.class,
                ZoneOffset.ofHours(2),
                dice -> ZoneOffset.ofTotalSeconds(900 * dice.between(-48, 48)));
        add(
                all,
                ZoneId.class,
                ZoneId.of("UTC"),
                dice -> ZoneId.of(dice.any(List.of("UTC", "America/Santiago", "Asia/Kolkata", "Pacific/Honolulu"))));
        addTime(all, Instant.class, ZonedDateTime::toInstant);
        addTime(all, Date.class, time -> Date.from(time.toInstant()));
        addTime(all, ZonedDateTime.class, time -> time);
        addTime(all, OffsetDateTime.class, ZonedDateTime::toOffsetDateTime);
        addTime(all, LocalDateTime.class, ZonedDateTime::toLocalDateTime);
        addTime(all, LocalDate.class, ZonedDateTime::toLocalDate);
        addTime(all, LocalTime.class, ZonedDateTime::toLocalTime);
        addTime(all, YearMonth.class, YearMonth::from);
        addTime(all, Year.class, Year::from);
        return Map.copyOf(all);
    }

    private static <V> void add(Map<Class<?>, Kind> all, Class<V> type, V example, Function<Dice, V> draw) {
        all.put(type, new Kind(example, draw::apply));
    }

    private static <V> void addTime(Map<Class<?>, Kind> all, Class<V> type, Function<ZonedDateTime, V> part) {
        add(all, type, part.apply(MOMENT.atZone(ZoneOffset.UTC)), dice -> {
            // From 1901 to 2097, since a count of nanoseconds reaches little further.
            Instant instant = Instant.ofEpochSecond(86_400L * day(dice) + dice.between(0, 86_399), nanos(dice));
            return part.apply(instant.atZone(ZoneOffset.ofHours(dice.oneIn(2) ? 0 : dice.between(-11, 12))));
        });
    }

    /** Returns a day from 1970, which is often one where calendars go wrong. */
    private static long day(Dice dice) {
        return dice.oneIn(8) ? LocalDate.parse(dice.any(EDGE_DAYS)).toEpochDay() : dice.between(-25_000, 46_500);
    }

    private static double real(Dice dice) {
        if (dice.strays()) {
            return dice.oneIn(2) ? 0 : Double.NaN;
        }
        double size = dice.any(List.of(0.001, 1.0, 1.0, 90.0, 90.0, 360.0, 1e5));
        return (dice.oneIn(4) ? -size : size) * dice.random().nextDouble();
    }

    /** Some have more digits than a double holds, as a Julian date to a few nanoseconds has. */
    private static BigDecimal decimal(Dice dice) {
        return dice.oneIn(3)
                ? BigDecimal.valueOf(dice.random().nextLong(), 13)
                : BigDecimal.valueOf(dice.whole(40), dice.between(0, 6));
    }

    private static URI uri(Dice dice) {
        return URI.create("ivo://example/" + text(dice) + dice.any(List.of("", "", "?id=7", "#part")));
    }

    private static String text(Dice dice) {
        if (dice.strays()) {
            return word(dice, 3) + dice.any(List.of(" ", "_", "+", "-", ".")) + word(dice, 3);
        }
        return dice.oneIn(6) ? letters(dice, LONGEST_TEXT) : word(dice, dice.oneIn(3) ? 80 : 12);
    }

    private static String word(Dice dice, int longest) {
        return letters(dice, dice.between(1, longest));
    }

    private static String letters(Dice dice, int length) {
        StringBuilder word = new StringBuilder();
        for (int left = length; left > 0; left--) {
            word.append(LETTERS.charAt(dice.between(0, LETTERS.length() - 1)));
        }
        return word.toString();
    }

    private static UUID uuid(Dice dice) {
        return new UUID(dice.random().nextLong(), dice.random().nextLong());
    }

    private static int nanos(Dice dice) {
        return dice.any(List.of(0, 1_000_000 * dice.between(0, 999), dice.between(0, 999_999_999)));
    }

    private static Duration duration(Dice dice) {
        Duration length = Duration.ofSeconds(
                dice.between(0, dice.any(List.of(1, 60, 3600, 10_000, 86_400, 40_000_000))), nanos(dice));
        return dice.oneIn(6) ? length.negated() : length;
    }
}
