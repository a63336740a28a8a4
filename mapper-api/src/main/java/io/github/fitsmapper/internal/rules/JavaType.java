package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.Converter;
import java.util.List;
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
     * A component of a record.
     *
     * @param annotations those of the record component itself, which a hand-written accessor does not lose
     */
    record Field(String name, JavaType type, List<Mark> annotations) {}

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

    /** Returns the components of a record. */
    List<Field> components();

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
