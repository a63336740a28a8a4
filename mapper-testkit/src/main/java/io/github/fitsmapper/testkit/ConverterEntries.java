package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a data dictionary tells of a converter. It shows stored values, so that a change in the converter's code shows. */
final class ConverterEntries {
    /** The last digits of a real may differ from one JDK to another. */
    private static final MathContext DIGITS = new MathContext(13);

    private ConverterEntries() {}

    static void add(Map<String, String> row, Leaf leaf) {
        Shape shape = leaf.shape();
        Converter<Object, Object> converter = Converters.of(shape);
        if (converter == null) {
            return;
        }
        boolean unsigned = leaf.component().unsigned();
        UserType type = UserType.of(converter);
        if (type != null && !type.constants().isEmpty()) {
            row.put(
                    "Values",
                    type.constants().stream()
                            .map(constant ->
                                    spell(converter.toFits(constant), unsigned) + " = " + spell(constant, false))
                            .collect(Collectors.joining(", ")));
            return;
        }
        int[] dims = leaf.component().dims();
        String example =
                examples(converter, unsigned, type, dims.length == 0 ? 3 : dims[dims.length - 1], storedExample(shape));
        row.put(
                "Converter",
                Reflection.raw(Reflection.userType(converter)).getSimpleName()
                        + (Reflection.isUsers(converter.getClass())
                                ? " by " + converter.getClass().getSimpleName()
                                : "")
                        + example);
    }

    /** Returns a sentence on a converter that stores several columns or keywords. */
    static String describe(Composite composite) {
        UserType type = UserType.of(composite.converter());
        return composite.leaves().stream().map(Leaf::name).collect(Collectors.joining(", ")) + " hold one "
                + composite.type()
                + ", converted by " + composite.converter().getClass().getSimpleName()
                + examples(composite.converter(), false, type, 3, null) + ".";
    }

    /** Takes the length of arrays to try first, and a stored value to start from if the user's side gives no example. */
    private static String examples(
            Converter<Object, Object> converter,
            boolean unsigned,
            @Nullable UserType type,
            int length,
            @Nullable Object stored) {
        String examples = Stream.concat(
                        Stream.ofNullable(type)
                                .flatMap(user -> IntStream.of(length, 2, 4)
                                        .mapToObj(each -> inTurn(converter, unsigned, user, each))),
                        Stream.ofNullable(stored)
                                .map(each -> example(converter, unsigned, () -> converter.fromFits(each))))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        if (examples.isEmpty() && Reflection.isUsers(converter.getClass())) {
            Doubts.tell(
                    converter.getClass(),
                    "The data dictionary has no example of "
                            + converter.getClass().getSimpleName()
                            + ", so it cannot show a change in what that stores. Hold a file against a golden one.");
        }
        return examples.isEmpty() ? "" : ": " + examples;
    }

    private static String inTurn(Converter<Object, Object> converter, boolean unsigned, UserType type, int length) {
        Set<String> examples = new LinkedHashSet<>();
        int turns = 1;
        for (int turn = 0; turn < turns; turn++) {
            ExampleDice dice = new ExampleDice(turn);
            examples.add(example(converter, unsigned, () -> type.next(dice, length)));
            turns = Math.max(turns, dice.turns());
        }
        examples.remove("");
        return String.join("; ", examples);
    }

    private static @Nullable Object storedExample(Shape shape) {
        if (shape.isVector()) {
            return null;
        }
        return switch (shape.kind()) {
            case BYTE, SHORT, INT, LONG -> NumberSampler.box(1, shape.bits());
            case FLOAT -> 1.5f;
            case DOUBLE -> 1.5;
            case STRING -> "Text";
            default -> null;
        };
    }

    /** Returns nothing for a value that the user's code turns down. */
    private static String example(
            Converter<Object, Object> converter, boolean unsigned, Supplier<@Nullable Object> maker) {
        try {
            Object value = maker.get();
            return value == null
                    ? ""
                    : spell(value, false) + " is stored as " + spell(converter.toFits(value), unsigned);
        } catch (RuntimeException | AssertionError e) {
            return "";
        }
    }

    /** Spells a value by its content, in the same way in every run. */
    @SuppressWarnings("JavaUtilDate") // Its own text depends on the time zone.
    private static String spell(@Nullable Object value, boolean unsigned) {
        if (unsigned && value instanceof Byte bits) {
            return Integer.toString(Byte.toUnsignedInt(bits));
        } else if (unsigned && value instanceof Short bits) {
            return Integer.toString(Short.toUnsignedInt(bits));
        } else if (unsigned && value instanceof Integer bits) {
            return Integer.toUnsignedString(bits);
        } else if (unsigned && value instanceof Long bits) {
            return Long.toUnsignedString(bits);
        } else if (value instanceof Double || value instanceof Float) {
            double real = ((Number) value).doubleValue();
            return !Double.isFinite(real)
                    ? value.toString()
                    : new BigDecimal(real)
                            .round(value instanceof Float ? MathContext.DECIMAL32 : DIGITS)
                            .stripTrailingZeros()
                            .toPlainString();
        } else if (value instanceof String text) {
            return "'" + text + "'";
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof Instant) {
            // A file has it without the Z, and perhaps in another scale or as a number.
            return "the instant " + value;
        } else if (value instanceof Date date) {
            return date.toInstant().toString();
        } else if (value instanceof Header cards) {
            return cards.toString();
        } else if (value instanceof List<?> list) {
            return spell(list.toArray(), unsigned);
        } else if (value instanceof PixelArray<?> flat) {
            return flat + " " + spell(flat.data(), unsigned);
        } else if (value instanceof Optional<?> optional && optional.isPresent()) {
            return "Optional[" + spell(optional.get(), unsigned) + "]";
        } else if (value == null) {
            return "null";
        } else if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> spell(Array.get(value, i), unsigned))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        Class<?> type = value.getClass();
        boolean ownText = Reflection.overrides(type, "toString");
        Map<String, Function<Object, @Nullable Object>> parts =
                type.isRecord() || !ownText ? Reflection.parts(type) : null;
        if (parts == null) {
            return ownText ? value.toString() : "a " + type.getSimpleName();
        }
        return parts.entrySet().stream()
                .map(part -> part.getKey() + " " + spell(part.getValue().apply(value), isUnsigned(type, part.getKey())))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static boolean isUnsigned(Class<?> type, String part) {
        return Reflection.fields(type).stream()
                .anyMatch(field -> field.getName().equals(part) && field.isAnnotationPresent(Unsigned.class));
    }
}
