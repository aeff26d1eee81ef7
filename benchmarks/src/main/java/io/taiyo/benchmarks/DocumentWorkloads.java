package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import io.taiyo.benchmarks.Race.Contender;
import io.taiyo.update.AtomicUpdate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.solr.client.solrj.SolrClient;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.MapSolrParams;
import org.springframework.util.Assert;

/** Requests for one document each. A turn goes through the same documents, which are picked at random. */
final class DocumentWorkloads {

    private static final int TURN = 100;

    /** Taiyo's default, which SolrJ gets too. */
    private static final int COMMIT_WITHIN_MILLIS = 1000;

    private final Clients clients;
    private final List<Entry> documents;
    private final List<String> ids;

    DocumentWorkloads(Clients clients, List<Entry> entries) {
        List<Entry> shuffled = new ArrayList<>(entries);
        Collections.shuffle(shuffled, new Random(3));
        this.clients = clients;
        this.documents = List.copyOf(shuffled.subList(0, TURN));
        this.ids = documents.stream().map(Entry::id).toList();
    }

    Workload get(String collection, Race race) {
        SolrTemplate solr = clients.taiyo().collection(collection);
        var fields = new MapSolrParams(Map.of("fl", Entry.FIELDS));
        var requests = record(collection, (recorded, i) -> recorded.get(ids.get(i), Entry.class));
        Function<SolrClient, Contender> solrj = client -> reads(
                i -> client.getBinder().getBean(Entry.Bean.class, client.getById(collection, ids.get(i), fields)),
                Entry.Bean::toRecord);
        return new Workload(
                race,
                reads(i -> solr.get(ids.get(i), Entry.class).orElseThrow(), entry -> entry),
                solrj.apply(clients.jetty()),
                solrj.apply(clients.apache()),
                () -> turn(i -> clients.floor().send(requests.get(i)), new ArrayList<>()));
    }

    /** Each turn adds documents that the collection does not have. */
    Workload add(String collection, Race race) {
        SolrTemplate solr = clients.taiyo().collection(collection);
        List<Entry.Bean> beans = documents.stream().map(Entry.Bean::of).toList();
        return writes(
                collection,
                race,
                (template, i) -> template.add(documents.get(i)),
                client -> i -> client.addBean(collection, beans.get(i), COMMIT_WITHIN_MILLIS),
                write -> () -> {
                    solr.deleteById(ids);
                    Assert.state(solr.getAll(ids, Entry.class).isEmpty(), "The last turn's documents remain");
                    return checked(solr, write, documents);
                });
    }

    Workload increment(String collection, Race race) {
        SolrTemplate solr = clients.taiyo().collection(collection);
        solr.add(documents);
        // Recording the floor's requests is the first turn.
        var turns = new AtomicInteger(1);
        return writes(
                collection,
                race,
                (template, i) -> template.update(AtomicUpdate.of(ids.get(i)).increment("offset", 1)),
                client -> i -> {
                    var update = new SolrInputDocument("id", ids.get(i));
                    update.setField("offset", Map.of("inc", 1));
                    // As in Taiyo, the document must exist.
                    update.setField("_version_", 1L);
                    return client.add(collection, update, COMMIT_WITHIN_MILLIS);
                },
                write -> () -> {
                    int total = turns.incrementAndGet();
                    return checked(
                            solr,
                            write,
                            documents.stream().map(entry -> entry.plus(total)).toList());
                });
    }

    private Workload writes(
            String collection,
            Race race,
            ObjIntConsumer<SolrTemplate> ours,
            Function<SolrClient, Operation<?>> theirs,
            Function<Operation<?>, Contender> contender) {
        SolrTemplate solr = clients.taiyo().collection(collection);
        var requests = record(collection, ours);
        return new Workload(
                race,
                contender.apply(i -> {
                    ours.accept(solr, i);
                    return true;
                }),
                contender.apply(theirs.apply(clients.jetty())),
                contender.apply(theirs.apply(clients.apache())),
                contender.apply(i -> clients.floor().send(requests.get(i))));
    }

    private List<Floor.Request> record(String collection, ObjIntConsumer<SolrTemplate> operation) {
        List<Floor.Request> requests = Floor.record(
                clients.urls(), collection, solr -> IntStream.range(0, TURN).forEach(i -> operation.accept(solr, i)));
        Assert.state(requests.size() == TURN, () -> TURN + " operations took " + requests.size() + " requests");
        return requests;
    }

    private <R> Contender reads(Operation<R> read, Function<R, Entry> toRecord) {
        return () -> {
            List<R> results = new ArrayList<>(TURN);
            Cost cost = turn(read, results);
            Assert.state(results.stream().map(toRecord).toList().equals(documents), "The contenders' results differ");
            return cost;
        };
    }

    private Cost checked(SolrTemplate solr, Operation<?> write, List<Entry> expected) throws Exception {
        Cost cost = turn(write, new ArrayList<>(TURN));
        Assert.state(solr.getAll(ids, Entry.class).equals(expected), "The stored documents differ");
        return cost;
    }

    private static <R> Cost turn(Operation<R> operation, List<? super R> results) throws Exception {
        return Cost.of(() -> {
                    for (int i = 0; i < TURN; i++) {
                        results.add(operation.run(i));
                    }
                })
                .per(TURN);
    }
}
