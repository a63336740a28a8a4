package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Tells which column of an old table each of some new columns is. */
final class ColumnMatch {
    /** A new column: its name and aliases, the index that it declares or 0, the stored column that it is, what writes it, and the unit that it keeps from a file. */
    record Column(
            List<String> names,
            int index,
            @Nullable StoredForm carried,
            @Nullable Leaf leaf,
            String keptUnit) {}

    private final List<Column> columns;

    ColumnMatch(List<Column> columns) {
        this.columns = columns;
    }

    /** Returns the new number of each old column, which is 0 for one that goes. */
    IntUnaryOperator moves(Header cards, @Nullable CardSource source) {
        Map<Integer, String> given = new HashMap<>();
        for (Card card : cards) {
            KeywordName name = KeywordName.of(card);
            if (name != null
                    && name.known() == KnownKeyword.COLUMN_NAME
                    && !card.text().isEmpty()
                    && (source == null
                            || Optional.ofNullable(CardSource.of(card))
                                    .map(source::isSame)
                                    .orElse(true))) {
                given.putIfAbsent(name.column(), card.text());
            }
        }
        int count = source != null
                ? (int) source.count("TFIELDS")
                : Math.min(
                        Math.max(WideTable.LIMIT, columns.size()),
                        given.keySet().stream().max(Integer::compare).orElse(0));
        List<String> old = IntStream.rangeClosed(1, count)
                .mapToObj(n -> given.getOrDefault(n, source == null ? "" : source.text("TTYPE" + n)))
                .toList();
        int[] moves = of(old, source);
        return n -> {
            int found = n <= count ? moves[n - 1] : 0;
            // A program that took every TTYPEn away and renamed every column means the numbers themselves.
            boolean positional = source == null
                    ? !given.containsKey(n)
                    : n <= count
                            && !old.get(n - 1).isEmpty()
                            && Arrays.stream(moves).allMatch(other -> other == 0)
                            && cards.cards().stream().noneMatch(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME))
                            && columns.size() == count;
            return found == 0 && positional ? n : found;
        };
    }

    /** Matches as reading does. Where names repeat, a column stays where it was. */
    int[] of(List<String> old, @Nullable CardSource source) {
        int[] moves = new int[old.size()];
        ColumnNames names = new ColumnNames(old, false);
        List<Integer> waiting = new ArrayList<>();
        boolean known = source != null && matchCarried(old, source, moves);
        for (int n = 1; n <= columns.size(); n++) {
            Column column = columns.get(n - 1);
            if (known && column.carried != null) {
                continue;
            }
            int was = source == null ? 0 : source.columnReadBy(column.names.get(0), column.index);
            if (was == 0
                    && source != null
                    && column.index > 0
                    && column.index <= old.size()
                    && old.get(column.index - 1).isEmpty()) {
                was = column.index;
            } else if (was == 0
                    && n <= old.size()
                    && !old.get(n - 1).isEmpty()
                    && old.get(n - 1).equals(column.names.get(0))) {
                was = n;
            }
            if (was > 0 && was <= moves.length && moves[was - 1] == 0) {
                moves[was - 1] = n;
            } else {
                waiting.add(n);
            }
        }
        for (boolean exactly : new boolean[] {true, false}) {
            for (int n : waiting) {
                List<String> own = columns.get(n - 1).names;
                int was = own.get(0).isBlank() ? -1 : names.find(own);
                if (was >= 0 && moves[was] == 0 && (!exactly || old.get(was).equals(own.get(0)))) {
                    moves[was] = n;
                }
            }
        }
        return moves;
    }

    /**
     * Matches the stored columns of a table, or of one with the same columns, whatever they are called now. Returns whether
     * there are any, since a stored column of another table is then not its namesake in this one.
     */
    private boolean matchCarried(List<String> old, CardSource source, int[] moves) {
        Map<CardSource, Boolean> belongs = new HashMap<>();
        boolean own = columns.stream()
                .anyMatch(column ->
                        column.carried != null && column.carried.source().isSame(source));
        for (int n = 1; n <= columns.size(); n++) {
            StoredForm form = columns.get(n - 1).carried;
            int was = form != null
                            && belongs.computeIfAbsent(
                                    form.source(), key -> own ? key.isSame(source) : form.belongsIn(source))
                    ? form.field().number() - 1
                    : moves.length;
            // Of two copies of a column, the one that keeps its name has the header's cards.
            if (was < moves.length
                    && (moves[was] == 0
                            || old.get(was).equals(columns.get(n - 1).names.get(0)))) {
                moves[was] = n;
            }
        }
        return belongs.containsValue(true);
    }

    static List<String> names(CardSource table) {
        return LongStream.rangeClosed(1, table.count("TFIELDS"))
                .mapToObj(n -> table.text("TTYPE" + n))
                .toList();
    }
}
