package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.rules.JavaType.Sort;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the type of one component into a ValueType, with its converter in place. */
final class TypeTranslator {
    private static final String VALUES = "io.github.fitsmapper.value.";
    private static final String OPTIONAL = "java.util.Optional";
    private static final String LIST = "java.util.List";
    private static final String PIXEL_ARRAY = VALUES + "PixelArray";
    private static final Map<String, String> UNBOXED = Map.of(
            "java.lang.Boolean", "boolean",
            "java.lang.Byte", "byte",
            "java.lang.Character", "char",
            "java.lang.Short", "short",
            "java.lang.Integer", "int",
            "java.lang.Long", "long",
            "java.lang.Float", "float",
            "java.lang.Double", "double");

    /** Where a type stands, which decides whether a box means null and what a record with no annotation is. */
    private enum Place {
        COMPONENT,
        ARGUMENT,
        LIST_ELEMENT,
        ROW
    }

    private final JavaType.Field field;
    private final List<String> path;
    private final Translator.@Nullable Parts parts;
    private final boolean cell;
    private final List<Problem> problems;

    /** Takes {@code parts} only for a component that stands for HDUs. A {@code cell} is one that is a column. */
    TypeTranslator(
            JavaType.Field field,
            List<String> path,
            Translator.@Nullable Parts parts,
            boolean cell,
            List<Problem> problems) {
        this.cell = cell;
        this.field = field;
        this.path = path;
        this.parts = parts;
        this.problems = problems;
    }

    TypeUse translate() {
        JavaType type = field.type();
        checkAccess(type);
        if (!is(type, OPTIONAL, 1)) {
            return value(type, Place.COMPONENT);
        }
        TypeUse inner = value(type.arguments().get(0), Place.ARGUMENT);
        return new TypeUse(inner.value().optional(), type, inner);
    }

    private TypeUse value(JavaType type, Place place) {
        JavaType own = converter(field.annotations());
        JavaType element = is(type, LIST, 1) ? type.arguments().get(0) : null;
        if (element != null && is(element, OPTIONAL, 1)) {
            // An enum's own converter is not taken here: files exist that have its constants by name.
            JavaType inner = element.arguments().get(0);
            if (own == null || converts(own, inner)) {
                TypeUse each =
                        own == null ? unconverted(inner, Place.ARGUMENT) : converted(inner, own, Place.LIST_ELEMENT);
                return list(
                        type, marked(new TypeUse(each.value().optional(), element, each), Place.LIST_ELEMENT), place);
            }
        }
        if (element != null) {
            JavaType each = own != null ? own : converter(element.annotations());
            if (each != null && (own == null || converts(own, element))) {
                return list(type, converted(element, each, Place.LIST_ELEMENT), place);
            } else if (own == null) {
                return list(type, unconverted(element, Place.LIST_ELEMENT), place);
            }
        }
        JavaType converter = own != null ? own : converter(type.annotations());
        return converter == null ? unconverted(type, place) : converted(type, converter, place);
    }

    private TypeUse list(JavaType type, TypeUse element, Place place) {
        TypeUse array = cell ? BuiltIns.listCell(type, element) : null;
        return marked(array != null ? array : new TypeUse(element.value().list(), type, element), place);
    }

    private TypeUse unconverted(JavaType type, Place place) {
        TypeUse builtIn = BuiltIns.of(type, field, place == Place.COMPONENT, this::refuse);
        return builtIn == null ? plain(type, place) : marked(builtIn, place);
    }

    private void refuse(String tag, String message) {
        problems.add(new Problem(tag, path, "", message));
    }

    private static @Nullable JavaType converter(List<Mark> marks) {
        Mark mark = Mark.find(marks, "Convert");
        return mark == null ? null : (JavaType) mark.values().get("value");
    }

    /** Returns whether the converter that a Convert names stores a record or a class that is flattened. */
    static boolean storesComposite(Mark convert) {
        JavaType converter = converter(List.of(convert));
        List<JavaType> arguments = converter == null ? List.of() : converter.converterArguments();
        return !arguments.isEmpty() && Composites.isComposite(arguments.get(1));
    }

    private static boolean converts(JavaType converter, JavaType type) {
        List<JavaType> arguments = converter.converterArguments();
        return !arguments.isEmpty() && unboxed(arguments.get(0)).equals(unboxed(type));
    }

