package io.github.fitsmapper.internal.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates in other spellings than the standard's, where the spelling leaves no doubt which is the day. */
final class LooseDates {
    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:(?<=\\d)[T_]| +)(\\d?\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d*))?)?(?: *(Z|UTC?|GMT|[+-]\\d\\d:?\\d\\d))?(?= +\\d{4}$|$)");
    private static final List<DateTimeFormatter> DAYS = formats(
            "uuuu-M-d",
            "uuuu/M/d",
            "uuuu.M.d",
            "uuuuMMdd",
            "uuuu-DDD",
            "uuuu-MMM-d",
            "uuuu MMM d",
            "d-MMM-uuuu",
            "d MMM uuuu",
            "d/MMM/uuuu",
            "d MMMM uuuu",
            "MMM d[,] uuuu",
            "MMMM d[,] uuuu",
            "EEE MMM d uuuu",
            "EEE, d MMM uuuu",
            // Of these, a text must suit only those that give it one meaning.
            "d/M/uuuu",
            "M/d/uuuu",
            "d-M-uuuu",
            "M-d-uuuu",
            "d.M.uuuu");

    private LooseDates() {}

    private static List<DateTimeFormatter> formats(String... patterns) {
        return Stream.of(patterns)
                .map(pattern -> new DateTimeFormatterBuilder()
                        .parseCaseInsensitive()
                        .appendPattern(pattern)
                        .toFormatter(Locale.US)
                        .withResolverStyle(ResolverStyle.STRICT))
                .toList();
    }

    /** Returns the date, in UTC if the text gives an offset, or null if it has no meaning or more than one. */
    static @Nullable LocalDateTime parse(String text) {
        Matcher time = TIME.matcher(text);
        boolean timed = time.find();
        String day =
                (timed ? text.substring(0, time.start()) + text.substring(time.end()) : text).replaceAll(" +", " ");
        List<LocalDate> meanings = DAYS.stream()
                .map(format -> day(day, format))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        if (meanings.size() != 1) {
            return null;
        }
        if (!timed) {
            return meanings.get(0).atStartOfDay();
        }
        String zone = Objects.requireNonNullElse(time.group(5), "Z");
        return meanings.get(0)
                .atTime(
                        Integer.parseInt(time.group(1)),
                        Integer.parseInt(time.group(2)),
                        Integer.parseInt(Objects.requireNonNullElse(time.group(3), "0")),
                        Integer.parseInt(Objects.requireNonNullElse(time.group(4), "") + "000000000", 0, 9, 10))
                .minusSeconds(
                        Character.isLetter(zone.charAt(0))
                                ? 0
                                : ZoneOffset.of(zone).getTotalSeconds());
    }

    static boolean hasZone(String text) {
        Matcher time = TIME.matcher(text.strip());
        return time.find() && time.group(5) != null;
    }

    private static Optional<LocalDate> day(String text, DateTimeFormatter format) {
        try {
            return Optional.of(LocalDate.parse(text, format));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
