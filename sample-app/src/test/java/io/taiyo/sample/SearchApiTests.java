package io.taiyo.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SearchApiTests {

    private final RunningSample app = RunningSample.shared();

    @Test
    void findsAWordByItsDefinition() {
        JsonNode answer = app.get("/api/search?q=morbid fear of great heights");
        JsonNode first = answer.at("/results/0");
        assertThat(first.at("/words/0").asString()).isEqualTo("acrophobia");
        assertThat(first.get("definition").asString()).isEqualTo("a morbid fear of great heights");
        assertThat(first.get("partOfSpeech").asString()).isEqualTo("noun");
        assertThat(first.get("category").asString()).isEqualTo("noun.state");
        assertThat(answer.at("/facets/category/0/count").asInt())
                .isEqualTo(answer.get("total").asInt());
    }

    @ParameterizedTest
    @CsvSource({"keyword, false", "semantic, true", "hybrid, true"})
    void onlyMeaningFindsAWordDescribedInOtherWords(String mode, boolean found) {
        JsonNode answer = app.get("/api/search?q=terrified of tall places&mode=" + mode);
        assertThat(texts(answer.get("results"), "/words/0").stream().limit(5).anyMatch("acrophobia"::equals))
                .isEqualTo(found);
    }

    @ParameterizedTest
    @ValueSource(strings = {"keyword", "semantic", "hybrid"})
    void filtersPagesAndHighlights(String mode) {
        JsonNode verbs = app.get("/api/search?q=light&partOfSpeech=verb&category=verb.weather&mode=" + mode);
        assertThat(texts(verbs.get("results"), "/category")).isNotEmpty().containsOnly("verb.weather");

        JsonNode first = app.get("/api/search?q=fear&mode=" + mode).get("results");
        JsonNode second = app.get("/api/search?q=fear&page=2&mode=" + mode).get("results");
        assertThat(texts(second, "/id")).hasSize(10).doesNotContainAnyElementsOf(texts(first, "/id"));
        assertThat(texts(first, "/highlighted/1")).contains("fear");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*:*", "{!lucene}id:*", "\"zzyzx AND (", "${rows}", "the", "100% café 😀"})
    void typedTextIsNeverSyntax(String text) {
        assertThat(app.get("/api/search?q={q}", text).get("total").asInt()).isLessThan(10);
        assertThat(app.get("/api/search?mode=hybrid&q={q}", text).get("results"))
                .hasSize(10);
    }

    @ParameterizedTest
    @CsvSource({"'q= ', q must", "q=a&mode=magic, mode must", "q=a&page=0, page must", "q=a&page=2147483647, page must"
    })
    void explainsBadInput(String query, String reason) {
        JsonNode problem = app.get("/api/search?" + query);
        assertThat(problem.get("status").asInt()).isEqualTo(400);
        assertThat(problem.get("detail").asString()).startsWith(reason);
    }

    @Test
    void wordsAreCompletedAndDescriptionsCorrected() {
        assertThat(texts(app.get("/api/words?q=acroph").get("hits"), "/doc/words/0"))
                .containsExactly("acrophobia");
        JsonNode page = app.get("/api/words?q=morbid fear of great hieghts");
        assertThat(page.get("correction").asString()).isEqualTo("morbid fear of great heights");
        assertThat(page.at("/hits/0/doc/words/0").asString()).isEqualTo("acrophobia");
    }

    @Test
    void similarWordsLeaveOutTheWordItself() {
        assertThat(texts(app.get("/api/similar/n14406171"), "/words/0"))
                .hasSize(8)
                .anyMatch(word -> word.endsWith("phobia"))
                .doesNotContain("acrophobia");
        assertThat(app.get("/api/similar/none").get("status").asInt()).isEqualTo(404);
    }

    @Test
    void actuatorShowsSolrAndCountsSearches() {
        assertThat(app.get("/actuator/health").at("/components/solr/status").asString())
                .isEqualTo("UP");
        app.get("/api/search?q=rain");
        int before = searches();
        app.get("/api/search?q=snow");
        assertThat(searches()).isEqualTo(before + 1);
    }

    private int searches() {
        JsonNode timer = app.get("/actuator/metrics/taiyo.solr.requests?tag=operation:search");
        return timer.at("/measurements/0/value").asInt();
    }

    private static List<String> texts(JsonNode array, String pointer) {
        return array.valueStream()
                .map(element -> element.at(pointer).asString(""))
                .toList();
    }
}
