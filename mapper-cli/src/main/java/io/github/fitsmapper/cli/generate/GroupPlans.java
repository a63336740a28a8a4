package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.group.Group;
import io.github.fitsmapper.group.GroupMember;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.HduReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The GROUPING tables of the files and of their members, for which there are group records. A group record writes its
 * table anew, so the product maps the same table as rows, and a copy keeps it as it is.
 */
final class GroupPlans {
    private static final int MAX_GROUPS = 64;
    private static final int MAX_MEMBERS = 64;
    private static final int MAX_DEPTH = 8;
    /** The most members of one name that are opened for one group. */
    private static final int MAX_OPENED = 100;

    /** The groups of one name. */
    private static final class Plan {
        final String name;
        final Layout table = new Layout();
        final Map<String, PlannedPart> members = new LinkedHashMap<>();
        /** The members that are groups themselves. */
        final Map<PlannedPart, Plan> nested = new HashMap<>();

        Plan(String name) {
            this.name = name;
        }
    }

    private final KeywordChoice choice;
    private final Map<String, Plan> plans = new LinkedHashMap<>();
    /** Those of the file that is being added, so that a member in it is declared as the product declares it. */
    private RowCounts rowCounts = new RowCounts(List.of());

    GroupPlans(KeywordChoice choice) {
        this.choice = choice;
    }

    void add(FitsFile file) {
        Set<Group> visited = new HashSet<>();
        rowCounts = new RowCounts(file.hdus());
        for (Hdu hdu : file.hdus()) {
            hdu.asGroup().ifPresent(group -> add(group, visited, 0));
        }
    }

    /** A group that is named after its file, or with a serial number, is known by its members alone. */
    private static String name(Group group) {
        String name = group.name();
        boolean own = HduNames.isSerial(name) || name.matches("(?i).*\\.f(i?ts|it)\\b.*");
        return own
                        || !Rules.check(RecordSchema.of(RecordSchema.Kind.GROUP, "Group")
                                        .withName(name))
                                .isEmpty()
                ? ""
                : name;
    }

    private @Nullable Plan add(Group group, Set<Group> visited, int depth) {
        String name = name(group);
        String key = name.toUpperCase(Locale.ROOT);
        if (depth == MAX_DEPTH || !visited.add(group) || (!plans.containsKey(key) && plans.size() == MAX_GROUPS)) {
            return plans.get(key);
        }
        List<GroupMember> members;
        try {
            members = group.members();
        } catch (FitsException noGroup) {
            return null;
        }
        Plan plan = plans.computeIfAbsent(key, any -> new Plan(name));
        plan.table.add(group.hdu(), Set.of(), choice);
        List<PlannedPart> taken = new ArrayList<>();
        Map<String, Integer> opened = new HashMap<>();
        for (GroupMember member : members) {
            HduReference reference = member.reference().orElse(null);
            if (reference != null) {
                boolean sampled = opened.merge(reference.name(), 1, Integer::sum) > MAX_OPENED
                        && !reference.name().isEmpty()
                        && plan.members.containsKey(reference.name().toUpperCase(Locale.ROOT));
                Hdu hdu = sampled || reference.location().matches("(?i)https?:.*") ? null : open(member);
                Plan inner = hdu == null
                        ? null
                        : hdu.asGroup().map(own -> add(own, visited, depth + 1)).orElse(null);
                member(plan, reference.name(), hdu, inner).ifPresent(taken::add);
            }
        }
        PlannedPart.count(taken);
        return plan;
    }

    private static @Nullable Hdu open(GroupMember member) {
        try {
            return member.open();
        } catch (FitsException outOfReach) {
            return null;
        }
    }

    private Optional<PlannedPart> member(Plan plan, String name, @Nullable Hdu hdu, @Nullable Plan inner) {
        boolean named =
                inner == null && !name.isEmpty() && !HduNames.isSerial(name) && Ascii.firstUnprintable(name) < 0;
        String key = inner != null
                ? "group " + inner.name
                : named ? name.toUpperCase(Locale.ROOT) : "any " + (hdu == null ? "" : Layout.Kind.of(hdu));
        if (!plan.members.containsKey(key) && plan.members.size() == MAX_MEMBERS) {
            return Optional.empty();
        }
        PlannedPart part = plan.members.computeIfAbsent(key, any -> new PlannedPart(0));
        if (inner != null) {
            plan.nested.put(part, inner);
        } else if (hdu != null) {
            part.layout.add(hdu, rowCounts.beside(hdu), choice);
        }
        if (named && part.spellings.isEmpty()) {
            part.spell(name);
        }
        return Optional.of(part);
    }

    /** Returns the members that could be opened, and are no groups. */
    List<PlannedPart> members() {
        return plans.values().stream()
                .flatMap(plan -> plan.members.values().stream())
                .filter(part -> part.layout.count > 0 && part.layout.kind() != Layout.Kind.GROUPS)
                .toList();
    }

    /** Declares a record for each group. A member that could not be opened is known only to have a header. */
    void declare(HduRecords records, Drafts drafts) {
        Map<Plan, RecordSchema> identities = new LinkedHashMap<>();
        for (Plan plan : plans.values()) {
            identities.put(
                    plan,
                    RecordSchema.of(RecordSchema.Kind.GROUP, drafts.name(title(plan), "Group"))
                            .withName(plan.name)
                            .withFormat(plan.table.format()));
        }
        identities.forEach((plan, identity) -> {
            ValueType columns = userColumns(plan, drafts);
            JavaNames names = new JavaNames("others");
            List<Component> components = new ArrayList<>();
            for (PlannedPart part : plan.members.values()) {
                Plan inner = plan.nested.get(part);
                RecordSchema group = inner == null ? null : identities.get(inner);
                HduRecords.Mapping mapping = group != null
                        ? new HduRecords.Mapping(ValueType.recordOf(group.typeName(), () -> group), "")
                        : records.of(part).orElse(new HduRecords.Mapping(ValueType.HEADER, ""));
                String title = inner != null
                        ? title(inner)
                        : !part.name().isEmpty()
                                ? part.name()
                                : part.layout.count > 0 ? Titles.of(part.layout) : "member";
                ValueType member = columns == null
                        ? mapping.type().ref()
                        : ValueType.member(columns, mapping.type().ref());
                components.add(
                        part.component(names.component(title, "Member"), member, mapping.name(), plan.table.count));
            }
            components.add(Component.of("others", ValueType.HEADER));
            drafts.add(
                    identity,
                    components,
                    (plan.name.isEmpty() ? "A group" : "The group " + plan.name)
                            + ", whose members are read on demand.",
                    plan.table.titles.comments());
        });
    }

    private static String title(Plan plan) {
        return !plan.name.isEmpty()
                ? plan.name
                : plan.members.values().stream()
                        .map(PlannedPart::name)
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse("member");
    }

    private static @Nullable ValueType userColumns(Plan plan, Drafts drafts) {
        List<Component> columns = RowComponents.ofTables(
                plan.table,
                title -> Stream.of(MemberColumn.values())
                        .noneMatch(column -> column.title().equalsIgnoreCase(title)),
                (column, reason) -> {});
        return columns.isEmpty()
                ? null
                : drafts.add(
                        RecordSchema.of(RecordSchema.Kind.TABLE, drafts.name(title(plan), "Columns"))
                                .withFormat(plan.table.format()),
                        columns,
                        "What a group's table says of one member.",
                        List.of());
    }
}
