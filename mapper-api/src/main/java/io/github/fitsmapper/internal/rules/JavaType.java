package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.Converter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One use of a Java type, as a compiler or reflection sees it. It is all that {@link Translator} asks of either. */
public interface JavaType {
    /** What a type is. */
    enum Sort {
        PRIMITIVE,
        ARRAY,
        RECORD,
        ENUM,
        /** Any other class or interface. */
        CLASS,
        /** A wildcard or a type variable. */
        VARIABLE
    }

    /**
     * A component of a record, a field of a class, or a constant of an enum.
     *
     * @param annotations those of the record component itself, which a hand-written accessor does not lose
     * @param readable whether the codec may name the field itself
     * @param origin the compiler's or reflection's own object for it
     */
    record Field(
            String name, JavaType type, List<Mark> annotations, boolean readable, boolean isFinal, Object origin) {}

    /**
     * A method or a constructor.
     *
     * @param names the names of the parameters, each of which is empty where it is not known
     * @param result what a method returns, or the class of a constructor
     * @param origin the compiler's or reflection's own object for it
     */
    record Routine(String name, List<String> names, List<JavaType> parameters, JavaType result, Object origin) {}

    Sort sort();

    /** Returns the name of a class with its package, or that of a primitive or a variable. */
    String qualifiedName();

    String simpleName();

    /** Returns the type arguments, or the element of an array. */
    List<JavaType> arguments();

    /** Returns whether this use of the type carries an annotation named Nullable. */
    boolean markedNullable();

    /** Returns whether the class declares type parameters. */
    boolean isGeneric();

    /** Returns whether the codec being made may use the class. */
    boolean isAccessible();

    /** Returns a sentence on how to bring the class within reach. */
    String accessAdvice();

    /** Returns whether the codec being made can call a constructor with no parameters. */
    boolean isInstantiable();

    /** Returns the annotations of fits-mapper on the declaration of the class. */
    List<Mark> annotations();

    /** Returns whether the class is abstract, an interface, or one that needs an instance of the class around it. */
    boolean isIncomplete();

    /** Returns the superclass with its type arguments, or null if there is none but Object. */
    @Nullable
    JavaType superclass();

    /** Returns whether the class is, extends or implements another, whatever their type arguments. */
    boolean isSubclassOf(JavaType other);

    /** Returns a record's components, an enum's constants, or the fields that a class declares neither static nor transient. */
    List<Field> fields();

    /** Returns whether the class declares a field of this name, of whatever kind. */
    boolean declaresField(String name);

    /** Returns whether the class declares a transient field that is not static. */
    boolean declaresTransientField();

    /** Returns whether the class declares a method of this name, of whatever kind. */
    boolean declaresMethod(String name);

    /** Returns the instance methods of this name that the class declares and the codec can call, with no checked exception. */
    List<Routine> methods(String name);

    /** Returns the constructors that the codec can call, with no checked exception. */
    List<Routine> constructors();

    /** Returns the class and its superclasses but Object, the topmost first. */
    default List<JavaType> lineage() {
        JavaType parent = sort() == Sort.CLASS ? superclass() : null;
        return parent == null
                ? List.of(this)
                : Stream.concat(parent.lineage().stream(), Stream.of(this)).toList();
    }

    /** Returns the components of a record, or the fields of a class with a superclass's first. */
    default List<Field> components() {
        return lineage().stream().flatMap(each -> each.fields().stream()).toList();
    }

    /** Returns the two type arguments that the class gives to Converter, or none if it leaves them out. */
    List<JavaType> converterArguments();

    /** Returns the constants of an enum. A compiler has none to give, and no rule needs them. */
    default Enum<?>[] constants() {
        return new Enum<?>[0];
    }

    /** Returns an empty array of this array type, whose elements are objects. No rule needs its class. */
    default Object[] emptyArray() {
        return new Object[0];
    }

    /** Returns an instance of this converter. A compiler has none to give, and no rule needs it. */
    default @Nullable Converter<?, ?> newConverter() {
        return null;
    }
}