    private TypeUse converted(JavaType type, JavaType converter, Place place) {
        List<JavaType> arguments = converter.converterArguments();
        String fault = null;
        if (converter.isGeneric() || arguments.isEmpty()) {
            fault = "must name both types of Converter<T, S>, and have no type parameters of its own.";
        } else if (!converts(converter, type)) {
            fault = "converts " + spell(arguments.get(0), JavaType::simpleName) + ", but '" + field.name() + "' is "
                    + spell(field.type(), JavaType::simpleName) + ".";
        } else if (!converter.isAccessible() || !converter.isInstantiable()) {
            fault =
                    "must be a concrete top-level or static class that the codec can reach, with a constructor that has no parameters or checked exceptions.";
        }
        if (fault != null) {
            problems.add(
                    new Problem("FitsConvert", path, "value", "the converter " + converter.simpleName() + " " + fault));
            return other(type);
        }
        checkAccess(arguments.get(1));
        TypeUse stored = plain(arguments.get(1), Place.ARGUMENT);
        boolean flattened = parts == null && place != Place.LIST_ELEMENT && Composites.isComposite(stored.source());
        if (!flattened && Shape.of(stored.value()).kind() == ValueType.Kind.OTHER) {
            problems.add(new Problem(
                    "FitsConvert",
                    path,
                    "value",
                    "the converter " + converter.simpleName() + " stores " + stored.value()
                            + ", which FITS cannot hold."));
        }
        ValueType value =
                ValueType.converted(spell(type, JavaType::simpleName), stored.value(), converter.newConverter());
        return marked(new TypeUse(value, type, List.of(stored), converter), place);
    }

    private TypeUse plain(JavaType type, Place place) {
        return marked(unmarked(type, place), place);
    }

    private static TypeUse marked(TypeUse use, Place place) {
        JavaType type = use.source();
        boolean boxed = place == Place.COMPONENT && UNBOXED.containsKey(type.qualifiedName());
        // In "@Nullable float[]" the mark stands on a primitive, so it can only be meant for the array.
        JavaType innermost = innermost(type);
        boolean marked = type.markedNullable()
                || (place == Place.COMPONENT && innermost.sort() == Sort.PRIMITIVE && innermost.markedNullable());
        return type.sort() != Sort.PRIMITIVE && (boxed || marked) ? use.nullable() : use;
    }

    private static JavaType innermost(JavaType type) {
        return type.sort() == Sort.ARRAY ? innermost(type.arguments().get(0)) : type;
    }

    private TypeUse unmarked(JavaType type, Place place) {
        ValueType simple = simple(unboxed(type));
        if (simple != null) {
            return new TypeUse(simple, type);
        } else if (type.sort() == Sort.ARRAY) {
            return array(type);
        } else if (type.sort() == Sort.ENUM) {
            if (EnumRules.hasValues(type)) {
                refuse(
                        EnumRules.MARK,
                        "the constants of " + type.simpleName() + " have @FitsValue, so '" + field.name()
                                + "' must be one constant or a List of them, with no converter between.");
            }
            return new TypeUse(ValueType.enumOf(type.simpleName(), type.constants()), type);
        } else if (is(type, LIST, 1)) {
            return wrapped(type, Place.LIST_ELEMENT, ValueType::list);
        } else if (is(type, OPTIONAL, 1)) {
            return wrapped(type, Place.ARGUMENT, ValueType::optional);
        } else if (is(type, PIXEL_ARRAY, 1)) {
            return wrapped(type, Place.ARGUMENT, ValueType::pixelArray);
        } else if (is(type, VALUES + "Ref", 1)) {
            return wrapped(type, Place.ARGUMENT, ValueType::ref);
        }
        boolean table = is(type, VALUES + "Table", 2);
        if (table || is(type, VALUES + "Member", 2)) {
            TypeUse first = plain(type.arguments().get(0), table ? Place.ARGUMENT : Place.ROW);
            TypeUse second = plain(type.arguments().get(1), table ? Place.ROW : Place.ARGUMENT);
            ValueType value = table
                    ? ValueType.table(first.value(), second.value())
                    : ValueType.member(first.value(), second.value());
            return new TypeUse(value, type, first, second);
        }
        return part(type, place);
    }

    private TypeUse wrapped(JavaType type, Place place, UnaryOperator<ValueType> wrapper) {
        TypeUse inner = plain(type.arguments().get(0), place);
        return new TypeUse(wrapper.apply(inner.value()), type, inner);
    }

    private TypeUse array(JavaType type) {
        JavaType elementType = type.arguments().get(0);
        if (converter(elementType.annotations()) != null) {
            problems.add(new Problem(
                    "FitsConvert",
                    path,
                    "",
                    "the converter of " + elementType.simpleName() + " takes one value, but '" + field.name()
                            + "' holds an array of them. Give it a converter for the whole array."));
        }
        TypeUse element = plain(elementType, elementType.sort() == Sort.ARRAY ? Place.ARGUMENT : Place.COMPONENT);
        ValueType value = element.value();
        return new TypeUse(
                TypeUse.needsEmptyArray(value) ? value.array(type.emptyArray()) : value.array(), type, element);
    }

