package io.taiyo.internal.get;

import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrInvalidResponseException;
import io.taiyo.exception.SolrServerException;
import io.taiyo.internal.codec.Decoded;
import io.taiyo.internal.codec.DocumentMapper;
import io.taiyo.internal.codec.DocumentReader;
import io.taiyo.internal.codec.FieldNames;
import io.taiyo.internal.facts.ConfigFacts;
import io.taiyo.internal.facts.SchemaCache;
import io.taiyo.internal.facts.SchemaFacts;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.Sender;
import io.taiyo.internal.http.Transport;
import io.taiyo.internal.syntax.FieldSyntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Real-time get: reads documents by id, committed or not. */
public final class Gets {

    // Keeps a request well under Solr's 2 MB limit for forms.
    private static final int IDS_PER_REQUEST = 1000;

    private static final int MOST_ATTEMPTS = 5;

    private final Transport transport;
    private final DocumentMapper mapper;
    private final SchemaCache schemas;

    public Gets(Transport transport, DocumentMapper mapper, SchemaCache schemas) {
        this.transport = transport;
        this.mapper = mapper;
        this.schemas = schemas;
    }

    public <T> Optional<T> get(String collection, Object id, Class<T> type) {
        return getAll(collection, List.of(mapper.id(id)), type).stream().findFirst();
    }

    /** Returns the documents that exist, once each, in the order of their ids. */
    public <T> List<T> getAll(String collection, Collection<?> ids, Class<T> type) {
        List<String> keys = ids.stream().map(mapper::id).distinct().toList();
        if (keys.isEmpty()) {
            return List.of();
        }
        return transport.observe(Call.post("get", collection, "get"), sender -> {
            DocumentReader<T> reader = mapper.reader(type);
            return fetch(sender, collection, keys, reader, fields(reader, type, schemas.forReads(collection)));
        });
    }

    /** Gets the key and some fields of documents as a part of another operation. */
    public List<SolrDocument> lookUp(String collection, List<String> ids, List<String> fields) {
        Set<String> wanted = new LinkedHashSet<>(fields);
        wanted.add(FieldSyntax.inFieldList(schemas.uniqueKey(collection)));
        List<String> keys = ids.stream().distinct().toList();
        return fetch(transport.unobserved(), collection, keys, mapper.reader(SolrDocument.class), wanted);
    }

    private <T> List<T> fetch(
            Sender sender, String collection, List<String> keys, DocumentReader<T> reader, Set<String> wanted) {
        SchemaFacts schema = schemas.forReads(collection);
        ConfigFacts config = new GetRules(transport.unobserved(), schemas, collection).require(schema, wanted);
        String fields = String.join(",", wanted);
        List<Decoded<T>> found = new ArrayList<>();
        for (int from = 0; from < keys.size(); from += IDS_PER_REQUEST) {
            List<String> part = keys.subList(from, Math.min(keys.size(), from + IDS_PER_REQUEST));
            Call call = GetRules.overrideDefaults(call(collection, part, fields), config);
            Supplier<List<Decoded<T>>> get =
                    () -> sender.send(call, reply -> read(mapper.open(reply), reader, schema.uniqueKey()));
            found.addAll(part.size() > 1 && fields.contains("[child") ? onOneSearcher(sender, call, get) : get.get());
        }
        // Each shard answers for its own ids.
        Map<String, Integer> places = new HashMap<>();
        keys.forEach(key -> places.put(key, places.size()));
        found.sort(Comparator.comparingInt(hit -> places.getOrDefault(hit.id(), keys.size())));
        return found.stream().map(Decoded::doc).toList();
    }

    /**
     * For children, Solr opens a new searcher when it meets an uncommitted id, but goes on reading doc values from the
     * old one. A get that matches nothing has it open that searcher beforehand. Only a write in between can undo this.
     */
    private static <R> R onOneSearcher(Sender sender, Call call, Supplier<R> get) {
        for (int attempt = 1; ; attempt++) {
            sender.send(call.param("fq", "-*:*"));
            try {
                return get.get();
            } catch (SolrServerException ex) {
                if (attempt == MOST_ATTEMPTS
                        || !String.valueOf(ex.solrMessage()).contains("out of bounds")) {
                    throw ex;
                }
            }
        }
    }

    private static Set<String> fields(DocumentReader<?> reader, Class<?> type, SchemaFacts schema) {
        Set<String> fields = new LinkedHashSet<>(reader.fields());
        fields.add(FieldSyntax.inFieldList(schema.uniqueKey()));
        // By its name, a field called score would be taken for relevance.
        if (fields.remove(FieldNames.SCORE) && schema.declares(FieldNames.SCORE)) {
            fields.add("*");
        }
        // Else a document that is read, changed and written back would lose its children.
        boolean untyped = type == SolrDocument.class || Map.class.isAssignableFrom(type);
        if (untyped && (schema.declares(FieldNames.NEST_PATH) || schema.nestsWithoutPaths())) {
            fields.add(FieldNames.CHILDREN);
        }
        return fields;
    }

    private static Call call(String collection, List<String> ids, String fields) {
        MultiValueMap<String, String> form = new LinkedMultiValueMap<>();
        // Unlike id, ids gives the same shape of reply for one document as for many.
        ids.forEach(id -> form.add("ids", id.replace("\\", "\\\\").replace(",", "\\,")));
        form.add("fl", fields);
        return Call.post("get", collection, "get").form(form).idempotent();
    }

    private static <T> List<Decoded<T>> read(JsonParser parser, DocumentReader<T> reader, String uniqueKey) {
        parser.nextToken();
        if (!moveTo(parser, "response", JsonToken.START_OBJECT) || !moveTo(parser, "docs", JsonToken.START_ARRAY)) {
            throw new SolrInvalidResponseException("The reply to a real-time get has no list of documents");
        }
        List<Decoded<T>> documents = new ArrayList<>();
        while (parser.nextToken() == JsonToken.START_OBJECT) {
            documents.add(reader.read(parser, uniqueKey));
        }
        return documents;
    }

    private static boolean moveTo(JsonParser parser, String key, JsonToken start) {
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            if (parser.nextToken() == start && name.equals(key)) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }
}
