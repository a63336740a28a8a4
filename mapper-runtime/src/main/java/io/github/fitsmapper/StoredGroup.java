package io.github.fitsmapper;

import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.group.GroupMember;
import io.github.fitsmapper.group.Visit;
import io.github.fitsmapper.internal.grouping.GroupTable;
import io.github.fitsmapper.internal.grouping.GroupVerifier;
import io.github.fitsmapper.internal.grouping.GroupWalk;
import io.github.fitsmapper.internal.grouping.LinkedFiles;
import io.github.fitsmapper.internal.grouping.MemberEntry;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.value.HduReference;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A GROUPING table as users see it. */
record StoredGroup(StoredHdu stored, LinkedFiles files) implements Group {
    static List<Group> of(List<StoredHdu> tables, LinkedFiles files) {
        return tables.stream().<Group>map(hdu -> new StoredGroup(hdu, files)).toList();
    }

    @Override
    public Hdu hdu() {
        return new Hdu(stored, files);
    }

    @Override
    public String name() {
        return GroupTable.name(stored);
    }

    @Override
    public List<GroupMember> members() {
        return IntStream.range(0, files.table(stored).entries().size())
                .<GroupMember>mapToObj(row -> new Row(this, row))
                .toList();
    }

    @Override
    public List<Visit> walk() {
        return new GroupWalk(files)
                .from(stored).stream()
                        .map(step -> new Visit(
                                new Row(new StoredGroup(step.table().hdu(), files), step.row()),
                                step.depth(),
                                Visit.Outcome.valueOf(step.outcome().name())))
                        .toList();
    }

    @Override
    public List<Finding> verify() {
        return GroupVerifier.verify(files, stored);
    }

    @Override
    public String toString() {
        return GroupTable.place(stored).text();
    }

    private record Row(StoredGroup group, int row) implements GroupMember {
        private GroupTable table() {
            return group.files.table(group.stored);
        }

        private MemberEntry entry() {
            return table().entries().get(row);
        }

        @Override
        public Optional<HduReference> reference() {
            return entry().reference();
        }

        @Override
        public OptionalInt position() {
            return entry().position() < 0 ? OptionalInt.empty() : OptionalInt.of(entry().position());
        }

        @Override
        public Hdu open() {
            return new Hdu(group.files.find(group.stored.file(), entry()).get(table().place(row)), group.files);
        }

        @Override
        public String toString() {
            return table().place(row).text();
        }
    }
}
