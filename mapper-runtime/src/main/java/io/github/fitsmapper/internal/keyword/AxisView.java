package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spells one description as the primary one of an image, whether it is of an image, of a column's cells or of an event
 * list's columns.
 *
 * @param columns the column of the cells, or the columns that are the axes
 */
record AxisView(Form form, char letter, List<Integer> columns) {
    /** Returns a view for each description that some cards give an axis's type to. Takes the whole header too. */
    static Set<AxisView> of(Header cards, Header header) {
        Set<AxisView> views = new LinkedHashSet<>();
        types(cards)
                .forEach(name -> views.add(new AxisView(
                        name.form(),
                        name.letter(),
                        switch (name.form()) {
                            case IMAGE -> List.of();
                            case CELL -> List.of(name.column());
                            case COLUMN -> companions(name, header);
                        })));
        return views;
    }

    private static Stream<KeywordName> types(Header cards) {
        return cards.cards().stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.known() == KnownKeyword.CTYPE);
    }

    /** Celestial columns go in pairs, in the table's order. All the others go together. */
    private static List<Integer> companions(KeywordName type, Header header) {
        List<Integer> sky = columns(header.filter(SolvedAxes::isCelestial), type.letter());
        int at = sky.indexOf(type.column());
        return at < 0
                ? columns(header.filter(card -> !SolvedAxes.isCelestial(card)), type.letter())
                : sky.subList(at - at % 2, Math.min(sky.size(), at - at % 2 + 2));
    }

    private static List<Integer> columns(Header cards, char letter) {
        return types(cards)
                .filter(name -> name.form() == Form.COLUMN && name.letter() == letter)
                .map(KeywordName::column)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the cards of the description. A column's own frame displaces that of the whole HDU. */
    Header of(Header header) {
        List<Card> whole = new ArrayList<>();
        List<Card> own = new ArrayList<>();
        for (Card card : header) {
            String keyword = keyword(card);
            if (keyword != null) {
                (AxisCards.isCoordinate(card) ? whole : own).add(card.withKeyword(keyword));
            }
        }
        return Header.of(whole).with(Header.of(own));
    }

    /** Returns a card's keyword in this view, or null if it is no part of the description. */
    @Nullable
    String keyword(Card card) {
        KeywordName name = KeywordName.of(card);
        if (name == null || !name.known().isCoordinate() || name.letter() != letter) {
            return null;
        }
        boolean ofAxis = name.known().subject() == KnownKeyword.Subject.AXIS;
        if (name.form() != form && (ofAxis || name.known().subject() == KnownKeyword.Subject.FIRST_AXES)) {
            return null;
        } else if (name.form() == Form.IMAGE) {
            return letter == KeywordName.PRIMARY ? card.keyword() : spelt(name, name.axis(), name.second());
        } else if (!columns.contains(name.column())) {
            return null;
        } else if (!ofAxis || form == Form.CELL) {
            return spelt(name, name.axis(), name.second());
        }
        int second = columns.indexOf(name.second()) + 1;
        return name.isMatrix() && second == 0 ? null : spelt(name, columns.indexOf(name.column()) + 1, second);
    }

    private static @Nullable String spelt(KeywordName name, int axis, int second) {
        KeywordName primary = new KeywordName(
                        name.known(), name.form(), 0, axis, 0, second, name.numbers(), KeywordName.PRIMARY)
                .in(Form.IMAGE);
        return primary == null ? null : primary.spell();
    }
}
