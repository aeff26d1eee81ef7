package io.taiyo.jpa;

import io.taiyo.exception.SolrException;
import io.taiyo.exception.SolrUnauthorizedException;
import io.taiyo.jpa.Turns.Turn;
import io.taiyo.update.Commit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code indexAll}. It writes every row, and then looks again at the entity's documents that it has not
 * written. It has the turn throughout, so it also empties the queue as it goes.
 */
final class FullLoad {

    private static final Log LOG = LogFactory.getLog(SolrSync.class);

    /** A slice ends with all its requests answered, so a longer one is faster, and keeps changes waiting longer. */
    private static final int MOST_PAGES_IN_A_SLICE = 50;

    private static final long LOOK_AT_QUEUE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long TURN_MILLIS = 20;

    private final Pipeline pipeline;
    private final String entity;
    private final Duration patience;
    private final Runnable checkRunning;
    private final String run = "%08x".formatted(ThreadLocalRandom.current().nextInt() | 1);
    private final long started = System.nanoTime();
    private long reported = started;
    private @Nullable Turn turn;
    private long rows;
    private long written;
    private long failed;

    FullLoad(Pipeline pipeline, Timing timing, Runnable checkRunning) {
        this.pipeline = pipeline;
        this.entity = pipeline.root.indexed;
        this.patience = timing.patience();
        this.checkRunning = checkRunning;
    }

    /** Returns how many documents were written. */
    long run(boolean onlyIfNeeded) throws InterruptedException {
        try {
            // With the turn, so that of several instances that start together one does the work.
            if (onlyIfNeeded && patiently(held -> pipeline.turns.isLoaded() && !pipeline.documents.isEmpty())) {
                return 0;
            }
            LOG.info("Indexing all of " + entity + " in '" + pipeline.documents.collection + "'");
            patiently(held -> {
                pipeline.turns.setLoaded(false);
                return true;
            });
            Optional<Object> last = Optional.empty();
            do {
                Object from = last.orElse(null);
                last = patiently(held -> slice(held, from));
                patiently(held -> pipeline.drain(held, run));
            } while (last.isPresent());
            patiently(this::sweep);
            LOG.info("Indexed all of " + entity + ": " + progress());
            return written;
        } finally {
            release();
        }
    }

    private Optional<Object> slice(Turn held, @Nullable Object from) {
        var last = new AtomicReference<@Nullable Object>(from);
        Delivery done = deliver(held, delivery -> {
            long looked = System.nanoTime();
            for (int pages = 0; pages < MOST_PAGES_IN_A_SLICE && delivery.trouble() == null; pages++) {
                checkRunning.run();
                Rows.Page page = pipeline.rows.after(last.get());
                delivery.send(page.rows());
                last.set(page.last());
                if (page.last() == null) {
                    return;
                }
                if (System.nanoTime() - looked > LOOK_AT_QUEUE_NANOS) {
                    if (!pipeline.outbox.due(1).isEmpty()) {
                        return;
                    }
                    looked = System.nanoTime();
                }
            }
        });
        rows += done.ids.size();
        failed += done.refused.size();
        written += done.accepted();
        if (System.nanoTime() - reported > PROGRESS_NANOS) {
            reported = System.nanoTime();
            LOG.info("Indexing " + entity + ": " + progress());
        }
        return Optional.ofNullable(last.get());
    }

    // Each is read from the database before it goes, since its row may have been added behind the scan.
    private boolean sweep(Turn held) {
        Documents documents = pipeline.documents;
        documents.solr.commit();
        long seen = 0;
        long foreign = 0;
        try (Stream<Documents.Found> others = documents.notWrittenBy(run)) {
            List<String> ids = new ArrayList<>();
            for (Iterator<Documents.Found> each = others.iterator(); each.hasNext(); seen++) {
                Documents.Found found = each.next();
                if (documents.owns(found)) {
                    ids.add(found.id());
                } else {
                    foreign++;
                }
                if (ids.size() == Outbox.BATCH || (!ids.isEmpty() && !each.hasNext())) {
                    checkRunning.run();
                    deliver(held, delivery -> delivery.send(pipeline.rows.load(ids)));
                    pipeline.drain(held, run);
                    ids.clear();
                }
            }
        }
        if (seen > foreign) {
            documents.solr.commit();
        }
        if (foreign > 0) {
            LOG.warn(foreign + " documents in '" + documents.collection + "' are from an entity named " + entity
                    + ", but have keys that it does not give. They were left alone.");
        }
        pipeline.turns.setLoaded(true);
        return true;
    }

    private Delivery deliver(Turn held, Consumer<Delivery> sending) {
        return pipeline.deliver(held, run, Commit.none(), List.of(), sending);
    }

    /** Does a part of the work with the turn, and again from its start if the turn is lost or trouble passes. */
    private <T> T patiently(Function<Turn, T> part) throws InterruptedException {
        long troubleBegan = 0;
        for (int failures = 0; ; ) {
            checkRunning.run();
            try {
                if (turn == null) {
                    turn = pipeline.turns.tryTake(true);
                }
                if (turn == null) {
                    Thread.sleep(TURN_MILLIS);
                } else {
                    return part.apply(turn);
                }
            } catch (Turns.Lost ex) {
                release();
            } catch (RuntimeException ex) {
                troubleBegan = failures++ == 0 ? System.nanoTime() : troubleBegan;
                if (!mayPass(ex) || System.nanoTime() - troubleBegan > patience.toNanos()) {
                    throw ex;
                }
                Thread.sleep(Worker.backoff(failures));
            }
        }
    }

    private static boolean mayPass(RuntimeException failure) {
        // A node that is starting answers 404 until its cores are loaded.
        return failure instanceof SolrException solr
                ? !(solr instanceof SolrUnauthorizedException || solr.status() == 400)
                : failure instanceof Sql.Failed || Sql.isPassing(failure);
    }

    private void release() {
        if (turn != null) {
            turn.close();
            turn = null;
        }
    }

    private String progress() {
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
        return rows + " rows read, " + written + " documents written and " + failed + " set aside in " + seconds + " s";
    }
}
