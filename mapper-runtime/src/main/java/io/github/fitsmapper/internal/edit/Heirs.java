package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.RivalCards;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The extensions with INHERIT = T, whose values may depend on cards of the primary header. */
final class Heirs {
    private final Transaction transaction;

    /** The header that has replaced the primary one, with the origins of its cards. */
    private @Nullable Header replacement;

    /** The number of HDUs that there were under the old primary header. */
    private int older;

    Heirs(Transaction transaction) {
        this.transaction = transaction;
    }

    /** Takes what extensions can inherit from a new primary HDU. */
    void noteReplacement(Header inheritable) {
        older = replacement == null ? transaction.size() : older;
        replacement = inheritable;
    }

    /** Returns the primary header as it now stands, in which each card that no program has changed knows its file. */
    Header primary() {
        CardSource committed = transaction.file().primary().source();
        Header known = replacement == null ? committed.stamp(committed.header()) : replacement;
        return CardSource.inPlaceOf(
                known,
                transaction.hdu(0).header().cards().stream()
                        .map(card -> known.card(card.keyword())
                                .filter(old -> CardEquality.sameValue(old, card))
                                .orElse(card))
                        .toList());
    }

    /** Makes each WCSAXES that the writer added, to one of them or to the primary header, count the axes of both. */
    void recountAxes() {
        Header primary = transaction.inheritable();
        CardSource committed = transaction.file().primary().source();
        if (primary.cards().stream().noneMatch(card -> AxisCards.isCoordinate(card) && !committed.had(card))) {
            return;
        }
        for (HduEdit heir : all()) {
            heir.cards().set(AxisFit.withCountsOfHeir(heir.header(), primary));
        }
    }

    private List<HduEdit> all() {
        return IntStream.range(1, transaction.size())
                .filter(position -> !transaction.isRemoved(position))
                .mapToObj(transaction::hdu)
                .filter(hdu -> HduEdit.inherits(hdu.header()))
                .toList();
    }

    /** Warns of each one that has a card of its own which says otherwise than a new one that it inherits. */
    void warnOfRivals() {
        CardSource committed = transaction.file().primary().source();
        Header primary = transaction.inheritable();
        Header changed = primary.filter(card -> !committed.had(card));
        if (InheritedCards.of(Header.EMPTY, changed).cards().isEmpty()) {
            return;
        }
        for (StoredHdu old : transaction.file().all()) {
            Header own = transaction.isRemoved(old.index())
                    ? Header.EMPTY
                    : transaction.hdu(old.index()).header();
            if (HduEdit.inherits(own)) {
                RivalCards.warn(
                        own.filter(old.source()::had).with(InheritedCards.of(own, changed)),
                        card -> own.contains(card.keyword()),
                        transaction.placeOf(old));
            }
        }
        Header added = changed.filter(card -> !committed.header().contains(card.keyword()));
        for (HduEdit heir : all()) {
            RivalCards.warnOfOverruled(
                    heir.header(), InheritedCards.of(heir.header(), added), transaction.placeOf(heir.origin()));
        }
    }

    /** Warns of each one that loses cards with a primary HDU that has been replaced, or gets those of another HDU. */
    void warnOfReplacement() {
        if (replacement == null) {
            return;
        }
        StoredHdu committed = transaction.file().primary();
        Header before = committed.dataSize() == 0 ? committed.header() : Header.EMPTY;
        Header now = transaction.inheritable().cards().isEmpty() ? Header.EMPTY : primary();
        Header foreign = now.filter(card -> CardSource.of(card, now) != null
                && !(before.contains(card.keyword()) && committed.source().had(card))
                && !card.keyword().equals("DATE"));
        for (int position = 1; position < older; position++) {
            HduEdit heir = transaction.evenIfRemoved(position);
            if (transaction.isRemoved(position) || !HduEdit.inherits(heir.header())) {
                continue;
            }
            Place place = transaction.placeOf(heir.origin());
            String lost = InheritedCards.listed(
                    InheritedCards.of(heir.header(), before).filter(card -> !now.contains(card.keyword())));
            if (!lost.isEmpty()) {
                place.notice("it no longer inherits " + lost + ", since the primary HDU was replaced.");
            }
            String gained = InheritedCards.listed(InheritedCards.of(heir.header(), foreign));
            if (!gained.isEmpty()) {
                place.notice("it now inherits another HDU's " + gained + ", since the primary HDU was replaced.");
            }
        }
    }

    /** Tells what an HDU comes to inherit through another's INHERIT card, and that did not hold for that one or is about its pixels. */
    static void noticeCopiedInherit(Header given, Header gained, CardSource heir, Place place) {
        CardSource source = given.card("INHERIT").map(CardSource::of).orElse(null);
        if (source == null) {
            return;
        }
        Header held = source.seen();
        boolean reshaped = !heir.isTable()
                && LongStream.rangeClosed(1, Math.max(heir.count("NAXIS"), source.count("NAXIS")))
                        .anyMatch(n -> heir.count("NAXIS" + n) != source.count("NAXIS" + n));
        String doubtful = InheritedCards.listed(gained.filter(card -> !card.keyword()
                        .equals("DATE")
                && (!CardEquality.gives(held, card)
                        || KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST)
                        || (reshaped
                                && (AxisCards.isOfPixels(card) || KeywordName.is(card, KnownKeyword.PIXEL_RANGE))))));
        if (!doubtful.isEmpty()) {
            place.at("card INHERIT")
                    .notice("it was copied from another HDU, and makes this one inherit " + doubtful
                            + " from the primary header. Leave it out of the update unless they hold here.");
        }
    }
}
