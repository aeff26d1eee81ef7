package io.taiyo.fuzz;

import static java.util.Map.entry;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.DynamicFields;
import io.taiyo.document.GeoPoint;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrException;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.Criteria;
import io.taiyo.query.Debug;
import io.taiyo.query.ExtendedDisMaxQueryParser;
import io.taiyo.query.HybridQueryParser;
import io.taiyo.query.JsonFacet;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.query.MoreLikeThisQueryParser;
import io.taiyo.query.QueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.update.AtomicUpdate;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** A call for each kind of reply that Taiyo reads. Solr answers those named {@code refused} with an error. */
final class Calls {

    static final String MIGRATIONS = "classpath:migrations";

    static final List<Product> PRODUCTS =
            IntStream.range(0, 4).mapToObj(Product::of).toList();

    private static final StandardParser TOP =
            StandardParser.of("title:television").rows(2);
    private static final KnnQueryParser NEAR =
            KnnQueryParser.of("vector", new float[] {1, 0, 0}).topK(2);

    static final Map<String, Function<SolrTemplate, ?>> ALL = Map.ofEntries(
            entry("search-cbor", solr -> solr.search(TOP, Product.class)),
            entry("search-documents", solr -> solr.search(TOP.fieldList("*", "score", "[child]"))),
            entry("count", solr -> solr.count(TOP)),
            entry("stream", solr -> solr.stream(TOP, Brief.class).limit(20).toList()),
            entry(
                    "similar",
                    search(MoreLikeThisQueryParser.of("p1")
                            .fields("title")
                            .minTermFreq(1)
                            .minDocFreq(1))),
            entry("hybrid", search(HybridQueryParser.of(TOP, NEAR).facet(f -> f.fields("brand_s")))),
            entry("highlight", search(TOP.highlight(h -> h.fields("title")).debug(Debug.values()))),
            entry(
                    "facets",
                    search(TOP.facet(f -> f.fields("brand_s")
                            .range("stock_i", 0, 4, 2)
                            .query("few", Criteria.lessThan("stock_i", 2))
                            .pivotFields("brand_s", "stock_i")))),
            entry(
                    "json-facets",
                    search(TOP.jsonFacet(
                            "brands", JsonFacet.terms("brand_s").facet("mean", JsonFacet.avg("stock_i"))))),
            entry("stats", search(TOP.stats(s -> s.fields("stock_i").percentiles(50)))),
            entry("groups", search(TOP.group(g -> g.by("brand_s").limit(2).ngroups(true)))),
            entry("group-query", search(TOP.group(g -> g.query("stock_i:[1 TO 9]")))),
            entry("expand", search(TOP.collapse("brand_s").expand())),
            entry(
                    "more-like-this",
                    search(TOP.moreLikeThis(m -> m.fields("title").count(2)))),
            entry(
                    "spelling",
                    search(ExtendedDisMaxQueryParser.ofText("televisoin")
                            .queryField("_text_")
                            .handler("/spell")
                            .spellcheck(s -> s.collate(true)))),
            entry("get-one", solr -> solr.get("p1", Brief.class)),
            entry("get-cbor", solr -> solr.getAll(List.of("p1", "p2"), Product.class)),
            entry("get-document", solr -> solr.get("p1", SolrDocument.class)),
            entry("add", solr -> solr.add(PRODUCTS.get(3))),
            entry("increment", solr -> solr.update(AtomicUpdate.of("p3").increment("stock_i", 0))),
            entry("delete", solr -> solr.deleteByQuery("brand_s:none")),
            entry("ping", SolrTemplate::ping),
            entry("schema", solr -> solr.schema().read()),
            entry("history", solr -> migrator(solr).history()),
            entry("plan", solr -> migrator(solr).plan()),
            entry(
                    "plan-pending",
                    solr -> SolrMigrator.of(solr, MIGRATIONS, "classpath:pending")
                            .waitForSolr(Duration.ZERO)
                            .plan()),
            entry("collections", solr -> solr.collections().list()),
            entry("aliases", solr -> solr.collections().resolve("shop")),
            entry("configsets", solr -> solr.collections().configSets()),
            entry("refused-search", solr -> solr.search("no_such_field:1")),
            entry("refused-vector", search(KnnQueryParser.of("vector", new float[] {1, 0}))),
            entry("refused-add", solr -> solr.add(Map.of("id", "x", "stock_i", "many"))),
            entry("refused-version", solr -> solr.deleteByIdAndVersion("p1", 42)),
            entry("refused-collection", solr -> solr.collection("missing").search("*:*")),
            entry(
                    "refused-schema",
                    solr -> solr.execute(
                            SolrRequest.post("schema").json(Map.of("delete-field", Map.of("name", "missing"))))));

    private Calls() {}

    static void make(String name, SolrTemplate solr) {
        try {
            readAll(Objects.requireNonNull(ALL.get(name), name).apply(solr));
        } catch (IllegalArgumentException ex) {
            // This is how Taiyo explains a vector that Solr refused.
            throw ex.getCause() instanceof SolrException refusal ? refusal : ex;
        }
    }

    private static Function<SolrTemplate, ?> search(QueryParser<?> parser) {
        return solr -> solr.search(parser, Brief.class);
    }

    private static SolrMigrator migrator(SolrTemplate solr) {
        return SolrMigrator.of(solr, MIGRATIONS).waitForSolr(Duration.ZERO);
    }

    /** Calls every accessor of a response, since some parts are only read on demand. */
    private static void readAll(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            readAll(map.values());
        } else if (value instanceof Iterable<?> values) {
            values.forEach(Calls::readAll);
        } else if (value != null) {
            readAs(value.getClass(), value);
            for (Class<?> type : value.getClass().getInterfaces()) {
                readAs(type, value);
            }
        }
    }

    private static void readAs(Class<?> type, Object value) {
        if (type.getPackageName().equals("io.taiyo.response") && Modifier.isPublic(type.getModifiers())) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getParameterCount() == 0
                        && Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())) {
                    readAll(ReflectionUtils.invokeMethod(method, value));
                }
            }
        }
    }

    /** Read from JSON. */
    record Brief(
            String id,
            String title,
            float score,
            @JsonProperty("stock_i") int stock,
            @JsonProperty("made_dt") Instant made,
            @JsonProperty("tags_ss") List<String> tags) {}

    /** Read from CBOR, because of its vector. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Product(
            String id,
            String title,
            @JsonProperty("brand_s") String brand,
            @JsonProperty("stock_i") int stock,
            @JsonProperty("price_s") BigDecimal price,
            @JsonProperty("made_dt") Instant made,
            @JsonProperty("shop_p") GeoPoint shop,
            float[] vector,
            byte[] blob,
            @DynamicFields("*_ss") Map<String, List<String>> lists,
            List<Part> parts) {

        static Product of(int n) {
            return new Product(
                    "p" + n,
                    "A <b>television</b> for the café " + n,
                    "brand" + n % 2,
                    n,
                    new BigDecimal("9.90"),
                    Instant.ofEpochMilli(1_700_000_000_123L * n),
                    new GeoPoint(52.5, 13.4),
                    new float[] {1, 0.1f * n, 0},
                    new byte[] {1, 2},
                    Map.of("tags_ss", List.of("new", "red")),
                    List.of(new Part("p" + n + "-stand")));
        }
    }

    record Part(String id) {}
}
