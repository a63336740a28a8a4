package io.github.fitsmapper.internal.syntax;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Default names, and suggestions for misspelt ones. */
public final class Names {
    private Names() {}

    /** Turns {@code rawX} into RAW_X and {@code meanHTTPRate} into MEAN_HTTP_RATE. */
    public static String upperSnake(String javaName) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < javaName.length(); i++) {
            char c = javaName.charAt(i);
            if (i > 0 && Character.isUpperCase(c) && javaName.charAt(i - 1) != '_') {
                boolean startsWord = i + 1 < javaName.length() && Character.isLowerCase(javaName.charAt(i + 1));
                if (startsWord || !Character.isUpperCase(javaName.charAt(i - 1))) {
                    name.append('_');
                }
            }
            name.append(Character.toUpperCase(c));
        }
        return name.toString();
    }

    /** Returns up to {@code most} candidates, the nearest first. */
    public static List<String> nearest(String name, Collection<String> candidates, int most) {
        Map<String, Integer> distances = new LinkedHashMap<>();
        for (String candidate : candidates) {
            if (!candidate.isEmpty()) {
                distances.put(candidate, distance(name.toUpperCase(Locale.ROOT), candidate.toUpperCase(Locale.ROOT)));
            }
        }
        return distances.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns " (nearest: A, B, C)", or nothing when there are no candidates. */
    public static String suggestion(String name, Collection<String> candidates) {
        List<String> nearest = nearest(name, candidates, 3);
        return nearest.isEmpty() ? "" : " (nearest: " + String.join(", ", nearest) + ")";
    }

    /** Returns whether one name could be a slip for another. Names that differ only in a digit are those of different things. */
    public static boolean isNear(String name, String other) {
        String a = name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        String b = other.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        int shorter = Math.min(a.length(), b.length());
        boolean swapped = a.length() == b.length()
                && Arrays.equals(
                        a.chars().sorted().toArray(), b.chars().sorted().toArray());
        return !a.isEmpty()
                && (a.equals(b)
                        || (!a.replaceAll("\\d", "").equals(b.replaceAll("\\d", ""))
                                && shorter >= 3
                                && distance(a, b) <= (shorter >= 8 || swapped ? 2 : 1)));
    }

    static int distance(String a, String b) {
        int[] costs = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replace, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[b.length()];
    }
}
