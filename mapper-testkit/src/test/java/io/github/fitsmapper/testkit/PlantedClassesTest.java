package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.FitsTable;
import org.junit.jupiter.api.Test;

/** Slips in the getters, setters and constructors of classes, which hide from a comparison that calls them. */
class PlantedClassesTest {
    @FitsTable
    static final class WrongGetter {
        double ra;
        double dec;

        double getDec() {
            return ra;
        }
    }

    @FitsTable
    static final class WrongSetter {
        double ra;
        double dec;

        void setDec(double value) {
            dec = ra;
        }
    }

    static final class Position {
        final double ra;
        final double dec;

        @SuppressWarnings("UnusedVariable") // That is the bug.
        Position(double ra, double dec) {
            this.ra = ra;
            this.dec = ra;
        }
    }

    @FitsTable
    record Source(int id, Position position) {}

    @FitsTable
    static final class Tidy {
        double fraction;
        String name = "";

        void setFraction(double value) {
            fraction = Math.max(0, Math.min(1, value));
        }

        void setName(String value) {
            name = value.strip();
        }
    }

    @Test
    void aGetterOfTheWrongFieldFails() {
        WrongGetter star = new WrongGetter();
        star.ra = 83.5;
        star.dec = 22;

        assertThatThrownBy(() -> assertThatCodec(PlantedClassesTest_WrongGetterCodec.INSTANCE)
                        .roundTrips(star))
                .hasMessageContaining("WrongGetter.dec: wrote 22.0, read 83.5");
        assertThatThrownBy(() -> assertThatCodec(PlantedClassesTest_WrongGetterCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("WrongGetter.dec: wrote");
    }

    @Test
    void aSetterThatIgnoresItsArgumentFails() {
        assertThatThrownBy(() -> assertThatCodec(PlantedClassesTest_WrongSetterCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("WrongSetter.dec stays the same whatever it is given");
    }

    @Test
    void aNestedConstructorThatIgnoresItsArgumentFails() {
        assertThatThrownBy(() ->
                        assertThatCodec(PlantedClassesTest_SourceCodec.INSTANCE).roundTripsSamples())
                .hasMessageContaining("Source.position.dec stays the same whatever it is given");
    }

    @Test
    void settersMayClampAndTrim() {
        assertThatCodec(PlantedClassesTest_TidyCodec.INSTANCE).roundTripsSamples();
    }
}
