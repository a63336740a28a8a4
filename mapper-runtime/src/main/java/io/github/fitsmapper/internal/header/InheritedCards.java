package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an extension with INHERIT takes from the primary header. */
public final class InheritedCards {
    private static final Set<String> NEVER_INHERITED = Set.of("EXTNAME", "EXTVER", "EXTLEVEL", "INHERIT");

    private InheritedCards() {}

    /** Returns the cards of a primary header that an extension takes: none that it has itself, in whatever spelling. */
    public static Header of(Header own, Header primary) {
        Header unspoken = unspoken(own, primary);
        if (unspoken.cards().isEmpty()) {
            return unspoken;
        }
        // A component may still ask for an inherited MJDREFI by its name, but it is no part of a frame that has its own
        // reference.
        List<Card> spoken = own.filter(card -> timeMeaning(card) != null).cards();
        return unspoken.filter(card ->
                spoken.stream().noneMatch(other -> timeMeaning(other) == timeMeaning(card) && !areParts(card, other)));
    }

    /** Returns an extension's cards with those that it takes from a primary header. */
    public static Header added(Header own, Header primary) {
        return own.with(of(own, primary));
    }

    /** The integer and the fraction of a value complete each other. */
    public static boolean areParts(Card one, Card other) {
        KeywordName first = KeywordName.of(one);
        KeywordName second = KeywordName.of(other);
        return first != null
                && second != null
                && first.known() == second.known()
                && first.rank() > 0
                && second.rank() > 0;
    }

    private static @Nullable KnownKeyword timeMeaning(Card card) {
        return KeywordName.is(card, KnownKeyword.MJDREF, KnownKeyword.JDREF, KnownKeyword.BJDREF, KnownKeyword.DATEREF)
                ? KnownKeyword.MJDREF
                : KeywordName.is(card, KnownKeyword.TIMEZERO, KnownKeyword.TIMEOFFS) ? KnownKeyword.TIMEOFFS : null;
    }

    /** As {@link #of}, with the other spellings of a reference time or an offset too. */
    public static Header unspoken(Header own, Header primary) {
        if (primary.cards().isEmpty()) {
            return primary;
        }
        Set<KeywordName> spoken = own.cards().stream()
                .map(InheritedCards::meaning)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return primary.filter(card -> card.kind() != Card.Kind.COMMENTARY
                && !Keywords.isOwned(card.keyword())
                && !NEVER_INHERITED.contains(card.keyword())
                && !own.contains(card.keyword())
                && !spoken.contains(rival(meaning(card))));
    }

    /** The two kinds of matrix exclude each other. */
    private static @Nullable KeywordName rival(@Nullable KeywordName name) {
        return name == null || (name.known() != KnownKeyword.PC && name.known() != KnownKeyword.CD)
                ? name
                : KeywordName.of(
                        name.known() == KnownKeyword.PC ? KnownKeyword.CD : KnownKeyword.PC,
                        name.form(),
                        name.letter());
    }

    private static @Nullable KeywordName meaning(Card card) {
        KeywordName name = KeywordName.of(card);
        if (name != null && (name.known() == KnownKeyword.PC || name.known() == KnownKeyword.CD)) {
            return KeywordName.of(name.known(), name.form(), name.letter());
        }
        return name != null
                        && Set.of(
                                        KnownKeyword.EQUINOX,
                                        KnownKeyword.RADESYS,
                                        KnownKeyword.RESTFRQ,
                                        KnownKeyword.LONPOLE)
                                .contains(name.known())
                ? name.withRank(0)
                : null;
    }

    /** Returns whether some cards have INHERIT = T. */
    public static boolean areAskedFor(Header cards) {
        return cards.card("INHERIT").filter(card -> card.text().equals("T")).isPresent();
    }

    /** Returns the keywords of some cards as a message lists them. */
    public static String listed(Header cards) {
        return cards.cards().stream().map(Card::keyword).collect(Collectors.joining(", "));
    }
}
