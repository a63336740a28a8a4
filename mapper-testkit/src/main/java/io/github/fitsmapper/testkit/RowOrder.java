package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.SortOrder;
import io.github.fitsmapper.internal.syntax.SortKey;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Sorts sample rows as TSORTKEY demands. */
final class RowOrder {
    private RowOrder() {}

    static <T> void sort(LeafValues<T> slots, List<T> rows) {
        List<Leaf> columns = slots.leaves().stream().filter(Leaf::isField).toList();
        List<String> terms = SortKey.terms(slots.schema().sortedBy());
        // The sort is stable, so the first key is applied last.
        for (int i = terms.size() - 1; i >= 0; i--) {
            SortKey key = Objects.requireNonNull(SortKey.parse(terms.get(i)));
            Leaf leaf = Objects.requireNonNull(Rules.sortColumn(key, columns));
            SortOrder values =
                    new SortOrder(key, leaf, value -> TextSampler.text(value).stripTrailing());
            Comparator<T> order = Comparator.comparing(
                    row -> values.select(leaf.shape().unwrap(slots.split(row)[leaf.slot()])), values::compare);
            rows.sort(key.descending() ? order.reversed() : order);
        }
    }
}
