/** Assertions, sample records and data dictionaries for testing FITS data products. */
module io.github.fitsmapper.testkit {
    requires transitive io.github.fitsmapper;
    requires transitive org.assertj.core;
    requires transitive org.junit.jupiter.api;
    requires transitive org.junit.jupiter.params;
    requires java.logging;

    exports io.github.fitsmapper.testkit;

    opens io.github.fitsmapper.testkit to
            org.junit.platform.commons;
}
