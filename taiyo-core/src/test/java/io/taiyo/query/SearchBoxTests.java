package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(ints = {1, 2})
class SearchBoxTests {

    private static final String MIGRATION = """
            changes:
              - add-text-field: {name: title, language: en, synonyms: "%s"}
              - add-text-field: {name: body, language: en}
              - add-text-field: {name: titre, language: fr, from: french_s}
              - add-text-field: {name: zh, language: zh}
              - add-text-field: {name: ja, language: ja}
            """;

    private static final String DOCUMENTS = """
            shoes|Red shoes|For running in town
            apart|Shoes|They are long, light and red
            blue|Blue shoes|For walking
            hat|Red hat|A fine zebra pattern
            wifi|Wi-Fi router|Works from -5 degrees
            news|It\u2019s what\u2019s new|The news occurred today
            old|What is new is that it is old|
            revolt|La r\u00e9volution|
            mahdi|Mahdi|
            mehdi|Mehdi|
            4711|Cologne 4711|
            4712|Cologne 4712|
            mind|Psychology|Studies of the mind
            secret|Zeppelin|
            cone|Icecream cone|With chocolate
            tub|Ice cream tub|
            """;

    private static final Map<Integer, SolrTemplate> BY_SHARDS = new ConcurrentHashMap<>();

    @Parameter
    int shards;

    @TempDir
    Path folder;

    private SolrTemplate solr;

    @BeforeEach
    void connect() {
        solr = BY_SHARDS.computeIfAbsent(shards, unused -> fill(TestSolr.collection(shards)));
    }

    @Test
    void quotesOfAnyKeyboardMakeAPhrase() {
        for (String text : List.of(
                "\"red shoes\"", "\u201Cred shoes\u201D", "\u201Ered shoes\u201C", "\u00ABred\u00A0shoes\u00BB")) {
            assertThat(ids(text)).as(text).isEqualTo("shoes");
        }
        assertThat(ids("\"red shoes")).isEqualTo("shoes apart");
        assertThat(ids("\uFF52\uFF45\uFF44\u3000sho\u00ADes")).isEqualTo("shoes apart");
    }

    @Test
    void apostrophesAndAccentsDoNotMatter() {
        assertThat(ids("it\u2019s what\u2019s new"))
                .isEqualTo(ids("it's what's new"))
                .startsWith("news")
                .contains("old");
        for (String text : List.of("r\u00e9v", "re\u0301v", "rev", "la r")) {
            assertThat(ids(box(text).asYouType(true))).as(text).isEqualTo("revolt");
        }
        assertThat(ids(box("revolu ").asYouType(true))).isEmpty();
        assertThat(ids(box("wi-f").asYouType(true))).isEqualTo("wifi");
    }

    @Test
    void aMinusExcludesAndOrOffersAChoice() {
        assertThat(ids("shoes -red")).isEqualTo("blue");
        assertThat(ids("wi-fi")).isEqualTo("wifi");
        assertThat(ids("-5")).isEqualTo("wifi");
        assertThat(solr.count(box("-red"))).isEqualTo(13);
        assertThat(ids(box("red hat OR shoes -\"long light\"").sortBy("id", Direction.ASC)))
                .isEqualTo("hat shoes");
    }

    @Test
    void exactBeatsTypoAndNumbersAndQuotesGetNone() {
        assertThat(ids("Mahdi")).isEqualTo("mahdi mehdi");
        assertThat(ids("Mehdi")).isEqualTo("mehdi mahdi");
        assertThat(ids("\"Mahdi\"")).isEqualTo("mahdi");
        assertThat(ids("4711")).isEqualTo("4711");
    }

