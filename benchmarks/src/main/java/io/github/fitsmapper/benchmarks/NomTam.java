package io.github.fitsmapper.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nom.tam.fits.AsciiTable;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.FitsIntegrityException;
import nom.tam.fits.Header;
import nom.tam.fits.ImageHDU;
import nom.tam.fits.NullDataHDU;
import nom.tam.fits.TableHDU;
import nom.tam.fits.compression.algorithm.quant.QuantizeOption;
import nom.tam.fits.header.Compression;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsFile;

/** The jobs in nom-tam-fits: whole columns as primitive arrays, and deferred reading where little of a table is wanted. */
final class NomTam {
    private NomTam() {}

    static void events(Path path, Tally tally) throws IOException {
        EventColumns columns = eventColumns(path);
        for (int i = 0; i < columns.time().length; i++) {
            tally.add(columns.get(i));
        }
    }

    static void columns(Path path, Tally tally) throws IOException {
        tally.keep(eventColumns(path));
    }

    private static EventColumns eventColumns(Path path) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            BinaryTable table = table(fits);
            short[][] rest = new short[EventColumns.SHORTS][];
            Arrays.setAll(rest, column -> (short[]) table.getColumn(2 + column));
            return new EventColumns((double[]) table.getColumn(0), (int[]) table.getColumn(1), rest);
        }
    }

    static Event firstEvent(Path path) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            Object[] row = table(fits).getRow(0);
            short[] s = new short[9];
            for (int i = 0; i < s.length; i++) {
                s[i] = ((short[]) row[2 + i])[0];
            }
            return new Event(
                    ((double[]) row[0])[0], ((int[]) row[1])[0], s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8]);
        }
    }

    /** Its guide's "low-level writes" are faster than a table built from columns. */
    static void writeEvents(Path path, List<Event> events) throws IOException {
        Object[] oneRow = new Object[Event.COLUMNS.size()];
        Arrays.setAll(oneRow, column -> column == 0 ? new double[1] : column == 1 ? new int[1] : new short[1]);
        Header header = named(BinaryTable.fromColumnMajor(oneRow).toHDU(), "EVENTS", Event.COLUMNS)
                .getHeader();
        header.addValue("NAXIS2", events.size(), null);
        try (FitsFile out = new FitsFile(path.toFile(), "rw")) {
            new NullDataHDU().write(out);
            header.write(out);
            for (Event event : events) {
                out.writeDouble(event.time());
                out.writeInt(event.pi());
                out.writeShort(event.x());
                out.writeShort(event.y());
                out.writeShort(event.rawx());
                out.writeShort(event.rawy());
                out.writeShort(event.detx());
                out.writeShort(event.dety());
                out.writeShort(event.pha());
                out.writeShort(event.grade());
                out.writeShort(event.status());
            }
            out.write(new byte[Math.floorMod(-out.position(), 2880)]);
        }
    }

    static void writeColumns(Path path, String name, List<String> names, Object[] columns) throws IOException {
        write(path, named(BinaryTable.fromColumnMajor(columns).toHDU(), name, names));
    }

    static void writeScaled(Path path, short[][] stored, double scale, double zero) throws IOException {
        BasicHDU<?> image = Fits.makeHDU(stored);
        image.addValue("BSCALE", scale, null);
        image.addValue("BZERO", zero, null);
        write(path, image);
    }

    private static TableHDU<?> named(TableHDU<?> hdu, String name, List<String> names) {
        hdu.addValue("EXTNAME", name, null);
        for (int column = 0; column < names.size(); column++) {
            hdu.setColumnName(column, names.get(column), null);
        }
        return hdu;
    }

    private static void write(Path path, BasicHDU<?> hdu) throws IOException {
        try (Fits fits = new Fits()) {
            fits.addHDU(hdu);
            fits.write(path.toFile());
        }
    }

    static void stars(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            AsciiTable table = (AsciiTable) fits.getHDU(1).getData();
            String[] name = (String[]) table.getColumn(0);
            float[] ra = (float[]) table.getColumn(1);
            float[] dec = (float[]) table.getColumn(2);
            float[] flux = (float[]) table.getColumn(3);
            int[] plate = (int[]) table.getColumn(4);
            for (int i = 0; i < name.length; i++) {
                tally.add(new Star(name[i].stripTrailing(), ra[i], dec[i], flux[i], plate[i]));
            }
        }
    }

    /** It has no F form, and its text for a float can be one bit out, so each real is a D16 field. */
    static void writeStars(Path path, List<Star> stars) throws IOException {
        String[] name = new String[stars.size()];
        double[] ra = new double[name.length];
        double[] dec = new double[name.length];
        double[] flux = new double[name.length];
        int[] plate = new int[name.length];
        for (int i = 0; i < name.length; i++) {
            Star star = stars.get(i);
            name[i] = star.name();
            ra[i] = star.ra();
            dec[i] = star.dec();
            flux[i] = star.flux();
            plate[i] = star.plate();
        }
        AsciiTable table = new AsciiTable();
        table.addColumn(name, 12);
        table.addColumn(ra, 16);
        table.addColumn(dec, 16);
        table.addColumn(flux, 16);
        table.addColumn(plate, 6);
        write(path, named(table.toHDU(), "STARS", List.of("NAME", "RA", "DEC", "FLUX", "PLATE")));
    }

    static void spectra(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            BinaryTable table = table(fits);
            table.getKernel(); // Loads the heap in one piece.
            int[] id = (int[]) table.getColumn(0);
            for (int i = 0; i < id.length; i++) {
                tally.add(new Spectrum(id[i], (float[]) table.get(i, 1)));
            }
        }
    }

    static void colours(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            BinaryTable table = table(fits);
            for (int i = 0; i < table.getNRows(); i++) {
                tally.add(new Colours((Float) table.get(i, Colours.BLUE), (Float) table.get(i, Colours.GREEN), (Float)
                        table.get(i, Colours.RED)));
            }
        }
    }

    static void entries(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            BinaryTable table = table(fits);
            for (int row : Entry.scattered(table.getNRows())) {
                tally.add(Entry.of(column -> (Float) table.get(row, column)));
            }
        }
    }

    static void galaxies(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            BinaryTable table = table(fits);
            long[] id = (long[]) table.getColumn(0);
            String[] name = (String[]) table.getColumn(1);
            String[] type = (String[]) table.getColumn(2);
            double[] ra = (double[]) table.getColumn(3);
            double[] dec = (double[]) table.getColumn(4);
            float[] redshift = (float[]) table.getColumn(5);
            int[] group = (int[]) table.getColumn(6);
            boolean[] active = (boolean[]) table.getColumn(7);
            for (int i = 0; i < id.length; i++) {
                tally.add(new Galaxy(
                        id[i],
                        name[i].stripTrailing(),
                        type[i].stripTrailing(),
                        ra[i],
                        dec[i],
                        Float.isNaN(redshift[i]) ? null : redshift[i],
                        group[i] == Galaxy.NO_GROUP ? null : group[i],
                        active[i]));
            }
        }
    }

    static void exposure(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            Header h = fits.readHDU().getHeader();
            tally.add(new Exposure(
                    h.getStringValue("TELESCOP"),
                    h.getStringValue("INSTRUME"),
                    h.getStringValue("OBJECT"),
                    h.getStringValue("FILTER"),
                    h.getDoubleValue("EXPTIME"),
                    h.getDoubleValue("AIRMASS"),
                    h.getDoubleValue("RA"),
                    h.getDoubleValue("DEC"),
                    h.getIntValue("OBSID"),
                    h.getIntValue("CCD")));
        }
    }

    static void mosaic(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            tally.keep(new Mosaic((float[][]) fits.readHDU().getKernel()));
        }
    }

    /** It gives only stored values, so the program scales them. */
    static void scaled(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            ImageHDU image = (ImageHDU) fits.readHDU();
            short[][] stored = (short[][]) image.getKernel();
            double scale = image.getBScale();
            double zero = image.getBZero();
            float[][] pixels = new float[stored.length][stored[0].length];
            for (int y = 0; y < stored.length; y++) {
                for (int x = 0; x < stored[y].length; x++) {
                    pixels[y][x] = (float) (zero + scale * stored[y][x]);
                }
            }
            tally.keep(new Mosaic(pixels));
        }
    }

    static void writeFrame(Path path, Frame frame) throws IOException {
        write(path, compressed(tiles(frame.pixels())));
    }

    static void writeSky(Path path, Mosaic sky) throws IOException {
        CompressedImageHDU tiles = tiles(sky.pixels()).setQuantAlgorithm(Compression.ZQUANTIZ_SUBTRACTIVE_DITHER_2);
        tiles.getCompressOption(QuantizeOption.class).setQlevel(Samples.LEVEL);
        write(path, compressed(tiles));
    }

    private static CompressedImageHDU tiles(Object[] lines) {
        return CompressedImageHDU.fromImageHDU((ImageHDU) Fits.makeHDU(lines), lines.length, 1)
                .setCompressAlgorithm(Compression.ZCMPTYPE_RICE_1);
    }

    private static CompressedImageHDU compressed(CompressedImageHDU tiles) {
        tiles.compress();
        return tiles;
    }

    /** This decodes on nom-tam-fits' own pool of threads, which has no switch. */
    static void frame(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            tally.keep(new Frame((short[][])
                    ((CompressedImageHDU) fits.getHDU(1)).asImageHDU().getKernel()));
        }
    }

    /** verifyIntegrity would sum the data twice, once for DATASUM and once for CHECKSUM. */
    static void verify(Path path, Tally tally) throws IOException {
        try (Fits fits = new Fits(path.toFile())) {
            tally.add(fits.getHDU(1).verifyDataIntegrity() ? 1 : 0);
        } catch (FitsIntegrityException e) {
            tally.add(0);
        }
    }

    private static BinaryTable table(Fits fits) throws IOException {
        return ((BinaryTableHDU) fits.getHDU(1)).getData();
    }
}
