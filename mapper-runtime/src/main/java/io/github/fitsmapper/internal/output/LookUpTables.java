package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tables that hold the coordinates of a file's -TAB axes, which may come before or after the HDUs that name them. */
final class LookUpTables {
    /** Each EXTNAME, with the first card that names it. */
    private final Map<String, Place> named = new LinkedHashMap<>();

    /** Notes the tables that an HDU names. */
    void note(Header header, Place place) {
        for (Card card : header) {
            KeywordName name = card.keyword().contains("_0") ? KeywordName.of(card) : null;
            if (name != null && namesTable(name, header) && !card.text().isBlank()) {
                named.putIfAbsent(card.text().strip(), place.at("card " + card.keyword()));
            }
        }
    }

    private static boolean namesTable(KeywordName name, Header header) {
        return name.known() == KnownKeyword.PS
                && name.numbers().equals(List.of(0))
                && header.cards().stream().anyMatch(card -> isLookUpAxis(card, name));
    }

    private static boolean isLookUpAxis(Card card, KeywordName parameter) {
        KeywordName type = KeywordName.of(card);
        return type != null
                && type.known() == KnownKeyword.CTYPE
                && type.axis() == parameter.axis()
                && type.column() == parameter.column()
                && type.letter() == parameter.letter()
                && card.text().endsWith("-TAB");
    }

    /** Tells of each table that the finished file lacks. */
    void check(Versions written) {
        named.forEach((table, place) -> {
            if (!written.has(table)) {
                place.notice("it names the table " + table
                        + ", which holds the coordinates of its axis and is not in this file. Copy that HDU too.");
            }
        });
    }
}
