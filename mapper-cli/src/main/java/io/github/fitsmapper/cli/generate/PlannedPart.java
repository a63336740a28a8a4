package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A component of a product or a group, and what is known of the HDUs that it takes. */
final class PlannedPart {
    private static final int MAX_SPELLINGS = 4;

    final Layout layout = new Layout();
    /** The EXTVER that tells it from others of its name, or 0. */
    final int version;
    /** The spellings of the EXTNAME by which it finds its HDUs, or none when it finds them by their order. */
    final Set<String> spellings = new LinkedHashSet<>();

    /** The files, or the groups, that have any. */
    private long holders;

    private boolean repeated;

    PlannedPart(int version) {
        this.version = version;
    }

    void spell(String name) {
        if (spellings.size() < MAX_SPELLINGS) {
            spellings.add(name);
        }
    }

    /** Notes how many HDUs each part takes from one file or group. */
    static void count(List<PlannedPart> taken) {
        Set<PlannedPart> seen = new HashSet<>();
        for (PlannedPart part : taken) {
            if (seen.add(part)) {
                part.holders++;
            } else {
                part.repeated = true;
            }
        }
    }

    /** Makes this a list that takes another part's HDUs too. */
    void absorb(PlannedPart other) {
        layout.addAll(other.layout);
        repeated = true;
    }

    String name() {
        return spellings.stream().findFirst().orElse("");
    }

    boolean isList() {
        return repeated;
    }

    /** Returns whether each of so many files or groups has exactly one. */
    boolean isRequired(long all) {
        return !repeated && holders == all;
    }

    /** Returns the component, given the type of one HDU, the name that the type declares, and the number of holders. */
    Component component(String javaName, ValueType type, String declaredName, long all) {
        boolean implied = name().equals(declaredName) && spellings.size() < 2;
        return Component.of(
                        Component.Role.PART,
                        javaName,
                        repeated ? type.list() : isRequired(all) ? type : type.optional())
                .withName(implied ? "" : name())
                .withAliases(spellings.stream().skip(1).toArray(String[]::new))
                .withVersion(repeated ? 0 : version);
    }
}
