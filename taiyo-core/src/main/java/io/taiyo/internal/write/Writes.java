package io.taiyo.internal.write;

import io.taiyo.document.TextEncoder;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrException;
import io.taiyo.internal.codec.DocumentMapper;
import io.taiyo.internal.codec.FieldNames;
import io.taiyo.internal.codec.InputDocument;
import io.taiyo.internal.facts.SchemaCache;
import io.taiyo.internal.facts.SchemaFacts;
import io.taiyo.internal.get.Gets;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.Transport;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.BulkIndexer;
import io.taiyo.update.BulkOptions;
import io.taiyo.update.Commit;
import io.taiyo.update.UpdateResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Every write of a template. A commit policy of null stands for the template's own. */
public final class Writes {

    // An id made up under the wrong key would be a second document, so the key must be more recent than usual.
    private static final Duration MAX_AGE_TO_GENERATE_IDS = Duration.ofSeconds(1);

    private final Transport transport;
    private final DocumentMapper mapper;
    private final SchemaCache schemas;
    private final Commit defaultCommit;
    private final Entries entries;
    private final VectorFilling vectors;
    private final Buffer.Pool buffers = new Buffer.Pool(4, 1 << 20);
    private final Preflight preflight;
    private final Families families;

    public Writes(
            Transport transport,
            DocumentMapper mapper,
            SchemaCache schemas,
            Commit defaultCommit,
            @Nullable TextEncoder encoder,
            DocumentValidation validation) {
        this.transport = transport;
        this.mapper = mapper;
        this.schemas = schemas;
        this.defaultCommit = defaultCommit;
        this.entries = new Entries(mapper, validation);
        this.vectors = new VectorFilling(encoder);
        Gets gets = new Gets(transport, mapper, schemas);
        this.preflight = new Preflight(schemas, mapper, gets);
        this.families = new Families(schemas, gets);
    }

    /** Reads an iterable once, unless it is a document itself. */
    public List<?> documentsIn(String collection, Iterable<?> documents) {
        Assert.notNull(documents, "documents must not be null");
        if (mapper.isDocument(documents, schemas.likelyUniqueKey(collection))) {
            return List.of(documents);
        }
        List<Object> all = new ArrayList<>();
        documents.forEach(all::add);
        return all;
    }

    public UpdateResult add(String collection, Collection<?> documents, @Nullable Commit commit) {
        if (documents.isEmpty()) {
            return nothing(collection, commit);
        }
        List<Object> sources = new ArrayList<>(documents);
        sources.forEach(Entries::requireDocument);
        return observe("add", collection, sources.size(), handler -> {
            List<Entry> batch = toEntries(collection, sources);
            preflight.requireWritable(collection, policy(commit));
            preflight.stripCopies(collection, batch);
            return send(collection, batch, schema -> handler.add("add", batch, schema, policy(commit)));
        });
    }

    private List<Entry> toEntries(String collection, List<Object> sources) {
        String likelyKey = schemas.likelyUniqueKey(collection);
        sources.forEach(source -> entries.validate(source, likelyKey));
        SchemaFacts known = schemas.get(collection);
        List<InputDocument> mapped =
                sources.stream().map(source -> entries.map(source, known)).toList();
        boolean keyed = mapped.stream().allMatch(document -> document.get(known.uniqueKey()) != null);
        SchemaFacts schema = keyed || !known.isReadable() ? known : schemas.get(collection, MAX_AGE_TO_GENERATE_IDS);
        List<Entry> batch = new ArrayList<>(sources.size());
        for (int i = 0; i < sources.size(); i++) {
            batch.add(entries.identify(sources.get(i), mapped.get(i), schema));
        }
        return batch;
    }

    public UpdateResult update(String collection, Collection<AtomicUpdate> updates, @Nullable Commit commit) {
        if (updates.isEmpty()) {
            return nothing(collection, commit);
        }
        updates.forEach(AtomicUpdates::requireOperation);
        boolean repeatable = updates.stream().allMatch(AtomicUpdates::isRepeatable);
        return observe("update", collection, updates.size(), handler -> {
            SchemaFacts known = schemas.get(collection);
            List<Entry> batch = updates.stream()
                    .map(update -> AtomicUpdates.toEntry(update, mapper, known))
                    .toList();
            preflight.requireWritable(collection, policy(commit));
            preflight.requireUpdatable(collection, known);
            families.requireChildrenKept(collection, batch, known);
            return send(collection, batch, schema -> handler.update(batch, schema, policy(commit), repeatable));
        });
    }

