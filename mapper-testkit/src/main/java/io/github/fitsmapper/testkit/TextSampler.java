package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.Predicate;

/** Samples strings, enum constants and dates that fit a width. */
final class TextSampler {
    /** The longest string where nothing limits it: enough for a keyword to need CONTINUE twice. */
    private static final int UNLIMITED = 150;

    private static final List<String> AWKWARD =
            List.of("", " a", "'", "O'Hara", "a / b", "a&", "12e3", "T", "END", "~", "a  b");
    private static final List<LocalDateTime> MOMENTS = List.of(
            LocalDateTime.of(1, 1, 1, 0, 0),
            LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_999),
            LocalDateTime.of(1970, 1, 1, 0, 0),
            LocalDateTime.of(1969, 12, 31, 23, 59, 59, 999_000_000),
            LocalDateTime.of(2000, 2, 29, 12, 0));
    private static final LocalDateTime EVERY_DIGIT = LocalDateTime.of(2001, 2, 3, 16, 5, 6, DigitsDice.EVERY_DIGIT);

    private static final int TRIES = 200;

    private final Leaf leaf;
    private final ValueType type;
    private final int width;
    private final Predicate<String> allowed;
    private final List<String> standard;

    /** Takes a width of 0 for any. */
    TextSampler(RecordSchema schema, Leaf leaf, ValueType type, int width, Predicate<String> allowed) {
        this.leaf = leaf;
        this.type = type;
        this.width = width;
        this.allowed = allowed;
        this.standard = StandardValues.texts(schema, leaf);
    }

    /** Returns the text that stands for a value in a file. */
    static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        Object local = value instanceof Instant instant ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : value;
        return local instanceof LocalDateTime time
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
                : local.toString();
    }

    /** Returns every constant of an enum, and a time with all its digits where the width has no room for one. */
    List<Object> demanded() {
        return switch (type.kind()) {
            case ENUM -> List.copyOf(type.constants());
            case INSTANT -> fits(EVERY_DIGIT) ? List.of() : List.of(EVERY_DIGIT.toInstant(ZoneOffset.UTC));
            case LOCAL_DATE_TIME -> fits(EVERY_DIGIT) ? List.of() : List.of(EVERY_DIGIT);
            default -> List.of();
        };
    }

    Object next(Dice dice, Dice.Mood mood) {
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Object value = switch (type.kind()) {
                case STRING -> standard.isEmpty() ? string(dice, mood) : dice.any(standard);
                case ENUM -> dice.any(type.constants());
                case LOCAL_DATE -> moment(dice, mood).toLocalDate();
                case INSTANT -> moment(dice, mood).toInstant(ZoneOffset.UTC);
                default -> moment(dice, mood);
            };
            if (fits(value)) {
                return value;
            }
        }
        throw new Refusal("no value of " + leaf.label() + " fits its form", null);
    }

    boolean fits(Object value) {
        String text = text(value);
        return (width == 0 || text.length() <= width) && allowed.test(text);
    }

    /** Returns a string of the same pattern as another: one digit or letter is replaced by its like. */
    static String near(String text, Dice dice) {
        char[] letters = text.toCharArray();
        for (int changes = text.isEmpty() ? 0 : dice.between(1, 2); changes > 0; changes--) {
            int at = dice.between(0, letters.length - 1);
            for (String range : List.of("09", "az", "AZ")) {
                if (letters[at] >= range.charAt(0) && letters[at] <= range.charAt(1)) {
                    letters[at] = (char) dice.between(range.charAt(0), range.charAt(1));
                }
            }
        }
        return new String(letters);
    }

    private String string(Dice dice, Dice.Mood mood) {
        int longest = width == 0 ? UNLIMITED : width;
        if (mood != Dice.Mood.WILD) {
            return letters(dice, dice.between(1, Math.min(longest, 8)), 'A', 'Z');
        }
        return switch (dice.inTurn(leaf.label(), List.of(0, 1, 2, 3, 4))) {
            case 0 -> "";
            case 1 -> letters(dice, longest - 1, ' ', '~') + letters(dice, 1, '!', '~');
            case 2 -> dice.any(AWKWARD);
            default ->
                letters(dice, dice.between(1, Math.min(longest, dice.oneIn(4) ? 80 : 12)), ' ', '~')
                        .stripTrailing();
        };
    }

    private static String letters(Dice dice, int length, char first, char last) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) {
            text.append((char) dice.between(first, last));
        }
        return text.toString();
    }

    private LocalDateTime moment(Dice dice, Dice.Mood mood) {
        if (mood == Dice.Mood.WILD && dice.oneIn(2)) {
            return dice.inTurn(leaf.label(), MOMENTS);
        }
        int day = mood == Dice.Mood.RISING ? 11_000 + leaf.slot() : dice.between(0, 25_000);
        return LocalDate.ofEpochDay(day)
                .atStartOfDay()
                .plusSeconds(dice.between(0, 86_399))
                .plusNanos(mood == Dice.Mood.WILD && dice.oneIn(2) ? dice.between(0, 999_999_999) : 0);
    }
}
