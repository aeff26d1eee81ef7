package io.taiyo.jpa;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.taiyo.jpa.Servers.Database;
import io.taiyo.jpa.Shop.Brand;
import io.taiyo.jpa.Shop.Company;
import io.taiyo.jpa.Shop.Gadget;
import io.taiyo.jpa.Shop.Manual;
import io.taiyo.jpa.Shop.Note;
import io.taiyo.jpa.Shop.Origin;
import io.taiyo.jpa.Shop.Product;
import io.taiyo.jpa.Shop.Review;
import io.taiyo.jpa.Shop.Shelf;
import io.taiyo.jpa.Shop.Tag;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import jakarta.persistence.EntityManager;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Which changes reach the index, and which must not. */
@ParameterizedClass
@CsvSource({"H2, 1", "POSTGRESQL, 2"})
class ChangeTests {

    private static Instance shop;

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

    private static Product product(long id) {
        return shop.find(Product.class, id);
    }

    @Test
    void insertsUpdatesAndDeletes() {
        assertThat(shop.names()).containsOnly(entry("1", "kettle"), entry("2", "radio"));

        shop.commit(() -> {
            product(2).name = "wireless";
            shop.entities.remove(shop.entities.getReference(Product.class, 1L));
        });

        assertThat(shop.names()).containsOnly(entry("2", "wireless"));
    }

    @Test
    void aChangeBecomesSearchableWithNoCall() {
        shop.commit(() -> product(1).name = "urn");

        Instance.await(() -> shop.index.count(StandardParser.of("name_s:urn")) > 0);

        assertThat(shop.indexed()).isEqualTo(shop.expected());
    }

    @Test
    void anEntityLeavesAndReturnsWithItsCondition() {
        shop.commit(() -> product(1).published = false);
        assertThat(shop.names()).containsOnlyKeys("2");

        shop.commit(() -> product(1).published = true);
        assertThat(shop.names()).containsOnlyKeys("1", "2");
    }

    @Test
    void aRollbackQueuesNothing() {
        shop.sync.close();
        shop.transaction.executeWithoutResult(status -> {
            shop.add(Product.class, 3, "never");
            shop.entities.remove(product(1));
            shop.entities.flush();
            shop.sync.changed(Product.class, LongStream.range(0, 10_001).boxed().toList());
            status.setRollbackOnly();
        });

        assertThat(shop.status().backlog()).isZero();
        assertThat(shop.names()).containsOnlyKeys("1", "2");
    }

    @Test
    void aSessionIsSeenAgainAfterItsRollback() {
        try (EntityManager session = shop.factory.createEntityManager()) {
            for (String name : List.of("dropped", "kept")) {
                session.getTransaction().begin();
                session.find(Product.class, 1L).name = name;
                session.flush();
                if (name.equals("kept")) {
                    session.getTransaction().commit();
                } else {
                    session.getTransaction().rollback();
                }
            }
        }

        assertThat(shop.names()).containsEntry("1", "kept");
    }

    @Test
    void aChangeFailsWithItsEntry() {
        shop.jdbc.execute("alter table " + Tables.QUEUE + " add constraint refuse check (entity_id <> '3')");
        try {
            assertThatThrownBy(() -> shop.commit(() -> shop.add(Product.class, 3, "unqueued")))
                    .hasStackTraceContaining("The tables of the Solr sync");
        } finally {
            shop.jdbc.execute("alter table " + Tables.QUEUE + " drop constraint refuse");
        }

        assertThat(shop.expected()).hasSize(2);
    }

    @Test
    void anOpenTransactionShowsOnlyOnceItCommits() {
        shop.commit(() -> {
            product(1).name = "uncommitted";
            shop.entities.flush();
            CompletableFuture.runAsync(() -> shop.sync.changed(Product.class, List.of(1)))
                    .join();
            assertThat(shop.names()).containsEntry("1", "kettle");
        });

        assertThat(shop.names()).containsEntry("1", "uncommitted");
    }

    @Test
    void elementCollectionsAndLinks() {
        shop.commit(() -> shop.add(Tag.class, 1, "sale"));
        shop.commit(() -> product(1).colours.add("red"));
        assertThat(shop.facts(1)).containsExactly("colour red");

        shop.commit(() -> product(1).tags.add(shop.find(Tag.class, 1)));
        assertThat(shop.facts(1)).containsExactly("colour red", "tag sale");

        shop.commit(() -> product(1).colours = null);
        assertThat(shop.facts(1)).containsExactly("tag sale");

        shop.commit(() -> shop.find(Tag.class, 1).name = "offer");
        assertThat(shop.facts(1)).containsExactly("tag offer");

        shop.commit(() -> product(1).tags.clear());
        assertThat(shop.facts(1)).isEmpty();
    }

