package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ArrayCards;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.KeywordUnits;
import io.github.fitsmapper.internal.keyword.MixedSolutions;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.keyword.RivalCards;
import io.github.fitsmapper.internal.layout.DataSize;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.DisplayForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every header passes before it is written. It holds a program's cards against the writer's own, which tell the
 * data that follow. A card that would be false or illegal is corrected, or the write is refused. A fault that the card
 * already had in the file that it came from stays.
 */
public final class HeaderGate {
    private static final int COMMENT_WIDTH = 72;

    private final Header own;
    private final Place place;
    /** TFIELDS, or -1 when the HDU is no table. */
    private final int columns;

    private final long[] axes;

    /** Takes the cards that tell how the data are stored, and those that the declaration gives. */
    public HeaderGate(Header own, Place place) {
        KeywordLookup keywords = new KeywordLookup(own, place);
        this.own = own;
        this.place = place;
        this.columns = (int) keywords.integer("TFIELDS", -1);
        this.axes = DataSize.axesInOrder(keywords);
    }

    /** Returns a whole header but for its checksums. The writer's cards come first, and displace their like. Takes the header that extensions inherit from too. */
    Header pass(Header cards, Header primary) {
        List<Card> all =
                new ArrayList<>(own.filter(card -> !isIllegalDisplay(card)).cards());
        Map<String, Card> seen = new HashMap<>();
        Header fitted = fitAxes(cards).filter(card -> !isInheritInPrimary(card));
        if (columns < 0) {
            AxisFit.warnOfStatedSize(cards, axes, place);
        }
        CardSource source = CardSource.of(cards);
        for (Card card : fitted) {
            if (card.kind() == Card.Kind.COMMENTARY) {
                boolean plain = Keywords.isCommentary(card.keyword())
                        || !(Keywords.isOwned(card.keyword()) || own.contains(card.keyword()));
                all.add(plain ? card : Card.commentary("COMMENT", card.toString()));
            } else if (Keywords.isOwned(card.keyword())) {
                checkStorage(card);
            } else if (own.contains(card.keyword())) {
                displace(card).ifPresent(all::add);
            } else {
                Card first = seen.putIfAbsent(Keywords.key(card.keyword()), card);
                if (first == null || Keywords.mayRepeat(card.keyword()) || stoodTwice(first, card)) {
                    all.add(admit(card, source));
                } else if (!CardEquality.sameValue(first, card)) {
                    place.at("card " + card.keyword())
                            .warn("it stands twice, so " + first.text() + " counts, and " + card.text()
                                    + " was written as a COMMENT.");
                    all.add(Card.commentary("COMMENT", card.toString()));
                }
            }
        }
        Header passed = Header.of(all);
        Predicate<Card> old = card -> CardSource.of(card) != null || (source != null && source.had(card));
        Customs.check(passed, old, place);
        Header inheritable = InheritedCards.areAskedFor(passed) ? primary : Header.EMPTY;
        Header inherited = InheritedCards.of(passed, inheritable);
        MixedSolutions.check(passed, inherited, source, place);
        if (source != null) {
            RivalCards.warn(source, passed, inheritable, place);
        } else {
            RivalCards.warnOfOverruled(passed, inherited, place);
        }
        if (axes.length == 1) {
            liftSignature(all);
        }
        CardSource ofAxes = columns < 0 ? null : new AxisCards(fitted, 0).source();
        return columns < 0 || (ofAxes != null && !ofAxes.isTable())
                ? AxisFit.withCounts(
                        columns < 0 ? AxisFit.withScales(Header.of(all), axes.length) : Header.of(all), axes.length)
                : Header.of(all);
    }

    /** STIL knows a primary array that describes the file's tables by cards that follow NAXIS1 at once. */
    private static void liftSignature(List<Card> all) {
        List<Card> signature = all.stream()
                .filter(card ->
                        card.keyword().equals("VOTMETA") || card.keyword().equals("COLFITS"))
                .toList();
        if (all.get(0).keyword().equals("SIMPLE")) {
            all.removeAll(signature);
            all.addAll(4, signature);
        }
    }

    /** The standard has INHERIT in extensions only. */
    public boolean isInheritInPrimary(Card card) {
        CardSource source = CardSource.of(card);
        return card.keyword().equals("INHERIT")
                && own.contains("SIMPLE")
                && source != null
                && source.header().contains("XTENSION");
    }

    private static boolean stoodTwice(Card first, Card card) {
        CardSource source = CardSource.of(card);
        return source != null
                && source.had(first)
                && source.header().cards().stream()
                                .filter(old -> Keywords.key(old.keyword()).equals(Keywords.key(card.keyword())))
                                .count()
                        > 1;
    }

