package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.cell.Texts;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ArrayCards;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of cards that a program has made and that other readers will stumble over, where the writer cannot tell what was meant. */
public final class Customs {
    /** The frames of FITS 4.0, tables 24 and 27. */
    private static final Set<String> SKY_FRAMES = Set.of("ICRS", "FK5", "FK4", "FK4-NO-E", "GAPPT");

    private static final Set<String> SPECTRAL_FRAMES = Set.of(
            "TOPOCENT",
            "GEOCENTR",
            "BARYCENT",
            "HELIOCEN",
            "LSRK",
            "LSRD",
            "GALACTOC",
            "LOCALGRP",
            "CMBDIPOL",
            "SOURCE");

    /** The strings that only a convention reserves, which may be continued. */
    private static final Set<String> OF_CONVENTIONS = Set.of("CREATOR", "GRPNAME", "GRPLC", "TSORTKEY");

    /** The characters of a string that one card holds. */
    private static final int ONE_CARD = 68;

    private Customs() {}

    /** Takes a whole header, and what tells the cards that a file already had. */
    static void check(Header header, Predicate<Card> isOld, Place place) {
        CardSource source = CardSource.of(header);
        checkCards(header, isOld, source == null ? Header.EMPTY : source.header(), place);
        for (Card card : header) {
            if (card.keyword().startsWith("TMATX") && card.text().equals("T")) {
                checkMatrix(card, header, place);
            }
        }
    }

    /** Takes a header that has been edited, and the HDU as it was before. */
    public static void checkEdited(Header header, CardSource before, Place place) {
        checkCards(
                Header.of(header.cards().stream()
                        .map(card -> before.had(card) ? Origins.with(card, before) : card)
                        .toList()),
                card -> CardSource.of(card) != null || before.header().cards().contains(card),
                before.header(),
                place);
    }

    private static void checkCards(Header header, Predicate<Card> isOld, Header before, Place place) {
        for (Card card : header) {
            String fault = card.kind() == Card.Kind.COMMENTARY || (isOld.test(card) && !meetsForeignRival(card, header))
                    ? null
                    : fault(card, header);
            if (fault != null && !wasPartial(card, fault, before)) {
                place.at("card " + card.keyword()).notice(fault + ".");
            }
        }
    }

    /** A new value does not answer for the cards that its axis already lacked. */
    private static boolean wasPartial(Card card, String fault, Header before) {
        KeywordName name = KeywordName.of(card);
        return name != null
                && name.axis() > 0
                && before.contains(card.keyword())
                && fault.equals(missing(card, name, before));
    }

    /** A matrix that was sound in its own HDU may put another HDU's angle or step out of force. */
    private static boolean meetsForeignRival(Card card, Header header) {
        CardSource own = CardSource.of(card);
        KnownKeyword rival = KeywordName.is(card, KnownKeyword.PC) ? KnownKeyword.CROTA : KnownKeyword.CDELT;
        return own != null
                && KeywordName.is(card, KnownKeyword.PC, KnownKeyword.CD)
                && header.cards().stream()
                        .filter(other -> KeywordName.is(other, rival))
                        .map(CardSource::of)
                        .anyMatch(other -> other != null && !other.isSame(own));
    }

    private static @Nullable String fault(Card card, Header header) {
        KeywordName name = KeywordName.of(card);
        if (name == null) {
            boolean date =
                    card.keyword().startsWith("DATE") && card.keyword().length() <= 8 && !CardSource.isDeclared(card);
            return date && !(card.kind() == Card.Kind.STRING && card.text().equals(Texts.standardDate(card.text())))
                    ? "readers take a keyword that starts with DATE for a date, CCYY-MM-DD[Thh:mm:ss[.s]]"
                    : null;
        }
        if (card.kind() == Card.Kind.UNDEFINED) {
            return name.isReserved() ? "the keyword is reserved, and should have a value or be left out" : null;
        }
        if (name.isReserved()
                && !OF_CONVENTIONS.contains(Keywords.stem(card.keyword()))
                && card.kind() == Card.Kind.STRING
                && card.text().replace("'", "''").length() > ONE_CARD) {
            return "the standard does not allow a reserved keyword to be continued on another card";
        }
        if (name.form() != KnownKeyword.Form.IMAGE) {
            return null;
        }

        return switch (name.known()) {
            case RADESYS -> notAmong(card, SKY_FRAMES);
            case SPECSYS, SSYSOBS, SSYSSRC -> notAmong(card, SPECTRAL_FRAMES);
            case EQUINOX -> name.rank() > 0 ? "the standard has replaced this keyword by EQUINOX" : null;
            case PC ->
                header.cards().stream()
                                        .anyMatch(other -> KeywordName.is(other, KnownKeyword.CROTA)
                                                && AxisCards.isCoordinate(other)
                                                && CardSource.of(other) != null)
                                && name.letter() == KeywordName.PRIMARY
                                && name.axis() == 1
                                && name.second() == 1
                        ? "the standard does not allow it beside CROTAi"
                        : null;
            case CD, CROTA ->
                new AxisCards(header, 0)
                                .all(KnownKeyword.PC).stream()
                                        .anyMatch(entry -> entry.name().letter() == name.letter())
                        ? "the standard does not allow it beside PCi_j"
                        : name.known() == KnownKeyword.CD ? unscaled(name, header) : null;
            case CRPIX, CRVAL, CTYPE, CDELT, WCSAXES -> mayInherit(header) ? null : missing(card, name, header);
            case TIME_AMOUNT, TIME_DETAIL, CZPHS, CPERI ->
                card.decimal().isEmpty() && !card.keyword().equals("OBSORBIT")
                        ? "the standard reserves it for a number"
                        : null;
            default -> null;
        };
    }

