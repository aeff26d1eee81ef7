package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrVersionConflictException;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.util.unit.DataSize;

class BulkIndexerTests {

    private final String group = newId();
    private final List<BulkFailure> failures = new ArrayList<>();
    private String key = "id";

    private SolrDocument doc(int number) {
        return new SolrDocument().set(key, group + "-" + number).set("group_s", group);
    }

    private SolrTemplate on(Topology topology) {
        key = topology.key();
        return topology.solr();
    }

    private long visible(SolrTemplate solr) {
        return solr.count(StandardParser.of(Criteria.is("group_s", group)));
    }

    @ParameterizedTest
    @EnumSource
    void reportsEachBadDocumentWithItsReasonAndStoresAllOthers(Topology topology) {
        record Invalid(String id, @NotBlank String title) {}
        SolrTemplate solr = on(topology);
        List<Object> documents =
                new ArrayList<>(IntStream.range(0, 300).mapToObj(this::doc).toList());
        Map<Integer, String> reasons = Map.of(
                0,
                "Invalid Date String",
                1,
                "multiple values",
                77,
                "an int field",
                150,
                "is a map",
                151,
                "not valid",
                299,
                "Invalid Date String");
        documents.set(0, doc(0).set("published_date", "soon"));
        documents.set(1, doc(1).set("title", List.of("a", "b")));
        documents.set(77, doc(77).set("views", 3_000_000_000L));
        documents.set(150, doc(150).set("title", Map.of("set", "x")));
        documents.set(151, new Invalid(group + "-151", ""));
        documents.set(299, doc(299).set("published_date", "late"));

        BulkIndexer indexer =
                solr.bulk(b -> b.batchSize(100).commit(Commit.soft()).onFailure(failures::add));
        try (indexer) {
            indexer.addAll(documents.stream());
        }

        assertThat(indexer.progress()).isEqualTo(new BulkProgress(300, 294, 6));
        assertThat(visible(solr)).isEqualTo(294);
        reasons.forEach((number, reason) -> assertThat(failures)
                .filteredOn(failure -> failure.document() == documents.get(number))
                .singleElement()
                .satisfies(failure -> {
                    assertThat(failure.id()).isEqualTo(group + "-" + number);
                    assertThat(failure.cause()).hasMessageContainingAll(failure.id(), reason);
                }));
    }

    @ParameterizedTest
    @EnumSource
    void theLastWriteToAnIdWinsEvenAroundBadDocuments(Topology topology) {
        try (BulkIndexer indexer =
                on(topology).bulk(b -> b.batchSize(7).concurrency(8).onFailure(failures::add))) {
            for (int i = 0; i < 400; i++) {
                indexer.add(doc(i % 20).set("views", i));
                if (i % 90 == 0 || i == 390) {
                    indexer.add(doc(i % 20).set("published_date", "never"));
                }
            }
        }

        var ids = IntStream.range(0, 20).mapToObj(i -> group + "-" + i).toList();
        assertThat(on(topology).getAll(ids, SolrDocument.class))
                .extracting(doc -> doc.get("views"))
                .isEqualTo(IntStream.range(380, 400).boxed().toList());
        assertThat(failures).hasSize(6);
    }

    @ParameterizedTest
    @EnumSource
    void versionedDocumentsConflictOnlyWithOtherWriters(Topology topology) {
        SolrTemplate solr = on(topology);
        List<String> ids =
                solr.add(IntStream.range(0, 6).mapToObj(this::doc).toList()).ids();
        List<SolrDocument> read = solr.getAll(ids, SolrDocument.class);
        solr.add(doc(3));

        try (BulkIndexer indexer = solr.bulk(b -> b.onFailure(failures::add))) {
            read.forEach(doc -> indexer.add(doc.set("views", 1)));
        }

        assertThat(failures).singleElement().satisfies(failure -> {
            assertThat(failure.id()).isEqualTo(ids.get(3));
            assertThat(failure.cause()).isInstanceOf(SolrVersionConflictException.class);
        });
        assertThat(solr.getAll(ids, SolrDocument.class))
                .extracting(doc -> doc.get("views"))
                .containsExactly(1, 1, 1, null, 1, 1);
    }

    @Test
    void closeThrowsForFailuresThatNoHandlerDealtWith() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        BulkIndexer unhandled = solr.bulk(b -> b.commit(Commit.soft()));
        IntStream.range(0, 150).forEach(i -> unhandled.add(doc(i).set("views", 0.5)));
        unhandled.add(doc(150));