    @Test
    void rightWordsTakeOneRequestAndGetNoCorrection() {
        var found = solr.search(box("Psychology").sortBy("id", Direction.DESC));
        assertThat(found.requests()).hasSize(1);
        assertThat(found.correction()).isEmpty();
        for (String text : List.of("shoe", "runs town", "hats", "studied", "icecream tub")) {
            var other = solr.search(box(text));
            assertThat(other.correction()).as(text).isEmpty();
            assertThat(other.loosened()).as(text).isFalse();
            assertThat(other.hits()).as(text).isNotEmpty();
        }
        assertThat(solr.search(box("psych").asYouType(true)).correction()).isEmpty();
    }

    @Test
    void theWholeTextIsCorrectedAndFound() {
        Map.of(
                        "red sheos",
                        "red shoes",
                        "Psycology",
                        "Psychology",
                        "sycholigy",
                        "psychology",
                        "rde sheos -hat",
                        "red shoes -hat",
                        "revoltion",
                        "r\u00e9volution",
                        "occured",
                        "occurred")
                .forEach((text, right) -> {
                    var found = solr.search(box(text));
                    assertThat(found.correction()).as(text).hasValue(right);
                    assertThat(OnEachTopology.ids(found.hits())).as(text).isEqualTo(ids(right));
                    assertThat(solr.count(box(text))).isEqualTo(found.numFound());
                    assertThat(solr.stream(box(text), SolrDocument.class)).hasSameSizeAs(found.hits());
                });
    }

    @Test
    void aCorrectionRevealsNothingThatIsFilteredOut() {
        assertThat(solr.search(box("zepelin")).correction()).hasValue("zeppelin");
        var found = solr.search(box("zepelin").filter(Criteria.not(Criteria.is("id", "secret"))));
        assertThat(found.correction()).isEmpty();
        assertThat(found.hits()).isEmpty();
        assertThat(found.requests().toString()).doesNotContain("zeppelin");
        assertThat(solr.search(box("hat sheos")).correction()).isEmpty();
    }

    @Test
    void whenNoDocumentHasEveryWordTheResponseSaysSo() {
        assertThat(solr.search(box("red zebra")).loosened()).isFalse();
        var found = solr.search(box("blue zebra pattern"));
        assertThat(found.toPage().loosened()).isTrue();
        assertThat(OnEachTopology.ids(found.hits())).isEqualTo("hat blue");
    }

    @Test
    void synonymsOfSeveralWordsAndNumberFieldsKeepEveryWordRequired() {
        for (String text : List.of("ice cream", "icecream")) {
            assertThat(ids(box(text).sortBy("id", Direction.ASC))).isEqualTo("cone tub");
        }
        assertThat(ids("chocolate ice cream")).isEqualTo("cone");
        assertThat(ids(box("red shoes").queryField("size_i"))).isEqualTo("shoes apart");
        assertThat(ids(box("shoes 102").queryField("size_i"))).isEqualTo("blue");
    }

    @Test
    void wordsMatchedByTypoOrPrefixAreHighlighted() {
        for (var query : List.of(box("red sheos"), box("red sho").asYouType(true), box("red shoes"))) {
            assertThat(solr.search(query.highlight(h -> h)).hits().get(0).highlights("title"))
                    .containsExactly("<em>Red</em> <em>shoes</em>");
        }
        assertThat(solr.search(box("Mahdi").highlight(h -> h)).hits().get(1).highlights("title"))
                .containsExactly("<em>Mehdi</em>");
    }

    @Test
    void facetsGroupsPagesAndFusionWork() {
        var query = box("sheos").facet(f -> f.fields("kind_s"));
        assertThat(OnEachTopology.counts(
                        solr.search(query).facets().field("kind_s").buckets()))
                .isEqualTo("k0=2 k1=1");
        assertThat(solr.search(query.group(g -> g.by("kind_s")))
                        .groups("kind_s")
                        .groups())
                .hasSize(2);
        assertThat(solr.search(query.start(2).rows(2)).hits()).hasSize(1);
        var fused = solr.search(HybridQueryParser.of(box("red sheos"), StandardParser.of("id:tub"))
                .weights(2, 1)
                .highlight(h -> h));
        assertThat(OnEachTopology.ids(fused.hits())).isEqualTo("shoes apart tub");
        assertThat(fused.correction()).hasValue("red shoes");
        assertThat(fused.hits().get(0).highlights("title")).containsExactly("<em>Red</em> <em>shoes</em>");
        assertThat(solr.count(StandardParser.all().filter(box("?!")))).isZero();
    }

