package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Gives each HDU of an output its EXTNAME and EXTVER. */
public final class HduNamer {
    final Versions versions;
    private final Place file;
    /** The header of the HDU whose place the next one takes. */
    private Header replaced = Header.EMPTY;

    HduNamer(Versions versions, Place file) {
        this.versions = versions;
        this.file = file;
    }

    /** Keeps the name and version in a header from being given to an HDU that leaves its version open. */
    public void reserve(Header header) {
        if (header.contains("EXTNAME")) {
            versions.take(Versions.type(header), Naming.name(header), Naming.version(header), CardSource.of(header));
        }
    }

    /** Keeps the version that a part declares from any HDU that leaves its own open, since reading would give that to the part. */
    public void withhold(List<String> types, String name, int version, boolean absent) {
        types.forEach(type -> versions.withhold(type, name, version));
        // A part that is present may still take its version beside the members of groups.
        if (absent) {
            versions.withhold(Versions.ANY_TYPE, name, version);
        }
    }

    /** Lets the next HDU have the version of one that it replaces, if it has that name or alias and leaves its version open. */
    public void inPlaceOf(Header header) {
        replaced = header;
    }

    private boolean takesOver(String type, String name) {
        int version = Naming.version(replaced);
        return Naming.name(replaced).equalsIgnoreCase(name.strip())
                && (Versions.type(replaced).equals(type) || versions.free(type, name, version) == version);
    }

    /** An HDU that is renamed from an alias keeps its version too, if the new name has that free. */
    private boolean succeeds(HduIdentity identity, String type, String name) {
        int version = Naming.version(replaced);
        return takesOver(type, name)
                || (identity.hasAlias(Naming.name(replaced)) && versions.free(type, name, version) == version);
    }

    /** Takes a version of a name that no HDU of any type has: the wanted one, or else the next. */
    public int takeVersion(String name, int wanted) {
        long version = versions.free(
                Versions.ANY_TYPE,
                name,
                wanted == 1 && takesOver(Versions.ANY_TYPE, name) ? Math.max(1, Naming.version(replaced)) : wanted);
        if (version > Integer.MAX_VALUE) {
            throw file.error("there is no EXTVER left for another HDU named " + name + ".");
        }
        versions.take(Versions.ANY_TYPE, name, version, null);
        return (int) version;
    }

    /** Returns the cards with an HDUNAME or HDUVER that repeated the old identity repeating the new one. */
    static Header repeating(Header identity, Header cards) {
        Header followed = cards;
        for (String part : List.of("NAME", "VER")) {
            Card repeat = cards.card("HDU" + part).orElse(null);
            Card now = identity.card("EXT" + part).orElse(null);
            CardSource source = repeat == null ? null : CardSource.of(repeat);
            if (repeat != null
                    && now != null
                    && source != null
                    && source.had(repeat.withKeyword("EXT" + part))
                    && !source.had(now)) {
                followed = followed.with(CardSource.inPlaceOf(repeat, now.withKeyword(repeat.keyword())));
            }
        }
        return followed;
    }

    /** Returns the cards of an HDU's identity. One that repeats an earlier type and name with no version gets the next
     * version, but a copy keeps the identity that it had. */
    Header identify(HduIdentity identity, String type, Header cards, Place at) {
        CardSource source = CardSource.of(cards);
        List<Card> own = new ArrayList<>();
        Card name = identity.name().isEmpty()
                        || cards.card("EXTNAME")
                                .filter(card -> identity.hasAlias(card.text()))
                                .isPresent()
                ? Naming.nameCard(cards).orElse(null)
                : Card.of("EXTNAME", identity.name());
        if (name != null) {
            own.add(name);
        }
        if (identity.version() > 0) {
            own.add(Card.of("EXTVER", identity.version()));
        } else if (cards.contains("EXTVER")) {
            own.add(cards.card("EXTVER").orElseThrow());
        } else if (name != null && succeeds(identity, type, name.text())) {
            replaced.card("EXTVER").ifPresent(own::add);
        } else if (name != null && !name.text().isEmpty()) {
            boolean listed = identity.ordinal() > 0 && !identity.name().isEmpty();
            long wanted = listed ? identity.ordinal() : 1;
            boolean copy = source != null
                    && Naming.name(source.header()).equalsIgnoreCase(name.text().strip())
                    && (!source.header().contains("EXTVER")
                            || source.wasListed()
                            || (listed && Naming.version(source.header()) == wanted))
                    && versions.canKeep(type, name.text(), source);
            long version = versions.free(type, name.text(), wanted);
            if (copy) {
                Objects.requireNonNull(source).header().card("EXTVER").ifPresent(own::add);
            } else if (listed || version != wanted) {
                own.add(Card.of("EXTVER", version));
                if (source != null && source.wasListed() && versions.isTakenByNew(type, name.text(), source)) {
                    at.warn("it was version " + Naming.version(source.header()) + " in its file, and is " + version
                            + " here, since a new HDU before it has taken that.");
                }
            }
        }
        if (identity.level() > 0) {
            own.add(Card.of("EXTLEVEL", identity.level()));
        }
        for (Card card : identity.extra().cards().isEmpty() ? own : List.<Card>of()) {
            cards.card(card.keyword())
                    .filter(given -> Origins.of(given) == null
                            && !given.text()
                                    .strip()
                                    .equalsIgnoreCase(card.text().strip())
                            && (source == null || !source.had(given)))
                    .ifPresent(given -> at.at("card " + card.keyword())
                            .warn("the Header gives " + given.text() + ", and the declared " + card.text()
                                    + " was written."));
        }
        Header header = Header.of(own).with(identity.extra());
        String given = Naming.name(header);
        int version = Naming.version(header);
        if (versions.isWithheld(type, given, version)) {
            if (identity.version() == 0) {
                at.warn("another part declares its name and version, " + given + " " + version
                        + ", and would read it. Give it another EXTVER.");
            } else if (!versions.isWithheld(Versions.ANY_TYPE, given, version)) {
                // The part reads the first HDU that answers to it, so those of other types may follow.
                Stream.of("IMAGE", "TABLE", "BINTABLE").forEach(other -> versions.release(other, given, version));
            }
        } else if (!given.isEmpty()
                && versions.free(type, given, version) != version
                && (source == null || !versions.canKeep(type, given, source))
                && identity.extra().cards().isEmpty()) {
            at.warn("an earlier HDU has the same type, name and version, " + given + " " + version
                    + ", so only its position finds this one. Give it another EXTVER.");
        }
        if (!given.isEmpty()) {
            versions.take(type, given, version, source);
        }
        return header;
    }
}
