package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.taiyo.SolrTemplate;
import io.taiyo.document.EncodedFrom;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrMappingException;
import io.taiyo.exception.SolrVersionConflictException;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.schema.SolrField;
import io.taiyo.testing.FakeSolr;
import io.taiyo.testing.TestSolr;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes that Solr would accept, and then store or report as something else. */
class SilentLossTests {

    record Reply(long id, String body) {}

    record Post(String id, String title, List<Reply> replies) {}

    record Page(String title, @EncodedFrom("title") float[] vector) {}

    private static final AtomicInteger REPLIES = new AtomicInteger(900_000);

    private static Post post(String title) {
        return new Post(newId(), title, List.of(new Reply(REPLIES.incrementAndGet(), title)));
    }

    @ParameterizedTest
    @EnumSource
    void aDeleteByQueryTakesTheChildrenOfWhatItMatches(Topology topology) {
        SolrTemplate solr = topology.solr();
        List<Post> posts = IntStream.range(0, 12)
                .mapToObj(i -> post(i % 2 == 0 ? "secret" : "public"))
                .toList();
        List<String> ids = posts.stream().map(Post::id).toList();
        solr.add(posts.subList(0, 6), Commit.soft());
        solr.add(posts.subList(6, 12), Commit.none());

        solr.deleteByQuery(Criteria.is("title", "secret").and(Criteria.in(topology.key(), ids)), Commit.soft());

        assertThat(solr.getAll(ids, Post.class))
                .isEqualTo(posts.stream()
                        .filter(post -> post.title().equals("public"))
                        .toList());
        assertThat(solr.count(StandardParser.of(Criteria.in("_root_", ids)))).isEqualTo(12);
    }

    @ParameterizedTest
    @EnumSource
    void aDeleteByQueryKeepsTheMeaningOfAnySyntax(Topology topology) {
        SolrTemplate solr = topology.solr();
        String group = newId();
        solr.add(IntStream.range(0, 6)
                .mapToObj(i -> Map.of(topology.key(), group + i, "lot_s", group, "lot_i", i))
                .toList());

        solr.deleteByQuery("{!terms f=" + topology.key() + "}" + group + "0," + group + "1");
        solr.deleteByQuery("{!lucene q.op=AND df=lot_i}2 lot_s:\"" + group + "\"");
        solr.deleteByQuery("-(*:* -" + topology.key() + ":\"" + group + "3\")", Commit.soft());

        assertThat(solr.search(StandardParser.of(Criteria.is("lot_s", group))).docs())
                .map(doc -> doc.get("lot_i", Integer.class))
                .containsExactlyInAnyOrder(4, 5);
    }

    @ParameterizedTest
    @MethodSource("io.taiyo.update.Topology#modern")
    void childrenAreChangedByTheirKeys(Topology topology) {
        SolrTemplate solr = topology.solr();
        Post post = post("draft");
        Reply reply = post.replies().get(0);
        solr.add(post, Commit.soft());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> solr.update(AtomicUpdate.of(post.id()).addDistinct("replies", reply)))
                .withMessageContaining("twice");
        assertThatExceptionOfType(SolrVersionConflictException.class)
                .isThrownBy(() ->
                        solr.update(AtomicUpdate.of("nobody").childOf(post.id()).set("body", "x")))
                .matches(failure -> !failure.outcomeUnknown());
        solr.update(AtomicUpdate.of(post.id()).remove("replies", reply));
        assertThat(solr.get(post.id(), Post.class).orElseThrow().replies()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aGetReadsCommittedAndUncommittedFamiliesTogether(Topology topology) {
        SolrTemplate solr = topology.solr();
        List<Post> posts = IntStream.range(0, 12).mapToObj(i -> post("news")).toList();
        solr.add(posts.subList(0, 6), Commit.soft());
        solr.add(posts.subList(6, 12), Commit.none());

        assertThat(solr.getAll(posts.stream().map(Post::id).toList(), Post.class))
                .isEqualTo(posts);
    }

    @ParameterizedTest
    @MethodSource("io.taiyo.update.Topology#modern")
    void aBadChildNamesItsParent(Topology topology) {
        var child = new SolrDocument().set("id", newId()).set("title", List.of("one", "two"));
        var parent = new SolrDocument().set("id", newId()).set("replies", List.of(child));
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> topology.solr().add(List.of(post("fine"), parent)))
                .withMessageContaining("Document '" + parent.get("id") + "' (2 of 2)");
    }

