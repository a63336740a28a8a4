package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.internal.syntax.KnownKeyword.CD;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CDELT;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CRPIX;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.LTM;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.LTV;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.PC;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an operation does to the axes of an array, and the one way to make cards follow it. Axes count from 1, as in
 * keywords. On each, the new pixel p is the old pixel 1 + offset + (p - 1) × step.
 */
public final class AxisMap {
    public static final AxisMap IDENTITY = new AxisMap(Map.of());

    private static final Card ZERO = Card.of("DEFAULT", 0.0);
    private static final Card ONE = Card.of("DEFAULT", 1.0);
    private static final Card NO_TYPE = Card.of("DEFAULT", "");

    /** What is tied to the first axes, and can follow a step along them all the same. */
    private static final Set<KnownKeyword> STEPPED = Set.of(
            KnownKeyword.SIP_A,
            KnownKeyword.SIP_B,
            KnownKeyword.SIP_A_ORDER,
            KnownKeyword.SIP_B_ORDER,
            KnownKeyword.SIP_NOTE,
            KnownKeyword.IRAF_ATTRIBUTES);

    private record Move(int to, double offset, double step) {}

    private final Map<Integer, Move> moves;

    private AxisMap(Map<Integer, Move> moves) {
        this.moves = moves;
    }

    private Move move(int axis) {
        return moves.getOrDefault(axis, new Move(axis, 0, 1));
    }

    private AxisMap with(int axis, Move move) {
        Map<Integer, Move> changed = new TreeMap<>(moves);
        changed.put(axis, move);
        changed.remove(axis, new Move(axis, 0, 1));
        return new AxisMap(changed);
    }

    /** Returns this map with an old axis starting further on, and perhaps skipping pixels. */
    public AxisMap cut(int axis, double offset, double step) {
        return with(axis, new Move(move(axis).to, offset + 0.0, step));
    }

    /** Returns this map with an old axis under a new number. No two axes may end under one. */
    public AxisMap renumber(int axis, int to) {
        return with(axis, new Move(to, move(axis).offset, move(axis).step));
    }

    /** Returns the cards for the new array, or throws if they cannot be made true of it. The column is 0 for an image. */
    public Header apply(Header header, int column, Place place) {
        if (moves.isEmpty()) {
            return header;
        }
        AxisCards cards = new AxisCards(header, column);
        checkMovable(cards, place);
        keepTpv(cards, place);
        Rotations.keep(cards, axis -> move(axis).to, place);
        supplyDefaults(cards);
        followDispersion(cards);
        AxisCards whole = new AxisCards(cards.result(), column);
        for (AxisCards.Entry entry : whole.entries()) {
            whole.replace(entry.card(), renamed(revalued(entry, whole, place), entry.name(), place));
        }
        AxisCards moved = new AxisCards(whole.result(), column);
        cards.descriptions().forEach((letter, count) -> describeNewAxes(moved, letter, count));
        // A matrix that was supplied may not stand beside an angle, which it holds then.
        Set<Card> angles = moved.all(KnownKeyword.CROTA).stream()
                .filter(entry -> moved.has(PC, entry.name().letter())
                        && !new AxisCards(header, column).has(PC, entry.name().letter()))
                .map(AxisCards.Entry::card)
                .collect(Collectors.toSet());
        Header result = moved.result().filter(card -> !angles.contains(card));
        return column == 0 ? withLogGrid(result) : result;
    }

    /** Beside DC-FLAG, SDSS repeats the logarithm of the first pixel's wavelength in COEFF0, and its step in COEFF1. */
    private Header withLogGrid(Header cards) {
        Card first =
                cards.card("COEFF0").filter(card -> card.decimal().isPresent()).orElse(null);
        Card step =
                cards.card("COEFF1").filter(card -> card.decimal().isPresent()).orElse(null);
        Move move = move(1);
        if (first == null || step == null || !cards.contains("DC-FLAG") || (move.offset == 0 && move.step == 1)) {
            return cards;
        }
        BigDecimal size = step.decimal().orElseThrow();
        return cards.with(
                CardSource.inPlaceOf(
                        first,
                        Card.of(
                                "COEFF0",
                                first.decimal()
                                        .orElseThrow()
                                        .add(size.multiply(BigDecimal.valueOf(move.offset)), MathContext.DECIMAL64))),
                CardSource.inPlaceOf(
                        step, Card.of("COEFF1", size.multiply(BigDecimal.valueOf(move.step), MathContext.DECIMAL64))));
    }

