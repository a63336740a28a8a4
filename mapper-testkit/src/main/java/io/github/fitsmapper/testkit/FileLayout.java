package io.github.fitsmapper.testkit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.group.GroupMember;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds the HDUs of a file against those that a codec declares. It does not ask the reader which HDU is whose, since the
 * reader forgives what this must find.
 */
final class FileLayout {
    private final FitsFile file;
    private final Predicate<String> ignored;
    private final Differences differences;
    private final Set<Hdu> members = new HashSet<>();
    private final Set<List<Object>> checked = new HashSet<>();

    FileLayout(FitsFile file, Predicate<String> ignored, Differences differences) {
        this.file = file;
        this.ignored = ignored;
        this.differences = differences;
    }

    void file(RecordSchema schema) {
        List<DeclaredHdu> parts = DeclaredHdu.ofFile(schema);
        List<Hdu> hdus = new ArrayList<>(file.hdus());
        Hdu primary = hdus.get(0);
        boolean empty = primary.type() == HduType.IMAGE && primary.dims().length == 0;
        // Compression moves a primary array into the first extension.
        boolean packed = empty && hdus.size() > 1 && hdus.get(1).storedHeader().contains("ZSIMPLE");
        DeclaredHdu first = parts.isEmpty() ? null : parts.get(0);
        // The header of an ImageData may name it, and it is then an extension.
        boolean declared = first != null
                && first.mayBePrimary()
                && !(RunTimeValues.isAnyImage(first.record()) && empty && hdus.size() > 1);
        boolean bare = empty && KeywordLayout.isBare(primary);
        boolean carried = parts.stream().anyMatch(part -> part.kind() == PartShape.Kind.RAW);
        if (first == null
                || !declared
                || (packed && first.kind() == PartShape.Kind.IMAGE)
                || (bare && first.count() != PartShape.Count.ONE)) {
            hdus.remove(0);
            if (!empty && !carried) {
                differences.add(Differences.place(primary), "expected an empty primary HDU, found " + kind(primary));
            } else if (!carried) {
                new KeywordLayout(primary, Header.EMPTY, ignored, differences).undeclared(schema.typeName());
            }
        }
        if (parts.stream().anyMatch(part -> part.kind() == PartShape.Kind.GROUP)) {
            // A member belongs to its group, wherever it stands. So does a group that another lists.
            Set<Hdu> listed = new HashSet<>();
            file.groups().forEach(group -> group.members().forEach(member -> listed.add(member.open())));
            List<Hdu> own = hdus.stream()
                    .filter(hdu -> !listed.contains(hdu) || hdu.header().contains(KeywordLayout.GROUP_ROLE))
                    .toList();
            hdus = own.isEmpty() ? hdus : own;
        }
        List<Hdu> all = hdus;
        Map<Integer, DeclaredHdu> owners = assign(schema, parts, all, at -> role(all.get(at)), "");
        int latest = -1;
        for (Map.Entry<Integer, DeclaredHdu> owner : owners.entrySet()) {
            Hdu hdu = all.get(owner.getKey());
            DeclaredHdu part = owner.getValue();
            int position = parts.indexOf(part);
            if (position < latest) {
                differences.add(
                        place(hdu, part),
                        "expected it before " + parts.get(latest).label() + ", found it after");
            } else if (position == 0 && latest < 0 && declared && hdu.index() > (packed ? 1 : 0) && !carried) {
                differences.add(place(hdu, part), "expected the primary HDU, found an extension");
            }
            latest = Math.max(latest, position);
            if (hdu.version() != 1 && isAlwaysFirstVersion(hdu, part)) {
                differences.add(place(hdu, part), "expected no EXTVER, found " + hdu.version());
            }
        }
    }

    /** The writer gives a version that is not declared only to tell HDUs of one name apart, and to groups. */
    private boolean isAlwaysFirstVersion(Hdu hdu, DeclaredHdu part) {
        return part.name().version() == 0
                && part.count() != PartShape.Count.LIST
                && part.kind() != PartShape.Kind.GROUP
                && !mayGive(part, "EXTVER")
                && file.hdus().stream()
                        .noneMatch(other ->
                                other.index() != hdu.index() && other.name().equalsIgnoreCase(hdu.name()));
    }

    /** Returns whether a keyword may have any value, since a component holds it or the test ignores it. */
    private boolean mayGive(DeclaredHdu part, String keyword) {
        return ignored.test(keyword)
                || part.takesAnyKeyword()
                || part.keywords().stream().anyMatch(leaf -> leaf.name().equals(keyword));
    }

    private static String role(Hdu hdu) {
        return hdu.header()
                .card(KeywordLayout.GROUP_ROLE)
                .or(() -> hdu.header().card(KeywordLayout.PART_ROLE))
                .map(Card::text)
                .orElse("");
    }

