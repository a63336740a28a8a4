package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Tdim;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;

/** Reads the cards that describe one column. */
final class TableFields {

    private TableFields() {}

    static Field ascii(KeywordLookup keywords, int n) {
        AsciiForm form = AsciiForm.parse(keywords.text("TFORM" + n));
        if (form == null) {
            throw badForm(keywords, n, "an ASCII table");
        }
        String nullText = keywords.header()
                .card("TNULL" + n)
                .filter(card -> card.kind() != Card.Kind.UNDEFINED)
                .map(card -> card.text().length() <= form.width()
                        ? card.text()
                        : card.text().strip())
                .orElse(null);
        Element element =
                new Element(form.code(), form.width(), form, 1, BigDecimal.ZERO, OptionalLong.empty(), nullText);
        long offset = keywords.required("TBCOL" + n, 1, Long.MAX_VALUE) - 1;
        return Field.fixed(
                n,
                keywords.text("TTYPE" + n),
                offset,
                1,
                new int[0],
                scaled(element, keywords, "TSCAL" + n, "TZERO" + n));
    }

    static Field binary(KeywordLookup keywords, int n, long offset) {
        BinaryForm form = BinaryForm.parse(keywords.text("TFORM" + n));
        if (form == null || form.count() > Long.MAX_VALUE / 32) {
            throw badForm(keywords, n, "a binary table");
        }
        String name = keywords.text("TTYPE" + n);
        char descriptor = form.count() == 0 ? BinaryForm.FIXED : form.descriptor();
        int[] dims = dims(keywords, n, form);
        Element element =
                marked(scaled(Element.plain(form.code()), keywords, "TSCAL" + n, "TZERO" + n), keywords, "TNULL" + n);
        long count = dims.length == 0 ? form.count() : JavaArrays.product(dims);
        // One string of one character is never meant, and real files spell a plain string so.
        boolean whole = element.isText() && Arrays.equals(dims, new int[] {1});
        long limit = form.inHeap()
                        && dims.length > 0
                        && !whole
                        && !keywords.text("TDIM" + n).isBlank()
                ? count
                : 0;
        int strings = Field.ONE_STRING;
        if (element.isText()) {
            int width = (int) Math.min(form.count(), Integer.MAX_VALUE);
            if (dims.length > 1 && dims[dims.length - 1] > 0) {
                strings = Field.FIXED_STRINGS;
                width = dims[dims.length - 1];
            } else if (form.substring() > 0 && (form.inHeap() || form.substring() <= form.count())) {
                strings = form.delimiter() == 0 ? Field.FIXED_STRINGS : form.delimiter();
                width = form.substring();
                limit = 0;
            } else if (dims.length == 1 && !whole && !form.inHeap() && dims[0] > 0) {
                width = dims[0];
            }
            boolean shaped = strings == Field.FIXED_STRINGS && dims.length > 1;
            dims = shaped ? Arrays.copyOf(dims, dims.length - 1) : new int[0];
            count = shaped ? JavaArrays.product(dims) : strings == Field.FIXED_STRINGS ? form.count() / width : 1;
            element = element.withWidth(width);
        }
        return new Field(n, name, offset, form.width(), descriptor, count, dims, limit, strings, element, List.of());
    }

    private static FitsException badForm(KeywordLookup keywords, int n, String kind) {
        return keywords.header().contains("TFORM" + n)
                ? keywords.place()
                        .at("card TFORM" + n)
                        .error(Ascii.quote(keywords.text("TFORM" + n)) + " is not a form of " + kind + ".")
                : keywords.place().error("the header has no TFORM" + n + ", which the standard requires.");
    }

