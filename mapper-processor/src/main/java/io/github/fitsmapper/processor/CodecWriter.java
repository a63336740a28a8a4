package io.github.fitsmapper.processor;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.Mark;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Puts a codec's source file together from its schema and its glue. */
final class CodecWriter {
    static final String GENERATED = "javax.annotation.processing.Generated";
    static final String CODECS = "io.github.fitsmapper.codec";

    private static final Pattern JAVA_LANG_IMPORT = Pattern.compile("(?m)^import java\\.lang\\.(\\w+);$");

    private final Elements elements;
    private final Declaration root;
    private final TypeElement record;

    CodecWriter(Elements elements, Declaration root) {
        this.elements = elements;
        this.root = root;
        this.record = SourceType.element(root.type());
    }

    JavaFile file() {
        ClassName name = SourceType.codecName(root.type());
        ClassName base = ClassName.get(CODECS, Mark.nameOf(root.schema().kind()).substring("Fits".length()) + "Codec");
        NestedRecords nested = new NestedRecords(root);
        SchemaWriter schemas = new SchemaWriter(nested, elements);
        GlueWriter glue = new GlueWriter(nested);
        TypeSpec.Builder codec = TypeSpec.classBuilder(name)
                .addOriginatingElement(record)
                .addJavadoc("Reads and writes {@code $L}.\n", record.getSimpleName())
                .addModifiers(
                        isPublic(record)
                                ? new Modifier[] {Modifier.PUBLIC, Modifier.FINAL}
                                : new Modifier[] {Modifier.FINAL})
                .superclass(ParameterizedTypeName.get(base, ClassName.get(record)))
                .addField(FieldSpec.builder(name, "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .addJavadoc("The codec, which has no state.\n")
                        .initializer("new $T()", name)
                        .build())
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .addStatement("super(describe())")
                        .build())
                .addMethod(schemas.method("describe", root))
                .addMethods(glue.overrides(root));
        nested.converters()
                .forEach((type, field) ->
                        codec.addField(FieldSpec.builder(type, field, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                                .initializer("new $T()", type)
                                .build()));
        for (Declaration each : nested.all()) {
            codec.addMethod(schemas.method(nested.method("describe", each), each))
                    .addMethods(glue.helpers(each));
        }
        if (seesGenerated()) {
            codec.addAnnotation(AnnotationSpec.builder(ClassName.bestGuess(GENERATED))
                    .addMember("value", "$S", FitsProcessor.class.getName())
                    .build());
        }
        Set<String> warnings = Deprecations.of(elements, root);
        if (!warnings.isEmpty()) {
            AnnotationSpec.Builder suppress = AnnotationSpec.builder(SuppressWarnings.class);
            warnings.forEach(warning -> suppress.addMember("value", "$S", warning));
            codec.addAnnotation(suppress.build());
        }
        JavaFile.Builder file =
                JavaFile.builder(name.packageName(), codec.build()).indent("    ");
        return file.skipJavaLangImports(!hidesJavaLang(file.build())).build();
    }

    private static boolean isPublic(TypeElement type) {
        return type.getModifiers().contains(Modifier.PUBLIC)
                && (!(type.getEnclosingElement() instanceof TypeElement outer) || isPublic(outer));
    }

    /** A named module has the annotation only if it requires java.compiler. */
    private boolean seesGenerated() {
        ModuleElement module = elements.getModuleOf(record);
        return (module == null || module.isUnnamed())
                ? elements.getTypeElement(GENERATED) != null
                : elements.getTypeElement(module, GENERATED) != null;
    }

    /** Returns whether the package has a type such as String that hides one which the file takes from java.lang. */
    private boolean hidesJavaLang(JavaFile file) {
        String prefix = file.packageName().isEmpty() ? "" : file.packageName() + ".";
        return JAVA_LANG_IMPORT
                .matcher(file.toString())
                .results()
                .anyMatch(found -> elements.getTypeElement(prefix + found.group(1)) != null);
    }
}
