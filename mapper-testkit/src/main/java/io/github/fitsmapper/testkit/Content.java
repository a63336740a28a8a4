package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Ref;
import io.github.fitsmapper.value.TableRow;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compares two Java values by content: records and classes by their parts, arrays by their elements, NaN with NaN. */
final class Content {
    private static final List<Map.Entry<String, Function<ImageData, Object>>> IMAGE = List.of(
            Map.entry("bitpix()", ImageData::bitpix),
            Map.entry("scale()", ImageData::scale),
            Map.entry("zero()", ImageData::zero),
            Map.entry("nullValue()", ImageData::nullValue),
            Map.entry("stored()", ImageData::stored),
            Map.entry("header()", ImageData::header));

    /** What to make of two values that have no equals and cannot be looked into. */
    private enum Opaque {
        DIFFER,
        DOUBTED,
        TRUSTED
    }

    private final String wording;
    private final Opaque opaque;
    private final boolean trustsFloats;
    private final Differences differences;

    /** The pairs that are being compared, since a value may lead back to itself. */
    private final IdentityHashMap<Object, Object> open;

    private Content(String wording, Opaque opaque, Differences differences) {
        this(wording, opaque, false, new IdentityHashMap<>(), differences);
    }

    private Content(
            String wording,
            Opaque opaque,
            boolean trustsFloats,
            IdentityHashMap<Object, Object> open,
            Differences differences) {
        this.wording = wording;
        this.trustsFloats = trustsFloats;
        this.open = open;
        this.opaque = opaque;
        this.differences = differences;
    }

    /** Adds every difference between two values. */
    static void compare(String where, @Nullable Object expected, @Nullable Object found, Differences differences) {
        new Content("expected %s, found %s", Opaque.DIFFER, differences).walk(where, expected, found, List.of());
    }

    /** Adds every difference between a value and the one that a file gave back for it. */
    static void compareRead(String where, @Nullable Object written, @Nullable Object read, Differences differences) {
        new Content("wrote %s, read %s", Opaque.DIFFER, differences).walk(where, written, read, List.of());
    }

    /**
     * Adds what a converter has lost of a value. A part that cannot be looked into is left to the comparison of stored
     * values.
     *
     * @param near the values of the stored numbers next to this one's. A part that lies among theirs was only rounded.
     */
    static void compareConverted(
            String where, Object written, @Nullable Object read, Neighbours.Near near, Differences differences) {
        String wording = "wrote %s, read %s, so its converter loses something";
        long before = differences.count();
        new Content(wording, Opaque.DOUBTED, differences).walk(where, written, read, near.byAllReals());
        if (differences.count() == before) {
            // The last bits of a stored float excuse only a float.
            new Content(wording, Opaque.TRUSTED, true, new IdentityHashMap<>(), differences)
                    .walk(where, written, read, near.byDoubles());
        }
    }

    /** Returns whether two values are known to have the same content. */
    static boolean same(@Nullable Object a, @Nullable Object b) {
        Differences differences = new Differences();
        compare("", a, b, differences);
        return differences.isEmpty();
    }

    @SuppressWarnings("ReferenceEquality") // A cycle is found by identity.
    private void walk(String where, @Nullable Object a, @Nullable Object b, List<Object> near) {
        if (a == b) {
            return;
        }
        if (a == null || b == null) {
            differ(where, Differences.show(a), Differences.show(b));
        } else if (open.put(a, b) != b) {
            parts(where, a, b, near);
            open.remove(a);
        }
    }