    private TypeUse part(JavaType type, Place place) {
        if (parts == null || !Composites.isComposite(type) || type.isGeneric()) {
            return other(type);
        }
        List<Kind> declared = Translator.declaredKinds(type);
        if (declared.isEmpty() && !parts.infersKinds()) {
            return other(type);
        }
        Kind kind = declared.isEmpty() ? inferredKind(type, place) : declared.get(0);
        return new TypeUse(
                ValueType.recordOf(type.simpleName(), parts.codec(type, Translator.identity(type, kind))), type);
    }

    private static Kind inferredKind(JavaType record, Place place) {
        if (record.components().stream().anyMatch(each -> Mark.find(each.annotations(), "Pixels") != null)) {
            return Kind.IMAGE;
        } else if (record.components().stream().anyMatch(TypeTranslator::holdsHdus)) {
            return Kind.GROUP;
        } else if (place == Place.ROW || place == Place.LIST_ELEMENT) {
            return Kind.TABLE;
        }
        return record.components().stream().anyMatch(TypeTranslator::holdsArray) ? Kind.IMAGE : Kind.HEADER;
    }

    private static boolean holdsHdus(JavaType.Field field) {
        JavaType type = is(field.type(), OPTIONAL, 1) ? field.type().arguments().get(0) : field.type();
        if (converter(field.annotations()) != null) {
            return false;
        }
        JavaType element = is(type, LIST, 1) ? type.arguments().get(0) : null;
        return element == null
                ? is(type, VALUES + "Table", 2) || is(type, VALUES + "Ref", 1)
                : Composites.isComposite(element)
                        && simple(unboxed(element)) == null
                        && converter(element.annotations()) == null;
    }

    static boolean holdsArray(JavaType.Field field) {
        return field.type().sort() == Sort.ARRAY || is(field.type(), PIXEL_ARRAY, 1);
    }

    private static TypeUse other(JavaType type) {
        return new TypeUse(ValueType.other(spell(type, JavaType::simpleName)), type);
    }

    private static @Nullable ValueType simple(String name) {
        return switch (name) {
            case "boolean" -> ValueType.BOOLEAN;
            case "byte" -> ValueType.BYTE;
            case "short" -> ValueType.SHORT;
            case "int" -> ValueType.INT;
            case "long" -> ValueType.LONG;
            case "float" -> ValueType.FLOAT;
            case "double" -> ValueType.DOUBLE;
            case "java.lang.String" -> ValueType.STRING;
            case "java.time.Instant" -> ValueType.INSTANT;
            case "java.time.LocalDate" -> ValueType.LOCAL_DATE;
            case "java.time.LocalDateTime" -> ValueType.LOCAL_DATE_TIME;
            case "java.util.BitSet" -> ValueType.BIT_SET;
            case "java.math.BigInteger" -> ValueType.BIG_INTEGER;
            case "java.math.BigDecimal" -> ValueType.BIG_DECIMAL;
            case VALUES + "Complex" -> ValueType.COMPLEX;
            case VALUES + "Header" -> ValueType.HEADER;
            case VALUES + "RawHdu" -> ValueType.RAW_HDU;
            case VALUES + "TableRow" -> ValueType.TABLE_ROW;
            default -> null;
        };
    }

    private void checkAccess(JavaType type) {
        if (!type.isAccessible()) {
            problems.add(new Problem("FitsAccess", path, "", hidden(type)));
        }
        type.arguments().forEach(this::checkAccess);
    }

    static String hidden(JavaType type) {
        return type.simpleName() + " is out of the reach of a codec. " + type.accessAdvice();
    }

    private static boolean is(JavaType type, String name, int arguments) {
        return type.qualifiedName().equals(name) && type.arguments().size() == arguments;
    }

    private static String unboxed(JavaType type) {
        String name = spell(type, JavaType::qualifiedName);
        return UNBOXED.getOrDefault(name, name);
    }

    static String spell(JavaType type, Function<JavaType, String> name) {
        List<String> arguments =
                type.arguments().stream().map(argument -> spell(argument, name)).toList();
        if (type.sort() == Sort.ARRAY) {
            return arguments.get(0) + "[]";
        }
        return name.apply(type) + (arguments.isEmpty() ? "" : "<" + String.join(", ", arguments) + ">");
    }
}
