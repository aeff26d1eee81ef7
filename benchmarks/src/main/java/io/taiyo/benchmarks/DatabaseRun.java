package io.taiyo.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import io.taiyo.SolrTemplate;
import io.taiyo.benchmarks.Race.Contender;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.jpa.IndexedEntity;
import io.taiyo.jpa.SolrSync;
import io.taiyo.query.Criteria;
import io.taiyo.query.StandardParser;
import io.taiyo.update.BulkIndexer;
import io.taiyo.update.Commit;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import javax.sql.DataSource;
import org.hibernate.SessionFactory;
import org.springframework.util.Assert;

/** What it costs to keep a standalone Solr in step with PostgreSQL, which gives {@code database.tsv}. */
final class DatabaseRun {

    private static final int ROUNDS = 3;
    private static final int PAGE = 1000;
    private static final int TRANSACTIONS = 1000;
    private static final int ROWS = 40_000;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Session session;
    private final SolrTemplate solr;
    private final SessionFactory plain;
    private final SessionFactory synced;
    private final SolrSync sync;
    private final Entry sample;
    private final int rows;
    private final List<String> report =
            new ArrayList<>(List.of("workload\tsync_us\tbaseline_us\tratio\tlowest\thighest"));
    private long lastId;
    private int change;

    private DatabaseRun(Session session, SolrTemplate solr, DataSource pool) {
        this.session = session;
        this.solr = solr;
        this.plain = hibernate(pool, "create");
        this.synced = hibernate(pool, "none");
        this.sync = SolrSync.builder(solr, synced)
                .add(IndexedEntity.of(SenseRow.class, SenseRow::toEntry))
                .initializeSchema(true)
                .build();
        List<Entry> entries = session.load(WordNet.entries().subList(0, ROWS));
        this.sample = entries.get(0);
        this.rows = entries.size();
        plain.inStatelessTransaction(insert -> insert.insertMultiple(
                entries.stream().map(entry -> SenseRow.of(++lastId, entry)).toList()));
        sql("analyze");
    }

    static void run(Session session) throws Exception {
        try (EmbeddedSolr server = EmbeddedSolr.builder()
                        .standalone()
                        .jvmArgs("-Xms2g", "-Xmx2g")
                        .start();
                SolrTemplate solr = SolrTemplate.builder()
                        .url(server.url())
                        .collection("senses")
                        .build();
                EmbeddedPostgres postgres = EmbeddedPostgres.start();
                HikariDataSource pool = new HikariDataSource()) {
            solr.collections().create("senses");
            solr.schema().apply(Entry::schema);
            pool.setJdbcUrl(postgres.getJdbcUrl("postgres", "postgres"));
            new DatabaseRun(session, solr, pool).measure();
        }
    }

    private static SessionFactory hibernate(DataSource pool, String schema) {
        return new PersistenceConfiguration("senses")
                .managedClass(SenseRow.class)
                .property("jakarta.persistence.nonJtaDataSource", pool)
                .property("hibernate.hbm2ddl.auto", schema)
                .createEntityManagerFactory()
                .unwrap(SessionFactory.class);
    }

    private void measure() throws Exception {
        try (plain;
                synced;
                sync) {
            sync.start();
            compare(
                    "index-all",
                    new Race(2, ROUNDS, 1),
                    () -> load(() -> sync.indexAll(SenseRow.class)),
                    () -> load(this::loop));
            compareDrain();
            if (session.includes("delay")) {
                delay();
            }
            Race transactions = new Race(3, ROUNDS, 2);
            compare(
                    "update",
                    transactions,
                    () -> transactions(synced, this::update),
                    () -> transactions(plain, this::update));
            compare(
                    "insert",
                    transactions,
                    () -> transactions(synced, this::insert),
                    () -> transactions(plain, this::insert));
            if (session.includes("million") && !session.rough()) {
                million();
            }
            session.report("database.tsv", report);
        }
    }

    private void compareDrain() throws Exception {
        List<Entry> documents =
                plain.fromStatelessTransaction(read -> read.createSelectionQuery("from sense", SenseRow.class)
                        .getResultStream()
                        .map(SenseRow::toEntry)
                        .toList());
        compare(
                "drain",
                new Race(1, ROUNDS, 1),
                this::drain,
                () -> load(() -> bulk(indexer -> indexer.addAll(documents))));
    }

    private void note(String row) {
        report.add(row);
        System.out.println(row);
    }

