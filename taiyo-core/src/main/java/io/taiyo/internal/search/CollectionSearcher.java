package io.taiyo.internal.search;

import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrException;
import io.taiyo.internal.codec.DocumentMapper;
import io.taiyo.internal.codec.DocumentReader;
import io.taiyo.internal.facts.SchemaCache;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.Sender;
import io.taiyo.internal.plan.Plan;
import io.taiyo.query.TermsQueryParser;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** One collection during one operation: turns plans into requests, and replies into sections. */
final class CollectionSearcher {

    private static final List<String> SWITCHES =
            List.of("facet", "json.facet", "stats", "hl", "mlt", "expand", "spellcheck", "suggest");

    /** What can cut a search short. Only the header says that it did. */
    private static final List<String> LIMITS = List.of(
            "timeAllowed", "cpuAllowed", "memAllowed", "maxHitsAllowed", "segmentTerminateEarly", "shards.tolerant");

    private final Sender sender;
    private final String operation;
    private final String collection;
    private final DocumentMapper mapper;
    private final SchemaCache schemas;
    private final String uniqueKey;

    CollectionSearcher(Sender sender, String operation, String collection, DocumentMapper mapper, SchemaCache schemas) {
        this.sender = sender;
        this.operation = operation;
        this.collection = collection;
        this.mapper = mapper;
        this.schemas = schemas;
        this.uniqueKey = schemas.uniqueKey(collection);
    }

    /** Returns a copy of the plan's parameters in which no component is switched on. */
    static MultiValueMap<String, String> withoutComponents(Plan plan) {
        MultiValueMap<String, String> params = new LinkedMultiValueMap<>(plan.params());
        SWITCHES.forEach(params::remove);
        return params;
    }

    static boolean isOn(MultiValueMap<String, String> params, String name) {
        String value = params.getFirst(name);
        return "true".equals(value) || "on".equals(value);
    }

    static int number(MultiValueMap<String, String> params, String name, int fallback) {
        String value = params.getFirst(name);
        return value == null ? fallback : Integer.parseInt(value);
    }

    String uniqueKey() {
        return uniqueKey;
    }

    /** Returns the query for the documents with these ids. */
    String idQuery(Collection<String> ids) {
        return Objects.requireNonNull(
                TermsQueryParser.of(uniqueKey, ids).build().getFirst("fq"));
    }

    /** Makes an order total, by ending it with the unique key. */
    String total(String sort) {
        boolean hasKey = Arrays.stream(sort.split(",", -1))
                .anyMatch(clause -> clause.strip().startsWith(uniqueKey + " "));
        return hasKey ? sort : sort + "," + uniqueKey + " asc";
    }

    <T> Sections<T> search(Plan plan, DocumentReader<T> reader, boolean needsIds) {
        MultiValueMap<String, String> params = plan.params();
        FlatGroups flat = FlatGroups.takeOver(params);
        SnippetEscaper escaper = SnippetEscaper.takeOver(params);
        Sections<T> found = documents(plan, reader, needsIds || isOn(params, "hl"), true);
        if (escaper != null) {
            found.highlighting = escaper.escape(found.highlighting);
        }
        IgnoredComponents.check(found, plan, this);
        if (flat != null) {
            flat.trim(found);
        }
        return found;
    }

    <T> Sections<T> page(Plan plan, String cursorMark, DocumentReader<T> reader) {
        MultiValueMap<String, String> params = new LinkedMultiValueMap<>(plan.params());
        String sort = params.getFirst("sort");
        params.set("sort", total(sort != null ? sort : plan.ranked() ? "score desc" : uniqueKey + " asc"));
        params.set("cursorMark", cursorMark);
        return documents(plan.with(params), reader, false, false);
    }

    /** Fetches the fields that the plan lists, or else those of the type. */
    <T> Sections<T> documents(Plan plan, DocumentReader<T> reader, boolean needsIds, boolean needsScores) {
        boolean listed = !plan.fields().isEmpty();
        List<String> fields = listed ? plan.fields() : reader.fields();
        StringJoiner list = new StringJoiner(",");
        fields.forEach(list::add);
        boolean wantsKey = needsIds || !listed || fields.stream().anyMatch(field -> field.contains("[child"));
        if (wantsKey && !fields.contains(uniqueKey) && !fields.contains("*")) {
            list.add(uniqueKey);
        }
        if (needsScores && !fields.contains("score")) {
            list.add("score");
        }
        plan.computedFields().forEach(list::add);
        // Solr's CBOR writer is its JSON writer with other primitives, bar the raw values of a listed [json] field.
        return send(plan, list.toString(), reader, !listed && reader.hasVectors());
    }

    /** Fetches only ids and scores. */
    Sections<SolrDocument> ids(Plan plan) {
        boolean scores = isOn(plan.params(), "mlt") || !"0".equals(plan.params().getFirst("rows"));
        return send(plan, scores ? uniqueKey + ",score" : uniqueKey, mapper.reader(SolrDocument.class), false);
    }

    private <T> Sections<T> send(Plan plan, String fields, DocumentReader<T> reader, boolean vectors) {
        VectorErrors.checkNotZero(plan, collection, schemas);
        MultiValueMap<String, String> params =
                new LinkedMultiValueMap<>(plan.params().size() + 8);
        params.putAll(plan.params());
        List<String> handler = params.remove(Plan.HANDLER);
        params.set("fl", fields);
        String format = params.getFirst("wt");
        if ("cbor".equals(format) || (vectors && !"json".equals(format))) {
            params.set("wt", "cbor");
            params.set("string_ref", "false");
        } else {
            params.set("wt", "json");
            params.set("indent", "false");
        }
        params.set("json.nl", "flat");
        params.putIfAbsent("echoParams", List.of("none"));
        if (params.containsKey("omitHeader") && LIMITS.stream().anyMatch(params::containsKey)) {
            params.set("omitHeader", "false");
        }
        Call call = Call.post(
                        operation,
                        collection,
                        handler == null ? "select" : handler.get(0).substring(1))
                .form(params)
                .idempotent();
        if (params.containsKey("canCancel")) {
            // Solr files a task under the query string of its URL, and fails if there is none.
            call = call.param("task", operation);
        }
        try {
            return sender.send(call, reply -> {
                Sections<T> found = new SectionReader<>(mapper.open(reply), reader, uniqueKey, params).read();
                if (found.header.containsKey("QTime")) {
                    reply.queryTime(found.queryTime);
                }
                return found;
            });
        } catch (SolrException ex) {
            throw VectorErrors.explain(ex, plan);
        }
    }
}
