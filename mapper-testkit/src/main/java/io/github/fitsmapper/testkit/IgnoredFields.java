package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a field that does not take the value that it is given. A round trip cannot show that, since the
 * sample has lost the value before it is written.
 */
final class IgnoredFields<T> {
    /** Fewer changes than this may all have been undone on purpose, by a setter that rounds or clamps. */
    static final int JUDGED = 20;

    private final LeafValues<T> slots;
    private final int[] ignored;
    private final boolean[] settled;

    /** For each component of a record, the others that have so far always been given the value that it holds. */
    private final Map<Leaf, List<Leaf>> twins = new HashMap<>();

    /** The fields that have held something else than they were given, and their classes. */
    private final Map<Leaf, Class<?>> altered = new LinkedHashMap<>();

    private @Nullable Object @Nullable [] previous;

    IgnoredFields(LeafValues<T> slots) {
        this.slots = slots;
        this.ignored = new int[slots.leaves().size()];
        this.settled = new boolean[ignored.length];
    }

    /** Takes the components of a sample, and gives each field in turn the value that it had in the sample before. */
    void made(@Nullable Object[] values, T sample) {
        for (Leaf leaf : slots.leaves()) {
            Object owner = slots.owner(sample, leaf);
            if (owner != null
                    && !slots.field(sample, leaf).stream().allMatch(held -> Content.same(held, values[leaf.slot()]))) {
                altered.put(leaf, owner.getClass());
            }
        }
        @Nullable Object[] before = previous;
        previous = values.clone();
        if (before == null) {
            return;
        }
        for (Leaf leaf : slots.leaves()) {
            int slot = leaf.slot();
            if (settled[slot] || Content.same(before[slot], values[slot])) {
                continue;
            }
            List<@Nullable Object> field = slots.field(sample, leaf);
            settled[slot] = field.isEmpty();
            if (!field.isEmpty()) {
                if (slots.owner(sample, leaf) instanceof Record) {
                    twins.computeIfAbsent(leaf, unused -> new ArrayList<>(slots.leaves()))
                            .removeIf(
                                    other -> other.slot() == slot || !Content.same(field.get(0), values[other.slot()]));
                }
                @Nullable Object[] changed = values.clone();
                changed[slot] = before[slot];
                try {
                    settled[slot] = !Content.same(field, slots.field(slots.join(changed), leaf));
                    ignored[slot]++;
                } catch (RuntimeException | AssertionError refused) {
                    // Validation may refuse the mixture of two samples, which then shows nothing.
                }
            }
        }
    }

    void check() {
        for (Leaf leaf : slots.leaves()) {
            // A record may compute a component, which is then not a mere copy of another.
            boolean derived = twins.containsKey(leaf) && twins.get(leaf).isEmpty();
            if (!settled[leaf.slot()] && ignored[leaf.slot()] >= JUDGED && !derived) {
                throw Refusal.fault(
                        leaf.label() + " stays the same whatever it is given, so its setter or constructor loses it",
                        null);
            }
        }
        altered.forEach((leaf, owner) ->
                Doubts.changes(owner, leaf.path().get(leaf.path().size() - 1)));
    }
}
