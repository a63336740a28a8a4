package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.RecordIterator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a GROUPING table.
 *
 * @param base the MEMBER_POSITION of a primary HDU: 1 when the column's TNULLn is 0, as CFITSIO writes it, and else 0
 */
public record GroupTable(StoredHdu hdu, List<MemberEntry> entries, int base) {
    public static final String EXTNAME = "GROUPING";

    /** On an HDU that is a group or a member, this keyword names the component of the product that holds it too. */
    public static final String ROLE = "GRPROLE";

    public static boolean isGroup(StoredHdu hdu) {
        return hdu.name().equalsIgnoreCase(EXTNAME) && hdu.isTable();
    }

    /** Returns GRPNAME, or "". */
    public static String name(StoredHdu hdu) {
        return hdu.keywords().text("GRPNAME").strip();
    }

    /** Returns the place of a group, which names it. */
    public static Place place(StoredHdu hdu) {
        return hdu.place().at("group " + (name(hdu).isEmpty() ? Integer.toString(hdu.version()) : name(hdu)));
    }

    /** Returns the field of one of the convention's columns, or null if the table lacks it. */
    public static @Nullable Field field(StoredHdu hdu, MemberColumn column) {
        return hdu.table().fields().stream()
                .filter(field -> field.name().strip().equalsIgnoreCase(column.title()))
                .findFirst()
                .orElse(null);
    }

    /** Returns whether a table has any column that can identify a member. */
    public static boolean hasColumns(StoredHdu hdu) {
        return Stream.of(MemberColumn.XTENSION, MemberColumn.NAME, MemberColumn.POSITION)
                .anyMatch(column -> field(hdu, column) != null);
    }

    public static GroupTable read(StoredHdu hdu) {
        if (!isGroup(hdu)) {
            throw hdu.place().error("a group is a table named GROUPING, and this HDU is " + hdu.summary() + ".");
        }
        if (!hasColumns(hdu)) {
            throw place(hdu).error("it has none of the columns MEMBER_XTENSION, MEMBER_NAME and MEMBER_POSITION.");
        }
        Field position = field(hdu, MemberColumn.POSITION);
        boolean fromOne = position != null
                && hdu.keywords().text("TNULL" + position.number()).strip().matches("[+-]?0+");
        int base = fromOne ? 1 : 0;
        BoxedRowCodec codec = new BoxedRowCodec(
                TableFormat.BINARY,
                Arrays.stream(MemberColumn.values())
                        .map(MemberColumn::component)
                        .toList());
        Binding binding = Binding.of(hdu, codec.schema(), KeywordReader.of(hdu), false);
        return new GroupTable(
                hdu,
                RecordIterator.toList(binding, codec, 0, binding.rows()).stream()
                        .map(cells -> MemberColumn.entry(cells, base))
                        .toList(),
                base);
    }

    /** Returns the place of a row. */
    public Place place(int row) {
        return place(hdu).at("row " + row);
    }
}
