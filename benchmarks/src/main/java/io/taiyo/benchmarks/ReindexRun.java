package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.StandardParser;
import io.taiyo.update.BulkIndexer;
import io.taiyo.update.Commit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

/**
 * A reindex beside a bulk load of the same documents, which gives {@code reindex.tsv}. One thread writes throughout,
 * and its longest write is the pause. Give it a small heap: {@code -DjvmArgs="-Xms256m -Xmx256m"}.
 */
final class ReindexRun {

    private static final int WARM_UP = 40_000;
    private static final long WRITE_EVERY_MILLIS = 50;

    private final SolrTemplate solr;
    private final List<Entry> entries;
    private final Path folder;

    private ReindexRun(SolrTemplate solr, List<Entry> entries, Path folder) {
        this.solr = solr;
        this.entries = entries;
        this.folder = folder;
    }

    static void run(Session session) throws Exception {
        Path folder = Files.createTempDirectory(session.folder(), "reindex");
        Files.writeString(
                folder.resolve("V1__offset_as_long.yml"),
                "reindex: true\nchanges: [replace-field: {name: offset, type: plong}]");
        List<Entry> entries = session.load(WordNet.entries());
        List<String> rows = new ArrayList<>(
                List.of("workload\tdocuments\tload_s\treindex_s\tratio\tlongest_write_ms\theap_limit_mb"));
        for (String server : List.of("standalone", "cloud")) {
            if (!session.includes(server) && !session.includes(server + "-10x")) {
                continue;
            }
            EmbeddedSolr.Builder builder = EmbeddedSolr.builder().jvmArgs("-Xms2g", "-Xmx2g");
            try (EmbeddedSolr started = (server.equals("cloud") ? builder : builder.standalone()).start();
                    SolrTemplate solr =
                            SolrTemplate.builder().url(started.url()).build()) {
                new ReindexRun(solr, entries.subList(0, Math.min(WARM_UP, entries.size())), folder)
                        .measure("warm_up", 1);
                var run = new ReindexRun(solr, entries, folder);
                if (session.includes(server)) {
                    rows.add(run.measure(server, 1));
                }
                if (session.includes(server + "-10x")) {
                    rows.add(run.measure(server + "-10x", 10));
                }
            }
        }
        FileSystemUtils.deleteRecursively(folder);
        session.report("reindex.tsv", rows);
    }

    private String measure(String name, int times) throws Exception {
        solr.collections().create(name, options -> options.fieldGuessing(false));
        SolrTemplate collection = solr.collection(name);
        collection.schema().apply(Entry::schema);
        long start = System.nanoTime();
        try (BulkIndexer indexer = collection.bulk(options -> options.commit(Commit.hard()))) {
            for (int copy = 0; copy < times; copy++) {
                String prefix = copy + "-";
                entries.forEach(entry -> indexer.add(renamed(entry, prefix + entry.id())));
            }
        }
        double load = (System.nanoTime() - start) / 1e9;

        var done = new AtomicBoolean();
        var written = new AtomicInteger();
        var writer = new FutureTask<>(() -> write(collection, done, written));
        new Thread(writer, "writer").start();
        start = System.nanoTime();
        try {
            SolrMigrator.of(collection, "file:" + folder).migrate();
        } finally {
            done.set(true);
        }
        double reindex = (System.nanoTime() - start) / 1e9;
        long longest = writer.get();

        collection.commit();
        long documents = (long) entries.size() * times;
        Assert.state(collection.count(StandardParser.all()) == documents, "The reindex lost or kept a document");
        Assert.state(collection.count(StandardParser.of("id:new-*")) == written.get(), "The reindex lost a write");
        return String.format(
                Locale.ROOT,
                "%s\t%d\t%.1f\t%.1f\t%.2f\t%d\t%d",
                name,
                documents,
                load,
                reindex,
                reindex / load,
                longest,
                Runtime.getRuntime().maxMemory() >> 20);
    }

    /** Adds one document and deletes another in turn, and returns the longest wait in milliseconds. */
    private long write(SolrTemplate collection, AtomicBoolean done, AtomicInteger written) throws InterruptedException {
        long longest = 0;
        while (!done.get()) {
            Entry entry = entries.get((int) (written.getAndIncrement() * 7919L % entries.size()));
            for (Runnable write : List.<Runnable>of(
                    () -> collection.add(renamed(entry, "new-" + entry.id())),
                    () -> collection.deleteById("0-" + entry.id()))) {
                long start = System.nanoTime();
                write.run();
                longest = Math.max(longest, System.nanoTime() - start);
                Thread.sleep(WRITE_EVERY_MILLIS);
            }
        }
        return TimeUnit.NANOSECONDS.toMillis(longest);
    }

    private static Entry renamed(Entry entry, String id) {
        return new Entry(
                id, entry.words(), entry.definition(), entry.pos(), entry.category(), entry.offset(), entry.updated());
    }
}
