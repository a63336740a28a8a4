package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The records that have been declared so far. */
final class Drafts {
    private record Draft(RecordSchema schema, List<String> comments) {}

    private final JavaNames names;
    private final List<Draft> drafts = new ArrayList<>();

    Drafts(String productName) {
        this.names = new JavaNames(productName, productName.replaceFirst("Codec$", ""), "TableRow");
    }

    /** Takes a name for a record. */
    String name(String title, String suffix) {
        return names.type(title, suffix);
    }

    /** Declares a record, with a sentence and the file's own comments for its Javadoc. */
    ValueType add(RecordSchema identity, List<Component> components, String summary, List<String> comments) {
        RecordSchema schema =
                identity.withComponents(components.toArray(new Component[0])).withDescription(summary);
        drafts.add(schema.kind() == RecordSchema.Kind.PRODUCT ? 0 : drafts.size(), new Draft(schema, comments));
        return ValueType.recordOf(schema.typeName(), () -> schema);
    }

    /** Returns the source of each record by its name, the product first. */
    Map<String, String> sources(String packageName) {
        Set<String> declared =
                drafts.stream().map(draft -> draft.schema.typeName()).collect(Collectors.toSet());
        Map<String, String> sources = new LinkedHashMap<>();
        for (Draft draft : drafts) {
            sources.put(
                    draft.schema.typeName(),
                    new RecordSource(declared)
                            .of(packageName, WideRecords.fit(draft.schema, declared), draft.comments));
        }
        return sources;
    }
}
