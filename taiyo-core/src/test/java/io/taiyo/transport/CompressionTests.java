package io.taiyo.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.admin.SolrRequest;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrInvalidResponseException;
import io.taiyo.testing.FakeSolr;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.unit.DataSize;

class CompressionTests {

    private static final SolrRequest READ = SolrRequest.get("config");
    private static final String TEXT = "café ".repeat(10_000);
    private static final String REPLY = "{\"text\":\"" + TEXT + "\"}";

    private static byte[] pack(String encoding, String text) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out =
                encoding.equals("deflate") ? new DeflaterOutputStream(bytes) : new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    private static FakeSolr.Answer packed(int status, String encoding, byte[]... parts) {
        return (request, exchange) -> {
            exchange.getResponseHeaders().set("Content-Encoding", encoding);
            exchange.sendResponseHeaders(status, 0);
            for (byte[] part : parts) {
                exchange.getResponseBody().write(part);
                exchange.getResponseBody().flush();
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "X-GZIP", "deflate"})
    void unpacksWhatAHeaderAskedForAndKeepsTheConnection(String encoding) throws IOException {
        try (var server = new FakeSolr(packed(200, encoding, pack(encoding, REPLY)));
                var solr = server.builder().header("Accept-Encoding", encoding).build()) {
            assertThat(solr.execute(READ)).containsEntry("text", TEXT);
            assertThat(solr.connections().idle()).isEqualTo(1);
        }
    }

    @Test
    void asksForGzipOnlyWhenTold() {
        try (var server = new FakeSolr(FakeSolr.OK);
                var plain = server.builder().build();
                var packing = server.builder().compression(true).build()) {
            plain.ping();
            packing.ping();

            assertThat(server.requests())
                    .extracting(request -> request.header("Accept-Encoding"))
                    .containsExactly(null, "gzip");
        }
    }

    @Test
    void readsSeveralMembersAndABodyThatIsNoLongerPacked() throws IOException {
        try (var server = new FakeSolr(
                        packed(200, "gzip", pack("gzip", "{\"text\":"), pack("gzip", "\"two\"}")),
                        packed(200, "gzip", REPLY.getBytes(StandardCharsets.UTF_8)));
                var solr = server.builder()
                        .restClient(rest -> rest.defaultHeader("Accept-Encoding", "gzip"))
                        .build()) {
            assertThat(solr.execute(READ)).containsEntry("text", "two");
            assertThat(solr.execute(READ)).containsEntry("text", TEXT);
        }
    }

    @Test
    void anErrorIsUnpackedToo() throws IOException {
        try (var server = new FakeSolr(packed(400, "gzip", pack("gzip", "{\"error\":{\"msg\":\"undefined field\"}}")));
                var solr = server.builder().build()) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> solr.execute(READ))
                    .withMessageContaining("undefined field");
        }
    }

    @Test
    void theSizeLimitCountsUnpackedBytes() throws IOException {
        byte[] small = pack("gzip", REPLY);
        try (var server = new FakeSolr(packed(200, "gzip", small));
                var solr = server.builder()
                        .maxResponseSize(DataSize.ofKilobytes(10))
                        .build()) {
            assertThat(small.length).isLessThan(1000);
            assertThatExceptionOfType(SolrInvalidResponseException.class)
                    .isThrownBy(() -> solr.execute(READ))
                    .withMessageContaining("larger than the limit");
        }
    }

    @Test
    void aBodyThatBreaksOffOrCannotBeUnpackedIsAnError() throws IOException {
        byte[] whole = pack("gzip", REPLY);
        try (var server = new FakeSolr(
                        packed(200, "br", whole), packed(200, "gzip", Arrays.copyOf(whole, whole.length - 4)));
                var solr = server.builder().build()) {
            assertThatExceptionOfType(SolrInvalidResponseException.class)
                    .isThrownBy(() -> solr.execute(READ))
                    .withMessageContainingAll("'br'", "Accept-Encoding");
            assertThatExceptionOfType(SolrInvalidResponseException.class)
                    .isThrownBy(() -> solr.execute(READ))
                    .withMessageContaining("cut off");
        }
    }
}
