package io.taiyo.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.migration.MigrationInfo;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.query.Criteria;
import io.taiyo.query.KnnQueryParser;
import io.taiyo.query.StandardParser;
import io.taiyo.update.AtomicUpdate;
import io.taiyo.update.Commit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.context.ApplicationContext;

/** Migration history and documents. Start-up has applied the migrations, or has checked them against the history. */
final class StoredData {

    private static final List<Item> ITEMS =
            IntStream.range(0, 8).mapToObj(n -> Item.of("item" + n, n)).toList();
    private static final List<String> IDS = ITEMS.stream().map(Item::id).toList();
    private static final Item UNCOMMITTED = Item.of("uncommitted", 9);

    private final ApplicationContext context;
    private final Set<String> facts;
    private final SolrTemplate solr;
    private final SolrMigrator baselined;

    StoredData(ApplicationContext context, Set<String> facts) {
        this.context = context;
        this.facts = facts;
        this.solr = context.getBean(SolrTemplate.class);
        this.baselined = SolrMigrator.of(solr, "classpath:solr/baselined").historyName("older");
    }

    void store() {
        baselined.baseline("3");
        solr.add(ITEMS, Commit.hard());
    }

    void leaveUncommitted() {
        solr.add(UNCOMMITTED, Commit.none());
    }

    void read() {
        for (SolrMigrator migrator : List.of(context.getBean(SolrMigrator.class), baselined)) {
            migrator.validate();
            for (MigrationInfo info : migrator.history()) {
                facts.add("migration %s %s %s at %s"
                        .formatted(info.version(), info.state(), info.checksum(), info.appliedAt()));
            }
        }
        assertSame("got", solr.getAll(IDS, Item.class), ITEMS);
        var stored = StandardParser.of("title:runs").filter(Criteria.in("id", IDS));
        assertSame("found", solr.search(stored.sort("id asc"), Item.class).docs(), ITEMS);
        Item third = ITEMS.get(3);
        var byValues = stored.filter(Criteria.is("instant_dt", third.instant()))
                .filter(Criteria.is("price_s", third.price().toString()))
                .filter(Criteria.is("day_s", third.day()))
                .filter(Criteria.is("uuid_s", third.uuid()));
        assertSame("found by their values", solr.search(byValues, Item.class).docs(), List.of(third));
        var nearest = KnnQueryParser.of("position", third.position()).rows(1);
        assertSame("found by vector", solr.search(nearest, Item.class).docs(), List.of(third));
    }

    /** Writes beside the stored documents, and notes the form of each value, since one query must match old and new. */
    void writeMore(String id) {
        solr.add(Item.of(id, 11), Commit.soft());
        Map<?, ?> fields = (Map<?, ?>) Objects.requireNonNull(
                solr.execute(SolrRequest.get("get").param("id", id)).get("doc"));
        fields.forEach((name, value) -> {
            if (!name.toString().matches("id|parts|_.*_")) {
                facts.add("field " + name + " is stored as " + value);
            }
        });
    }

    /** Does what the application's next version would. */
    void carryOn() {
        assertSame("never committed", solr.getAll(List.of(UNCOMMITTED.id()), Item.class), List.of(UNCOMMITTED));

        var next = SolrMigrator.of(solr, "classpath:solr/migrations", "classpath:solr/later")
                .placeholders(context.getEnvironment()::getProperty);
        assertThat(next.migrate().applied()).extracting(MigrationInfo::version).containsExactly("11");

        solr.update(AtomicUpdate.of("item1").set("year", 1999).increment("stock_i", 40));
        solr.deleteById("item2", Commit.hard());
        assertThat(solr.search("year:1999", Item.class).docs()).singleElement().satisfies(item -> {
            assertThat(item.stock()).isEqualTo(41);
            assertThat(item.parts()).isEqualTo(ITEMS.get(1).parts());
        });
        assertThat(solr.count(StandardParser.of("id:item2*"))).isZero();

        solr.collections().create("another");
        SolrTemplate another = solr.collection("another");
        another.add(ITEMS.get(0).parts(), Commit.soft());
        assertThat(another.count(StandardParser.all())).isEqualTo(2);
    }

    private static void assertSame(String how, List<Item> actual, List<Item> expected) {
        assertThat(actual)
                .as("Documents " + how)
                .usingRecursiveComparison()
                .withEqualsForType(Float::equals, Float.class)
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(expected);
    }
}
