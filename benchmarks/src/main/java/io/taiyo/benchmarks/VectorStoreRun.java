package io.taiyo.benchmarks;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.ai.SolrVectorStore;
import io.taiyo.benchmarks.Race.Contender;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.query.Criteria;
import io.taiyo.query.KnnQueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.ai.document.Document;
import org.springframework.ai.embedding.EmbeddingModel;
import org.springframework.ai.embedding.EmbeddingRequest;
import org.springframework.ai.embedding.EmbeddingResponse;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;
import org.springframework.util.Assert;

/** Spring AI's store beside the same knn search through the template, which gives {@code vector-store.tsv}. */
final class VectorStoreRun {

    private static final int DOCUMENTS = 10_000;
    private static final int QUERIES = 100;
    private static final int TOP_K = 10;

    /** What the template fetches: the store's own fields, with the metadata left as text. */
    record Row(
            String id,
            String content,
            @JsonProperty("metadata_json_v1") String metadata) {}

    private final EmbeddingModel model = new KnownVectors();
    private final SolrTemplate solr;
    private final VectorStore store;

    private VectorStoreRun(SolrTemplate solr) {
        this.solr = solr;
        this.store = SolrVectorStore.builder(solr, model).initializeSchema(true).build();
    }

    static void run(Session session) throws Exception {
        try (EmbeddedSolr server = EmbeddedSolr.builder()
                        .standalone()
                        .jvmArgs("-Xms2g", "-Xmx2g")
                        .start();
                SolrTemplate solr =
                        Clients.template(server.urls()).collection("senses").build()) {
            new VectorStoreRun(solr).measure(session);
        }
    }

    private void measure(Session session) throws Exception {
        List<Entry> entries = WordNet.entries().subList(0, DOCUMENTS);
        store.add(entries.stream()
                .map(entry -> new Document(
                        entry.id(),
                        entry.definition(),
                        Map.of("words", entry.words(), "offset", entry.offset(), "odd", entry.offset() % 2 == 1)))
                .toList());
        var odd = new FilterExpressionBuilder().eq("odd", true).build();
        List<Contender> contenders = new ArrayList<>();
        contenders.addAll(pair(text -> request(text).build(), this::knn));
        contenders.addAll(pair(
                text -> request(text).filterExpression(odd).build(),
                text -> knn(text).filter(Criteria.is("metadata_terms_v1", "3:odd:b:true\0"))));
        Race race = new Race(70, 7, 6);
        List<List<Cost>> rounds = session.rough() ? race.runRoughly(contenders) : race.run(contenders);
        session.report(
                "vector-store.tsv",
                List.of(
                        "workload\tstore_us\ttemplate_us\tratio\tlowest\thighest\tstore_cpu_us\ttemplate_cpu_us",
                        row("store-search", rounds.get(0), rounds.get(1)),
                        row("store-filtered", rounds.get(2), rounds.get(3))));
    }

    private static SearchRequest.Builder request(String text) {
        return SearchRequest.builder().query(text).topK(TOP_K);
    }

    private KnnQueryParser knn(String text) {
        return KnnQueryParser.of("embedding", model.embed(text)).topK(TOP_K);
    }

    /** Returns the store and the template as contenders, once they have given the same hits for every query. */
    private List<Contender> pair(Function<String, SearchRequest> request, Function<String, KnnQueryParser> parser) {
        List<String> queries =
                IntStream.range(0, QUERIES).mapToObj(i -> "query " + i).toList();
        Function<String, List<Document>> ours = text -> store.similaritySearch(request.apply(text));
        Function<String, List<Row>> theirs =
                text -> solr.search(parser.apply(text), Row.class).docs();
        for (String text : queries) {
            List<String> ids = ours.apply(text).stream().map(Document::getId).toList();
            Assert.state(
                    ids.size() == TOP_K
                            && ids.equals(
                                    theirs.apply(text).stream().map(Row::id).toList()),
                    () -> "The store and the template differ for " + text);
        }
        return List.of(contender(queries, ours::apply), contender(queries, theirs::apply));
    }

    private static Contender contender(List<String> queries, Function<String, List<?>> search) {
        return () -> Cost.of(() ->
                        queries.forEach(text -> Assert.state(search.apply(text).size() == TOP_K, "A search lost hits")))
                .per(queries.size());
    }

    private static String row(String name, List<Cost> store, List<Cost> template) {
        var ratios = Cost.timeRatios(store, template);
        Cost ours = Cost.median(store);
        Cost theirs = Cost.median(template);
        return String.format(
                Locale.ROOT,
                "%s\t%.0f\t%.0f\t%.2f\t%.2f\t%.2f\t%.0f\t%.0f",
                name,
                ours.micros(),
                theirs.micros(),
                ours.micros() / theirs.micros(),
                ratios.getMin(),
                ratios.getMax(),
                ours.cpuMicros(),
                theirs.cpuMicros());
    }

    /** Gives each text a seeded random vector and remembers it, so that no model's time hides the store's. */
    private static final class KnownVectors implements EmbeddingModel {

        private final Map<String, float[]> vectors = new ConcurrentHashMap<>();

        @Override
        public float[] embed(String text) {
            return vectors.computeIfAbsent(text, key -> Embedding.randomVector(new Random(key.hashCode())));
        }

        @Override
        public float[] embed(Document document) {
            return embed(Objects.requireNonNull(document.getText()));
        }

        @Override
        public EmbeddingResponse call(EmbeddingRequest request) {
            List<String> texts = request.getInstructions();
            return new EmbeddingResponse(IntStream.range(0, texts.size())
                    .mapToObj(i -> new org.springframework.ai.embedding.Embedding(embed(texts.get(i)), i))
                    .toList());
        }
    }
}
