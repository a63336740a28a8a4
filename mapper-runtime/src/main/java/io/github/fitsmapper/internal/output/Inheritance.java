package io.github.fitsmapper.internal.output;

import static io.github.fitsmapper.internal.header.CardEquality.gives;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.InheritedAxes;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps what an extension inherited about its data true, when it is copied under another primary header or with other axes. */
final class Inheritance {
    private final Header cards;
    private final Header primary;
    private final long @Nullable [] axes;
    private final String unit;
    private final CardSource source;
    private final Place place;

    /** What the HDU inherited in its file. */
    private final Header inherited;

    /** Of that, what the program has left to be inherited, with its corrections. */
    private final Header before;

    /** Of that, what still holds. A section has taken over its coordinates, and a new solution replaces those of its axes. */
    private final Header valid;

    private final boolean section;
    private final boolean reshaped;

    private Inheritance(
            Header cards, Header primary, long @Nullable [] axes, String unit, CardSource source, Place place) {
        this.cards = cards;
        this.primary = primary;
        this.axes = axes;
        this.unit = unit;
        this.source = source;
        this.place = place;
        this.section = !source.isTable() && isSection(source);
        this.reshaped = axes != null && !Arrays.equals(axes, source.axes());
        this.inherited = InheritedCards.of(source.header(), source.inherited());
        this.before = corrected(InheritedCards.of(cards, inherited), primary, source);
        this.valid = section
                ? before.filter(card -> !AxisCards.isCoordinate(card))
                : SolvedAxes.inherited(before, cards, source);
    }

    /**
     * Returns the cards with each inherited unit, coordinate or time keyword that the new file would not give made their own.
     * Warns of what only the new file gives.
     *
     * @param primary the header that the HDU inherits from in the new file, which is empty if there is none
     * @param axes the lengths of the new array, the fastest first, or null if the HDU is a table
     * @param unit the unit that the pixels declare, or ""
     */
    static Header settle(Header cards, Header primary, long @Nullable [] axes, String unit, Place place) {
        Card inherit =
                cards.card("INHERIT").filter(card -> card.text().equals("T")).orElse(null);
        CardSource source =
                inherit == null ? null : CardSource.of(inherit) != null ? CardSource.of(inherit) : CardSource.of(cards);
        return inherit == null || source == null
                ? cards
                : new Inheritance(cards, primary, axes, unit, source, place).settle(inherit);
    }

    private Header settle(Card inherit) {
        Header needed = needed();
        boolean given = needed.cards().stream()
                .allMatch(card -> !reshaped
                        && gives(primary, card)
                        && !(card.keyword().equals("BUNIT") && PhysicalUnit.conflict(card.text(), unit)));
        Header settled = given ? cards : cards.with(source.stamp(needed));
        Header now = InheritedCards.of(settled, primary);
        // A card that the HDU repeated may have been left to the primary header on purpose.
        Header repeated = now.filter(card -> source.had(card) && counts(card));
        boolean misled = isMisled(now, repeated);
        noticeRepeated(repeated.filter(card -> !misled || !AxisCards.isCoordinate(card)));
        warnOfRanges(settled, now);
        warnOfGained(now.filter(card -> !misled || !AxisCards.isCoordinate(card)));
        warnOfOverruled(given ? Header.EMPTY : needed);
        Header result = misled ? detached(settled.with(source.stamp(needed)), inherit, now, place) : settled;
        if (!section) {
            Header meant = InheritedCards.added(source.header(), corrected(source.inherited(), primary, source));
            InheritedAxes.check(meant, cards, misled ? result : settled.with(now), place);
        }
        return result;
    }

    /**
     * Returns the inherited cards that the data need. Some coordinates rest on the dates and the site, so those go along too,
     * unless a program took them out of the HDU's own primary header.
     */
    private Header needed() {
        boolean own = isOwn(primary, source);
        Header needed = valid.filter(card -> describes(card, axes != null)
                || (!own
                        && !primary.contains(card.keyword())
                        && !card.keyword().equals("DATE")
                        && KeywordName.is(card, KnownKeyword.DAY, KnownKeyword.EPOCH_OR_SITE)));
        String converted = source.conversionOf("BUNIT");
        return needed.contains("BUNIT") && !converted.isEmpty() ? needed.with(Card.of("BUNIT", converted)) : needed;
    }

    /** Returns whether an inherited card would say how to read the data. A declared unit hides any other. */
    private boolean counts(Card card) {
        return describes(card, axes != null)
                && (unit.isEmpty() || !card.keyword().equals("BUNIT"));
    }

    /** Returns whether the HDU would inherit coordinates that are false of it. */
    private boolean isMisled(Header now, Header repeated) {
        // Axes are renumbered later, which may uncover cards that the HDU's own hide for now.
        if (reshaped && describesAxes(primary) && (describesAxes(source.inherited()) || !describesAxes(now))) {
            return true;
        }
        boolean located =
                section ? inherited.cards().stream().anyMatch(AxisCards::isCoordinate) : describesAxes(inherited);
        Predicate<Card> untrue = card -> AxisCards.isCoordinate(card)
                && !gives(valid, card)
                && !repeated.contains(card.keyword())
                && (section || CardSource.of(card) != null || before.contains(card.keyword()));
        return (located && now.cards().stream().anyMatch(untrue)) || uncoversOutdated(now);
    }

