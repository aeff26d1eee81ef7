package io.taiyo.jpa;

import io.taiyo.jpa.Servers.Database;
import io.taiyo.jpa.Shop.Gadget;
import io.taiyo.jpa.Shop.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** A shop with two products, on each database and on one shard and two. */
@ParameterizedClass
@CsvSource({"H2, 1", "POSTGRESQL, 2"})
abstract class OnEachDatabase {

    static Instance shop;

    @Parameter(0)
    Database database;

    @Parameter(1)
    int shards;

    @BeforeParameterizedClassInvocation
    static void start(Database database, int shards) {
        shop = new Instance(database, shards).start(Shop.products());
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        shop.close();
    }

    @BeforeEach
    void addTwoProducts() {
        shop.reset();
        shop.commit(() -> {
            shop.add(Product.class, 1, "kettle");
            shop.add(Gadget.class, 2, "radio");
        });
        shop.sync.awaitIdle(Instance.PATIENCE);
    }

    static Product product(long id) {
        return shop.find(Product.class, id);
    }
}
