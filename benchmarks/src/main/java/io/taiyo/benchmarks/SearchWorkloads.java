package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import io.taiyo.benchmarks.Race.Contender;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.query.StandardParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.client.solrj.SolrQuery;
import org.apache.solr.client.solrj.SolrRequest.METHOD;
import org.apache.solr.client.solrj.beans.Field;
import org.springframework.util.Assert;

/** The searches. Each operation builds its query, sends it and binds the hits, with their scores asked for by all. */
final class SearchWorkloads {

    /** Each is in more than 1,000 definitions. */
    private static final List<String> WORDS =
            List.of("small", "large", "person", "genus", "used", "having", "flowers", "white");

    private final Clients clients;

    SearchWorkloads(Clients clients) {
        this.clients = clients;
    }

    Workload keyword(String collection, int rows, Race race, int operations, int threads) {
        IntFunction<String> query = i -> "definition:" + WORDS.get(i % WORDS.size());
        return workload(
                new Plan(collection, WORDS.size(), rows, race, operations, threads),
                (solr, i) -> solr.search(StandardParser.of(query.apply(i)).rows(rows), Entry.class)
                        .docs(),
                (solr, i) -> solr.query(
                                collection,
                                new SolrQuery(query.apply(i)).setRows(rows).setFields(Entry.FIELDS, "score"))
                        .getBeans(Entry.Bean.class),
                Entry.Bean::toRecord);
    }

    Workload knn(String collection, Race race, int operations) {
        Random random = new Random(2);
        List<float[]> vectors =
                Stream.generate(() -> Embedding.randomVector(random)).limit(20).toList();
        return workload(
                new Plan(collection, vectors.size(), 10, race, operations, 1),
                (solr, i) -> solr.search(
                                KnnQueryParser.of("vector", vectors.get(i)).topK(10), Id.class)
                        .docs(),
                (solr, i) -> solr.query(
                                collection,
                                new SolrQuery("{!knn f=vector topK=10}" + Arrays.toString(vectors.get(i)))
                                        .setFields("id", "score"),
                                METHOD.POST)
                        .getBeans(IdBean.class),
                bean -> new Id(bean.id));
    }

    Workload fetchVectors(String collection, Race race, int operations) {
        return workload(
                new Plan(collection, 4, 100, race, operations, 1),
                (solr, i) -> solr.search(StandardParser.all().start(i * 100).rows(100), Embedding.class)
                        .docs(),
                (solr, i) -> solr.query(
                                collection,
                                new SolrQuery("*:*")
                                        .setStart(i * 100)
                                        .setRows(100)
                                        .setFields("id", "vector", "score"))
                        .getBeans(Embedding.Bean.class),
                Embedding.Bean::toRecord);
    }

    private <T, B> Workload workload(Plan plan, TaiyoSearch<T> ours, SolrjSearch<B> theirs, Function<B, T> toRecord) {
        List<List<T>> expected = new ArrayList<>();
        List<Floor.Request> requests = Floor.record(
                clients.urls(),
                plan.collection(),
                recorded -> IntStream.range(0, plan.queries()).forEach(i -> expected.add(ours.run(recorded, i))));
        Assert.state(expected.stream().allMatch(hits -> hits.size() == plan.hits()), "A query has too few hits");
        Assert.state(requests.size() == plan.queries(), "A search must be one request");
        SolrTemplate solr = clients.taiyo().collection(plan.collection());
        Function<SolrClient, Contender> solrj = client -> contender(
                plan,
                i -> theirs.run(client, i),
                (i, beans) -> beans.stream().map(toRecord).toList().equals(expected.get(i)));
        return new Workload(
                plan.race(),
                contender(plan, i -> ours.run(solr, i), (i, docs) -> docs.equals(expected.get(i))),
                solrj.apply(clients.jetty()),
                solrj.apply(clients.apache()),
                contender(plan, i -> clients.floor().send(requests.get(i)), (i, status) -> status == 200));
    }

    private <R> Contender contender(Plan plan, Operation<R> operation, BiPredicate<Integer, R> isRight) {
        return () -> {
            var results = new AtomicReferenceArray<R>(plan.operations());
            var next = new AtomicInteger();
            Callable<Boolean> work = () -> {
                for (int n = next.getAndIncrement(); n < plan.operations(); n = next.getAndIncrement()) {
                    results.set(n, operation.run(n % plan.queries()));
                }
                return true;
            };
            Cost cost = Cost.of(
                    plan.threads() == 1 ? work::call : () -> clients.runAll(Collections.nCopies(plan.threads(), work)));
            for (int n = 0; n < plan.operations(); n++) {
                Assert.state(isRight.test(n % plan.queries(), results.get(n)), "The contenders' results differ");
            }
            return cost.per(plan.operations());
        };
    }

    /** A turn is so many operations, which cycle through so many queries. */
    private record Plan(String collection, int queries, int hits, Race race, int operations, int threads) {}

    private interface TaiyoSearch<T> {
        List<T> run(SolrTemplate solr, int query);
    }

    private interface SolrjSearch<B> {
        List<B> run(SolrClient solr, int query) throws Exception;
    }

    public record Id(String id) {}

    @SuppressWarnings("NullAway.Init") // SolrJ sets the field.
    public static final class IdBean {
        @Field
        public String id;
    }
}
