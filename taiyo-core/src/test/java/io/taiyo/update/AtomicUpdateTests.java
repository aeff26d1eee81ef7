package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrMappingException;
import io.taiyo.exception.SolrVersionConflictException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class AtomicUpdateTests {

    record Post(String id, String title, List<String> tags, int views) {}

    private static String post(SolrTemplate solr) {
        return solr.add(new Post(null, "title", List.of("a", "b", "a", "x1", "x2"), 10))
                .id();
    }

    private static Post after(SolrTemplate solr, AtomicUpdate update) {
        return solr.get(solr.update(update).id(), Post.class).orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void eachOperationChangesItsFieldAndNoOther(Topology topology) {
        SolrTemplate solr = topology.solr();
        String id = post(solr);
        AtomicUpdate update = AtomicUpdate.of(id);

        assertThat(after(solr, update.remove("tags", "a")).tags()).containsExactly("b", "a", "x1", "x2");
        assertThat(after(solr, update.removeRegex("tags", "a|x\\d")).tags()).containsExactly("b");
        assertThat(after(solr, update.add("tags", "b", List.of("c"))).tags()).containsExactly("b", "b", "c");
        assertThat(after(solr, update.addDistinct("tags", "c", "d")).tags()).containsExactly("b", "b", "c", "d");
        assertThat(after(solr, update.add("tags", List.of())).tags()).hasSize(4);
        assertThat(after(solr, update.increment("views", -3)).views()).isEqualTo(7);
        assertThat(after(solr, update.set("tags", List.of("z")))).isEqualTo(new Post(id, "title", List.of("z"), 7));
        assertThat(after(solr, update.clear("title").set("tags", List.of())))
                .isEqualTo(new Post(id, null, List.of(), 7));
    }

    @ParameterizedTest
    @EnumSource
    void severalOperationsOnOneFieldApplyInOrder(Topology topology) {
        SolrTemplate solr = topology.solr();
        String id = post(solr);
        AtomicUpdate update = AtomicUpdate.of(id);

        assertThat(after(solr, update.add("tags", "c").add("tags", "d").remove("tags", "a", "c")))
                .isEqualTo(new Post(id, "title", List.of("b", "a", "x1", "x2", "d"), 10));
        assertThat(after(solr, update.add("tags", "gone").set("tags", "e").add("tags", "f"))
                        .tags())
                .containsExactly("e", "f");
        assertThat(after(solr, update.increment("views", 1).increment("views", 2))
                        .views())
                .isEqualTo(13);
        assertThat(after(
                        solr,
                        update.clear("views")
                                .increment("views", 2)
                                .clear("tags")
                                .remove("tags", "e")
                                .add("tags", "g")))
                .isEqualTo(new Post(id, "title", List.of("g"), 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        solr.update(update.add("tags", "a").remove("tags", "a").add("tags", "a")))
                .withMessageContaining("Send two updates");
    }

    @ParameterizedTest
    @EnumSource
    void valuesAreMappedAsThoseOfADocumentAndAVectorSurvives(Topology topology) {
        record Typed(
                @JsonProperty("published_date") Instant published,
                @JsonProperty("ratio_d") double ratio,
                @JsonProperty("ok_b") boolean ok,
                @JsonProperty("blob_bin") byte[] blob,
                String body,
                float[] vector,
                float[] position) {}
        SolrTemplate solr = topology.solr();
        String id =
                solr.add(Map.of("vector", new float[] {1, 2, 3}), Commit.soft()).id();
        String body = "é😀\u0000".repeat(5000);

        solr.update(AtomicUpdate.of(id)
                .set("published_date", LocalDate.of(2025, 1, 2))
                .increment("ratio_d", 0.5)
                .set("ok_b", true)
                .set("blob_bin", new byte[] {1, -2})
                .set("body", body)
                .set("position", new float[] {0.1f, 0, -4}));

        assertThat(solr.get(id, Typed.class).orElseThrow())
                .usingRecursiveComparison()
                .isEqualTo(new Typed(
                        Instant.parse("2025-01-02T00:00:00Z"),
                        0.5,
                        true,
                        new byte[] {1, -2},
                        body,
                        new float[] {1, 2, 3},
                        new float[] {0.1f, 0, -4}));
    }

    @ParameterizedTest
    @EnumSource
    void aMissingDocumentIsCreatedOnlyOnRequest(Topology topology) {
        SolrTemplate solr = topology.solr();
        String id = newId();
        AtomicUpdate update = AtomicUpdate.of(id).increment("views", 1);

        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(() -> solr.update(update))
                .withMessageContainingAll("Document '" + id + "' does not exist", "createIfMissing()");
        assertThat(solr.get(id, Post.class)).isEmpty();
        assertThat(after(solr, update.createIfMissing()).views()).isEqualTo(1);
        assertThat(after(solr, update.createIfMissing()).views()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void aVersionLetsOnlyOneWriterThrough(Topology topology) {
        SolrTemplate solr = topology.solr();
        String id = post(solr);
        long version = solr.get(id, SolrDocument.class).orElseThrow().get("_version_", Long.class);
        AtomicUpdate update = AtomicUpdate.of(id).increment("views", 1).ifVersion(version);

        solr.update(update);

        assertThatExceptionOfType(SolrVersionConflictException.class).isThrownBy(() -> solr.update(update));
        assertThat(solr.get(id, Post.class).orElseThrow().views()).isEqualTo(11);
    }

    @ParameterizedTest
    @MethodSource("io.taiyo.update.Topology#modern")
    void changesAndAddsChildren(Topology topology) {
        record Reply(String id, String title) {}
        record Thread(String id, String title, List<Reply> replies) {}
        SolrTemplate solr = topology.solr();
        Reply first = new Reply(newId(), "first");
        Reply second = new Reply(newId(), "second");
        String id = solr.add(new Thread(null, "thread", List.of(first))).id();

        solr.update(AtomicUpdate.of(id).add("replies", second));
        solr.update(AtomicUpdate.of(first.id()).childOf(id).set("title", "edited"));

        assertThat(solr.get(id, Thread.class))
                .contains(new Thread(id, "thread", List.of(new Reply(first.id(), "edited"), second)));
    }

    @ParameterizedTest
    @EnumSource
    void aRejectedBatchNamesTheUpdate(Topology topology) {
        SolrTemplate solr = topology.solr();
        List<String> ids = IntStream.range(0, 2).mapToObj(i -> post(solr)).toList();
        AtomicUpdate good = AtomicUpdate.of(ids.get(0)).set("views", 1);
        String missing = newId();

        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(
                        () -> solr.update(List.of(good, AtomicUpdate.of(missing).set("views", 1))))
                .withMessageContaining("Document '" + missing + "' (2 of 2) does not exist");
        for (AtomicUpdate bad : List.of(
                AtomicUpdate.of(ids.get(1)).set("views", "many"),
                AtomicUpdate.of(ids.get(1)).increment("title", 1))) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> solr.update(List.of(good, bad)))
                    .withMessageContaining("Document '" + ids.get(1) + "' (2 of 2)");
        }
    }

    @Test
    void refusesUpdatesThatWouldDoHarm() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        String id = post(solr);
        AtomicUpdate update = AtomicUpdate.of(id);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> solr.update(update))
                .withMessageContaining("no operation");
        assertThatIllegalArgumentException().isThrownBy(() -> solr.update(update.set("id", "other")));
        assertThatIllegalArgumentException().isThrownBy(() -> solr.update(update.set("_version_", 5)));
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.update(update.increment("views", 3_000_000_000L)));
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.update(update.increment("views", 0.5)));

        assertThat(solr.get(id, Post.class)).contains(new Post(id, "title", List.of("a", "b", "a", "x1", "x2"), 10));
    }

    @Test
    void refusesBadArgumentsWhenBuilt() {
        AtomicUpdate update = AtomicUpdate.of("1");

        assertThatIllegalArgumentException().isThrownBy(() -> AtomicUpdate.of(""));
        assertThatIllegalArgumentException().isThrownBy(() -> update.set(" ", 1));
        assertThatIllegalArgumentException().isThrownBy(() -> update.add("tags", "a", null));
        assertThatIllegalArgumentException().isThrownBy(() -> update.removeRegex("tags", "("));
        assertThatIllegalArgumentException().isThrownBy(() -> update.increment("views", Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> update.ifVersion(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> update.ifVersion(5).createIfMissing());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> update.createIfMissing().ifVersion(5));
    }

    @Test
    void isAValue() {
        AtomicUpdate update = AtomicUpdate.of("1").set("title", "x");

        assertThat(update.increment("views", 1)).isNotEqualTo(update);
        assertThat(update)
                .isEqualTo(AtomicUpdate.of("1").set("title", "x"))
                .hasSameHashCodeAs(AtomicUpdate.of("1").set("title", "x"));
    }
}
