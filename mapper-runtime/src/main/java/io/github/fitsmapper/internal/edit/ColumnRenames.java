package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnReferences;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The new names that an update gives to columns. A TTYPEn with the name of a column only says whose the other cards of its
 * number are. One that a program made with any other name renames column n.
 */
final class ColumnRenames {
    /** What one card holds. */
    private static final int MAX_NAME = 68;

    private final List<String> names;

    /** The names before the edit, which a header that was read from the file still has. */
    private final List<String> firstNames;

    private final StoredHdu origin;
    private final Place place;
    private final WideCards wide;
    private final Map<Integer, Card> renames = new TreeMap<>();

    ColumnRenames(StoredHdu hdu, StoredHdu origin, Place place) {
        this.names = namesOf(hdu);
        this.firstNames = namesOf(origin);
        this.origin = origin;
        this.place = place;
        this.wide = new WideCards(hdu);
    }

    private static List<String> namesOf(StoredHdu hdu) {
        return hdu.isTable() ? hdu.table().fields().stream().map(Field::name).toList() : List.of();
    }

    /** Notes the renames among cards, and returns the cards under their plain keywords, with the present names in their place. */
    Header take(Header cards) {
        Header plain = wide.plain(cards);
        List<Card> rest = new ArrayList<>();
        for (Card card : plain) {
            KeywordName name = KeywordName.of(card);
            if (name != null && name.known() == KnownKeyword.COLUMN_NAME && isFormerName(card, name.column())) {
                rest.add(Card.of(card.keyword(), names.get(name.column() - 1)));
            } else if (isFormerOrder(card)) {
                rest.add(CardSource.inPlaceOf(card, respelt(card, firstNames, this::presentName)));
            } else if (name == null
                    || name.known() != KnownKeyword.COLUMN_NAME
                    || card.kind() == Card.Kind.COMMENTARY
                    || CardSource.of(card) != null
                    || !isRename(card, name.column(), plain)) {
                rest.add(card);
            } else {
                renames.putIfAbsent(name.column(), card);
                rest.add(Card.of(card.keyword(), names.get(name.column() - 1)));
            }
        }
        return CardSource.inPlaceOf(cards, rest);
    }

    private boolean isFormerName(Card card, int column) {
        CardSource source = CardSource.of(card);
        return source != null
                && column <= firstNames.size()
                && firstNames.get(column - 1).equals(card.text())
                && (source.isSame(origin.source()) || names.stream().noneMatch(card.text()::equalsIgnoreCase));
    }

    /** Returns whether a card is the TSORTKEY that the table had before some of its columns were renamed. */
    private boolean isFormerOrder(Card card) {
        CardSource source = CardSource.of(card);
        return KeywordName.is(card, KnownKeyword.SORT_KEY)
                && card.kind() == Card.Kind.STRING
                && source != null
                && source.isSame(origin.source())
                && !names.equals(firstNames);
    }

    private Optional<String> presentName(int column) {
        return Optional.of(names.get(column - 1)).filter(name -> !name.equals(firstNames.get(column - 1)));
    }

    private Optional<String> newName(int column) {
        return Optional.ofNullable(renames.get(column)).map(Card::text);
    }

    private boolean isRename(Card card, int column, Header cards) {
        String name = card.text().strip();
        Place at = place.at("card " + card.keyword());
        boolean exists = column >= 1 && column <= names.size();
        if (exists && names.get(column - 1).strip().equalsIgnoreCase(name)) {
            return !name.isEmpty();
        }
        boolean taken = names.stream().anyMatch(other -> other.strip().equalsIgnoreCase(name));
        if (taken && describesNamesake(cards, column)) {
            return false;
        } else if (!exists) {
            throw at.error("the HDU has no column " + column + ".");
        } else if (card.kind() != Card.Kind.STRING || name.isEmpty() || name.length() > MAX_NAME) {
            throw at.error("a column's name must be text, of at most " + MAX_NAME + " characters.");
        } else if (taken
                || renames.values().stream()
                        .anyMatch(other -> other.text().strip().equalsIgnoreCase(name))) {
            throw at.error("another column is named " + name + ". Rename that one first.");
        }
        return true;
    }

    /** Returns whether there are other cards of a number, and none was read from this table's column of that number. */
    private boolean describesNamesake(Header cards, int column) {
        List<Card> others = CardSource.byColumn(cards).getOrDefault(column, List.of()).stream()
                .filter(card -> !KeywordName.is(card, KnownKeyword.COLUMN_NAME))
                .toList();
        return !others.isEmpty()
                && others.stream().map(CardSource::of).noneMatch(source -> isOwnColumn(source, column));
    }

    private boolean isOwnColumn(@Nullable CardSource source, int column) {
        return source != null
                && column <= firstNames.size()
                && source.text("TTYPE" + column).equals(firstNames.get(column - 1));
    }

    /** Returns a header with the new names, in TSORTKEY too. */
    Header applyTo(Header header) {
        if (renames.isEmpty()) {
            return header;
        }
        List<Card> cards =
                new ArrayList<>(renames.values().stream().map(wide::stored).toList());
        header.card("TSORTKEY")
                .filter(card -> card.kind() == Card.Kind.STRING)
                .ifPresent(card -> cards.add(respelt(card, names, this::newName)));
        Header renamed = CardMerge.withValues(header, cards);
        renames.forEach((column, card) -> warnOfOldName(
                wide.shown(renamed), names.get(column - 1).strip(), card.text().strip()));
        warnOfLostCoordinates(wide.shown(renamed));
        return renamed;
    }

    private void warnOfLostCoordinates(Header header) {
        List<String> now = new ArrayList<>(names);
        renames.forEach((column, card) -> now.set(column - 1, card.text().strip()));
        boolean hasArray = origin.table().fields().stream().anyMatch(field -> !field.isSingle());
        for (int column : renames.keySet()) {
            ColumnReferences.checkRenamed(names.get(column - 1).strip(), now, hasArray, header, place);
        }
    }

    private void warnOfOldName(Header header, String old, String now) {
        for (Card card : header) {
            if (!KeywordName.is(
                    card,
                    KnownKeyword.COLUMN_NAME,
                    KnownKeyword.COLUMN_FORM,
                    KnownKeyword.UNIT,
                    KnownKeyword.IDENTITY_NAME)) {
                ColumnReferences.noteOldName(card, old, now, place);
            }
        }
    }

    /** Returns a TSORTKEY under other names. Takes those that it uses, and what gives the other name of a column that has one. */
    private Card respelt(Card order, List<String> used, IntFunction<Optional<String>> other) {
        return Card.of(
                "TSORTKEY",
                Arrays.stream(order.text().split(",", -1))
                        .map(term -> renamed(term, used, other))
                        .collect(Collectors.joining(",")));
    }

    private String renamed(String term, List<String> used, IntFunction<Optional<String>> other) {
        SortKey key = SortKey.parse(term.strip());
        int found = key == null ? -1 : new ColumnNames(used, false).find(List.of(key.column()));
        String rename = found < 0 ? null : other.apply(found + 1).orElse(null);
        if (key == null || rename == null) {
            return term;
        }
        if (!key.canSpell(rename)) {
            throw place.at("card TSORTKEY")
                    .error("it cannot name a column " + rename + ". Choose another name, or remove the keyword first.");
        }
        return term.replaceFirst(Pattern.quote(key.column()), Matcher.quoteReplacement(rename));
    }
}
