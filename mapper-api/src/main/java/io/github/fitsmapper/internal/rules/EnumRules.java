package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.schema.Component;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is stored for the constants of an enum. */
public final class EnumRules {
    static final String MARK = "FitsValue";

    private EnumRules() {}

    /** Returns whether a type is an enum of which some constant names its own text or code. */
    static boolean hasValues(JavaType type) {
        return type.sort() == JavaType.Sort.ENUM
                && type.fields().stream().anyMatch(constant -> Mark.find(constant.annotations(), MARK) != null);
    }

    /** Returns the String or Integer that is stored for each constant, by its name. */
    public static Map<String, Object> values(JavaType type) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (JavaType.Field constant : type.fields()) {
            Mark mark = Mark.find(constant.annotations(), MARK);
            values.put(
                    constant.name(),
                    mark == null
                            ? constant.name()
                            : codes(mark).isEmpty()
                                    ? mark.text("value")
                                    : codes(mark).get(0));
        }
        return values;
    }

    /** Returns a component whose default, which is a constant's name or what is stored for it, is spelt as it is stored. */
    static Component withStoredDefault(Component component, JavaType type, Consumer<String> faults) {
        String text = component.defaultValue().get(0);
        Map<String, Object> values = values(type);
        if (values.containsKey(text)) {
            return component.withDefaultValue(String.valueOf(values.get(text)));
        }
        if (values.values().stream().map(Object::toString).noneMatch(text::equals)) {
            faults.accept("the default " + Ascii.quote(text) + " of '" + component.javaName() + "' is no constant of "
                    + type.simpleName() + Names.suggestion(text, values.keySet()) + ".");
        }
        return component;
    }

    /** Returns why the constants could not be told apart in a file, or null. */
    static @Nullable String fault(JavaType type) {
        Map<String, Object> values = values(type);
        boolean coded = values.values().stream().anyMatch(Integer.class::isInstance);
        Map<Object, String> seen = new HashMap<>();
        for (JavaType.Field constant : type.fields()) {
            Mark mark = Mark.find(constant.annotations(), MARK);
            Object value = values.get(constant.name());
            String name = type.simpleName() + "." + constant.name();
            String twin = seen.putIfAbsent(value, name);
            if (mark != null && codes(mark).size() + (mark.text("value").isEmpty() ? 0 : 1) != 1) {
                return "@FitsValue of " + name + " needs either a text or one code.";
            } else if (coded && value instanceof String) {
                return name + " needs @FitsValue(code = ...), since other constants have a code.";
            } else if (value instanceof String text
                    && (Ascii.firstUnprintable(text) >= 0 || !text.equals(text.strip()))) {
                return Ascii.quote(text) + " of " + name + " must be printable ASCII with no blank at either end.";
            } else if (twin != null) {
                return twin + " and " + name + " are both stored as " + value + ". Give each its own.";
            }
        }
        return null;
    }

    private static List<Integer> codes(Mark mark) {
        return mark.list("code", Number.class).map(Number::intValue).toList();
    }
}