    /** Renumbers the axes that the cards describe, where the data have dropped or gained some of length 1. */
    public Header fitAxes(Header cards) {
        if (columns < 0) {
            return axes.length == 0 ? cards : AxisFit.fit(cards, 0, axes, place);
        }
        Header fitted = cards;
        for (int column : cards.cards().stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.form() == KnownKeyword.Form.CELL)
                .mapToInt(KeywordName::column)
                .distinct()
                .toArray()) {
            fitted = AxisFit.fit(fitted, column, ArrayCards.largestCell(own, column), place);
        }
        return fitted;
    }

    /** A scaling that a program spells out is meant to apply to its numbers, which the writer takes as physical values. */
    private void checkStorage(Card card) {
        KeywordName name = Objects.requireNonNull(KeywordName.of(card));
        if (CardSource.of(card) != null
                || axes.length == 0
                || card.kind() == Card.Kind.UNDEFINED
                || (name.column() > 0 ? name.column() > columns : columns >= 0)) {
            return;
        }
        Card written = own.card(card.keyword()).orElse(null);
        String attribute = switch (name.known()) {
            case SCALE -> CardEquality.sameValue(card, written == null ? Card.of("SCALE", 1) : written) ? "" : "scale";
            case ZERO ->
                CardEquality.sameValue(card, written == null ? Card.of("ZERO", 0) : written)
                        ? ""
                        : "zero (or @Unsigned)";
            case MARKER ->
                written != null && written.text().strip().equals(card.text().strip()) ? "" : "nullValue";
            case CELL_SHAPE ->
                Arrays.equals(
                                ArrayCards.cellAxes(own.with(card), name.column()),
                                ArrayCards.cellAxes(own, name.column()))
                        ? ""
                        : "dims";
            default -> "";
        };
        if (!attribute.isEmpty()) {
            String atRunTime = columns < 0
                    ? " (an ImageData has storedAs)"
                    : name.known() == KnownKeyword.CELL_SHAPE ? " (a ColumnInfo has withDims)" : "";
            throw place.at("card " + card.keyword())
                    .error("the writer sets this keyword from the declaration, so the " + card.text()
                            + " in the Header would be lost. Declare " + attribute
                            + " on the component" + atRunTime + ", give it physical values, and leave the card out.");
        }
    }

    /** Returns what stays of a card whose keyword the declaration gives too. */
    private Optional<Card> displace(Card card) {
        Card declared = own.card(card.keyword()).orElseThrow();
        KeywordName name = KeywordName.of(card);
        if (name == null
                || name.known().subject() != KnownKeyword.Subject.VALUES
                || card.text().isBlank()
                || CardEquality.sameValue(declared, card)) {
            return Optional.empty();
        }
        Place at = place.at("card " + card.keyword());
        if (CardSource.isDeclared(card)) {
            throw at.error("a component holds " + card.text() + ", but the declaration gives " + declared.text()
                    + ". Leave one of them out.");
        }
        if (name.known() != KnownKeyword.UNIT || PhysicalUnit.same(card.text(), declared.text())) {
            return Optional.empty();
        }
        String fault = "the Header has the unit " + card.text()
                + (name.column() == 0
                        ? " for the pixels, which declare "
                        : " for the column "
                                + own.card("TTYPE" + name.column())
                                        .map(Card::text)
                                        .orElse("") + ", which declares ")
                + declared.text();
        if (PhysicalUnit.conflict(card.text(), declared.text())) {
            throw at.error(
                    fault
                            + ". If the values were not converted, declare the unit that they have. If they were, take the card out of the Header.");
        }
        at.warn(fault + ". The declared one was written.");
        return Optional.of(Card.commentary("COMMENT", "was " + card));
    }

    /**
     * Returns a card with a value as it may be written in this HDU, which may be as a comment.
     *
     * @param beside the source of the header that the card stands in, if it has one
     */
    public Card admit(Card card, @Nullable CardSource beside) {
        CardSource source =
                CardSource.of(card) != null ? CardSource.of(card) : beside != null && beside.had(card) ? beside : null;
        checkUnit(card, beside);
        KeywordName name = KeywordName.of(card);
        if (name == null || card.kind() == Card.Kind.UNDEFINED) {
            return card;
        }
        if (columns >= 0
                && card.text().equals("T")
                && (card.keyword().equals("ZIMAGE") || card.keyword().equals("ZTABLE"))
                && !own.contains(card.keyword())) {
            throw place.at("card " + card.keyword())
                    .error("it would tell readers that this table holds compressed tiles. Leave the card out.");
        }
        if (!name.isAllowed(columns)) {
            return misplaced(card, name, source);
        }
        if (isIllegalDisplay(card) && (source == null || isLegalIn(source, card))) {
            return demoted(card, "it is not a legal display for its column", place);
        }
        if (source != null && isRangeOfNoNumbers(name, source)) {
            return demoted(card, "its column does not hold numbers", place);
        }
        if (source != null && isStale(card, name, source)) {
            Card outdated = outdated(card, place);
            if (outdated.kind() == Card.Kind.COMMENTARY) {
                return outdated;
            }
        }
        return source != null ? card : ReservedValues.checked(card, name, place.at("card " + card.keyword()));
    }

    /** The unit of a keyword stands in its comment, which a component writes anew. */
    private void checkUnit(Card card, @Nullable CardSource beside) {
        if (beside != null
                && CardSource.isDeclared(card)
                && beside.had(card)
                && card.decimal().filter(value -> value.signum() != 0).isPresent()) {
            String old = KeywordUnits.of(beside.header().card(card.keyword()).orElseThrow());
            if (PhysicalUnit.conflict(old, KeywordUnits.of(card))) {
                throw place.at("card " + card.keyword())
                        .error(card.text() + " was read in " + old + ", and its component declares "
                                + KeywordUnits.of(card) + ". Convert it, or declare the unit that it has.");
            }
        }
    }

    private Card misplaced(Card card, KeywordName name, @Nullable CardSource source) {
        String fault = name.column() == 0
                ? "the standard does not allow it in a table"
                : "the HDU has no column " + name.column();
        if (Origins.of(card) == CardSource.Declared.BESIDE_DATA
                || (source != null && !name.isAllowed(source.isTable() ? (int) source.count("TFIELDS") : -1))) {
            return card;
        }
        if (CardSource.of(card) != null) {
            return demoted(card, fault, place);
        }
        throw place.at("card " + card.keyword())
                .error(fault + ". Leave it out"
                        + (name.column() == 0 ? ", and describe each column with @Column." : "."));
    }

    private boolean isIllegalDisplay(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null
                && name.known() == KnownKeyword.DISPLAY
                && name.column() <= columns
                && !DisplayForm.suits(card.text(), code(own, name.column()));
    }

    /** Returns whether a card gives a range to text or flags, where its source gave none to such a column. */
    private boolean isRangeOfNoNumbers(KeywordName name, CardSource source) {
        return (name.known() == KnownKeyword.LEAST || name.known() == KnownKeyword.GREATEST)
                && name.column() > 0
                && holdsNoNumbers(own, name.column())
                && IntStream.rangeClosed(1, (int) source.count("TFIELDS"))
                        .noneMatch(n -> holdsNoNumbers(source.header(), n) && RangeCards.areIn(source.header(), n));
    }

    private static boolean holdsNoNumbers(Header header, int column) {
        return "AL".indexOf(code(header, column)) >= 0;
    }

    /** The card may have had another number in its source, so any column there that it suits will do. */
    private static boolean isLegalIn(CardSource source, Card display) {
        return IntStream.rangeClosed(1, (int) source.count("TFIELDS"))
                .anyMatch(n -> source.text("TDISP" + n).equals(display.text())
                        && DisplayForm.suits(display.text(), code(source.header(), n)));
    }

    private static char code(Header header, int column) {
        String text = header.card("TFORM" + column).map(Card::text).orElse("");
        AsciiForm ascii = header.contains("TBCOL" + column) ? AsciiForm.parse(text) : null;
        BinaryForm binary = BinaryForm.parse(text);
        return ascii != null ? ascii.code() : binary != null ? binary.code() : '?';
    }

    private boolean isStale(Card card, KeywordName name, CardSource source) {
        if (source.isTable() || source.count("NAXIS") == 0 || columns >= 0) {
            return false;
        }
        if (name.known() == KnownKeyword.PIXEL_RANGE) {
            return PixelRanges.isStale(card, source, axes);
        }
        return axes.length == 0
                && name.column() == 0
                && (name.known() == KnownKeyword.LEAST || name.known() == KnownKeyword.GREATEST);
    }

    /** Warns of a card about the pixels of another array. Returns it as a comment, unless a program holds it. */
    public static Card outdated(Card card, Place place) {
        String fault = "it describes pixels that this HDU does not have";
        if (CardSource.of(card) != null) {
            return demoted(card, fault, place);
        }
        place.at("card " + card.keyword()).warn(fault + ".");
        return card;
    }

    private static Card demoted(Card card, String reason, Place place) {
        place.at("card " + card.keyword()).warn(reason + ", so it was written as a COMMENT.");
        String text = "was " + card;
        return Card.commentary("COMMENT", text.length() <= COMMENT_WIDTH ? text : "was " + card.withComment(""));
    }
}
