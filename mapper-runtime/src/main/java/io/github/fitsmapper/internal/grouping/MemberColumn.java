package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that identify a member, in the order and with the widths that CFITSIO gives them. */
public enum MemberColumn {
    XTENSION(8),
    NAME(32),
    VERSION(0),
    POSITION(0),
    LOCATION(256),
    URI_TYPE(3),
    /** Not of the convention, and as wide as its text. */
    ROLE(1);

    /** The least characters of a text column, and 0 for an integer. */
    private final int width;

    MemberColumn(int width) {
        this.width = width;
    }

    public String title() {
        return "MEMBER_" + name();
    }

    /** Returns whether a column's name is that of one of these. */
    public static boolean isTitle(String name) {
        return Arrays.stream(values()).anyMatch(column -> column.title().equalsIgnoreCase(name.strip()));
    }

    /** Returns a component that reads the column in any form, and gives null where it is absent. */
    public Component component() {
        return Component.of(Component.Role.COLUMN, title(), (width > 0 ? ValueType.STRING : ValueType.INT).nullable())
                .withName(title());
    }

    /** Returns a component that writes the column for these entries, with positions that count from a base. */
    public Component component(List<MemberEntry> entries, int base, TableFormat format) {
        boolean ascii = format == TableFormat.ASCII;
        if (width == 0) {
            return component().withForm(ascii ? "I11" : "1J").withNullValue(this == POSITION ? base - 1 : 0);
        }
        int widest = entries.stream().mapToInt(entry -> text(entry).length()).reduce(width, Math::max);
        return ascii
                ? component().withType(ValueType.STRING).withForm("A" + widest)
                : component().withForm(widest + "A");
    }

    /** Returns an entry's cell. Absent text is null in a binary table, and blank in an ASCII one. */
    public @Nullable Object cell(MemberEntry entry, int base, TableFormat format) {
        return switch (this) {
            case VERSION -> entry.version() == 0 ? null : Integer.valueOf(entry.version());
            case POSITION -> entry.position() < 0 ? null : Integer.valueOf(entry.position() + base);
            default -> text(entry).isEmpty() && format == TableFormat.BINARY ? null : text(entry);
        };
    }

    private String text(MemberEntry entry) {
        return switch (this) {
            case XTENSION -> entry.extension();
            case NAME -> entry.name();
            case LOCATION -> entry.location();
            case URI_TYPE -> entry.uriType();
            default -> entry.role();
        };
    }

    /** Returns the entry of a row that has a cell for each of these columns. */
    static MemberEntry entry(@Nullable Object[] cells, int base) {
        return new MemberEntry(
                XTENSION.text(cells),
                NAME.text(cells),
                cells[VERSION.slot()] instanceof Integer version ? version : 0,
                cells[POSITION.slot()] instanceof Integer position && position >= base ? position - base : -1,
                LOCATION.text(cells),
                URI_TYPE.text(cells),
                ROLE.text(cells));
    }

    private String text(@Nullable Object[] cells) {
        return cells[slot()] instanceof String text ? text.strip() : "";
    }

    @SuppressWarnings("EnumOrdinal") // A row that is read has a cell for each of values().
    private int slot() {
        return ordinal();
    }
}
