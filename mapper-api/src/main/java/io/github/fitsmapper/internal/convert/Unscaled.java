package io.github.fitsmapper.internal.convert;

/** Marks a converter that takes the integers of a field as they are stored, before any scale or zero. */
public interface Unscaled {}
