package io.github.fitsmapper.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reflection alone does not show of a class. */
class ClassDeclarationsTest {
    record Interval(double start, double stop) {}

    @TempDir
    Path folder;

    private URLClassLoader compile(String option, String source) throws IOException {
        Path file = Files.writeString(folder.resolve("Row.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, option, "-proc:none", file.toString()))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-g:none", "-g", "-parameters"})
    void parametersInAnotherOrderAreNotSwapped(String option) throws Exception {
        Path path = folder.resolve("gti.fits");
        Fits.write(path, Codecs.table(Interval.class), List.of(new Interval(1, 2)));
        try (URLClassLoader loader = compile(option, """
                public class Row {
                    final double start, stop;
                    Row(double stop, double start) { this.start = start; this.stop = stop; }
                    public String toString() { return start + " to " + stop; }
                }""")) {
            assertThat(Fits.read(path, Codecs.table(loader.loadClass("Row")))).hasToString("[1.0 to 2.0]");
        }
    }

    @Test
    void parametersThatCannotBeToldApartAreRefused() throws Exception {
        try (URLClassLoader loader = compile("-g:none", """
                public class Row {
                    final double start, stop;
                    Row(double stop, double start) { this.start = Math.abs(start); this.stop = -stop; }
                }""")) {
            assertThatThrownBy(() -> Codecs.table(loader.loadClass("Row")))
                    .hasMessageContainingAll("[FitsField]", "-parameters");
        }
    }

    @Test
    void privateSettersMayCallEachOther() throws Exception {
        try (URLClassLoader loader = compile("-g:none", """
                public class Row {
                    double min, max;
                    Row() {}
                    Row(double min, double max) { setMin(min); setMax(max); }
                    private void setMin(double value) { min = value; if (max < value) setMax(value); }
                    private void setMax(double value) { max = value; if (min > value) setMin(value); }
                }""")) {
            assertThat(Codecs.table(loader.loadClass("Row")).schema().components())
                    .hasSize(2);
        }
    }

    @Test
    void aNullableThatOnlyTheClassFileKeepsIsSeen() throws Exception {
        try (URLClassLoader loader = compile("-g:none", """
                @interface Nullable {}
                public class Row { @Nullable String note; String name; }""")) {
            assertThat(Codecs.table(loader.loadClass("Row")).schema().components())
                    .extracting(component -> component.type().isNullable())
                    .containsExactly(true, false);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"HashSet<String>", "LinkedList<Double>", "Date"})
    void aClassWhoseContentLiesHiddenInASuperclassOfTheJdkIsRefused(String parent) throws Exception {
        try (URLClassLoader loader =
                compile("-g", "public class Row extends java.util." + parent + " { double ra; }")) {
            assertThatThrownBy(() -> Codecs.table(loader.loadClass("Row")))
                    .hasMessageContaining("[FitsField] Row extends java.util." + parent.replaceFirst("<.*", ""));
        }
    }

    @Test
    void aSuperclassOfTheJdkMayShowItsFields() throws Exception {
        try (URLClassLoader loader =
                compile("-g", "public class Row extends java.awt.geom.Point2D.Double { double flux; }")) {
            assertThat(Codecs.table(loader.loadClass("Row")).schema().components())
                    .hasSize(3);
        }
    }

    private static class Closed {
        private int count;

        int next() {
            return count++;
        }
    }

    @Test
    void aPrivateFieldNeedsAccessorsAsItDoesForTheProcessor() {
        assertThat(new Closed().next()).isZero();
        assertThatThrownBy(() -> Codecs.table(Closed.class))
                .hasMessageContainingAll(
                        "Closed.count: [FitsField] 'count' cannot be read",
                        "Closed.count: [FitsField] 'count' cannot be set");
    }
}
