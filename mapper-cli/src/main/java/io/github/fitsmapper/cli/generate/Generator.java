package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Makes the records for a file: one for each layout of data, one for each set of keywords, and the product. */
public final class Generator {
    private final KeywordComponents keywords;
    private final JavaNames typeNames;
    private final List<Draft> drafts = new ArrayList<>();
    private final Map<Layout, ValueType> tableHeaders = new HashMap<>();

    private record Draft(RecordSchema schema, String summary) {}

    /** The type for the HDUs of one layout, and the EXTNAME that its record declares. */
    private record Mapping(ValueType type, String name) {}

    /**
     * What to generate.
     *
     * @param packageName the package, or empty for none
     * @param productName the name of the record for the whole file
     * @param fileName how the Javadoc names the file
     * @param keywords the keywords to map beside the descriptive ones, in which * stands for any text
     */
    public record Request(String packageName, String productName, String fileName, List<String> keywords) {}

    private Generator(Request request) {
        this.keywords = new KeywordComponents(request.keywords());
        this.typeNames =
                new JavaNames(request.productName(), request.productName().replaceFirst("Codec$", ""));
    }

    /** Returns the source of each record by its name, the product first. */
    public static Map<String, String> sources(FitsFile file, Request request, Consumer<String> warnings) {
        Generator generator = new Generator(request);
        generator.product(file, request, warnings);
        for (String keyword : generator.keywords.unmet()) {
            warnings.accept(file + ": no component was made for " + keyword
                    + ", since no header has it with one value that a record may map.");
        }
        Set<String> declared =
                generator.drafts.stream().map(draft -> draft.schema.typeName()).collect(Collectors.toSet());
        Map<String, String> sources = new LinkedHashMap<>();
        for (Draft draft : generator.drafts) {
            sources.put(
                    draft.schema.typeName(),
                    new RecordSource(declared).of(request.packageName(), WideRecords.fit(draft.schema), draft.summary));
        }
        return sources;
    }

    private void product(FitsFile file, Request request, Consumer<String> warnings) {
        List<Hdu> hdus = file.hdus();
        List<Layout> layouts = Layout.of(hdus);
        Map<String, List<Hdu>> carried = new LinkedHashMap<>();
        List<PlannedPart> parts = PlannedPart.assign(
                hdus,
                layouts,
                (hdu, reason) -> carried.computeIfAbsent(reason, key -> new ArrayList<>())
                        .add(hdu));
        carried.forEach((reason, some) ->
                warnings.accept(some.get(0) + (some.size() > 1 ? " and " + (some.size() - 1) + " more" : "") + ": "
                        + request.productName() + " carries it as a RawHdu, since " + reason + "."));
        declareTableHeaders(parts);
        Map<Layout, Mapping> mappings = new HashMap<>();
        for (Layout layout : new LinkedHashSet<>(layouts)) {
            if (layout.data != null) {
                mappings.put(
                        layout,
                        map(
                                layout,
                                parts.stream()
                                        .filter(part -> part.layout() == layout)
                                        .toList()));
            }
        }
        JavaNames names = new JavaNames("others");
        List<Component> components = new ArrayList<>();
        for (PlannedPart part : parts) {
            Mapping mapping = Objects.requireNonNull(mappings.get(part.layout()));
            components.add(Component.of(
                            Component.Role.PART,
                            names.component(Titles.ofPart(part), "Hdu"),
                            part.isList() ? mapping.type.list() : mapping.type)
                    .withName(part.name().equals(mapping.name) ? "" : part.name())
                    .withVersion(part.version()));
        }
        // A first component with no name would take the primary HDU from the catch-all.
        components.add(
                layouts.get(0).obstacle == null ? components.size() : 0,
                Component.of("others", ValueType.RAW_HDU.list()));
        drafts.add(
                0,
                new Draft(
                        RecordSchema.of(RecordSchema.Kind.PRODUCT, request.productName())
                                .withComponents(components.toArray(new Component[0])),
                        "A file like " + request.fileName() + ". Any HDU that no component maps is kept in others."));
    }

    private Mapping map(Layout layout, List<PlannedPart> parts) {
        List<String> found = parts.isEmpty()
                ? layout.hdus.stream().map(Hdu::name).distinct().toList()
                : parts.stream().map(PlannedPart::name).distinct().toList();
        String name = found.size() == 1 && FindableExtensions.isDeclarable(layout.hdus.get(0)) ? found.get(0) : "";
        String title = Titles.ofRecord(layout.hdus);
        String subject = Titles.subject(layout.hdus);
        List<Component> data = Objects.requireNonNull(layout.data);
        if (layout.kind == Layout.Kind.HEADER) {
            List<Component> cards = keywords.of(layout.hdus);
            return cards.size() == 1
                    ? new Mapping(ValueType.HEADER, "")
                    : new Mapping(
                            add(layout, typeNames.type(title, "Header"), name, cards, "The header of " + subject + "."),
                            name);
        }
        if (layout.kind == Layout.Kind.IMAGE) {
            List<Component> components = new ArrayList<>(keywords.of(layout.hdus));
            components.addAll(data);
            return new Mapping(
                    add(layout, typeNames.type(title, "Image"), name, components, "The image of " + subject + "."),
                    name);
        }
        ValueType row = layout.kind == Layout.Kind.GROUPS
                ? add(layout, typeNames.type("Random", "Group"), "", data, "One of the random groups.")
                : add(layout, typeNames.type(title, "Row"), name, data, "A row of " + subject + ".");
        return new Mapping(ValueType.table(tableHeaders.getOrDefault(layout, ValueType.HEADER), row), name);
    }

    /** Tables with the same keywords share the record for them. */
    private void declareTableHeaders(List<PlannedPart> parts) {
        Map<String, List<Layout>> bySource = new LinkedHashMap<>();
        for (Layout layout : parts.stream().map(PlannedPart::layout).distinct().toList()) {
            boolean rows = layout.kind == Layout.Kind.TABLE || layout.kind == Layout.Kind.GROUPS;
            List<Component> cards = rows ? keywords.of(layout.hdus) : List.of();
            if (cards.size() > 1) {
                RecordSchema schema = RecordSchema.of(RecordSchema.Kind.HEADER, "Cards")
                        .withComponents(cards.toArray(new Component[0]));
                bySource.computeIfAbsent(new RecordSource(Set.of()).of("", schema, ""), source -> new ArrayList<>())
                        .add(layout);
            }
        }
        for (List<Layout> layouts : bySource.values()) {
            List<Hdu> hdus =
                    layouts.stream().flatMap(layout -> layout.hdus.stream()).toList();
            ValueType header = add(
                    RecordSchema.of(RecordSchema.Kind.HEADER, typeNames.type(Titles.ofRecord(hdus), "Header")),
                    keywords.of(layouts.get(0).hdus),
                    "The header of " + Titles.subject(hdus) + ".");
            layouts.forEach(layout -> tableHeaders.put(layout, header));
        }
    }

    private ValueType add(Layout layout, String typeName, String name, List<Component> components, String summary) {
        return add(
                RecordSchema.of(layout.recordKind(), typeName).withName(name).withFormat(layout.format()),
                components,
                summary);
    }

    private ValueType add(RecordSchema identity, List<Component> components, String summary) {
        RecordSchema schema = identity.withComponents(components.toArray(new Component[0]));
        drafts.add(new Draft(schema, summary));
        return ValueType.recordOf(schema.typeName(), () -> schema);
    }
}
