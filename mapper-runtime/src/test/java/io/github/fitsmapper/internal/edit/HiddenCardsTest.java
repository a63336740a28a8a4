package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Cards that an edit does not name are not hidden or lost by it in silence. */
class HiddenCardsTest extends TwoFiles {
    @FitsHeader
    record Observation(Optional<String> observer) {}

    private static final HeaderCodec<Observation> OBSERVATION = CodecOf.header(Observation.class);
    private static final Header CRAB = Header.of(Card.of("OBJECT", "Crab"));

    private Path packed() {
        write(far, Raw.image(16, List.of(2), "0001 0002", "OBSERVER='Leavitt'").toBytes());
        assertThat(Shared.run("fpack", far.toString())).isEmpty();
        return folder.resolve("far.fits.fz");
    }

    @Test
    void aWarningTellsThatANewCardHidesTheHeaderOfAPackedPrimary() {
        Path path = packed();
        assertThat(edit(path, edit -> edit.update(0, CRAB)))
                .singleElement()
                .asString()
                .contains("moved to HDU 1");
        assertThat(edit(path, edit -> edit.removeKeyword(0, "OBJECT"))).isEmpty();
        assertThat(Fits.read(path, OBSERVATION).observer()).hasValue("Leavitt");
    }

    @Test
    void aWarningTellsThatABackLinkHidesTheHeaderOfAPackedPrimary() {
        packed();
        warned(edit -> edit.addMember(edit.addGroup("G"), HduReference.at("far.fits.fz", 0)), "moved to HDU 1");
    }

    @Test
    void anEditThatLeavesAPackedPrimaryInViewGivesNoWarning() {
        Path path = packed();
        assertThat(edit(path, edit -> {
                    edit.update(0, Header.of(Card.commentary("COMMENT", "packed")));
                    edit.update(1, CRAB);
                    edit.addChecksums();
                }))
                .isEmpty();
        assertThat(Fits.read(path, OBSERVATION).observer()).hasValue("Leavitt");
    }

    @Test
    void aGroupThatIsCopiedFromAnotherFileBringsWhatItInherits() {
        write(far, new GroupBytes("OBJECT='Vela'").header("A").bytes());
        edit(far, edit -> {
            edit.addMember(edit.addGroup("G"), 1);
            edit.update(2, Header.of(Card.of("INHERIT", true)));
        });
        edit(main, edit -> edit.update(0, CRAB));
        quietly(edit -> edit.copyGroup(far(2)));
        assertThat(Raw.value(bytes(main), 4, "OBJECT")).isEqualTo("Vela");
        assertThat(Raw.value(bytes(main), 4, "INHERIT")).isNull();
    }

    @Test
    void aWarningTellsOfALinkThatIsDroppedBecauseItIsNoInteger() {
        write(
                main,
                new GroupBytes().header("A", "GRPID1=-1.0", "GRPLC1='far.fits'").bytes());
        warned(edit -> edit.addMember(edit.addGroup("G"), 1), "card GRPID1", "no integer");
    }
}
