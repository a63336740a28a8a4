package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells whether validation has left enough distinct samples of one record for a test to mean anything. */
final class Variety {
    /** Fewer samples than this are not judged. */
    private static final int JUDGED = 20;

    private static final int ENOUGH = 4;

    private final LeafValues<?> slots;
    private final List<@Nullable Object[]> distinct = new ArrayList<>();
    private final boolean[] varies;

    /** The components that could not be drawn, and so started from the user's example. */
    private final Map<Leaf, Refusal> stuck = new LinkedHashMap<>();

    private int made;
    private int refused;

    Variety(LeafValues<?> slots) {
        this.slots = slots;
        this.varies = new boolean[slots.leaves().size()];
    }

    void made(@Nullable Object[] values) {
        made++;
        for (Leaf leaf : stuck.keySet()) {
            int slot = leaf.slot();
            varies[slot] |= !distinct.isEmpty() && !Content.same(distinct.get(0)[slot], values[slot]);
        }
        if (distinct.size() < ENOUGH && distinct.stream().noneMatch(other -> Content.same(other, values))) {
            distinct.add(values.clone());
        }
    }

    void refused() {
        refused++;
    }

    void stuck(Leaf leaf, Refusal reason) {
        stuck.putIfAbsent(leaf, reason);
    }

    void check(@Nullable Throwable lastRefusal) {
        if (made < JUDGED) {
            return;
        }
        stuck.forEach((leaf, reason) -> {
            if (!varies[leaf.slot()]) {
                throw new Refusal(
                        leaf.label() + " has one value in all " + made + ", since " + reason.getMessage(),
                        reason.getCause());
            }
        });
        // A record of a flag or a short enum has few values, and loses few to its constructor.
        if (distinct.size() < ENOUGH && refused > 2 * made) {
            throw new Refusal(
                    "of " + made + " samples of " + slots.schema() + " only " + distinct.size()
                            + " are distinct, since its constructor refused the others, the last with " + lastRefusal,
                    lastRefusal);
        }
    }
}
