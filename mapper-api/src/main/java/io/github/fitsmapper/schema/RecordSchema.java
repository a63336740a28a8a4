package io.github.fitsmapper.schema;

import io.github.fitsmapper.annotation.TableFormat;
import java.util.List;

/** What a record declares: its annotation's attributes and its components. It is immutable. */
public final class RecordSchema implements Described {
    /** What the record stands for. */
    public enum Kind {
        TABLE,
        HEADER,
        IMAGE,
        RANDOM_GROUPS,
        PRODUCT,
        GROUP,
        /** A record with no annotation, whose components join those of the record that holds it. */
        NESTED
    }

    private final Kind kind;
    private final String typeName;
    private final String name;
    private final List<String> aliases;
    private final int version;
    private final int level;
    private final TableFormat format;
    private final List<String> sortedBy;
    private final List<Component> components;
    private final String description;
    private final boolean keepLayout;

    private RecordSchema(
            Kind kind,
            String typeName,
            String name,
            List<String> aliases,
            int version,
            int level,
            TableFormat format,
            List<String> sortedBy,
            List<Component> components,
            String description,
            boolean keepLayout) {
        this.kind = kind;
        this.typeName = typeName;
        this.name = name;
        this.aliases = aliases;
        this.version = version;
        this.level = level;
        this.format = format;
        this.sortedBy = sortedBy;
        this.components = components;
        this.description = description;
        this.keepLayout = keepLayout;
    }

    /** Starts the schema of the record with this simple name. */
    public static RecordSchema of(Kind kind, String typeName) {
        return new RecordSchema(
                kind, typeName, "", List.of(), 0, 0, TableFormat.BINARY, List.of(), List.of(), "", false);
    }

    /** Returns this schema with a name. */
    public RecordSchema withName(String name) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, components, description, keepLayout);
    }

    /** Returns this schema with other names to try on reading. */
    public RecordSchema withAliases(String... names) {
        return new RecordSchema(
                kind,
                typeName,
                name,
                List.of(names),
                version,
                level,
                format,
                sortedBy,
                components,
                description,
                keepLayout);
    }

    /** Returns this schema with an EXTVER. */
    public RecordSchema withVersion(int version) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, components, description, keepLayout);
    }

    /** Returns this schema with an EXTLEVEL. */
    public RecordSchema withLevel(int level) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, components, description, keepLayout);
    }

    /** Returns this schema with a table format. */
    public RecordSchema withFormat(TableFormat format) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, components, description, keepLayout);
    }

    /** Returns this schema with sort keys. */
    public RecordSchema withSortedBy(String... keys) {
        return new RecordSchema(
                kind,
                typeName,
                name,
                aliases,
                version,
                level,
                format,
                List.of(keys),
                components,
                description,
                keepLayout);
    }

    /** Returns this schema with components, in the order of the record's constructor. */
    public RecordSchema withComponents(Component... all) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, List.of(all), description, keepLayout);
    }

    /** Returns this schema with another {@link #description()}. */
    public RecordSchema withDescription(String description) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, components, description, keepLayout);
    }

    /** Returns this schema with another {@link #keepLayout()}. */
    public RecordSchema withKeepLayout(boolean keepLayout) {
        return new RecordSchema(
                kind, typeName, name, aliases, version, level, format, sortedBy, components, description, keepLayout);
    }

    @Override
    public RecordSchema schema() {
        return this;
    }

    /** Returns what the record stands for. */
    public Kind kind() {
        return kind;
    }

    /** Returns the record's simple name. */
    public String typeName() {
        return typeName;
    }

    /** Returns the EXTNAME or GRPNAME, which may be empty. */
    public String name() {
        return name;
    }

    /** Returns the other names to try on reading. */
    public List<String> aliases() {
        return aliases;
    }

    /** Returns the EXTVER, or 0. */
    public int version() {
        return version;
    }

    /** Returns the EXTLEVEL, or 0. */
    public int level() {
        return level;
    }

    /** Returns the kind of table that is written. */
    public TableFormat format() {
        return format;
    }

    /** Returns the sort keys as declared. */
    public List<String> sortedBy() {
        return sortedBy;
    }

    /** Returns the components as declared, nested records among them. */
    public List<Component> components() {
        return components;
    }

    /** Returns the record's Javadoc as plain text, which may be empty. It is not written to files. */
    public String description() {
        return description;
    }

    /** Returns whether a copy of a product has the layout of the file that it was read from. */
    public boolean keepLayout() {
        return keepLayout;
    }

    @Override
    public String toString() {
        return typeName;
    }
}
