package io.github.fitsmapper.cli.preview;

/** What an axis shows. Its unit may be empty. */
record Label(String name, String unit) {
    /** Returns the name, less what has been taken from every value, and the unit. */
    String text(String offset) {
        return name + offset + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
}
