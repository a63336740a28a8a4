package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.Ascii;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An enum whose constants name their own texts or integer codes. */
public final class EnumValues implements Converter<Enum<?>, Object> {
    private final String name;
    private final Map<Enum<?>, Object> values = new LinkedHashMap<>();
    private final Map<Object, Enum<?>> constants = new HashMap<>();

    /** Takes what is stored for each constant, by the constant's name. */
    public EnumValues(String name, List<Enum<?>> all, Map<String, ?> stored) {
        this.name = name;
        for (Enum<?> constant : all) {
            Object value = stored.get(constant.name());
            if (value != null) {
                values.put(constant, value);
                constants.put(value, constant);
            }
        }
    }

    /** Returns what is stored for each constant, in the enum's order. */
    public Map<Enum<?>, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    @Override
    public Object toFits(Enum<?> value) {
        Object stored = values.get(value);
        if (stored == null) {
            throw new IllegalArgumentException(
                    name + "." + value.name() + " is newer than this codec. Compile the record again");
        }
        return stored;
    }

    @Override
    public @Nullable Enum<?> fromFits(Object stored) {
        Enum<?> exact = constants.get(stored instanceof String text ? text.strip() : stored);
        if (exact != null || (stored instanceof String text && text.isBlank())) {
            return exact;
        }
        List<Enum<?>> alike = values.keySet().stream()
                .filter(each -> toFits(each)
                        .toString()
                        .equalsIgnoreCase(stored.toString().strip()))
                .toList();
        if (alike.size() != 1) {
            throw new IllegalArgumentException((stored instanceof String text ? Ascii.quote(text) : stored)
                    + " stands for no constant of " + name + ", which has " + values.values());
        }
        return alike.get(0);
    }
}