    private void parts(String where, Object a, Object b, List<Object> near) {
        if (a instanceof List<?> && b instanceof List<?>) {
            part(where, a, b, near, list -> ((List<?>) list).toArray());
        } else if (a instanceof Deque<?> && b instanceof Deque<?>) {
            part(where, a, b, near, queue -> ((Collection<?>) queue).toArray());
        } else if (a instanceof Map<?, ?> x
                && b instanceof Map<?, ?> y
                && x.keySet().equals(y.keySet())) {
            x.keySet().forEach(key -> part(where + "[" + key + "]", a, b, near, map -> ((Map<?, ?>) map).get(key)));
        } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            unordered(where, entries(x), entries(y));
        } else if (a instanceof Set<?> x && b instanceof Set<?> y) {
            unordered(where, x, y);
        } else if (a.getClass() != b.getClass()) {
            relatives(where, a, b, near);
        } else if (a.getClass().isArray()) {
            elements(where, a, b, near);
        } else if (a instanceof Optional<?>) {
            part(where, a, b, near, optional -> ((Optional<?>) optional).orElse(null));
        } else if (a instanceof PixelArray<?> x && Arrays.equals(x.dims(), ((PixelArray<?>) b).dims())) {
            part(where + ".data()", a, b, near, pixels -> ((PixelArray<?>) pixels).data());
        } else if (a instanceof TableRow x && x.names().equals(((TableRow) b).names())) {
            for (int i = 0; i < x.names().size(); i++) {
                int number = i + 1;
                part(where + "." + x.names().get(i), a, b, near, row -> cell((TableRow) row, number));
            }
        } else if (a instanceof ImageData) {
            IMAGE.forEach(each -> part(
                    where + "." + each.getKey(),
                    a,
                    b,
                    near,
                    image -> each.getValue().apply((ImageData) image)));
        } else if (a instanceof Header x) {
            cards(where, x.cards(), ((Header) b).cards());
        } else if (a instanceof Ref<?> x && holdsValue(x) && holdsValue((Ref<?>) b)) {
            part(where + ".location()", a, b, near, ref -> ((Ref<?>) ref).location());
            part(where + ".get()", a, b, near, ref -> ((Ref<?>) ref).get());
        } else {
            Map<String, Function<Object, @Nullable Object>> parts =
                    isMadeOfParts(a.getClass()) || mayBeRounded(a, b, near) ? Reflection.parts(a.getClass()) : null;
            if (parts != null) {
                parts.forEach((name, part) -> part(where + "." + name, a, b, near, part));
            } else if (Reflection.isUsers(a.getClass()) && a.equals(b)) {
                pastEquals(where, a.getClass(), a, b, near);
            } else {
                whole(where, a, b, near);
            }
        }
    }

    /** An equals that looks only at a key may accept a subclass, so the fields that both classes have must agree too. */
    private void relatives(String where, Object a, Object b, List<Object> near) {
        if (!a.equals(b)) {
            whole(where, a, b, near);
            return;
        }
        Class<?> common = a.getClass();
        while (!common.isInstance(b)) {
            common = common.getSuperclass();
        }
        if (!Reflection.isUsers(common)) {
            return;
        }
        Map<String, Function<Object, @Nullable Object>> parts = isMadeOfParts(common) ? Reflection.parts(common) : null;
        if (parts == null) {
            pastEquals(where, common, a, b, near);
        } else {
            parts.forEach((name, part) -> part(where + "." + name, a, b, near, part));
        }
        for (Class<?> type : List.of(a.getClass(), b.getClass())) {
            if (Reflection.fields(type).size() > Reflection.fields(common).size()) {
                Doubts.tell(
                        type,
                        "The test kit compares " + type.getName()
                                + " with an equal instance of another class, so it leaves" + " out the fields that "
                                + common.getSimpleName() + " does not have.");
            }
        }
    }

    /** An equals allows nothing for the last bits that a converter rounds, so the fields must judge. */
    private static boolean mayBeRounded(Object a, Object b, List<Object> near) {
        return !near.isEmpty() && Reflection.isUsers(a.getClass()) && !(a instanceof Comparable<?>) && !a.equals(b);
    }

    /** An equals may look only at a key. It is still the judge of what cannot be looked into. */
    private void pastEquals(String where, Class<?> type, Object a, Object b, List<Object> near) {
        Content inside = new Content(wording, Opaque.TRUSTED, trustsFloats, open, differences);
        Map<String, Function<Object, @Nullable Object>> doubtful = new HashMap<>();
        ExposedFields.of(type, a, b, doubtful)
                .forEach((name, part) -> inside.part(where + "." + name, a, b, near, part));
        doubtful.forEach((name, part) -> {
            if (!inside.alike(part.apply(a), part.apply(b))) {
                Doubts.tell(
                        type,
                        type.getSimpleName() + "." + name + " differs between two instances that are equal. The"
                                + " test kit takes it for a cache. Mark it transient if it is one, or give it a getter.");
            }
        });
    }

    private static List<List<@Nullable Object>> entries(Map<?, ?> map) {
        return map.entrySet().stream()
                .map(entry -> Arrays.<@Nullable Object>asList(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Pairs each element with one of the same content, and tells those that are left. */
    private void unordered(String where, Collection<?> a, Collection<?> b) {
        Map<@Nullable Object, @Nullable Object> twins = new HashMap<>();
        b.forEach(item -> twins.put(item, item));
        List<@Nullable Object> missing = new ArrayList<>();
        for (Object item : a) {
            if (twins.containsKey(item) && alike(item, twins.get(item))) {
                twins.remove(item);
            } else {
                missing.add(item);
            }
        }
        // Equal elements have paired by their hashes, so only the rest are searched.
        List<@Nullable Object> extra = new ArrayList<>(b);
        extra.removeIf(item -> !twins.containsKey(item));
        missing.removeIf(item -> removeAlike(item, extra));
        if (!missing.isEmpty() || !extra.isEmpty()) {
            differ(where, Differences.show(a), Differences.show(b));
        }
    }

    private boolean removeAlike(@Nullable Object item, List<@Nullable Object> others) {
        for (int i = 0; i < others.size(); i++) {
            if (alike(item, others.get(i))) {
                others.remove(i);
                return true;
            }
        }
        return false;
    }

    private boolean alike(@Nullable Object a, @Nullable Object b) {
        Differences found = new Differences(0);
        new Content(wording, opaque, trustsFloats, open, found).walk("", a, b, List.of());
        return found.isEmpty();
    }

    private static boolean holdsValue(Ref<?> ref) {
        return ref.reference().isEmpty() || ref.source().isPresent();
    }

    /** The file chooses how wide an integer of a TableRow is. */
    private static @Nullable Object cell(TableRow row, int number) {
        Object value = row.get(number);
        return value instanceof Byte || value instanceof Short || value instanceof Integer
                ? (Object) ((Number) value).longValue()
                : value;
    }

    /** The equals of a mapped class may look only at a key, or at the identity of its arrays. */
    private static boolean isMadeOfParts(Class<?> type) {
        return type.isRecord()
                || !Reflection.overrides(type, "equals", Object.class)
                || Arrays.stream(type.getAnnotations())
                        .map(annotation -> annotation.annotationType().getName())
                        .anyMatch(name -> name.startsWith(Column.class.getPackageName() + ".Fits"))
                || Reflection.fields(type).stream().anyMatch(field -> field.isAnnotationPresent(Column.class));
    }

    private void part(String where, Object a, Object b, List<Object> near, Function<Object, @Nullable Object> part) {
        List<Object> nearParts = new ArrayList<>();
        for (Object other : near) {
            Object value = other.getClass() == b.getClass() || other instanceof List<?> ? part.apply(other) : null;
            if (value != null) {
                nearParts.add(value);
            }
        }
        walk(where, part.apply(a), part.apply(b), nearParts);
    }

    private void elements(String where, Object a, Object b, List<Object> near) {
        int length = Array.getLength(a);
        if (length != Array.getLength(b)) {
            differ(where, length + " values", Array.getLength(b) + " values");
        } else if (a instanceof Object[] || !Objects.deepEquals(a, b)) {
            for (int i = 0; i < length; i++) {
                int index = i;
                part(
                        where + "[" + i + "]",
                        a,
                        b,
                        near,
                        array -> index < Array.getLength(array) ? Array.get(array, index) : null);
            }
        }
    }

    /** One card too many shifts all that follow it, so only the first difference is told. */
    private void cards(String where, List<Card> a, List<Card> b) {
        int at = Arrays.mismatch(a.toArray(), b.toArray());
        if (at >= 0) {
            differ(
                    where + ", card " + (at + 1),
                    at < a.size() ? a.get(at).toString() : "no card",
                    at < b.size() ? b.get(at).toString() : "no card");
        }
    }

    private void whole(String where, Object a, Object b, List<Object> near) {
        if (a.equals(b)
                || (a instanceof BigDecimal x && b instanceof BigDecimal y && x.compareTo(y) == 0)
                || (trustsFloats && a instanceof Float)
                || LastBits.explain(a, b, near)) {
            return;
        }
        if (a.getClass() != b.getClass() || Reflection.overrides(a.getClass(), "equals", Object.class)) {
            boolean alike = Differences.show(a).equals(Differences.show(b)) && a.getClass() != b.getClass();
            differ(where, shown(a, alike), shown(b, alike));
        } else if (a instanceof CharSequence) {
            walk(where, a.toString(), b.toString(), List.of());
        } else if (opaque == Opaque.DOUBTED) {
            Doubts.tell(
                    a.getClass(),
                    "The test kit cannot look into " + a.getClass().getName() + ", which has no equals, so it cannot"
                            + " show what a converter loses of one.");
        } else if (opaque == Opaque.DIFFER) {
            differences.add(where, a.getClass().getName() + " has no equals, and its module does not open it");
        }
    }

    private static String shown(Object value, boolean withType) {
        return Differences.show(value) + (withType ? " (" + value.getClass().getSimpleName() + ")" : "");
    }

    private void differ(String where, String expected, String found) {
        differences.add(where, String.format(wording, expected, found));
    }
}
