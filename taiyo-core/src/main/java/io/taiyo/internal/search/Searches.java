package io.taiyo.internal.search;

import io.taiyo.document.TextEncoder;
import io.taiyo.internal.codec.DocumentMapper;
import io.taiyo.internal.codec.DocumentReader;
import io.taiyo.internal.facts.SchemaCache;
import io.taiyo.internal.handler.KnownHandlers;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.Transport;
import io.taiyo.internal.lookup.LiveCollection;
import io.taiyo.internal.plan.Plan;
import io.taiyo.internal.plan.PlanBuilder;
import io.taiyo.query.QueryParser;
import io.taiyo.response.Hit;
import io.taiyo.response.SolrResponse;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.MultiValueMap;

/** Searches, counts and streams. It is thread-safe. */
public final class Searches implements AutoCloseable {

    private final Transport transport;
    private final DocumentMapper mapper;
    private final SchemaCache schemas;
    private final @Nullable TextEncoder encoder;
    private final KnownHandlers handlers;
    private final SideBySide sideBySide = new SideBySide();

    public Searches(Transport transport, DocumentMapper mapper, SchemaCache schemas, @Nullable TextEncoder encoder) {
        this.transport = transport;
        this.mapper = mapper;
        this.schemas = schemas;
        this.encoder = encoder;
        this.handlers = new KnownHandlers(transport.unobserved());
    }

    public <T> SolrResponse<T> search(String collection, QueryParser<?> parser, Class<T> type) {
        Plan plan = present(parser).plan(PlanBuilder.forSearch(encoder).on(live(collection)));
        DocumentReader<T> reader = mapper.reader(type);
        return observe("search", collection, plan, searcher -> {
            MultiValueMap<String, String> similar = SimilarSearch.takeOver(plan.params());
            Sections<T> found = plan.fusion() == null
                    ? searcher.search(plan, reader, similar != null)
                    : new HybridSearch(searcher, sideBySide).search(plan, reader);
            if (similar != null) {
                SimilarSearch.addTo(found, searcher, plan, similar, reader);
            }
            return DefaultSolrResponse.of(found);
        });
    }

    public long count(String collection, QueryParser<?> parser) {
        Plan plan = present(parser).plan(PlanBuilder.forDocuments(encoder).on(live(collection)));
        return observe("count", collection, plan, searcher -> {
            if (plan.fusion() != null) {
                HybridSearch.Ranking ranking = new HybridSearch(searcher, sideBySide).rank(plan);
                ranking.legs().forEach(leg -> leg.requireWhole("count"));
                return (long) ranking.ids().size();
            }
            MultiValueMap<String, String> params = CollectionSearcher.withoutComponents(plan);
            List.of("group", "sort", "start", "rq", "minExactCount").forEach(params::remove);
            params.set("rows", "0");
            return searcher.ids(plan.with(params))
                    .requireWhole("count")
                    .requireMain()
                    .numFound();
        });
    }

    public <T> Stream<T> stream(String collection, QueryParser<?> parser, Class<T> type) {
        Plan plan = present(parser).plan(PlanBuilder.forDocuments(encoder).on(live(collection)));
        DocumentReader<T> reader = mapper.reader(type);
        MultiValueMap<String, String> params = CollectionSearcher.withoutComponents(plan);
        if (plan.fusion() != null) {
            params.set("rows", Integer.toString(Integer.MAX_VALUE));
            Plan whole = plan.with(params);
            Sections<T> all = observe(
                    "stream",
                    collection,
                    whole,
                    searcher -> new HybridSearch(searcher, sideBySide).search(whole, reader));
            return all.requireWhole("stream").requireMain().hits().stream().map(Hit::doc);
        }
        return Cursor.<T>stream(
                plan.with(params),
                (page, mark) -> observe("stream", collection, page, searcher -> searcher.page(page, mark, reader)));
    }

    private <R> R observe(String operation, String collection, Plan plan, Function<CollectionSearcher, R> work) {
        Call summary = Call.post(operation, collection, "select").parser(plan.parser());
        return transport.observe(
                summary,
                sender -> work.apply(new CollectionSearcher(
                        new HandlerRequests(sender, operation, collection, mapper, schemas, handlers), mapper)));
    }

    private LiveCollection live(String collection) {
        return new LiveCollection(transport.unobserved(), schemas, collection);
    }

    private static QueryParser<?> present(QueryParser<?> parser) {
        Assert.notNull(parser, "The parser must not be null");
        return parser;
    }

    @Override
    public void close() {
        sideBySide.close();
    }
}
