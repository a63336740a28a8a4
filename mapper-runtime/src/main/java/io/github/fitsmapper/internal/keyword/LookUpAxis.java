package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An axis whose coordinates are in another HDU: a -TAB axis, or one with a look-up distortion as Hubble writes them.
 *
 * @param card the one that names the table, such as PSi_0
 * @param table its EXTNAME
 * @param version its EXTVER, which PVi_1 gives
 * @param column PSi_1, the column of coordinates, or ""
 * @param index PSi_2, the column of the index, or ""
 * @param unit CUNITi, which the column of coordinates must have too, or ""
 */
public record LookUpAxis(Card card, String table, int version, String column, String index, String unit) {
    /** The images that hold a distortion of the optics, and one of the detector. */
    private static final String OPTICS = "WCSDVARR";

    private static final String DETECTOR = "D2IMARR";
    private static final Pattern VERSION = Pattern.compile("EXTVER: *([0-9]{1,9})(\\.0*)?");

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
                        card.text().strip(),
                        find(header, name, KnownKeyword.PV, List.of(1))
                                .flatMap(Card::decimal)
                                .map(version -> Math.max(1, version.intValue()))
                                .orElse(1),
                        text(header, name, KnownKeyword.PS, List.of(1)),
                        text(header, name, KnownKeyword.PS, List.of(2)),
                        text(header, name, KnownKeyword.CUNIT, List.of())));
            } else if (card.keyword().startsWith("D") && KeywordName.is(card, KnownKeyword.DISTORTION_FIELD)) {
                Matcher version = VERSION.matcher(card.text().strip());
                if (version.matches()) {
                    String image = card.keyword().startsWith("D2IM") ? DETECTOR : OPTICS;
                    axes.add(new LookUpAxis(card, image, Integer.parseInt(version.group(1)), "", "", ""));
                }
            }
        }
        return axes;
    }

    /** Returns whether an HDU of a type and a name can be the table of an axis. */
    public static boolean canBeHeldBy(String type, String name) {
        boolean image = name.equalsIgnoreCase(OPTICS) || name.equalsIgnoreCase(DETECTOR);
        return type.equals(image ? "IMAGE" : "BINTABLE");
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
