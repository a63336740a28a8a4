import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Makes each kind of edit to the files of start.c, one after another. Each result gets a numbered folder, with the
 * listing that members.c must print for it.
 */
class Edits {
    private static final String MAIN = "a/main.fits";
    private static final String FAR = "b/far.fits";
    private static final TableSchema WEIGHT = TableSchema.of("", ColumnInfo.of("WEIGHT", double.class));

    private static int steps;

    public static void main(String[] args) throws IOException {
        step(MAIN, "THEIRS[B, Y]", edit -> {});
        step(MAIN, "THEIRS[B, Y, Z, A]", edit -> {
            edit.addMember(5, far(3));
            edit.addMember(5, 1);
        });
        step(MAIN, "THEIRS[B, Z, A]", edit -> edit.removeMember(5, far(2)));
        step(MAIN, "THEIRS[B, Z, A] OURS[]", edit -> edit.addGroup("OURS", WEIGHT));
        step(MAIN, "THEIRS[B, Z, A] OURS[C, X, -, -, -]", edit -> {
            edit.addMember(6, 3, WEIGHT, WEIGHT.row(0.5));
            edit.addMember(6, far(1), WEIGHT, WEIGHT.row(2.0));
            edit.addMember(6, 0);
            edit.addMember(6, 4);
            edit.addMember(6, far(4));
        });
        step(MAIN, "THEIRS[A] OURS[C, X, -, -, -, Z, B]", edit -> {
            edit.moveMember(5, 6, far(3));
            edit.moveMember(5, 6, 2);
        });
        step(MAIN, "THEIRS[A] OURS[C, X, -, -, -, Z, B] OURS[C, X, -, -, -, Z, B]", edit -> edit.copyGroup(6));
        step(MAIN, "THEIRS[A] OURS[C, X, -, -, -, Z, B]", edit -> edit.removeGroup(7));
        step(MAIN, "THEIRS[A] OURS[X, -, -, -, Z, B, A]", edit -> {
            edit.mergeGroup(5, 6);
            edit.removeMemberRow(6, 0);
        });
        step(MAIN, "THEIRS[] OURS[X, -, -, -, Z, NEW]", edit -> {
            edit.remove(1);
            edit.update(2, Header.of(Card.of("EXTNAME", "NEW")));
            edit.update(5, Header.of(Card.of("EXTVER", 9)));
        });
        step(FAR, "OUTER[GROUPING, Y]", edit -> {
            int outer = edit.addGroup("OUTER", WEIGHT);
            edit.addMember(outer, HduReference.at("../" + MAIN, 5));
            edit.addMember(outer, 2);
        });
        step(FAR, "OUTER[Y, X, -, -, -, Z, NEW]", edit -> edit.compactGroup(5));
        step(FAR, "OURS[X, -, -, -, Z, NEW]", edit -> {
            edit.copyGroup(HduReference.at("../" + MAIN, 5));
            edit.removeGroup(5);
        });
        step(FAR, "", edit -> edit.removeGroup(5));
        step(MAIN, "THEIRS[Z, -]", edit -> {
            edit.addMember(4, far(3));
            edit.addMember(4, far(4));
            edit.removeGroupAndMembers(5);
        });
        step(MAIN, "THEIRS[Z, -, Y]", edit -> edit.addMember(2, far(1)));
        edit(FAR, edit -> edit.remove(1));
        step(MAIN, "THEIRS[Z, -]", edit -> {
            edit.removeMemberRow(2, 2);
            edit.removeMemberRow(2, 1);
            edit.addMember(2, far(1));
            edit.addMember(2, far(2));
        });
    }

    private static HduReference far(int position) {
        return HduReference.at("../" + FAR, position);
    }

    private static void edit(String path, Consumer<FitsEditor> change) {
        try (FitsEditor edit = FitsEditor.open(Path.of(path))) {
            change.accept(edit);
            edit.commit();
        }
    }

    private static void step(String path, String expected, Consumer<FitsEditor> change) throws IOException {
        edit(path, change);
        Path folder = Path.of("step" + ++steps);
        String found = groups(path);
        if (!found.equals(expected)) {
            throw new AssertionError(folder + ": expected " + expected + ", but found " + found);
        }
        for (String name : List.of(MAIN, FAR)) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.copy(Path.of(name), folder.resolve(name));
            try (FitsFile file = FitsFile.open(Path.of(name))) {
                if (!file.verifyGroups().isEmpty()) {
                    throw new AssertionError(folder + ": " + file.verifyGroups());
                }
            }
        }
        try (PrintStream out = new PrintStream(folder.resolve("ours").toFile())) {
            Members.print(List.of(MAIN, FAR), out);
        }
    }

    private static String groups(String path) {
        try (FitsFile file = FitsFile.open(Path.of(path))) {
            return file.groups().stream()
                    .map(group -> group.hdu().header().getString("GRPNAME").orElseThrow()
                            + group.members().stream()
                                    .map(member -> Members.name(member.open()))
                                    .toList())
                    .collect(Collectors.joining(" "));
        }
    }
}
