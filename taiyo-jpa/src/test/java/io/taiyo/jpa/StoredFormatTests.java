package io.taiyo.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.document.SolrDocument;
import io.taiyo.jpa.Servers.Database;
import io.taiyo.jpa.Shop.Place;
import io.taiyo.jpa.Shop.Product;
import io.taiyo.jpa.Shop.Store;
import io.taiyo.update.Commit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** What version 1 has stored, in the tables and in documents, keeps its meaning. */
class StoredFormatTests {

    @Test
    void theShippedScriptMakesVersion1() throws IOException {
        assertThat(new ClassPathResource("queue-v1.sql").getContentAsString(StandardCharsets.UTF_8))
                .contains(new ClassPathResource("io/taiyo/jpa/schema-standard.sql")
                        .getContentAsString(StandardCharsets.UTF_8));
    }

    @Test
    void aQueueAndDocumentsOfVersion1() {
        try (Instance shop = new Instance(Database.POSTGRESQL, 1)) {
            new ResourceDatabasePopulator(new ClassPathResource("queue-v1.sql")).execute(shop.pool);
            shop.insertProducts(1, 5);
            shop.jdbc.update("insert into brand (id, name) values (7, 'Hot')");
            shop.jdbc.update("update product set brand_id = 7 where id = 2");
            shop.jdbc.update("insert into store (town, number) values ('Rye, 100%', 7)");
            shop.index.add(Map.of("id", "store-Deal", "taiyo_row_s", "r1fdb0c388de010badcafe:1,Deal"));

            shop.start(shop.builder(
                            Shop.products(),
                            IndexedEntity.of(Store.class, store -> Map.of("name_s", "store"))
                                    .key(id -> "store-" + ((Place) id).town()))
                    .initializeSchema(false));

            assertThat(shop.names()).containsOnlyKeys("1", "2", "4", "store-Rye, 100%", "store-Deal");
            assertThat(shop.status().failures())
                    .containsExactly(new SyncStatus.Failure("3", "no price", Instant.ofEpochMilli(1700000000000L)));
            assertThat(shop.jdbc.queryForList("select entity from taiyo_sync_queue_v1", String.class))
                    .containsExactlyInAnyOrder("Product", "Retired");
            assertThat(shop.index.getAll(List.of("1", "store-Rye, 100%"), SolrDocument.class))
                    .map(document -> document.get("taiyo_row_s"))
                    .containsExactly("r1deb10517653c00000000", "r1fdb0c388de0100000000:7,Rye%2C 100%25");

            shop.index.add(Map.of("id", "9", "taiyo_row_s", "r1deb10517653c0badcafe"), Commit.soft());
            shop.sync.indexAllOnce(Product.class);
            assertThat(shop.names()).containsKey("9").doesNotContainKey("5");
            shop.sync.changed(Product.class, List.of(3));
            assertThat(shop.names()).containsKey("3");
            assertThat(shop.status().failed()).isZero();

            shop.sync.indexAll(Store.class);
            assertThat(shop.names()).containsKey("store-Rye, 100%").doesNotContainKey("store-Deal");
        }
    }
}
