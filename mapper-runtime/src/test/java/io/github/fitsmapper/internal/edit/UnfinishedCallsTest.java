package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.edit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.codec.GroupCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An iterator in Kotlin or Scala throws checked exceptions as they are. They abandon the work as any other does. */
class UnfinishedCallsTest extends TwoFiles {
    @FitsHeader(name = "FRAME")
    record Frame(int n) {}

    @FitsGroup(name = "CALIBRATION")
    record Calibration(List<Frame> darks, List<Frame> flats) {}

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> void raise(Throwable failure) throws E {
        throw (E) failure;
    }

    private static Iterator<Weight> failing() {
        return IntStream.range(0, 300_000)
                .mapToObj(row -> {
                    if (row == 200_000) {
                        UnfinishedCallsTest.<RuntimeException>raise(new IOException("the input is gone"));
                    }
                    return new Weight(-1);
                })
                .iterator();
    }

    @Test
    void aCheckedExceptionAbandonsAnEdit() {
        Fits.write(main, WEIGHT, List.of(new Weight(1)));
        try (FitsEditor edit = FitsEditor.open(main)) {
            assertThatThrownBy(() -> edit.append(WEIGHT, UnfinishedCallsTest::failing))
                    .isInstanceOf(IOException.class);
            assertThatThrownBy(() -> {
                        edit.append(WEIGHT, List.of(new Weight(2)));
                        edit.commit();
                        throw new AssertionError("committed " + rows(1, WEIGHT));
                    })
                    .hasMessageContaining("abandoned");
        }
    }

    @Test
    void aCheckedExceptionAbandonsANewFile() {
        try (FitsWriter out = FitsWriter.create(main)) {
            assertThatThrownBy(() -> out.add(WEIGHT, UnfinishedCallsTest::failing))
                    .isInstanceOf(IOException.class);
            assertThatThrownBy(out::commit).hasMessageContaining("abandoned");
        }
    }

    @Test
    void aCheckedExceptionAbandonsTheFileOfARowWriter() {
        try (FitsWriter out = FitsWriter.create(main)) {
            try (RowWriter<Weight> table = out.table(WEIGHT)) {
                assertThatThrownBy(() -> table.addAll(UnfinishedCallsTest::failing))
                        .isInstanceOf(IOException.class);
            }
            assertThatThrownBy(out::commit).hasMessageContaining("abandoned");
        }
    }

    @Test
    void aWarningTellsThatAMemberWithNoRoleFitsTwoComponents() {
        GroupCodec<Calibration> codec = CodecOf.group(Calibration.class);
        Fits.write(main, codec, new Calibration(List.of(new Frame(1)), List.of(new Frame(2))));
        edit(main, edit -> edit.addMember(1, edit.add(CodecOf.header(Frame.class), new Frame(3))));
        List<String> warnings = read(file -> {
            file.read(codec);
            return file.warnings();
        });
        assertThat(warnings).singleElement().asString().contains("darks", "flats");
    }

    @Test
    void aRefusalThatAnIteratorSwallowsStillEndsTheCall() {
        Fits.write(main, WEIGHT, List.of(new Weight(1)));
        try (FitsEditor edit = FitsEditor.open(main)) {
            Iterable<Weight> meddling = () -> {
                assertThatThrownBy(() -> edit.update(1, Header.of(Card.of("A", 1))))
                        .isInstanceOf(IllegalStateException.class);
                return List.of(new Weight(2)).iterator();
            };
            assertThatThrownBy(() -> edit.replace(1, WEIGHT, meddling)).hasMessageContaining("abandoned");
        }
        assertThat(rows(1, WEIGHT)).containsExactly(new Weight(1));
    }
}
