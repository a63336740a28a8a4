package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import org.junit.jupiter.api.Test;

/** A setter loses no value with a copy that it returns as a subclass or as an Object. */
class SetterResultsTest {
    private static final Raw RA = Raw.primary().table(1, Raw.hex(10.5), "", 1, "TTYPE1  = 'RA'", "TFORM1  = 'D'");

    static class Source {
        private double ra;

        double getRa() {
            return ra;
        }

        Located setRa(double value) {
            Located copy = new Located();
            ((Source) copy).ra = value;
            return copy;
        }
    }

    static class Located extends Source {}

    static class Open {
        double ra;

        Object setRa(double value) {
            Open copy = new Open();
            copy.ra = value;
            return copy;
        }
    }

    static class Closed {
        private double ra;

        double getRa() {
            return ra;
        }

        Object setRa(double value) {
            Closed copy = new Closed();
            copy.ra = value;
            return copy;
        }
    }

    @Test
    void aSetterThatReturnsACopyAsASubclassKeepsItsValue() {
        assertThat(Outcome.first(RA, Source.class).quietly().getRa()).isEqualTo(10.5);
    }

    @Test
    void aMethodThatReturnsAnObjectYieldsToTheField() {
        assertThat(Outcome.first(RA, Open.class).quietly().ra).isEqualTo(10.5);
    }

    @Test
    void aMethodThatReturnsAnObjectDoesNotSetAPrivateField() {
        assertThatThrownBy(() -> CodecOf.table(Closed.class)).hasMessageContaining("'ra' cannot be set");
    }
}
