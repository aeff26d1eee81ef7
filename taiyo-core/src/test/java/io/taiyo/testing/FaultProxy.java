package io.taiyo.testing;

import com.sun.net.httpserver.HttpExchange;
import io.taiyo.testing.FakeSolr.Request;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Stands before a real Solr, records the requests, and cuts a chosen one's connection. */
public final class FaultProxy implements AutoCloseable {

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI target;
    private final UnaryOperator<String> paths;
    private final AtomicReference<Cut> cut = new AtomicReference<>();
    private final FakeSolr server;

    public FaultProxy(String solrUrl) {
        this(solrUrl, UnaryOperator.identity());
    }

    /** Makes a gateway, which maps each path to one of Solr's, or to null for a 404. */
    public FaultProxy(String solrUrl, UnaryOperator<String> paths) {
        this.paths = paths;
        this.target = URI.create(solrUrl);
        this.server = new FakeSolr(this::forward);
    }

    public String url() {
        return server.url();
    }

    public List<Request> requests() {
        return server.requests();
    }

    /** Cuts the next matching request before Solr sees it. */
    public void cutBefore(Predicate<Request> match) {
        cut.set(new Cut(match, false));
    }

    /** Cuts the next matching request after Solr has handled it. */
    public void cutAfter(Predicate<Request> match) {
        cut.set(new Cut(match, true));
    }

    private void forward(Request request, HttpExchange exchange) throws IOException, InterruptedException {
        Cut planned = cut.get();
        boolean cutting = planned != null && planned.match().test(request) && cut.compareAndSet(planned, null);
        if (cutting && !planned.after()) {
            return;
        }
        String path = paths.apply(request.uri().getRawPath());
        if (path == null) {
            FakeSolr.answer(404, "text/html", "<h1>Not Found</h1>").give(request, exchange);
            return;
        }
        String query = request.uri().getRawQuery();
        HttpRequest.Builder out = HttpRequest.newBuilder(target.resolve(query == null ? path : path + "?" + query))
                .method(request.method(), HttpRequest.BodyPublishers.ofByteArray(request.bytes()));
        for (String name : List.of("Content-Type", "Authorization")) {
            if (request.header(name) != null) {
                out.header(name, request.header(name));
            }
        }
        HttpResponse<byte[]> response = CLIENT.send(out.build(), HttpResponse.BodyHandlers.ofByteArray());
        if (!cutting) {
            response.headers()
                    .firstValue("Content-Type")
                    .ifPresent(type -> exchange.getResponseHeaders().set("Content-Type", type));
            exchange.sendResponseHeaders(response.statusCode(), response.body().length);
            exchange.getResponseBody().write(response.body());
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private record Cut(Predicate<Request> match, boolean after) {}
}
