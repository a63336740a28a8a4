import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.LogManager;

/**
 * Copies each FROM of the arguments {@code FROM TO FROM TO ...} with no record. A copy that fails leaves its message in
 * TO.error. Only random groups and extensions of unknown type go byte for byte.
 */
public final class Copier {
    public static void main(String[] args) throws IOException {
        LogManager.getLogManager().reset();
        for (int i = 0; i < args.length; i += 2) {
            try (FitsFile file = FitsFile.open(Path.of(args[i]));
                    FitsWriter out = FitsWriter.create(Path.of(args[i + 1]))) {
                for (Hdu hdu : file.hdus()) {
                    copy(hdu, out);
                }
                out.commit();
            } catch (FitsException e) {
                Files.writeString(Path.of(args[i + 1] + ".error"), e.getMessage());
            }
        }
    }

    private static void copy(Hdu hdu, FitsWriter out) {
        switch (hdu.type()) {
            case IMAGE -> out.add(ImageData.CODEC, hdu.image());
            case BINARY_TABLE, ASCII_TABLE -> {
                TableSchema schema = hdu.schema();
                try (RowWriter<TableRow> rows = out.table(schema, hdu.header())) {
                    rows.addAll(hdu.rows(schema));
                }
            }
            default -> out.add(hdu.raw());
        }
    }
}
