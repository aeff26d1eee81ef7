package io.taiyo.jpa;

import io.taiyo.exception.SolrException;
import io.taiyo.exception.SolrMappingException;
import io.taiyo.update.BulkIndexer;
import io.taiyo.update.Commit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Some rows on their way into the index, and once it is closed, what became of them. */
final class Delivery implements AutoCloseable {

    /** Every row that was handed over. */
    final List<String> ids = new ArrayList<>();
    /** The rows that are at fault themselves, with the reasons. */
    final Map<String, Throwable> refused = new ConcurrentHashMap<>();
    /** The rows that Solr answered with 500, which may be their fault or the cluster's. */
    final Map<String, SolrException> suspect = new ConcurrentHashMap<>();

    private final Documents documents;
    private final String run;
    private final Commit commit;
    private final String uniqueKey;
    private final List<String> skippedNodes;
    private final BulkIndexer indexer;
    private final Map<String, String> idsByKey = new ConcurrentHashMap<>();
    private volatile @Nullable SolrException trouble;
    private volatile boolean unanswered;

    Delivery(Documents documents, String run, Commit commit) {
        this.documents = documents;
        this.run = run;
        this.commit = commit;
        this.uniqueKey = documents.uniqueKey();
        this.skippedNodes = documents.solr.connections().skippedNodes();
        // A retry must start from the rows, which may have changed by then.
        this.indexer = documents.solr.bulk(options -> options.commit(commit)
                .retryFor(Duration.ZERO)
                .onFailure(failure -> failed(String.valueOf(failure.id()), failure.cause())));
    }

    void send(List<Rows.Row> rows) {
        List<String> gone = new ArrayList<>();
        for (Rows.Row row : rows) {
            ids.add(row.id());
            String key = keyUnlessRefused(row);
            if (key == null) {
                continue;
            }
            idsByKey.put(key, row.id());
            Object document = row.document();
            if (document == null) {
                gone.add(key);
            } else {
                add(row.id(), key, document);
            }
        }
        if (!gone.isEmpty()) {
            delete(gone);
        }
    }

    private @Nullable String keyUnlessRefused(Rows.Row row) {
        if (row.failure() != null) {
            refused.put(row.id(), row.failure());
            return null;
        }
        try {
            return documents.key(row.id());
        } catch (RuntimeException ex) {
            refused.put(row.id(), ex);
            return null;
        }
    }

    private void add(String id, String key, Object document) {
        try {
            documents.checkCollectionOf(document);
            indexer.add(document, Map.of(uniqueKey, key, Documents.MARK, documents.mark(run, id, key)));
        } catch (SolrException ex) {
            throw ex;
        } catch (RuntimeException | StackOverflowError ex) {
            refused.put(id, ex);
        }
    }

    private void delete(List<String> keys) {
        try {
            documents.solr.deleteById(keys, commit);
        } catch (SolrException ex) {
            if (keys.size() > 1 && isRefusal(ex)) {
                delete(keys.subList(0, keys.size() / 2));
                delete(keys.subList(keys.size() / 2, keys.size()));
            } else {
                keys.forEach(key -> failed(key, ex));
            }
        }
    }

    private void failed(String key, SolrException cause) {
        String id = idsByKey.get(key);
        if (id != null && isRefusal(cause)) {
            refused.put(id, cause);
        } else if (id != null && cause.status() == 500) {
            suspect.put(id, cause);
        } else {
            trouble = cause;
            if (cause.outcomeUnknown() && cause.status() != 503) {
                unanswered = true;
            }
        }
    }

    private static boolean isRefusal(SolrException failure) {
        int status = failure.status();
        return failure instanceof SolrMappingException || status == 400 || status == 409 || status == 413;
    }

    /** Returns what kept rows from the index through no fault of theirs, if anything did. */
    @Nullable
    SolrException trouble() {
        return trouble;
    }

    /** Tells whether a request may still be on its way. The template hides one that it gave up for another node. */
    boolean mayArriveLate() {
        return unanswered
                || !skippedNodes.containsAll(documents.solr.connections().skippedNodes());
    }

    long accepted() {
        return indexer.progress().accepted();
    }

    @Override
    public void close() {
        indexer.close();
    }
}
