package io.taiyo.jpa;

import io.taiyo.SolrTemplate;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.update.Commit;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.function.SingletonSupplier;

/** The Solr and the PostgreSQL that all tests share. They start on first use, and end with the JVM. */
final class Servers {

    static final EmbeddedSolr SOLR =
            EmbeddedSolr.builder().jvmArgs("-XX:TieredStopAtLevel=1").start();
    static final SolrTemplate ADMIN = SolrTemplate.builder().url(SOLR.url()).build();

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final Set<String> COLLECTIONS = new HashSet<>();
    private static final Supplier<EmbeddedPostgres> POSTGRES = SingletonSupplier.of(() -> {
        try {
            return EmbeddedPostgres.start();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    });

    private Servers() {}

    /** Returns the shared collection with so many shards, emptied. */
    static String collection(int shards) {
        String name = "shards_" + shards;
        if (COLLECTIONS.add(name)) {
            ADMIN.collections().create(name, options -> options.shards(shards));
        }
        ADMIN.collection(name).deleteByQuery("*:*", Commit.soft());
        return name;
    }

    enum Database {
        H2,
        HSQLDB,
        POSTGRESQL;

        /** Returns the URL of a new, empty database. */
        String create() {
            String name = "shop" + NAMES.incrementAndGet();
            if (this != POSTGRESQL) {
                return this == H2
                        ? "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=10000"
                        : "jdbc:hsqldb:mem:" + name;
            }
            new JdbcTemplate(POSTGRES.get().getPostgresDatabase()).execute("create database " + name);
            return POSTGRES.get().getJdbcUrl("postgres", name);
        }
    }
}
