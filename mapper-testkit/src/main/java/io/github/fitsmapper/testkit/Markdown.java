package io.github.fitsmapper.testkit;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a Markdown page in which a user's text stays text. */
final class Markdown {
    /** An underscore inside a word is not markup, and names are full of them. */
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*\\[\\]<>|&~$#]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])");

    private final StringJoiner blocks = new StringJoiner("\n\n", "", "\n");
    private final Set<String> shown = new HashSet<>();

    /** Returns whether any table has a column of this title. */
    boolean shows(String title) {
        return shown.contains(title);
    }

    /** Adds a table whose rows hold their cells by title. A cell that is not there is empty. */
    void table(List<String> titles, Stream<Map<String, String>> rows) {
        table(
                titles,
                rows.map(row -> titles.stream()
                                .map(title -> row.getOrDefault(title, ""))
                                .toList())
                        .toList());
    }

    void heading(int level, String text) {
        blocks.add("#".repeat(level) + " " + escape(text));
    }

    void paragraph(String text) {
        if (!text.isEmpty()) {
            blocks.add(escape(text));
        }
    }

    /** Adds a table without the columns that are empty in every row, and nothing if there are no rows. */
    void table(List<String> titles, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        List<Integer> used = IntStream.range(0, titles.size())
                .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
                .boxed()
                .toList();
        used.forEach(column -> shown.add(titles.get(column)));
        StringJoiner lines = new StringJoiner("\n").add(line(titles, used)).add("|" + "---|".repeat(used.size()));
        rows.forEach(row -> lines.add(line(row, used)));
        blocks.add(lines.toString());
    }

    private static String line(List<String> cells, List<Integer> used) {
        return used.stream().map(column -> escape(cells.get(column))).collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String escape(String text) {
        return MARKUP.matcher(text).replaceAll("\\\\$0");
    }

    @Override
    public String toString() {
        return blocks.toString();
    }
}
