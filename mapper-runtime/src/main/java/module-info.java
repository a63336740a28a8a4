/** Reads and writes FITS files through the codecs of fits-mapper. */
@SuppressWarnings("module") // The modules named in the qualified export are built after this one.
module io.github.fitsmapper {
    requires transitive io.github.fitsmapper.api;
    requires ch.randelshofer.fastdoubleparser;
    requires static java.net.http;
    requires static org.apache.commons.compress;

    exports io.github.fitsmapper;
    exports io.github.fitsmapper.codec;
    exports io.github.fitsmapper.group;
    exports io.github.fitsmapper.wcs;
    exports io.github.fitsmapper.internal.tool to
            io.github.fitsmapper.testkit,
            io.github.fitsmapper.spark;
}