    private boolean isRenumbered(int axis) {
        return move(axis).to != axis;
    }

    private void checkMovable(AxisCards cards, Place place) {
        boolean renumbered = isRenumbered(1) || isRenumbered(2);
        boolean stepped = move(1).step != 1 || move(2).step != 1;
        boolean offset = move(1).offset != 0 || move(2).offset != 0;
        for (AxisCards.Entry entry : cards.entries()) {
            KnownKeyword known = entry.name().known();
            boolean tied = known.subject() == KnownKeyword.Subject.FIRST_AXES && known != KnownKeyword.IRAF_DISPERSION;
            if ((tied && (renumbered || (stepped && !STEPPED.contains(known)))) || isMovedTpv(entry, cards)) {
                throw place.at("card " + entry.card().keyword())
                        .error(
                                "it ties the coordinates to the pixels of axes 1 and 2, which this array renumbers or skips. Keep those axes as they are, or leave the coordinates out.");
            } else if (known == KnownKeyword.IRAF_ATTRIBUTES
                    && isRenumbered(entry.name().numbers().get(0))) {
                place.at("card " + entry.card().keyword())
                        .notice(
                                "its axis has another number in this array, and IRAF's attributes were not moved with it.");
            } else if (offset && (known == KnownKeyword.DISTORTION || known == KnownKeyword.DETECTOR)) {
                place.at("card " + entry.card().keyword())
                        .notice(
                                "this distortion is given for the pixels of the whole image, and was not moved with the section.");
            }
        }
    }

    /** Other readers take TPV's terms from axes 1 and 2 alone. Under TAN, a term past the standard's four marks them. */
    private boolean isMovedTpv(AxisCards.Entry entry, AxisCards cards) {
        KeywordName name = entry.name();
        if (name.known() != KnownKeyword.PV || move(name.axis()).to == name.axis()) {
            return false;
        }
        String type = cards.find(KnownKeyword.CTYPE, name.axis(), 0, name.letter())
                .map(Card::text)
                .orElse("");
        return type.endsWith("-TPV")
                || (type.endsWith("-TAN") && name.numbers().stream().anyMatch(term -> term > 4));
    }

    /** TPV applies before CDELTi, so a step has to go into a matrix. */
    private void keepTpv(AxisCards cards, Place place) {
        for (AxisCards.Entry entry : cards.all(KnownKeyword.CTYPE)) {
            char letter = entry.name().letter();
            int axis = entry.name().axis();
            String type = entry.card().text();
            boolean tpv = (type.contains("-TPV") || type.contains("-TAN")) && cards.has(KnownKeyword.PV, letter);
            if (tpv && move(axis).step != 1 && !cards.has(PC, letter) && !cards.has(CD, letter)) {
                if (cards.all(KnownKeyword.CROTA).stream()
                        .anyMatch(angle ->
                                cards.number(KnownKeyword.CROTA, angle.name().axis(), 0, letter, 0) != 0)) {
                    throw place.at("card " + entry.card().keyword())
                            .error(
                                    "its PVi_m cannot follow a section that skips pixels while CROTAi gives the rotation. Take every pixel, or leave the coordinates out.");
                }
                cards.supply(PC, axis, axis, letter, ONE);
            }
        }
    }

    /** DISPAXIS holds the number of an axis. Without it DC-FLAG is about the spectral axis, or else the first. */
    private void followDispersion(AxisCards cards) {
        if (move(1).to != 1
                && spectralAxis(cards) == 0
                && cards.has(KnownKeyword.IRAF_DISPERSION, KeywordName.PRIMARY)) {
            cards.supply(KnownKeyword.DISPAXIS, 0, 0, KeywordName.PRIMARY, Card.of("DEFAULT", 1));
        }
        for (AxisCards.Entry entry : cards.all(KnownKeyword.DISPAXIS)) {
            Card card = entry.card();
            if (card.value() instanceof Number axis && move(axis.intValue()).to != axis.intValue()) {
                cards.replace(card, CardSource.inPlaceOf(card, Card.of(card.keyword(), move(axis.intValue()).to)));
            }
        }
    }

