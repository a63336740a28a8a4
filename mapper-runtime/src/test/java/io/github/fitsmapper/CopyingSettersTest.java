package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import org.junit.jupiter.api.Test;

/** A setter that returns a changed copy loses no value, under whichever of its types it returns that. */
class CopyingSettersTest {
    private static final Raw RA = Raw.primary().table(1, Raw.hex(10.5), "", 1, "TTYPE1  = 'RA'", "TFORM1  = 'D'");

    abstract static class Position {
        private double ra;

        abstract Position copy();

        double ra() {
            return ra;
        }

        Position ra(double value) {
            Position copy = copy();
            copy.ra = value;
            return copy;
        }
    }

    static class Star extends Position {
        @Override
        Position copy() {
            return new Star();
        }
    }

    interface Placed {
        Placed setRa(double value);
    }

    static class Galaxy implements Placed {
        private double ra;

        double getRa() {
            return ra;
        }

        @Override
        public Placed setRa(double value) {
            Galaxy copy = new Galaxy();
            copy.ra = value;
            return copy;
        }
    }

    static class Point {
        private double ra;

        double getRa() {
            return ra;
        }

        Point setRa(double value) {
            Point copy = new Point();
            copy.ra = value;
            return copy;
        }
    }

    static class Comet extends Point {}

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
    void anInheritedSetterThatReturnsACopyKeepsItsValue() {
        assertThat(Outcome.first(RA, Star.class).quietly().ra()).isEqualTo(10.5);
    }

    @Test
    void aSetterThatReturnsACopyAsAnInterfaceKeepsItsValue() {
        assertThat(Outcome.first(RA, Galaxy.class).quietly().getRa()).isEqualTo(10.5);
    }

    @Test
    void aCopyThatIsOnlyOfTheSuperclassIsAnError() {
        assertThatThrownBy(() -> Outcome.first(RA, Comet.class)).hasMessageContaining("Comet");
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
