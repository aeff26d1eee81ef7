package io.taiyo.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;

/** Plain requests to a Solr under test. */
final class Http {

    record Reply(int status, String body) {}

    private Http() {}

    static EmbeddedSolr.Builder quickSolr() {
        return EmbeddedSolr.builder().jvmArgs("-XX:TieredStopAtLevel=1");
    }

    static String get(String url) {
        return ok(send(url, null, Map.of()));
    }

    static String post(String url, String json) {
        return ok(send(url, json, Map.of()));
    }

    /** Asks a node where it puts temporary files. */
    static Path scratchOf(String url) {
        String reply = get(url + "/admin/info/properties?name=java.io.tmpdir");
        return Path.of(reply.replaceFirst("(?s).*\"java.io.tmpdir\":\"([^\"]+)\".*", "$1"));
    }

    private static String ok(Reply reply) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.body();
    }

    static Reply send(String url, String json, Map<String, String> headers) {
        try {
            String compact = url + (url.contains("?") ? "&" : "?") + "indent=false";
            var connection = (HttpURLConnection) URI.create(compact).toURL().openConnection();
            connection.setReadTimeout(60_000);
            headers.forEach(connection::setRequestProperty);
            if (json != null) {
                connection.setRequestProperty("Content-Type", "application/json");
                connection.setDoOutput(true);
                connection.getOutputStream().write(json.getBytes(StandardCharsets.UTF_8));
            }
            int status = connection.getResponseCode();
            try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                return new Reply(status, in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } finally {
                connection.disconnect();
            }
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
