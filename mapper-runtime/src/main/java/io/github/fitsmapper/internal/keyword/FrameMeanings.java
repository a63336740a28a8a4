package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a header's time frame and world coordinates mean, as values that a card with the standard's own default leaves equal. */
final class FrameMeanings {
    private FrameMeanings() {}

    static Object ofTimes(Header header) {
        TimeFrame frame = TimeFrame.from(header);
        return List.of(frame.scale(), orNone(() -> List.of(frame.toInstant(0), frame.toInstant(1))));
    }

    static Object ofCoordinates(Header header) {
        Wcs wcs = Wcs.from(header).orElse(null);
        if (wcs == null) {
            return List.of();
        }
        List<Object> meaning = new ArrayList<>(List.of(unlikeDefaults(wcs.header()), ofAxes(wcs)));
        wcs.alternates().forEach(letter -> meaning.add(ofAxes(wcs.alternate(letter))));
        wcs.columnNames().forEach(name -> meaning.add(orNone(() -> ofAxes(wcs.columns(name)))));
        return meaning;
    }

    /** One point cannot show every number, since it may lie outside the projection. The frame shows the equinox. */
    private static Set<String> unlikeDefaults(Header cards) {
        return cards.cards().stream()
                .filter(card -> {
                    KeywordName name = KeywordName.of(card);
                    return name != null
                            && !KeywordName.is(card, KnownKeyword.EQUINOX, KnownKeyword.RADESYS)
                            && ColumnMeaning.differ(name, null, card);
                })
                .map(Card::keyword)
                .collect(Collectors.toSet());
    }

    private static Object ofAxes(Wcs wcs) {
        return List.of(
                orNone(() -> List.of(wcs.frame(), wcs.equinox())),
                orNone(() -> IntStream.rangeClosed(1, wcs.axes())
                        .mapToObj(axis -> List.of(wcs.type(axis), wcs.unit(axis)))
                        .toList()),
                orNone(() -> Arrays.toString(wcs.toWorld(
                        IntStream.rangeClosed(1, wcs.axes()).asDoubleStream().toArray()))));
    }

    /** Cards that cannot be used are an error for the program that uses them, and not for one that only reads them. */
    private static Object orNone(Supplier<Object> meaning) {
        try {
            return meaning.get();
        } catch (FitsException unusable) {
            return List.of();
        }
    }
}
