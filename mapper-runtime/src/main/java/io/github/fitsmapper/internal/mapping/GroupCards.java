package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.io.Urls;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Set;
import java.util.function.Predicate;

/** The cards that writing a group adds to an HDU, and that reading the group takes away again. */
final class GroupCards {
    static final String ROLE = GroupTable.ROLE;

    /** The comment that tells an identity that the writer chose from one that the user gave. */
    private static final String CHOSEN = "set for grouping";

    private static final Set<String> IDENTITY = Set.of("EXTNAME", "EXTVER", "GRPNAME");

    private GroupCards() {}

    static Card chosen(Card card) {
        return card.withComment(CHOSEN);
    }

    /** Returns the cards that a record gets: none that the writer chose, and only some links. */
    static Header read(Header cards, Predicate<BackLink> kept) {
        return BackLink.retain(cards, kept)
                .filter(card -> !card.keyword().equals(ROLE)
                        && !(IDENTITY.contains(card.keyword()) && card.comment().equals(CHOSEN)));
    }

    /** Returns a component's name as a file holds it. */
    static String role(Leaf leaf) {
        return Urls.encode(String.join(".", leaf.path()), "._$");
    }
}
