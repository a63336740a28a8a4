package io.github.fitsmapper.testkit;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.List;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on one HDU of a file. {@link FitsAssert#hdu(String)} makes one.
 *
 * <pre>{@code
 * assertThatFits(path).hdu("EVENTS").hasRowCount(50_000).hasKeyword("TELESCOP", "DEMO");
 * }</pre>
 *
 * <p>Each assertion throws {@link AssertionError} when it fails.
 */
public final class HduAssert extends AbstractAssert<HduAssert, Header> {
    private final FitsAssert file;
    private final int index;
    private final String place;
    private final long rows;

    HduAssert(FitsAssert file, Hdu hdu) {
        super(hdu.header(), HduAssert.class);
        this.file = file;
        this.index = hdu.index();
        this.place = hdu.toString();
        this.rows = hdu.rowCount();
    }

    /** Asserts the number of table rows, random groups, or image lines along NAXIS1, and that the file holds them all. */
    public HduAssert hasRowCount(long count) {
        if (rows != count) {
            throw failureWithActualExpected(rows, count, "%s should have %s rows, and has %s", place, count, rows);
        }
        if (rows > 0) {
            file.check(
                    "lacks rows that its header counts",
                    (open, faults) ->
                            open.hdu(index).cursor(List.of(), rows - 1, rows).next());
        }
        return this;
    }

    /**
     * Asserts that this HDU has exactly the layout of a table, header, image or group, as {@link FitsAssert#hasLayoutOf}
     * does for a file.
     *
     * @throws IllegalArgumentException for the codec of a product
     */
    public HduAssert hasLayoutOf(Codec<?> codec, String... ignoredKeywords) {
        if (codec instanceof ProductCodec<?>) {
            throw new IllegalArgumentException(codec.schema() + " maps a whole file, not one HDU");
        }
        file.checkLayout(
                codec,
                ignoredKeywords,
                (open, layout) -> layout.hdu(open.hdu(index), DeclaredHdu.of(Schemas.declared(codec))));
        file.check("cannot be read by " + codec.schema(), (open, faults) -> FitsAssert.read(open.hdu(index), codec));
        return this;
    }

    /** Asserts that the header has a keyword, with any value or none. */
    public HduAssert hasKeyword(String keyword) {
        card(keyword);
        return this;
    }

    /**
     * Asserts a keyword's value.
     *
     * @param value a String, Boolean, Number or Complex. Numbers compare by value, so 5 equals 5.0.
     */
    public HduAssert hasKeyword(String keyword, Object value) {
        Card card = card(keyword);
        if (!matches(card, value)) {
            throw failureWithActualExpected(
                    card.text(),
                    value,
                    "%s should have %s = %s, and has %s",
                    place,
                    keyword,
                    Differences.show(value),
                    card.withComment(""));
        }
        return this;
    }

    private static boolean matches(Card card, Object value) {
        BigDecimal number = card.decimal().orElse(null);
        if (number == null || !(value instanceof Number)) {
            return value.equals(card.value());
        }
        if (value instanceof Double real) {
            return Double.parseDouble(number.toString()) == real;
        }
        if (value instanceof Float real) {
            return Float.parseFloat(number.toString()) == real;
        }
        return number.compareTo(new BigDecimal(value.toString())) == 0;
    }

    /** Asserts that the header lacks a keyword. */
    public HduAssert doesNotHaveKeyword(String keyword) {
        if (actual.contains(keyword)) {
            throw failure("%s should not have %s, and has %s", place, keyword, card(keyword));
        }
        return this;
    }

    private Card card(String keyword) {
        List<String> present =
                actual.cards().stream().map(Card::keyword).distinct().toList();
        return actual.card(keyword)
                .orElseThrow(
                        () -> failure("%s has no keyword %s%s", place, keyword, Names.suggestion(keyword, present)));
    }
}
