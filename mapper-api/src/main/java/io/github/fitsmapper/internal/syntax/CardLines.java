package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the lines of a header into cards, joining continued strings. */
public final class CardLines {
    private final CardParser parser;

    /** Each is a card, or a plain line that has not been parsed. */
    private final List<Object> cards = new ArrayList<>(72);

    /** The parts so far of a string that ends in an ampersand, which is the last of the cards. */
    private final StringBuilder value = new StringBuilder();

    private final StringBuilder comment = new StringBuilder();

    public CardLines(CardParser parser) {
        this.parser = parser;
    }

    /** Takes a printable line without its trailing blanks, and returns whether it starts a card. */
    public boolean add(String text) {
        Card part = value.isEmpty() ? null : parser.continuation(text);
        boolean starts = part == null;
        if (part == null) {
            joinPending();
            if (PlainLines.isPlain(text)) {
                cards.add(text);
                return true;
            }
            part = parser.parse(text);
            cards.add(part);
            if (part.kind() != Card.Kind.STRING || !part.text().endsWith("&")) {
                return true;
            }
        } else {
            value.setLength(value.length() - 1);
        }
        value.append(part.text());
        comment.append(comment.isEmpty() || part.comment().isEmpty() ? "" : " ").append(part.comment());
        if (!part.text().endsWith("&")) {
            join();
        }
        return starts;
    }

    /** Ends a string that no CONTINUE card follows. It keeps its ampersand. */
    private void joinPending() {
        if (!value.isEmpty()) {
            join();
        }
    }

    private void join() {
        int last = cards.size() - 1;
        String keyword = ((Card) cards.get(last)).keyword();
        cards.set(last, Card.of(keyword, value.toString()).withComment(comment.toString()));
        value.setLength(0);
        comment.setLength(0);
    }

    /** Returns the cards, without the blank ones at the end, which are spare room. */
    public DeferredCards cards() {
        joinPending();
        int end = cards.size();
        while (end > 0
                && cards.get(end - 1) instanceof Card last
                && last.keyword().isEmpty()
                && last.text().isEmpty()) {
            end--;
        }
        return new DeferredCards(cards.subList(0, end).toArray());
    }

    private static boolean hasEnd(String records) {
        return IntStream.iterate(0, at -> at < records.length(), at -> at + 80)
                .anyMatch(at -> records.substring(at, Math.min(records.length(), at + 80))
                        .stripTrailing()
                        .equals("END"));
    }

    /** Returns the cards of text that has one on each line, or 80 characters for each. It ends at END, if it has one. */
    public static List<Card> parse(String text) {
        List<String> lines = text.lines().toList();
        if (lines.size() == 1 && (lines.get(0).length() % 80 == 0 || hasEnd(lines.get(0)))) {
            String all = lines.get(0);
            lines = IntStream.range(0, (all.length() + 79) / 80)
                    .mapToObj(i -> all.substring(80 * i, Math.min(all.length(), 80 * i + 80)))
                    .toList();
        }
        CardLines cards = new CardLines(new CardParser(fault -> {
            throw new IllegalArgumentException(fault.replaceFirst(", and was .*", "."));
        }));
        for (int i = 0; i < lines.size() && !lines.get(i).stripTrailing().equals("END"); i++) {
            String line = lines.get(i).stripTrailing();
            int unprintable = Ascii.firstUnprintable(line);
            try {
                if (unprintable >= 0 || line.length() > 80) {
                    throw new IllegalArgumentException("it "
                            + (unprintable >= 0 ? Ascii.complaint(line, unprintable) : "is longer than 80 characters")
                            + ".");
                }
                boolean continues = !cards.value.isEmpty();
                boolean starts = cards.add(line);
                Card last =
                        cards.cards.get(cards.cards.size() - 1) instanceof Card card ? card : cards.parser.parse(line);
                if (last.kind() == Card.Kind.COMMENTARY
                        && !Keywords.isCommentary(last.keyword())
                        && last.text().stripLeading().startsWith("=")) {
                    throw new IllegalArgumentException("the '=' is not in column 9.");
                } else if (last.kind() == Card.Kind.COMMENTARY
                        && (line.matches("[\\w.-]{9,} *=.*")
                                || (!Keywords.isCommentary(last.keyword())
                                        && line.matches("(?=[^=]{9})([\\w.-]+ )+[\\w.-]+ *=.*")))) {
                    throw new IllegalArgumentException(
                            "its keyword has more than 8 characters. Start the line with HIERARCH.");
                } else if (last.kind() == Card.Kind.COMMENTARY && line.matches("(HIERARCH|END) .*")) {
                    throw new IllegalArgumentException(
                            line.startsWith("END") ? "END must stand alone." : "it has no '='.");
                } else if (starts && continues && line.startsWith("CONTINUE")) {
                    throw new IllegalArgumentException("a string must go on in quotes, after two blanks.");
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "line " + (i + 1) + ", " + Ascii.quote(line) + ", is not a card: " + e.getMessage(), e);
            }
        }
        return List.copyOf(cards.cards());
    }
}
