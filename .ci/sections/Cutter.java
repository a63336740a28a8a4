import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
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
 * Does one job for each line of its input, with tabs between the words: {@code FROM TO STEP SHAPE SECTION...}. A section is
 * a start and an end for each axis, and several are stacked. SHAPE is "-", or new axes for each section. A refusal leaves
 * its message in TO.error.
 */
public final class Cutter {
    public static void main(String[] args) throws IOException {
        LogManager.getLogManager().reset();
        for (String line : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
            String[] job = line.split("\t");
            try (FitsFile file = FitsFile.open(Path.of(job[0]))) {
                List<ImageData> parts = new ArrayList<>();
                for (int i = 4; i < job.length; i++) {
                    parts.add(part(file.hdu(0), numbers(job[i]), Integer.parseInt(job[2]), job[3]));
                }
                write(Path.of(job[1]), parts);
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

    private static void write(Path path, List<ImageData> parts) {
        try (FitsWriter out = FitsWriter.create(path)) {
            if (parts.size() == 1) {
                out.add(ImageData.CODEC, parts.get(0));
            } else {
                try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                    planes.addAll(parts);
                }
            }
            out.commit();
        }
    }
}
