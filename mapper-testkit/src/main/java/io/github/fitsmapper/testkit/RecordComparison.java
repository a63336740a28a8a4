package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.Ref;
import io.github.fitsmapper.value.Table;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Walks a record that was read beside the one that was written, down through products and groups. */
final class RecordComparison {
    private final Differences differences;

    /** The lazy members that have been compared, since they may lead back to their group. */
    private final IdentityHashMap<Object, Object> followed = new IdentityHashMap<>();

    RecordComparison(Differences differences) {
        this.differences = differences;
    }

    <T> void rows(String where, LeafValues<T> slots, List<? extends T> written, List<? extends T> read) {
        if (sameCount(where, "rows", written, read)) {
            BiConsumer<String, List<T>> comparison = comparison(slots);
            Iterator<? extends T> back = read.iterator();
            int row = 0;
            for (T value : written) {
                comparison.accept(where + ", row " + row++, List.of(value, back.next()));
            }
        }
    }

    <T> void record(String where, LeafValues<T> slots, T written, T read) {
        if (written instanceof ImageData a && read instanceof ImageData b) {
            Content.compareRead(where, a.withHeader(Header.EMPTY), b.withHeader(Header.EMPTY), differences);
            ValueComparison.cards(where, a.header(), b.header(), differences);
            return;
        }
        comparison(slots).accept(where, List.of(written, read));
    }

    /** Returns what compares a pair of records, so that the rows of a table share the work on their schema. */
    private <T> BiConsumer<String, List<T>> comparison(LeafValues<T> slots) {
        List<Composite> composites = Composite.of(slots.schema());
        List<ValueComparison> values = slots.leaves().stream()
                .map(leaf -> new ValueComparison(slots.schema(), leaf, slots.isInComposite(leaf), differences))
                .toList();
        return (where, pair) -> {
            @Nullable Object[] written = slots.held(pair.get(0));
            @Nullable Object[] read = slots.held(pair.get(1));
            BitSet settled = new BitSet();
            for (Composite composite : composites) {
                Object user = composite.in(pair.get(0));
                if (user != null) {
                    composite.addInnerLosses(where + ", ", user, differences);
                }
                if (user != null
                        && ValueComparison.isSettled(
                                where + ", " + composite.label(),
                                composite.converter(),
                                user,
                                composite.in(pair.get(1)),
                                differences)) {
                    composite.leaves().forEach(leaf -> settled.set(leaf.slot()));
                }
            }
            for (Leaf leaf : slots.leaves()) {
                int slot = leaf.slot();
                if (leaf.role() == Component.Role.PART) {
                    part(where, slots.schema(), leaf, written[slot], read[slot]);
                } else if (leaf.role() == Component.Role.OTHER_COLUMNS) {
                    Content.compareRead(where + ", " + leaf.label(), written[slot], read[slot], differences);
                } else if (!settled.get(slot)) {
                    values.get(slot).compare(where, written[slot], read[slot]);
                }
            }
        };
    }

    private void part(String outer, RecordSchema owner, Leaf leaf, @Nullable Object written, @Nullable Object read) {
        PartShape shape = PartShape.of(leaf.component().type());
        List<?> before = shape.items(written);
        List<?> after = shape.items(read);
        String label = outer + ", " + leaf.label();
        String hdu = shape.kind() == PartShape.Kind.RAW ? "" : ", " + DeclaredName.of(leaf, shape);
        if (sameCount(label + hdu, "HDUs", before, after)) {
            for (int i = 0; i < before.size(); i++) {
                String index = shape.count() == PartShape.Count.LIST ? "[" + i + "]" : "";
                member(label + index + hdu, owner, shape, before.get(i), after.get(i));
            }
        }
    }

    private void member(String where, RecordSchema owner, PartShape shape, Object written, Object read) {
        Object before = written;
        Object after = read;
        if (shape.columns() != null && written instanceof Member<?, ?> a && read instanceof Member<?, ?> b) {
            record(where, LeafValues.ofUserColumns(shape.columns(), owner), a.columns(), b.columns());
            before = a.value();
            after = b.value();
        }
        if (before instanceof Ref<?> a && after instanceof Ref<?> b) {
            lazy(where, shape.value(), a, b);
        } else {
            unit(where, shape.value(), before, after);
        }
    }

    private void lazy(String where, ValueType type, Ref<?> written, Ref<?> read) {
        if (written.reference().isPresent() && written.source().isEmpty()) {
            if (!written.reference().equals(read.reference())) {
                differences.add(where, "wrote " + written + ", read " + read);
            }
            return;
        }
        Object before = written.get();
        Object after = read.get();
        if (followed.put(before, after) != after) {
            unit(where, type, before, after);
        }
    }

    private void unit(String where, ValueType type, Object written, Object read) {
        List<ValueType> arguments = type.arguments();
        if (written instanceof Table<?, ?> a && read instanceof Table<?, ?> b) {
            unit(where, arguments.get(0), a.header(), b.header());
            rows(where, LeafValues.of(arguments.get(1)), a.rows(), b.rows());
        } else if (type.kind() == ValueType.Kind.LIST) {
            rows(where, LeafValues.of(arguments.get(0)), (List<?>) written, (List<?>) read);
        } else if (written instanceof Header cards) {
            ValueComparison.cards(where, cards, (Header) read, differences);
        } else if (type.kind() == ValueType.Kind.RECORD) {
            record(where, LeafValues.of(type), written, read);
        } else if (!written.equals(read)) {
            differences.add(where, "wrote " + written + ", read " + read + " with other bytes");
        }
    }

    private boolean sameCount(String where, String what, List<?> written, List<?> read) {
        if (written.size() != read.size()) {
            differences.add(where, "wrote " + written.size() + " " + what + ", read " + read.size());
        }
        return written.size() == read.size();
    }
}
