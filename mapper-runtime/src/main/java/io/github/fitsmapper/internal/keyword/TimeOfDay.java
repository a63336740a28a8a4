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
    private static final Pattern CLOCK = Pattern.compile("(\\d?\\d):(\\d\\d(?::\\d\\d(?:\\.\\d*)?)?)Z?");
    private static final List<String> OF_OBSERVATION = List.of("UTC-OBS", "UT-OBS", "UTC", "UT", "UTSTART");

    private TimeOfDay() {}

    /** Returns DATE-OBS with the time in TIME-OBS, and likewise for other dates, unless it has a time of its own. */
    static Card added(Card date, Header header, Place place) {
        String keyword = date.keyword();
        String day = keyword.startsWith("DATE")
                        && keyword.length() > 4
                        && !date.text().contains(":")
                ? Texts.standardDate(date.text().strip())
                : null;
        if (day == null) {
            return date;
        }
        String sibling = "TIME" + keyword.substring(4);
        for (String name : Stream.concat(
                        Stream.of(sibling), keyword.equals("DATE-OBS") ? OF_OBSERVATION.stream() : Stream.empty())
                .toList()) {
            String text = header.card(name).map(Card::text).orElse("").strip();
            Matcher clock = CLOCK.matcher(text);
            if (clock.matches()) {
                if (!name.equals(sibling)) {
                    place.notice("it has no time of day, so that of " + name + " was taken.");
                }
                return Card.of(
                        keyword,
                        Texts.parse(day, ValueType.LOCAL_DATE, "", place) + "T"
                                + (clock.group(1).length() == 1 ? "0" : "") + clock.group(1) + ":" + clock.group(2));
            } else if (name.equals(sibling) && !text.isEmpty()) {
                place.notice("it has no time of day, and " + name + " is not hh:mm:ss, so midnight was taken.");
            }
        }
        return date;
    }
}
