package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.SortOrder;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The order of rows that a record declares for TSORTKEY. */
final class RowOrder {
    private record Term(SortKey key, Leaf leaf, SortOrder order) {}

    private final List<Term> terms = new ArrayList<>();
    private final List<Leaf> columns;

    /** Takes what gives, for a column, the leaf whose stored values are to be compared. */
    RowOrder(RecordSchema schema, UnaryOperator<Leaf> stored) {
        List<Leaf> fields = Leaf.of(schema).stream().filter(Leaf::isField).toList();
        for (String term : SortKey.terms(schema.sortedBy())) {
            SortKey key = Objects.requireNonNull(SortKey.parse(term));
            Leaf leaf = Objects.requireNonNull(Rules.sortColumn(key, fields));
            terms.add(new Term(
                    key,
                    leaf,
                    new SortOrder(
                            key,
                            stored.apply(leaf),
                            value -> TextSampler.text(value).stripTrailing())));
        }
        this.columns = terms.stream().map(Term::leaf).distinct().toList();
    }

    static <T> void sort(LeafValues<T> slots, List<T> rows) {
        RowOrder order = new RowOrder(slots.schema(), UnaryOperator.identity());
        if (!order.terms.isEmpty()) {
            rows.sort(Comparator.comparing(
                    row -> {
                        @Nullable Object[] values = slots.split(row);
                        return order.key(leaf -> LongDurations.sortKey(leaf, values[leaf.slot()]));
                    },
                    order::compare));
        }
    }

    /** Returns the columns that decide the order, each once. */
    List<Leaf> columns() {
        return columns;
    }

    /** Returns what each term chooses from the stored values of a row. */
    List<List<@Nullable Object>> key(Function<Leaf, @Nullable Object> row) {
        return terms.stream()
                .map(term -> term.order().select(row.apply(term.leaf())))
                .toList();
    }

    int compare(List<List<@Nullable Object>> a, List<List<@Nullable Object>> b) {
        for (int i = 0; i < terms.size(); i++) {
            int order = terms.get(i).order().compare(a.get(i), b.get(i));
            if (order != 0) {
                return terms.get(i).key().descending() ? -Integer.signum(order) : order;
            }
        }
        return 0;
    }
}
