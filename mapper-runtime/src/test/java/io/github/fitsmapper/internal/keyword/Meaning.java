package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What cards say of an image, however they spell it and number its axes. A pixel is known by its value. */
record Meaning(Map<String, Object> facts) {
    static final Meaning NONE = new Meaning(Map.of());

    /** Takes all the cards that hold, the inherited ones too. */
    static Meaning of(Header cards, PixelArray<int[]> pixels) {
        Map<String, Object> facts = new TreeMap<>();
        Wcs.from(cards).ifPresent(wcs -> {
            if (cards.contains("CTYPE1") || cards.contains("CTYPE2") || cards.contains("CTYPE3")) {
                addWorld(wcs, pixels, facts);
            }
            wcs.alternates().forEach(letter -> addWorld(wcs.alternate(letter), pixels, facts));
        });
        TimeFrame frame = TimeFrame.from(cards);
        facts.put("time scale", frame.scale());
        if (frame.hasReference()) {
            facts.put("time 1", frame.toInstant(1));
        }
        cards.getString("BUNIT").ifPresent(unit -> facts.put("unit", unit));
        return new Meaning(facts);
    }

    private static void addWorld(Wcs wcs, PixelArray<int[]> pixels, Map<String, Object> facts) {
        int[] dims = pixels.dims();
        for (int index = 0; index < pixels.data().length; index++) {
            double[] point = new double[wcs.axes()];
            int rest = index;
            for (int axis = 0; axis < point.length; axis++) {
                int length = axis < dims.length ? dims[dims.length - 1 - axis] : 1;
                point[axis] = rest % length + 1;
                rest /= length;
            }
            double[] world = wcs.toWorld(point);
            for (int axis = 1; axis <= world.length; axis++) {
                if (!wcs.type(axis).isBlank()) {
                    facts.put(wcs.type(axis) + " of pixel " + pixels.data()[index], world[axis - 1]);
                }
                if (wcs.type(axis).startsWith("RA")) {
                    facts.put("sky frame", wcs.frame() + " " + wcs.equinox());
                }
            }
        }
    }

    /** Returns these facts, and those of another meaning on which these are silent. */
    Meaning or(Meaning other) {
        Map<String, Object> all = new TreeMap<>(other.facts);
        all.putAll(facts);
        return new Meaning(all);
    }

    /** Returns the first fact that differs from what was meant. Takes those that may be there without being meant. */
    Optional<String> departure(Meaning meant, Meaning harmless) {
        Map<String, Object> right = meant.or(harmless).facts;
        return Stream.concat(meant.facts.keySet().stream(), facts.keySet().stream())
                .filter(key -> !agree(facts.get(key), right.get(key)))
                .findFirst()
                .map(key -> key + " is " + facts.get(key) + ", not " + right.get(key));
    }

    private static boolean agree(@Nullable Object one, @Nullable Object other) {
        return (one instanceof Double first && other instanceof Double second)
                ? Math.abs(first - second) < 1e-8
                : Objects.equals(one, other);
    }
}
