import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.RandomGroupsCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.LogManager;

/**
 * Does one job for each line of its input, with tabs between the words: {@code FROM TO HOME STEP SHAPE SECTION...}. A
 * section is a start and an end for each axis, and several are stacked. SHAPE is "-", or new axes for each section. HOME is
 * "primary", "heir" for an extension after the old primary, or "orphan" for one after an empty primary. With the HOME
 * "groups" or "cells", FROM is either of those, and SHAPE is the last word. A refusal leaves its message in TO.error.
 */
public final class Cutter {
    @FitsRandomGroups
    public record Visibility(int u, @Pixels PixelArray<int[]> data) {}

    private static final RandomGroupsCodec<Visibility> GROUPS = Codecs.randomGroups(Visibility.class);

    public static void main(String[] args) throws IOException {
        LogManager.getLogManager().reset();
        for (String line : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
            String[] job = line.split("\t");
            try (FitsFile file = FitsFile.open(Path.of(job[0]));
                    FitsWriter out = FitsWriter.create(Path.of(job[1]))) {
                Hdu last = file.hdu(file.hdus().size() - 1);
                switch (job[2]) {
                    case "groups" -> reshape(last, numbers(job[4]), GROUPS, out);
                    case "cells" -> reshape(last, numbers(job[4]), GROUPS.asTable(), out);
                    case "heir" -> out.add(file.hdu(0).raw());
                    case "orphan" -> out.add(Header.EMPTY);
                    default -> {}
                }
                List<ImageData> parts = new ArrayList<>();
                for (int i = 5; i < job.length; i++) {
                    parts.add(part(last, numbers(job[i]), Integer.parseInt(job[3]), job[4]));
                }
                write(parts, out);
                out.commit();
            } catch (FitsException e) {
                Files.writeString(Path.of(job[1] + ".error"), e.getMessage());
            }
        }
    }

    private static int[] numbers(String text) {
        return Arrays.stream(text.split(",")).mapToInt(Integer::parseInt).toArray();
    }

    private static ImageData part(Hdu hdu, int[] ranges, int step, String shape) {
        Section section = Section.ALL.step(step);
        for (int i = 0; i < ranges.length; i += 2) {
            section = section.and(ranges[i], ranges[i + 1]);
        }
        ImageData image = hdu.image(section);
        return shape.equals("-")
                ? image
                : ImageData.of(PixelArray.of(image.stored().data(), numbers(shape)), image.header());
    }

    private static void reshape(Hdu hdu, int[] shape, TableCodec<Visibility> codec, FitsWriter out) {
        try (RowWriter<Visibility> rows = out.table(codec, hdu.header())) {
            for (Visibility row : hdu.rows(GROUPS)) {
                rows.add(new Visibility(row.u(), PixelArray.of(row.data().data(), shape)));
            }
        }
    }

    private static void write(List<ImageData> parts, FitsWriter out) {
        if (parts.size() == 1) {
            out.add(ImageData.CODEC, parts.get(0));
        } else if (parts.size() > 1) {
            try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                planes.addAll(parts);
            }
        }
    }
}
