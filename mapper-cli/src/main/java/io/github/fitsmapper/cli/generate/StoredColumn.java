package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.Tdim;
import io.github.fitsmapper.internal.tool.ColumnTypes;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a header says of a column, a parameter or the pixels. It holds nothing of the file, so it outlives it.
 *
 * @param title TTYPEn, which is one blank if it is there but empty
 * @param form TFORMn, without the longest length of a heap column
 * @param element the type of one physical value, which is not nullable
 * @param dims the axes of a fixed array in Java order
 * @param tdim the axes of TDIMn in Java order, so the width of strings comes last
 * @param accidental whether the shape is that of this one file, and not of its kind
 * @param nullText the marker of an ASCII field. One that is all blanks is the empty string.
 * @param addends the parameters of random groups that have this name
 */
record StoredColumn(
        String title,
        int number,
        boolean ascii,
        String form,
        ValueType element,
        boolean unsigned,
        boolean array,
        boolean variable,
        List<Integer> dims,
        List<Integer> tdim,
        boolean accidental,
        double scale,
        BigDecimal zero,
        OptionalLong nullValue,
        Optional<String> nullText,
        long addends,
        Notes notes) {
    /** What CFITSIO and its like write when they were given no comment. */
    private static final Pattern NO_COMMENT = Pattern.compile(
            "(?i)(label|name|type|heading|title)\\W.*(field|column)\\s*#?\\s*\\d*|(field|column) (name|label)");

    /** The cards that describe a column. Absent text is empty. */
    record Notes(String unit, String comment, String description) {}

    /** Takes the numbers of rows of the other tables in the file. */
    static List<StoredColumn> of(Hdu hdu, Set<Long> rowCounts) {
        List<ColumnInfo> columns = hdu.columns();
        Accidents accidents = new Accidents(hdu, rowCounts);
        Header header = hdu.header();
        return columns.stream().map(info -> of(hdu, header, info, accidents)).toList();
    }

    private static StoredColumn of(Hdu hdu, Header header, ColumnInfo info, Accidents accidents) {
        boolean ascii = hdu.type() == HduType.ASCII_TABLE;
        boolean table = Hdus.isTable(hdu);
        Function<String, Optional<Card>> cards =
                stem -> header.card(stem + info.number()).filter(card -> table && card.kind() != Card.Kind.UNDEFINED);
        Component natural = info.component();
        ValueType element = ColumnTypes.element(Shape.of(natural.type()).kind());
        int[] tdim = Tdim.parse(text(cards.apply("TDIM")));
        boolean scalar = element.kind() != ValueType.Kind.STRING
                && Arrays.equals(info.dims(), new int[] {1})
                && info.form().matches("1?\\D.*")
                && !accidents.showsArraysByTdim();
        int[] dims = scalar ? new int[0] : info.dims();
        String comment = NO_COMMENT.matcher(info.comment()).matches() ? "" : info.comment();
        return new StoredColumn(
                info.name().isEmpty() && cards.apply("TTYPE").isPresent() ? " " : info.name(),
                info.number(),
                ascii,
                info.form().replaceAll("^1(?!\\d)|\\(.*\\)", ""),
                element,
                natural.unsigned(),
                natural.type().kind() == ValueType.Kind.ARRAY && !scalar,
                info.isVariable(),
                IntStream.of(dims).boxed().toList(),
                JavaArrays.product(tdim) == 0
                        ? List.of()
                        : IntStream.of(tdim).boxed().toList(),
                accidents.isAccidental(dims, info.form()),
                info.scale(),
                info.zero().stripTrailingZeros(),
                info.nullValue(),
                cards.apply("TNULL")
                        .filter(card -> ascii)
                        .map(card -> card.text().strip()),
                hdu.type() == HduType.RANDOM_GROUPS ? addends(header, info.name()) : 0,
                new Notes(
                        text(cards.apply("TUNIT")),
                        comment,
                        text(cards.apply("TCOMM").or(() -> cards.apply("TDESC")))));
    }

    private static long addends(Header header, String name) {
        return header.cards().stream()
                .filter(card -> KeywordName.is(card, KnownKeyword.PARAMETER_NAME)
                        && card.text().equals(name))
                .count();
    }

    private static String text(Optional<Card> card) {
        return card.filter(each -> each.kind() == Card.Kind.STRING)
                .map(Card::text)
                .orElse("");
    }

    /** Returns these pixels with the axes of their image in place of the length of a line. */
    StoredColumn ofRank(int rank) {
        return new StoredColumn(
                title,
                number,
                ascii,
                String.valueOf(code()),
                element,
                unsigned,
                true,
                false,
                Collections.nCopies(rank, 0),
                tdim,
                true,
                scale,
                zero,
                nullValue,
                nullText,
                addends,
                notes);
    }

    AsciiForm asciiForm() {
        return Objects.requireNonNull(AsciiForm.parse(form));
    }

    BinaryForm binaryForm() {
        return Objects.requireNonNull(BinaryForm.parse(form));
    }

    char code() {
        return ascii ? asciiForm().code() : binaryForm().code();
    }

    boolean isScaled() {
        return scale != 1 || zero.signum() != 0;
    }

    boolean isScaledToReals() {
        return isScaled() && !Shape.of(element).isInteger();
    }

    /** Returns what gives a stored value its meaning, but for the null marker. */
    List<Object> storage() {
        return List.of(ascii, code(), scale, zero, unsigned);
    }

    /** Returns the number that the marker of an ASCII field spells, or NaN. */
    double nullNumber() {
        return nullText.map(text -> text.toUpperCase(Locale.ROOT))
                .filter(text -> !text.startsWith("(") && NumberText.kindOf(text) != null)
                .map(NumberText::toDouble)
                .orElse(Double.NaN);
    }
}
