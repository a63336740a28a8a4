/** The annotations, value types and schema model of fits-mapper. */
@SuppressWarnings("module") // The modules named in the qualified exports are built after this one.
module io.github.fitsmapper.api {
    requires transitive org.jspecify;

    exports io.github.fitsmapper.annotation;
    exports io.github.fitsmapper.schema;
    exports io.github.fitsmapper.value;
    exports io.github.fitsmapper.internal.convert to
            io.github.fitsmapper,
            io.github.fitsmapper.spark,
            io.github.fitsmapper.testkit;
    exports io.github.fitsmapper.internal.rules to
            io.github.fitsmapper,
            io.github.fitsmapper.processor,
            io.github.fitsmapper.dynamic,
            io.github.fitsmapper.spark,
            io.github.fitsmapper.testkit;
    exports io.github.fitsmapper.internal.syntax to
            io.github.fitsmapper,
            io.github.fitsmapper.processor,
            io.github.fitsmapper.dynamic,
            io.github.fitsmapper.spark,
            io.github.fitsmapper.testkit;
}
