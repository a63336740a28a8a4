package io.github.fitsmapper.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Files with groups, put together card by card with none of the library's code. */
public final class GroupBytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public GroupBytes(String... primaryCards) {
        hdu(List.of("SIMPLE=T", "BITPIX=8", "NAXIS=0", "EXTEND=T"), primaryCards, new byte[0], 0);
    }

    /** Adds an IMAGE extension with no data. A card is written as KEY=value. */
    public GroupBytes header(String name, String... cards) {
        return hdu(
                List.of("XTENSION='IMAGE'", "BITPIX=8", "NAXIS=0", "PCOUNT=0", "GCOUNT=1", "EXTNAME='" + name + "'"),
                cards,
                new byte[0],
                0);
    }

    /** Adds a GROUPING table. A column is NAME:FORM, with an ASCII table's forms making one; null gives zero bytes. */
    public GroupBytes group(int version, String columns, List<Object[]> rows, String... cards) {
        boolean ascii = columns.matches(".*:[A-Z]\\d.*");
        List<String> described = new ArrayList<>();
        List<String> forms = new ArrayList<>();
        int width = 0;
        for (String column : columns.split(" ", -1)) {
            String form = column.substring(column.indexOf(':') + 1);
            forms.add(form);
            described.add("TTYPE" + forms.size() + "='" + column.substring(0, column.indexOf(':')) + "'");
            described.add("TFORM" + forms.size() + "='" + form + "'");
            if (ascii) {
                described.add("TBCOL" + forms.size() + "=" + (width + 1));
            }
            width += width(form);
        }
        ByteBuffer data = ByteBuffer.allocate(width * rows.size());
        for (Object[] row : rows) {
            for (int i = 0; i < forms.size(); i++) {
                data.put(cell(forms.get(i), row[i]));
            }
        }
        List<String> start = new ArrayList<>(List.of(
                ascii ? "XTENSION='TABLE'" : "XTENSION='BINTABLE'",
                "BITPIX=8",
                "NAXIS=2",
                "NAXIS1=" + width,
                "NAXIS2=" + rows.size(),
                "PCOUNT=0",
                "GCOUNT=1",
                "TFIELDS=" + forms.size(),
                "EXTNAME='GROUPING'",
                "EXTVER=" + version));
        start.addAll(described);
        return hdu(start, cards, data.array(), ascii ? ' ' : 0);
    }

    /** Adds a group named NODE whose members are given as name, version and location. */
    public GroupBytes node(int version, List<Object[]> rows, String... cards) {
        String[] all =
                Stream.concat(Stream.of("GRPNAME='NODE'"), Arrays.stream(cards)).toArray(String[]::new);
        return group(version, "MEMBER_NAME:32A MEMBER_VERSION:1J MEMBER_LOCATION:256A", rows, all);
    }

    public static List<Object[]> rows(int columns, Object... cells) {
        return IntStream.range(0, cells.length / columns)
                .mapToObj(row -> Arrays.copyOfRange(cells, row * columns, (row + 1) * columns))
                .toList();
    }

    private static int width(String form) {
        int number = Integer.parseInt(form.replaceFirst("\\..*", "").replaceAll("\\D", ""));
        return form.endsWith("J") ? 4 * number : number;
    }

    private static byte[] cell(String form, Object value) {
        int width = width(form);
        if (value == null) {
            return new byte[width];
        } else if (form.endsWith("J")) {
            return ByteBuffer.allocate(width).putInt((Integer) value).array();
        }
        String fill = " ".repeat(width - value.toString().length());
        return (value instanceof String ? value + fill : fill + value).getBytes(StandardCharsets.US_ASCII);
    }

    private GroupBytes hdu(List<String> start, String[] more, byte[] data, int fill) {
        for (String card : Stream.concat(start.stream(), Arrays.stream(more)).toList()) {
            String value = card.substring(card.indexOf('=') + 1);
            String text = String.format(
                    value.startsWith("'") ? "%-8s= %s" : "%-8s= %20s", card.substring(0, card.indexOf('=')), value);
            out.writeBytes(String.format("%-80s", text).getBytes(StandardCharsets.US_ASCII));
        }
        out.writeBytes("END".getBytes(StandardCharsets.US_ASCII));
        pad(' ');
        out.writeBytes(data);
        pad(fill);
        return this;
    }

    private void pad(int fill) {
        while (out.size() % 2880 != 0) {
            out.write(fill);
        }
    }

    public byte[] bytes() {
        return out.toByteArray();
    }

    public Path write(Path path) throws IOException {
        Files.createDirectories(path.getParent());
        return Files.write(path, bytes());
    }
}
