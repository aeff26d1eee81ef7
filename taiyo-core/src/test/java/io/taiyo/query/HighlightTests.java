package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.taiyo.admin.SolrRequest;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.query.HighlightOptions.BreakType;
import io.taiyo.query.HighlightOptions.Method;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class HighlightTests extends OnEachTopology {

    private static final StandardParser SOLR = StandardParser.of("content:solr").filter("id:1");

    private static final StandardParser SCRIPT = StandardParser.of("vectored:records");

    @Test
    void marksSeveralFields() {
        var query = ExtendedDisMaxQueryParser.ofText("ipod")
                .queryField("title")
                .queryField("content")
                .filter("id:5")
                .highlight(h -> h.fields("title", "content").snippetsPerField(3).fragmentSize(150));
        var found = search(query.fieldList("title"));
        assertThat(found.hits().get(0).highlights())
                .containsOnly(
                        entry("title", List.of("Belkin <em>iPod</em> Charger")),
                        entry("content", List.of("A Belkin charger for the <em>iPod</em>.")));
        assertThat(found.highlighting()).containsOnlyKeys("5");
        assertThat(found.hits().get(0).highlights("brand")).isEmpty();
    }

    @Test
    void everyHighlighterEscapesStoredHtmlAndUsesTheTags() {
        for (Method method : Method.values()) {
            var snippets = snippets(
                    SCRIPT,
                    "vectored",
                    h -> h.method(method).tagBefore("<mark class=\"hit\">").tagAfter("</mark>"));
            assertThat(snippets.get(0))
                    .as(method.name())
                    .startsWith("<mark class=\"hit\">Records</mark> video &lt;script&gt;")
                    .doesNotContain("<script");
        }
    }

    @Test
    void snippetsAreEscapedWhereSolrconfigHasNoEncoder() {
        assumeFalse(sharded(), "One collection is enough to give up its highlighting configuration");
        solr = topology.scratch();
        solr.execute(SolrRequest.post("config")
                .json(Map.of(
                        "update-searchcomponent", Map.of("name", "highlight", "class", "solr.HighlightComponent"))));
        solr.add(new SolrDocument().set("id", "markup").set("page_t", "<b>bold</b> words"), Commit.soft());
        var query = StandardParser.of("page_t:words");
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> snippets(query, "page_t", h -> h.formatter("html")))
                .withMessageContaining("Unknown");
        assertThat(snippets(query, "page_t", h -> h.method(Method.ORIGINAL)))
                .containsExactly("&lt;b&gt;bold&lt;/b&gt; <em>words</em>");
    }

    @Test
    void escapingCanBeTurnedOff() {
        for (Method method : Method.values()) {
            assertThat(snippets(SCRIPT, "vectored", h -> h.method(method).encoder(HighlightOptions.Encoder.NONE))
                            .get(0))
                    .startsWith("<em>Records</em> video <script>");
        }
    }

    @Test
    void fastHighlighterKeepsTheTagsWhenItFallsBack() {
        assertThat(snippets(
                        StandardParser.of("title:mug"),
                        "title",
                        h -> h.method(Method.FAST_VECTOR).tagBefore("[").tagAfter("]")))
                .containsExactly("Java [Mug]");
    }

    @Test
    void requiredClauseOnAnotherFieldDoesNotHideMatches() {
        assertThat(snippets(StandardParser.of("title:mug AND category:kitchen"), "title", h -> h))
                .containsExactly("Java <em>Mug</em>");
    }

    @Test
    void breaksAtSentencesOrASeparator() {
        assertThat(snippets(
                        SOLR,
                        "content",
                        h -> h.method(Method.UNIFIED)
                                .bsType(BreakType.SENTENCE)
                                .bsLanguage("en")
                                .bsCountry("US")
                                .bsVariant("POSIX")
                                .fragmentSize(1)
                                .snippetsPerField(2)))
                .map(String::strip)
                .containsExactly(
                        "<em>Solr</em> is a search platform built on Apache Lucene.", "Many sites use <em>Solr</em>.");
        assertThat(snippets(
                        SOLR,
                        "content",
                        h -> h.bsSeparator('.')
                                .fragmentSize(1)
                                .snippetsPerField(2)
                                .tagEllipsis(" ~ ")))
                .singleElement()
                .asString()
                .contains("Lucene. ~  Many");
        assertThat(snippets(SOLR, "content", h -> h.maxAnalyzedChars(10).bsType(BreakType.WHOLE)))
                .containsExactly("<em>Solr</em> is a ");
    }

    @Test
    void unifiedOptionsPlaceAndChooseTheSnippet() {
        var facets = StandardParser.of("vectored:facets");
        UnaryOperator<HighlightOptions> words = h -> h.bsType(BreakType.WORD)
                .fragmentSize(25)
                .fragsizeIsMinimum(false)
                .offsetSource(HighlightOptions.OffsetSource.TERM_VECTORS);
        assertThat(snippets(facets, "vectored", h -> words.apply(h).fragAlignRatio(0))
                        .get(0))
                .startsWith("<em>facets");
        assertThat(snippets(facets, "vectored", h -> words.apply(h).fragAlignRatio(1))
                        .get(0))
                .endsWith("facets</em>");
        assertThat(snippets(
                        SOLR,
                        "content",
                        h -> h.fragmentSize(1).scoreK1(1.2).scoreB(1).scorePivot(20)))
                .containsExactly("Many sites use <em>Solr</em>.");
        assertThat(snippets(StandardParser.of("id:7"), "title", h -> h.defaultSummary(true)))
                .containsExactly("Java Mug");
    }

    @Test
    void optionsChooseWhichTermsAreMarked() {
        var byContent = StandardParser.of("content:mug");
        assertThat(snippets(byContent, "title", h -> h)).containsExactly("Java <em>Mug</em>");
        assertThat(snippets(byContent, "title", h -> h.requireFieldMatch(true))).isEmpty();
        assertThat(snippets(byContent, "title", h -> h.queryFieldPattern("ti*")))
                .isEmpty();
        assertThat(snippets(StandardParser.of("title:mu*"), "title", h -> h.multiterm(false)))
                .isEmpty();
        assertThat(snippets(byContent, "title", h -> h.query("title:java").queryParser("lucene")))
                .containsExactly("<em>Java</em> Mug");
        var phrase = StandardParser.of("content:\"lucene library\"");
        assertThat(snippets(phrase, "content", h -> h.weightMatches(true).fragmentSize(0))
                        .get(0))
                .startsWith("Lucene is")
                .endsWith("<em>Lucene library</em>.");
        assertThat(snippets(
                                phrase,
                                "content",
                                h -> h.usePhraseHighlighter(false).fragmentSize(0))
                        .get(0))
                .startsWith("<em>Lucene</em> is");
    }

    @Test
    void optionOfTheOriginalHighlighterSelectsIt() {
        var camera = StandardParser.of("id:6");
        assertThat(snippets(
                        camera,
                        "title",
                        h -> h.alternateField("content")
                                .maxAlternateFieldLength(22)
                                .alternate(false)))
                .containsExactly("Records video &lt;script&gt;");
        var music = StandardParser.of("tags:(music video)").filter("id:4");
        assertThat(snippets(
                        StandardParser.of("tags:video").filter("id:4"),
                        "tags",
                        h -> h.preserveMulti(true)
                                .payloads(false)
                                .simplePre("[")
                                .simplePost("]")))
                .containsExactly("music", "[video]");
        assertThat(snippets(music, "tags", h -> h.snippetsPerField(2).maxMultivaluedToMatch(1)))
                .containsExactly("<em>music</em>");
        assertThat(snippets(music, "tags", h -> h.snippetsPerField(2).maxMultivaluedToExamine(1)))
                .containsExactly("<em>music</em>");
        assumeModernSchema();
        var every = StandardParser.of("content:(quick brown fox)");
        assertThat(snippets(
                        every,
                        "content",
                        h -> h.fragmenter("gap")
                                .formatter("html")
                                .fragmentSize(5)
                                .snippetsPerField(3)
                                .mergeContiguous(true)))
                .hasSize(1);
        assertThat(snippets(
                        SOLR,
                        "content",
                        h -> h.regexPattern("[^.]+\\.")
                                .regexSlop(0.9)
                                .regexMaxAnalyzedChars(500)
                                .fragmentSize(30)
                                .snippetsPerField(2)))
                .anyMatch(snippet -> snippet.startsWith("<em>Solr</em> is a search platform built on Apache Lucene"));
    }

    @Test
    void optionOfTheFastHighlighterSelectsIt() {
        var two = StandardParser.of("vectored:quick vectored:mug");
        assertThat(snippets(
                                two,
                                "vectored",
                                h -> h.fragListBuilder("single")
                                        .phraseLimit(10)
                                        .multivalueSeparator('|')
                                        .tagBefore("<a>,<b>")
                                        .tagAfter("</>"))
                        .get(0))
                .contains("<a>", "<b>", "printed on it");
        assumeModernSchema();
        assertThat(snippets(two, "vectored", h -> h.fragmentsBuilder("colored").boundaryScanner("breakIterator"))
                        .get(0))
                .contains("<b style=");
    }

    @Test
    void vectorSearchMarksTheWordsOfItsText() {
        for (Method method : Method.values()) {
            assertThat(snippets(
                            KnnTextToVectorQueryParser.of("embedding", "camera (")
                                    .rows(1),
                            "title",
                            h -> h.method(method)))
                    .as(method.name())
                    .containsExactly("Video <em>Camera</em>");
        }
        var knn = KnnQueryParser.of("embedding", Catalog.X).rows(1);
        assertThat(snippets(knn, "title", h -> h.text("guide:"))).containsExactly("Apache Solr Search <em>Guide</em>");
        assertThat(snippets(knn, "title", h -> h.text(" ").method(Method.ORIGINAL)))
                .isEmpty();
    }

    private List<String> snippets(QueryParser<?> query, String field, UnaryOperator<HighlightOptions> options) {
        return search(query.highlight(h -> options.apply(h.fields(field))))
                .hits()
                .get(0)
                .highlights(field);
    }
}
