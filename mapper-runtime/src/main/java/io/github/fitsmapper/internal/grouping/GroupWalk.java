package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.group.Finding;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A walk down from groups, depth first, that enters each group once and does not use the call stack. */
public final class GroupWalk {
    /** One row, and what it led to. */
    public record Step(GroupTable table, int row, int depth, MemberLookup lookup, WalkOutcome outcome) {}

    private static final class Frame {
        final GroupTable table;
        int row;

        Frame(GroupTable table) {
            this.table = table;
        }
    }

    private final LinkedFiles files;
    private final Set<StoredHdu> entered = new HashSet<>();
    private final Set<StoredHdu> above = new HashSet<>();
    private final Deque<Frame> stack = new ArrayDeque<>();

    public GroupWalk(LinkedFiles files) {
        this.files = files;
    }

    /** Returns the steps below a group, and none if this walk has been there. */
    public List<Step> from(StoredHdu group) {
        List<Step> steps = new ArrayList<>();
        if (!entered.contains(group)) {
            enter(group);
        }
        while (!stack.isEmpty()) {
            Frame frame = stack.getFirst();
            if (frame.row < frame.table.entries().size()) {
                steps.add(step(frame.table, frame.row++));
            } else {
                above.remove(stack.removeFirst().table.hdu());
            }
        }
        return steps;
    }

    private void enter(StoredHdu group) {
        stack.addFirst(new Frame(files.table(group)));
        entered.add(group);
        above.add(group);
    }

    private Step step(GroupTable table, int row) {
        int depth = stack.size();
        MemberLookup lookup = files.find(table.hdu().file(), table.entries().get(row));
        WalkOutcome outcome = outcome(lookup.hdu());
        if (outcome == WalkOutcome.GROUP) {
            try {
                enter(Objects.requireNonNull(lookup.hdu()));
            } catch (FitsException | UncheckedIOException e) {
                lookup = MemberLookup.failed(Finding.Kind.BAD_TABLE, String.valueOf(e.getMessage()), e);
                outcome = WalkOutcome.FAILED;
            }
        }
        return new Step(table, row, depth, lookup, outcome);
    }

    private WalkOutcome outcome(@Nullable StoredHdu member) {
        if (member == null) {
            return WalkOutcome.FAILED;
        } else if (!GroupTable.isGroup(member)) {
            return WalkOutcome.HDU;
        } else if (entered.contains(member)) {
            return above.contains(member) ? WalkOutcome.CYCLE : WalkOutcome.REPEATED;
        }
        return stack.size() < files.options().maxGroupDepth() ? WalkOutcome.GROUP : WalkOutcome.TOO_DEEP;
    }

    /** Returns the sentence for a row that leads back to a group above it. */
    public static String cycle(StoredHdu group) {
        return "it leads back to " + GroupTable.place(group).text() + ", so the groups form a cycle.";
    }

    /** Returns the sentence for a row that leads too far down. */
    public static String tooDeep(ReadOptions options) {
        return "groups nest more than " + options.maxGroupDepth()
                + " deep. ReadOptions.withMaxGroupDepth raises the limit.";
    }
}