    @ParameterizedTest
    @MethodSource("io.taiyo.update.Topology#modern")
    void whatGuessingWouldChangeIsRefused(Topology topology) {
        SolrTemplate solr = topology.solr();
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(List.of(Map.of("fare", 10), Map.of("fare", 10.99))))
                .withMessageContainingAll("'fare'", "10.99", "Declare");
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(Map.of("色_s", "red")))
                .withMessageContaining("renamed");
    }

    @Test
    void withoutGuessingAnyNameIsKeptAndAGetReadsAFieldCalledScore() {
        record Review(String id, double score) {}
        String name = TestSolr.uniqueName("strict");
        TestSolr.cloud().collections().create(name, c -> c.fieldGuessing(false));
        SolrTemplate solr = TestSolr.cloud().collection(name);
        solr.schema().add(SolrField.of("score", "pdouble"));

        String id = solr.add(Map.of("色_s", "red", "score", 4.5)).id();

        assertThat(solr.get(id, SolrDocument.class).orElseThrow().get("色_s")).isEqualTo("red");
        assertThat(solr.get(id, Review.class)).contains(new Review(id, 4.5));
    }

    @Test
    void aNumericKeyGetsNoUuid() {
        record Ticket(Long id, String title) {}
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> Topology.STANDALONE.solr().add(new Ticket(null, "new")))
                .withMessageContaining("has no 'id'");
    }

    @Test
    void anEncoderThatIsDownFailsEveryDocumentWithFewCalls() {
        var calls = new AtomicInteger();
        var reported = new AtomicInteger();
        try (SolrTemplate solr = Topology.STANDALONE
                .builder()
                .textEncoder(text -> undeclared(new IOException("429, call " + calls.incrementAndGet())))
                .build()) {
            BulkIndexer indexer = solr.bulk(b -> b.flushInterval(Duration.ofMinutes(1))
                    .onFailure(failure -> undeclared(new IOException("Report " + reported.incrementAndGet()))));
            indexer.addAll(IntStream.range(0, 200).mapToObj(i -> new Page("text", null)));

            assertThatExceptionOfType(BulkIndexingException.class).isThrownBy(indexer::close);
            assertThat(indexer.progress()).isEqualTo(new BulkProgress(200, 0, 200));
        }
        assertThat(reported).hasValue(200);
        assertThat(calls).hasValueLessThan(60);
    }

    @Test
    void aBatchIsHalvedOnA500ThatNoLostNodeExplains() {
        FakeSolr.Answer choke = (request, exchange) -> (request.body().contains("poison")
                        ? FakeSolr.error(500, "NullPointerException")
                        : FakeSolr.OK)
                .give(request, exchange);
        List<BulkFailure> failures = new ArrayList<>();
        try (var server = new FakeSolr(FakeSolr.SCHEMA, choke);
                var solr = server.builder().build();
                var indexer = solr.bulk(b -> b.retryFor(Duration.ofSeconds(1)).onFailure(failures::add))) {
            indexer.addAll(List.of("a", "poison", "b").stream().map(id -> Map.of("id", id)));
        }
        assertThat(failures).map(BulkFailure::id).containsExactly("poison");
    }

    @Test
    void aFieldWithoutANameIsAMappingError() {
        var reply = FakeSolr.json(200, "{\"response\":{\"docs\":[{\"id\":\"a\",\"\":1}]}}");
        try (var server = new FakeSolr(FakeSolr.SCHEMA, reply);
                var solr = server.builder().build()) {
            assertThatExceptionOfType(SolrMappingException.class)
                    .isThrownBy(() -> solr.get("a", SolrDocument.class))
                    .withMessageContainingAll("Document 'a'", "blank name");
        }
    }

    /** Throws a checked exception as Kotlin does. */
    @SuppressWarnings("unchecked")
    private static <E extends Throwable> float[] undeclared(Throwable failure) throws E {
        throw (E) failure;
    }
}
