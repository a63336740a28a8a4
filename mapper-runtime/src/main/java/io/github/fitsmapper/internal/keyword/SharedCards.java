package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The cards of a whole table on which the coordinates of one of its columns rest. */
final class SharedCards {
    private SharedCards() {}

    /** Returns the cards of the whole HDU on which a card of a column makes it depend, by their preferred names. */
    static Map<KeywordName, Card> of(Card card, Supplier<Header> header) {
        Map<KeywordName, Card> shared = new LinkedHashMap<>();
        boolean sky = SolvedAxes.isCelestial(card);
        boolean spectral = isSpectral(card);
        boolean matrix = marksMatrix(card);
        for (Card other : needsAny(card) ? header.get().filter(AxisCards::isCoordinate) : Header.EMPTY) {
            KeywordName name = Objects.requireNonNull(KeywordName.of(other));
            boolean needed = switch (name.known()) {
                case RADESYS, EQUINOX, LONPOLE, LATPOLE -> sky;
                case SPECSYS, RESTFRQ, RESTWAV, VELREF -> spectral;
                default -> false;
            };
            if (needed || matrix) {
                shared.putIfAbsent(name.withRank(0), other);
            }
        }
        return shared;
    }

    /** Returns some cards with the equinox that FK4 implies, where they give none (FITS 4.0, section 8.3). Any other frame implies 2000. */
    static Map<KeywordName, Card> withEquinox(Map<KeywordName, Card> cards) {
        Map<KeywordName, Card> all = new LinkedHashMap<>(cards);
        cards.forEach((name, card) -> {
            if (name.known() == KnownKeyword.RADESYS && card.text().startsWith("FK4")) {
                KeywordName equinox = KeywordName.of(KnownKeyword.EQUINOX, KnownKeyword.Form.IMAGE, name.letter());
                all.putIfAbsent(equinox, Card.of(Objects.requireNonNull(equinox.spell()), 1950.0));
            }
        });
        return all;
    }

    /** Returns whether a card makes its column depend on cards of the whole HDU. */
    static boolean needsAny(Card card) {
        return SolvedAxes.isCelestial(card) || isSpectral(card) || marksMatrix(card);
    }

    private static boolean isSpectral(Card card) {
        return KeywordName.is(card, KnownKeyword.CTYPE) && Keywords.isSpectralType(card.text());
    }

    private static boolean marksMatrix(Card card) {
        return card.keyword().startsWith("TMATX") && card.text().equals("T");
    }

    /** Returns whether a keyword, or a column, gives the shape of a Green Bank array. */
    static boolean isShape(String name) {
        return name.matches("MAXIS\\d*");
    }

    /** Returns what a card of a column brings from its table, to a header whose other columns are from there too. */
    static List<Card> brought(Card card, CardSource source, List<Card> cards) {
        Map<KeywordName, Card> stated = of(card, () -> Header.of(cards));
        boolean framed = stated.keySet().stream().anyMatch(SharedCards::isSkyFrame);
        boolean located = stated.keySet().stream().anyMatch(name -> name.axis() > 0);
        List<Card> brought = shape(card, source, cards);
        of(card, () -> source.seen()).forEach((name, old) -> {
            if (!stated.containsKey(name) && !(framed && isSkyFrame(name)) && !(located && name.axis() > 0)) {
                brought.add(Origins.with(old, source));
            }
        });
        return brought;
    }

    /** As {@link #brought}, beside the columns of another table. What can be is spelt for the one column, so that it holds for no other. */
    static List<Card> broughtBesideOthers(Card card, CardSource source, int column, List<Card> cards, Place place) {
        Header header = Header.of(cards);
        Map<KeywordName, Card> stated = of(card, () -> header);
        Map<KeywordName, Card> own = withEquinox(of(card, () -> source.seen()));
        List<Card> brought = shape(card, source, cards);
        own.forEach((name, old) -> {
            Card other = stated.get(name);
            String keyword = spelt(name, column);
            if (other != null && CardEquality.sameValue(old, other)) {
                return;
            }
            if (keyword != null) {
                if (!header.contains(keyword)) {
                    brought.add(Origins.with(old.withKeyword(keyword), source));
                }
            } else if (other == null) {
                brought.add(Origins.with(old, source));
            } else {
                warn(other, column, place);
            }
        });
        stated.forEach((name, other) -> {
            String keyword = spelt(name, column);
            if (!own.containsKey(name)
                    && (keyword == null || !header.contains(keyword))
                    && ColumnMeaning.differ(name, other, null)) {
                warn(other, column, place);
            }
        });
        return brought;
    }

    private static List<Card> shape(Card card, CardSource source, List<Card> cards) {
        return new ArrayList<>(
                marksMatrix(card) && cards.stream().noneMatch(other -> isShape(other.keyword()))
                        ? source.stamp(source.header().filter(old -> isShape(old.keyword())))
                                .cards()
                        : List.of());
    }

    private static boolean isSkyFrame(KeywordName name) {
        return name.known() == KnownKeyword.RADESYS || name.known() == KnownKeyword.EQUINOX;
    }

    /** Returns the keyword for one column, or null if there is none that also holds for the array in its cells. */
    private static @Nullable String spelt(KeywordName name, int column) {
        KeywordName own = name.axis() > 0 ? null : name.in(KnownKeyword.Form.COLUMN);
        return own == null ? null : own.withColumns(column, 0).spell();
    }

    private static void warn(Card card, int column, Place place) {
        place.at("card " + card.keyword())
                .warn("it now holds for the coordinates of column " + column
                        + " too, and did not in that column's table.");
    }
}
