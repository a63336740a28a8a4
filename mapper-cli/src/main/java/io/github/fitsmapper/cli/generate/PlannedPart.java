package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * A component of the product.
 *
 * @param hdus one HDU, or the run that a list takes
 * @param name the EXTNAME by which it finds them, or empty when it finds them by their order
 * @param version the EXTVER that tells it from others of the name, or 0
 */
record PlannedPart(Layout layout, List<Hdu> hdus, String name, int version) {
    /** A longer run of HDUs of one layout is a list, even when each has a name of its own. */
    private static final int LONG_RUN = 16;

    /** The most components whose codec is sure to compile. */
    private static final int MAX_PARTS = 998;

    /**
     * Returns components that take the HDUs and write them in the same order. A product serves those with a name
     * first, and then gives each of the others the next free HDU of its kind.
     *
     * @param carried receives each HDU that no component can take, with the reason
     */
    static List<PlannedPart> assign(List<Hdu> hdus, List<Layout> layouts, BiConsumer<Hdu, String> carried) {
        FindableExtensions findable = new FindableExtensions(hdus);
        Map<Layout.Kind, Integer> lastUnnamed = new HashMap<>();
        for (Hdu hdu : hdus) {
            if (layouts.get(hdu.index()).obstacle != null || !findable.isUnique(hdu)) {
                lastUnnamed.put(layouts.get(hdu.index()).kind, hdu.index());
            }
        }
        List<PlannedPart> parts = new ArrayList<>();
        Set<Layout.Kind> blocked = new HashSet<>();
        int runEnd = 0;
        for (int at = 0; at < hdus.size(); ) {
            Layout layout = layouts.get(at);
            Hdu hdu = hdus.get(at);
            while (runEnd < hdus.size() && (runEnd <= at || layouts.get(runEnd) == layout)) {
                runEnd++;
            }
            List<Hdu> run = hdus.subList(at, runEnd);
            List<Hdu> namesakes = findable.namesakes(hdu);
            boolean lastOfKind = lastUnnamed.getOrDefault(layout.kind, 0) < runEnd;
            String obstacle =
                    parts.size() == MAX_PARTS ? "the product has no room for more components" : layout.obstacle;
            PlannedPart part = null;
            if (obstacle != null) {
                carried.accept(hdu, obstacle);
                blocked.add(layout.kind);
            } else if (namesakes.size() > 1
                    && namesakes.size() <= run.size()
                    && namesakes.equals(run.subList(0, namesakes.size()))) {
                part = new PlannedPart(layout, namesakes, hdu.name(), 0);
            } else if (run.size() > 1
                    && lastOfKind
                    && !blocked.contains(layout.kind)
                    && hdus.size() - runEnd + parts.size() < MAX_PARTS
                    && (run.size() > LONG_RUN || run.stream().noneMatch(findable::isUnique))) {
                part = new PlannedPart(layout, run, "", 0);
            } else if (findable.isUnique(hdu)) {
                part = new PlannedPart(layout, List.of(hdu), hdu.name(), namesakes.size() > 1 ? hdu.version() : 0);
            } else if (blocked.contains(layout.kind)) {
                carried.accept(hdu, "only its order tells it from an earlier HDU that is carried");
            } else {
                part = new PlannedPart(layout, List.of(hdu), "", 0);
            }
            if (part != null) {
                parts.add(part);
            }
            at += part == null ? 1 : part.hdus.size();
        }
        return parts;
    }

    boolean isList() {
        return hdus.size() > 1;
    }
}
