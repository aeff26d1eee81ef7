package com.example.shop;

import io.taiyo.jpa.SolrSync;
import java.time.Duration;
import java.util.List;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

/** The whole shop, on a database and a Solr that last as long as the tests. */
@SpringBootTest(
        webEnvironment = WebEnvironment.RANDOM_PORT,
        properties = {"spring.datasource.url=jdbc:h2:mem:shop", "taiyo.solr.embedded.data-dir=", "taiyo.solr.url="})
@MockitoBean(types = FirstProducts.class) // The tutorial deletes it once there is a database.
abstract class RunningShop {

    @Autowired
    private Products products;

    @Autowired
    private JdbcTemplate jdbc;

    @Autowired
    private SolrSync sync;

    @LocalServerPort
    private int port;

    String url() {
        return "http://127.0.0.1:" + port;
    }

    @BeforeEach
    void awaitIndexed() {
        sync.awaitIdle(Duration.ofMinutes(2));
    }

    /** Returns what the database holds. */
    List<ProductDocument> rows() {
        return products.findAll().stream().map(Product::toDocument).toList();
    }

    /** Runs a test on the id of a product that no other test sees. */
    void withProduct(String name, LongConsumer test) {
        long id = 9999;
        jdbc.update(
                "insert into product (id, brand_id, name, category, description, price) values (?, 1, ?, ?, ?, 5)",
                id,
                name,
                "Camping",
                "Flies.");
        try {
            sync.changed(Product.class, List.of(id));
            awaitIndexed();
            test.accept(id);
        } finally {
            products.deleteById(id);
            awaitIndexed();
        }
    }
}