    /** Gives each HDU to a part and checks it: by the role that a writer gave it, then by name, then by type and order. */
    private Map<Integer, DeclaredHdu> assign(
            RecordSchema owner, List<DeclaredHdu> parts, List<Hdu> hdus, IntFunction<String> roles, String where) {
        Map<Integer, DeclaredHdu> owners = new TreeMap<>();
        List<DeclaredHdu> ordered = parts.stream()
                .filter(part -> part.kind() != PartShape.Kind.RAW)
                .sorted(Comparator.comparing((DeclaredHdu part) -> part.count() != PartShape.Count.ONE))
                .toList();
        for (Match match : Match.values()) {
            for (DeclaredHdu part : ordered) {
                for (int at = 0; at < hdus.size(); at++) {
                    boolean open = part.count() == PartShape.Count.LIST || !owners.containsValue(part);
                    if (open && !owners.containsKey(at) && matches(match, part, hdus.get(at), roles.apply(at))) {
                        owners.put(at, part);
                    }
                }
            }
        }
        owners.forEach((at, part) -> hdu(hdus.get(at), part));
        ordered.stream()
                .filter(part -> part.count() == PartShape.Count.ONE && !owners.containsValue(part))
                .forEach(part -> differences.add(where + part.name() + ", " + part.label(), "it is missing"));
        if (ordered.size() == parts.size()) {
            IntStream.range(0, hdus.size())
                    .filter(at -> !owners.containsKey(at) && (!where.isEmpty() || !members.contains(hdus.get(at))))
                    .forEach(at ->
                            differences.add(where + Differences.place(hdus.get(at)), owner + " does not declare it"));
        }
        return owners;
    }

    /** The ways in which an HDU may answer to a part, the surest first. */
    private enum Match {
        ROLE,
        NAME_AND_VERSION,
        NAME,
        COLUMNS,
        TYPE
    }

    private static boolean matches(Match match, DeclaredHdu part, Hdu hdu, String role) {
        Leaf leaf = part.part();
        String name = part.name().name();
        boolean named = Stream.concat(Stream.of(name), part.aliases().stream())
                        .anyMatch(each -> !each.isEmpty() && each.equalsIgnoreCase(name(hdu, part)))
                || (name.equalsIgnoreCase("PRIMARY") && hdu.index() == 0);
        boolean suits = (name.isEmpty() || part.isRandomGroups() || leaf == null) && suits(part, hdu);
        return switch (match) {
            case ROLE -> leaf != null && role.equals(String.join(".", leaf.path()));
            case NAME_AND_VERSION ->
                named
                        && suits(part, hdu)
                        && (part.count() == PartShape.Count.LIST
                                || hdu.version() == Math.max(1, part.name().version()));
            case NAME -> named;
            case COLUMNS ->
                suits
                        && part.record() != null
                        && DeclaredHdu.fields(part.record()).stream()
                                .allMatch(field -> field.role() == Component.Role.PIXELS
                                        ? hdu.dims().length > 0
                                        : hdu.columns().stream()
                                                .anyMatch(
                                                        column -> column.name().equals(field.name())))
                        && (part.kind() != PartShape.Kind.HEADER || hdu.dims().length == 0);
            case TYPE -> suits;
        };
    }

    private static boolean suits(DeclaredHdu part, Hdu hdu) {
        boolean table = hdu.type() == HduType.BINARY_TABLE || hdu.type() == HduType.ASCII_TABLE;
        return switch (part.kind()) {
            case GROUP -> hdu.asGroup().isPresent();
            case ROWS, TABLE -> part.isRandomGroups() ? hdu.type() == HduType.RANDOM_GROUPS : table;
            default -> hdu.type() == HduType.IMAGE;
        };
    }

    private static String name(Hdu hdu, DeclaredHdu part) {
        return part.kind() == PartShape.Kind.GROUP
                ? hdu.asGroup().map(Group::name).orElse("")
                : hdu.name();
    }

    private static String place(Hdu hdu, DeclaredHdu part) {
        return Differences.place(hdu) + ", " + part.label();
    }

    /** Checks one HDU. A fault that stops the check does not hide those of the next. */
    void hdu(Hdu hdu, DeclaredHdu part) {
        if (!checked.add(List.of(hdu, part.label()))) {
            return;
        }
        try {
            identity(hdu, part);
            KeywordLayout keywords = new KeywordLayout(hdu, inherited(hdu), ignored, differences);
            part.keywords().forEach(keywords::declared);
            part.records().stream()
                    .flatMap(record -> DeclaredHdu.fields(record).stream())
                    .forEach(keywords::field);
            if (!part.takesAnyKeyword()) {
                keywords.undeclared(part.label());
            }
            String expected = kind(part);
            if (!expected.equals(kind(hdu)) && !(part.kind() == PartShape.Kind.IMAGE && hdu.type() == HduType.IMAGE)) {
                differences.add(place(hdu, part), "expected " + expected + ", found " + kind(hdu));
            } else if (part.kind() == PartShape.Kind.GROUP) {
                group(hdu, Objects.requireNonNull(part.record()));
            } else if (part.kind() != PartShape.Kind.HEADER) {
                new DataLayout(hdu, inherited(hdu), part, differences).check();
            }
        } catch (FitsException e) {
            differences.add(String.valueOf(e.getMessage()));
        }
    }

