package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.testing.CodecOf;
import java.io.IOException;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.junit.jupiter.api.Test;

/** A class that keeps its content in transient fields is not written as its other fields alone. */
class TransientContentTest {
    static class Numbers {
        protected int size;
        protected transient double[] items = {};

        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeObject(items);
        }
    }

    static class Words implements Serializable {
        private static final long serialVersionUID = 1;

        int size;
        transient String[] items = {};

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeObject(items);
        }
    }

    static class Samples extends Numbers {
        @Column
        int id;
    }

    static class Cached {
        double value;
        transient int hash;
    }

    static class Chosen {
        @Column
        int size;

        transient double[] items = {};

        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeObject(items);
        }
    }

    static class Store {
        int size;
        transient double[] items = {};
    }

    static class Bag extends Store {
        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeObject(items);
        }
    }

    static class Tally extends Bag {
        @Column
        int id;
    }

    abstract static class Sequence {
        abstract double[] all();

        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeObject(all());
        }
    }

    static class Series extends Sequence {
        int size;
        transient double[] items = {};

        @Override
        double[] all() {
            return items;
        }
    }

    static class Reading extends Cached {
        @Column
        int id;

        public void writeExternal(ObjectOutput out) throws IOException {
            out.writeInt(id);
        }
    }

    record Counts(int id, Bag bag) {}

    record Curve(int id, Series series) {}

    record Spectrum(int id, Numbers flux) {}

    record Note(int id, Words text) {}

    record Prefixed(int id, @Embedded(prefix = "F_") Numbers flux) {}

    record Kept(Cached cached, Chosen chosen) {}

    @Test
    void aCollectionIsNotFlattenedToItsSize() {
        assertThatThrownBy(() -> CodecOf.table(Spectrum.class)).hasMessageContaining("[FitsType] 'flux'");
        assertThatThrownBy(() -> CodecOf.table(Note.class)).hasMessageContaining("[FitsType] 'text'");
    }

    @Test
    void aCollectionIsNeitherEmbeddedNorExtended() {
        assertThatThrownBy(() -> CodecOf.table(Prefixed.class)).hasMessageContaining("Numbers serializes transient");
        assertThatThrownBy(() -> CodecOf.table(Samples.class)).hasMessageContaining("Numbers serializes transient");
    }

    @Test
    void theFieldsAndTheCodeThatSerializesThemMayBeInTwoClasses() {
        assertThatThrownBy(() -> CodecOf.table(Counts.class)).hasMessageContaining("[FitsType] 'bag'");
        assertThatThrownBy(() -> CodecOf.table(Curve.class)).hasMessageContaining("[FitsType] 'series'");
        assertThatThrownBy(() -> CodecOf.table(Tally.class)).hasMessageContaining("Bag serializes transient");
    }

    @Test
    void anAnnotatedClassThatSerializesItselfMayInheritACache() {
        assertThat(CodecOf.table(Reading.class).schema().components())
                .extracting(Component::javaName)
                .containsExactly("value", "id");
    }

    @Test
    void aCacheOrAFieldThatAnAnnotatedClassLeavesOutIsNoContent() {
        assertThat(CodecOf.table(Kept.class).schema().components())
                .extracting(Component::javaName)
                .containsExactly("cached", "chosen");
    }
}
