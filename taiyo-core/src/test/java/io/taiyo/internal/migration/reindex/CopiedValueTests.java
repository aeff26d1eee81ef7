package io.taiyo.internal.migration.reindex;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CopiedValueTests {

    @Test
    void aCopyIsFoundInTheFormThatItsTargetKeeps() {
        assertThat(without(7, "own", "007")).containsExactly("own");
        assertThat(without("0.123456789", 0.12345679, 2.0)).containsExactly(2.0);
        assertThat(without(true, "title", "T")).containsExactly("title");
        assertThat(without("0", true, false)).containsExactly(true);
        for (String sent : List.of("2020-01-02T00:00:00.000Z", "Thu Jan 02 00:00:00 UTC 2020", "NOW/DAY-1DAY")) {
            assertThat(without("2020-01-02T00:00:00Z", "NOWHERE", sent)).containsExactly("NOWHERE");
        }
        assertThat(CopiedValue.without(List.of(new CopiedValue("Dune", 2)), List.of("D", "Du")))
                .containsExactly("D");
    }

    @Test
    void allElseStays() {
        assertThat(without("Dune", "own")).containsExactly("own");
        assertThat(without("Dune", "Dune", "Dune")).containsExactly("Dune");
        assertThat(without("7", "007")).containsExactly("007");
        assertThat(without(7, "007", "7")).containsExactly("007");
        assertThat(without(9007199254740993L, 9007199254740992L)).hasSize(1);
        assertThat(without("2020-01-02T00:00:00Z", "2020-01-03T00:00:00Z")).hasSize(1);
    }

    private static List<Object> without(Object source, Object... target) {
        return CopiedValue.without(List.of(new CopiedValue(source, 0)), List.of(target));
    }
}
