package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a record into its schema, and finds every problem of it. The processor and mapper-dynamic both start here. */
public final class Translator {
    /** Where the records that a product or a group names come from. */
    public interface Parts {
        /** Returns whether a record with no annotation takes its kind from the place where it is used. */
        boolean infersKinds();

        /** Returns what stands for the codec of a record, given a schema that holds only its kind and identity. */
        Supplier<? extends Described> codec(JavaType record, RecordSchema identity);
    }

    /** A declaration, from which a codec may be made only when there are no problems. */
    public record Result(Declaration declaration, List<Problem> problems) {}

    private final Parts parts;
    private final List<Problem> problems = new ArrayList<>();
    private final List<String> open = new ArrayList<>();

    private Translator(Parts parts) {
        this.parts = parts;
    }

    /** Translates a type that is to have a codec of the given kind. */
    public static Result translate(JavaType type, Kind kind, Parts parts) {
        Translator translator = new Translator(parts);
        String fault = fault(type, kind);
        if (fault != null || !type.isAccessible()) {
            Problem problem = fault != null
                    ? new Problem("FitsRecord", List.of(), "", fault)
                    : new Problem("FitsAccess", List.of(), "", TypeTranslator.hidden(type));
            Assembly none = new Assembly(null, List.of(), List.of(), List.of());
            return new Result(new Declaration(type, identity(type, kind), List.of(), none), List.of(problem));
        }
        Declaration declaration = translator.record(type, identity(type, kind), kind, List.of());
        List<Problem> problems = new ArrayList<>(translator.problems);
        for (Problem problem : Rules.check(declaration.schema())) {
            // What the rules say of a component that could not be translated would only repeat its fault.
            if (translator.problems.stream().noneMatch(known -> known.path().equals(problem.path()))) {
                problems.add(problem);
            }
        }
        return new Result(declaration, List.copyOf(problems));
    }

    /** Returns the kinds that the annotations of a type declare. */
    public static List<Kind> declaredKinds(JavaType type) {
        return type.annotations().stream()
                .map(Mark::kind)
                .filter(Objects::nonNull)
                .toList();
    }

    private static @Nullable String fault(JavaType type, Kind kind) {
        List<Kind> declared = declaredKinds(type);
        String name = type.simpleName();
        if (type.sort() != JavaType.Sort.RECORD && !Composites.isOwnClass(type)) {
            return name + " is not a record, or a class of your own that is concrete and top-level or static.";
        } else if (declared.size() > 1) {
            return name + " has both @" + Mark.nameOf(declared.get(0)) + " and @" + Mark.nameOf(declared.get(1))
                    + ". Keep one.";
        } else if (!declared.isEmpty() && declared.get(0) != kind) {
            return name + " is a @" + Mark.nameOf(declared.get(0)) + " record, not a @" + Mark.nameOf(kind) + " one.";
        } else if (type.isGeneric()) {
            return name + " has type parameters, so its components have no fixed type. Remove them.";
        }
        String uninherited = declared.isEmpty() ? uninherited(type, mark -> mark.kind() != null) : null;
        return uninherited == null ? null : name + " " + uninherited + " Give it one of its own.";
    }

    /** Tells of an annotation that the nearest superclass with such a one has, or returns null. */
    private static @Nullable String uninherited(JavaType type, Predicate<Mark> matters) {
        List<JavaType> lineage = type.lineage();
        return lineage.subList(0, lineage.size() - 1).stream()
                .flatMap(parent -> parent.annotations().stream()
                        .filter(matters)
                        .map(mark -> "does not inherit the @" + mark.name() + " of " + parent.simpleName() + "."))
                .reduce((above, below) -> below)
                .orElse(null);
    }

    static RecordSchema identity(JavaType type, Kind kind) {
        RecordSchema schema = RecordSchema.of(kind, type.simpleName());
        Mark mark = Mark.find(type.annotations(), Mark.nameOf(kind));
        return mark == null ? schema : mark.applyTo(schema);
    }

    private Declaration record(JavaType type, RecordSchema schema, Kind context, List<String> above) {
        open.add(type.qualifiedName());
        JavaType.Field pixels = inferredPixels(type, schema.kind());
        List<Declaration.Entry> entries = new ArrayList<>();
        Assembly assembly = Assembly.of(type);
        for (Problem fault : assembly.faults()) {
            List<String> path =
                    Stream.concat(above.stream(), fault.path().stream()).toList();
            problems.add(new Problem(fault.tag(), path, "", fault.message()));
        }
        Set<String> names = new HashSet<>();
        for (Assembly.Property property : assembly.properties()) {
            JavaType.Field field = property.field();
            if (!names.add(field.name())) {
                continue; // It hides another, which is a fault already.
            }
            List<String> path =
                    Stream.concat(above.stream(), Stream.of(field.name())).toList();
            boolean isPixels = pixels != null && pixels.name().equals(field.name());
            entries.add(entry(field, isPixels ? Role.PIXELS : Role.DEFAULT, context, path));
        }
        open.remove(open.size() - 1);
        Component[] components =
                entries.stream().map(Declaration.Entry::component).toArray(Component[]::new);
        return new Declaration(type, schema.withComponents(components), List.copyOf(entries), assembly);
    }

