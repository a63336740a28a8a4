package io.github.fitsmapper.internal.grouping;

import static io.github.fitsmapper.testing.GroupBytes.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.group.Finding.Kind;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.group.GroupMember;
import io.github.fitsmapper.group.Visit;
import io.github.fitsmapper.group.Visit.Outcome;
import io.github.fitsmapper.testing.GroupBytes;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.HduReference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups that other software wrote, read with no record. */
class GroupLayoutTest {
    @TempDir
    Path folder;

    private static List<String> names(Group group) {
        return group.members().stream().map(member -> member.open().name()).toList();
    }

    private Path other() throws IOException {
        return new GroupBytes().header("FAR").header("FAR", "EXTVER=2").write(folder.resolve("other.fits"));
    }

    @Test
    void positionsCountFromZeroUnlessTheNullMarkerIsZero() throws IOException {
        Path path = new GroupBytes()
                .header("A")
                .header("B")
                .group(1, "MEMBER_POSITION:1J", rows(1, 1, 2, 0))
                .group(2, "MEMBER_POSITION:1J", rows(1, 1, 2), "TNULL1=0")
                .group(3, "MEMBER_POSITION:1J", rows(1, 1, 2), "TNULL1=-1")
                .group(4, "MEMBER_POSITION:I3", rows(1, 1, 2), "TNULL1='0'")
                .write(folder.resolve("a.fits"));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.groups().stream().map(GroupLayoutTest::names))
                    .containsExactly(List.of("A", "B", ""), List.of("", "A"), List.of("A", "B"), List.of("", "A"));
            assertThat(file.warnings()).isEmpty();
        }
    }

    @Test
    void readsBothMethodsInAnyOrderAndCaseWithNullEntries() throws IOException {
        other();
        Path path = new GroupBytes()
                .header("A")
                .header("B")
                .group(
                        7,
                        "member_location:30A Member_Uri_Type:3A MEMBER_POSITION:1J MEMBER_XTENSION:8A member_name:30A MEMBER_VERSION:1J",
                        rows(
                                6,
                                null,
                                null,
                                2,
                                null,
                                null,
                                -1,
                                null,
                                null,
                                -1,
                                "IMAGE",
                                "a",
                                1,
                                "other.fits",
                                "URL",
                                2,
                                "IMAGE",
                                "FAR",
                                2,
                                "other.fits",
                                "URL",
                                -1,
                                "PRIMARY",
                                null,
                                -1,
                                null,
                                null,
                                -1,
                                null,
                                null,
                                -1),
                        "TNULL3=-1",
                        "TNULL6=-1")
                .write(folder.resolve("a.fits"));
        try (FitsFile file = FitsFile.open(path)) {
            List<GroupMember> members = file.groups().get(0).members();
            assertThat(members.subList(0, 4))
                    .map(GroupMember::open)
                    .extracting(Hdu::name, Hdu::index)
                    .containsExactly(tuple("B", 2), tuple("A", 1), tuple("FAR", 2), tuple("", 0));
            assertThat(members.get(4).reference()).isEmpty();
            assertThatThrownBy(members.get(4)::open).hasMessageContaining("group 7, row 4: the row gives neither");
        }
    }

    @Test
    void readsReferencesAmongUserColumnsAndPositionsInAnAsciiTable() throws IOException {
        other();
        Path path = new GroupBytes()
                .header("A")
                .group(
                        7,
                        "USER_INFO_1:25J MEMBER_LOCATION:30A MEMBER_XTENSION:8A MEMBER_NAME:30A USER_INFO_2:5A MEMBER_VERSION:1J MEMBER_URI_TYPE:3A",
                        rows(
                                7,
                                5,
                                "other.fits",
                                "IMAGE",
                                "FAR",
                                "x",
                                1,
                                "URL",
                                6,
                                "",
                                "TABLE",
                                "GROUPING",
                                "y",
                                31,
                                ""))
                .group(
                        31,
                        "USER_INFO_1:E10.3 MEMBER_LOCATION:A30 MEMBER_URI_TYPE:A3 MEMBER_POSITION:I3",
                        rows(4, 1.5, "other.fits", "URL", 2, 2.5, "", "", 1, 3.5, null, null, 1))
                .write(folder.resolve("a.fits"));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.groups().get(0).walk())
                    .extracting(Visit::depth, visit -> visit.member().open().name())
                    .containsExactly(
                            tuple(1, "FAR"), tuple(1, "GROUPING"), tuple(2, "FAR"), tuple(2, "A"), tuple(2, "A"));
            assertThat(file.hdu("A").groups()).containsExactly(file.groups().get(1));
        }
    }

    @Test
    void verificationReportsEachFaultAndOtherMembersStayUsable() throws IOException {
        Path path = new GroupBytes()
                .group(
                        1,
                        "MEMBER_XTENSION:8A MEMBER_NAME:9A MEMBER_VERSION:1J MEMBER_POSITION:1J MEMBER_LOCATION:30A",
                        rows(
                                5,
                                "IMAGE",
                                "A",
                                1,
                                2,
                                "",
                                "IMAGE",
                                "B",
                                1,
                                2,
                                "",
                                "IMAGE",
                                "OLD",
                                1,
                                4,
                                "",
                                "IMAGE",
                                "GONE",
                                1,
                                1,
                                "",
                                "IMAGE",
                                "A",
                                1,
                                1,
                                "absent.fits",
                                "IMAGE",
                                "A",
                                1,
                                1,
                                "ftp://127.0.0.1/a.fits",
                                "BINTABLE",
                                "GROUPING",
                                1,
                                1,
                                "a.fits"),
                        "GRPNAME='TOP'",
                        "GRPID1=1")
                .header("A")
                .header("B", "GRPID1=1")
                .header("NEW", "GRPID1=1")
                .header("LOOSE", "GRPID1=1", "GRPID2=-4", "GRPLC2='absent.fits'")
                .group(1, "OTHER:1J", rows(1))
                .write(folder.resolve("a.fits"));
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withStrict(true))) {
            List<Finding> findings = file.verifyGroups();
            assertThat(findings)
                    .extracting(Finding::kind)
                    .containsExactly(
                            Kind.MISSING_BACK_LINK,
                            Kind.STALE_POSITION,
                            Kind.STALE_REFERENCE,
                            Kind.DANGLING_MEMBER,
                            Kind.DANGLING_MEMBER,
                            Kind.REFUSED_LOCATION,
                            Kind.CYCLE,
                            Kind.BAD_TABLE,
                            Kind.BAD_TABLE,
                            Kind.STALE_BACK_LINK,
                            Kind.STALE_BACK_LINK);
            for (int row = 0; row < 7; row++) {
                assertThat(findings.get(row).message())
                        .startsWith(path + ", HDU 1 (GROUPING), group TOP, row " + row + ": ");
            }
            List<GroupMember> members = file.groups().get(0).members();
            assertThatThrownBy(members.get(4)::open)
                    .isInstanceOf(FitsException.class)
                    .hasMessageContainingAll("group TOP, row 4", "absent.fits: no such file");
            assertThatThrownBy(members.get(2)::open).hasMessageContaining("taken by position");
            assertThat(members.get(1).open().name()).isEqualTo("B");
        }
    }

    @Test
    void aWalkEntersASharedGroupOnceAndStopsAtTheDepthLimit() throws IOException {
        GroupBytes ladder = new GroupBytes();
        for (int level = 1; level < 60; level++) {
            ladder.node(level, rows(3, "GROUPING", level + 1, "", "GROUPING", level + 1, ""));
        }
        Path path = ladder.node(60, rows(3)).write(folder.resolve("a.fits"));
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.groups().get(0).walk())
                    .hasSize(2 * 59)
                    .filteredOn(visit -> visit.outcome() == Outcome.REPEATED)
                    .hasSize(59);
        }
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withMaxGroupDepth(2))) {
            assertThat(file.groups().get(0).walk())
                    .extracting(Visit::outcome)
                    .containsExactly(Outcome.GROUP, Outcome.TOO_DEEP, Outcome.TOO_DEEP, Outcome.REPEATED);
        }
    }

    @Test
    void filesOfMembersOpenOnceAndCloseWithTheFileThatNamedThem() throws IOException {
        other();
        new GroupBytes().header("FAR").write(folder.resolve("third.fits"));
        Path path = new GroupBytes()
                .node(1, rows(3, "FAR", 1, "other.fits", "FAR", 1, "./x/../other.fits", "FAR", 1, "third.fits"))
                .write(folder.resolve("a.fits"));
        Hdu far;
        try (FitsFile file = FitsFile.open(path, ReadOptions.DEFAULT.withMaxLinkedFiles(1))) {
            List<GroupMember> members = file.groups().get(0).members();
            far = members.get(0).open();
            assertThat(members.get(1).open()).isEqualTo(far);
            assertThat(file.hdu(HduReference.parse("other.fits"))).isEqualTo(far);
            assertThat(far.resolve(HduReference.parse(":IMAGE:FAR:2")).index()).isEqualTo(2);
            assertThatThrownBy(members.get(2)::open).hasMessageContaining("withMaxLinkedFiles");
        }
        assertThatThrownBy(far::raw).hasMessageContaining("other.fits is closed");
    }

    @Test
    void resolvesTheIntegralObservationAcrossFiles() {
        try (FitsFile file = FitsFile.open(Shared.corpus("og_spi.fits.gz"))) {
            Group top = file.groups().get(0);
            assertThat(top.walk().stream().map(visit -> visit.member().open().name()))
                    .containsExactly(
                            "SPI.-EBDS-SET",
                            "SPI.-OBS.-PNT",
                            "SPI.-OBS.-GTI",
                            "SPI.-OBS.-DTI",
                            "SPI.-OBS.-DSP",
                            "GROUPING",
                            "SPI.-BMOD-DSP");
            assertThat(top.members().get(2).open().groups()).containsExactly(top);
            assertThat(file.verifyGroups()).isEmpty();
        }
    }

    @Test
    void resolvesTheAsciiGroupsOfThePaperAndRefusesTheirRemoteMembers() {
        try (FitsFile file = FitsFile.open(Shared.corpus("group2.fits"))) {
            assertThat(file.groups().get(0).members().stream()
                            .map(member -> member.open().index()))
                    .containsExactly(2, 5, 6, 7, 8);
            assertThat(names(file.groups().get(1))).containsExactly("EVENTS", "TSI");
            assertThat(file.verifyGroups())
                    .hasSize(20)
                    .extracting(Finding::kind)
                    .containsOnly(Kind.REFUSED_LOCATION);
        }
    }

    @Test
    void findsTheRenamedMembersOfTheJemxResponseByPosition() {
        try (FitsFile file = FitsFile.open(Shared.corpus("jemx_query_spectrum_rmf_Crab.fits.gz"))) {
            assertThat(names(file.groups().get(0)))
                    .containsExactly("SPECRESP MATRIX", "EBOUNDS", "JMX1-AXIS-ARF", "JMX1-IMAG-ARF");
            assertThat(file.warnings())
                    .filteredOn(warning -> warning.contains("taken by position"))
                    .hasSize(2);
        }
    }

    @Test
    void everyMemberThatIsPresentInTheCorpusResolves() {
        int opened = 0;
        for (Path path : Shared.corpus()) {
            if (path.toString().matches(".*(pyspi|gammalib.obs|jemx|isgri|group2).*")) {
                try (FitsFile file = FitsFile.open(path)) {
                    for (Visit visit : file.groups().stream()
                            .flatMap(group -> group.walk().stream())
                            .toList()) {
                        if (visit.outcome() == Outcome.FAILED) {
                            assertThat(visit.member().reference().orElseThrow().location())
                                    .matches("spi_irf_rsp.*|file://legacy.*");
                        } else {
                            opened++;
                        }
                    }
                }
            }
        }
        assertThat(opened).isGreaterThanOrEqualTo(33);
    }
}
