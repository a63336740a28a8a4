package io.github.fitsmapper.benchmarks;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import uk.ac.starlink.fits.FitsHeader;
import uk.ac.starlink.fits.FitsTableBuilder;
import uk.ac.starlink.fits.FitsTableWriter;
import uk.ac.starlink.fits.FitsUtil;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RandomStarTable;
import uk.ac.starlink.table.RowAccess;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.util.FileDataSource;

/** The jobs in STIL: a mapped file and a RowSequence, by rows where every cell is wanted and otherwise by cells. */
final class Stil {
    private Stil() {}

    private static StarTable open(Path path) throws IOException {
        return new FitsTableBuilder()
                .makeStarTable(new FileDataSource(path.toFile()), false, StoragePolicy.PREFER_MEMORY);
    }

    static void events(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowSequence rows = table.getRowSequence()) {
            while (rows.next()) {
                tally.add(event(rows.getRow()));
            }
        }
    }

    static void columns(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowSequence rows = table.getRowSequence()) {
            EventColumns columns = EventColumns.ofLength((int) table.getRowCount());
            for (int i = 0; rows.next(); i++) {
                Object[] r = rows.getRow();
                columns.time()[i] = (Double) r[0];
                columns.pi()[i] = (Integer) r[1];
                for (int k = 0; k < EventColumns.SHORTS; k++) {
                    columns.rest()[k][i] = (Short) r[2 + k];
                }
            }
            tally.keep(columns);
        }
    }

    static void entries(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowAccess rows = table.getRowAccess()) {
            for (int row : Entry.scattered((int) table.getRowCount())) {
                rows.setRowIndex(row);
                tally.add(Entry.of(column -> (Float) rows.getCell(column)));
            }
        }
    }

    static Event firstEvent(Path path) throws IOException {
        try (StarTable table = open(path)) {
            return event(table.getRow(0));
        }
    }

    private static Event event(Object[] r) {
        return new Event(
                (Double) r[0],
                (Integer) r[1],
                (Short) r[2],
                (Short) r[3],
                (Short) r[4],
                (Short) r[5],
                (Short) r[6],
                (Short) r[7],
                (Short) r[8],
                (Short) r[9],
                (Short) r[10]);
    }

    static void writeEvents(Path path, List<Event> events) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path), Bare.CHUNK)) {
            new FitsTableWriter().writeStarTable(new EventTable(events), out);
        }
    }

    static void stars(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowSequence rows = table.getRowSequence()) {
            while (rows.next()) {
                Object[] r = rows.getRow();
                tally.add(new Star(
                        (String) r[0],
                        ((Number) r[1]).doubleValue(),
                        ((Number) r[2]).doubleValue(),
                        ((Number) r[3]).floatValue(),
                        ((Number) r[4]).intValue()));
            }
        }
    }

    static void spectra(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowSequence rows = table.getRowSequence()) {
            while (rows.next()) {
                Object[] r = rows.getRow();
                tally.add(new Spectrum((Integer) r[0], (float[]) r[1]));
            }
        }
    }

    static void colours(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowSequence rows = table.getRowSequence()) {
            while (rows.next()) {
                tally.add(new Colours((Float) rows.getCell(Colours.BLUE), (Float) rows.getCell(Colours.GREEN), (Float)
                        rows.getCell(Colours.RED)));
            }
        }
    }

    static void galaxies(Path path, Tally tally) throws IOException {
        try (StarTable table = open(path);
                RowSequence rows = table.getRowSequence()) {
            while (rows.next()) {
                Object[] r = rows.getRow();
                Float redshift = (Float) r[5];
                tally.add(new Galaxy(
                        (Long) r[0],
                        (String) r[1],
                        (String) r[2],
                        (Double) r[3],
                        (Double) r[4],
                        redshift.isNaN() ? null : redshift,
                        (Integer) r[6],
                        (Boolean) r[7]));
            }
        }
    }

    static void exposure(Path path, Tally tally) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            FitsHeader h = FitsUtil.readHeader(in);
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

    /** A known row count and columns that cannot be null spare the writer its first pass over the rows. */
    private static final class EventTable extends RandomStarTable {
        private final List<Event> events;

        EventTable(List<Event> events) {
            this.events = events;
        }

        @Override
        public long getRowCount() {
            return events.size();
        }

        @Override
        public int getColumnCount() {
            return Event.COLUMNS.size();
        }

        @Override
        public ColumnInfo getColumnInfo(int column) {
            ColumnInfo info =
                    new ColumnInfo(Event.COLUMNS.get(column), getCell(0, column).getClass(), null);
            info.setNullable(false);
            return info;
        }

        @Override
        public Object getCell(long row, int column) {
            return getRow(row)[column];
        }

        @Override
        public Object[] getRow(long row) {
            Event e = events.get((int) row);
            return new Object[] {
                e.time(), e.pi(), e.x(), e.y(), e.rawx(), e.rawy(), e.detx(), e.dety(), e.pha(), e.grade(), e.status()
            };
        }

        @Override
        public RowSequence getRowSequence() {
            return new RowSequence() {
                private int row = -1;

                @Override
                public boolean next() {
                    return ++row < events.size();
                }

                @Override
                public Object getCell(int column) {
                    return EventTable.this.getCell(row, column);
                }

                @Override
                public Object[] getRow() {
                    return EventTable.this.getRow(row);
                }

                @Override
                public void close() {}
            };
        }
    }
}
