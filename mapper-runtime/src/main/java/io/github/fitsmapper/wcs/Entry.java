package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A card of a coordinate system, with its keyword taken apart.
 *
 * @param rank 0 for the preferred spelling, and more for older ones
 * @param i the keyword's first number, which is a column's in a column keyword, or 0
 * @param j its second number, or 0
 * @param letter the alternate description's, or {@link #PRIMARY}
 */
record Entry(Card card, Term term, boolean column, int rank, int i, int j, char letter) {
    static final char PRIMARY = ' ';

    private static final Pattern NUMBER = Pattern.compile("(?<!^D(?=2IM))[0-9]+");
    private static final Map<String, Spelling> SPELLINGS = spellings();

    private record Spelling(Term term, boolean column, int rank) {}

    private static Map<String, Spelling> spellings() {
        Map<String, Spelling> all = new HashMap<>();
        for (Term term : Term.values()) {
            for (boolean column : new boolean[] {false, true}) {
                List<String> forms = term.spellings(column);
                for (int rank = 0; rank < forms.size(); rank++) {
                    Spelling spelling = new Spelling(term, column, rank);
                    all.put(forms.get(rank), spelling);
                    all.put(forms.get(rank).replace("a", ""), spelling);
                }
            }
        }
        return Map.copyOf(all);
    }

    /** Returns null for a card that is no part of a coordinate system. */
    static @Nullable Entry of(Card card) {
        String keyword = card.keyword();
        if (!Keywords.isStandard(keyword)) {
            return null;
        }
        Matcher numbers = NUMBER.matcher(keyword);
        String shape = numbers.replaceAll("#");
        char letter = PRIMARY;
        Spelling spelling = SPELLINGS.get(shape);
        if (spelling == null) {
            letter = shape.charAt(shape.length() - 1);
            spelling = SPELLINGS.get(shape.substring(0, shape.length() - 1) + "a");
            if (spelling == null || letter < 'A' || letter > 'Z') {
                return null;
            }
        }
        numbers.reset();
        int i = numbers.find() ? Integer.parseInt(numbers.group()) : 0;
        int j = numbers.find() ? Integer.parseInt(numbers.group()) : 0;
        Term term = spelling.term();
        if (term.isMatrix() && !shape.contains("_")) {
            // The old PCiiijjj.
            j = i % 1000;
            i = keyword.length() == 8 ? i / 1000 : 0;
        }
        if ((term.describesAxis() && i == 0) || (term.isMatrix() && j == 0)) {
            return null;
        }
        return new Entry(card, term, spelling.column(), spelling.rank(), i, j, letter);
    }

    boolean hasValue() {
        return card.kind() != Card.Kind.UNDEFINED && card.kind() != Card.Kind.COMMENTARY;
    }

    double number() {
        if (card.value() instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new FitsException(card.withComment("") + " is not a number");
    }
}
