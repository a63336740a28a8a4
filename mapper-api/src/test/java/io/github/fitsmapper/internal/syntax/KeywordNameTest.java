package io.github.fitsmapper.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeywordNameTest {
    @Test
    void everySpellingOfTheTableIsReadAndSpeltAgain() {
        for (KnownKeyword known : KnownKeyword.values()) {
            for (KnownKeyword.Form form : KnownKeyword.Form.values()) {
                for (String spelling : known.spellings(form)) {
                    String keyword = spelling.replace("*", "")
                            .replace("a", "B")
                            .replace("o", "001002")
                            .replaceAll("[ikm]", "1")
                            .replaceAll("[jn]", "2");
                    KeywordName name = KeywordName.parse(keyword);
                    assertThat(name).as(keyword).isNotNull();
                    assertThat(List.of(name.known(), name.form())).as(keyword).containsExactly(known, form);
                    assertThat(keyword.length() > 8 ? keyword : name.spell()).isEqualTo(keyword);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "CRPIX", "CRPIX0", "TTYPE0", "PC12", "D3IM1", "12CTYP1", "CTYPE1AB", "EXPTIME"})
    void otherNamesAreNotKnown(String keyword) {
        assertThat(KeywordName.parse(keyword)).isNull();
    }

    @Test
    void aNameThatOutgrowsItsSpellingTakesAShorterOneOrHasNone() {
        assertThat(KeywordName.parse("TCTYP1A").withColumns(100, 0).spell()).isEqualTo("TCTY100A");
        assertThat(KeywordName.parse("TP1_2A").withColumns(100, 101).spell()).isNull();
    }
}
