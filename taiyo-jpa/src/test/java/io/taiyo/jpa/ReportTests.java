package io.taiyo.jpa;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.taiyo.jpa.Shop.Brand;
import io.taiyo.jpa.Shop.Note;
import io.taiyo.jpa.Shop.Product;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What JPA does not see, and the application reports. */
class ReportTests extends OnEachDatabase {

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
    void sqlThatIsReportedInATransactionThatSpringDoesNotKnow() {
        shop.factory.runInTransaction(session -> {
            session.createQuery("update Product set name = 'urn' where id = 1").executeUpdate();
            shop.sync.changed(session, Product.class, List.of(1));
            assertThat(shop.names()).containsEntry("1", "kettle");
        });
        assertThat(shop.names()).containsEntry("1", "urn");

        try (EntityManager idle = shop.factory.createEntityManager()) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> shop.sync.changed(idle, Product.class, List.of(1)))
                    .withMessage("The EntityManager has no transaction");
        }
    }
}
