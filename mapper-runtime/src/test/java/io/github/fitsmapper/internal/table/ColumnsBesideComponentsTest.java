package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Columns that are known only at run time keep their values beside a record's components and under an edited header. */
class ColumnsBesideComponentsTest {
    private static Raw row(String hex, int fields, String cards) {
        return Raw.primary().table(1, hex, "", fields, Raw.split(cards));
    }

    private static <T> Outcome<byte[]> copy(Raw raw, Function<Hdu, TableCodec<T>> codec, UnaryOperator<Header> edit) {
        try (FitsFile file = raw.open()) {
            Hdu hdu = file.hdu(1);
            TableCodec<T> rows = codec.apply(hdu);
            return Outcome.write(out -> {
                        try (RowWriter<T> table = out.table(rows, edit.apply(hdu.header()))) {
                            hdu.rows(rows).forEach(table::add);
                        }
                    })
                    .after(new Outcome<>(file, file.warnings()));
        }
    }

    private static List<String> names(byte[] bytes) {
        return Outcome.read(
                        bytes,
                        file -> file.hdu(1).columns().stream()
                                .map(ColumnInfo::name)
                                .toList())
                .value();
    }

    record Event(Instant time, TimeFrame frame, TableRow others) {}

    @Test
    void aColumnWithTheNameOfATimeFrameComponentIsCarried() {
        Raw events = row(
                "4059000000000000 0007 0009",
                3,
                "TTYPE1='TIME' TFORM1='D' TTYPE2='FRAME' TFORM2='I' TTYPE3='PHA' TFORM3='I' MJDREF=50814.0 TIMESYS='TT'");
        assertThat(names(copy(events, hdu -> CodecOf.table(Event.class), cards -> cards)
                        .quietly()))
                .containsExactly("TIME", "FRAME", "PHA");
    }

    record Source(short id, @Keyword(name = "COMMENT") List<String> comments, TableRow others) {}

    @Test
    void aColumnWithTheNameOfAListOfCardsIsCarried() {
        Raw sources = row("0001 4142", 2, "TTYPE1='ID' TFORM1='I' TTYPE2='COMMENT' TFORM2='2A'");
        assertThat(names(copy(sources, hdu -> CodecOf.table(Source.class), cards -> cards)
                        .quietly()))
                .containsExactly("ID", "COMMENT");
    }

    record Interval(Instant start, TableRow others) {}

    private static <T> void isRefused(Function<Hdu, TableCodec<T>> codec) {
        Raw gti = row(
                "4059000000000000 4069000000000000",
                2,
                "TTYPE1='START' TFORM1='D' TTYPE2='STOP' TFORM2='D' MJDREF=50814.0 TIMESYS='TT'");
        Outcome.refused("times count in", () -> copy(gti, codec, cards -> cards.withValue(Card.of("MJDREF", 50813.0))));
    }

    @Test
    void carriedTimesAreNotLeftBehindWhenAComponentMovesToAnotherReference() {
        isRefused(hdu -> CodecOf.table(Interval.class));
    }

    @Test
    void storedTimesAreNotLeftBehindWhenAColumnOfInstantsMovesToAnotherReference() {
        isRefused(hdu -> hdu.schema().with(ColumnInfo.of("START", Instant.class)));
    }

    @Test
    void aColumnsNameThatIsSetInTheHeaderIsNotLostUnseen() {
        copy(Raw.cell("E", "3f800000"), Hdu::schema, cards -> cards.withValue(Card.of("TTYPE1", "FLUX")))
                .warned("was not written");
    }

    static final class Angle {
        final double raRad;

        Angle(double ra) {
            this.raRad = Math.toRadians(ra);
        }
    }

    @Test
    void aParameterWhoseNameLacksTheFieldsUnitIsNotGivenTheField() {
        assertThatThrownBy(() -> Outcome.first(row("3ff0000000000000", 1, "TTYPE1='RA_RAD' TFORM1='D'"), Angle.class))
                .hasMessageContaining("Angle");
    }
}
