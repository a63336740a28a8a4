package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.rules.JavaType.Field;
import io.github.fitsmapper.internal.rules.JavaType.Routine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the glue makes an instance of a record or a class, and how it takes one apart.
 *
 * @param constructor null for a record's canonical one
 * @param arguments the position among the components of each argument of the constructor
 * @param properties one for each component
 * @param faults why the glue cannot be made, with paths that start at this type
 */
public record Assembly(
        @Nullable Routine constructor, List<Integer> arguments, List<Property> properties, List<Problem> faults) {
    /**
     * The ways to one field. Where a method is null, the glue uses the field itself, or a record's accessor.
     *
     * @param setter unused if the constructor takes the field
     */
    public record Property(
            Field field, @Nullable Routine getter, @Nullable Routine setter) {
        boolean isSettable() {
            return setter != null || (field.readable() && !field.isFinal());
        }
    }

    /** A constructor with the component that each parameter stands for. */
    private record Match(Routine constructor, List<Integer> arguments, boolean byName) {}

    static Assembly of(JavaType type) {
        List<Field> fields = type.components();
        if (type.sort() == JavaType.Sort.RECORD) {
            return new Assembly(
                    null,
                    IntStream.range(0, fields.size()).boxed().toList(),
                    fields.stream()
                            .map(field -> new Property(field, null, null))
                            .toList(),
                    List.of());
        }
        List<JavaType> lineage = type.lineage();
        List<Property> properties = new ArrayList<>();
        List<Problem> faults = new ArrayList<>();
        for (int level = 0; level < lineage.size(); level++) {
            // An accessor stands for a field only in a class that sees it.
            List<JavaType> below = lineage.subList(level, lineage.size());
            for (Field field : lineage.get(level).fields()) {
                Property property = property(below, field, fields);
                properties.add(property);
                below.stream()
                        .skip(1)
                        .filter(subclass -> hides(subclass, property))
                        .findFirst()
                        .ifPresent(subclass -> faults.add(
                                fault(field, "is hidden by a field of " + subclass.simpleName() + ". Rename one.")));
            }
        }
        Match best = type.constructors().stream()
                .flatMap(constructor -> Stream.ofNullable(match(constructor, fields)))
                .min(Comparator.comparingInt((Match match) ->
                                unset(properties, match.arguments()).size())
                        .thenComparing(match -> !match.byName())
                        .thenComparingInt(match -> -match.arguments().size())
                        .thenComparing(match -> match.arguments().toString()))
                .orElse(null);
        faults.addAll(readingFaults(type, properties));
        lineage.stream()
                .filter(Composites::hidesState)
                .reduce((above, below) -> below)
                .ifPresent(
                        parent -> faults.add(
                                new Problem(
                                        "FitsField",
                                        List.of(),
                                        "",
                                        type.simpleName() + " extends " + parent.qualifiedName()
                                                + ", whose content a codec cannot read or set. Keep that content in a field, or use a converter.")));
        lineage.stream()
                .filter(Composites::hasTransientContent)
                .findFirst()
                .ifPresent(holder -> faults.add(transientContent(holder)));
        if (best == null) {
            faults.add(new Problem(
                    "FitsField",
                    List.of(),
                    "",
                    type.simpleName()
                            + " has no constructor that a codec can call. Give it one with no parameters, or one whose"
                            + " parameters have the names and types of its fields, that is not private and throws no checked"
                            + " exception. A class file keeps those names if it is compiled with -parameters."));
            return new Assembly(null, List.of(), properties, faults);
        }
        for (Field field : unset(properties, best.arguments())) {
            String setter =
                    accessor("set", field) + "(" + TypeTranslator.spell(field.type(), JavaType::simpleName) + ") or ";
            faults.add(fault(
                    field,
                    "cannot be set. Add " + (field.isFinal() ? "" : setter) + "a constructor of " + type.simpleName()
                            + " that takes it by name, or mark it transient."));
        }
        return new Assembly(best.constructor(), best.arguments(), properties, faults);
    }

    /** Returns whether a component's setter returns an instance, which may be a changed copy, so that the glue goes on with it. */
    public boolean continuesFrom(int component, JavaType type) {
        Routine setter = properties.get(component).setter();
        // One that returns the type of its field gives the old value.
        if (setter == null || same(setter.result(), setter.parameters().get(0))) {
            return false;
        }
        JavaType result = setter.result();
        return !result.qualifiedName().equals("void")
                && (result.sort() == JavaType.Sort.VARIABLE || type.isSubclassOf(result) || result.isSubclassOf(type));
    }

    /** Returns the positions of the components that are set after the constructor has run. */
    public List<Integer> assigned() {
        return IntStream.range(0, properties.size())
                .boxed()
                .filter(at -> !arguments.contains(at))
                .toList();
    }

    private static List<Problem> readingFaults(JavaType type, List<Property> properties) {
        List<Problem> faults = new ArrayList<>();
        Set<String> names = new HashSet<>();
        Set<String> getters = new HashSet<>();
        for (Property property : properties) {
            Field field = property.field();
            if (!names.add(field.name())) {
                faults.add(fault(
                        field,
                        "hides a field of a superclass of " + type.simpleName()
                                + ". Rename one, or mark one transient."));
            } else if (property.getter() != null
                    && !getters.add(property.getter().name())) {
                faults.add(fault(
                        field,
                        "shares " + property.getter().name()
                                + "() with another field. Rename one, or mark one transient."));
            } else if (property.getter() == null && !field.readable()) {
                faults.add(fault(
                        field,
                        "cannot be read. Add " + TypeTranslator.spell(field.type(), JavaType::simpleName) + " "
                                + accessor("get", field) + "(), or mark it transient."));
            }
        }
        return faults;
    }

    /** Returns whether the glue could reach a subclass's static or transient field in the place of a component. */
    private static boolean hides(JavaType subclass, Property property) {
        String name = property.field().name();
        Routine getter = property.getter();
        return subclass.declaresField(name)
                && subclass.fields().stream().noneMatch(other -> other.name().equals(name))
                && (getter == null
                        || !subclass.methods(getter.name()).isEmpty()
                        || (property.setter() == null && property.isSettable()));
    }

    private static Problem transientContent(JavaType holder) {
        return new Problem(
                "FitsField",
                List.of(),
                "",
                holder.simpleName() + " serializes transient fields by itself, and a codec would leave them out."
                        + " Use a converter, or annotate one of its other fields if those are all that you need.");
    }

    private static Problem fault(Field field, String predicate) {
        return new Problem("FitsField", List.of(field.name()), "", "'" + field.name() + "' " + predicate);
    }

    private static List<Field> unset(List<Property> properties, List<Integer> arguments) {
        return IntStream.range(0, properties.size())
                .filter(at -> !arguments.contains(at) && !properties.get(at).isSettable())
                .mapToObj(at -> properties.get(at).field())
                .toList();
    }

    /** Knows the spellings of JavaBeans (getxPos), of Lombok and Kotlin (getXPos, and setOn for isOn), and of records. */
    private static Property property(List<JavaType> lineage, Field field, List<Field> fields) {
        String name = field.name();
        // Beside a field R, getR is not the getter of r.
        String capital = accessor("", field);
        String spelt = fields.stream().anyMatch(other -> other.name().equals(capital)) ? name : capital;
        // Nor is setOn the setter of isOn beside a field on of the same type.
        boolean prefixed = name.matches("is\\p{Lu}.*")
                && fields.stream()
                        .noneMatch(other -> accessor("is", other).equals(name) && same(other.type(), field.type()));
        String flag = "set" + (prefixed ? name.substring(2) : name);
        Routine getter = method(
                lineage,
                List.of("get" + spelt, "is" + spelt, "get" + name, "is" + name, name),
                method -> method.parameters().isEmpty() && same(method.result(), field.type()));
        // Elsewhere a method with the name of a field may be a verb, such as scale(factor).
        boolean fluent = getter != null && getter.name().equals(name);
        return new Property(
                field,
                getter,
                method(
                        lineage,
                        List.of("set" + spelt, "set" + name, flag, fluent ? name : flag),
                        method -> method.parameters().size() == 1
                                && same(method.parameters().get(0), field.type())
                                && !mayCopy(method, field)
                                && !hasUnknownResult(method, field)));
    }

    /** An Object may be the old value or a changed copy, and only one of those may be thrown away. */
    private static boolean hasUnknownResult(Routine method, Field field) {
        return method.result().qualifiedName().equals(Object.class.getName()) && !same(method.result(), field.type());
    }

    /** A method that returns something may give a changed copy, which would be lost. It is trusted only where a field needs it. */
    private static boolean mayCopy(Routine method, Field field) {
        return (field.isFinal() || (field.readable() && method.name().equals(field.name())))
                && !method.result().qualifiedName().equals("void");
    }

    private static String accessor(String verb, Field field) {
        return verb
                + Character.toUpperCase(field.name().charAt(0))
                + field.name().substring(1);
    }

    private static @Nullable Routine method(List<JavaType> lineage, List<String> names, Predicate<Routine> fits) {
        return names.stream()
                .flatMap(name -> lineage.stream()
                        .flatMap(type -> type.methods(name).stream())
                        .filter(fits)
                        .reduce((above, below) -> below)
                        .stream())
                .findFirst()
                .orElse(null);
    }

    /**
     * Matches parameters by name. In a constructor that takes every field, one whose name is unknown or
     * alike may also be matched by a type that no other field that is left has. Order alone never counts, since two numbers could be swapped unseen.
     */
    private static @Nullable Match match(Routine constructor, List<Field> fields) {
        List<String> names = fields.stream().map(Field::name).toList();
        List<Integer> named = constructor.names().stream().map(names::indexOf).toList();
        List<Integer> arguments = new ArrayList<>();
        for (int position : named) {
            JavaType type = constructor.parameters().get(arguments.size());
            String parameter = constructor.names().get(arguments.size());
            List<Integer> candidates = IntStream.range(0, fields.size())
                    .filter(at -> position >= 0
                            ? at == position
                            : named.size() == fields.size()
                                    && !named.contains(at)
                                    && mayName(parameter, fields.get(at)))
                    .filter(at -> same(fields.get(at).type(), type))
                    .boxed()
                    .toList();
            if (candidates.size() != 1 || arguments.contains(candidates.get(0))) {
                return null;
            }
            arguments.add(candidates.get(0));
        }
        return new Match(constructor, List.copyOf(arguments), !named.contains(-1));
    }

    /** A parameter with another name, such as raHours beside a field ra, may be converted on its way. */
    private static boolean mayName(String parameter, Field field) {
        return parameter.isEmpty() || bare(parameter).equals(bare(field.name()));
    }

    private static boolean same(JavaType one, JavaType other) {
        return TypeTranslator.spell(one, JavaType::qualifiedName)
                .equals(TypeTranslator.spell(other, JavaType::qualifiedName));
    }

    /** Returns a name without the affixes that only tell a parameter from a field. */
    private static String bare(String name) {
        return name.replaceFirst("^(?:(?:new|the|an?|in|initial|m|p|f)(?=[\\p{Lu}_]))?_*", "")
                .replaceFirst("(?:_|In|Arg|Param)$", "")
                .toLowerCase(Locale.ROOT);
    }
}
