package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;

/**
 * What tells an HDU from the others of its file.
 *
 * @param name EXTNAME, or empty to leave it to the HDU's cards
 * @param version EXTVER, or 0 to leave it to the cards and then to the writer
 * @param level EXTLEVEL, or 0
 * @param ordinal the HDU's place in a list, from 1, or 0 when it is in none
 * @param extra further cards, which displace their like
 * @param aliases the other names that it is found under
 */
public record HduIdentity(String name, int version, int level, int ordinal, Header extra, List<String> aliases) {
    public static final HduIdentity NONE = new HduIdentity("", 0, 0, 0, Header.EMPTY);

    public HduIdentity(String name, int version, int level, int ordinal, Header extra) {
        this(name, version, level, ordinal, extra, List.of());
    }

    public static HduIdentity of(RecordSchema schema) {
        return new HduIdentity(schema.name(), schema.version(), schema.level(), 0, Header.EMPTY, schema.aliases());
    }

    /** Returns this identity with what it leaves open taken from another. */
    public HduIdentity or(HduIdentity other) {
        return new HduIdentity(
                name.isEmpty() ? other.name : name,
                version == 0 ? other.version : version,
                level == 0 ? other.level : level,
                ordinal,
                extra,
                new DeclaredName(name, version, aliases).aliasesWith(other.name, other.aliases));
    }

    /** Returns whether a name is this one's own, or one of the aliases. */
    public boolean answersTo(String other) {
        return name.equalsIgnoreCase(other) || hasAlias(other);
    }

    /** Returns whether a name is one of the aliases. */
    public boolean hasAlias(String other) {
        return aliases.stream().anyMatch(alias -> alias.strip().equalsIgnoreCase(other.strip()));
    }

    /** Returns whether an image or header with this identity is the primary HDU when it comes first. */
    public boolean mayBePrimary() {
        return name.isEmpty() || name.equalsIgnoreCase("PRIMARY");
    }

    public HduIdentity withOrdinal(int place) {
        return new HduIdentity(name, version, level, place, extra, aliases);
    }

    /** Claims the cards that writing with this identity would give again. */
    public void claim(KeywordReader reader) {
        for (Card card : extra) {
            reader.claimIf(card.keyword(), card.text());
        }
        if (!name.isEmpty()) {
            reader.claimIf("EXTNAME", name);
        }
        if (version > 0 || (ordinal > 0 && !name.isEmpty())) {
            reader.claimIf("EXTVER", Integer.toString(version > 0 ? version : ordinal));
            if (version == 0) {
                reader.claimedForList();
            }
        }
        if (level > 0) {
            reader.claimIf("EXTLEVEL", Integer.toString(level));
        }
    }

    /** Refuses components that give the HDU another identity than the one declared. */
    void checkAgainst(Header declared, Place place) {
        if (declared.card("EXTNAME").filter(card -> hasAlias(card.text())).isEmpty()) {
            check(declared, "EXTNAME", name, place);
        }
        check(declared, "EXTVER", version == 0 ? "" : Integer.toString(version), place);
        check(declared, "EXTLEVEL", level == 0 ? "" : Integer.toString(level), place);
    }

    private static void check(Header declared, String keyword, String expected, Place place) {
        Card card = declared.card(keyword).orElse(null);
        if (card != null && !expected.isEmpty() && !card.text().equalsIgnoreCase(expected)) {
            throw place.at("card " + keyword)
                    .error("a component holds " + card.text() + ", but the declaration says " + expected
                            + ". Leave one of them out.");
        }
    }
}
