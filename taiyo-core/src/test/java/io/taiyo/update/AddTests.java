package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.micrometer.observation.tck.TestObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistryAssert;
import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrMappingException;
import io.taiyo.exception.SolrServerException;
import io.taiyo.exception.SolrVersionConflictException;
import io.taiyo.testing.FakeSolr;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class AddTests {

    record Note(String id, String title) {}

    @ParameterizedTest
    @EnumSource
    void aDocumentWithoutAKeyGetsAUuid(Topology topology) {
        String own = newId();

        UpdateResult result = topology.solr().add(List.of(new Note(null, "a"), new Note(own, "b"), new Note("", "c")));

        List<String> ids = result.ids();
        assertThat(UUID.fromString(ids.get(0))).isNotEqualTo(UUID.fromString(ids.get(2)));
        assertThat(topology.solr().getAll(ids, Note.class))
                .containsExactly(new Note(ids.get(0), "a"), new Note(own, "b"), new Note(ids.get(2), "c"));
        assertThatIllegalStateException().isThrownBy(result::id);
    }

    @ParameterizedTest
    @EnumSource
    void anyTextIsAnId(Topology topology) {
        SolrTemplate solr = topology.solr();
        String prefix = newId();
        List<String> ids = Stream.of("a,b", "back\\n", "\\", "${rows}", " a b ", "{!x}", "é😀&id=1", "*")
                .map(id -> prefix + id)
                .toList();

        solr.add(ids.stream().map(id -> new Note(id, id)).toList());

        assertThat(solr.getAll(ids, Note.class)).extracting(Note::title).isEqualTo(ids);
        assertThat(solr.get(ids.get(0), Note.class)).isPresent();
        solr.deleteById(ids.subList(1, ids.size()));
        assertThat(solr.getAll(ids, Note.class)).extracting(Note::id).containsExactly(ids.get(0));
    }

    @ParameterizedTest
    @EnumSource
    void getsManyInTheOrderAskedWithoutTheMissing(Topology topology) {
        SolrTemplate solr = topology.solr();
        List<String> ids = solr.add(IntStream.range(0, 1100)
                        .mapToObj(i -> new Note(null, "n"))
                        .toList())
                .ids();
        List<String> asked = new ArrayList<>(ids);
        asked.addAll(1, List.of(newId(), ids.get(0)));

        assertThat(solr.getAll(asked, Note.class)).extracting(Note::id).isEqualTo(ids);
        assertThat(solr.get(newId(), Note.class)).isEmpty();
        assertThat(solr.getAll(List.of(), Note.class)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aRejectedBatchSaysWhichDocumentWhyAndThatOthersMayBeStored(Topology topology) {
        // Several runs, so that on two shards the bad document is both handled in place and forwarded.
        for (int run = 0; run < 6; run++) {
            String bad = "bad " + run;
            var batch = List.of(
                    Map.of(topology.key(), newId()),
                    Map.of(topology.key(), bad, "published_date", "soon"),
                    Map.of(topology.key(), newId()));

            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> topology.solr().add(batch))
                    .withMessageContainingAll(
                            "Document '" + bad + "' (2 of 3)",
                            "Invalid Date String",
                            "Earlier documents of the batch may be stored");
            assertThat(topology.solr().get(batch.get(0).get(topology.key()), Note.class))
                    .isPresent();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStaleVersionIsAConflict(Topology topology) {
        SolrTemplate solr = topology.solr();
        String id = solr.add(new Note(null, "first")).id();
        SolrDocument stale = solr.get(id, SolrDocument.class).orElseThrow();
        long version = stale.get("_version_", Long.class);
        solr.add(stale.set("title", "second"));

        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(() -> solr.add(stale.set("title", "third")))
                .withMessageContainingAll("Document '" + id + "'", "_version_");
        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(() -> solr.add(Map.of(topology.key(), id, "_version_", -1)));
        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(() -> solr.deleteByIdAndVersion(id, version));

        SolrDocument current = solr.get(id, SolrDocument.class).orElseThrow();
        assertThat(current.get("title")).isEqualTo("second");
        solr.deleteByIdAndVersion(id, current.get("_version_", Long.class));
        assertThat(solr.get(id, Note.class)).isEmpty();
    }

    static Stream<Arguments> valuesThatSolrWouldChange() {
        return Stream.of(
                Arguments.of("views", 3_000_000_000L, "has 3000000000, which does not fit an int field"),
                Arguments.of("counts_is", List.of(1, -3_000_000_000L), "an int field"),
                Arguments.of("views", "3000000000", "an int field"),
                Arguments.of("views", 1.5, "an int field"),
                Arguments.of("views", Double.NaN, "an int field"),
                Arguments.of("count_l", 1e19, "a long field"),
                Arguments.of("count_l", BigInteger.TWO.pow(64), "a long field"),
                Arguments.of("count_l", new BigDecimal("0.5"), "a long field"),
                Arguments.of("ratio_f", 1e39, "a float field"),
                Arguments.of("vector", new float[] {1, Float.NaN, 1}, "has NaN at index 1"),
                Arguments.of("position", List.of(1.0, 2.0, Double.POSITIVE_INFINITY), "has Infinity at index 2"),
                Arguments.of("vector", new float[] {1, 2}, "has 2 dimensions, but the schema says 3"),
                Arguments.of("vector", new float[0], "has 0 dimensions"),
                Arguments.of("vector", new float[3], "is a zero vector"),
                Arguments.of("vector", new double[3], "is a zero vector"),
                Arguments.of("vector", new float[] {1e-30f, 0, 0}, "is a zero vector"),
                Arguments.of("vector", new float[] {1e30f, 0, 0}, "too long"),
                Arguments.of("vector", "text", "not a list of numbers"),
                Arguments.of("quantized", new float[] {1, 2, 300}, "holds bytes"),
                Arguments.of("title", Map.of("set", "x"), "is a map"));
    }

    @ParameterizedTest
    @MethodSource
    void valuesThatSolrWouldChange(String field, Object value, String reason) {
        SolrTemplate solr = Topology.STANDALONE.solr();
        String existing = solr.add(new Note(null, "kept")).id();
        String good = newId();

        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(List.of(new Note(good, "good"), Map.of("id", existing, field, value))))
                .withMessageContainingAll("Document '" + existing + "'", "field '" + field + "'", reason);
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.update(AtomicUpdate.of(existing).set(field, value)))
                .withMessageContainingAll("Document '" + existing + "'", "field '" + field + "'", reason);

        assertThat(solr.getAll(List.of(good, existing), SolrDocument.class))
                .singleElement()
                .satisfies(
                        doc -> assertThat(doc.remove("_root_").asMap()).containsOnlyKeys("id", "title", "_version_"));
    }

    @Test
    void valuesAtTheLimitsPass() {
        SolrTemplate solr = Topology.STANDALONE.solr();

        String id = solr.add(Map.of("views", (long) Integer.MIN_VALUE, "count_i", 5.0, "position", new float[3]))
                .id();

        assertThat(solr.get(id, SolrDocument.class).orElseThrow().asMap())
                .containsEntry("views", Integer.MIN_VALUE)
                .containsEntry("count_i", 5)
                .containsEntry("position", List.of(0.0, 0.0, 0.0));
    }

    @Test
    void aBadVectorInAChildNamesBoth() {
        var child = new SolrDocument().set("id", "chunk").set("vector", new float[3]);

        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> Topology.STANDALONE.solr().add(Map.of("id", "page", "chunks", List.of(child))))
                .withMessageContainingAll("Document 'page'", "field 'vector' of its child 'chunk'");
    }

    @Test
    void aChildWithAFieldNamedLikeAModifierIsStillAChild() {
        record Match(String inc) {}
        record Tournament(String id, String title, Match last) {}
        SolrTemplate solr = Topology.TWO_SHARDS.solr();
        var written = new Tournament(newId(), "open", new Match("close"));

        solr.add(written);

        assertThat(solr.get(written.id(), Tournament.class)).contains(written);
    }

    @Test
    void refusesWhatIsNoDocument() {
        SolrTemplate solr = Topology.STANDALONE.solr();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> solr.add(AtomicUpdate.of("1").set("title", "x")));
        assertThatIllegalArgumentException().isThrownBy(() -> solr.add((Object) null));
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(Map.of("id", List.of("a", "b"))))
                .withMessageContaining("unique key");
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(Map.of("id", "review", "score", 5)))
                .withMessageContainingAll("Document 'review'", "'score' is Solr's name for relevance");
    }

    @Test
    void aWriteThatFailsBeforeItsRequestIsOneObservationWithNothingInDoubt() {
        var registry = TestObservationRegistry.create();
        try (var server = new FakeSolr(FakeSolr.error(503, "starting"));
                var solr = server.builder().observationRegistry(registry).build()) {
            assertThatExceptionOfType(SolrServerException.class)
                    .isThrownBy(() -> solr.add(new Note("1", "a")))
                    .matches(ex -> !ex.outcomeUnknown());
        }

        TestObservationRegistryAssert.assertThat(registry)
                .hasSingleObservationThat()
                .hasLowCardinalityKeyValue("operation", "add")
                .hasError();
    }

    @Test
    void whatATolerantUpdateChainLeavesOutIsAnError() {
        var reply = FakeSolr.json(200, """
                {"responseHeader": {"errors": [{"type": "ADD", "id": "2", "message": "bad date"}], "status": 0}}""");
        try (var server = new FakeSolr(reply);
                var solr = server.builder().build()) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> solr.add(List.of(new Note("1", "a"), new Note("2", "b"))))
                    .withMessageContainingAll("Document '2' (2 of 2)", "bad date");
        }
    }
}
