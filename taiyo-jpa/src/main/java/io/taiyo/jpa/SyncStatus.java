package io.taiyo.jpa;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far the index is behind one entity's rows. The counts cover all instances of the application.
 *
 * @param entity the entity's JPA name
 * @param collection where its documents go
 * @param backlog how many changes wait
 * @param oldestAge how long the oldest of them has waited, or zero
 * @param failed how many rows are set aside
 * @param failures up to 100 of those
 * @param loading whether this instance has yet to finish {@link SolrSync#indexAllOnce}
 * @param problem why this instance is not writing at present, or {@code null}
 */
public record SyncStatus(
        String entity,
        String collection,
        long backlog,
        Duration oldestAge,
        long failed,
        List<Failure> failures,
        boolean loading,
        @Nullable String problem) {

    /** Copies the list. */
    public SyncStatus {
        failures = List.copyOf(failures);
    }

    /**
     * A row that is set aside.
     *
     * @param id its id as text
     * @param reason what its mapping threw, or why Solr rejected its document
     * @param since when it first failed
     */
    public record Failure(String id, String reason, Instant since) {}
}
