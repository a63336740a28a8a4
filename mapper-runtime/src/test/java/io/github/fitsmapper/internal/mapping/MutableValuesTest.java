package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Converted values that a program changes in place, as it may a Date. */
class MutableValuesTest {
    static final class Counters implements Converter<AtomicLong, Long> {
        @Override
        public Long toFits(AtomicLong value) {
            return value.get();
        }

        @Override
        public AtomicLong fromFits(Long stored) {
            return new AtomicLong(stored);
        }
    }

    @FitsTable
    record Frame(@Convert(Counters.class) AtomicLong count) {}

    @FitsHeader
    record Run(@Convert(Counters.class) AtomicLong first) {}

    @FitsTable
    record Older(
            int id,

            @Convert(Counters.class) @Column(defaultValue = "1")
            AtomicLong absent,

            @Convert(Counters.class) AtomicLong constant,
            @Convert(Counters.class) @Keyword AtomicLong keyword) {}

    @Test
    void aMembersCellIsTakenAsItIsWhenTheMemberIsAdded(@TempDir Path folder) {
        Raw raw = Raw.primary()
                .imageExtension(8, List.of(1), "01", "EXTNAME='A'")
                .imageExtension(8, List.of(1), "02", "EXTNAME='B'");
        byte[] file = Outcome.edit(folder, raw, edit -> {
                    int group = edit.addGroup("G", CodecOf.table(Frame.class));
                    Frame frame = new Frame(new AtomicLong());
                    for (int member = 1; member <= 2; member++) {
                        frame.count().set(10L * member);
                        edit.addMember(group, member, CodecOf.table(Frame.class), frame);
                    }
                })
                .quietly();
        assertThat(Outcome.read(file, open -> open.hdu(3).values("COUNT", long[].class))
                        .value())
                .containsExactly(10, 20);
    }

    @Test
    void aTablesKeywordIsTakenAsItIsWhenTheTableBegins() {
        AtomicLong counter = new AtomicLong(5);
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<Frame> rows =
                            out.table(CodecOf.table(Frame.class), CodecOf.header(Run.class), new Run(counter))) {
                        counter.incrementAndGet();
                        rows.add(new Frame(counter));
                    }
                })
                .quietly();
        assertThat(Raw.value(file, 1, "FIRST")).isEqualTo("5");
    }

    @Test
    void rowsDoNotShareAValueThatNoColumnHolds() {
        Raw raw = Raw.primary().table(3, "010203", "", 1, "TTYPE1='ID'", "TFORM1='B'", "CONSTANT=2", "KEYWORD=3");
        List<String> seen = Outcome.read(raw.toBytes(), file -> {
                    Hdu hdu = file.hdu(1);
                    return hdu.rows(CodecOf.table(Older.class)).stream()
                            .map(row -> row.absent().addAndGet(10) + " "
                                    + row.constant().addAndGet(10) + " "
                                    + row.keyword().addAndGet(10))
                            .toList();
                })
                .quietly();
        assertThat(seen).containsExactly("11 12 13", "11 12 13", "11 12 13");
    }

    @FitsTable
    record Listed(
            int id,
            @Convert(Counters.class) @Keyword(name = "CNTn") List<AtomicLong> counts) {}

    @Test
    void rowsDoNotShareTheElementsOfAListOfKeywords() {
        Raw raw = Raw.primary().table(2, "0102", "", 1, "TTYPE1='ID'", "TFORM1='B'", "CNT1=2");
        assertThat(Outcome.read(
                                raw.toBytes(),
                                file -> file.hdu(1).rows(CodecOf.table(Listed.class)).stream()
                                        .map(row -> row.counts().get(0).addAndGet(10))
                                        .toList())
                        .quietly())
                .containsExactly(12L, 12L);
    }
}
