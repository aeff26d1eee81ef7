package io.taiyo.handlers;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.SolrTemplateBuilder;
import io.taiyo.document.SolrDocument;
import io.taiyo.query.Criteria;
import io.taiyo.query.QueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.response.Hit;
import io.taiyo.schema.SimilarityFunction;
import io.taiyo.schema.SolrField;
import io.taiyo.schema.SolrFieldType;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.function.SingletonSupplier;

/** Books, their authors and some odd texts, on each kind of Solr. A test adds only documents of a kind of its own. */
public enum Library {
    ONE_SHARD(() -> TestSolr.collection(1)),
    TWO_SHARDS(() -> TestSolr.collection(2)),
    STANDALONE(TestSolr::core);

    static final StandardParser ALL_BOOKS = StandardParser.of(Criteria.is("kind_s", "book"));

    static final List<Book> BOOKS = IntStream.range(0, 1200).mapToObj(Book::of).toList();

    /** Each is the id and the {@code text_s} of a document of the kind {@code odd}. */
    static final List<String> ODD = List.of(
            "a\"b\\",
            "it's",
            "`x`",
            "${q}",
            "{!a}",
            "a,b)",
            " x ",
            "line\n# two",
            "x\" OR *:*",
            "😀",
            "\uFFEE",
            "?",
            "12");

    record Book(
            String id,
            @JsonProperty("kind_s") String kind,
            @JsonProperty("n_i") int n,
            @JsonProperty("big_l") long big,
            @JsonProperty("price_f") double price,
            @JsonProperty("at_dt") Instant at,
            @JsonProperty("author_s") String author,
            @JsonProperty("tags_ss") List<String> tags,
            @JsonProperty("blurb_s") String text) {

        static Book of(int n) {
            return new Book(
                    "b" + n,
                    "book",
                    n,
                    9007199254740993L + n,
                    n / 10.0,
                    Instant.ofEpochMilli(500L * n),
                    "a" + n % 8,
                    List.of("all", "t" + n % 2),
                    "x".repeat(200));
        }
    }

    private final Supplier<SolrTemplate> solr;

    Library(Supplier<SolrTemplate> empty) {
        this.solr = SingletonSupplier.of(() -> fill(empty.get()));
    }

    public SolrTemplate solr() {
        return solr.get();
    }

    public String collection() {
        return solr().collectionName().orElseThrow();
    }

    /** Starts a template of a test's own. */
    SolrTemplateBuilder client() {
        List<String> urls = this == STANDALONE ? List.of(TestSolr.standaloneUrl()) : TestSolr.cloudUrls();
        return SolrTemplate.builder().url(urls.toArray(String[]::new)).collection(collection());
    }

    /** Returns the ids of the hits in their order, joined by spaces. */
    String ids(QueryParser<?> parser) {
        return solr().search(parser).hits().stream().map(Hit::id).collect(Collectors.joining(" "));
    }

    static SolrDocument document(String kind, String id) {
        return new SolrDocument().set("id", id).set("kind_s", kind);
    }

    private static SolrTemplate fill(SolrTemplate solr) {
        solr.schema()
                .apply(changes -> changes.add(SolrFieldType.denseVector("plane", 2, SimilarityFunction.EUCLIDEAN))
                        .add(SolrField.of("place", "plane")));
        List<Object> documents = new ArrayList<>(BOOKS);
        for (int i = 0; i < 8; i++) {
            documents.add(document("author", "a" + i)
                    .set("country_s", i < 6 ? "NO" : "SE")
                    .set("rank_i", i)
                    .set("2024_sales_i", i)
                    .set("likes_ss", List.of("b" + i, "b" + (i + 100)))
                    .set("bio_t", (i < 3 ? "writes novels " : "writes poems ") + (i == 0 ? "with a7" : "alone"))
                    .set("place", new float[] {i, 1}));
        }
        ODD.forEach(text -> documents.add(document("odd", text).set("text_s", text)));
        solr.add(documents, Commit.soft());
        return solr;
    }
}