    @Test
    void aFollowedRowThatItsRestrictionHides() {
        shop.commit(() -> product(1).tags.add(shop.add(Tag.class, 1, "sale")));
        assertThat(shop.facts(1)).containsExactly("tag sale");

        shop.commit(() -> shop.find(Tag.class, 1).hidden = true);

        assertThat(shop.facts(1)).isEmpty();
    }

    @Test
    void pathsOfSeveralStepsAndThroughEmbeddables() {
        shop.commit(() -> {
            Company company = shop.add(Company.class, 1, "Acme");
            product(1).brand = shop.add(Brand.class, 1, "Hot");
            product(1).brand.company = company;
            product(2).origin = new Origin();
            product(2).origin.maker = company;
        });
        assertThat(shop.facts(1)).containsExactly("brand Hot", "company Acme");

        shop.commit(() -> shop.find(Company.class, 1).name = "Apex");
        assertThat(shop.facts(1)).containsExactly("brand Hot", "company Apex");
        assertThat(shop.facts(2)).containsExactly("maker Apex");

        shop.commit(() -> shop.find(Brand.class, 1).company = null);
        assertThat(shop.facts(1)).containsExactly("brand Hot");
    }

    @Test
    void anOwnerThatIsLinkedWhileItsBrandChanges() {
        shop.commit(() -> shop.add(Brand.class, 1, "Old"));

        shop.commit(() -> {
            shop.find(Brand.class, 1).name = "New";
            shop.entities.flush();
            CompletableFuture.runAsync(() -> shop.commit(() -> product(1).brand = shop.find(Brand.class, 1)))
                    .join();
            assertThat(shop.facts(1)).containsExactly("brand Old");
        });

        assertThat(shop.facts(1)).containsExactly("brand New");
    }

    @Test
    void rowsThatTheDatabaseDeletesInCascade() {
        shop.commit(() -> {
            product(1).brand = shop.add(Brand.class, 1, "Hot");
            product(1).brand.company = shop.add(Company.class, 1, "Acme");
        });
        shop.sync.awaitIdle(Instance.PATIENCE);

        shop.commit(() -> shop.entities.remove(shop.find(Company.class, 1)));

        assertThat(shop.names()).containsOnlyKeys("2");
    }

    @Test
    void aChildThatHoldsTheLink() {
        shop.commit(() -> {
            Review review = shop.add(Review.class, 1, "good");
            review.product = product(1);
            review.author = shop.add(Company.class, 1, "Which");
        });
        assertThat(shop.facts(1)).containsExactly("author Which", "review good");

        shop.commit(() -> shop.find(Company.class, 1).name = "What");
        assertThat(shop.facts(1)).containsExactly("author What", "review good");

        shop.commit(() -> shop.find(Review.class, 1).product = product(2));
        assertThat(shop.facts(1)).isEmpty();
        assertThat(shop.facts(2)).containsExactly("author What", "review good");

        shop.commit(() -> shop.entities.remove(shop.find(Review.class, 1)));
        assertThat(shop.facts(2)).isEmpty();
    }

    @Test
    void aChildThatAStaleSessionMovesBack() {
        shop.commit(() -> shop.add(Review.class, 1, "good").product = product(1));

        shop.commit(() -> {
            Review stale = shop.find(Review.class, 1);
            CompletableFuture.runAsync(() -> shop.commit(() -> shop.find(Review.class, 1).product = product(2)))
                    .join();
            assertThat(shop.facts(2)).containsExactly("review good");
            stale.name = "fine";
        });

        assertThat(shop.facts(1)).containsExactly("review fine");
        assertThat(shop.facts(2)).isEmpty();
    }

    @Test
    void theFarSideOfAOneToOne() {
        shop.commit(() -> shop.add(Manual.class, 1, "guide").product = product(1));
        assertThat(shop.facts(1)).containsExactly("manual guide");

        shop.commit(() -> shop.find(Manual.class, 1).product = product(2));

        assertThat(shop.facts(1)).isEmpty();
        assertThat(shop.facts(2)).containsExactly("manual guide");
    }

