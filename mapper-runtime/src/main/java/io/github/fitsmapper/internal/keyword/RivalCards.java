package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.temporal.JulianFields;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Cards that say one thing in different ways, so that a reader may go by the one that a program has left as it was. */
public final class RivalCards {
    private static final double SECONDS_OF_A_DAY = 86400;

    /** Each set holds the ways to give one value. */
    private static final List<Set<KnownKeyword>> SYNONYMS = List.of(
            Set.of(KnownKeyword.MJDREF, KnownKeyword.JDREF, KnownKeyword.BJDREF, KnownKeyword.DATEREF),
            Set.of(KnownKeyword.TIMEZERO, KnownKeyword.TIMEOFFS),
            Set.of(KnownKeyword.EQUINOX),
            Set.of(KnownKeyword.RADESYS),
            Set.of(KnownKeyword.RESTFRQ),
            Set.of(KnownKeyword.LONPOLE));

    /** The cards beside which a card may not count. */
    private static final Map<KnownKeyword, Set<KnownKeyword>> OVERRULED = Map.of(
            KnownKeyword.PC,
            Set.of(KnownKeyword.CD),
            KnownKeyword.CD,
            Set.of(KnownKeyword.PC),
            KnownKeyword.CDELT,
            Set.of(KnownKeyword.CD),
            KnownKeyword.CTYPE,
            Set.of(KnownKeyword.PV, KnownKeyword.IRAF_DISPERSION),
            KnownKeyword.CROTA,
            Set.of(KnownKeyword.CD, KnownKeyword.PC));

    private RivalCards() {}

    /** Warns of each card with a new value that has rivals with their old ones. Takes the header that the HDU inherits from, if any. */
    public static void warn(Header before, Header now, Header primary, Place place) {
        warn(
                InheritedCards.added(now, primary),
                card -> !now.contains(card.keyword()) || CardEquality.gives(before, card),
                place);
    }

    /** Does the same for the copy of an HDU, whose old cards are those that held in its file. */
    public static void warn(CardSource source, Header now, Header primary, Place place) {
        Header before = source.seen();
        warn(
                primary.cards().isEmpty() ? now : InheritedCards.added(now, primary),
                card -> CardEquality.gives(before, card)
                        || !now.contains(card.keyword())
                        || Optional.ofNullable(CardSource.of(card))
                                .filter(source::isSame)
                                .isPresent(),
                place);
    }

    /** Takes what tells the cards that have their old values. */
    public static void warn(Header now, Predicate<Card> isOld, Place place) {
        Map<Boolean, List<Card>> stayed = now.cards().stream()
                .filter(card -> card.kind() != Card.Kind.COMMENTARY && card.kind() != Card.Kind.UNDEFINED)
                .filter(card -> now.card(card.keyword()).orElseThrow().equals(card))
                .collect(Collectors.partitioningBy(isOld));
        List<Card> old = stayed.getOrDefault(true, List.of());
        // A header may have many thousands of cards, of which few can be a rival of anything but a date.
        List<Card> few = old.stream()
                .filter(card -> isDate(card) || isCoordinateOrSynonym(card))
                .toList();
        for (Card changed : stayed.getOrDefault(false, List.of())) {
            String rivals = (isDate(changed) ? old : few)
                    .stream()
                            .filter(other -> datesDiffer(changed, other)
                                    || datesDiffer(other, changed)
                                    || areRivals(changed, other)
                                    || CoordinateSynonyms.disagree(changed, other, now))
                            .map(Card::keyword)
                            .collect(Collectors.joining(", "));
            if (!rivals.isEmpty()) {
                place.at("card " + changed.keyword())
                        .notice("readers may go by " + rivals
                                + " instead, which did not change with it. Update or remove what no longer holds.");
            }
        }
    }

    /** Warns of an extension's own steps and angles that are out of force beside a matrix that it inherits. */
    public static void warnOfOverruled(Header own, Header inherited, Place place) {
        AxisCards matrix =
                new AxisCards(inherited.filter(card -> KeywordName.is(card, KnownKeyword.PC, KnownKeyword.CD)), 0);
        if (matrix.entries().isEmpty()) {
            return;
        }
        Set<String> overruled = new LinkedHashSet<>();
        Set<String> terms = new LinkedHashSet<>();
        for (AxisCards.Entry scale : new AxisCards(own, 0).entries()) {
            for (AxisCards.Entry term : matrix.entries()) {
                if ((scale.name().known() == KnownKeyword.CROTA
                                || scale.name().axis() == term.name().axis())
                        && areRivals(scale.card(), term.card())
                        && scale.card()
                                .decimal()
                                .filter(value -> value.signum() != 0)
                                .isPresent()) {
                    overruled.add(scale.card().keyword());
                    terms.add(term.card().keyword());
                }
            }
        }
        if (!overruled.isEmpty()) {
            place.notice(
                    "its own " + String.join(", ", overruled) + " cannot count beside the " + String.join(", ", terms)
                            + " that it inherits. Give it a matrix of its own, or take INHERIT out.");
        }
    }

    private static boolean isDate(Card card) {
        return card.keyword().startsWith("DATE-");
    }

    private static boolean isCoordinateOrSynonym(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null
                && (name.known().isCoordinate() || SYNONYMS.stream().anyMatch(set -> set.contains(name.known())));
    }

    private static boolean areRivals(Card changed, Card other) {
        KeywordName name = KeywordName.of(changed);
        KeywordName rival = name == null ? null : KeywordName.of(other);
        if (name == null
                || rival == null
                || name.form() != rival.form()
                || name.letter() != rival.letter()
                || name.column() != rival.column()
                || (rival.known() == KnownKeyword.PV && rival.axis() != name.axis())
                || (rival.known() == KnownKeyword.IRAF_DISPERSION
                        && (name.axis() != 1 || other.text().equals("0")))) {
            return false;
        }
        return OVERRULED.getOrDefault(name.known(), Set.of()).contains(rival.known())
                || (!InheritedCards.areParts(changed, other)
                        && !CardEquality.sameValue(changed, other)
                        && SYNONYMS.stream()
                                .anyMatch(set -> set.contains(name.known()) && set.contains(rival.known())));
    }

    /** Returns whether the first card is a date, and the second gives it another MJD or another time of day. */
    private static boolean datesDiffer(Card date, Card other) {
        if (!isDate(date)) {
            return false;
        }
        String text = date.text().strip().replace("Z", "");
        boolean timed = text.contains("T");
        try {
            if (other.keyword().equals(date.keyword().replace("DATE", "MJD"))) {
                LocalDateTime time = LocalDateTime.parse(timed ? text : text + "T12:00");
                double mjd = time.getLong(JulianFields.MODIFIED_JULIAN_DAY)
                        + time.toLocalTime().toSecondOfDay() / SECONDS_OF_A_DAY;
                double margin = timed ? 2 / SECONDS_OF_A_DAY : 0.5;
                return other.decimal()
                        .filter(stated -> Math.abs(stated.doubleValue() - mjd)
                                > Math.max(margin, stated.ulp().doubleValue() / 2))
                        .isPresent();
            }
            return timed && TimeOfDay.differs(date, other);
        } catch (DateTimeException notIso) {
            return false;
        }
    }
}
