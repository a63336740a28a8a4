package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Declares the records for HDUs: one for each layout of data, and one for each set of keywords of tables. */
final class HduRecords {
    /** The type for the HDUs of one layout, and the EXTNAME that its record declares. */
    record Mapping(ValueType type, String name) {}

    /** The components that share a record, and all their HDUs. */
    private record Shared(List<PlannedPart> parts, Layout layout, Layout.Declared declared) {
        static Shared of(List<PlannedPart> parts) {
            Layout layout = new Layout();
            parts.forEach(part -> layout.addAll(part.layout));
            return new Shared(parts, layout, layout.declare());
        }

        boolean hasRows() {
            return layout.kind() == Layout.Kind.TABLE || layout.kind() == Layout.Kind.GROUPS;
        }
    }

    private final Drafts drafts;
    private final KeywordComponents keywords;
    private final Map<PlannedPart, Mapping> mappings = new HashMap<>();
    private final Map<PlannedPart, Layout.Obstacle> obstacles = new HashMap<>();
    private final Map<Layout, ValueType> tableHeaders = new HashMap<>();

    HduRecords(List<PlannedPart> parts, KeywordChoice choice, Drafts drafts, Consumer<String> warnings) {
        this.drafts = drafts;
        this.keywords = new KeywordComponents(
                choice, parts.stream().map(part -> part.layout.keywords).toList());
        Map<String, List<PlannedPart>> alike = new LinkedHashMap<>();
        for (PlannedPart part : parts) {
            Layout.Declared declared = part.layout.declare();
            if (declared.obstacle() != null) {
                obstacles.put(part, declared.obstacle());
            }
            if (declared.data() != null) {
                alike.computeIfAbsent(signature(part, declared.data()), key -> new ArrayList<>())
                        .add(part);
            }
        }
        List<Shared> all = new ArrayList<>();
        for (List<PlannedPart> some : alike.values()) {
            Shared shared = Shared.of(some);
            boolean sound = shared.declared.data() != null
                    && (some.size() == 1 || shared.declared.warnings().isEmpty());
            all.addAll(
                    sound
                            ? List.of(shared)
                            : some.stream()
                                    .map(part -> Shared.of(List.of(part)))
                                    .toList());
        }
        declareTableHeaders(all);
        for (Shared shared : all) {
            shared.declared.warnings().forEach(warnings);
            Mapping mapping = map(shared);
            shared.parts.forEach(part -> mappings.put(part, mapping));
        }
    }

    /** Returns the type for a component's HDUs, if any record reads them. */
    Optional<Mapping> of(PlannedPart part) {
        return Optional.ofNullable(mappings.get(part));
    }

    /** Returns why a product must carry a component's HDUs as bytes, if it must. */
    Optional<Layout.Obstacle> obstacle(PlannedPart part) {
        return Optional.ofNullable(obstacles.get(part));
    }

    /** Components share a record if their data would be declared alike. Images with no name share none across what they hold. */
    private static String signature(PlannedPart part, List<Component> data) {
        Layout layout = part.layout;
        List<Component> bare = uncommented(data).stream()
                .map(each -> Shape.of(each.type()).isText() && each.dims().length == 0 ? each.withForm("") : each)
                .toList();
        boolean labelled = layout.kind() == Layout.Kind.IMAGE && part.name().isEmpty();
        return List.of(layout.kind(), layout.format(), layout.titles.primary, labelled ? layout.titles.label() : "")
                + RecordSource.ofComponents(bare);
    }

    private static List<Component> uncommented(List<Component> components) {
        return components.stream()
                .map(each -> each.withComment("").withDescription(""))
                .toList();
    }

    /** Tables with the same keywords share the record for them. */
    private void declareTableHeaders(List<Shared> all) {
        Map<String, List<Layout>> bySource = new LinkedHashMap<>();
        for (Shared shared : all) {
            List<Component> cards = shared.hasRows() ? keywords.of(shared.layout.keywords) : List.of();
            if (cards.size() > 1) {
                bySource.computeIfAbsent(RecordSource.ofComponents(uncommented(cards)), source -> new ArrayList<>())
                        .add(shared.layout);
            }
        }
        for (List<Layout> layouts : bySource.values()) {
            Layout together = new Layout();
            layouts.forEach(together::addAll);
            String title = layouts.size() == 1 || together.titles.haveOneName() ? Titles.of(together) : "table";
            ValueType header = drafts.add(
                    RecordSchema.of(RecordSchema.Kind.HEADER, drafts.name(title, "Header")),
                    keywords.of(together.keywords),
                    "The header of " + together.titles.subject() + ".",
                    List.of());
            layouts.forEach(layout -> tableHeaders.put(layout, header));
        }
    }

    private Mapping map(Shared shared) {
        Layout layout = shared.layout;
        List<String> found =
                shared.parts.stream().map(PlannedPart::name).distinct().toList();
        String name = found.size() == 1 ? found.get(0) : "";
        List<Component> data = Objects.requireNonNull(shared.declared.data());
        if (shared.hasRows()) {
            ValueType row = layout.kind() == Layout.Kind.GROUPS
                    ? drafts.add(
                            RecordSchema.of(layout.recordKind(), drafts.name("Random", "Group")),
                            data,
                            "One of the random groups.",
                            List.of())
                    : add(layout, "Row", name, data, "A row of ");
            return new Mapping(ValueType.table(tableHeaders.getOrDefault(layout, ValueType.HEADER), row), name);
        }
        List<Component> components = new ArrayList<>(keywords.of(layout.keywords));
        components.addAll(data);
        if (layout.kind() == Layout.Kind.IMAGE) {
            return new Mapping(add(layout, "Image", name, components, "The image of "), name);
        }
        return components.size() == 1
                ? new Mapping(ValueType.HEADER, "")
                : new Mapping(add(layout, "Header", name, components, "The header of "), name);
    }

    private ValueType add(Layout layout, String suffix, String name, List<Component> components, String opening) {
        return drafts.add(
                RecordSchema.of(layout.recordKind(), drafts.name(Titles.of(layout), suffix))
                        .withName(name)
                        .withFormat(layout.format()),
                components,
                opening + layout.titles.subject() + ".",
                layout.titles.comments());
    }
}
