package io.taiyo.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrException;
import io.taiyo.query.Criteria;
import io.taiyo.testing.FaultProxy;
import io.taiyo.testing.LegacySolr;
import io.taiyo.testing.TestSolr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Writes and gets where the schema or the solrconfig lacks something. */
class MissingPartsTests {

    private static final LegacySolr NO_LOG = LegacySolr.configSet().config("<updateLog/>", "");
    private static final String ROOT = "<field name=\"_root_\" type=\"string\" indexed=\"true\" stored=\"false\"/>";

    record Part(String sku) {}

    static void assertRefused(Runnable operation, String... reasons) {
        assertThatExceptionOfType(SolrException.class)
                .isThrownBy(operation::run)
                .withMessageContainingAll(reasons)
                .matches(failure -> !failure.outcomeUnknown());
    }

    private static Object title(SolrTemplate solr) {
        return solr.get("a", SolrDocument.class).orElseThrow().get("title");
    }

    @Test
    void withoutAnUpdateLogVersionsAreRefusedAndAGetIsRightOrRefused() {
        SolrTemplate solr = NO_LOG.core();
        solr.add(Map.of("sku", "a", "title", "first"), Commit.soft());
        Map<String, Object> stale = Map.of("sku", "a", "title", "stale", "_version_", 5);

        assertRefused(() -> solr.add(stale), "Document 'a'", "<updateLog/>");
        assertRefused(() -> solr.add(Map.of("sku", "a", "_version_", -1)), "<updateLog/>");
        assertRefused(() -> solr.deleteByIdAndVersion("a", 5), "<updateLog/>");
        assertRefused(() -> solr.update(AtomicUpdate.of("a").set("title", "x")), "<updateLog/>");
        List<BulkFailure> failures = new ArrayList<>();
        try (BulkIndexer indexer = solr.bulk(b -> b.commit(Commit.hard()).onFailure(failures::add))) {
            indexer.addAll(List.of(stale, Map.of("sku", "b")));
        }
        assertThat(failures).map(BulkFailure::id).containsExactly("a");
        assertThat(title(solr)).isEqualTo("first");

        solr.add(Map.of("sku", "a", "title", "second"), Commit.none());
        assertRefused(() -> title(solr), "<updateLog/>");
        solr.commit(Commit.soft());
        assertThat(title(solr)).isEqualTo("second");
        solr.deleteById("a", Commit.none());
        assertRefused(() -> title(solr), "<updateLog/>");

        // Also for a user who may only search, get and write.
        try (var gateway = new FaultProxy(
                        TestSolr.standaloneUrl(), path -> path.matches(".*/(select|get|update)") ? path : null);
                var limited = SolrTemplate.builder()
                        .url(gateway.url())
                        .collection(solr.collectionName().orElseThrow())
                        .build()) {
            assertRefused(() -> limited.add(stale), "<updateLog/>");
            assertRefused(() -> title(limited), "<updateLog/>");
        }
    }

    @Test
    void withoutAKeyAVersionOrARootOnlyAddsAndDeletesByQueryWork() {
        SolrTemplate solr = NO_LOG.schema("<uniqueKey>sku</uniqueKey>", "")
                .schema(ROOT, "")
                .schema("<field name=\"_version_\" type=\"long\" indexed=\"true\" stored=\"true\"/>", "")
                .core();

        assertThat(solr.add(List.of(new Part("a"), new Part("a"), new Part("b")))
                        .ids())
                .isEmpty();
        solr.deleteByQuery(Criteria.is("sku", "b"), Commit.soft());

        assertRefused(() -> solr.get("a", Part.class), "uniqueKey");
        assertRefused(() -> solr.deleteById("a"), "uniqueKey");
        assertRefused(() -> solr.deleteByIdAndVersion("a", 5), "uniqueKey");
        assertRefused(() -> solr.update(AtomicUpdate.of("a").set("title", "x")), "uniqueKey");
        assertRefused(() -> solr.add(Map.of("sku", "c", "parts", new Part("d"))), "field 'parts'", "_root_");
        assertThat(solr.search("*:*", Part.class).docs()).containsExactly(new Part("a"), new Part("a"));
    }

    @Test
    void aKeyMayBeANumber() {
        record Row(long sku, String title) {}
        SolrTemplate solr = LegacySolr.configSet()
                .schema("name=\"sku\" type=\"string\"", "name=\"sku\" type=\"long\"")
                .schema(ROOT, ROOT.replace("string", "long"))
                .core();
        solr.add(List.of(new Row(1, "a"), new Row(2, "b"), new Row(3, "c")), Commit.soft());

        solr.update(AtomicUpdate.of(2).set("title", "changed"));
        solr.deleteById(1);

        assertThat(solr.getAll(List.of(3, 1, 2), Row.class)).containsExactly(new Row(3, "c"), new Row(2, "changed"));
        assertRefused(() -> solr.add(Map.of("title", "no key")), "has no 'sku'");
    }

    @Test
    void whereNothingTellsAChildADeleteByQueryThatWouldLeaveOneIsRefused() {
        SolrTemplate solr = LegacySolr.configSet()
                .schema(ROOT, ROOT.replace("/>", " uninvertible=\"false\"/>"))
                .core();
        solr.add(Map.of("sku", "a", "_childDocuments_", List.of(new Part("b"))), Commit.soft());

        assertRefused(() -> solr.deleteByQuery("sku:a", Commit.soft()), "_nest_path_", "Delete by id");
        solr.deleteById("a", Commit.soft());

        assertThat(solr.search("*:*").numFound()).isZero();
    }

    @Test
    void whereChildrenCannotBeLookedForUpdatesGoThroughAndDeletesTakeThem() {
        SolrTemplate solr = LegacySolr.configSet()
                .config(
                        "default=\"true\">",
                        "default=\"true\"><lst name=\"appends\"><str name=\"fq\">title:*</str></lst>")
                .core();
        String name = solr.collectionName().orElseThrow();
        for (String sku : List.of("a", "b", "c")) {
            solr.add(Map.of("sku", sku, "title", "x", "_childDocuments_", new Part(sku + "1")), Commit.soft());
        }
        solr.add(Map.of("sku", "flat"));

        try (var gateway = new FaultProxy(
                        TestSolr.standaloneUrl(), path -> path.matches(".*/(schema|update)") ? path : null);
                var writer = SolrTemplate.builder()
                        .url(gateway.url())
                        .collection(name)
                        .build();
                var filtered = SolrTemplate.builder()
                        .url(TestSolr.standaloneUrl())
                        .collection(name)
                        .build()) {
            writer.update(AtomicUpdate.of("flat").set("title", "changed"));
            writer.deleteByQuery("sku:a");
            filtered.deleteByQuery("sku:b");
            writer.add(Map.of("sku", "d", "_childDocuments_", new Part("d1")));
            assertRefused(() -> writer.update(AtomicUpdate.of("d").set("title", "x")), "_nest_path_");
        }

        assertThat(solr.getAll(List.of("a1", "b1", "c1"), Part.class)).containsExactly(new Part("c1"));
        assertThat(solr.get("flat", SolrDocument.class).orElseThrow().get("title"))
                .isEqualTo("changed");
    }

    @Test
    void withoutAGetHandlerTheErrorNamesIt() {
        SolrTemplate solr = LegacySolr.configSet()
                .config("solr.RealTimeGetHandler", "solr.NotFoundRequestHandler")
                .core();

        assertRefused(() -> title(solr), "/get");
    }
}