    private Header inherited(Hdu hdu) {
        boolean inherits =
                hdu.index() > 0 && hdu.header().card("INHERIT").map(Card::value).equals(Optional.of(true));
        return inherits ? file.hdu(0).header() : Header.EMPTY;
    }

    private void identity(Hdu hdu, DeclaredHdu part) {
        String name = part.name().name();
        boolean primary = name.equalsIgnoreCase("PRIMARY") && hdu.name().isEmpty();
        if (!name.isEmpty() && !primary && !name.equals(name(hdu, part))) {
            differences.add(
                    place(hdu, part), "expected the name " + name + ", found " + Differences.show(name(hdu, part)));
        }
        if (part.name().version() > 0 && part.name().version() != hdu.version()) {
            differences.add(place(hdu, part), "expected EXTVER " + part.name().version() + ", found " + hdu.version());
        }
        int level = part.level();
        String found = hdu.header().card("EXTLEVEL").map(Card::text).orElse("1");
        if (level > 0 && !found.equals(Integer.toString(level))) {
            differences.add(place(hdu, part), "expected EXTLEVEL " + level + ", found " + found);
        } else if (level == 0 && !found.equals("1") && !mayGive(part, "EXTLEVEL")) {
            differences.add(place(hdu, part), "expected no EXTLEVEL, found " + found);
        }
    }

    private void group(Hdu hdu, RecordSchema schema) {
        List<DeclaredHdu> parts = DeclaredHdu.parts(schema);
        List<GroupMember> rows = hdu.asGroup().map(Group::members).orElse(List.of());
        List<Hdu> hdus = rows.stream().map(GroupMember::open).toList();
        members.addAll(hdus);
        boolean hasRoles =
                hdu.columns().stream().anyMatch(column -> column.name().equals("MEMBER_ROLE"));
        String[] roles = hasRoles ? hdu.values("MEMBER_ROLE", String[].class) : null;
        Map<Integer, DeclaredHdu> owners = assign(
                schema,
                parts,
                hdus,
                at -> roles == null ? "" : roles[rows.get(at).row()],
                Differences.place(hdu) + ", member ");
        userColumns(hdu, schema, parts, owners.values());
    }

    /** Checks the columns that a group's table has beside those of the convention. */
    private void userColumns(Hdu hdu, RecordSchema schema, List<DeclaredHdu> parts, Collection<DeclaredHdu> present) {
        List<RecordSchema> records = parts.stream()
                .flatMap(part -> Stream.ofNullable(part.userColumns()))
                .toList();
        boolean alone = records.stream().distinct().count() == 1;
        for (DeclaredHdu part : parts) {
            RecordSchema columns = part.userColumns();
            if (columns != null && present.contains(part)) {
                new DataLayout(hdu, inherited(hdu), DeclaredHdu.of(columns.withFormat(schema.format())), differences)
                        .userColumns(alone);
            }
        }
        if (records.stream().map(DeclaredHdu::of).anyMatch(DeclaredHdu::takesAnyColumn)) {
            return;
        }
        List<String> names = records.stream()
                .flatMap(record -> DeclaredHdu.fields(record).stream())
                .flatMap(leaf -> leaf.names().stream())
                .toList();
        hdu.columns().stream()
                .filter(column -> !StoredColumns.identifiesMembers(column.name())
                        && names.stream().noneMatch(column.name()::equalsIgnoreCase))
                .forEach(column -> differences.add(
                        Differences.place(hdu) + ", column "
                                + (column.name().isEmpty() ? column.number() : column.name()),
                        schema + " does not declare it"));
    }

    private static String kind(DeclaredHdu part) {
        return switch (part.kind()) {
            case HEADER -> "a header with no data";
            case IMAGE -> "an image";
            default ->
                part.isRandomGroups()
                        ? "random groups"
                        : Objects.requireNonNull(part.record()).format() == TableFormat.ASCII
                                ? "an ASCII table"
                                : "a binary table";
        };
    }

    private static String kind(Hdu hdu) {
        return switch (hdu.type()) {
            case IMAGE -> hdu.dims().length == 0 ? "a header with no data" : "an image";
            case RANDOM_GROUPS -> "random groups";
            case ASCII_TABLE -> "an ASCII table";
            case BINARY_TABLE -> "a binary table";
            case OTHER -> "an extension of another type";
        };
    }
}
