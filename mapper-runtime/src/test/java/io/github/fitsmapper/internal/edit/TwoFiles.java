package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.value.HduReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two files with the headers A, B and C behind the primary. The tests edit the first, whose groups may reach the second. */
abstract class TwoFiles {
    @FitsTable
    record Weight(double weight) {}

    static final TableCodec<Weight> WEIGHT = CodecOf.table(Weight.class);

    @TempDir
    Path folder;

    Path main;
    Path far;

    @BeforeEach
    void files() {
        main = threeHdus("main.fits");
        far = threeHdus("far.fits");
    }

    Path threeHdus(String name) {
        return write(
                folder.resolve(name),
                new GroupBytes().header("A").header("B").header("C").bytes());
    }

    static HduReference far(int position) {
        return HduReference.at("far.fits", position);
    }

    <T> T read(Function<FitsFile, T> reading) {
        try (FitsFile file = FitsFile.open(main)) {
            return reading.apply(file);
        }
    }

    <T> List<T> rows(int hdu, TableCodec<T> codec) {
        return read(file -> {
            List<T> rows = new ArrayList<>();
            file.hdu(hdu).rows(codec).forEach(rows::add);
            return rows;
        });
    }

    void quietly(Consumer<FitsEditor> changes) {
        assertThat(edit(main, changes)).isEmpty();
    }

    /** Asserts that the changes give one warning, which has these texts. */
    void warned(Consumer<FitsEditor> changes, String... texts) {
        assertThat(edit(main, changes)).singleElement().asString().contains(texts);
    }
}
