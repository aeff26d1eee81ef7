package io.taiyo.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.response.SolrResponse;
import io.taiyo.testing.FaultProxy;
import io.taiyo.testing.LegacySolr;
import io.taiyo.testing.TestSolr;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.client.support.HttpRequestWrapper;

/** Whatever a handler sets, a search gives the plain answer, keeps the operator's intent, or names the setting. */
@ParameterizedClass
@ValueSource(ints = {1, 2})
class HandlerSettingsTests {

    private static final StandardParser ALL = StandardParser.of("n_i:[1 TO 8]");

    private static final StandardParser IN_ORDER = ALL.sort("id asc");

    private static final String EIGHT = "d0 d1 d2 d3 d4 d5 d6 d7";

    private static final ExtendedDisMaxQueryParser RED_APPLE =
            ExtendedDisMaxQueryParser.ofText("red apple").queryField("title_t").sort("id asc");

    record Titled(String id, String title_t) {}

    record Numbered(String id, int n_i) {}

    @Parameter
    int shards;

    private SolrTemplate solr;

    @BeforeEach
    void connect() {
        solr = TunedCollections.withShards(shards);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/arrarr",
                "/arrmap",
                "/map",
                "/form",
                "/grouped",
                "/paged",
                "/dismax",
                "/edismax",
                "/lucene",
                "/macros"
            })
    void givesWhatAPlainHandlerGives(String handler) {
        var query = StandardParser.of("title_t:(apple router)")
                .sort("id asc")
                .facet(f -> f.fields("kind_s")
                        .range("n_i", 0, 10, 5)
                        .pivotFields("kind_s", "n_i")
                        .query("low", Criteria.lessThan("n_i", 6)))
                .jsonFacet("kinds", JsonFacet.terms("kind_s"))
                .stats(s -> s.fields("n_i").percentiles(50))
                .highlight(h -> h.fields("title_t"));
        Function<SolrResponse<?>, List<?>> content =
                found -> List.of(found.numFound(), found.docs(), found.facets(), found.stats(), found.highlighting());
        var plain = solr.search(query, Titled.class);
        assertThat(plain.docs()).hasSize(5);
        for (int time = 0; time < 2; time++) {
            var found = solr.search(query.handler(handler), Titled.class);
            assertThat(content.apply(found)).isEqualTo(content.apply(plain));
            assertThat(found.header()).containsKey("QTime").doesNotContainKeys("params", "handler");
        }
        assertThat(solr.count(ALL.handler(handler))).isEqualTo(8);
        assertThat(solr.stream(ALL.handler(handler).rows(3), Titled.class)).hasSize(8);
        assertThat(ids(HybridQueryParser.of(IN_ORDER, IN_ORDER).handler(handler)))
                .isEqualTo(EIGHT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/arrarr", "/arrmap", "/map"})
    void listsOfDocumentsComeInAnyFormOfList(String handler) {
        var query = StandardParser.of("id:d0")
                .moreLikeThis(m -> m.fields("title_t"))
                .group(g -> g.by("kind_s"));
        var plain = solr.search(query, Titled.class);
        var found = solr.search(query.handler(handler), Titled.class);
        assertThat(found.moreLikeThis().get("d0").docs()).isNotEmpty();
        assertThat(List.of(found.moreLikeThis(), found.groups()))
                .isEqualTo(List.of(plain.moreLikeThis(), plain.groups()));
    }

    @Test
    void theHitsWithNoValueAreCountedOrRefused() {
        var query = ALL.facet(f -> f.fields("kind_s").missing(true));
        for (String handler : List.of("/arrarr", "/arrmap")) {
            assertThat(solr.search(query.handler(handler))
                            .facets()
                            .field("kind_s")
                            .missing())
                    .hasValue(1);
        }
        refused("json.nl=map", query.handler("/map"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/xml invariant wt", "/wrapped json.wrf", "/arrntv json.nl"})
    void aFormThatCannotBeReadIsNamed(String handlerAndSetting) {
        String[] parts = handlerAndSetting.split(" ", 2);
        assertThatExceptionOfType(SolrException.class)
                .isThrownBy(() -> ids(ALL.handler(parts[0]).facet(f -> f.fields("kind_s"))))
                .withMessageContaining(parts[1]);
    }

    @Test
    void invariantsThatShardsCannotSpeakThroughWorkOnOneAndAreNamedOnTwo() {
        if (shards == 1) {
            assertThat(ids(IN_ORDER.handler("/cbor"))).isEqualTo(EIGHT);
            assertThat(ids(IN_ORDER.handler("/headless"))).isEqualTo("d0 d2 d4 d6");
            refused("fq=kind_s:even", ALL.filter("id:d1").handler("/headless"));
            refused("omitHeader=true", ALL.timeAllowed(Duration.ofMinutes(1)).handler("/headless"));
        } else {
            Map.of("/cbor", "invariant wt", "/headless", "omitHeader=true")
                    .forEach((handler, setting) -> assertThatExceptionOfType(SolrException.class)
                            .isThrownBy(() -> ids(ALL.handler(handler)))
                            .withMessageContaining(setting));
        }
    }

    @Test
    void aMissingSelectHandlerIsNamed() {
        SolrTemplate old = LegacySolr.configSet()
                .config("name=\"/select\"", "name=\"/find\"")
                .collection(shards);
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> old.search(ALL))
                .withMessageContainingAll("no /select", "handler(path)");
        assertThat(old.count(ALL.handler("/find"))).isZero();
    }

    @Test
    void aFixedParserRunsWhatItCan() {
        for (String handler : List.of("/edismax", "/lucene")) {
            assertThat(ids(RED_APPLE.minMatch(2).handler(handler))).isEqualTo("d0 d2 d3 d4");
        }
        assertThat(ids(StandardParser.of("-kind_s:*").filter("n_i:*").handler("/dismax")))
                .isEqualTo("d7");
        refused("defType=dismax", RED_APPLE.handler("/dismax"));
    }

    @Test
    void defaultsThatWouldMakeItAnotherSearchAreUndone() {
        assertThat(ids(ExtendedDisMaxQueryParser.ofText(" ")
                        .queryField("title_t")
                        .handler("/paged")))
                .isEmpty();
        var grouped = IN_ORDER.group(g -> g.by("kind_s"));
        assertThat(solr.search(grouped.handler("/grouped"), Titled.class).groups())
                .isEqualTo(solr.search(grouped, Titled.class).groups());
        var like = MoreLikeThisQueryParser.of("d0").fields("title_t").rows(3);
        assertThat(ids(like.handler("/tuned"))).isEqualTo(ids(like)).isNotEqualTo(ids(like.sort("n_i asc")));
    }

    @Test
    void defaultsThatTuneASearchStay() {
        assertThat(ids(ALL.handler("/tuned"))).isEqualTo("d7 d6 d5");
        assertThat(ids(StandardParser.of("red pie").handler("/tuned"))).isEqualTo("d4");
        assertThat(ids(StandardParser.of(Criteria.in("id", "d1", "d2")).handler("/tuned")))
                .isEqualTo("d2 d1");
        assertThat(ids(IN_ORDER.rows(8).handler("/tuned"))).isEqualTo(EIGHT);
    }

    @Test
    void theOperatorsFiltersStay() {
        var low = IN_ORDER.filter("n_i:[1 TO 4]");
        assertThat(ids(low.handler("/narrowed"))).isEqualTo("d4 d6");
        assertThat(ids(IN_ORDER.handler("/fixedFilter"))).isEqualTo("d0 d2 d4 d6");
        assertThat(ids(IN_ORDER.handler("/defaultFilter"))).isEqualTo("d0 d2 d4 d6");
        assertThat(ids(low.handler("/defaultFilter"))).isEqualTo("d4 d5 d6 d7");
        assertThat(ids(HybridQueryParser.of(low, low).handler("/defaultFilter")))
                .isEqualTo("d4 d5 d6 d7");
        refused("fq=kind_s:even", low.handler("/fixedFilter"));
    }

    @Test
    void anInvariantIsRefusedOnlyWhereItOverridesTheSearch() {
        assertThat(ids(IN_ORDER.rows(3).handler("/fixedPage"))).isEqualTo("d0 d1 d2");
        refused("rows=3", IN_ORDER.rows(4).handler("/fixedPage"));
        assertThat(solr.count(ALL.handler("/fixedPage"))).isEqualTo(8);
        assertThat(solr.stream(ALL.handler("/fixedPage"), Titled.class)).hasSize(8);
        assertThat(ids(ALL.rows(2).handler("/fixedOrder"))).isEqualTo("d7 d6");
        refused("sort=n_i asc", IN_ORDER.handler("/fixedOrder"));
        assertThat(solr.search(IN_ORDER.handler("/fixedFields"), Numbered.class).docs())
                .startsWith(new Numbered("d0", 8));
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> solr.search(ALL.handler("/fixedFields"), Titled.class))
                .withMessageContaining("fl=id,n_i,score");
        refused("facet=false", ALL.facet(f -> f.fields("kind_s")).handler("/noComponents"));
        refused("hl=false", ALL.highlight(h -> h.fields("title_t")).handler("/noComponents"));
        refused("distrib=false", ALL.handler("/oneShard"));
        refused(
                "expandMacros=true",
                StandardParser.of(Criteria.is("kind_s", "${rows:odd}")).handler("/macros"));
        refused("group=true", ALL.handler("/alwaysGrouped"));
    }

    @Test
    void fixedOptionsOfWordsAreNamed() {
        var odd = ExtendedDisMaxQueryParser.ofText("odd").sort("id asc").handler("/fixedWords");
        assertThat(ids(odd)).isEqualTo("d1 d3 d5");
        refused("qf=kind_s", odd.queryField("title_t"));
        refused("mm=1", odd.minMatch(2));
        refused("q.op=OR", odd.queryOperator(Operator.AND));
        refused("df=kind_s", odd.defaultField("title_t"));
        var limited =
                ExtendedDisMaxQueryParser.of("n_i:1").defaultField("kind_s").userFields("title_t");
        refused("uf=*", limited.handler("/fixedWords"));
        refused("uf=*", limited.handler("/moreFields"));
    }

    @Test
    void optionsOfTheSearchWinOverDefaultsForOneField() {
        var query = StandardParser.of("title_t:fish").handler("/perField");
        assertThat(solr.search(query.facet(f -> f.fields("kind_s").limit(2)))
                        .facets()
                        .field("kind_s")
                        .buckets())
                .hasSize(2);
        var marked = query.highlight(h -> h.fields("title_t").method(HighlightOptions.Method.ORIGINAL));
        assertThat(snippet(marked)).isEqualTo("<b>fish</b> &lt;&amp;&gt; chips");
        assertThat(snippet(marked.highlight(h -> h.tagBefore("[").tagAfter("]"))))
                .isEqualTo("[fish] &lt;&amp;&gt; chips");
    }

    @Test
    void snippetsThatTheHandlerAsksForAreEscaped() {
        assertThat(snippet(StandardParser.of("title_t:fish").handler("/marking")))
                .isEqualTo("<b>fish</b> &lt;&amp;&gt; chips");
    }

    @Test
    void aHandlerThatEchoesNothingIsKnownByItsConfiguration() {
        assertThat(ids(IN_ORDER.handler("/silent"))).isEqualTo("d0 d1 d2");
        refused("rows=3", ALL.rows(4).handler("/silent"));
        refused("fq=kind_s:even", ALL.filter("id:d1").handler("/explicit"));
    }

    @Test
    void initParamsAndParamsetsCountToo() {
        refused("sort=n_i asc", IN_ORDER.handler("/shared/a"));
        refused("sort=n_i asc", IN_ORDER.handler("/shared/silent"));
        refused("fq=kind_s:even", ALL.filter("id:d1").param("useParams", "shop"));
        assertThat(ids(ALL.filter("id:d1"))).isEqualTo("d1");
    }

    @Test
    void aChangedConfigurationIsSeen() {
        var query = IN_ORDER.filter("id:d1").handler("/changing");
        assertThat(ids(query)).isEqualTo("d1");
        solr.execute(SolrRequest.post("config/params")
                .json("{\"set\": {\"changing\": {\"_invariants_\": {\"fq\": \"id:d2\"}}}}"));
        refused("fq=id:d2", query);
        solr.execute(SolrRequest.post("config/params")
                .json("{\"set\": {\"changing\": {\"_appends_\": {\"fq\": \"kind_s:\\\"${kind}\\\"\"}}}}"));
        refused("expandMacros", query.param("kind", "odd"));
        // Shards append the filter again, and expand no macro.
        assertThat(ids(query.param("kind", "odd").param("expandMacros", true))).isEqualTo(shards == 1 ? "d1" : "");
    }

    @Test
    void aPlainHandlerCostsNoRequestAndADefaultOneOnce() {
        try (var gateway = new FaultProxy(TestSolr.cloudUrls().get(0));
                var fresh = SolrTemplate.builder()
                        .url(gateway.url())
                        .collection(solr.collectionName().orElseThrow())
                        .build()) {
            for (int rows = 1; rows <= 4; rows++) {
                assertThat(fresh.search(ALL.rows(rows)).docs()).hasSize(rows);
                assertThat(fresh.search(ALL.rows(rows).handler("/grouped")).docs())
                        .hasSize(rows);
            }
            assertThat(gateway.requests())
                    .map(request -> request.uri().getPath().replaceFirst(".*/", ""))
                    .filteredOn(path -> List.of("select", "grouped", "config").contains(path))
                    .containsExactly(
                            "select", "grouped", "grouped", "select", "grouped", "select", "grouped", "select",
                            "grouped");
        }
    }

    @Test
    void aDefaultThatTheFirstSearchOverrodeIsStillFound() {
        try (var fresh = SolrTemplate.builder()
                .url(TestSolr.cloudUrls().get(0))
                .collection(solr.collectionName().orElseThrow())
                .build()) {
            var query = ALL.param("distrib", true).handler("/paged");
            assertThat(fresh.search(query.start(1)).docs()).hasSize(7);
            assertThat(fresh.search(query).docs()).hasSize(8);
        }
    }

    @Test
    void whatAGatewayAddsIsKeptOrNamed() {
        try (var tenant = behindAGatewayThatAdds("fq=kind_s:even");
                var capped = behindAGatewayThatAdds("rows=3")) {
            for (int n : new int[] {8, 7, 6, 4}) {
                assertThat(tenant.count(ALL.filter("n_i:" + n))).isEqualTo(n % 2 == 0 ? 1 : 0);
            }
            assertThat(tenant.count(ALL)).isEqualTo(4);
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> capped.search(ALL.rows(5)))
                    .withMessageContaining("rows=3");
        }
    }

    @Test
    void filtersThatAreEachPartOfAnInvariantDoNotHideIt() {
        for (String filter : List.of("kind_s:even", "n_i:*")) {
            assertThat(ids(IN_ORDER.filter(filter).handler("/fixedFilters"))).isEqualTo("d0 d2 d4 d6");
        }
        refused("fq=kind_s:even", IN_ORDER.filter("id:d0").handler("/fixedFilters"));
    }

    @Test
    void theHandlersChoiceOfPassesWins() {
        for (int time = 0; time < 2; time++) {
            assertThat(solr.search(ALL.handler("/twoPasses")).requests().get(0))
                    .doesNotContainKey("distrib.singlePass");
        }
    }

    private SolrTemplate behindAGatewayThatAdds(String parameter) {
        return SolrTemplate.builder()
                .url(TestSolr.cloudUrls().get(0))
                .collection(solr.collectionName().orElseThrow())
                .restClient(client -> client.requestInterceptor((request, body, next) -> next.execute(
                        new HttpRequestWrapper(request) {
                            @Override
                            public URI getURI() {
                                URI uri = request.getURI();
                                return uri.getPath().endsWith("/select")
                                        ? URI.create(uri + (uri.getRawQuery() == null ? "?" : "&") + parameter)
                                        : uri;
                            }
                        },
                        body)))
                .build();
    }

    private String ids(QueryParser<?> query) {
        return OnEachTopology.ids(solr.search(query).hits());
    }

    private String snippet(QueryParser<?> query) {
        return solr.search(query).hits().get(0).highlights("title_t").get(0);
    }

    private void refused(String setting, QueryParser<?> query) {
        // The second time it is remembered.
        for (int time = 0; time < 2; time++) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .as(setting)
                    .isThrownBy(() -> solr.search(query))
                    .withMessageContainingAll(setting, "handler(path)");
        }
    }
}
