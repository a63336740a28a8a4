package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.group.Finding.Kind;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Place;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the faults of a hierarchy, each once. */
public final class GroupVerifier {
    private final LinkedFiles files;
    private final GroupWalk walk;
    private final Set<Finding> findings = new LinkedHashSet<>();
    private final Map<StoredHdu, Collection<BackLink>> links = new HashMap<>();

    private GroupVerifier(LinkedFiles files) {
        this.files = files;
        this.walk = new GroupWalk(files);
    }

    /** Checks a group and all that lies below it. */
    public static List<Finding> verify(LinkedFiles files, StoredHdu group) {
        GroupVerifier verifier = new GroupVerifier(files);
        verifier.group(group);
        return List.copyOf(verifier.findings);
    }

    /** Checks every group of a file, and the back-links of all its HDUs. */
    public static List<Finding> verify(LinkedFiles files, OpenFile file) {
        GroupVerifier verifier = new GroupVerifier(files);
        Set<Integer> versions = new HashSet<>();
        for (StoredHdu group : LinkedFiles.groupsIn(file)) {
            if (!versions.add(group.version())) {
                verifier.add(
                        Kind.BAD_TABLE,
                        GroupTable.place(group),
                        "an earlier group has EXTVER " + group.version() + " too, so no GRPIDn can name this one.");
            }
            verifier.group(group);
        }
        file.all().forEach(verifier::checkedLinks);
        return List.copyOf(verifier.findings);
    }

    private void add(Kind kind, Place place, String message) {
        findings.add(new Finding(kind, place.text() + ": " + message));
    }

    private void group(StoredHdu group) {
        try {
            files.table(group);
        } catch (FitsException e) {
            findings.add(new Finding(Kind.BAD_TABLE, String.valueOf(e.getMessage())));
            return;
        }
        walk.from(group).forEach(this::check);
        checkedLinks(group);
    }

    private void check(GroupWalk.Step step) {
        Place place = step.table().place(step.row());
        MemberLookup lookup = step.lookup();
        if (lookup.fault() == Kind.BAD_TABLE) {
            findings.add(new Finding(Kind.BAD_TABLE, lookup.message()));
        } else if (lookup.fault() != null) {
            add(lookup.fault(), place, lookup.message());
        }
        StoredHdu member = lookup.hdu();
        if (member == null) {
            return;
        }
        if (step.outcome() == WalkOutcome.CYCLE) {
            add(Kind.CYCLE, place, GroupWalk.cycle(member));
        } else if (step.outcome() == WalkOutcome.TOO_DEEP) {
            add(Kind.TOO_DEEP, place, GroupWalk.tooDeep(files.options()));
        }
        StoredHdu group = step.table().hdu();
        Collection<BackLink> own = checkedLinks(member);
        if (own.size() < BackLink.MOST
                && own.stream()
                        .noneMatch(link -> link.version() == group.version()
                                && files.leadsTo(member.file(), link.location(), group.file()))) {
            add(Kind.MISSING_BACK_LINK, place, member.place().text() + " has no GRPIDn for this group.");
        }
    }

    /** Returns the links of an HDU, and the first time holds each against its group. */
    private Collection<BackLink> checkedLinks(StoredHdu hdu) {
        return links.computeIfAbsent(hdu, key -> {
            Map<Integer, BackLink> own = BackLink.of(hdu.storedKeywords().header());
            own.forEach((n, link) -> checkLink(hdu, link, hdu.place().at("card GRPID" + n)));
            return own.values();
        });
    }

    private void checkLink(StoredHdu hdu, BackLink link, Place place) {
        MemberLookup lookup = files.find(hdu.file(), link.entry());
        StoredHdu group = lookup.hdu();
        try {
            if (group == null) {
                boolean refused = lookup.fault() == Kind.REFUSED_LOCATION;
                add(refused ? Kind.REFUSED_LOCATION : Kind.STALE_BACK_LINK, place, lookup.message());
            } else if (!files.lists(group, hdu)) {
                add(Kind.STALE_BACK_LINK, place, GroupTable.place(group).text() + " does not list this HDU.");
            }
        } catch (FitsException | UncheckedIOException e) {
            findings.add(new Finding(Kind.BAD_TABLE, String.valueOf(e.getMessage())));
        }
    }
}
