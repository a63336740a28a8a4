package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.Tdim;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A column, a parameter or the pixels of one HDU, with the cards that {@link ColumnInfo} leaves in the header. */
record StoredColumn(Hdu hdu, ColumnInfo info) {
    static List<StoredColumn> of(Hdu hdu) {
        return hdu.columns().stream().map(info -> new StoredColumn(hdu, info)).toList();
    }

    boolean isAscii() {
        return hdu.type() == HduType.ASCII_TABLE;
    }

    AsciiForm asciiForm() {
        return Objects.requireNonNull(AsciiForm.parse(info.form()));
    }

    BinaryForm binaryForm() {
        return Objects.requireNonNull(BinaryForm.parse(info.form()));
    }

    char code() {
        return isAscii() ? asciiForm().code() : binaryForm().code();
    }

    /** Returns the type of one physical value, which is not nullable. */
    ValueType element() {
        return switch (Shape.of(info.component().type()).kind()) {
            case BOOLEAN -> ValueType.BOOLEAN;
            case BYTE -> ValueType.BYTE;
            case SHORT -> ValueType.SHORT;
            case INT -> ValueType.INT;
            case LONG -> ValueType.LONG;
            case FLOAT -> ValueType.FLOAT;
            case COMPLEX -> ValueType.COMPLEX;
            case STRING -> ValueType.STRING;
            default -> ValueType.DOUBLE;
        };
    }

    boolean isArray() {
        return info.component().type().kind() == ValueType.Kind.ARRAY;
    }

    boolean isScaled() {
        return info.scale() != 1 || info.zero().signum() != 0;
    }

    /** Returns the card of this column under a stem such as TUNIT, if it has a value. */
    Optional<Card> card(String stem) {
        return hdu.header().card(stem + info.number()).filter(card -> card.kind() != Card.Kind.UNDEFINED);
    }

    /** Returns the string under a stem, or "". */
    String text(String stem) {
        return card(stem)
                .filter(card -> card.kind() == Card.Kind.STRING)
                .map(Card::text)
                .orElse("");
    }

    /** Returns the number under a stem if a double holds it, or NaN. */
    double number(String stem) {
        return card(stem)
                .flatMap(Card::decimal)
                .filter(value -> Math.abs(value.doubleValue()) < 0x1p53)
                .map(BigDecimal::doubleValue)
                .orElse(Double.NaN);
    }

    /** Returns the marker of an ASCII field. One that is all blanks is the empty string. */
    Optional<String> nullText() {
        return isAscii() ? card("TNULL").map(card -> card.text().strip()) : Optional.empty();
    }

    /** Returns the number that the marker of an ASCII field spells, or NaN. */
    double nullNumber() {
        return nullText()
                .map(text -> text.toUpperCase(Locale.ROOT))
                .filter(text -> !text.startsWith("(") && NumberText.kindOf(text) != null)
                .map(NumberText::toDouble)
                .orElse(Double.NaN);
    }

    /** Returns the axes of TDIMn in Java order, so the width of strings comes last. An empty shape has none. */
    int[] tdim() {
        int[] dims = Tdim.parse(text("TDIM"));
        return JavaArrays.product(dims) == 0 ? new int[0] : dims;
    }

    boolean needsSurvey() {
        return isAscii() || code() == 'A' || code() == 'L' || (info.isVariable() && tdim().length > 1);
    }

    /** Returns what must be equal in the columns that one component maps. The width of a plain string need not be. */
    List<Object> layout() {
        String form = code() == 'A' && !isArray()
                ? info.form().replaceAll("[^A-Za-z]", "")
                : isAscii() ? asciiForm().toString() : info.form().replaceAll("^1(?!\\d)|\\(.*\\)", "");
        return List.of(
                info.name(),
                form.replace('Q', 'P'),
                Arrays.toString(info.dims()),
                isArray() ? Arrays.toString(tdim()) : "",
                info.scale(),
                info.zero().stripTrailingZeros(),
                info.nullValue(),
                nullText(),
                text("TUNIT"));
    }
}