    private void compare(String name, Race race, Contender withSync, Contender baseline) throws Exception {
        if (session.includes(name)) {
            List<List<Cost>> rounds = race.run(List.of(withSync, baseline));
            double ours = Cost.median(rounds.get(0)).micros();
            double theirs = Cost.median(rounds.get(1)).micros();
            var ratios = Cost.timeRatios(rounds.get(0), rounds.get(1));
            note(String.format(
                    Locale.ROOT,
                    "%s\t%.0f\t%.0f\t%.2f\t%.2f\t%.2f",
                    name,
                    ours,
                    theirs,
                    ours / theirs,
                    ratios.getMin(),
                    ratios.getMax()));
        }
    }

    /** Times the way from an empty collection to one in which every row is searchable. */
    private Cost load(Runnable work) throws Exception {
        solr.deleteByQuery("*:*", Commit.hard());
        Cost cost = Cost.of(work::run);
        Assert.state(solr.count(StandardParser.all()) == rows, "The load came out short");
        return cost;
    }

    private void bulk(Consumer<BulkIndexer> work) {
        try (BulkIndexer indexer = solr.bulk(options -> options.commit(Commit.hard()))) {
            work.accept(indexer);
        }
    }

    /** Does what a careful user would write: pages by key, each in a read-only session, into one indexer. */
    private void loop() {
        bulk(indexer -> {
            for (List<SenseRow> page = after(0); !page.isEmpty(); page = after(page.get(page.size() - 1).id)) {
                page.forEach(row -> indexer.add(row.toEntry()));
            }
        });
    }

    private List<SenseRow> after(long id) {
        return plain.fromSession(
                read -> read.createSelectionQuery("from sense where id > :id order by id", SenseRow.class)
                        .setParameter("id", id)
                        .setReadOnly(true)
                        .setMaxResults(PAGE)
                        .getResultList());
    }

    private Cost drain() throws Exception {
        sync.close();
        sync.changed(SenseRow.class, LongStream.rangeClosed(1, rows).boxed().toList());
        return load(() -> {
            sync.start();
            sync.awaitIdle(PATIENCE);
        });
    }

    /** Times the way from the start of a transaction to the first search that finds its change. */
    private void delay() throws InterruptedException {
        long[] micros = new long[session.rough() ? 5 : 15];
        for (int i = 0; i < micros.length; i++) {
            // Out of step with the sync's own looks at the queue.
            Thread.sleep(300 + 37L * i);
            long started = System.nanoTime();
            synced.inTransaction(this::update);
            while (solr.count(StandardParser.of(Criteria.is("offset", -change))) == 0) {
                Assert.state(System.nanoTime() - started < PATIENCE.toNanos(), "The change never showed");
                Thread.sleep(5);
            }
            micros[i] = (System.nanoTime() - started) / 1000;
        }
        Arrays.sort(micros);
        note("delay-median\t" + micros[micros.length / 2]);
        note("delay-longest\t" + micros[micros.length - 1]);
    }

    /** Times transactions with the sync at work beside them, and lets it finish before the next turn. */
    private Cost transactions(SessionFactory factory, Consumer<EntityManager> work) throws Exception {
        Cost cost = Cost.of(() -> {
            for (int i = 0; i < TRANSACTIONS; i++) {
                factory.runInTransaction(work);
            }
        });
        sync.awaitIdle(PATIENCE);
        return cost.per(TRANSACTIONS);
    }

    private void update(EntityManager entities) {
        change++;
        entities.find(SenseRow.class, 1L + change % rows).place = -change;
    }

    private void insert(EntityManager entities) {
        entities.persist(SenseRow.of(++lastId, sample));
    }

    private void million() throws Exception {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        sql("insert into sense (id, words, definition, pos, category, place, updated)"
                + " select n, words, definition, pos, category, place, updated"
                + " from generate_series(" + (lastId + 1) + ", 1000000) n join sense on id = 1 + mod(n, " + rows + ")");
        Cost cost = Cost.of(() -> sync.indexAll(SenseRow.class));
        Assert.state(solr.count(StandardParser.all()) == 1_000_000, "The load came out short");
        note("million-in-" + heap + "-mb\t" + Math.round(cost.micros()));
    }

    private void sql(String statement) {
        plain.inStatelessTransaction(
                each -> each.createNativeMutationQuery(statement).executeUpdate());
    }
}