        assertThatExceptionOfType(BulkIndexingException.class)
                .isThrownBy(unhandled::close)
                .withMessageContainingAll("150 of 151 documents failed", "an int field")
                .satisfies(ex -> assertThat(ex.failures()).hasSize(100))
                .satisfies(ex -> assertThat(ex.progress().pending()).isZero());
        assertThat(visible(solr)).isEqualTo(1);
        unhandled.close();
        assertThatIllegalStateException().isThrownBy(() -> unhandled.add(doc(0)));
    }

    @Test
    void aHandlerThatThrowsOrCallsBackInHasNotHandledTheFailure() {
        AtomicReference<BulkIndexer> self = new AtomicReference<>();
        self.set(Topology.STANDALONE
                .solr()
                .bulk(b -> b.onFailure(failure -> self.get().flush())));
        self.get().add(doc(0).set("views", 0.5));

        assertThatExceptionOfType(BulkIndexingException.class).isThrownBy(self.get()::close);
    }

    @Test
    void flushesByCountByBytesAndByTime() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        Duration never = Duration.ofDays(1);
        List<BulkOptions> triggers = List.of(
                BulkOptions.defaults().flushInterval(never).batchSize(3),
                BulkOptions.defaults().flushInterval(never).batchBytes(DataSize.ofBytes(5000)),
                BulkOptions.defaults().flushInterval(Duration.ofMillis(20)));
        for (BulkOptions options : triggers) {
            try (BulkIndexer indexer = solr.bulk(b -> options)) {
                IntStream.range(0, 3).forEach(i -> indexer.add(doc(i).set("body", "é".repeat(1000))));

                await().pollInterval(Duration.ofMillis(10))
                        .until(() -> indexer.progress().accepted() == 3);
            }
        }
    }

    @Test
    void flushWaitsAndCommitsAndProgressIsReportedForEachBatch() {
        SolrTemplate solr = Topology.TWO_SHARDS.solr();
        List<Long> accepted = new ArrayList<>();
        try (BulkIndexer indexer = solr.bulk(b -> b.batchSize(10)
                .concurrency(1)
                .flushInterval(Duration.ofDays(1))
                .commit(Commit.soft())
                .onProgress(progress -> accepted.add(progress.accepted())))) {
            IntStream.range(0, 25).forEach(i -> indexer.add(doc(i)));

            indexer.flush();

            assertThat(visible(solr)).isEqualTo(25);
            assertThat(accepted).containsExactly(10L, 20L, 25L);
        }
    }

    @Test
    void takesDocumentsFromManyThreadsAndCommitsWithin() {
        SolrTemplate solr = Topology.TWO_SHARDS.solr();
        BulkIndexer indexer = solr.bulk(b -> b.batchSize(50).commit(Commit.within(Duration.ofMillis(100))));
        try (indexer) {
            IntStream.range(0, 2000).parallel().forEach(i -> indexer.add(Map.of("group_s", group)));
        }

        assertThat(indexer.progress()).isEqualTo(new BulkProgress(2000, 2000, 0));
        await().until(() -> visible(solr) == 2000);
    }

    @Test
    void theCallerMayReuseItsObjects() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        float[] vector = {1, 1, 1};
        SolrDocument reused = doc(0).set("vector", vector);
        try (BulkIndexer indexer = solr.bulk()) {
            indexer.add(reused);
            vector[0] = 2;
            indexer.add(reused.set("id", group + "-1"));
        }

        assertThat(solr.getAll(List.of(group + "-0", group + "-1"), SolrDocument.class))
                .extracting(doc -> doc.get("vector", float[].class)[0])
                .containsExactly(1f, 2f);
    }

    @Test
    void eachDocumentKeepsItsOwnArrayThoughTheCopiesAreReusedAndBatchesHalved() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        float[] reused = new float[20];
        try (BulkIndexer indexer = solr.bulk(b -> b.batchSize(8).onFailure(failures::add))) {
            for (int i = 0; i < 200; i++) {
                Arrays.fill(reused, i);
                indexer.add(doc(i).set("weights_fs", reused));
                if (i % 30 == 0) {
                    indexer.add(doc(-1).set("weights_fs", reused).set("published_date", "never"));
                }
            }
        }

        var ids = IntStream.range(0, 200).mapToObj(i -> group + "-" + i).toList();
        List<SolrDocument> stored = solr.getAll(ids, SolrDocument.class);
        IntStream.range(0, 200)
                .forEach(i -> assertThat(stored.get(i).get("weights_fs", float[].class))
                        .hasSize(20)
                        .containsOnly(i));
        assertThat(failures).hasSize(7);
    }

    @Test
    void furtherFieldsReplaceThoseOfTheDocumentAndNameItsFailure() {
        SolrTemplate solr = Topology.STANDALONE.solr();
        try (BulkIndexer indexer = solr.bulk(b -> b.onFailure(failures::add))) {
            indexer.add(doc(0), Map.of("id", group, "title", "added"));
            indexer.add(doc(1).set("title", Map.of()), Map.of("id", "bad"));
        }

        assertThat(solr.get(group, SolrDocument.class).orElseThrow().asMap())
                .containsEntry("title", "added")
                .containsEntry("group_s", group);
        assertThat(failures).map(BulkFailure::id).containsExactly("bad");
    }

    @Test
    void refusesSettingsThatCannotWork() {
        BulkOptions options = BulkOptions.defaults();

        assertThatIllegalArgumentException().isThrownBy(() -> options.batchSize(0));
        assertThatIllegalArgumentException().isThrownBy(() -> options.batchBytes(DataSize.ofBytes(0)));
        assertThatIllegalArgumentException().isThrownBy(() -> options.concurrency(0));
        assertThatIllegalArgumentException().isThrownBy(() -> options.flushInterval(Duration.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> options.retryFor(Duration.ofSeconds(-1)));
    }
}
