package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The versions that the HDUs of a file have taken. Two HDUs may share a name and a version only if their types differ. */
public final class Versions {
    /** Stands for every type. */
    static final String ANY_TYPE = "";

    private final Map<List<String>, NavigableMap<Long, List<Optional<CardSource>>>> taken = new HashMap<>();
    private final Set<List<Object>> withheld = new HashSet<>();

    /** Returns the type that tells an HDU from others of its name. A compressed image is an image. */
    public static String type(Header header) {
        String extension =
                header.card("XTENSION").map(Card::text).orElse("IMAGE").strip();
        return header.card("ZIMAGE").filter(card -> card.text().equals("T")).isPresent() ? "IMAGE" : extension;
    }

    private NavigableMap<Long, List<Optional<CardSource>>> of(String type, String name) {
        return taken.computeIfAbsent(List.of(type, name.strip().toUpperCase(Locale.ROOT)), key -> new TreeMap<>());
    }

    /** Keeps a free version from any HDU of a type that leaves its own open, though no HDU has it. */
    void withhold(String type, String name, long version) {
        if (free(type, name, version) == version) {
            of(type, name).put(version, new ArrayList<>(List.of(Optional.empty())));
            withheld.add(key(type, name, version));
        }
    }

    /** Frees a version if it was only withheld. */
    void release(String type, String name, long version) {
        if (withheld.remove(key(type, name, version))) {
            of(type, name).remove(version);
        }
    }

    boolean isWithheld(String type, String name, long version) {
        return withheld.contains(key(type, name, version));
    }

    private static List<Object> key(String type, String name, long version) {
        return List.of(type, name.strip().toUpperCase(Locale.ROOT), version);
    }

    void take(String type, String name, long version, @Nullable CardSource source) {
        release(type, name, version);
        for (String under : new HashSet<>(List.of(type, ANY_TYPE))) {
            of(under, name).computeIfAbsent(version, key -> new ArrayList<>()).add(Optional.ofNullable(source));
        }
    }

    /** Returns the wanted version if it is free, and else the one after the highest. */
    long free(String type, String name, long wanted) {
        NavigableMap<Long, ?> used = of(type, name);
        return used.containsKey(wanted) ? used.lastKey() + 1 : wanted;
    }

    /** Returns whether a copy can keep its version: no HDU has it but those that had it beside this one in its file. */
    boolean canKeep(String type, String name, CardSource source) {
        return of(type, name).getOrDefault((long) Naming.version(source.header()), List.of()).stream()
                .allMatch(other -> other.filter(source::isBeside).isPresent());
    }

    /** Returns whether an HDU that is no copy has the version that a copy had. */
    boolean isTakenByNew(String type, String name, CardSource source) {
        return of(type, name)
                .getOrDefault((long) Naming.version(source.header()), List.of())
                .contains(Optional.<CardSource>empty());
    }
}
