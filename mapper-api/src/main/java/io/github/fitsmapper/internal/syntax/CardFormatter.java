package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a card into lines of at most 80 characters. */
public final class CardFormatter {
    private static final int WIDTH = 80;
    private static final int TEXT = 72;
    /** A value in fixed format ends in column 30. */
    private static final int FIXED_END = 30;

    private static final String CONTINUE = "CONTINUE  ";

    private final Set<String> comments;
    private final List<String> lines = new ArrayList<>();
    private boolean continued;

    /** Takes the text of the header's COMMENT cards, so that a comment which overflowed once is not added again. */
    public CardFormatter(Set<String> comments) {
        this.comments = comments;
    }

    public List<String> lines() {
        return lines;
    }

    /** Returns whether any card took CONTINUE. */
    public boolean continued() {
        return continued;
    }

    /** Adds whole lines as they are. */
    public void addLines(String text) {
        for (int at = 0; at < text.length(); at += WIDTH) {
            lines.add(text.substring(at, at + WIDTH));
        }
    }

    /** Adds a card, and throws IllegalArgumentException if its value has no room. */
    public void add(Card card) {
        if (card.kind() == Card.Kind.COMMENTARY) {
            commentary(card.keyword(), card.text(), Set.of());
            return;
        }
        boolean standard = Keywords.isStandard(card.keyword());
        boolean string = card.kind() == Card.Kind.STRING;
        String head = standard ? pad(card.keyword(), 8) + "= " : "HIERARCH " + card.keyword() + " = ";
        String value = string ? quote(card.text()) : card.text();

        if (!standard && head.length() + value.length() > WIDTH && (!string || head.length() + 3 > WIDTH)) {
            head = "HIERARCH " + card.keyword() + "=";
        }
        if (head.length() + value.length() <= WIDTH) {
            String fixed = !standard
                    ? head + value
                    : string
                            ? pad(
                                    head
                                            + (card.text().isEmpty()
                                                    ? value
                                                    : pad(value.substring(0, value.length() - 1), 9) + "'"),
                                    FIXED_END)
                            : head + " ".repeat(Math.max(0, FIXED_END - head.length() - value.length())) + value;
            withComment(card, fixed, head + value);
        } else if (string && head.length() + 3 <= WIDTH) {
            longString(head, card);
        } else {
            throw new IllegalArgumentException(
                    "the name and value of " + card.keyword() + " do not fit the 80 characters of a card.");
        }
    }

    private void withComment(Card card, String fixed, String free) {
        String comment = card.comment();
        if (comment.isEmpty()) {
            lines.add(fixed);
            return;
        }
        // The standard requires fixed format of the cards that tell the structure.
        boolean mayBeFree = card.kind() == Card.Kind.STRING || !Keywords.isOwned(card.keyword());
        String compact = mayBeFree ? free : fixed;
        for (String line : List.of(fixed + " / ", compact + " / ", compact + " /", compact + "/")) {
            if (line.length() + comment.length() <= WIDTH) {
                lines.add(line + comment);
                return;
            }
        }
        // A unit says what the value means, so it stays beside it.
        String unit = comment.startsWith("[") ? comment.substring(0, comment.indexOf(']') + 1) : "";
        lines.add(
                unit.isEmpty()
                        ? fixed
                        : Stream.of(fixed + " / " + unit, compact + " / " + unit, compact + "/" + unit)
                                .filter(line -> line.length() <= WIDTH)
                                .findFirst()
                                .orElse(fixed));
        commentary("COMMENT", comment, comments);
    }

    private void longString(String head, Card card) {
        continued = true;
        String text = card.text();
        String start = head;
        int at = 0;
        while (true) {
            int room = WIDTH - start.length() - 3;
            int end = at;
            while (end < text.length() && (room -= text.charAt(end) == '\'' ? 2 : 1) >= 0) {
                end++;
            }
            String part = text.substring(at, end);
            // Only an empty last part keeps a final ampersand from being the mark of a continuation.
            if (end == text.length() && !part.endsWith("&")) {
                lastPart(start, part, card.comment());
                return;
            }
            lines.add(start + quote(part + "&"));
            start = CONTINUE;
            at = end;
        }
    }

    /** Ends a long string. A comment with no room goes on over further CONTINUE cards, broken at blanks. */
    private void lastPart(String start, String part, String comment) {
        String line = start + quote(part);
        if (comment.isEmpty() || line.length() + 3 + comment.length() <= WIDTH) {
            lines.add(comment.isEmpty() ? line : line + " / " + comment);
            return;
        }
        // CFITSIO takes an empty last part for no continuation at all, so the value's last character waits for it.
        int kept = Math.max(0, part.length() - 1);
        String last = quote(part.substring(kept));
        lines.add(start + quote(part.substring(0, kept) + "&"));
        String rest = comment;
        int room = WIDTH - CONTINUE.length() - "'''' / ".length();
        while (rest.length() > room) {
            int cut = rest.lastIndexOf(' ', room) > 0 ? rest.lastIndexOf(' ', room) : room;
            lines.add(CONTINUE + "'&' / " + rest.substring(0, cut));
            rest = rest.substring(cut).strip();
        }
        lines.add(CONTINUE + last + " / " + rest);
    }

    private void commentary(String keyword, String text, Set<String> present) {
        int at = 0;
        do {
            String line = text.substring(at, Math.min(text.length(), at + TEXT));
            if (!present.contains(line.stripTrailing())) {
                lines.add(pad(keyword, 8) + line);
            }
            at += TEXT;
        } while (at < text.length());
    }

    private static String quote(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private static String pad(String text, int width) {
        return text.length() >= width ? text : text + " ".repeat(width - text.length());
    }
}
