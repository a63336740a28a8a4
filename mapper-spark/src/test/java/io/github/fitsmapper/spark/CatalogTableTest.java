package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Tables of a catalog that name the format by its class. */
class CatalogTableTest extends SparkCase {
    private static final String FORMAT = FitsDataSource.class.getName();

    @AfterEach
    void dropTable() {
        if (spark != null) {
            spark.sql("drop table if exists by_class");
        }
    }

    @Test
    void suchATableIsReadAndWritten() throws IOException {
        events("t/a.fits", 0, 3);
        spark.sql("create table by_class (ID bigint) using " + FORMAT + " options (path '" + at("t")
                + "', hdu 'EVENTS')");
        assertThat(ids(spark.table("by_class"))).isEqualTo(range(0, 3));
        spark.sql("insert into by_class values (3)");
        assertThat(ids(spark.table("by_class"))).containsExactlyInAnyOrderElementsOf(range(0, 4));
    }

    @Test
    void itsSchemaIsFoundAndItsFilesAreNotOverwrittenByAQueryOfIt() throws IOException {
        Path file = events("t/a.fits", 0, 3);
        spark.sql("create table by_class using " + FORMAT + " location '" + at("t") + "'");
        failureOf(() -> spark.table("by_class")
                        .write()
                        .format(FORMAT)
                        .mode("overwrite")
                        .save(at("t")))
                .contains("before it is read");
        assertThat(file).exists();
        assertThat(ids(spark.table("by_class"))).isEqualTo(range(0, 3));
    }
}
