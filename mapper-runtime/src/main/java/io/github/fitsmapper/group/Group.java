package io.github.fitsmapper.group;

import io.github.fitsmapper.Hdu;
import java.util.List;

/**
 * A GROUPING table of an open file. Two are equal when they are the same HDU.
 *
 * <pre>{@code
 * for (Group group : file.groups()) {
 *     for (GroupMember member : group.members()) {
 *         System.out.println(group.name() + " has " + member.open());
 *     }
 * }
 * }</pre>
 */
public interface Group {
    /** Returns the table itself, from which user columns and keywords are read. */
    Hdu hdu();

    /** Returns GRPNAME, or the empty string. */
    String name();

    /**
     * Returns a member for each row, without opening any.
     *
     * @throws io.github.fitsmapper.FitsException if the table is broken
     */
    List<GroupMember> members();

    /**
     * Opens every member below this group, depth first. Each group is entered once, however many others list it, and a
     * member that cannot be opened does not stop the walk.
     */
    List<Visit> walk();

    /** Returns all that is wrong with this group and with those below it. */
    List<Finding> verify();
}
