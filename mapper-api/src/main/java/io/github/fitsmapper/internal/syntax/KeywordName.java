package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The name of a {@link KnownKeyword}, taken apart.
 *
 * @param rank 0 for the preferred spelling, and more for the others
 * @param axis the first axis in the name, or 0
 * @param column the first column in the name, or 0
 * @param second the other axis or column of a matrix, or 0
 * @param numbers the numbers in the name that are neither
 * @param letter the alternate description's, or {@link #PRIMARY}
 */
public record KeywordName(
        KnownKeyword known, Form form, int rank, int axis, int column, int second, List<Integer> numbers, char letter) {
    public static final char PRIMARY = ' ';

    private static final int MAX_DIGITS = 7;

    /** The spellings by their outline, in which # stands for each run of digits. */
    private static final Map<String, Spelling> SPELLINGS = spellings();

    private record Spelling(KnownKeyword known, Form form, int rank, String text) {}

    private static Map<String, Spelling> spellings() {
        Map<String, Spelling> all = new HashMap<>();
        for (KnownKeyword known : KnownKeyword.values()) {
            for (Form form : Form.values()) {
                int rank = 0;
                for (String starred : known.spellings(form)) {
                    Spelling spelling = new Spelling(known, form, rank++, starred.replace("*", ""));
                    all.put(outline(spelling.text), spelling);
                    all.put(outline(spelling.text.replace("a", "")), spelling);
                }
            }
        }
        return Map.copyOf(all);
    }

    private static String outline(String name) {
        StringBuilder outline = new StringBuilder(name.length());
        boolean inNumber = false;
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            boolean number = isDigit(c) || isPlaceholder(c);
            if (!number || !inNumber) {
                outline.append(number ? '#' : c);
            }
            inNumber = number;
        }
        return outline.toString();
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isPlaceholder(char c) {
        return c >= 'i' && c <= 'o';
    }

    /** Returns the preferred name of a keyword with no numbers yet. */
    public static KeywordName of(KnownKeyword known, Form form, char letter) {
        return new KeywordName(known, form, 0, 0, 0, 0, List.of(), letter);
    }

    /** Returns the name of a card with a value, or null for commentary and for a keyword that is not known. */
    public static @Nullable KeywordName of(Card card) {
        return card.kind() == Card.Kind.COMMENTARY ? null : parse(card.keyword());
    }

    /** Returns whether a card has a value under one of these keywords. */
    public static boolean is(Card card, KnownKeyword... some) {
        KeywordName name = of(card);
        return name != null && Arrays.asList(some).contains(name.known);
    }

    /** Returns null for a keyword that is not known. */
    public static @Nullable KeywordName parse(String keyword) {
        if (keyword.isEmpty() || keyword.length() > 5 + MAX_DIGITS) {
            return null;
        }
        String outline = outline(keyword);
        Spelling spelling = SPELLINGS.get(outline);
        if (spelling == null) {
            spelling = SPELLINGS.get(outline.substring(0, outline.length() - 1) + "a");
        }
        return spelling == null ? null : read(keyword, spelling);
    }

    private static @Nullable KeywordName read(String keyword, Spelling spelling) {
        String text = spelling.text;
        int axis = 0;
        int column = 0;
        int second = 0;
        List<Integer> numbers = new ArrayList<>(0);
        char letter = PRIMARY;
        int at = 0;
        for (int step = 0; step < text.length(); step++) {
            char wanted = text.charAt(step);
            if (wanted == 'a') {
                if (at < keyword.length() && keyword.charAt(at) >= 'A' && keyword.charAt(at) <= 'Z') {
                    letter = keyword.charAt(at++);
                }
                continue;
            }
            if (!isPlaceholder(wanted)) {
                if (at == keyword.length() || keyword.charAt(at++) != wanted) {
                    return null;
                }
                continue;
            }
            // A cell's axes take one digit each.
            int most = spelling.form == Form.CELL && wanted <= 'j' ? 1 : MAX_DIGITS;
            int start = at;
            while (at < keyword.length() && at - start < most && isDigit(keyword.charAt(at))) {
                at++;
            }
            int number = at == start ? -1 : Integer.parseInt(keyword, start, at, 10);
            if (number < (wanted == 'm' ? 0 : 1)
                    || (wanted == 'o' && (at - start != 6 || number < 1000 || number % 1000 == 0))) {
                return null;
            }
            switch (wanted) {
                case 'i' -> axis = number;
                case 'n' -> column = number;
                case 'm' -> numbers.add(number);
                case 'o' -> {
                    axis = number / 1000;
                    second = number % 1000;
                }
                default -> second = number;
            }
        }
        return at < keyword.length()
                ? null
                : new KeywordName(spelling.known, spelling.form, spelling.rank, axis, column, second, numbers, letter);
    }

    /** Returns whether a component of another type cannot map this keyword. */
    public boolean isReserved() {
        return known.spellings(form).get(rank).endsWith("*") && (form == Form.IMAGE || letter == PRIMARY);
    }

    /** Returns whether the standard allows this keyword in a table of so many columns, or with -1 in an image. */
    public boolean isAllowed(int columns) {
        if (form == Form.IMAGE) {
            return columns < 0 || known.subject() != KnownKeyword.Subject.VALUES || known == KnownKeyword.SORT_KEY;
        }
        // The other names of columns' keywords are short enough to be somebody's own.
        return !isReserved() || column <= columns;
    }

    /** Returns the type that a component must have to map a keyword. */
    public static KnownKeyword.Type reservedType(String keyword) {
        KeywordName name = parse(keyword);
        return name != null && name.isReserved() ? name.known.type() : KnownKeyword.Type.ANY;
    }

    /** Returns whether the name is that of a matrix's element. */
    public boolean isMatrix() {
        return second > 0;
    }

    public KeywordName withAxes(int first, int other) {
        return new KeywordName(known, form, rank, first, column, other, numbers, letter);
    }

    /** Takes the other column of a matrix too, which counts only in the form of a column. */
    public KeywordName withColumns(int first, int other) {
        return new KeywordName(known, form, rank, axis, first, form == Form.COLUMN ? other : second, numbers, letter);
    }

    public KeywordName withNumber(int number) {
        return new KeywordName(known, form, rank, axis, column, second, List.of(number), letter);
    }

    /** Returns this name in its preferred spelling of a form, or null if the keyword has none in that form. */
    public @Nullable KeywordName in(Form other) {
        return known.spellings(other).isEmpty()
                ? null
                : new KeywordName(known, other, 0, axis, column, second, numbers, letter);
    }

    /** Returns the keyword in this spelling if that fits eight characters, or else in another; or null if none does. */
    public @Nullable String spell() {
        List<String> spellings = known.spellings(form);
        if (form == Form.CELL && Math.max(axis, second) > 9) {
            return null;
        }

        String own = spell(spellings.get(rank));
        // The columns of a wide table have HIERARCH cards.
        if (own.length() <= 8 || column > 999) {
            return own;
        }
        boolean synonyms = known.subject() == KnownKeyword.Subject.AXIS;
        return spellings.stream()
                .map(this::spell)
                .filter(other -> synonyms && other.length() <= 8)
                .findFirst()
                .orElse(null);
    }

    /** Returns this name in the spelling of a rank. */
    public KeywordName withRank(int other) {
        return new KeywordName(known, form, other, axis, column, second, numbers, letter);
    }

    private String spell(String spelling) {
        StringBuilder name = new StringBuilder();
        int used = 0;
        for (int at = 0; at < spelling.length(); at++) {
            char c = spelling.charAt(at);
            switch (c) {
                case 'i' -> name.append(axis);
                case 'n' -> name.append(column);
                case 'j', 'k' -> name.append(second);
                case 'm' -> name.append(numbers.isEmpty() ? 0 : numbers.get(used++));
                case 'o' -> name.append(String.format(Locale.ROOT, "%03d%03d", axis, second));
                case 'a' -> name.append(letter == PRIMARY ? "" : String.valueOf(letter));
                case '*' -> {}
                default -> name.append(c);
            }
        }
        return name.toString();
    }
}
