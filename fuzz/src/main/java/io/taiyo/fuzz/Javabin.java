package io.taiyo.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import io.taiyo.document.SolrDocument;
import io.taiyo.update.AtomicUpdate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.solr.client.solrj.request.JavaBinUpdateRequestCodec;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.springframework.util.Assert;

/** What Taiyo writes in javabin, against SolrJ's reader, which is also Solr's. A write is refused, or arrives whole. */
public final class Javabin {

    private static final Playback SOLR = new Playback();

    private Javabin() {}

    /** Makes sound writes. If they were refused, nothing would be compared and the target would look clean. */
    public static void fuzzerInitialize() {
        SOLR.mustSucceed(solr -> solr.add(Calls.PRODUCTS));
        SOLR.mustSucceed(solr -> solr.update(AtomicUpdate.of("p1").set("f1_s", "x")));
    }

    public static void fuzzerTestOneInput(FuzzedDataProvider data) throws IOException {
        List<Object> expected = new ArrayList<>();
        boolean sent;
        if (data.consumeInt(0, 3) == 0) {
            String id = "a" + text(data);
            Map.Entry<String, Object> field = field(data, 9);
            Object added = "b" + text(data);
            var update =
                    AtomicUpdate.of(id).set(field.getKey(), field.getValue()).add("tags_ss", added, added);
            sent = SOLR.succeeds(Map.of(), solr -> solr.update(update));
            expected.add(Map.of(
                    "id",
                    id,
                    "_version_",
                    1L,
                    field.getKey(),
                    Map.of("set", field.getValue()),
                    "tags_ss",
                    Map.of("add", List.of(added, added))));
        } else {
            do {
                expected.add(document(data, "d" + expected.size(), 0));
            } while (data.consumeBoolean());
            sent = SOLR.succeeds(Map.of(), solr -> solr.add(expected));
        }
        if (sent) {
            List<SolrInputDocument> read = new ArrayList<>();
            new JavaBinUpdateRequestCodec()
                    .unmarshal(
                            new ByteArrayInputStream(SOLR.lastUpdate()),
                            (document, request, commitWithin, overwrite) -> read.add(document));
            Assert.state(plain(read).equals(plain(expected)), () -> "Wrote " + plain(expected) + " as " + plain(read));
        }
    }

    private static SolrDocument document(FuzzedDataProvider data, String id, int depth) {
        var document = new SolrDocument().set("id", id);
        for (int fields = data.consumeInt(0, 40); fields > 0 && data.remainingBytes() > 0; fields--) {
            Map.Entry<String, Object> field = field(data, 10);
            document.set(field.getKey(), field.getValue());
        }
        if (depth < 3 && data.consumeBoolean()) {
            document.set(
                    "parts",
                    IntStream.range(0, data.consumeInt(1, 3))
                            .mapToObj(n -> document(data, id + "." + n, depth + 1))
                            .toList());
        }
        return document;
    }

    private static Map.Entry<String, Object> field(FuzzedDataProvider data, int kinds) {
        String name = "f" + (data.consumeInt(0, 7) == 7 ? data.consumeString(40) : data.consumeInt(0, 200));
        return switch (data.consumeInt(0, kinds)) {
            case 0 -> Map.entry(name + "_s", "s" + text(data));
            case 1 -> Map.entry(name + "_i", data.consumeInt());
            case 2 -> Map.entry(name + "_l", data.consumeLong());
            case 3 -> Map.entry(name + "_d", data.consumeDouble());
            case 4 -> Map.entry(name + "_f", data.consumeFloat());
            case 5 -> Map.entry(name + "_b", data.consumeBoolean());
            case 6 -> Map.entry(name + "_dt", Instant.ofEpochMilli(data.consumeLong()));
            case 7 ->
                Map.entry(
                        name + "_ls",
                        IntStream.range(0, data.consumeInt(1, 300))
                                .mapToObj(n -> (long) n << n)
                                .toList());
            case 8 -> Map.entry("blob", new byte[] {data.consumeByte(), data.consumeByte()});
            case 9 -> Map.entry(name + "_t", "t" + text(data));
            default -> Map.entry("vector", new float[] {data.consumeFloat(), data.consumeFloat(), 1});
        };
    }

    // A length has one, two or three bytes, so text must be able to get long.
    private static String text(FuzzedDataProvider data) {
        return data.consumeString(40).repeat(data.consumeBoolean() ? data.consumeInt(1, 600) : 1);
    }

    /** Gives what was written and what was read one form, in which Solr would index the same. */
    @SuppressWarnings("JavaUtilDate") // SolrJ knows no other date.
    private static Object plain(Object value) {
        if (value instanceof SolrDocument document) {
            return plain(document.asMap());
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> fields = new TreeMap<>();
            map.forEach((name, each) -> {
                Object raw = each instanceof SolrInputField field ? field.getValue() : each;
                fields.put(name.toString(), name.toString().endsWith("_f") ? single(plain(raw)) : plain(raw));
            });
            return fields;
        }
        if (value instanceof Collection<?> values) {
            return values.stream().map(Javabin::plain).toList();
        }
        if (value instanceof float[] vector) {
            return plain(List.of(vector[0], vector[1], vector[2]));
        }
        if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        }
        return value instanceof Date date ? date.toInstant().toString() : value.toString();
    }

    private static Object single(Object value) {
        return value instanceof Map<?, ?> update
                ? Map.of("set", single(String.valueOf(update.get("set"))))
                : Float.valueOf(value.toString());
    }
}
