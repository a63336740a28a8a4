package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;

/** The name and version by which an HDU is found. Whatever numbers HDUs or points to them must read these alike. */
public final class Naming {
    /** The EXTNAME that fpack gives an image that has none. */
    public static final String MADE_UP = "COMPRESSED_IMAGE";

    private Naming() {}

    /** Returns EXTNAME, or "". Some programs give a compressed image its own name after the one that fpack makes up. */
    public static String name(Header header) {
        return text(nameCard(header)).strip();
    }

    private static String text(Optional<Card> card) {
        return card.isPresent() ? card.get().text() : "";
    }

    /** Returns the card that gives the {@link #name}. */
    public static Optional<Card> nameCard(Header header) {
        Optional<Card> first = header.card("EXTNAME");
        return first.isEmpty() || !first.get().text().strip().equals(MADE_UP)
                ? first
                : header.cards().stream()
                        .filter(card -> card.keyword().equals("EXTNAME")
                                && card.kind() != Card.Kind.COMMENTARY
                                && !card.text().strip().equals(MADE_UP))
                        .findFirst()
                        .or(() -> first);
    }

    /** Returns the name of an HDU that may be tile-compressed. The one that fpack makes up is none. */
    public static String name(Header stored, boolean packed) {
        String name = name(stored);
        return packed && name.equals(MADE_UP) ? "" : name;
    }

    /** Returns the name that finds an HDU whose own is given: that one, or else HDUNAME. */
    public static String findableName(String name, Header header) {
        return name.isEmpty() ? text(header.card("HDUNAME")) : name;
    }

    /** Returns EXTVER, which is 1 when it is absent or no integer of 32 bits. */
    public static int version(Header header) {
        String text = text(header.card("EXTVER")).strip();
        if (text.isEmpty() || !text.matches("[+-]?\\d{1,10}(\\.0*)?")) {
            return 1;
        }
        long version = new BigDecimal(text).longValue();
        return version == (int) version ? (int) version : 1;
    }

    /** Returns the {@link #version} if a declaration could have written its card, a positive integer, and else 0. */
    public static int declarableVersion(Header header) {
        int version = version(header);
        return header.card("EXTVER")
                        .filter(card -> card.value() instanceof Long given && given == version && version > 0)
                        .isPresent()
                ? version
                : 0;
    }

    /** Returns whether two headers differ in a card of type, name or version. */
    public static boolean differ(Header one, Header other) {
        return Stream.of("XTENSION", "EXTNAME", "EXTVER")
                .anyMatch(keyword -> !one.card(keyword).equals(other.card(keyword)));
    }
}
