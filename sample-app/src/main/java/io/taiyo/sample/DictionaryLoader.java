package io.taiyo.sample;

import io.taiyo.SolrTemplate;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.update.BulkIndexer;
import io.taiyo.update.BulkProgress;
import io.taiyo.update.Commit;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Fills Solr in the background: first the words, which is quick, then their vectors. Solr remembers how far it got. */
@Component
class DictionaryLoader {

    private static final Logger log = LoggerFactory.getLogger(DictionaryLoader.class);

    private static final Criteria ENCODED = Criteria.is("encoded", true);

    private final SolrTemplate solr;
    private final Environment environment;
    private final List<Sense> senses;
    private final Thread worker = new Thread(this::fill, "loader");
    private volatile boolean stopping;

    DictionaryLoader(
            SolrTemplate solr, Environment environment, @Value("${sample.categories:}") Set<String> categories) {
        this.solr = solr;
        this.environment = environment;
        this.senses = WordNet.senses().stream()
                .filter(sense -> categories.isEmpty() || categories.contains(sense.category()))
                .toList();
    }

    record Status(long total, long encoded) {}

    Status status() {
        return new Status(senses.size(), solr.count(StandardParser.of(ENCODED)));
    }

    @EventListener(ApplicationReadyEvent.class)
    void start() {
        worker.start();
    }

    @PreDestroy
    void stop() throws InterruptedException {
        stopping = true;
        worker.join(15_000);
    }

    private void fill() {
        try {
            if (solr.count(StandardParser.all()) < senses.size()) {
                index("Loaded", senses.stream(), senses.size());
            }
            log.info(
                    "Keyword search is ready. Open http://localhost:{}/", environment.getProperty("local.server.port"));
            // A sense from before the third migration has no spelling.
            // Its vector is not stored, so it is encoded again too.
            var waiting = StandardParser.of(Criteria.not(ENCODED.and(Criteria.exists("spelling"))));
            try (Stream<Sense> rest = solr.stream(waiting, Sense.class)) {
                index("Encoded", rest.map(EncodedSense::new), solr.count(waiting));
            }
            log.info(stopping ? "Stopped; the next start goes on from here" : "Semantic search is ready");
        } catch (RuntimeException ex) {
            if (!stopping) {
                log.error("Could not fill the dictionary; the next start goes on from here", ex);
            }
        }
    }

    private void index(String verb, Stream<?> documents, long count) {
        AtomicLong logged = new AtomicLong();
        Consumer<BulkProgress> report = progress -> {
            if (progress.accepted() >= Math.min(logged.get() + 10_000, count)) {
                logged.set(progress.accepted());
                log.info("{} {} of {} senses", verb, progress.accepted(), count);
            }
        };
        Commit commit = Commit.within(Duration.ofSeconds(5));
        try (BulkIndexer indexer =
                solr.bulk(b -> b.batchSize(300).concurrency(2).commit(commit).onProgress(report))) {
            indexer.addAll(documents.takeWhile(document -> !stopping));
        }
        solr.commit();
    }
}