    /** An offset or a scale that is left to its default moves too, so it must first be spelt out. */
    private void supplyDefaults(AxisCards cards) {
        boolean iraf = Stream.of(LTV, LTM, KnownKeyword.IRAF_ATTRIBUTES)
                .anyMatch(known -> !cards.all(known).isEmpty());
        Map<Character, Integer> descriptions = cards.descriptions();
        moves.forEach((axis, move) -> {
            if (move.offset == 0 && move.step == 1) {
                return;
            }
            descriptions.forEach((letter, count) -> {
                if (axis <= count) {
                    cards.supply(CRPIX, axis, 0, letter, ZERO);
                    KnownKeyword scale = scaleOf(cards, axis, letter);
                    if (move.step != 1 && (scale != CD || !cards.hasCdColumn(axis, letter))) {
                        cards.supply(scale, axis, scale == CDELT ? 0 : axis, letter, ONE);
                    }
                }
            });
            if (iraf
                    && (axis <= 2
                            || cards.find(LTV, axis, 0, KeywordName.PRIMARY).isPresent()
                            || cards.find(LTM, axis, axis, KeywordName.PRIMARY).isPresent())) {
                cards.supply(LTV, axis, 0, KeywordName.PRIMARY, ZERO);
                if (move.step != 1
                        && cards.all(LTM).stream()
                                .noneMatch(entry -> entry.name().axis() == axis
                                        && entry.name().second() != axis
                                        && LooseValues.decimal(entry.card())
                                                .filter(term -> term.signum() != 0)
                                                .isPresent())) {
                    cards.supply(LTM, axis, axis, KeywordName.PRIMARY, ONE);
                }
            }
        });
    }

    /** Returns the cards of an image with an axis's CDELTi in its CD matrix too, beside which the standard ignores it. One that CROTAi turns stays out, since a term would end the rotation. */
    public static Header withStepInMatrix(Header header, int axis) {
        AxisCards cards = new AxisCards(header, 0);
        for (char letter : cards.descriptions().keySet()) {
            if (cards.has(CD, letter)
                    && scaleOf(cards, axis, letter) == CDELT
                    && !Rotations.turns(cards, axis, letter)) {
                cards.find(CDELT, axis, 0, letter).ifPresent(step -> cards.supply(CD, axis, axis, letter, step));
            }
        }
        return cards.result();
    }

    /** Returns the keyword that holds the size of an axis's pixels. */
    private static KnownKeyword scaleOf(AxisCards cards, int axis, char letter) {
        if (cards.has(PC, letter)) {
            return PC;
        }
        return cards.has(CD, letter)
                        && (cards.hasCdColumn(axis, letter)
                                || cards.find(CDELT, axis, 0, letter).isEmpty())
                ? CD
                : CDELT;
    }

    private Card revalued(AxisCards.Entry entry, AxisCards cards, Place place) {
        Card card = entry.card();
        KeywordName name = entry.name();
        if (name.known() == KnownKeyword.WCSAXES && card.value() instanceof Long count && count <= AxisCards.MAX_AXES) {
            int most = IntStream.rangeClosed(1, count.intValue())
                    .map(axis -> move(axis).to)
                    .max()
                    .orElse(0);
            return most > count ? CardSource.inPlaceOf(card, Card.of(card.keyword(), most)) : card;
        }
        if (name.known() != KnownKeyword.IRAF_ATTRIBUTES
                && STEPPED.contains(name.known())
                && !card.keyword().endsWith("ORDER")
                && LooseValues.decimal(card).isPresent()) {
            return sip(card, name.numbers());
        }
        Move move = move(
                switch (name.known()) {
                    case CRPIX, LTV, LTM, CNPIX -> name.axis();
                    case CDELT -> cards.has(PC, name.letter()) ? 0 : name.axis();
                    case PC, CD -> name.second();
                    case ALTRPIX -> spectralAxis(cards);
                    default -> 0;
                });
        boolean pixel = name.known() == CRPIX
                || name.known() == LTV
                || name.known() == KnownKeyword.ALTRPIX
                || name.known() == KnownKeyword.CNPIX;
        if (move.step == 1 && (!pixel || move.offset == 0)) {
            return card;
        }
        BigDecimal old = LooseValues.decimal(card).orElse(null);
        if (old == null) {
            place.at("card " + card.keyword())
                    .notice(Ascii.quote(card.text()) + " is not a number, so it was not moved with the pixels.");
            return card;
        }
        BigDecimal offset = BigDecimal.valueOf(move.offset).stripTrailingZeros();
        Card changed;
        if (name.known() == KnownKeyword.CNPIX) {
            changed = card.kind() == Card.Kind.INTEGER
                    ? Card.of(card.keyword(), old.add(offset).toBigInteger())
                    : Card.of(card.keyword(), old.add(offset));
        } else if (!pixel) {
            changed = Card.of(
                    card.keyword(),
                    name.known() == LTM ? old.doubleValue() / move.step : old.doubleValue() * move.step);
        } else if (move.step == 1) {
            BigDecimal moved = old.subtract(offset, MathContext.DECIMAL128);
            changed = Card.of(
                    card.keyword(), moved.scale() < 0 && moved.abs().doubleValue() < 1e15 ? moved.setScale(0) : moved);
        } else {
            changed = Card.of(card.keyword(), 1 + (old.doubleValue() - 1 - move.offset) / move.step);
        }
        return CardSource.inPlaceOf(card, changed);
    }

