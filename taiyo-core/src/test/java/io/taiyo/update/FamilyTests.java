package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.exception.SolrMappingException;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Parents and their children stay together, with {@code _nest_path_} and without. */
class FamilyTests {

    record Node(String id, String title, List<Node> below) {

        static Node of(String title, Node... below) {
            return new Node(newId(), title, List.of(below));
        }

        /** Makes a line of descent with a leaf on either side of each step. */
        static Node line(int level, int depth) {
            return level == depth
                    ? of("level" + level)
                    : of("level" + level, of("leaf"), line(level + 1, depth), of("leaf"));
        }

        Node without(String unwanted) {
            return new Node(
                    id,
                    title,
                    below.stream()
                            .filter(child -> !child.title.equals(unwanted))
                            .map(child -> child.without(unwanted))
                            .toList());
        }

        Stream<Node> all() {
            return Stream.concat(Stream.of(this), below.stream().flatMap(Node::all));
        }
    }

    record Part(String id, String title) {}

    record Kit(String id, Part cover, List<Part> parts) {}

    private final SolrTemplate legacy = Topology.LEGACY.solr();

    private static long size(SolrTemplate solr, Node root) {
        return solr.count(StandardParser.of(Criteria.is("_root_", root.id())));
    }

    private static void assertPruned(SolrTemplate solr, Node tree, String title) {
        solr.deleteByQuery(Criteria.is("title", title).and(Criteria.is("_root_", tree.id())), Commit.soft());

        Node rest = tree.without(title);
        assertThat(size(solr, tree)).isEqualTo(rest.all().count());
        assertThat(solr.get(tree.id(), Node.class)).contains(rest);
    }

    @ParameterizedTest
    @MethodSource("io.taiyo.update.Topology#modern")
    void aDeleteByQueryTakesTheDescendantsOfAChildAtAnyDepthAndNoOthers(Topology topology) {
        for (int level : List.of(1, 2, 3, 11)) {
            Node tree = Node.line(0, level < 4 ? 4 : 13);
            topology.solr().add(tree, Commit.none());

            assertPruned(topology.solr(), tree, "level" + level);
        }
    }

    @Test
    void aDeleteByQueryFindsOutHowDeepAnotherWriterHasNested() {
        Node tree = Node.line(0, 12);
        Topology.TWO_SHARDS.solr().add(tree, Commit.soft());

        try (SolrTemplate other = Topology.TWO_SHARDS.builder().build()) {
            assertPruned(other, tree, "level9");
        }
    }

    @Test
    void withoutPathsOneLevelOfChildrenComesBack() {
        record Framed(
                String id, @JsonProperty(required = true) Part cover) {}
        Node node = Node.of("parent", Node.of("first"), Node.of("second"));
        var framed = new Framed(newId(), new Part(newId(), "cover"));

        legacy.add(List.of(node, framed), Commit.none());

        assertThat(legacy.get(node.id(), Node.class)).contains(node);
        assertThat(legacy.get(framed.id(), Framed.class)).contains(framed);
        legacy.add(legacy.get(node.id(), SolrDocument.class).orElseThrow(), Commit.soft());
        assertThat(legacy.search(StandardParser.of(Criteria.is("sku", node.id())), Node.class)
                        .docs())
                .containsExactly(node);
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> legacy.get(node.id(), Kit.class))
                .withMessageContainingAll(node.id(), "_nest_path_");
    }

    @Test
    void withoutPathsChildrenThatWouldNotComeBackAreRefused() {
        String id = newId();
        Part part = new Part(newId(), "part");
        Map<String, Object> documents = Map.of(
                "below", new Node(id, "top", List.of(Node.of("child", Node.of("grandchild")))),
                "parts", new Kit(id, null, List.of(part)),
                "pieces", new SolrDocument().set("sku", id).set("pieces", List.of(part)));

        documents.forEach((field, document) -> assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> legacy.add(document))
                .withMessageContainingAll(id, "field '" + field + "'", "_nest_path_"));
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() ->
                        legacy.update(AtomicUpdate.of(id).add("below", part).createIfMissing()))
                .withMessageContaining("_nest_path_");
        assertThat(legacy.get(id, Node.class)).isEmpty();
    }

    @Test
    void withoutPathsAnAtomicUpdateThatWouldDeleteChildrenIsRefused() {
        Node child = Node.of("child");
        Node node = Node.of("parent", child);
        legacy.add(node, Commit.hard());

        for (AtomicUpdate update :
                List.of(AtomicUpdate.of(node.id()), AtomicUpdate.of(child.id()).childOf(node.id()))) {
            assertThatExceptionOfType(SolrBadRequestException.class)
                    .isThrownBy(() -> legacy.update(update.set("title", "changed")))
                    .withMessageContainingAll(node.id(), "_nest_path_");
        }
        assertThat(legacy.get(node.id(), Node.class)).contains(node);
    }

    @Test
    void withoutPathsADeleteByQueryTakesTheChildrenThatAnotherWriterAdded() {
        String unwanted = newId();
        List<Node> nodes = IntStream.range(0, 12)
                .mapToObj(i -> Node.of(i % 2 == 0 ? unwanted : "kept", Node.of("child"), Node.of(unwanted)))
                .toList();
        legacy.add(nodes, Commit.soft());

        try (SolrTemplate other = Topology.LEGACY.builder().build()) {
            other.deleteByQuery(Criteria.is("title", unwanted), Commit.soft());
        }

        assertThat(nodes)
                .allSatisfy(node ->
                        assertThat(size(legacy, node)).isEqualTo(node.title().equals("kept") ? 2 : 0));
    }
}
