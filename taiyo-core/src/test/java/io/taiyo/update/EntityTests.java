package io.taiyo.update;

import static io.taiyo.update.Topology.newId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrMappingException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Entities that are added as they are. Taiyo knows JPA's annotations and Hibernate's proxies by name. */
class EntityTests {

    @Retention(RetentionPolicy.RUNTIME)
    @interface ManyToOne {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface ManyToMany {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface OneToMany {}

    static class Maker {

        public long getId() {
            return 1;
        }

        public String getTitle() {
            return "Acme";
        }

        @Override
        public String toString() {
            return getTitle();
        }
    }

    static class MakerProxy extends Maker {

        public Object getHibernateLazyInitializer() {
            return new Object();
        }

        @Override
        public String getTitle() {
            throw new IllegalStateException("no session");
        }
    }

    static class Product {

        @ManyToOne
        private final Maker brand = new Maker();

        public Maker getBrand() {
            return brand;
        }

        public String getId() {
            return "entity";
        }
    }

    record Shared(@ManyToMany List<Maker> makers, String id) {}

    record Numbered(@OneToMany List<Maker> makers, String id) {}

    record Declared(Maker tags, String id) {}

    record Lazy(Maker maker, String id) {}

    private final SolrTemplate solr = Topology.STANDALONE.solr();

    static Stream<Arguments> isRefusedByProperty() {
        return Stream.of(
                Arguments.of(new Product(), "field 'brand' is a @ManyToOne"),
                Arguments.of(new Shared(List.of(new Maker()), "entity"), "field 'makers' is a @ManyToMany"),
                Arguments.of(new Numbered(List.of(new Maker()), "entity"), "field 'makers' is a @OneToMany"),
                Arguments.of(new Declared(new Maker(), "entity"), "field 'tags' holds an object"),
                Arguments.of(Map.of("id", "entity", "title", new Maker()), "field 'title' holds an object"),
                Arguments.of(Map.of("id", "entity", "maker_s", new Maker()), "a field of type string"),
                Arguments.of(new Lazy(new MakerProxy(), "entity"), "field 'maker' is a lazy proxy"));
    }

    @ParameterizedTest
    @MethodSource
    void isRefusedByProperty(Object entity, String reason) {
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(entity))
                .withMessageContainingAll("Document 'entity'", reason);
        assertThat(solr.get("entity", SolrDocument.class)).isEmpty();
    }

    @Test
    void childrenWithKeysOfTheirOwnMayStandUnderTheNameOfAListOrAPattern() {
        record Line(String id) {}
        record Order(String id, List<Line> tags, List<Line> lines_ss) {}
        var order = new Order(newId(), List.of(new Line(newId())), List.of(new Line(newId())));

        solr.add(order, Commit.soft());

        assertThat(solr.get(order.id(), Order.class)).contains(order);
        for (Object mistake : List.of(Map.of("tags", new Line(null)), Map.of("inc", new Line(newId())))) {
            assertThatExceptionOfType(SolrMappingException.class)
                    .isThrownBy(() -> solr.add(mistake))
                    .withMessageContaining("holds an object");
        }
    }

    @Test
    void aProxyIsRefusedAsADocumentAndAnObjectInAnUpdate() {
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.add(new MakerProxy()))
                .withMessageContainingAll("MakerProxy", "lazy proxy", "Hibernate.unproxy");
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.update(AtomicUpdate.of("entity").set("maker_s", new Maker())))
                .withMessageContaining("field 'maker_s' holds an object");
    }

    @Test
    void anAssociationThatGivesValuesOrChildrenWithKeysOfTheirOwnIsWritten() {
        record Line(String id) {}
        record Named(String title) {}
        record Order(
                @ManyToOne @JsonSerialize(using = ToStringSerializer.class)
                Maker maker_s,

                @ManyToOne @JsonUnwrapped Named named,
                @ManyToOne @JsonIgnore Maker seller,
                @OneToMany List<Line> lines) {}

        String id = solr.add(new Order(new Maker(), new Named("a"), new Maker(), List.of(new Line(newId()))))
                .id();

        SolrDocument stored = solr.get(id, SolrDocument.class).orElseThrow();
        assertThat(stored.asMap()).containsEntry("maker_s", "Acme").containsEntry("title", "a");
        assertThat(stored.getAll("lines", SolrDocument.class)).hasSize(1);
    }
}