    private static int spectralAxis(AxisCards cards) {
        return cards.all(KnownKeyword.CTYPE).stream()
                .filter(entry -> entry.name().letter() == KeywordName.PRIMARY
                        && Keywords.isSpectralType(entry.card().text()))
                .mapToInt(entry -> entry.name().axis())
                .findFirst()
                .orElse(0);
    }

    /** A term of SIP takes powers of both pixel offsets, and gives pixels along the axis that its letter names. */
    private Card sip(Card card, List<Integer> powers) {
        double factor =
                (powers.isEmpty() ? 1 : Math.pow(move(1).step, powers.get(0)) * Math.pow(move(2).step, powers.get(1)))
                        / move(card.keyword().startsWith("A") ? 1 : 2).step;
        return factor == 1
                ? card
                : CardSource.inPlaceOf(
                        card,
                        Card.of(
                                card.keyword(),
                                LooseValues.decimal(card).orElseThrow().doubleValue()
                                        * (powers.isEmpty() ? Math.abs(factor) : factor)));
    }

    /** Returns the cards of an image that is being read. Coordinates that cannot follow are left out, so that the pixels can still be had. */
    public Header applyOrDrop(Header header, Place place) {
        try {
            checkMovable(new AxisCards(header, 0), place.muted());
            keepTpv(new AxisCards(header, 0), place.muted());
        } catch (FitsException tied) {
            place.notice(
                    "its coordinates are tied to the pixels of the whole image, and were left out of a section that skips some.");
            return header.filter(card -> !AxisCards.isOfPixels(card) && !PlateSolution.isPart(card));
        }
        return apply(header, 0, place);
    }

    private Card renamed(Card card, KeywordName name, Place place) {
        KeywordName moved = name.withAxes(move(name.axis()).to, move(name.second()).to);
        if (moved.equals(name)) {
            return card;
        }
        String keyword = moved.spell();
        if (keyword == null || CardSource.isDeclared(card)) {
            throw place.at("card " + card.keyword())
                    .error(
                            "the axis that it describes has another number in this array"
                                    + (keyword == null
                                            ? ", for which there is no keyword."
                                            : ", so it would not read back. Leave the keyword to a Header or a Wcs, or keep every axis with a PixelArray."));
        }
        return Origins.with(card.withKeyword(keyword), Origins.of(card));
    }

    /** An axis that comes to lie among the described ones counts its own pixels. */
    private void describeNewAxes(AxisCards cards, char letter, int oldCount) {
        Set<Integer> described = IntStream.rangeClosed(1, oldCount)
                .map(axis -> move(axis).to)
                .boxed()
                .collect(Collectors.toSet());
        for (int axis = 1; axis < Collections.max(described); axis++) {
            if (!described.contains(axis)) {
                cards.supply(KnownKeyword.CTYPE, axis, 0, letter, NO_TYPE);
                cards.supply(CRPIX, axis, 0, letter, ONE);
                cards.supply(KnownKeyword.CRVAL, axis, 0, letter, ONE);
                if (cards.has(CD, letter)) {
                    cards.supply(CD, axis, axis, letter, ONE);
                }
            }
        }
    }
}
