package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.StandardUnit;
import io.github.fitsmapper.internal.syntax.CardFormatter;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The unit in brackets that starts a card's comment. */
final class CardUnits {
    private CardUnits() {}

    /** Returns whether a unit fits beside a card's value. */
    static boolean hasRoom(Card card, String unit) {
        CardFormatter formatter = new CardFormatter(Set.of());
        formatter.add(card.withComment("[" + unit + "]"));
        return formatter.lines().stream().noneMatch(line -> line.startsWith("COMMENT "));
    }

    /** Returns the units in which a component's card may be written in a header, the likeliest first. */
    static List<String> expected(Leaf leaf, Card card, Header header) {
        String declared = leaf.component().unit();
        StandardUnit standard =
                StandardUnit.target(leaf) == null ? null : StandardUnit.of(Keywords.key(card.keyword()));
        if (standard == null) {
            return List.of(declared);
        }
        String unit = standard.isFixed()
                ? standard.otherwise()
                : header.card(standard.namedBy())
                        .map(Card::text)
                        .orElse(standard.otherwise())
                        .strip();
        if (unit.isEmpty()) {
            // An axis with no unit of its own is in degrees if it is celestial.
            return List.of(declared, converted(declared, "deg"));
        }
        // As units of time, S and D are seconds and days.
        return List.of(converted(
                declared,
                standard.namedBy().equals("TIMEUNIT") && unit.length() == 1 ? unit.toLowerCase(Locale.ROOT) : unit));
    }

    private static String converted(String declared, String standard) {
        return PhysicalUnit.conflict(declared, standard)
                        && PhysicalUnit.factor(standard, declared).isPresent()
                ? standard
                : declared;
    }
}