    @Test
    void otherLanguagesAndPlainFieldsWork() {
        Map.of("titre", "ecolle", "zh", "\u5927\u5B66", "ja", "\u5BFF\u53F8\u98DF\u3079\u308B", "plain_t", "lighthuose")
                .forEach((field, text) -> assertThat(
                                ids(SearchBoxQueryParser.of(text).queryField(field)))
                        .as(field)
                        .isEqualTo("old"));
    }

    @Test
    void companionsNeverShowInADocument() {
        assertThat(solr.search(box("zebra")).docs().get(0).asMap().keySet())
                .contains("title")
                .noneMatch(name -> name.contains("taiyo"));
        assertThat(solr.get("hat", SolrDocument.class).orElseThrow().asMap().keySet())
                .noneMatch(name -> name.contains("taiyo"));
    }

    @Test
    void noTextFails() {
        List<String> pieces = List.of(
                "\"",
                "-",
                " ",
                " OR ",
                "AND",
                "\\",
                "{!",
                "}",
                "*",
                "~",
                ":",
                "(",
                "${x}",
                "\u0000",
                "\uD83D",
                "\uD83D\uDE00",
                "\u0301",
                "\u4EAC",
                "red",
                "sheos",
                "a",
                "7",
                ".",
                "'",
                "/*");
        Random random = new Random(16);
        List<String> texts = new ArrayList<>(List.of(
                "", "shoes and boots ".repeat(9999), "\u4EAC\u90FD".repeat(999), "x".repeat(999), "a-".repeat(400)));
        for (int i = 0; i < 60; i++) {
            texts.add(random.ints(1 + random.nextInt(7), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining()));
        }
        for (String text : texts) {
            var query = box(text)
                    .queryField("zh")
                    .queryField("size_i")
                    .queryField("kind_s")
                    .queryField("plain_t")
                    .asYouType(true)
                    .highlight(h -> h.fields("title"));
            assertThatCode(() -> solr.search(query))
                    .as(text.substring(0, Math.min(40, text.length())))
                    .doesNotThrowAnyException();
        }
    }

    private static SearchBoxQueryParser box(String text) {
        return SearchBoxQueryParser.of(text).queryField("title", 3).queryField("body");
    }

    private String ids(String text) {
        return ids(box(text));
    }

    private String ids(QueryParser<?> query) {
        return OnEachTopology.ids(solr.search(query).hits());
    }

    private SolrTemplate fill(SolrTemplate empty) {
        try {
            Path synonyms = Files.writeString(folder.resolve("synonyms.txt"), "ice cream, icecream\n");
            Path migrations = Files.createDirectory(folder.resolve("migrations"));
            Files.writeString(migrations.resolve("V1__text.yml"), MIGRATION.formatted(synonyms.toUri()));
            SolrMigrator.of(empty, migrations.toUri().toString()).migrate();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        List<SolrDocument> documents = new ArrayList<>();
        for (String line : DOCUMENTS.lines().toList()) {
            String[] cells = line.split("\\|", -1);
            documents.add(new SolrDocument()
                    .set("id", cells[0])
                    .set("title", cells[1])
                    .set("body", cells[2])
                    .set("size_i", 100 + documents.size())
                    .set("kind_s", "k" + documents.size() % 2));
        }
        documents
                .get(6)
                .set("french_s", "L\u2019\u00C9cole")
                .set("zh", "\u5317\u4EAC\u5927\u5B66\u751F")
                .set("ja", "\u5BFF\u53F8\u3092\u98DF\u3079\u305F")
                .set("plain_t", "A lighthouse");
        empty.add(documents, Commit.hard());
        return empty;
    }
}
