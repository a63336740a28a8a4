package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.syntax.Keywords;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the HDU for a codec that is used on its own. */
public final class HduLocator {
    private HduLocator() {}

    /** Returns the table that a schema was taken from, or else the first HDU that answers to the mapping. */
    public static StoredHdu find(OpenFile file, HduMapping mapping) {
        StoredHdu first = first(file, mapping);
        StoredHdu own = SchemaOrigin.in(file, mapping);
        if (own == null) {
            SchemaOrigin.noticeRival(first, mapping);
            return first;
        }
        SchemaOrigin.noticeChoice(own, first.index(), mapping);
        return own;
    }

    /** Returns the first HDU of the mapping's name, or with no name the first that has its kind of data. */
    private static StoredHdu first(OpenFile file, HduMapping mapping) {
        StoredHdu hdu;
        if (mapping.isGroup()) {
            hdu = group(file, mapping);
        } else if (mapping.isRandomGroups() && file.primary().type() == HduType.RANDOM_GROUPS) {
            hdu = file.primary();
        } else if (packedPrimary(file, mapping) != null) {
            hdu = file.packedPrimary();
        } else if (!mapping.identity().name().isEmpty()) {
            hdu = null;
            for (int i = 0; hdu == null && i <= mapping.identity().aliases().size(); i++) {
                int rank = i;
                hdu = file.find(candidate -> mapping.nameRank(candidate) == rank && mapping.accepts(candidate));
            }
        } else if (mapping.kind() == PartShape.Kind.HEADER && mapping.identity().version() == 0) {
            hdu = file.primary();
        } else {
            hdu = file.find(candidate -> mapping.suits(candidate) && mapping.fits(candidate));
            hdu = hdu != null ? hdu : file.find(mapping::suits);
            hdu = hdu == null && mapping.accepts(file.primary()) && file.find(1) == null ? file.primary() : hdu;
        }
        if (hdu == null) {
            throw file.missing(mapping.wanted());
        }
        return hdu;
    }

    /** Returns the compressed image that a mapping reads where, before packing, it read the primary HDU; or null. */
    static @Nullable StoredHdu packedPrimary(OpenFile file, HduMapping mapping) {
        boolean image = mapping.kind() == PartShape.Kind.IMAGE;
        boolean wanted = mapping.identity().mayBePrimary()
                && (image || (mapping.kind() == PartShape.Kind.HEADER && isBare(file.primary())));
        StoredHdu packed = wanted ? file.packedPrimary() : null;
        return packed != null
                        && (mapping.identity().version() == 0
                                || mapping.identity().version() == packed.version())
                ? packed
                : null;
    }

    /** Returns whether an HDU says nothing of its own, as the primary that packing supplies does not. */
    static boolean isBare(StoredHdu hdu) {
        return hdu.header().cards().stream()
                .allMatch(card -> card.keyword().equals("COMMENT")
                        || Keywords.isOwned(card.keyword())
                        || card.keyword().equals("CREATOR"));
    }

    /** Prefers a group that no other lists, and with no name one that has the members that the record needs. */
    private static @Nullable StoredHdu group(OpenFile file, HduMapping mapping) {
        List<StoredHdu> groups = LinkedFiles.groupsIn(file).stream()
                .filter(mapping.isNamed() ? mapping::names : mapping::suits)
                .toList();
        if (groups.size() < 2) {
            return groups.isEmpty() ? null : groups.get(0);
        }
        LinkedFiles alone = LinkedFiles.alone(file);
        Set<StoredHdu> roots = GroupedHdus.roots(alone, file);
        return groups.stream()
                .sorted(Comparator.comparing(group -> !roots.contains(group)))
                .filter(group -> mapping.isNamed() || GroupedHdus.fits(alone, group, mapping))
                .findFirst()
                .orElse(groups.get(0));
    }
}
