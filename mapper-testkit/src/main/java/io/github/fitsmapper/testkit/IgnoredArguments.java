package io.github.fitsmapper.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a constructor or setter that loses its argument within the type that a converter takes, as {@link IgnoredFields}
 * does for mapped fields. The converter gives back all that such a value holds, so a round trip cannot show the loss.
 */
final class IgnoredArguments {
    private static final int TRIES = 100;
    private static final int SHORT = 2;

    private final Construction construction;
    private final List<UserType> arguments;
    private final Map<String, Function<Object, @Nullable Object>> parts;
    private final int length;

    /** For each argument, how often another value of it has made no difference. */
    private final int[] ignored;

    private final boolean[] heeded;
    private final boolean[] altered;

    /** Whether a field has held something that no argument gave. */
    private final boolean[] computed;

    private IgnoredArguments(
            Construction construction,
            List<UserType> arguments,
            Map<String, Function<Object, @Nullable Object>> parts,
            int length) {
        this.construction = construction;
        this.arguments = arguments;
        this.parts = parts;
        this.length = length;
        this.ignored = new int[arguments.size()];
        this.heeded = new boolean[ignored.length];
        this.altered = new boolean[ignored.length];
        this.computed = new boolean[ignored.length];
    }

    /** Takes the length of a stored array, or 0. Throws a {@link Refusal} that is a fault. */
    static void check(String label, UserType type, int length) {
        type.inner().forEach(each -> check(label, each, length));
        Construction construction = type.construction();
        Map<String, Function<Object, @Nullable Object>> parts =
                construction == null || !Reflection.isUsers(construction.type())
                        ? null
                        : Reflection.parts(construction.type());
        if (construction == null || parts == null) {
            return;
        }
        IgnoredArguments trial = new IgnoredArguments(construction, type.inner(), parts, length > 0 ? length : SHORT);
        Dice dice = new Dice(0);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            try {
                trial.vary(dice);
            } catch (RuntimeException | AssertionError refused) {
                // Validation may refuse the arguments, which then show nothing.
            }
        }
        trial.report(label);
    }

    private void vary(Dice dice) {
        Object[] values =
                arguments.stream().map(each -> each.next(dice, length)).toArray();
        Object made = construction.make(values);
        List<@Nullable Object> held = held(made);
        for (int i = 0; i < values.length; i++) {
            Object own = parts.getOrDefault(name(i), owner -> null).apply(made);
            if (!Content.same(own, values[i])) {
                // A constructor of a class may take fields of one type in another order.
                altered[i] |= !holds(held, values[i]);
                computed[i] |= !holds(Arrays.asList(values), own);
            }
        }
        for (int i = 0; i < values.length; i++) {
            Object[] changed = values.clone();
            changed[i] = heeded[i] ? values[i] : arguments.get(i).next(dice, length);
            if (!Content.same(changed[i], values[i])) {
                heeded[i] = !Content.same(held, held(construction.make(changed)));
                ignored[i]++;
            }
        }
    }

    private List<@Nullable Object> held(Object made) {
        List<@Nullable Object> values = new ArrayList<>();
        parts.values().forEach(part -> values.add(part.apply(made)));
        return values;
    }

    private static boolean holds(List<?> values, @Nullable Object wanted) {
        return values.stream().anyMatch(value -> Content.same(value, wanted));
    }

    private void report(String label) {
        Class<?> type = construction.type();
        for (int i = 0; i < ignored.length; i++) {
            // A record may compute a component, which is then not a mere copy of another.
            boolean derived = type.isRecord() && computed[i];
            if (!heeded[i] && ignored[i] >= IgnoredFields.JUDGED && !derived) {
                throw Refusal.fault(
                        type.getSimpleName() + "." + name(i) + " within " + label
                                + " stays the same whatever it is given, so its setter or constructor loses it",
                        null);
            }
        }
        IntStream.range(0, altered.length).filter(i -> altered[i]).forEach(i -> Doubts.changes(type, name(i)));
    }

    private String name(int argument) {
        return construction.fields().get(argument).getName();
    }
}
