package io.taiyo.benchmarks;

import io.taiyo.SolrTemplate;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.springframework.http.HttpHeaders;

/** Replays Taiyo's requests, ready-made, on a bare HTTP client and throws the replies away: the part that is Solr's. */
final class Floor implements AutoCloseable {

    private final CloseableHttpClient client =
            HttpClients.createMinimal(PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnPerRoute(64)
                    .setMaxConnTotal(64)
                    .build());

    /** Returns the searches, gets and writes that Taiyo sends for some work, each to the node that it chose. */
    static List<Request> record(List<String> urls, String collection, Consumer<SolrTemplate> work) {
        List<Request> requests = new CopyOnWriteArrayList<>();
        try (SolrTemplate solr = Clients.template(urls)
                .collection(collection)
                .restClient(rest -> rest.requestInterceptor((request, body, next) -> {
                    String type = request.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE);
                    if (type != null && request.getURI().getPath().matches(".*/(select|get|update)")) {
                        requests.add(new Request(request.getURI(), ContentType.parse(type), body));
                    }
                    return next.execute(request, body);
                }))
                .build()) {
            work.accept(solr);
        }
        return List.copyOf(requests);
    }

    /** Returns the status, which is always 200. */
    int send(Request request) throws IOException {
        var post = ClassicRequestBuilder.post(request.uri())
                .setEntity(request.body(), request.type())
                .build();
        return client.execute(post, response -> {
            response.getEntity().getContent().transferTo(OutputStream.nullOutputStream());
            if (response.getCode() != 200) {
                throw new IOException(request.uri() + " gave " + response.getCode());
            }
            return response.getCode();
        });
    }

    @Override
    public void close() throws IOException {
        client.close();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Request(URI uri, ContentType type, byte[] body) {}
}
