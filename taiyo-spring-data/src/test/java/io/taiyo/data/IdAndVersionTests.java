package io.taiyo.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.update.Commit;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.ReadOnlyProperty;
import org.springframework.data.annotation.Transient;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.Sort;

class IdAndVersionTests {

    record Part(
            @Id UUID code,
            String name,
            @Version Long version,
            @Transient String note) {}

    interface Parts extends SolrRepository<Part, UUID> {

        List<Part> findByCodeIn(List<UUID> codes, Sort sort);
    }

    @ParameterizedTest
    @EnumSource
    void aStaleVersionIsRefused(Shards shards) {
        SolrTemplate solr = shards.scratch();
        Parts parts = new SolrRepositoryFactory(solr).getRepository(Parts.class);

        Part first = parts.save(new Part(null, "bolt", null, "kept here"));
        Part second = parts.save(new Part(first.code(), "nut", first.version(), null));

        assertThat(first.note()).isEqualTo("kept here");
        assertThat(solr.get(first.code(), Part.class)).contains(second);
        assertThat(solr.get(first.code(), SolrDocument.class).orElseThrow().asMap())
                .doesNotContainKeys("code", "version", "note");
        assertThatExceptionOfType(OptimisticLockingFailureException.class).isThrownBy(() -> parts.save(first));
        assertThatExceptionOfType(OptimisticLockingFailureException.class).isThrownBy(() -> parts.delete(first));
        parts.delete(second);
        assertThat(parts.count()).isZero();
        assertThatExceptionOfType(OptimisticLockingFailureException.class).isThrownBy(() -> parts.save(second));
    }

    static class Order {

        @Id
        private String number;

        @Version
        private long version;

        public String unstored = "only indexed";

        public BigDecimal price = new BigDecimal("1.50");

        @JsonProperty("placed_dt")
        public Instant placed = Instant.ofEpochSecond(1, 123_456);

        @JsonProperty("weight_f")
        public double weight = 1 / 3.0;

        @ReadOnlyProperty
        public String brand;
    }

    interface Orders extends SolrRepository<Order, String> {}

    @Test
    void aMutableEntityGetsItsKeyAndVersionInPlace() {
        Orders orders = Shards.TWO.scratch(Orders.class);
        Order order = new Order();
        order.brand = "not written";

        assertThat(orders.save(order)).isSameAs(order);
        long first = order.version;
        assertThat(orders.save(order)).isSameAs(order);

        assertThat(order.version).isGreaterThan(first);
        assertThat(orders.findById(order.number)).hasValueSatisfying(found -> {
            assertThat(found.version).isEqualTo(order.version);
            assertThat(found.brand).isNull();
        });
    }

    @Test
    void anotherWritersVersionIsNeverPutOnOurContent() {
        SolrTemplate solr = Shards.ONE.scratch();
        var documents = Documents.of(
                solr, Part.class, new SolrMappingContext().getRequiredPersistentEntity(Part.class), Commit.none());
        Part ours = new Part(UUID.randomUUID(), "ours", null, null);
        solr.add(ours);
        solr.add(new Part(ours.code(), "theirs", null, null));

        List<Part> saved = Versions.refresh(List.of(ours), documents, new Identity<>(documents, UUID.class));

        assertThat(saved).containsExactly(solr.get(ours.code(), Part.class).orElseThrow());
    }

    record Plain(String sku, String name) {}

    interface Plains extends SolrRepository<Plain, String> {}

    record Both(@Id String sku, String id) {}

    interface Boths extends SolrRepository<Both, String> {}

    @Test
    void theKeyNeedNotBeCalledId() {
        SolrTemplate solr = Shards.bySku();
        var factory = new SolrRepositoryFactory(solr);
        Parts parts = factory.getRepository(Parts.class);

        Part part = parts.save(new Part(null, "bolt", null, null));
        Plain plain = factory.getRepository(Plains.class).save(new Plain(null, "nut"));
        Both both = factory.getRepository(Boths.class).save(new Both("a", "b"));

        assertThat(parts.findByCodeIn(List.of(part.code()), Sort.by("code"))).containsExactly(part);
        assertThat(solr.get(part.code(), Plain.class))
                .contains(new Plain(part.code().toString(), "bolt"));
        assertThat(solr.get(plain.sku(), Plain.class)).contains(plain);
        assertThat(solr.get("a", Both.class)).contains(both);
    }

    @Test
    void aTypeWithoutTheKeyIsNotSaved() {
        var factory = new SolrRepositoryFactory(Shards.ONE.scratch());

        assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
                .isThrownBy(() -> factory.getRepository(Plains.class).save(new Plain("1", "nut")))
                .withMessageContaining("unique key is 'id'");
        assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
                .isThrownBy(() -> factory.getRepository(Boths.class).save(new Both("a", "b")))
                .withMessageContaining("another field");
        assertThat(factory.getRepository(Plains.class).count()).isZero();
    }
}
