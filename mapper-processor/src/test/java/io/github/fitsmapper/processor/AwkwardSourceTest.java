package io.github.fitsmapper.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Legal source that trips code generators. */
@ParameterizedClass
@EnumSource(Build.Tool.class)
class AwkwardSourceTest {
    @Parameter
    Build.Tool tool;

    @TempDir
    Path folder;

    private Build compile(Source... sources) throws IOException {
        return new Build(tool, folder).compile(sources);
    }

    @Test
    void handWrittenMembersLoseNoAnnotation() throws Exception {
        Build build = compile(Source.of("p.Row", """
                @FitsTable record Row(@Column(unit = "s") double time, @org.jspecify.annotations.Nullable String note, int... rest) {
                    Row { time = Math.abs(time); }
                    Row(double time, Object note, int[] rest) { this(time, "", rest); }
                    public double time() { return time; }
                    public String note() { return note; }
                }
                """));
        List<Component> components = build.clean().schema("p.RowCodec").components();

        assertThat(components.get(0).unit()).isEqualTo("s");
        assertThat(components.get(1).type().isNullable()).isTrue();
    }

    @Test
    void anyAnnotationNamedNullableCounts() throws Exception {
        Build build = compile(Source.of("p.Row", """
                import java.lang.annotation.*;
                @FitsTable record Row(@A.Nullable String a, @B.Nullable String b, @C.Nullable float[] c, @A.Nullable int d, String e) {
                    interface A { @Target(ElementType.FIELD) @interface Nullable {} }
                    interface B { @Target(ElementType.METHOD) @interface Nullable {} }
                    interface C { @Target(ElementType.TYPE_USE) @interface Nullable {} }
                }
                """));

        assertThat(build.schema("p.RowCodec").components())
                .extracting(each -> each.type().isNullable())
                .containsExactly(true, true, true, false, false);
    }

    @Test
    void recordsOfOneSimpleNameKeepApart() throws IOException {
        Build build = compile(
                Source.of("p.A", "class A { @FitsTable record Row(int a) {} }"),
                Source.of("p.B", "class B { @FitsTable record Row(int b) {} }"),
                Source.of("p.Row", "@FitsTable record Row(A.Row first, B.Row second) {}"));

        assertThat(build.clean().generated()).containsOnlyKeys("A_RowCodec", "B_RowCodec", "RowCodec");
    }

    @Test
    void componentsMayBeNamedLikeTheGluesVariables() throws IOException {
        Build build = compile(Source.of("Row", """
                @FitsTable record Row(int row, int java, int io, int batch, int from, int to, int action, int value, int slot,
                        @Column(name = "A") int row_, int INSTANCE, int Batch2, int record, int var) {}
                """));

        assertThat(build.clean().generated()).containsOnlyKeys("RowCodec");
    }

    @Test
    void userTypesMayBeNamedLikeTheLibrarysAndJavas() throws Exception {
        List<String> names = List.of(
                "String",
                "Integer",
                "Batch",
                "Component",
                "Objects",
                "Consumer",
                "ValueType",
                "TableCodec",
                "Generated");
        List<Source> sources = new ArrayList<>();
        names.forEach(name -> sources.add(Source.of("p." + name, "record " + name + "(int in" + name + ") {}")));
        sources.add(Source.of("p.Override", "class Override {}"));
        String components = names.stream().map(name -> name + " a" + name).collect(Collectors.joining(", "));
        sources.add(Source.of(
                "p.Row",
                "@FitsTable record Row(int java, java.lang.String text, java.lang.Integer count, " + components
                        + ") {}"));

        assertThat(Leaf.of(compile(sources.toArray(Source[]::new)).clean().schema("p.RowCodec")))
                .hasSize(12);
    }

    @Test
    void aRecordMayBeNamedLikeTheLibrarysTypes() throws IOException {
        Build build = compile(
                Source.of("p.Batch", "@FitsTable record Batch(int n) {}"),
                Source.of("p.Image", "@FitsImage record Image(@Pixels float[] pixels) {}"),
                Source.of("p.Product", "@FitsProduct record Product(Image image) {}"),
                Source.of("p.Empty", "@FitsHeader record Empty() {}"));

        assertThat(build.clean().generated())
                .containsOnlyKeys("BatchCodec", "ImageCodec", "ProductCodec", "EmptyCodec");
    }

    @Test
    void deprecatedDeclarationsRaiseNoWarningInTheCodec() throws IOException {
        Build build = compile(
                Source.of("p.Old", "@Deprecated @FitsTable record Old(int n) {}"),
                Source.of("p.Outer", "@Deprecated(forRemoval = true) class Outer { @FitsTable record Row(int n) {} }"),
                Source.of("p.Part", "@FitsTable record Part(int n) { @Deprecated public int n() { return n; } }"));

        assertThat(build.clean().generated()).hasSize(3);
    }

    @Test
    void anAnnotationOnAFieldThatIsNoComponentIsAWarning() throws IOException {
        Build build = compile(
                Source.of("p.Bean", "class Bean { @Column static int n; }"),
                Source.of("p.Later", "record Later(@Column int n) {}"));

        assertThat(build.messages())
                .extracting(Build.Message::kind, Build.Message::text)
                .containsExactly(tuple(
                        Diagnostic.Kind.WARNING,
                        "[FitsUnused] @Column has no effect on 'n', which is not a component of a record or a class."));
    }

    @Test
    void aProductOfAFaultyPartIsNotGenerated() throws IOException {
        Build build = compile(Source.of("p.Whole", """
                @FitsProduct record Whole(java.util.List<Bad> bad) {
                    @FitsTable record Bad(Object letter) {}
                    @FitsTable record Good(int n) {}
                }
                """));

        assertThat(build.messages())
                .singleElement()
                .extracting(Build.Message::text)
                .asString()
                .startsWith("[FitsType]");
        assertThat(build.generated()).containsOnlyKeys("Whole_GoodCodec");
    }

    @Test
    @EnabledForJreRange(minVersion = 25)
    void aRecordInACompactSourceFileIsOneTaggedError() throws IOException {
        assumeTrue(tool == Build.Tool.JAVAC, "Eclipse's compiler is run at source level 17");
        assertThat(compile(Source.of("Main", "@FitsTable record Star(double ra) {} void main() {}"))
                        .messages())
                .singleElement()
                .extracting(Build.Message::text)
                .asString()
                .contains("[FitsAccess]", "compact source file");
    }
}
