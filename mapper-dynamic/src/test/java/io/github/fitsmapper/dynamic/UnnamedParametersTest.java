package io.github.fitsmapper.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnnamedParametersTest {
    record Star(String name, double ra) {}

    /** The second option is what javac does when it is given none. */
    @ParameterizedTest
    @ValueSource(strings = {"-g", "-g:source,lines"})
    void aParameterThatTheConstructorConvertsIsNotTakenForItsField(String option, @TempDir Path folder)
            throws Exception {
        Path path = folder.resolve("stars.fits");
        Fits.write(path, Codecs.table(Star.class), List.of(new Star("Vega", 279)));
        Path file = Files.writeString(folder.resolve("Rows.java"), """
                class Base {
                    String name;
                    final double ra;
                    Base(String name, double ra) { setName(name); this.ra = ra; }
                    Base(double raHours, String name) { this.name = name; this.ra = 15 * raHours; }
                    void setName(String name) { this.name = name; }
                    public String toString() { return name + " at " + ra; }
                }
                class Computed {
                    final String name;
                    final double ra;
                    Computed(String name, double raHours) { this.name = name; this.ra = 15 * raHours; }
                }
                class Joined {
                    final String name;
                    Joined(String number) { this.name = "NGC " + number; }
                }
                class JoinedForParent extends Base { JoinedForParent(String id, double ra) { super(id + "A", ra); } }
                class InSwitch {
                    final double ra;
                    InSwitch(double h) { switch (Integer.getInteger("unit", 0)) { case 0: ra = 15 * h; break; default: ra = h; } }
                }
                class Reassigned {
                    final String name;
                    final double ra;
                    Reassigned(String name, double angle) { angle *= 15; this.name = name; this.ra = angle; }
                }
                class ForParent extends Base { ForParent(String name, double raHours) { super(name, 15 * raHours); } }
                class InParent extends Base { InParent(String name, double raHours) { super(raHours, name); } }
                class Open {
                    String name = "";
                    double ra = -1;
                    Open(String name, double ra) { this.name = name; this.ra = ra; check(); }
                    void check() { if (ra < 0) throw new IllegalArgumentException(name); }
                    void setRa(double ra) { this.ra = ra; }
                    public String toString() { return name + " at " + ra; }
                }
                class Changed {
                    String name;
                    double ra;
                    Changed(String name, double h) { this.name = name; this.ra = h; this.ra *= 15; }
                }
                class InBranch {
                    String name;
                    double ra;
                    InBranch(String name, double h) { this.name = name; if (h < 24) ra = 15 * h; else ra = h; }
                }
                class Elements {
                    final double[] ra;
                    Elements(double[] h) { ra = h.clone(); for (int i = 0; i < h.length; i++) ra[i] *= 15; }
                }
                class Hours {
                    static void toDegrees(double[] a) { for (int i = 0; i < a.length; i++) a[i] *= 15; }
                }
                class ElementFirst { final double[] ra; ElementFirst(double[] h) { h[0] *= 15; ra = h; } }
                class HelperFirst { final double[] ra; HelperFirst(double[] h) { Hours.toDegrees(h); ra = h; } }
                class ByHelper { final double[] ra; ByHelper(double[] h) { ra = h.clone(); Hours.toDegrees(ra); } }
                class ByJdk {
                    final double[] ra;
                    ByJdk(double[] h) { ra = h.clone(); java.util.Arrays.setAll(ra, i -> 15 * h[i]); }
                }
                class ByLambda {
                    final double[] ra;
                    ByLambda(double[] h) { ra = h; java.util.stream.IntStream.range(0, h.length).forEach(i -> ra[i] *= 15); }
                }
                class Texts {
                    final String[] names;
                    Texts(String[] ids) { names = ids.clone(); for (int i = 0; i < ids.length; i++) names[i] = "M" + ids[i]; }
                }
                class Twice { double ra; transient double given; Twice(double h) { given = h; ra = h; ra *= 15; } }
                class InSetter {
                    double ra;
                    InSetter(double h) { setRa(h); }
                    private void setRa(double h) { ra = 15 * h; }
                }
                class Checked {
                    String name;
                    double ra;
                    Checked(String name, double ra) { this.name = name; setRa(ra); }
                    private void setRa(double ra) { if (ra < 0) throw new IllegalArgumentException(); this.ra = ra; }
                    public String toString() { return name + " at " + ra; }
                }
                class Summed {
                    final double[] flux;
                    final transient double total;
                    transient double[] range = {0, 1};
                    Summed(double[] flux) { total = java.util.Arrays.stream(flux).sum(); this.flux = flux; }
                }
                class AfterParent extends Open { AfterParent(String name, double h) { super(name, h); ra *= 15; } }
                class BySetter extends Open { BySetter(String name, double h) { super(name, h); setRa(15 * h); } }
                class ByOverride extends Open {
                    ByOverride(String name, double h) { super(name, h); }
                    void check() { ra *= 15; }
                }
                class Passed extends Base {
                    Passed(double ra, String name) { super(java.util.Objects.requireNonNull(name, () -> "no name"), ra); }
                }""");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, option, "-proc:none", file.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            for (String name : List.of(
                    "Computed",
                    "Joined",
                    "JoinedForParent",
                    "InSwitch",
                    "Reassigned",
                    "ForParent",
                    "InParent",
                    "Changed",
                    "InBranch",
                    "Elements",
                    "ElementFirst",
                    "HelperFirst",
                    "ByHelper",
                    "ByJdk",
                    "ByLambda",
                    "Texts",
                    "Twice",
                    "InSetter",
                    "AfterParent",
                    "BySetter",
                    "ByOverride")) {
                assertThatThrownBy(() -> Codecs.table(loader.loadClass(name)), "%s", name)
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining("[FitsField] " + name + " has no constructor that a codec can call");
            }
            assertThat(Codecs.table(loader.loadClass("Summed")).schema().components())
                    .hasSize(1);
            for (String name : List.of("Passed", "Open", "Checked")) {
                assertThat(Fits.read(path, Codecs.table(loader.loadClass(name))))
                        .hasToString("[Vega at 279.0]");
            }
        }
    }
}
