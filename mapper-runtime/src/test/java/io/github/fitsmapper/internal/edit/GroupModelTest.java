package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded edits of groups that span three files. After each commit every row and back-link is what a model says. */
class GroupModelTest {
    private static final List<String> FILES = List.of("a/one.fits", "a/two words.fits", "b/three.fits");

    /** An HDU, which the files know by its ID. */
    private static final class Unit {
        final int id;
        final int file;
        final boolean isGroup;
        final Set<Unit> members = new LinkedHashSet<>();
        boolean removed;

        Unit(int id, int file, boolean isGroup) {
            this.id = id;
            this.file = file;
            this.isGroup = isGroup;
        }

        Set<Unit> andBelow() {
            Set<Unit> all = new HashSet<>(Set.of(this));
            members.forEach(member -> all.addAll(member.andBelow()));
            return all;
        }
    }

    @TempDir
    Path folder;

    private final List<Unit> units = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private final Random random = new Random();
    private int ids;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("fits.seeds", 12));
    }

    private Unit unit(int file, boolean isGroup) {
        Unit unit = new Unit(ids++, file, isGroup);
        units.add(unit);
        return unit;
    }

    private List<Unit> in(int file) {
        return units.stream().filter(unit -> unit.file == file).toList();
    }

    private int at(Unit unit) {
        return in(unit.file).indexOf(unit);
    }

    private HduReference to(Unit unit) {
        return HduReference.at("../" + FILES.get(unit.file).replace(" ", "%20"), at(unit));
    }

    private Unit any(List<Unit> list) {
        return list.get(random.nextInt(list.size()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFilesFollowTheModel(int seed) {
        random.setSeed(seed * 7919L);
        for (int file = 0; file < FILES.size(); file++) {
            Raw raw = Raw.primary("ID=" + unit(file, false).id);
            // Only a position finds an HDU with no name, or the second of one name.
            for (String name : List.of("EXTNAME='A'", "OBJECT='none'", "EXTNAME='A'", "EXTNAME='B'", "OBJECT='none'")) {
                raw.header(
                        List.of("XTENSION='IMAGE'", "BITPIX=8", "NAXIS=0", "PCOUNT=0", "GCOUNT=1"),
                        name,
                        "ID=" + unit(file, false).id);
            }
            Edits.write(folder.resolve(FILES.get(file)), raw.toBytes());
        }
        try {
            for (int commit = 0; commit < 15; commit++) {
                int file = random.nextInt(FILES.size());
                log.add("open " + file);
                assertThat(Edits.edit(folder.resolve(FILES.get(file)), edit -> change(edit, file)))
                        .isEmpty();
                units.removeIf(unit -> unit.removed);
                IntStream.range(0, FILES.size()).forEach(this::check);
            }
        } catch (AssertionError | FitsException e) {
            throw new AssertionError(e.getMessage() + "\nafter " + log, e);
        }
    }

    private void change(FitsEditor edit, int file) {
        for (int steps = 1 + random.nextInt(8); steps > 0; steps--) {
            List<Unit> live = units.stream().filter(unit -> !unit.removed).toList();
            List<Unit> groups = live.stream()
                    .filter(unit -> unit.isGroup && unit.file == file)
                    .toList();
            if (groups.isEmpty() || random.nextInt(12) == 0) {
                log.add("add");
                edit.update(edit.addGroup("G"), Header.of(Card.of("ID", unit(file, true).id)));
            } else {
                step(edit, any(groups), any(groups), any(live));
            }
        }
    }

    private void step(FitsEditor edit, Unit group, Unit other, Unit unit) {
        int choice = random.nextInt(20);
        Unit member = group.members.isEmpty() ? null : any(List.copyOf(group.members));
        log.add(choice + " on " + at(group) + ", " + at(other) + ", " + to(unit) + ", "
                + (member == null ? "" : to(member)));
        if (choice < 11 && !unit.andBelow().contains(group)) {
            edit.addMember(at(group), to(unit));
            group.members.add(unit);
        } else if (choice == 11 && member != null) {
            edit.removeMember(at(group), to(member));
            group.members.remove(member);
        } else if (choice == 12 && member != null && !member.andBelow().contains(other)) {
            edit.moveMember(at(group), at(other), to(member));
            group.members.remove(member);
            other.members.add(member);
        } else if (choice == 13 && !group.andBelow().contains(other)) {
            edit.mergeGroup(at(group), at(other));
            other.members.addAll(group.members);
        } else if ((choice == 14 || choice == 15) && unit.isGroup) {
            Unit copy = unit(group.file, true);
            copy.members.addAll(unit.members);
            edit.update(edit.copyGroup(to(unit)), Header.of(Card.of("ID", copy.id)));
        } else if (choice == 16) {
            edit.compactGroup(at(group));
            List<Unit> inner =
                    group.members.stream().filter(each -> each.isGroup).toList();
            inner.forEach(each -> group.members.addAll(each.members));
            inner.forEach(group.members::remove);
        } else if (choice == 17) {
            edit.removeGroup(at(group));
            remove(group);
        } else if (choice == 18) {
            edit.removeGroupAndMembers(at(group));
            Set<Unit> doomed = group.andBelow();
            remove(group);
            Set<Unit> all = Set.copyOf(doomed);
            units.stream()
                    .filter(each -> !each.removed && (!all.contains(each) || at(each) == 0))
                    .forEach(each -> doomed.removeAll(each.andBelow()));
            doomed.forEach(this::remove);
        }
    }

    private void remove(Unit unit) {
        unit.removed = true;
        units.forEach(group -> group.members.remove(unit));
    }

    private void check(int index) {
        try (FitsFile file = FitsFile.open(folder.resolve(FILES.get(index)))) {
            assertThat(file.verifyGroups()).isEmpty();
            assertThat(file.hdus())
                    .map(GroupModelTest::id)
                    .isEqualTo(in(index).stream().map(unit -> unit.id).toList());
            file.groups()
                    .forEach(group -> assertThat(group.members())
                            .map(member -> id(member.open()))
                            .containsExactlyInAnyOrderElementsOf(
                                    in(index).get(group.hdu().index()).members.stream()
                                            .map(unit -> unit.id)
                                            .toList()));
        }
    }

    private static int id(Hdu hdu) {
        return hdu.header().getLong("ID").orElseThrow().intValue();
    }
}
