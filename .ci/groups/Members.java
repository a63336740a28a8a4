import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.examples.groups.CampaignCodec;
import io.github.fitsmapper.examples.groups.Survey;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.group.GroupMember;
import io.github.fitsmapper.group.Positions;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** Writes the example's files with a choice of positions, and prints the members of each as members.c does. */
class Members {
    public static void main(String[] args) {
        WriteOptions options = WriteOptions.DEFAULT.withPositions(Positions.valueOf(args[0]));
        Fits.write(Path.of("campaign.fits"), CampaignCodec.INSTANCE, Survey.observe(), options);
        print(List.of(args).subList(1, args.length), System.out);
    }

    static void print(List<String> paths, PrintStream out) {
        for (String path : paths) {
            try (FitsFile file = FitsFile.open(Path.of(path))) {
                for (Group group : file.groups()) {
                    out.println(path + " " + group.hdu().index());
                    for (GroupMember member : group.members()) {
                        String location = member.reference().orElseThrow().location();
                        Hdu hdu = member.open();
                        out.println("  " + Path.of(location.isEmpty() ? path : location).getFileName() + " "
                                + hdu.index() + " " + name(hdu) + " " + hdu.version() + ", "
                                + hdu.groups().size() + " links");
                    }
                }
            }
        }
    }

    static String name(Hdu hdu) {
        return hdu.header().getString("EXTNAME").orElse("-");
    }
}
