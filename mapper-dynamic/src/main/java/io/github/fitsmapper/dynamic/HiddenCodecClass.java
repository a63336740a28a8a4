package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.codec.RandomGroupsCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.schema.RecordSchema;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.jar.asm.ClassWriter;

/**
 * Defines a codec's class. It is a hidden class of this package that calls the record through constant method handles,
 * which the JIT inlines. So it needs no place in the record's package or loader, and is unloaded with its one instance.
 */
final class HiddenCodecClass {
    private HiddenCodecClass() {}

    static Codec<?> define(Declaration declaration, Access access) {
        RecordSchema schema = declaration.schema();
        Class<?> base = switch (schema.kind()) {
            case TABLE, NESTED -> TableCodec.class;
            case RANDOM_GROUPS -> RandomGroupsCodec.class;
            case HEADER -> HeaderCodec.class;
            case IMAGE -> ImageCodec.class;
            case GROUP -> GroupCodec.class;
            case PRODUCT -> ProductCodec.class;
        };
        try {
            List<MethodHandle> handles = new ArrayList<>();
            RecordGlue root = new RecordGlue(declaration, 0, access, handles);
            DynamicType.Builder<?> codec = new ByteBuddy(ClassFileVersion.JAVA_V17)
                    .subclass(base, ConstructorStrategy.Default.IMITATE_SUPER_CLASS_OPENING)
                    .visit(new AsmVisitorWrapper.ForDeclaredMethods().writerFlags(ClassWriter.COMPUTE_FRAMES))
                    .name(HiddenCodecClass.class.getPackageName() + ".Dynamic" + base.getSimpleName());
            codec = root.addTo(codec, TableCodec.class.isAssignableFrom(base));
            Lookup defined = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(codec.make().getBytes(), List.copyOf(handles), true);
            return (Codec<?>)
                    defined.lookupClass().getConstructor(RecordSchema.class).newInstance(schema);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(schema + " cannot be mapped: " + e.getMessage(), e);
        }
    }
}
