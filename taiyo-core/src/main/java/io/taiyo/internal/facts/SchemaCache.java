package io.taiyo.internal.facts;

import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrCollectionNotFoundException;
import io.taiyo.exception.SolrException;
import io.taiyo.exception.SolrUnauthorizedException;
import io.taiyo.exception.SolrUnreachableException;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.Sender;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Remembers each collection's schema, but only briefly: other processes change schemas and move aliases. */
public final class SchemaCache {

    static final Duration MAX_AGE = Duration.ofSeconds(10);
    // Reads need little more than the unique key, which seldom changes, and should seldom wait for a whole schema.
    static final Duration MAX_AGE_FOR_READS = Duration.ofMinutes(1);

    private static final Log LOG = LogFactory.getLog(SchemaCache.class);

    private final Sender sender;
    private final LongSupplier nanoTime;
    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    public SchemaCache(Sender sender) {
        this(sender, System::nanoTime);
    }

    SchemaCache(Sender sender, LongSupplier nanoTime) {
        this.sender = sender;
        this.nanoTime = nanoTime;
    }

    public String uniqueKey(String collection) {
        return forReads(collection).uniqueKey();
    }

    /** Returns the unique key without asking Solr, for a message that can do with a guess. */
    public String likelyUniqueKey(String collection) {
        Entry entry = entries.get(collection);
        Snapshot known = entry == null ? null : entry.snapshot;
        return (known == null ? SchemaFacts.UNREADABLE : known.facts).uniqueKey();
    }

    public SchemaFacts forReads(String collection) {
        return get(collection, MAX_AGE_FOR_READS);
    }

    /** Reads the schema again. Do this before refusing something because of it. */
    public SchemaFacts refresh(String collection) {
        invalidate(collection);
        return get(collection);
    }

    public SchemaFacts get(String collection) {
        return get(collection, MAX_AGE);
    }

    /** Returns facts of at most this age, or the last known ones while newer ones are on their way or not to be had. */
    public SchemaFacts get(String collection, Duration maxAge) {
        while (true) {
            Entry entry = entries.computeIfAbsent(collection, name -> new Entry());
            Snapshot known = entry.snapshot;
            if (known != null) {
                boolean old = nanoTime.getAsLong() - known.time >= maxAge.toNanos();
                return old && entry.loading.compareAndSet(false, true) ? reload(collection, entry, known) : known.facts;
            }
            if (entry.claimed.compareAndSet(false, true)) {
                return loadFirst(collection, entry);
            }
            awaitFirst(collection, entry);
            if (entry.snapshot != null) {
                return entry.snapshot.facts;
            }
        }
    }

    public void invalidate(String collection) {
        entries.remove(collection);
    }

    public void invalidateAll() {
        entries.clear();
    }

    private SchemaFacts loadFirst(String collection, Entry entry) {
        SolrException shared = null;
        try {
            return remember(entry, load(collection));
        } catch (SolrException ex) {
            // An interrupt is this thread's own affair, so the others then try for themselves.
            shared = Thread.currentThread().isInterrupted() ? null : ex;
            throw explain(collection, ex);
        } finally {
            if (entry.snapshot == null) {
                entries.remove(collection, entry);
            }
            if (shared == null) {
                entry.first.complete(true);
            } else {
                entry.first.completeExceptionally(shared);
            }
        }
    }

    private static void awaitFirst(String collection, Entry entry) {
        try {
            entry.first.get();
        } catch (ExecutionException ex) {
            throw ex.getCause() instanceof SolrException shared
                    ? explain(collection, shared)
                    : new IllegalStateException(ex);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            throw explain(collection, new SolrUnreachableException("The thread was interrupted", ex));
        }
    }

    private SchemaFacts reload(String collection, Entry entry, Snapshot known) {
        try {
            return remember(entry, load(collection));
        } catch (SolrException ex) {
            // The request that needs the facts will meet the same trouble, and report it as its own.
            LOG.debug("Keeping the last known schema of " + collection, ex);
            return remember(entry, known.facts);
        } finally {
            entry.loading.set(false);
        }
    }

    private SchemaFacts remember(Entry entry, SchemaFacts facts) {
        entry.snapshot = new Snapshot(facts, nanoTime.getAsLong());
        return facts;
    }

    private SchemaFacts load(String collection) {
        try {
            Object schema =
                    sender.send(Call.get("schema", collection, "schema")).get("schema");
            return schema instanceof Map<?, ?> map
                    ? new SchemaFacts(map, () -> renamesFields(collection))
                    : SchemaFacts.UNREADABLE;
        } catch (SolrUnauthorizedException | SolrBadRequestException ex) {
            // Solr's rules, or a gateway's, may let a user search and write but nothing else.
            return SchemaFacts.UNREADABLE;
        }
    }

    private boolean renamesFields(String collection) {
        try {
            Object config = sender.send(Call.get("schema", collection, "config/updateRequestProcessorChain"))
                    .get("config");
            return config instanceof Map<?, ?> parts
                    && parts.get("updateRequestProcessorChain") instanceof List<?> chains
                    && chains.stream()
                            .anyMatch(entry -> entry instanceof Map<?, ?> chain
                                    && "true".equals(String.valueOf(chain.get("default")))
                                    && String.valueOf(chain.get("processor")).contains("field-name-mutating"));
        } catch (SolrUnauthorizedException | SolrBadRequestException ex) {
            return false;
        }
    }

    private static SolrException explain(String collection, SolrException failure) {
        String lead = failure instanceof SolrCollectionNotFoundException
                ? ""
                : "The request was not sent, because it needs the schema of '" + collection + "': ";
        return failure.withMessage(lead + failure.getMessage());
    }

    /** Dropped whole on invalidation, so that a load which began earlier cannot bring old facts back. */
    private static final class Entry {
        private final AtomicBoolean claimed = new AtomicBoolean();
        private final CompletableFuture<Boolean> first = new CompletableFuture<>();
        private final AtomicBoolean loading = new AtomicBoolean();
        private volatile @Nullable Snapshot snapshot;
    }

    private record Snapshot(SchemaFacts facts, long time) {}
}
