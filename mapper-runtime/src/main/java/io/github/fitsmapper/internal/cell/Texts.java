package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.schema.ValueType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of enums and dates, in cells and in cards alike. */
public final class Texts {
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4}|[+-]\\d{5})-(\\d\\d)-(\\d\\d)(?:[T ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d*))?)?Z?)?");
    private static final Pattern OLD = Pattern.compile("([ \\d]?\\d)/([ \\d]?\\d)/([ \\d]\\d)");

    private static final Pattern STANDARD =
            Pattern.compile("[+-]?\\d+-\\d\\d-\\d\\d(T\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?)?|\\d\\d/\\d\\d/\\d\\d");

    private static final int LEAP_SECOND = 60;

    private Texts() {}

    /** Returns the value of a text type, or throws a CellFault. */
    public static Object parse(String text, ValueType type, String label, Place place) {
        if (type.kind() == ValueType.Kind.STRING) {
            return text;
        }
        if (type.kind() == ValueType.Kind.ENUM) {
            return constant(text.strip(), type, label);
        }
        LocalDateTime time = date(text.strip(), label, place);
        if (type.kind() == ValueType.Kind.INSTANT) {
            return time.toInstant(ZoneOffset.UTC);
        }
        if (type.kind() == ValueType.Kind.LOCAL_DATE_TIME) {
            return time;
        }
        if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new CellFault(
                    0,
                    Ascii.quote(text) + " has a time of day, which " + label
                            + " (LocalDate) would lose. Declare it LocalDateTime.");
        }
        return time.toLocalDate();
    }

    private static Enum<?> constant(String text, ValueType type, String label) {
        for (Enum<?> constant : type.constants()) {
            if (constant.name().equals(text)) {
                return constant;
            }
        }
        List<Enum<?>> alike = type.constants().stream()
                .filter(constant -> constant.name().equalsIgnoreCase(text))
                .toList();
        if (alike.size() == 1) {
            return alike.get(0);
        } else if (alike.size() > 1) {
            throw new CellFault(
                    0,
                    Ascii.quote(text) + " could be "
                            + alike.stream().map(Enum::name).collect(Collectors.joining(" or ")) + " of " + type
                            + ". Declare " + label + " String.");
        }
        throw new CellFault(
                0,
                Ascii.quote(text) + " is not a constant of " + type
                        + Names.suggestion(
                                text, type.constants().stream().map(Enum::name).toList()) + ". Add it, or declare "
                        + label + " String.");
    }

    private static LocalDateTime date(String text, String label, Place place) {
        try {
            Matcher iso = ISO.matcher(text);
            if (iso.matches()) {
                int second = number(iso, 6);
                String fraction = (iso.group(7) == null ? "" : iso.group(7)) + "000000000";
                LocalDateTime time = LocalDateTime.of(
                        number(iso, 1),
                        number(iso, 2),
                        number(iso, 3),
                        number(iso, 4),
                        number(iso, 5),
                        second == LEAP_SECOND ? 59 : second,
                        second == LEAP_SECOND ? 999_999_999 : Integer.parseInt(fraction, 0, 9, 10));
                if (fraction.substring(9).chars().anyMatch(digit -> digit != '0')) {
                    place.notice("the date has digits past the nanosecond, which were left out.");
                }
                if (second == LEAP_SECOND) {
                    place.warn("Java has no leap second, so " + text + " is read as the last nanosecond before it.");
                }
                return time;
            }
            Matcher old = OLD.matcher(text);
            if (old.matches()) {
                return LocalDate.of(1900 + number(old, 3), number(old, 2), number(old, 1))
                        .atStartOfDay();
            }
            LocalDateTime loose = LooseDates.parse(text);
            if (loose != null) {
                place.warn("the date is not spelt as the standard says, and was read as it seems meant.");
                return loose;
            }
            throw new DateTimeException("it is neither CCYY-MM-DD[Thh:mm:ss[.s]] nor DD/MM/YY");
        } catch (DateTimeException e) {
            throw new CellFault(
                    0, Ascii.quote(text) + " is not a date: " + e.getMessage() + ". Declare " + label + " String.");
        }
    }

    /** Returns a date in the standard's spelling, which is the text itself if it is so spelt; or null if it is no date. */
    public static @Nullable String standardDate(String text) {
        try {
            LocalDateTime time = date(text, "", new Place("", warning -> {}));
            return STANDARD.matcher(text).matches() ? text : format(text.contains(":") ? time : time.toLocalDate());
        } catch (CellFault notADate) {
            return null;
        }
    }

    private static int number(Matcher matcher, int group) {
        return matcher.group(group) == null
                ? 0
                : Integer.parseInt(matcher.group(group).strip());
    }

    /** Returns the text of a string, an enum or a date, or throws a CellFault. */
    public static String format(Object value) {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof LocalDate day) {
            return day(day);
        }
        try {
            LocalDateTime time = value instanceof Instant instant
                    ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC)
                    : (LocalDateTime) value;
            return day(time.toLocalDate()) + "T" + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } catch (DateTimeException e) {
            throw outOfRange(value);
        }
    }

    private static String day(LocalDate day) {
        int year = day.getYear();
        if (Math.abs(year) > 99_999) {
            throw outOfRange(day);
        }
        return year >= 0 && year <= 9999
                ? day.toString()
                : String.format(Locale.ROOT, "%+06d-%02d-%02d", year, day.getMonthValue(), day.getDayOfMonth());
    }

    private static CellFault outOfRange(Object date) {
        return new CellFault(0, date + " is outside the years -99999 to 99999 that a FITS date can hold.");
    }
}
