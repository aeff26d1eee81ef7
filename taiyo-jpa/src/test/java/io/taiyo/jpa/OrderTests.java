package io.taiyo.jpa;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.taiyo.document.SolrDocument;
import io.taiyo.jpa.Servers.Database;
import io.taiyo.jpa.Shop.Product;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.web.client.RestClient;

/** An older state never outlasts a newer one, with two instances. */
class OrderTests {

    private static Instance one;
    private static Instance other;

    private final CountDownLatch sending = new CountDownLatch(1);
    private final CountDownLatch proceed = new CountDownLatch(1);

    @BeforeAll
    static void start() {
        one = new Instance(Database.H2, 1).start(Shop.products());
        other = one.another().start(Shop.products());
    }

    @AfterAll
    static void stop() {
        one.close();
        other.close();
    }

    @BeforeEach
    void letOnlyOneWork() {
        one.reset();
        other.sync.close();
    }

    private void holdFirstRequest() {
        one.interceptUpdates((request, body, next) -> {
            one.interceptUpdates(null);
            sending.countDown();
            Instance.await(proceed);
            return next.execute(request, body);
        });
    }

    @Test
    void aDeleteWaitsForAnUpdateThatIsDelayed() {
        holdFirstRequest();
        one.commit(() -> one.add(Product.class, 1, "old"));
        Instance.await(sending);

        other.sync.start();
        other.commit(() -> other.entities.remove(other.find(Product.class, 1)));
        // For longer than a silent holder would keep its turn.
        assertThatIllegalStateException()
                .isThrownBy(() -> other.sync.awaitIdle(Instance.QUICK.takeover().plusMillis(500)));
        proceed.countDown();

        assertThat(other.names()).isEmpty();
    }

    @Test
    void anInstanceThatWasTakenForDeadMendsWhatItOverwrites() {
        holdFirstRequest();
        one.commit(() -> one.add(Product.class, 1, "old"));
        Instance.await(sending);
        one.jdbc.update("update " + Tables.TURN + " set holder = null");
        other.sync.start();
        other.commit(() -> other.find(Product.class, 1).name = "new");
        assertThat(other.names()).containsOnly(entry("1", "new"));

        proceed.countDown();
        one.sync.close();

        assertThat(other.names()).containsOnly(entry("1", "new"));
    }

    @Test
    void indexAllMendsWhatItOverwritesAfterLosingItsTurn() {
        one.insertProducts(1, 2);
        holdFirstRequest();
        var load = CompletableFuture.supplyAsync(() -> one.sync.indexAll(Product.class));
        Instance.await(sending);
        one.jdbc.update("update " + Tables.TURN + " set holder = null");
        other.commit(() -> other.entities.remove(other.find(Product.class, 1)));
        other.sync.awaitIdle(Instance.PATIENCE);

        proceed.countDown();

        assertThat(load.join()).isOne();
        assertThat(other.names()).containsOnlyKeys("2");
    }

    @Test
    void theTurnOfAKilledInstanceIsTakenOver() {
        one.sync.indexAll(Product.class);
        one.sync.close();
        one.commit(() -> one.add(Product.class, 1, "left behind"));
        one.jdbc.update("update " + Tables.TURN + " set holder = 'killed'");

        other.sync.start();

        assertThat(other.names()).containsOnly(entry("1", "left behind"));
    }

    @Test
    void aRequestThatArrivesAfterItsTimeoutIsMended() {
        AtomicReference<Runnable> late = new AtomicReference<>();
        one.interceptUpdates((request, body, next) -> {
            late.compareAndSet(
                    null,
                    () -> RestClient.create()
                            .post()
                            .uri(request.getURI())
                            .contentType(request.getHeaders().getContentType())
                            .body(body)
                            .retrieve()
                            .toBodilessEntity());
            return Replies.error(504, "the gateway gave up");
        });
        one.commit(() -> one.add(Product.class, 1, "old"));
        Instance.await(() -> one.status().problem() != null);
        one.interceptUpdates(null);
        one.commit(() -> one.entities.remove(one.find(Product.class, 1)));
        assertThat(one.names()).isEmpty();
        one.sync.close();

        late.get().run();
        assertThat(one.index.get("1", SolrDocument.class)).isPresent();
        one.sync.start();

        Instance.await(() -> one.index.get("1", SolrDocument.class).isEmpty());
    }
}
