package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Lets the runtime note on a card, a header or a column where it came from. An origin is no part of the value, and takes no part in
 * equality. It tells a writer what the cards described when they were read.
 */
public final class Origins {
    private static final AtomicReference<Access<Card>> CARDS = new AtomicReference<>();
    private static final AtomicReference<Access<Header>> HEADERS = new AtomicReference<>();
    private static final AtomicReference<Access<Component>> COMPONENTS = new AtomicReference<>();

    /** The way to a field that is not API. Each class hands in its own as it is loaded. */
    public interface Access<T> {
        Object origin(T value);

        /** Returns an equal value with an origin. */
        T with(T value, Object origin);
    }

    /** The origin of a value that has none, as its field holds it. */
    public static final Object NONE = hide(null);

    /** Equal to every other, inside a type of the JDK: tools that compare objects field by field stop there, and ask equals. */
    private static final class Hidden {
        final @Nullable Object origin;

        Hidden(@Nullable Object origin) {
            this.origin = origin;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Hidden;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    private Origins() {}

    private static Object hide(@Nullable Object origin) {
        return Map.entry("origin", new Hidden(origin));
    }

    private static @Nullable Object reveal(Object held) {
        return ((Hidden) ((Map.Entry<?, ?>) held).getValue()).origin;
    }

    /** Returns the first of two origins, as their fields hold them, that is one. */
    public static Object either(Object held, Object other) {
        return reveal(held) != null ? held : other;
    }

    public static void forCards(Access<Card> access) {
        CARDS.compareAndSet(null, access);
    }

    public static void forHeaders(Access<Header> access) {
        HEADERS.compareAndSet(null, access);
    }

    public static @Nullable Object of(Card card) {
        return reveal(Objects.requireNonNull(CARDS.get()).origin(card));
    }

    public static @Nullable Object of(Header header) {
        return reveal(Objects.requireNonNull(HEADERS.get()).origin(header));
    }

    public static Card with(Card card, @Nullable Object origin) {
        return Objects.requireNonNull(CARDS.get()).with(card, hide(origin));
    }

    /** Gives the header itself an origin, which it has even with no cards. Its cards keep theirs. */
    public static Header with(Header header, @Nullable Object origin) {
        return Objects.requireNonNull(HEADERS.get()).with(header, hide(origin));
    }

    public static void forComponents(Access<Component> access) {
        COMPONENTS.compareAndSet(null, access);
    }

    public static @Nullable Object of(Component component) {
        return reveal(Objects.requireNonNull(COMPONENTS.get()).origin(component));
    }

    public static Component with(Component component, @Nullable Object origin) {
        return Objects.requireNonNull(COMPONENTS.get()).with(component, hide(origin));
    }

    /** The origin of the header of an HDU, which may inherit cards. */
    public interface Heir {
        /** Returns cards of the HDU with what they inherit, if its INHERIT is among them. */
        Header withInherited(Header cards);
    }

    /** Returns a header with the cards that it inherits, if it was read from an HDU that inherits. */
    public static Header withInherited(Header cards) {
        return of(cards) instanceof Heir heir ? heir.withInherited(cards) : cards;
    }
}