    private static boolean mayInherit(Header header) {
        return header.contains("XTENSION") && InheritedCards.areAskedFor(header);
    }

    /** Each of these has a default, but a description that gives only some of them is seldom meant. */
    private static @Nullable String missing(Card card, KeywordName name, Header header) {
        AxisCards cards = new AxisCards(header, 0);
        int last = name.axis() > 0 ? name.axis() : card.value() instanceof Long count ? (int) Math.min(count, 99) : 0;
        for (int axis = Math.max(1, name.axis()); axis <= last; axis++) {
            int n = axis;
            List<KnownKeyword> absent = Stream.of(KnownKeyword.CTYPE, KnownKeyword.CRPIX, KnownKeyword.CRVAL)
                    .filter(known -> cards.find(known, n, 0, name.letter()).isEmpty())
                    .filter(known -> !hasColumn(
                            header,
                            KeywordName.of(known, name.form(), name.letter()).withAxes(n, 0)))
                    .toList();
            if (!absent.isEmpty()) {
                return "its description has no " + absent.get(0) + " for axis " + axis;
            }
        }
        return null;
    }

    /** By the Green Bank convention, a column may stand for a keyword. */
    private static boolean hasColumn(Header header, KeywordName name) {
        return header.cards().stream()
                .anyMatch(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME)
                        && card.text().equalsIgnoreCase(name.spell()));
    }

    /** Beside any CDi_j, readers ignore the CDELTi of every axis. The first term of the matrix tells of it. */
    private static @Nullable String unscaled(KeywordName name, Header header) {
        AxisCards cards = new AxisCards(header, 0);
        List<KeywordName> terms = cards.all(KnownKeyword.CD).stream()
                .map(AxisCards.Entry::name)
                .filter(term -> term.letter() == name.letter())
                .toList();
        return terms.isEmpty() || !terms.get(0).equals(name)
                ? null
                : cards.all(KnownKeyword.CDELT).stream()
                        .filter(step -> step.name().letter() == name.letter()
                                && terms.stream()
                                        .noneMatch(term ->
                                                term.axis() == step.name().axis()))
                        .findFirst()
                        .map(step -> "other readers ignore " + step.card().keyword()
                                + " beside it, and no CDi_j gives that axis its step")
                        .orElse(null);
    }

    private static @Nullable String notAmong(Card card, Set<String> frames) {
        return frames.contains(card.text().strip())
                ? null
                : Ascii.quote(card.text()) + " is none of the standard's frames, " + new TreeSet<>(frames);
    }

    /** By the Green Bank convention, MAXISm and the keywords of an image describe the cells of the column that TMATXn marks. */
    private static void checkMatrix(Card mark, Header header, Place place) {
        KeywordName name = KeywordName.of(mark);
        CardSource source = CardSource.of(mark);
        long[] now = name == null ? null : ArrayCards.largestCell(header, name.column());
        long[] old = source == null ? null : source.axes();
        if (now == null || old == null || Arrays.equals(old, now)) {
            return;
        }
        long[] stated = IntStream.iterate(1, m -> header.contains("MAXIS" + m), m -> m + 1)
                .mapToLong(m -> header.card("MAXIS" + m)
                        .flatMap(Card::decimal)
                        .map(BigDecimal::longValue)
                        .orElse(0L))
                .toArray();
        boolean fits = Arrays.equals(stated, now)
                || (now.length == 1 && now[0] == Arrays.stream(stated).reduce(1, (a, b) -> a * b));
        if (stated.length > 0 ? !fits : new AxisCards(header, 0).describesAxes()) {
            place.at("card " + mark.keyword())
                    .warn("its column had the axes " + Arrays.toString(old) + ", and has " + Arrays.toString(now)
                            + ". MAXISm, CTYPEm and their like were written unchanged.");
        }
    }
}
