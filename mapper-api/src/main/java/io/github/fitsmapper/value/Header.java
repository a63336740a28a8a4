package io.github.fitsmapper.value;

import io.github.fitsmapper.internal.syntax.CardFormatter;
import io.github.fitsmapper.internal.syntax.CardLines;
import io.github.fitsmapper.internal.syntax.DeferredCards;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.Origins;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of cards. Keywords match without case, and where one stands twice the first counts.
 *
 * <pre>{@code
 * Header cards = Header.of(Card.of("OBJECT", "M31"), Card.commentary("HISTORY", "flat-fielded"));
 * Header changed = cards.with(Card.of("EXPTIME", 30.0)).without("OBJECT");
 * double seconds = changed.getDouble("EXPTIME").orElseThrow();
 * }</pre>
 *
 * <p>The typed getters give nothing for an absent or undefined keyword, and throw IllegalArgumentException for a value
 * of another type. {@link #card} tells the two states apart.
 */
public final class Header implements Iterable<Card> {
    /** The header with no cards. */
    public static final Header EMPTY = new Header(List.of());

    private final List<Card> cards;
    private final Map<String, Card> byKeyword;

    private final transient Object origin;

    static {
        Origins.forHeaders(new Origins.Access<>() {
            @Override
            public Object origin(Header header) {
                return header.origin;
            }

            @Override
            public Header with(Header header, Object origin) {
                return new Header(header, origin);
            }
        });
    }

    private Header(Header same, Object origin) {
        this.cards = same.cards;
        this.byKeyword = same.byKeyword;
        this.origin = origin;
    }

    private Header(List<Card> cards) {
        this.origin = Origins.NONE;
        this.cards = cards;
        this.byKeyword = cards instanceof DeferredCards read ? read.byKeyword() : Keywords.firstOfEach(cards);
    }

    /** Returns a header of these cards. */
    public static Header of(Card... cards) {
        return new Header(List.of(cards));
    }

    /** Returns a header of these cards. */
    public static Header of(Collection<Card> cards) {
        return new Header(cards instanceof DeferredCards read ? read : List.copyOf(cards));
    }

    /**
     * Returns the header that text spells: a card on each line, or 80 characters for each with no line breaks. It ends at END,
     * if it has one.
     *
     * @throws IllegalArgumentException if a line is not a card as the standard spells it. The message gives the line, from 1.
     */
    public static Header parse(String text) {
        return of(CardLines.parse(text));
    }

    /**
     * Returns the cards as a file holds them, each line of 80 characters followed by a line feed, with no END.
     *
     * @throws IllegalArgumentException if a name and its number are too long for one card
     */
    public String format() {
        CardFormatter formatter = new CardFormatter(new HashSet<>(commentary("COMMENT")));
        cards.forEach(formatter::add);
        return formatter.lines().stream()
                .map(line -> line + " ".repeat(80 - line.length()) + "\n")
                .collect(Collectors.joining());
    }

    /** Returns the cards in order. */
    public List<Card> cards() {
        return cards;
    }

    @Override
    public Iterator<Card> iterator() {
        return cards.iterator();
    }

    /** Returns the card of a keyword. Commentary is not found this way. */
    public Optional<Card> card(String keyword) {
        return Optional.ofNullable(find(keyword));
    }

    /** Returns whether a keyword is present, defined or not. */
    public boolean contains(String keyword) {
        return find(keyword) != null;
    }

    /** Most keywords are asked for as their keys are spelt. */
    private @Nullable Card find(String keyword) {
        Card card = byKeyword.get(keyword);
        return card != null || Keywords.isStandard(keyword) ? card : byKeyword.get(Keywords.key(keyword));
    }

    /**
     * Returns a string value.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public Optional<String> getString(String keyword) {
        return defined(keyword, "a string", Card.Kind.STRING, Card.Kind.STRING).map(Card::text);
    }

    /**
     * Returns a logical value.
     *
     * @throws IllegalArgumentException if the value has another type
     */
    public Optional<Boolean> getBoolean(String keyword) {
        return defined(keyword, "a logical", Card.Kind.LOGICAL, Card.Kind.LOGICAL)
                .map(card -> card.text().equals("T"));
    }

    /**
     * Returns an integer value, or a real one that is whole.
     *
     * @throws IllegalArgumentException if the value is not a whole number that a long holds
     */
    public Optional<Long> getLong(String keyword) {
        Optional<Card> card = defined(keyword, "an integer", Card.Kind.INTEGER, Card.Kind.REAL);
        try {
            return card.flatMap(Card::decimal).map(BigDecimal::longValueExact);
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(card.orElseThrow() + " is not an integer of 64 bits", e);
        }
    }

    /**
     * Returns the double nearest to a real or integer value.
     *
     * @throws IllegalArgumentException if the value is neither, or is beyond the range of a double
     */
    public Optional<Double> getDouble(String keyword) {
        return defined(keyword, "a number", Card.Kind.INTEGER, Card.Kind.REAL).map(card -> {
            double value = NumberText.toDouble(card.text());
            if (Double.isInfinite(value)) {
                throw new IllegalArgumentException(
                        card.keyword() + " = " + card.text() + " is beyond the range of a double. Use Card.decimal.");
            }
            return value;
        });
    }

    private Optional<Card> defined(String keyword, String wanted, Card.Kind one, Card.Kind other) {
        Optional<Card> found = card(keyword).filter(card -> card.kind() != Card.Kind.UNDEFINED);
        if (found.isPresent() && found.get().kind() != one && found.get().kind() != other) {
            throw new IllegalArgumentException(found.get() + " is not " + wanted);
        }
        return found;
    }

    /** Returns the text of the commentary under a keyword such as COMMENT or HISTORY. */
    public List<String> commentary(String keyword) {
        return cards.stream()
                .filter(card ->
                        card.kind() == Card.Kind.COMMENTARY && card.keyword().equalsIgnoreCase(keyword))
                .map(Card::text)
                .toList();
    }

    /** Returns a header with these cards, each in the place of its keyword or else at the end. Commentary is added. */
    public Header with(Card... changes) {
        return with(of(changes));
    }

    /**
     * Returns a header with the cards of another, as {@link #with(Card...)} places them. A keyword that a file repeats, as it
     * does DP1, keeps all its cards, and a card that a program made for it replaces only the field that it names.
     */
    public Header with(Header changes) {
        Map<String, List<Card>> waiting = new HashMap<>();
        for (Card change : changes) {
            if (change.kind() != Card.Kind.COMMENTARY) {
                List<Card> alike = waiting.computeIfAbsent(
                        Origins.of(change) == null ? Keywords.subject(change) : Keywords.key(change.keyword()),
                        key -> new ArrayList<>());
                if (alike.isEmpty() || Origins.of(change) != null || Keywords.mayRepeat(change.keyword())) {
                    alike.add(change);
                }
            }
        }
        List<Card> merged = new ArrayList<>();
        for (Header part : List.of(this, changes)) {
            for (Card card : part) {
                List<Card> alike = card.kind() == Card.Kind.COMMENTARY
                        ? null
                        : waiting.getOrDefault(Keywords.subject(card), waiting.get(Keywords.key(card.keyword())));
                if (alike == null) {
                    merged.add(card);
                } else {
                    merged.addAll(alike);
                    alike.clear();
                }
            }
        }
        return new Header(of(merged), Origins.either(origin, changes.origin));
    }

    /** Returns a header with a new value for a keyword, which keeps its place, and its comment unless the card has one. */
    public Header withValue(Card card) {
        if (card.kind() == Card.Kind.COMMENTARY) {
            return with(card);
        }
        String subject = Keywords.subject(card);
        List<Card> changed = new ArrayList<>();
        boolean found = false;
        for (Card old : cards) {
            if (old.kind() == Card.Kind.COMMENTARY || !Keywords.subject(old).equals(subject)) {
                changed.add(old);
            } else if (!found) {
                changed.add(card.comment().isEmpty() ? card.withComment(old.comment()) : card);
                found = true;
            }
        }
        if (!found) {
            changed.add(card);
        }
        return new Header(of(changed), origin);
    }

    /** Returns the position of a keyword's first card, counted from 0, or -1. */
    public int indexOf(String keyword) {
        String key = Keywords.key(keyword);
        return IntStream.range(0, cards.size())
                .filter(i -> Keywords.key(cards.get(i).keyword()).equals(key))
                .findFirst()
                .orElse(-1);
    }

    /**
     * Returns a header with cards put in before the one at a position, counted from 0. A keyword that it has already moves there.
     *
     * @throws IndexOutOfBoundsException unless the position is 0 to the number of cards
     */
    public Header insert(int position, Card... added) {
        Objects.checkIndex(position, cards.size() + 1);
        Header given = of(added);
        Predicate<Card> stays = card -> card.kind() == Card.Kind.COMMENTARY
                || given.cards.stream()
                        .noneMatch(other -> other.kind() != Card.Kind.COMMENTARY
                                && Keywords.subject(other).equals(Keywords.subject(card)));
        return new Header(
                of(Stream.of(
                                cards.subList(0, position).stream().filter(stays),
                                given.cards.stream(),
                                cards.subList(position, cards.size()).stream().filter(stays))
                        .flatMap(part -> part)
                        .toList()),
                origin);
    }

    /** Returns a header without any card of a keyword. */
    public Header without(String keyword) {
        String key = Keywords.key(keyword);
        return filter(card -> !Keywords.key(card.keyword()).equals(key));
    }

    /** Returns a header of the cards that pass a test. */
    public Header filter(Predicate<? super Card> test) {
        return new Header(new Header(cards.stream().filter(test).toList()), origin);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Header that && cards.equals(that.cards);
    }

    @Override
    public int hashCode() {
        return cards.hashCode();
    }

    @Override
    public String toString() {
        return cards.toString();
    }
}