    /** In an image or a random group with no annotation, the only array is the pixels. */
    private JavaType.@Nullable Field inferredPixels(JavaType type, Kind kind) {
        if ((kind != Kind.IMAGE && kind != Kind.RANDOM_GROUPS)
                || !declaredKinds(type).isEmpty()) {
            return null;
        }
        List<JavaType.Field> arrays =
                type.components().stream().filter(TypeTranslator::holdsArray).toList();
        return arrays.size() == 1 ? arrays.get(0) : null;
    }

    private Declaration.Entry entry(JavaType.Field field, Role unmarked, Kind context, List<String> path) {
        List<Mark> roles =
                field.annotations().stream().filter(mark -> mark.role() != null).toList();
        String quoted = "'" + field.name() + "'";
        if (roles.size() > 1) {
            problems.add(new Problem(
                    "FitsPlace",
                    path,
                    "",
                    quoted + " has both @" + roles.get(0).name() + " and @"
                            + roles.get(1).name() + ". Keep one."));
        }
        Mark mark = roles.isEmpty() ? new Mark("", Map.of()) : roles.get(0);
        Role role = Objects.requireNonNullElse(mark.role(), unmarked);
        boolean unsigned = Mark.find(field.annotations(), "Unsigned") != null;
        boolean isPart =
                (context == Kind.PRODUCT || context == Kind.GROUP) && role != Role.KEYWORD && role != Role.EMBEDDED;
        boolean cell = context == Kind.TABLE && (role == Role.DEFAULT || role == Role.COLUMN);
        TypeUse use = new TypeTranslator(field, path, isPart ? parts : null, cell, problems).translate();

        TypeUse bare =
                use.value().kind() == ValueType.Kind.OPTIONAL ? use.arguments().get(0) : use;
        TypeUse stored = bare.converter() == null ? bare : bare.arguments().get(0);
        boolean isNested = !isPart
                && stored.value().kind() == ValueType.Kind.OTHER
                && (Composites.isComposite(stored.source())
                        || (role == Role.EMBEDDED && Composites.isOwnClass(stored.source())));
        if (isNested || role == Role.EMBEDDED) {
            String fault = isNested
                    ? nestingFault(use, stored.source(), role, unsigned, context)
                    : "is not a record that can be flattened. Remove @Embedded.";
            if (fault == null) {
                return embedded(field, mark.text("prefix"), use, stored.source(), context, path);
            }
            problems.add(new Problem("FitsEmbedded", path, "", quoted + " (" + use.value() + ") " + fault));
            role = role == Role.EMBEDDED ? Role.DEFAULT : role;
        }
        Component component = mark.applyTo(Component.of(role, field.name(), use.value()));
        if (BuiltIns.holdsDurations(use)) {
            component = component
                    .withUnit(component.unit().isEmpty() ? "s" : component.unit())
                    .withConvert(true);
        }
        component = component.withUnsigned(unsigned);
        if (component.defaultValue().size() == 1) {
            Consumer<String> faults = fault -> problems.add(new Problem("FitsDefault", path, "defaultValue", fault));
            if (stored.source().sort() == JavaType.Sort.ENUM) {
                component = EnumRules.withStoredDefault(component, stored.source(), faults);
            } else if (bare.converter() == null && bare.value().kind() == ValueType.Kind.CONVERTED) {
                Optional.ofNullable(Defaults.builtInFault(component)).ifPresent(faults);
            }
        }
        return new Declaration.Entry(component, use, null);
    }

    private @Nullable String nestingFault(TypeUse use, JavaType type, Role role, boolean unsigned, Kind context) {
        if (use.value().kind() == ValueType.Kind.OPTIONAL || use.value().isNullable()) {
            return "is a nested record, which cannot be missing as a whole. Let its components be null instead.";
        } else if (type.isGeneric()) {
            return "is a nested record, which cannot have type parameters.";
        } else if (open.contains(type.qualifiedName())) {
            return "makes " + type.simpleName() + " contain itself, so it could never be flattened.";
        } else if (unsigned || (role != Role.DEFAULT && role != Role.EMBEDDED)) {
            return "is a nested record, so @" + (unsigned ? "Unsigned" : Rules.title(role.name()))
                    + " belongs on its components. Use @Embedded for a prefix, or @Convert for one value.";
        }
        // In a header or an image, a nested record's components are keywords with or without @FitsHeader.
        boolean needsHeader = context != Kind.HEADER
                && context != Kind.IMAGE
                && declaredKinds(type).isEmpty();
        // @Embedded asks for the fields themselves, unless it could be the prefix of a converter's record.
        Predicate<Mark> needsConverter = mark -> mark.name().equals("Convert")
                && use.converter() == null
                && (role != Role.EMBEDDED || TypeTranslator.storesComposite(mark));
        String uninherited =
                uninherited(type, mark -> mark.kind() == Kind.HEADER ? needsHeader : needsConverter.test(mark));
        return uninherited == null ? null : uninherited + " Give " + type.simpleName() + " one of its own.";
    }

    private Declaration.Entry embedded(
            JavaType.Field field, String prefix, TypeUse use, JavaType type, Kind context, List<String> path) {
        boolean header = declaredKinds(type).contains(Kind.HEADER);
        RecordSchema schema = RecordSchema.of(header ? Kind.HEADER : Kind.NESTED, type.simpleName());
        Declaration nested = record(type, schema, header ? Kind.HEADER : context, path);
        Component component = Component.embedded(field.name(), prefix, nested.schema());
        return new Declaration.Entry(
                use.converter() == null ? component : component.withConverted(use.value()), use, nested);
    }
}
