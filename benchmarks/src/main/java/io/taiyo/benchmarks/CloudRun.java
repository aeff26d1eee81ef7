package io.taiyo.benchmarks;

import io.taiyo.embedded.EmbeddedSolr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** The workloads on a cloud of two nodes, which give {@code cloud.tsv}. Each shard has one replica. */
final class CloudRun {

    private static final int BULK_DOCUMENTS = 60_000;

    private final Session session;
    private final Clients clients;
    private final List<Entry> entries = WordNet.entries();
    private final Supplier<String> twoShards = SingletonSupplier.of(() -> filled("two_shards", 2));

    private CloudRun(Session session, Clients clients) {
        this.session = session;
        this.clients = clients;
    }

    static void run(Session session) throws Exception {
        try (EmbeddedSolr server = EmbeddedSolr.builder()
                        .nodes(2)
                        .jvmArgs("-Xms2g", "-Xmx2g")
                        .start();
                Clients clients = Clients.ofCloud(server.urls())) {
            session.race("cloud.tsv", new CloudRun(session, clients).workloads());
        }
    }

    private Map<String, Supplier<Workload>> workloads() {
        var search = new SearchWorkloads(clients);
        var single = new DocumentWorkloads(clients, entries);
        Map<String, Supplier<Workload>> all = new LinkedHashMap<>();
        // The first workload also warms up the HTTP paths of Solr and of every client.
        all.put("cloud-search-1-shard", () -> search.keyword(filled("one_shard", 1), 10, new Race(200, 7, 10), 200, 1));
        all.put("cloud-search-2-shards", () -> search.keyword(twoShards.get(), 10, new Race(100, 7, 6), 50, 1));
        all.put("cloud-get", () -> single.get(twoShards.get(), new Race(100, 7, 6)));
        all.put("cloud-add", () -> single.add(empty("adds"), new Race(80, 7, 6)));
        all.put("cloud-increment", () -> single.increment(empty("increments"), new Race(50, 7, 6)));
        all.put("cloud-bulk", this::bulk);
        return all;
    }

    private Workload bulk() {
        List<Entry> documents = session.load(entries.subList(0, BULK_DOCUMENTS));
        return new IndexWorkloads(clients)
                .workload(new Race(1, 5, 1), empty("load"), Entry.class, documents, Entry.Bean::of);
    }

    private String empty(String name) {
        return clients.create(name, 2, Entry::schema);
    }

    private String filled(String name, int shards) {
        IndexWorkloads.load(clients.taiyo().collection(clients.create(name, shards, Entry::schema)), entries);
        return name;
    }
}
