package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.taiyo.SolrTemplate;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.data.annotation.Version;
import org.springframework.data.geo.Point;
import org.springframework.data.geo.Polygon;
import org.springframework.data.repository.query.QueryCreationException;

class MistakeTests {

    interface Items extends SolrRepository<Item, String> {}

    interface PrefixOfNumber extends Items {
        List<Item> findByPriceStartingWith(String prefix);
    }

    interface CaseOfNumber extends Items {
        List<Item> findByStockIgnoreCase(int stock);
    }

    interface CaseOfRange extends Items {
        List<Item> findByLastNameLessThanIgnoreCase(String name);
    }

    interface UnknownProperty extends Items {
        List<Item> findByColour(String colour);
    }

    interface NoField extends Items {
        List<Item> findByMaker(Item.Maker maker);
    }

    interface TooFew extends Items {
        List<Item> findByStockBetween(int low);
    }

    interface TooMany extends Items {
        List<Item> findByStock(int stock, int more);
    }

    interface InOfOne extends Items {
        List<Item> findByStockIn(int stock);
    }

    interface NoRadius extends Items {
        List<Item> findByPlaceWithin(Point centre);
    }

    interface InPolygon extends Items {
        List<Item> findByPlaceWithin(Polygon shape);
    }

    interface DistinctNames extends Items {
        List<ProjectionTests.Name> findDistinctByStock(int stock);
    }

    interface NoProjection extends Items {
        List<String> findByStock(int stock);
    }

    interface ForeignProjection extends Items {
        List<IdAndVersionTests.Plain> findByStock(int stock);
    }

    interface CountAsList extends Items {
        List<Item> countByStock(int stock);
    }

    interface NoSuchPosition extends Items {
        @Query("id:?1")
        List<Item> find(String id);
    }

    interface NoSuchName extends Items {
        @Query("id::key")
        List<Item> find(String id);
    }

    interface AsField extends Items {
        @Query("?0:a")
        List<Item> find(String field);
    }

    interface AsSubquery extends Items {
        @Query("_query_:(a \"?0\")")
        List<Item> find(String text);
    }

    interface AsFunction extends Items {
        @Query("{!func}?0")
        List<Item> find(String text);
    }

    interface AsLocalQuery extends Items {
        @Query("{!bool must=?0}")
        List<Item> find(String text);
    }

    interface Unclosed extends Items {
        @Query("id:\"?0")
        List<Item> find(String text);
    }

    interface Expression extends Items {
        @Query("id:?#{[0]}")
        List<Item> find(String text);
    }

    interface DeleteOfNothingNamed extends Items {
        @Query(delete = true)
        long countByStock(int stock);
    }

    interface SilentDelete extends Items {
        @Query("id:?0")
        long deleteOld(String id);
    }

    static List<Arguments> mistakes() {
        return List.of(
                arguments(PrefixOfNumber.class, "needs a property that is text"),
                arguments(CaseOfNumber.class, "only in text"),
                arguments(CaseOfRange.class, "cannot ignore case"),
                arguments(UnknownProperty.class, "No property 'colour'"),
                arguments(NoField.class, "No field of the document holds 'maker'"),
                arguments(TooFew.class, "lacks an argument"),
                arguments(TooMany.class, "unused"),
                arguments(InOfOne.class, "takes a collection"),
                arguments(NoRadius.class, "a Distance"),
                arguments(InPolygon.class, "a Circle, or a Box"),
                arguments(DistinctNames.class, "distinct projections"),
                arguments(NoProjection.class, "nor a projection"),
                arguments(ForeignProjection.class, "property 'sku'"),
                arguments(CountAsList.class, "A count returns"),
                arguments(NoSuchPosition.class, "has ?1"),
                arguments(NoSuchName.class, "no argument has that name"),
                arguments(AsField.class, "cannot name a field"),
                arguments(AsSubquery.class, "as syntax"),
                arguments(AsFunction.class, "as syntax"),
                arguments(AsLocalQuery.class, "does not read 'must' as data"),
                arguments(Unclosed.class, "not closed"),
                arguments(Expression.class, "SpEL"),
                arguments(DeleteOfNothingNamed.class, "needs a value"),
                arguments(SilentDelete.class, "delete = true"));
    }

    // The collection does not exist, so none of this asks Solr.
    private final SolrRepositoryFactory factory =
            new SolrRepositoryFactory(Shards.solr().collection("absent"));

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMethodThatCannotWorkFailsAtStartUpByName(Class<?> repository, String reason) {
        assertThatExceptionOfType(QueryCreationException.class)
                .isThrownBy(() -> factory.getRepository(repository))
                .withMessageContainingAll(repository.getDeclaredMethods()[0].getName() + "(", reason);
    }

    record Small(String id, @Version int version) {}

    interface Smalls extends SolrRepository<Small, String> {}

    @Test
    void aTypeThatCannotWorkFailsAtStartUp() {
        assertThatIllegalStateException()
                .isThrownBy(() -> factory.getRepository(Smalls.class))
                .withMessageContaining("must be a long");
        assertThatIllegalStateException()
                .isThrownBy(() -> new SolrRepositoryFactory(Shards.solr()).getRepository(Items.class))
                .withMessageContaining("@SolrCollection");
    }

    @Test
    void aMissingCollectionIsADataAccessException() {
        Items items = factory.getRepository(Items.class);

        assertThatExceptionOfType(InvalidDataAccessResourceUsageException.class)
                .isThrownBy(items::findAll)
                .withMessageContaining("absent");
    }

    @Test
    void soIsASilentServer() throws IOException {
        try (var silent = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
                SolrTemplate solr = SolrTemplate.builder()
                        .url("http://127.0.0.1:" + silent.getLocalPort() + "/solr/items")
                        .readTimeout(Duration.ofMillis(20))
                        .build()) {
            Items items = new SolrRepositoryFactory(solr).getRepository(Items.class);

            assertThatExceptionOfType(QueryTimeoutException.class).isThrownBy(items::deleteAll);
        }
    }
}
