package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.schema.Component;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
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
        @Nullable
        Object origin(T value);

        /** Returns an equal value with an origin. */
        T with(T value, @Nullable Object origin);
    }

    private Origins() {}

    public static void forCards(Access<Card> access) {
        CARDS.compareAndSet(null, access);
    }

    public static void forHeaders(Access<Header> access) {
        HEADERS.compareAndSet(null, access);
    }

    public static @Nullable Object of(Card card) {
        return Objects.requireNonNull(CARDS.get()).origin(card);
    }

    public static @Nullable Object of(Header header) {
        return Objects.requireNonNull(HEADERS.get()).origin(header);
    }

    public static Card with(Card card, @Nullable Object origin) {
        return Objects.requireNonNull(CARDS.get()).with(card, origin);
    }

    /** Gives the header itself an origin, which it has even with no cards. Its cards keep theirs. */
    public static Header with(Header header, @Nullable Object origin) {
        return Objects.requireNonNull(HEADERS.get()).with(header, origin);
    }


public static void forComponents(Access<Component> access) { COMPONENTS.compareAndSet(null, access); }

public static @Nullable Object of(Component component) { return Objects.requireNonNull(COMPONENTS.get()).origin(component); }

public static Component with(Component component, @Nullable Object origin) { return Objects.requireNonNull(COMPONENTS.get()).with(component, origin); }
}
