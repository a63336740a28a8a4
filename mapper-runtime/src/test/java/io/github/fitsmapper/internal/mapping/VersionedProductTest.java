package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A record reads the files of a product's earlier versions. */
class VersionedProductTest {
    @FitsTable(name = "MATRIX", aliases = "SPECRESP MATRIX")
    record Response(
            int v,
            @Column(defaultValue = "1.5") float area,
            @Keyword(defaultValue = "PI") String chantype) {}

    @FitsProduct
    record Rmf(Table<Header, Response> matrix) {}

    @FitsTable
    record Misspelt(int v, Optional<Integer> quality, Optional<Integer> x2) {}

    @FitsTable
    record Wrong(@Column(defaultValue = "1.5") int v) {}

    private static Raw matrix(Raw file, String name, int value) {
        return file.table(1, "0000000" + value, "", 1, "EXTNAME='" + name + "'", "TTYPE1='V'", "TFORM1='J'");
    }

    @Test
    void anAliasFindsAnHduAfterItsNameAndACopyKeepsIt() {
        Raw old = matrix(Raw.primary(), "SPECRESP MATRIX", 1);
        assertThat(Outcome.first(old, Response.class).quietly()).isEqualTo(new Response(1, 1.5f, "PI"));
        assertThat(Raw.value(Outcome.copy(old.toBytes(), Rmf.class), 1, "EXTNAME"))
                .isEqualTo("SPECRESP MATRIX");
        Raw both = matrix(old, "MATRIX", 2);
        assertThat(both.first(CodecOf.table(Response.class)).v()).isEqualTo(2);
        assertThat(both.read(CodecOf.product(Rmf.class)).matrix().rows().get(0).v())
                .isEqualTo(2);
        assertThatThrownBy(() -> CodecOf.table(Wrong.class)).hasMessageContaining("[FitsDefault]");
    }

    @Test
    void anAbsentColumnBesideANearNameIsWarnedOf() {
        Raw raw = Raw.primary()
                .table(
                        1,
                        "010203",
                        "",
                        3,
                        "TTYPE1='V'",
                        "TFORM1='B'",
                        "TTYPE2='QUALTY'",
                        "TFORM2='B'",
                        "TTYPE3='X1'",
                        "TFORM3='B'");
        assertThat(Outcome.first(raw, Misspelt.class).warnings())
                .singleElement()
                .asString()
                .contains("no column QUALITY", "QUALTY");
    }
}
