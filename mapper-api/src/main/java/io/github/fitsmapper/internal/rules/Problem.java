package io.github.fitsmapper.internal.rules;

import java.util.List;

/**
 * A fault in a declaration.
 *
 * @param tag the stable name of the rule, such as FitsForm
 * @param path the Java names from the record down to the component at fault; empty for the record itself
 * @param attribute the annotation attribute at fault, or empty for the component as a whole
 */
public record Problem(String tag, List<String> path, String attribute, String message) {
    @Override
    public String toString() {
        return "[" + tag + "] " + message;
    }
}