    /** Returns the axes of TDIMn, or else those of the Green Bank convention, in Java order. */
    private static int[] dims(KeywordLookup keywords, int n, BinaryForm form) {
        String keyword = "TDIM" + n;
        String text = keywords.text(keyword).replace(" ", "");
        if (text.isEmpty() && keywords.isTrue("TMATX" + n)) {
            keyword = "MAXIS";
            StringJoiner axes = new StringJoiner(",", "(", ")");
            for (int m = 1; m <= Math.min(keywords.integer("MAXIS", 0), 100); m++) {
                if (!keywords.header().contains("MAXIS" + m)) {
                    return new int[0];
                }
                axes.add(Long.toString(keywords.integer("MAXIS" + m, 0)));
            }
            text = axes.length() == 2 ? "" : axes.toString();
        }
        if (text.isEmpty()) {
            return new int[0];
        }
        int[] dims = Tdim.parse(text);
        if (dims.length > 0) {
            long product = JavaArrays.product(dims);
            if (form.code() == 'X'
                    && !form.inHeap()
                    && product < form.count()
                    && product == BinaryForm.bytes('X', form.count())) {
                keywords.place()
                        .at("card " + keyword)
                        .notice(text + " counts the bytes of column " + n + " and not its " + form.count()
                                + " bits, and was ignored.");
                return new int[0];
            }
            // The Green Bank keywords are a hint beside the form, so they never hide elements as TDIMn may.
            if (form.inHeap()
                    ? form.count() > 0
                    : keyword.equals("MAXIS") ? product == form.count() : product <= form.count()) {
                return product == 0 ? new int[] {0} : dims;
            }
        }
        keywords.place()
                .at("card " + keyword)
                .warn(Ascii.quote(text) + " is not a shape that column " + n + " can have, and was ignored.");
        return new int[0];
    }

    static Element scaled(Element element, KeywordLookup keywords, String scaleKeyword, String zeroKeyword) {
        if (element.isText() || element.isLogical()) {
            for (Card neutral : List.of(Card.of(scaleKeyword, 1), Card.of(zeroKeyword, 0))) {
                keywords.header()
                        .card(neutral.keyword())
                        .filter(card -> card.decimal().isPresent() && !CardEquality.sameValue(card, neutral))
                        .ifPresent(card -> keywords.place()
                                .at("card " + card.keyword())
                                .notice("the form " + element.code() + " cannot be scaled, so it was ignored."));
            }
            return element;
        }
        for (String keyword : List.of(scaleKeyword, zeroKeyword)) {
            Card card = keywords.header().card(keyword).orElse(null);
            if (card != null
                    && card.kind() != Card.Kind.UNDEFINED
                    && LooseValues.decimal(card)
                            .filter(value -> Double.isFinite(value.doubleValue()))
                            .isEmpty()) {
                keywords.place()
                        .at("card " + keyword)
                        .warn(Ascii.quote(card.text())
                                + " is not a number that a double holds, so the values that it scales cannot be read.");
                return element.withScaling(Double.NaN, BigDecimal.ZERO);
            }
        }
        BigDecimal scale = keywords.decimal(scaleKeyword);
        BigDecimal zero = keywords.decimal(zeroKeyword);
        // 2^63 spelt as a real has lost its last digits, and still means unsigned.
        if (zero != null
                && element.code() == 'K'
                && zero.doubleValue() == 0x1p63
                && keywords.text(zeroKeyword).contains(".")) {
            zero = BigDecimal.valueOf(Long.MIN_VALUE).negate();
        }
        if (scale != null && scale.signum() == 0) {
            keywords.place().at("card " + scaleKeyword).warn("a scale of 0 makes every value the same.");
        }
        return element.withScaling(scale == null ? 1 : scale.doubleValue(), zero == null ? BigDecimal.ZERO : zero);
    }

    /** Adds the null marker, which only integers have. */
    static Element marked(Element element, KeywordLookup keywords, String keyword) {
        String text = keywords.text(keyword).strip();
        if (text.isEmpty()) {
            return element;
        }
        if (!element.storesInteger()) {
            keywords.place()
                    .at("card " + keyword)
                    .notice("only integers have a null marker, so " + text + " marks nothing in the form "
                            + element.code() + ".");
            return element;
        }
        try {
            long marker = new BigDecimal(text.replace('D', 'E')).longValueExact();
            if (marker < BinaryForm.min(element.code()) || marker > BinaryForm.max(element.code())) {
                keywords.place()
                        .at("card " + keyword)
                        .warn(text + " cannot be stored in the form " + element.code() + ", so it marks nothing.");
                return element;
            }
            return new Element(
                    element.code(),
                    element.size(),
                    null,
                    element.scale(),
                    element.zero(),
                    OptionalLong.of(marker),
                    null);
        } catch (ArithmeticException | NumberFormatException e) {
            keywords.place().at("card " + keyword).warn(Ascii.quote(text) + " is not an integer, so it marks nothing.");
            return element;
        }
    }
}
