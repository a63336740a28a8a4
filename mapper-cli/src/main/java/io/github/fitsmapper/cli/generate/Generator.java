package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Makes the records for files of one kind. It goes through them twice, one file at a time: for the names of their HDUs,
 * and then for what each component must hold.
 */
public final class Generator {
    private Generator() {}

    /**
     * What to generate.
     *
     * @param packageName the package, or empty for none
     * @param productName the name of the record for a whole file
     * @param fileName how the Javadoc names one of the files
     * @param keywords the keywords to map beside the descriptive ones, in which * stands for any text
     */
    public record Request(String packageName, String productName, String fileName, List<String> keywords) {}

    /** The files, of which there is at least one. */
    public interface Archive {
        /** How often the generator goes through the files. */
        int PASSES = 2;

        /** Opens each file in turn. Passes count from 0. */
        void forEach(int pass, Consumer<FitsFile> work);
    }

    /**
     * Returns the source of each record by its name, the product first.
     *
     * @throws io.github.fitsmapper.FitsException if the files are not of one kind
     */
    public static Map<String, String> sources(Archive archive, Request request, Consumer<String> warnings) {
        Kinship kinship = new Kinship();
        PackedPrimaries packed = new PackedPrimaries();
        HduNames storedNames = new HduNames();
        HduNames unpackedNames = new HduNames();
        archive.forEach(0, file -> {
            kinship.check(file);
            packed.add(file.hdus());
            storedNames.add(file.hdus());
            unpackedNames.add(PackedPrimaries.unpacked(file.hdus()));
        });
        HduNames names = packed.arePrimary() ? unpackedNames : storedNames;
        names.settle();
        packed.warning().ifPresent(warnings);
        KeywordChoice choice = new KeywordChoice(request.keywords());
        ProductPlan product = new ProductPlan(names, choice);
        GroupPlans groups = new GroupPlans(choice);
        archive.forEach(1, file -> {
            product.add(packed.arePrimary() ? PackedPrimaries.unpacked(file.hdus()) : file.hdus());
            groups.add(file);
        });
        List<PlannedPart> parts = product.settle();
        Drafts drafts = new Drafts(request.productName());
        HduRecords records = new HduRecords(
                Stream.concat(parts.stream(), groups.members().stream()).toList(), choice, drafts, warnings);
        groups.declare(records, drafts);
        Consumer<Layout.Obstacle> carried = obstacle -> warnings.accept(obstacle.place() + ": " + request.productName()
                + " carries it as a RawHdu, since " + obstacle.reason() + ".");
        drafts.add(
                RecordSchema.of(RecordSchema.Kind.PRODUCT, request.productName())
                        .withKeepLayout(true),
                components(parts, product.files(), records, carried),
                "A file like " + request.fileName() + ". Any HDU that no component maps is kept in others.",
                List.of());
        product.overflow().ifPresent(carried);
        for (String keyword : choice.unmet()) {
            warnings.accept("no component was made for " + keyword
                    + ", since no header has it with one value that a record may map.");
        }
        return drafts.sources(request.packageName());
    }

    private static List<Component> components(
            List<PlannedPart> parts, long files, HduRecords records, Consumer<Layout.Obstacle> carried) {
        JavaNames names = new JavaNames("others");
        List<Component> components = new ArrayList<>();
        Set<Layout.Kind> blocked = EnumSet.noneOf(Layout.Kind.class);
        for (PlannedPart part : parts) {
            Layout layout = part.layout;
            boolean byOrder = part.name().isEmpty() && layout.kind() != Layout.Kind.TABLE;
            Optional<Layout.Obstacle> obstacle = records.obstacle(part)
                    .or(() -> Optional.of(
                                    layout.obstacle("only its order tells it from an earlier HDU that is carried"))
                            .filter(any -> byOrder && blocked.contains(layout.kind())));
            if (obstacle.isPresent()) {
                carried.accept(obstacle.get());
                blocked.add(layout.kind());
            } else {
                HduRecords.Mapping mapping = records.of(part).orElseThrow();
                components.add(
                        part.component(names.component(title(part), "Hdu"), mapping.type(), mapping.name(), files));
            }
        }
        // A first component with no name would take the primary HDU from the catch-all.
        components.add(
                records.obstacle(parts.get(0)).isEmpty() ? components.size() : 0,
                Component.of("others", ValueType.RAW_HDU.list()));
        return components;
    }

    private static String title(PlannedPart part) {
        if (!part.name().isEmpty()) {
            return part.name() + (part.version > 0 ? " " + part.version : "");
        }
        String title = Titles.of(part.layout);
        boolean byColumns = part.layout.kind() == Layout.Kind.TABLE
                && !part.layout.titles.haveOneName()
                && part.layout.titles.label().isEmpty();
        String noun = byColumns ? title + " table" : title;
        return part.isList() && noun.matches(".*(table|image|extension)") ? noun + "s" : noun;
    }
}
