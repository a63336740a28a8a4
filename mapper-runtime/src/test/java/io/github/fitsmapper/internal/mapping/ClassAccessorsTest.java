package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import org.junit.jupiter.api.Test;

/** Which methods and constructors of a mapped class give and take its fields. */
class ClassAccessorsTest {
    @FitsTable
    public static class Orbit {
        @Column(name = "RADIUS")
        private double r;

        @Column(name = "STAR_RADIUS")
        private double R;

        public double getr() {
            return r;
        }

        public void setr(double r) {
            this.r = r;
        }

        public double getR() {
            return R;
        }

        public void setR(double value) {
            R = value;
        }
    }

    @FitsTable
    public static class Scaled {
        public double scale = 1;

        public Scaled scale(double factor) {
            Scaled copy = new Scaled();
            copy.scale = scale * factor;
            return copy;
        }
    }

    static final class Angle {
        private final double radians;

        Angle(double degrees) {
            radians = Math.toRadians(degrees);
        }

        double getRadians() {
            return radians;
        }
    }

    record Source(@Embedded Angle ra) {}

    @FitsTable
    public static class Exposure {
        public boolean isFlat;
        private boolean flat;

        public boolean getFlat() {
            return flat;
        }

        public void setFlat(boolean flat) {
            this.flat = flat;
        }
    }

    @Test
    void aFlagIsNotSetThroughTheSetterOfAnotherField() {
        Exposure read = Raw.primary()
                .table(1, "5446", "", 2, "TTYPE1='IS_FLAT'", "TFORM1='L'", "TTYPE2='FLAT'", "TFORM2='L'")
                .first(CodecOf.table(Exposure.class));
        assertThat(read.isFlat).isTrue();
        assertThat(read.getFlat()).isFalse();
    }

    @FitsTable
    public static class Calibration {
        private boolean isFlat;
        public String flat = "";

        public boolean isFlat() {
            return isFlat;
        }

        public void setFlat(boolean isFlat) {
            this.isFlat = isFlat;
        }
    }

    @Test
    void aFlagKeepsItsSetterBesideAFieldOfAnotherType() {
        Calibration read = Raw.primary()
                .table(1, "5461", "", 2, "TTYPE1='IS_FLAT'", "TFORM1='L'", "TTYPE2='FLAT'", "TFORM2='A'")
                .first(CodecOf.table(Calibration.class));
        assertThat(read.isFlat()).isTrue();
        assertThat(read.flat).isEqualTo("a");
    }

    @Test
    void fieldsThatDifferInCaseDoNotShareAccessors() {
        Orbit orbit = new Orbit();
        orbit.setr(1);
        orbit.setR(2);
        assertThat(Tables.first(Raw.written(CodecOf.table(Orbit.class), orbit)).getDouble("RADIUS"))
                .isEqualTo(1);
    }

    @Test
    void aMethodThatReturnsAChangedCopyIsNoSetter() {
        assertThat(Raw.byteRow("05", "TTYPE1='SCALE'").first(CodecOf.table(Scaled.class)).scale)
                .isEqualTo(5);
    }

    @Test
    void aConstructorWhoseParameterIsNotTheFieldIsRefused() {
        assertThatThrownBy(() -> CodecOf.table(Source.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Angle has no constructor that a codec can call");
    }
}
