package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A -TAB axis whose coordinates are in another HDU.
 *
 * @param card PSi_0, which has the table's EXTNAME
 * @param version PVi_1, the table's EXTVER
 * @param column PSi_1, the column of coordinates, or ""
 * @param index PSi_2, the column of the index, or ""
 * @param unit CUNITi, which the column of coordinates must have too, or ""
 */
public record LookUpAxis(Card card, int version, String column, String index, String unit) {
    /** Returns those of an image, or of a table's columns. */
    public static List<LookUpAxis> in(Header header) {
        List<LookUpAxis> axes = new ArrayList<>();
        for (Card card : header) {
            KeywordName name = card.keyword().contains("_0") ? KeywordName.of(card) : null;
            if (name != null
                    && name.known() == KnownKeyword.PS
                    && name.numbers().equals(List.of(0))
                    && !card.text().isBlank()
                    && text(header, name, KnownKeyword.CTYPE, List.of()).endsWith("-TAB")) {
                axes.add(new LookUpAxis(
                        card,
                        find(header, name, KnownKeyword.PV, List.of(1))
                                .flatMap(Card::decimal)
                                .map(version -> Math.max(1, version.intValue()))
                                .orElse(1),
                        text(header, name, KnownKeyword.PS, List.of(1)),
                        text(header, name, KnownKeyword.PS, List.of(2)),
                        text(header, name, KnownKeyword.CUNIT, List.of())));
            }
        }
        return axes;
    }

    /** Returns the table's EXTNAME. */
    public String table() {
        return card.text().strip();
    }

    private static String text(Header header, KeywordName axis, KnownKeyword known, List<Integer> numbers) {
        return find(header, axis, known, numbers).map(Card::text).orElse("").strip();
    }

    private static Optional<Card> find(Header header, KeywordName axis, KnownKeyword known, List<Integer> numbers) {
        return header.cards().stream()
                .filter(card -> {
                    KeywordName name = KeywordName.of(card);
                    return name != null
                            && name.known() == known
                            && name.axis() == axis.axis()
                            && name.column() == axis.column()
                            && name.letter() == axis.letter()
                            && name.numbers().equals(numbers);
                })
                .findFirst();
    }
}
