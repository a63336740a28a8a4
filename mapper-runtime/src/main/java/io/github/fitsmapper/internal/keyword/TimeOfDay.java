package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.Texts;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Joins a date to the time of day that older files give in a keyword beside it. */
final class TimeOfDay {
    private static final Pattern CLOCK =
            Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d(?::(?:[0-5]\\d|60)(?:\\.\\d*)?)?)Z?");
    private static final List<String> OF_OBSERVATION = List.of("UTC-OBS", "UT-OBS", "UTC", "UT", "UTSTART");

    private TimeOfDay() {}

    /** Returns the keywords that may hold the time of a date, in the order in which they count. */
    private static List<String> clocksOf(String date) {
        if (date.equals("DATEREF")) {
            // TIMEREF names a place.
            return List.of();
        }
        return Stream.concat(
                        Stream.of(
                                        "TIME" + date.substring(4),
                                        "TIME" + date.substring(4).replace('-', '_'))
                                .distinct(),
                        date.equals("DATE-OBS") ? OF_OBSERVATION.stream() : Stream.empty())
                .toList();
    }

    /** Returns whether a card is the time of day of a date that has another of its own, as far as both have digits. */
    static boolean differs(Card date, Card other) {
        if (!clocksOf(date.keyword()).contains(other.keyword())) {
            return false;
        }
        Matcher clock = CLOCK.matcher(other.text().strip());
        if (!clock.matches()) {
            return false;
        }
        String own = date.text().substring(date.text().indexOf('T') + 1).strip().replace("Z", "");
        return !own.startsWith(spelt(clock)) && !spelt(clock).startsWith(own);
    }

    private static String spelt(Matcher clock) {
        return (clock.group(1).length() == 1 ? "0" : "") + clock.group(1) + ":" + clock.group(2);
    }

    /** Returns a date that was found under an alias by its declared name, unless the alias has a time of day beside it. */
    static Card named(Card date, String declared, Header header) {
        boolean keeps = !hasClocks(declared)
                || DateScales.isAlwaysUtc(date)
                || (hasClocks(date.keyword())
                        && clocksOf(date.keyword()).stream().anyMatch(header::contains));
        return keeps ? date : Card.of(declared, date.text());
    }

    private static boolean hasClocks(String keyword) {
        return keyword.startsWith("DATE") && keyword.length() > 4;
    }

    /** Returns DATE-OBS with the time in TIME-OBS, and likewise for other dates, unless it has a time of its own. */
    static Card added(Card date, Header header, Place place) {
        String keyword = date.keyword();
        String day = hasClocks(keyword) && !date.text().contains(":")
                ? Texts.standardDate(date.text().strip())
                : null;
        if (day == null) {
            return date;
        }
        String sibling = "TIME" + keyword.substring(4);
        for (String name : clocksOf(keyword)) {
            String text = header.card(name).map(Card::text).orElse("").strip();
            Matcher clock = CLOCK.matcher(text);
            if (clock.matches()) {
                if (!name.equals(sibling)) {
                    place.notice("it has no time of day, so that of " + name + " was taken.");
                }
                return Card.of(
                        keyword,
                        Texts.parse(day, ValueType.LOCAL_DATE, "", place) + "T" + spelt(clock)
                                + (text.endsWith("Z") || OF_OBSERVATION.contains(name) ? "Z" : ""));
            }
        }
        clocksOf(keyword).stream()
                .filter(name -> !header.card(name).map(Card::text).orElse("").isBlank())
                .findFirst()
                .ifPresent(name -> place.notice(
                        "it has no time of day, and " + name + " is not hh:mm:ss, so midnight was taken."));
        Stream.of("MJD" + keyword.substring(4), "MJD" + keyword.substring(4).replace('-', '_'))
                .filter(name -> header.card(name)
                        .flatMap(Card::decimal)
                        .filter(mjd -> mjd.doubleValue() % 1 != 0)
                        .isPresent())
                .findFirst()
                .ifPresent(name -> place.notice("it has no time of day, so midnight was taken. " + name + " has one."));
        return date;
    }
}
