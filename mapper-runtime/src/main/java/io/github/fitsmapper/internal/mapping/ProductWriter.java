package io.github.fitsmapper.internal.mapping;

import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.value.RawHdu;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the components of a product in order, each group followed by its members. */
public final class ProductWriter {
    private ProductWriter() {}

    /** Writes any record that is written whole. */
    public static <T> void write(Output output, SingleCodec<T> codec, T value) {
        Objects.requireNonNull(value, SingleRecords.NULL_RECORD);
        if (!(codec instanceof ProductCodec<T> || codec instanceof GroupCodec<T>)) {
            HduMapping.of(codec).write(output, value);
            return;
        }
        FilePlan file = new FilePlan(output);
        boolean groups = codec instanceof GroupCodec<T>;
        if (groups) {
            file.nodes.add(new PlannedHdu(HduMapping.of(codec), value, file, null, false));
        } else {
            List<Leaf> leaves = Leaf.of(codec.schema());
            @Nullable Object[] values = SingleRecords.split(codec, leaves, value, output.place());
            List<HduMapping> mappings = PartNames.mappings(leaves);
            for (Leaf leaf : leaves) {
                groups |= plan(file, leaf, mappings, values[leaf.slot()]).isGroup();
            }
            if (codec.schema().keepLayout()) {
                KeptLayout.apply(file);
            }
            choosePrimary(file);
            PartNames.markDisplaced(file);
            PartNames.warnOfClashes(file, leaves, mappings);
        }
        output.keepCards(codec.schema().keepLayout());
        try {
            if (groups) {
                GroupWriter.write(file);
            } else {
                file.write(node -> node.mapping.write(output, node.value), file::writeRaw);
            }
        } finally {
            output.keepCards(false);
        }
    }

    /** Returns the values of a component, one for each HDU or group. */
    static List<?> items(Leaf leaf, PartShape shape, @Nullable Object value, Place place) {
        if (value == null && (shape.count() == PartShape.Count.ONE || shape.count() == PartShape.Count.LIST)) {
            throw SingleRecords.missing(0, leaf).at(place);
        }
        List<?> items = shape.items(value);
        if (items.stream().anyMatch(Objects::isNull)) {
            throw place.error("the list " + leaf.label() + " holds null.");
        }
        return items;
    }

    /** A part that is absent would read its version under an alias too, unless that is the name of another part. */
    private static void withhold(FilePlan file, HduMapping part, List<HduMapping> all, boolean absent) {
        HduIdentity identity = part.identity();
        Stream<String> aliases = identity.aliases().stream()
                .filter(alias -> absent && all.stream().noneMatch(other -> other.hasName(0, alias)));
        Stream.concat(Stream.of(identity.name()), aliases)
                .forEach(name ->
                        file.output.namer().withhold(part.acceptedExtensions(), name, identity.version(), absent));
    }

    private static HduMapping plan(FilePlan file, Leaf leaf, List<HduMapping> mappings, @Nullable Object value) {
        HduMapping mapping = mappings.get(leaf.slot());
        PartShape shape = PartShape.of(leaf.component().type());
        List<?> items = items(leaf, shape, value, file.output.place());
        if (mapping.isNamed() && mapping.identity().version() > 0) {
            withhold(file, mapping, mappings, items.isEmpty());
        }
        int ordinal = 0;
        for (Object item : items) {
            if (item instanceof RawHdu raw) {
                file.carried.add(raw);
                file.output.namer().reserve(raw.header());
            } else {
                HduIdentity identity = PartNames.forValue(mapping, leaf, item, file.output.place())
                        .identity()
                        .withOrdinal(shape.count() == PartShape.Count.LIST ? ++ordinal : 0);
                file.nodes.add(new PlannedHdu(mapping.withIdentity(identity), item, file, leaf, true));
            }
        }
        return mapping;
    }

    /** Only the first component may be the primary HDU, so that reading gives each HDU back to its own. */
    private static void choosePrimary(FilePlan file) {
        if (!file.nodes.isEmpty() && file.isPrimaryOpen()) {
            PlannedHdu first = file.nodes.get(0);
            HduMapping mapping = first.mapping;
            boolean headerOrImage = mapping.kind() == PartShape.Kind.HEADER || mapping.kind() == PartShape.Kind.IMAGE;
            first.primary = Objects.requireNonNull(first.leaf).slot() == 0
                    && (mapping.isRandomGroups()
                            || (headerOrImage && mapping.identity().mayBePrimary()));
        }
    }
}
