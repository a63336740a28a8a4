package io.github.fitsmapper.wcs;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One description that a {@link Wcs.Builder} is gathering, and its cards in today's keywords. */
final class Draft {
    record Axis(@Nullable String column, String type, String unit, double pixel, double value, double increment) {}

    private final char letter;
    private final List<Axis> axes = new ArrayList<>();
    private final Map<TermKey, Card> settings = new LinkedHashMap<>();
    private double @Nullable [][] matrix;
    private Term matrixTerm = Term.PC;
    private double rotation;

    /** A keyword's meaning, its axis (0 for none) and its second number. */
    private record TermKey(Term term, int i, int j) {}

    Draft(char letter) {
        this.letter = letter;
    }

    char letter() {
        return letter;
    }

    void add(Axis axis) {
        require(axis.increment() != 0, "the increment of the axis '" + axis.type() + "' is 0");
        require(axes.size() < Description.MAX_AXES, "a description has at most " + Description.MAX_AXES + " axes");
        for (Axis other : axes) {
            require((axis.column() == null) == (other.column() == null), "a description has axes or columns, not both");
            require(
                    axis.column() == null || !axis.column().equals(other.column()),
                    "the column " + axis.column() + " is given twice");
        }
        axes.add(axis);
    }

    void unit(String unit) {
        require(!axes.isEmpty(), "a unit follows its axis");
        Axis last = axes.remove(axes.size() - 1);
        axes.add(new Axis(last.column(), last.type(), unit, last.pixel(), last.value(), last.increment()));
    }

    void parameter(int m, double value) {
        require(!axes.isEmpty(), "a parameter follows its axis");
        require(m >= 0 && m <= 99, "a parameter's number is from 0 to 99, not " + m);
        settings.put(new TermKey(Term.PV, axes.size(), m), Card.of("PV", value));
    }

    void set(Term term, double value) {
        settings.put(new TermKey(term, 0, 0), Card.of(term.name(), value));
    }

    void set(Term term, String value) {
        settings.put(new TermKey(term, 0, 0), Card.of(term.name(), value));
    }

    void matrix(Term term, double[][] rows) {
        matrixTerm = term;
        matrix = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    void rotation(double degrees) {
        rotation = degrees;
    }

    boolean namesSip() {
        return axes.stream().anyMatch(axis -> AxisType.of(axis.type()).isSip());
    }

    /** Returns the cards. The columns met so far, in all descriptions, give a column its number. */
    List<Card> cards(List<String> columns) {
        require(!axes.isEmpty(), "a description needs an axis");
        List<Card> cards = new ArrayList<>();
        int[] numbers = new int[axes.size()];
        if (!isOfColumns()) {
            cards.add(Card.of(keyword(Term.WCSAXES, 0, 0), axes.size()));
        }
        for (int i = 0; i < numbers.length; i++) {
            Axis axis = axes.get(i);
            String column = axis.column();
            if (column != null && !columns.contains(column)) {
                columns.add(column);
                cards.add(Card.of("TTYPE" + columns.size(), column));
            }
            numbers[i] = 1 + (column == null ? i : columns.indexOf(column));
            addAxis(cards, axis, numbers[i]);
        }
        double[][] rows = rows();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                cards.add(Card.of(keyword(matrixTerm, numbers[i], numbers[j]), rows[i][j]));
            }
        }
        settings.forEach((slot, card) ->
                cards.add(card.withKeyword(keyword(slot.term(), numbers[Math.max(slot.i() - 1, 0)], slot.j()))));
        return cards;
    }

    private void addAxis(List<Card> cards, Axis axis, int number) {
        cards.add(Card.of(keyword(Term.CTYPE, number, 0), axis.type()));
        String unit = axis.unit().isEmpty() && AxisType.of(axis.type()).isCelestial() ? "deg" : axis.unit();
        if (!unit.isEmpty()) {
            cards.add(Card.of(keyword(Term.CUNIT, number, 0), unit));
        }
        cards.add(Card.of(keyword(Term.CRPIX, number, 0), axis.pixel()));
        cards.add(Card.of(keyword(Term.CRVAL, number, 0), axis.value()));
        if (matrixTerm == Term.CD) {
            require(axis.increment() == 1, "a CD matrix holds the increments, so give each axis the increment 1");
        } else {
            cards.add(Card.of(keyword(Term.CDELT, number, 0), axis.increment()));
        }
    }

    /** Returns the matrix to write, which has no rows for the identity. */
    private double[][] rows() {
        int size = axes.size();
        if (matrix != null) {
            require(rotation == 0, "give a rotation or a matrix, not both");
            require(
                    matrix.length == size && Arrays.stream(matrix).allMatch(row -> row.length == size),
                    "the matrix of " + size + " axes is " + size + " by " + size);
            return matrix;
        } else if (rotation == 0) {
            return new double[0][];
        }
        require(size > 1, "a rotation needs two axes");
        double[][] rows = new double[size][size];
        int first = 0;
        int second = 1;
        for (int i = 0; i < size; i++) {
            rows[i][i] = 1;
            AxisType type = AxisType.of(axes.get(i).type());
            first = type.isLongitude() ? i : first;
            second = type.isLatitude() ? i : second;
        }
        require(first != second, "a rotation needs both axes of the celestial pair");
        require(axes.get(first).unit().equals(axes.get(second).unit()), "a rotation needs one unit on both axes");
        double ratio = axes.get(second).increment() / axes.get(first).increment();
        rows[first][first] = Degrees.cos(rotation);
        rows[first][second] = -Degrees.sin(rotation) * ratio;
        rows[second][first] = Degrees.sin(rotation) / ratio;
        rows[second][second] = Degrees.cos(rotation);
        return rows;
    }

    private boolean isOfColumns() {
        return axes.get(0).column() != null;
    }

    private String keyword(Term term, int i, int j) {
        // The programs that read event lists look for the frame in the keywords of the whole table.
        boolean column = isOfColumns() && !(letter == Entry.PRIMARY && (term == Term.RADESYS || term == Term.EQUINOX));
        boolean shortForm = column && letter != Entry.PRIMARY && term.describesAxis() && !term.isMatrix();
        KeywordName name = KeywordName.of(
                        term.known(), column ? KnownKeyword.Form.COLUMN : KnownKeyword.Form.IMAGE, letter)
                .withRank(shortForm ? 1 : 0)
                .withNumber(j);
        String keyword = (column ? name.withColumns(i, j) : name.withAxes(i, j)).spell();
        require(keyword != null, term + " of axis " + i + " has no name of eight characters");
        return Objects.requireNonNull(keyword);
    }

    /** Returns the order and the terms of one SIP polynomial, whose keywords begin with a name. */
    static List<Card> polynomial(String name, double[][] terms) {
        List<Card> cards = new ArrayList<>();
        int order = 2;
        for (int p = 0; p < terms.length; p++) {
            for (int q = 0; q < terms[p].length; q++) {
                if (terms[p][q] != 0) {
                    order = Math.max(order, p + q);
                    cards.add(Card.of(name + "_" + p + "_" + q, terms[p][q]));
                }
            }
        }
        require(order <= Sip.MAX_ORDER, "a SIP polynomial's order is at most " + Sip.MAX_ORDER);
        cards.add(0, Card.of(name + "_ORDER", order));
        return cards;
    }

    static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}
