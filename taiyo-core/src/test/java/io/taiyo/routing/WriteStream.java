package io.taiyo.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.taiyo.SolrTemplate;
import io.taiyo.exception.SolrException;
import io.taiyo.update.AtomicUpdate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Adds batches and increments counters until it is stopped, and keeps a record of what Solr acknowledged. */
public final class WriteStream implements AutoCloseable {

    private static final List<String> COUNTERS =
            IntStream.range(0, 6).mapToObj(i -> "counter" + i).toList();

    private final SolrTemplate solr;
    private final Set<String> added = ConcurrentHashMap.newKeySet();
    private final AtomicInteger increments = new AtomicInteger();
    private final AtomicInteger unknownIncrements = new AtomicInteger();
    private final CompletableFuture<Void> writing;
    private volatile boolean running = true;

    public WriteStream(SolrTemplate solr) {
        this.solr = solr;
        prepare(solr);
        this.writing = CompletableFuture.runAsync(this::write, task -> new Thread(task).start());
    }

    static void prepare(SolrTemplate solr) {
        solr.add(COUNTERS.stream().map(id -> Map.of("id", id, "n_i", 0)).toList());
    }

    private void write() {
        for (int round = 0; running; round++) {
            try {
                added.addAll(solr.add(Cloud.items("stream" + round + "-", 1 + round % 4))
                        .ids());
            } catch (SolrException ex) {
                added.addAll(ex.writtenIds());
            }
            try {
                solr.update(
                        AtomicUpdate.of(COUNTERS.get(round % COUNTERS.size())).increment("n_i", 1));
                increments.incrementAndGet();
            } catch (SolrException ex) {
                unknownIncrements.addAndGet(ex.outcomeUnknown() ? 1 : 0);
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }

    public void awaitMoreWrites() {
        int before = increments.get();
        await().atMost(Duration.ofMinutes(1)).until(() -> writing.isDone() || increments.get() > before + 20);
    }

    /** Stops, and checks that these collections together hold every acknowledged write, and each increment once. */
    public void assertAllAreIn(SolrTemplate... collections) {
        close();
        List<Cloud.Item> found = List.of(collections).stream()
                .flatMap(each -> each.getAll(List.copyOf(added), Cloud.Item.class).stream())
                .toList();
        int counted = List.of(collections).stream()
                .flatMap(each -> each.getAll(COUNTERS, Cloud.Item.class).stream())
                .mapToInt(Cloud.Item::n_i)
                .sum();
        assertThat(Cloud.ids(found)).isNotEmpty().containsExactlyInAnyOrderElementsOf(added);
        assertThat(counted).isBetween(increments.get(), increments.get() + unknownIncrements.get());
        System.out.printf(
                "%d documents and %d increments acknowledged; %d increments unknown; %d counted%n",
                added.size(), increments.get(), unknownIncrements.get(), counted);
    }

    @Override
    public void close() {
        running = false;
        writing.join();
    }
}
