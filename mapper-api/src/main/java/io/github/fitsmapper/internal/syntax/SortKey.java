package io.github.fitsmapper.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One term of TSORTKEY. {@code first} and {@code last} choose elements of a vector from 1, and are 0 for all. */
public record SortKey(String column, boolean descending, int first, int last) {
    private static final Pattern TERM = Pattern.compile("(-?) *([^()]*[^() ]) *(?:\\((\\d{1,9})(?::(\\d{1,9}))?\\))?");

    /** Splits declared keys, each of which may hold several terms, at their commas. */
    public static List<String> terms(List<String> sortedBy) {
        return sortedBy.stream()
                .flatMap(keys -> Arrays.stream(keys.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    /** Returns the key that a term spells, or null if it is none. */
    public static @Nullable SortKey parse(String term) {
        Matcher key = TERM.matcher(term);
        if (!key.matches()) {
            return null;
        }
        int first = key.group(3) == null ? 0 : Integer.parseInt(key.group(3));
        int last = key.group(4) == null ? first : Integer.parseInt(key.group(4));
        boolean legal = key.group(3) == null || (first >= 1 && last >= first);
        return legal ? new SortKey(key.group(2), !key.group(1).isEmpty(), first, last) : null;
    }

    /** Returns whether this term would still name its column under another name, as it would not with MAG(V) or A,B. */
    public boolean canSpell(String name) {
        return !name.contains(",") && new SortKey(name.strip(), descending, first, last).equals(parse(spelt(name)));
    }

    /** Returns this term with another name for its column. */
    public String spelt(String name) {
        return (descending ? "-" : "")
                + name
                + (first == 0 ? "" : "(" + first + (last == first ? "" : ":" + last) + ")");
    }
}