    @Test
    void theFarSideOfAManyToMany() {
        shop.commit(() -> shop.add(Shelf.class, 1, "top").products.addAll(List.of(product(1), product(2))));
        assertThat(shop.facts(1)).containsExactly("shelf top");

        shop.commit(() -> shop.find(Shelf.class, 1).products.remove(product(1)));
        assertThat(shop.facts(1)).isEmpty();

        shop.commit(() -> shop.find(Shelf.class, 1).products = new HashSet<>(Set.of(product(1))));
        assertThat(shop.facts(1)).containsExactly("shelf top");
        assertThat(shop.facts(2)).isEmpty();

        shop.commit(() -> shop.entities.remove(shop.find(Shelf.class, 1)));
        assertThat(shop.facts(1)).isEmpty();
    }

    @Test
    void joiningABrandLeavesItsOtherProductsAlone() {
        shop.commit(() -> product(1).brand = shop.add(Brand.class, 1, "Hot"));
        shop.sync.awaitIdle(Instance.PATIENCE);
        shop.sync.close();

        shop.commit(() -> {
            product(2).brand = shop.find(Brand.class, 1);
            product(2).brand.products.add(product(2));
        });

        assertThat(shop.jdbc.queryForList("select entity_id from " + Tables.QUEUE, String.class))
                .containsExactly("2");
    }

    @Test
    void aStatelessSession() {
        SessionFactory factory = shop.factory.unwrap(SessionFactory.class);
        Product product = new Product();
        product.id = 3L;
        product.name = "toaster";
        product.colours.add("red");
        factory.inStatelessTransaction(session -> session.insert(product));
        assertThat(shop.facts(3)).containsExactly("colour red");

        // With no transaction, each statement commits by itself.
        factory.inStatelessSession(session -> session.delete(session.get(Product.class, 1L)));
        assertThat(shop.names()).containsOnlyKeys("2", "3");
    }

    @Test
    void sqlThatIsReported() {
        shop.commit(() -> product(2).brand = shop.add(Brand.class, 7, "Hot"));
        shop.sync.awaitIdle(Instance.PATIENCE);

        shop.commit(() -> {
            shop.jdbc.update("delete from product where id = 1");
            shop.entities.createQuery("update Brand set name = 'Cold'").executeUpdate();
            shop.sync.changed(Product.class, List.of(1));
            shop.sync.changed(Brand.class, List.of("7"));
            assertThat(shop.status().backlog()).isZero();
        });

        assertThat(shop.names()).containsOnlyKeys("2");
        assertThat(shop.facts(2)).containsExactly("brand Cold");
    }

    @Test
    void sqlThatIsReportedInAJdbcTransaction() {
        var plain = new TransactionTemplate(new JdbcTransactionManager(shop.pool));
        plain.executeWithoutResult(status -> {
            shop.jdbc.update("update product set name = 'urn' where id = 1");
            shop.sync.changed(Product.class, List.of(1L));
            assertThat(shop.names()).containsEntry("1", "kettle");
        });

        assertThat(shop.names()).containsEntry("1", "urn");
    }

    @Test
    void sqlThatIsReportedAfterItsCommit() {
        shop.commit(() -> {
            shop.jdbc.update("update product set name = 'urn'");
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    shop.sync.changed(Product.class, List.of(1L));
                }

                @Override
                public void afterCompletion(int status) {
                    shop.sync.changed(Product.class, List.of(2L));
                }
            });
        });

        assertThat(shop.names()).containsOnly(entry("1", "urn"), entry("2", "urn"));
    }

    @Test
    void aWrongReportIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shop.sync.changed(Note.class, List.of("a")))
                .withMessageEndingWith("Note is neither indexed nor followed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shop.sync.changed(Object.class, List.of(1)))
                .withMessage("java.lang.Object is not an entity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shop.sync.changed(Product.class, List.of("kettle")))
                .withMessage("The id of Product is a java.lang.Long, which 'kettle' is not");
    }

    @Test
    void aBrandWithMoreProductsThanABatch() {
        shop.insertProducts(3, 1200);
        shop.commit(() -> shop.add(Brand.class, 1, "Hot"));
        shop.sync.awaitIdle(Instance.PATIENCE);
        shop.jdbc.update("update product set brand_id = 1");

        shop.commit(() -> shop.find(Brand.class, 1).name = "Cold");
        shop.sync.awaitIdle(Instance.PATIENCE);

        assertThat(shop.index.count(StandardParser.of(Criteria.is("facts_ss", "brand Cold"))))
                .isEqualTo(1200);
    }
}
