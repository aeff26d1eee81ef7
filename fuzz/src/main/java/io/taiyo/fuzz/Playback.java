package io.taiyo.fuzz;

import io.taiyo.SolrTemplate;
import io.taiyo.exception.SolrException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A Solr in memory, which answers from the {@link Recording} except where a target puts in a reply of its own. */
final class Playback {

    private static final Reply NOT_FOUND = new Reply(404, new byte[0]);

    private final Recording recording = Recording.read();
    private final Map<String, Reply> byEndpoint = new HashMap<>();
    // No request leaves the JVM, but the templates' URL must still be nobody else's.
    private final ServerSocket reserved = reservePort();
    private final SolrTemplate shared = template();
    private volatile String call = "";
    private volatile Map<String, Reply> replaced = Map.of();
    private volatile byte[] lastUpdate = new byte[0];

    Playback() {
        recording.replies().forEach((key, reply) -> {
            if (reply.status() == 200) {
                byEndpoint.putIfAbsent(key.substring(key.indexOf(' ') + 1), reply);
            }
        });
    }

    Recording recording() {
        return recording;
    }

    byte[] lastUpdate() {
        return lastUpdate;
    }

    /** Makes the call of a recording's key with another reply in its place. It may fail, as Taiyo's calls do. */
    void replay(String key, Reply reply) {
        String[] parts = key.split(" ", 2);
        call = parts[0];
        succeeds(Map.of(parts[1], reply), solr -> Calls.make(parts[0], solr));
    }

    /** Tells whether some work ends in a result rather than in an exception of Taiyo's. Any other is thrown. */
    boolean succeeds(Map<String, Reply> byItsEndpoint, Consumer<SolrTemplate> work) {
        replaced = byItsEndpoint;
        // A template remembers what the other endpoints say.
        boolean forgets = byItsEndpoint.keySet().stream().allMatch(name -> name.matches("select|spell|get|update"));
        SolrTemplate solr = forgets ? shared : template();
        try {
            work.accept(solr);
            return true;
        } catch (SolrException ex) {
            return false;
        } finally {
            if (!forgets) {
                solr.close();
            }
        }
    }

    void mustSucceed(Consumer<SolrTemplate> work) {
        replaced = Map.of();
        work.accept(shared);
    }

    private SolrTemplate template() {
        return SolrTemplate.builder()
                .url("http://127.0.0.1:" + reserved.getLocalPort() + "/solr")
                .collection(Recording.COLLECTION)
                .maxAttempts(1)
                .retryDeadline(Duration.ofMillis(1))
                .restClient(rest -> rest.requestInterceptor((request, body, next) -> answer(request.getURI(), body)))
                .build();
    }

    private Reply answer(URI uri, byte[] body) {
        String endpoint = Recording.endpoint(uri);
        if (endpoint.equals("update")) {
            lastUpdate = body.clone();
        }
        Reply recorded = recording.replies().get(call + " " + endpoint);
        Reply reply = replaced.getOrDefault(
                endpoint, recorded != null ? recorded : byEndpoint.getOrDefault(endpoint, NOT_FOUND));
        return endpoint.endsWith("CLUSTERSTATUS") ? onThisPort(reply) : reply;
    }

    // Routing uses only the nodes that a template was given.
    private Reply onThisPort(Reply reply) {
        String body = new String(reply.body(), StandardCharsets.ISO_8859_1)
                .replaceAll("127\\.0\\.0\\.1:\\d+", "127.0.0.1:" + reserved.getLocalPort());
        return new Reply(reply.status(), body.getBytes(StandardCharsets.ISO_8859_1));
    }

    private static ServerSocket reservePort() {
        try {
            return new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