    public UpdateResult deleteByIds(String collection, Collection<?> ids, @Nullable Commit commit) {
        if (ids.isEmpty()) {
            return nothing(collection, commit);
        }
        List<String> keys = ids.stream().map(mapper::id).toList();
        requireCommit(collection, commit);
        try {
            return new UpdateResult(keys, handler(collection).delete(keys, keys.size(), policy(commit), true));
        } catch (SolrException ex) {
            if (Rejections.blamesContent(ex) && !schemas.forReads(collection).hasUniqueKey()) {
                throw new SolrBadRequestException(
                        "Nothing was deleted from '" + collection + "': " + ConfigRules.NO_KEY + ".");
            }
            throw ex;
        }
    }

    /** Deletes a document only if it still has the given version. */
    public UpdateResult deleteById(String collection, Object id, long version, @Nullable Commit commit) {
        Assert.isTrue(version > 1, () -> "version must be a _version_ read from Solr, but is " + version);
        String key = mapper.id(id);
        preflight.requireWritable(collection, policy(commit));
        preflight.requireVersions(collection);
        try {
            Map<String, Object> command = Map.of("id", key, FieldNames.VERSION, version);
            return new UpdateResult(List.of(key), handler(collection).delete(command, 1, policy(commit), false));
        } catch (SolrException ex) {
            throw Rejections.explain(
                    ex, List.of(new Entry(id, new InputDocument(), key)), schemas.likelyUniqueKey(collection));
        }
    }

    public UpdateResult deleteByQuery(String collection, String query, @Nullable Commit commit) {
        Assert.notNull(query, "query must not be null");
        if (query.isBlank()) {
            return nothing(collection, commit);
        }
        requireCommit(collection, commit);
        String family = families.withDescendants(collection, query);
        try {
            // Never repeated: a second run would also take what was added since the first.
            return new UpdateResult(
                    List.of(), handler(collection).delete(Map.of("query", family), 0, policy(commit), false));
        } catch (SolrException ex) {
            throw schemas.explainUnknownField(collection, ex);
        }
    }

    public UpdateResult commit(String collection, Commit commit) {
        Assert.isTrue(commit.isImmediate(), () -> "A commit on its own must be hard or soft, but is " + commit);
        return nothing(collection, commit);
    }

    public BulkIndexer bulk(String collection, UnaryOperator<BulkOptions> configurer) {
        BulkOptions options = configurer.apply(BulkOptions.defaults());
        // The size that fills a batch is an estimate, which its last document overshoots.
        var pool = new Buffer.Pool(
                options.concurrency(), 4 * Math.min(options.batchBytes().toBytes(), 1 << 26));
        var batches = new BatchSender(
                new UpdateHandler(transport, pool, collection),
                schemas,
                preflight,
                vectors,
                options.commit().orElse(defaultCommit),
                new Outage(options.retryFor()));
        return new DefaultBulkIndexer(options, entries, batches);
    }

    /** Times a write as a whole, so that one which fails before its request is counted too. */
    private UpdateResult observe(
            String operation, String collection, int documents, Function<UpdateHandler, UpdateResult> write) {
        return transport.observe(
                Call.post(operation, collection, "update").documents(documents),
                sender -> write.apply(new UpdateHandler(sender, buffers, collection)));
    }

    private UpdateResult send(String collection, List<Entry> batch, Function<SchemaFacts, Duration> request) {
        vectors.fill(batch);
        Screening screening = preflight.screen(collection, batch);
        screening.throwIfRefused();
        try {
            Duration time = request.apply(screening.schema);
            return new UpdateResult(
                    batch.stream()
                            .map(entry -> entry.id)
                            .filter(Objects::nonNull)
                            .toList(),
                    time);
        } catch (SolrException ex) {
            SolrException explained = preflight.explain(collection, ex, batch);
            if (ex.status() >= 400 && ex.status() != 409 && ex.status() < 500) {
                // The cause may be a schema that is no longer the one remembered.
                schemas.invalidate(collection);
            }
            throw explained;
        }
    }

    // The last batch of a loop is often empty, and its commit is still wanted.
    private UpdateResult nothing(String collection, @Nullable Commit commit) {
        requireCommit(collection, commit);
        return new UpdateResult(List.of(), handler(collection).commitIfImmediate(policy(commit)));
    }

    // A delete needs nothing else from the schema or the solrconfig, so only its commit is worth a look-up.
    private void requireCommit(String collection, @Nullable Commit commit) {
        if (policy(commit).isImmediate()) {
            preflight.requireWritable(collection, policy(commit));
        }
    }

    private UpdateHandler handler(String collection) {
        return new UpdateHandler(transport, buffers, collection);
    }

    private Commit policy(@Nullable Commit commit) {
        return commit == null ? defaultCommit : commit;
    }
}
