package io.github.fitsmapper.internal.grouping;

/** What a row of a walk led to. Users see it as the constant of the same name in {@code Visit.Outcome}. */
public enum WalkOutcome {
    HDU,
    GROUP,
    REPEATED,
    CYCLE,
    TOO_DEEP,
    FAILED
}
