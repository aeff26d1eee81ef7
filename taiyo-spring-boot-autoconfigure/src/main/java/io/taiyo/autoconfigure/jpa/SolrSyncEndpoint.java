package io.taiyo.autoconfigure.jpa;

import io.taiyo.jpa.SolrSync;
import io.taiyo.jpa.SyncStatus;
import java.util.List;
import java.util.Map;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;

/** The Actuator endpoint {@code solrsync}: how far Solr is behind the database, and which rows are set aside. */
@Endpoint(id = "solrsync")
public final class SolrSyncEndpoint {

    private final SolrSync sync;

    SolrSyncEndpoint(SolrSync sync) {
        this.sync = sync;
    }

    /** Returns the backlog and the failures of each indexed entity. */
    @ReadOperation
    public Descriptor status() {
        return new Descriptor(sync.status());
    }

    /** Tries the rows that are set aside again. */
    @WriteOperation
    public Map<String, Integer> retry() {
        return Map.of("retried", sync.retryFailed());
    }

    /**
     * The endpoint's response.
     *
     * @param entities the state of each indexed entity
     */
    public record Descriptor(List<SyncStatus> entities) implements OperationResponseBody {}
}