    private void noticeRepeated(Header repeated) {
        if (!repeated.cards().isEmpty()) {
            place.notice("it still inherits " + InheritedCards.listed(repeated)
                    + " from the primary header, though its own cards were taken out.");
        }
    }

    private void warnOfRanges(Header settled, Header now) {
        inherited
                .filter(card -> KeywordName.is(card, KnownKeyword.PIXEL_RANGE)
                        && (gives(settled, card) || gives(now, card))
                        && (isStale(card, axes) || (section && isStale(card, source.axes()))))
                .forEach(card -> place.at("card " + card.keyword())
                        .warn(
                                axes != null && PixelRanges.isUndecided(card, axes)
                                        ? "it was inherited, and is false if the stack has another size or order than the image that was read."
                                        : "it was inherited for an array of another size."));
    }

    private boolean isStale(Card range, long @Nullable [] lengths) {
        return lengths != null && PixelRanges.isStale(range, source, lengths);
    }

    private void warnOfGained(Header now) {
        Header gained = now.filter(card -> !gives(before, card)
                && !source.had(card)
                && (describes(card, axes != null)
                        ? counts(card)
                        : !card.keyword().equals("DATE") && isForeign(card, primary, source)));
        if (!gained.cards().isEmpty()) {
            place.warn("it now inherits values of " + InheritedCards.listed(gained)
                    + " that did not hold for it in the file that it came from.");
        }
    }

    /** Takes the inherited cards that have become the HDU's own, and so hide what a program gave the new primary header. */
    private void warnOfOverruled(Header taken) {
        for (Card card : taken) {
            primary.card(card.keyword())
                    .filter(given -> CardSource.of(given) == null && !gives(before, given))
                    .ifPresent(given -> place.warn("it keeps the " + card.withComment("")
                            + " that it inherited before, where the new primary header has " + given.text() + "."));
        }
    }

    private static boolean describesAxes(Header cards) {
        return new AxisCards(cards, 0).describesAxes();
    }

    /** Returns whether a section or a new solution would inherit old coordinates, which the HDU's own cards used to hide. */
    private boolean uncoversOutdated(Header now) {
        Header hidden = source.inherited().filter(card -> !inherited.contains(card.keyword()));
        Header holding = section ? Header.EMPTY : SolvedAxes.inherited(now, cards, source);
        return now.cards().stream()
                .anyMatch(card -> AxisCards.isCoordinate(card)
                        && !holding.contains(card.keyword())
                        && (source.had(card) || gives(hidden, card)));
    }

    /** A value that a program has changed in the HDU's own primary header is meant for the HDU too. */
    private static Header corrected(Header inherited, Header primary, CardSource source) {
        return !isOwn(primary, source)
                ? inherited
                : inherited.with(
                        primary.filter(card -> CardSource.of(card) == null && inherited.contains(card.keyword())));
    }

    private static boolean isOwn(Header primary, CardSource source) {
        CardSource whole = CardSource.of(primary);
        return whole != null && whole.isBeside(source);
    }

    private static boolean isSection(CardSource source) {
        long[] read = source.axes();
        return read != null
                && IntStream.range(0, read.length).anyMatch(i -> read[i] != source.count("NAXIS" + (i + 1)));
    }

    /** Returns whether a card of the primary header was read from another file than the HDU, itself or through a component. */
    private static boolean isForeign(Card card, Header primary, CardSource source) {
        CardSource other = CardSource.of(card, primary);
        return other != null && !other.isBeside(source);
    }

    /** Stops an HDU from inheriting coordinates that are not true of it, and gives it all else that it would have inherited. */
    private static Header detached(Header cards, Card inherit, Header inherited, Place place) {
        if (CardSource.isDeclared(inherit)) {
            place.at("card INHERIT")
                    .warn("it was written as F, since the primary header's coordinates do not hold for this array.");
        }
        return cards.with(CardSource.inPlaceOf(inherit, Card.of("INHERIT", false)))
                .with(inherited.filter(card -> !AxisCards.isCoordinate(card) && !cards.contains(card.keyword())));
    }

    /** Warns if an HDU that is copied byte for byte will not inherit what said how to read its data. */
    static void checkRaw(Header header, Header primary, Place place) {
        CardSource source = CardSource.of(header);
        if (source == null || !source.text("INHERIT").equals("T")) {
            return;
        }
        boolean foreign = CardSource.of(primary) != null && !isOwn(primary, source);
        Predicate<Card> describes = card -> describes(card, !source.isTable())
                || (foreign && !card.keyword().equals("DATE"));
        Header old = InheritedCards.of(header, source.inherited()).filter(describes);
        Header now = InheritedCards.of(header, primary).filter(describes);
        Stream.concat(
                        old.filter(card -> !gives(now, card)).cards().stream(),
                        now.filter(card -> !gives(old, card)).cards().stream())
                .findFirst()
                .ifPresent(card -> place.warn("it is copied as it is, under a primary header that gives it another "
                        + card.keyword() + ", or none. Read and write it with a Header."));
    }

    private static boolean describes(Card card, boolean image) {
        return AxisCards.isCoordinate(card)
                || Conversions.givesFrame(card)
                || KeywordName.is(card, KnownKeyword.TIME_NOTE, KnownKeyword.TIME_DETAIL)
                || (image && card.keyword().equals("BUNIT"));
    }
}
