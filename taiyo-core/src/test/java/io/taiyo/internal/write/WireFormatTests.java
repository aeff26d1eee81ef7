package io.taiyo.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.document.SolrDocument;
import io.taiyo.document.Specimen;
import io.taiyo.internal.codec.DocumentMapper;
import io.taiyo.internal.codec.InputDocument;
import io.taiyo.internal.http.Call;
import io.taiyo.internal.http.HttpSettings;
import io.taiyo.internal.http.SolrUrls;
import io.taiyo.internal.http.Transport;
import io.taiyo.update.Commit;
import io.taiyo.update.Topology;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.io.NumberOutput;

class WireFormatTests {

    private final DocumentMapper mapper = new DocumentMapper(builder -> {});

    /** Reads floats into everything but a float, where CBOR's 32 bits could show. */
    record Widened(
            @JsonProperty("a_f") String text,
            @JsonProperty("b_f") double number,
            @JsonProperty("c_f") BigDecimal decimal,
            @JsonProperty("d_f") Object untyped,
            List<Double> position) {}

    @Provide
    Arbitrary<List<Specimen>> specimens() {
        return Specimen.arbitrary().list().ofSize(20);
    }

    @Property(tries = 5, seed = "8", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void javabinStoresAndCborReturnsTheSameAsJson(@ForAll("specimens") List<Specimen> specimens) {
        for (Topology topology : Topology.modern()) {
            SolrTemplate solr = topology.solr();
            List<Map<String, Object>> json = specimens.stream()
                    .map(specimen -> json(mapper.write(specimen, "id")))
                    .toList();

            solr.execute(SolrRequest.post("update").json(json));
            List<String> ids = solr.add(specimens, Commit.soft()).ids();

            List<Object> jsonIds =
                    json.stream().map(document -> document.get("id")).toList();
            assertThat(withoutIdentity(solr.getAll(ids, SolrDocument.class)))
                    .hasSameSizeAs(specimens)
                    .isEqualTo(withoutIdentity(solr.getAll(jsonIds, SolrDocument.class)));
            Call search = Call.get("search", topology.collection(), "select")
                    .param("q", "{!terms f=id}" + String.join(",", ids))
                    .param("fl", "*,[child]")
                    .param("sort", "id asc")
                    .param("rows", ids.size());
            try (Transport transport = new Transport(new SolrUrls(topology.url()), new HttpSettings())) {
                assertThat(read(transport, search.param("wt", "cbor"), Specimen.class))
                        .hasSameSizeAs(specimens)
                        .usingRecursiveComparison()
                        .withEqualsForType(Double::equals, Double.class)
                        .isEqualTo(read(transport, search, Specimen.class));
            }
        }
    }

    @Test
    void aFloatInCborWidensAsItsTextInJsonDoes() {
        Topology topology = Topology.STANDALONE;
        var fields = Map.of("a_f", 0.1, "b_f", 0.1, "c_f", 0.1, "d_f", 0.1, "position", List.of(0.1, 0.7, 3));
        String id = topology.solr().add(fields, Commit.soft()).id();
        Call search = Call.get("search", topology.collection(), "select").param("q", "id:\"" + id + "\"");

        try (Transport transport = new Transport(new SolrUrls(topology.url()), new HttpSettings())) {
            for (String format : List.of("json", "cbor")) {
                assertThat(read(transport, search.param("wt", format), Widened.class))
                        .containsExactly(new Widened("0.1", 0.1, new BigDecimal("0.1"), 0.1, List.of(0.1, 0.7, 3.0)));
            }
        }
    }

    @Test
    void oddValuesManyNamesAndAnonymousChildrenArrive() {
        SolrTemplate solr = Topology.TWO_SHARDS.solr();
        List<String> children = List.of(Topology.newId(), Topology.newId());
        var document = new SolrDocument()
                .set("number_s", 7)
                .set("broken_s", "a\uD800b\uD83D\uDE00")
                .set(
                        "_childDocuments_",
                        children.stream()
                                .map(id -> new SolrDocument().set("id", id))
                                .toList());
        IntStream.range(0, 200).forEach(n -> document.set("n" + n + "_s", "x".repeat(n + 1)));

        // The second document refers to the names of the first by number.
        String id = solr.add(
                        List.of(SolrDocument.of(document.asMap()).remove("_childDocuments_"), document), Commit.soft())
                .ids()
                .get(1);

        SolrDocument stored = solr.get(id, SolrDocument.class).orElseThrow();
        assertThat(stored.asMap()).containsEntry("number_s", "7").containsEntry("broken_s", "a\uFFFDb\uD83D\uDE00");
        IntStream.range(0, 200)
                .forEach(n -> assertThat(stored.get("n" + n + "_s")).isEqualTo("x".repeat(n + 1)));
        assertThat(solr.search("_root_:\"" + id + "\"").docs())
                .extracting(doc -> doc.get("id"))
                .containsAll(children);
        assertThat(stored.getAll("_childDocuments_", SolrDocument.class))
                .extracting(doc -> doc.get("id"))
                .isEqualTo(children);
    }

    private static Map<String, Object> json(InputDocument document) {
        Map<String, Object> fields = document.toMap();
        fields.replaceAll(WireFormatTests::json);
        fields.put("id", Topology.newId());
        return fields;
    }

    private static Object json(String field, Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(element -> json(field, element)).toList();
        }
        if (value instanceof float[] floats) {
            return IntStream.range(0, floats.length)
                    .mapToObj(i -> new BigDecimal(NumberOutput.toString(floats[i], true)))
                    .toList();
        }
        if (value instanceof byte[] bytes && field.equals("quantized")) {
            return IntStream.range(0, bytes.length).mapToObj(i -> bytes[i]).toList();
        }
        return value instanceof InputDocument child ? json(child) : value instanceof Instant ? value.toString() : value;
    }

    private static List<SolrDocument> withoutIdentity(List<SolrDocument> documents) {
        for (SolrDocument document : documents) {
            withoutIdentity(
                    document.remove("id").remove("_root_").remove("_version_").getAll("parts", SolrDocument.class));
            withoutIdentity(document.getAll("cover", SolrDocument.class));
        }
        return documents;
    }

    private <T> List<T> read(Transport transport, Call call, Class<T> type) {
        return transport.send(call, reply -> {
            JsonParser parser = mapper.open(reply);
            while (parser.nextToken() != JsonToken.START_ARRAY || !"docs".equals(parser.currentName())) {
                assertThat(parser.currentToken()).isNotNull();
            }
            List<T> documents = new ArrayList<>();
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                documents.add(mapper.reader(type).read(parser, "id").doc());
            }
            return documents;
        });
    }
}
