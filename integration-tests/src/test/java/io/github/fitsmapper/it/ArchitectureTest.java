package io.github.fitsmapper.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.value.Header;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "io.github.fitsmapper";
    private static final String FRONT = "front";
    private static final String FLOOR = "floor";
    private static final JavaClasses API = module(Header.class);
    private static final JavaClasses RUNTIME = module(Fits.class);
    private static final JavaClasses PROCESSOR = new ClassFileImporter().importPackages(ROOT + ".processor");
    private static final JavaClasses GENERATED = new ClassFileImporter()
            .withImportOption(location -> location.contains("Codec.class") || location.contains("Codec$1.class"))
            .importPackages(ROOT + ".it");

    /** From the top down. A package may use only those after it. */
    private static final List<String> LAYERS = List.of(
            "tool",
            FRONT,
            "edit",
            "mapping",
            "grouping",
            "table",
            "image",
            "output",
            "keyword",
            "cell",
            "hdu",
            "tile",
            "layout",
            "header",
            "io",
            FLOOR);

    /** The exported classes that stand on the internal packages. All the other exported ones lie below them. */
    private static final Pattern FRONT_CLASSES = Pattern.compile(
            ROOT
                    + "\\.(Fits|FitsFile|FitsWriter|FitsEditor|Hdu|Rows|RowWriter|ColumnInfo|ColumnCursor|StoredGroup|TableSchema|ImageData|group\\.(Group|GroupMember|Visit))(\\$.*)?");

    private static String layer(JavaClass type) {
        String internal = ROOT + ".internal.";
        return type.getPackageName().startsWith(internal)
                        && !type.getPackageName().equals(internal + "time")
                ? type.getPackageName().substring(internal.length())
                : FRONT_CLASSES.matcher(type.getName()).matches() ? FRONT : FLOOR;
    }

    @Test
    void aPackageUsesOnlyThoseBelowIt() {
        LayeredArchitecture layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture();
        for (String name : LAYERS) {
            layers = layers.layer(name)
                    .definedBy(DescribedPredicate.describe(
                            name,
                            (JavaClass type) -> RUNTIME.contain(type.getName())
                                    && layer(type).equals(name)));
        }
        layers = layers.whereLayer(LAYERS.get(0)).mayNotBeAccessedByAnyLayer();
        for (int i = 1; i < LAYERS.size(); i++) {
            layers = layers.whereLayer(LAYERS.get(i))
                    .mayOnlyBeAccessedByLayers(LAYERS.subList(0, i).toArray(String[]::new));
        }
        layers.check(RUNTIME);
    }

    @Test
    void noExportedSignatureNamesAnInternalType() {
        assertThat(Stream.of(API, RUNTIME)
                        .flatMap(JavaClasses::stream)
                        .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                || member.getModifiers().contains(JavaModifier.PROTECTED)))
                .isNotEmpty()
                .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal));
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith(ROOT + ".internal.");
    }

    private static JavaClasses module(Class<?> member) {
        return new ClassFileImporter()
                .importUrl(member.getProtectionDomain().getCodeSource().getLocation());
    }

    /** Returns the packages outside a module and the JDK that it uses. */
    private static Set<String> uses(JavaClasses module) {
        return module.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(target -> !target.isPrimitive() && !module.contain(target.getName()))
                .map(JavaClass::getPackageName)
                .filter(name -> !name.matches("javax?\\..*|org\\.jspecify.*"))
                .collect(Collectors.toSet());
    }

    private static boolean isApi(String name) {
        return API.stream().anyMatch(type -> type.getPackageName().equals(name));
    }

    @Test
    void nothingThatAProgramShipsUsesReflection() {
        for (JavaClasses classes : List.of(API, RUNTIME, GENERATED)) {
            noClasses()
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("java.lang.reflect..")
                    .orShould()
                    .callMethod(Class.class, "forName", String.class)
                    .orShould()
                    .dependOnClassesThat()
                    .belongToAnyOf(ServiceLoader.class, ClassLoader.class, MethodHandles.Lookup.class)
                    .check(classes);
        }
    }

    @Test
    void everyArrowPointsAtTheApi() {
        assertThat(uses(API)).isEmpty();
        assertThat(uses(RUNTIME))
                .isNotEmpty()
                .allMatch(
                        name -> isApi(name) || name.matches("ch\\.randelshofer.*|org\\.apache\\.commons\\.compress.*"));
        assertThat(uses(PROCESSOR))
                .isNotEmpty()
                .allMatch(
                        name -> isApi(name) || name.matches("com\\.palantir\\.javapoet|com\\.google\\.auto\\.service"));
    }

    @Test
    void generatedCodeUsesOnlyExportedPackages() {
        assertThat(uses(GENERATED))
                .contains(ROOT + ".codec")
                .allMatch(name -> name.matches(ROOT + "\\.(annotation|value|schema|codec|wcs|group|testing|it.*)"));
    }

    @Test
    void thereIsNoStaticState() {
        assertThat(Stream.of(API, RUNTIME)
                        .flatMap(JavaClasses::stream)
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC)))
                .isNotEmpty()
                .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
    }
}
