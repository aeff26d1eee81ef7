package io.taiyo.fuzz;

import io.taiyo.SolrTemplate;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.exception.SolrException;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.update.Commit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.springframework.http.client.ClientHttpResponse;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** What a real Solr answers to each of the {@link Calls}, under keys such as {@code get-one schema}. */
record Recording(SortedMap<String, Reply> replies) {

    static final String COLLECTION = "products";

    private static final Path FILE = Fuzz.FOLDER.resolve("recording.json");

    static Recording read() {
        return new Recording(JsonMapper.shared().readValue(FILE, new TypeReference<SortedMap<String, Reply>>() {}));
    }

    /** Names a request by its path within the collection or the server, and its action. */
    static String endpoint(URI uri) {
        String action = String.valueOf(uri.getRawQuery()).replaceFirst(".*\\baction=(\\w+).*|.*", "$1");
        return uri.getPath().replaceFirst("^/solr/((?!admin/)[^/]*/)?", "") + (action.isEmpty() ? "" : ":" + action);
    }

    static Recording makeIfMissing() throws IOException {
        if (Files.notExists(FILE)) {
            SortedMap<String, Reply> replies = new ConcurrentSkipListMap<>();
            try (EmbeddedSolr server = EmbeddedSolr.builder().start()) {
                try (SolrTemplate solr = SolrTemplate.builder()
                        .url(server.url())
                        .collection(COLLECTION)
                        .build()) {
                    SolrMigrator.of(solr, Calls.MIGRATIONS).migrate();
                    solr.collections().createAlias("shop", COLLECTION);
                    solr.add(Calls.PRODUCTS, Commit.hard());
                }
                Calls.ALL.keySet().forEach(call -> record(server.url(), call, replies));
            }
            Files.createDirectories(Fuzz.FOLDER);
            JsonMapper.shared().writeValue(FILE, replies);
        }
        return read();
    }

    // A new template for each call, so that what a template learns on first use is recorded too.
    private static void record(String url, String call, Map<String, Reply> replies) {
        try (SolrTemplate solr = SolrTemplate.builder()
                .url(url)
                .collection(COLLECTION)
                .restClient(rest -> rest.requestInterceptor((request, body, next) -> {
                    Reply reply = copy(next.execute(request, body));
                    replies.putIfAbsent(call + " " + endpoint(request.getURI()), reply);
                    return reply;
                }))
                .build()) {
            Calls.make(call, solr);
        } catch (SolrException ex) {
            if (!call.startsWith("refused")) {
                throw ex;
            }
        }
    }

    private static Reply copy(ClientHttpResponse response) {
        try (response) {
            return new Reply(
                    response.getStatusCode().value(), response.getBody().readAllBytes());
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
