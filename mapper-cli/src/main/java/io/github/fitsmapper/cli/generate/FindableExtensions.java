package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Tells which extensions a declaration can find by name, and write again under the same EXTNAME and EXTVER. */
final class FindableExtensions {
    private static final int MAX_NAME = 68;

    private final Map<String, List<Hdu>> byName = new HashMap<>();
    private final Map<String, Integer> versions = new HashMap<>();

    FindableExtensions(List<Hdu> hdus) {
        for (Hdu hdu : hdus.subList(1, hdus.size())) {
            byName.computeIfAbsent(key(hdu), key -> new ArrayList<>()).add(hdu);
            versions.merge(hdu.version() + " " + key(hdu), 1, Integer::sum);
        }
        byName.values()
                .removeIf(namesakes -> !namesakes.stream()
                        .allMatch(hdu -> isDeclarable(hdu)
                                && hdu.name().equals(namesakes.get(0).name())));
    }

    private static String key(Hdu hdu) {
        return Naming.findableName(hdu.name(), hdu.header()).toUpperCase(Locale.ROOT);
    }

    static boolean isDeclarable(Hdu hdu) {
        Card name = hdu.header().card("EXTNAME").orElse(null);
        return name != null
                && name.kind() == Card.Kind.STRING
                && !hdu.name().isEmpty()
                && name.text().equals(hdu.name())
                && name.text().replace("'", "''").length() <= MAX_NAME;
    }

    /** Returns the extensions of an HDU's name, or none when that name cannot be declared. */
    List<Hdu> namesakes(Hdu hdu) {
        return hdu.index() == 0 ? List.of() : byName.getOrDefault(key(hdu), List.of());
    }

    /** Returns whether a name, with a version where it needs one, finds this HDU and no other. */
    boolean isUnique(Hdu hdu) {
        int namesakes = namesakes(hdu).size();
        boolean plainVersion = !hdu.header().contains("EXTVER") || Naming.declarableVersion(hdu.header()) > 0;
        return namesakes == 1
                || (namesakes > 1 && plainVersion && versions.getOrDefault(hdu.version() + " " + key(hdu), 0) == 1);
    }
}
