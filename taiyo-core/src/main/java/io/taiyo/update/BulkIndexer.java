package io.taiyo.update;

import java.util.Map;
import java.util.stream.Stream;

/**
 * Indexes any number of documents in bounded memory, in batches that are sent side by side. It is thread-safe.
 *
 * <pre>{@code
 * try (BulkIndexer indexer = solr.bulk(b -> b.commit(Commit.hard()))) {
 *     indexer.addAll(articles.stream());
 * }
 * }</pre>
 *
 * <p>Every document that it takes ends up accepted by Solr or reported as failed. A bad document does not stop the
 * others, and writes to one id are applied in the order they were added.
 */
public interface BulkIndexer extends AutoCloseable {

    /**
     * Takes a document, blocking while the indexer is full. The caller may change or reuse the object afterwards.
     *
     * @throws IllegalStateException if the indexer is closed
     * @throws io.taiyo.exception.SolrException if the document was not taken: the thread was interrupted, or this is
     *     the first document and the collection cannot be reached
     */
    void add(Object document);

    /**
     * Takes a document with further fields, which replace its own of the same names, the unique key included.
     *
     * @see #add(Object)
     */
    default void add(Object document, Map<String, String> fields) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot add fields to a document");
    }

    /** Takes every document of a stream, pulling from it only as fast as Solr indexes. It does not close the stream. */
    void addAll(Stream<?> documents);

    /** Takes every document of an iterable, going through it once and only as fast as Solr indexes. */
    default void addAll(Iterable<?> documents) {
        documents.forEach(this::add);
    }

    /** Waits until every document taken so far is accepted or has failed, then makes a hard or soft commit if set. */
    void flush();

    /** Returns the counts so far. */
    BulkProgress progress();

    /**
     * Flushes and releases the threads. Closing again does nothing.
     *
     * @throws BulkIndexingException if a document failed and no {@link BulkOptions#onFailure} handler dealt with it
     */
    @Override
    void close();
}
