package io.taiyo.jpa;

import static io.taiyo.jpa.Tables.QUEUE;

import io.taiyo.exception.SolrException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.jspecify.annotations.Nullable;

/**
 * One entity's part of the queue. An entry whose {@code due_at} is 0 is a change that waits. Any other is looked at
 * from that time on: a row that is set aside if it has a {@code failure}, and otherwise a write to be repeated.
 */
final class Outbox {

    /** How many entries or rows are handled at once. Oracle takes no longer list. */
    static final int BATCH = 1000;

    private static final String INSERT =
            "insert into " + QUEUE + " (entity, via, entity_id, queued_at, due_at, failure) values (?, ?, ?, ?, ?, ?)";
    private static final String FROM = " from " + QUEUE + " where entity = ? and ";
    private static final String FAILED = "due_at > 0 and failure is not null";
    private static final String IN_ORDER = " order by entity, due_at, id";
    private static final int LONGEST_REASON = 1000;
    private static final int FAILURES_SHOWN = 100;

    private final SessionFactory factory;
    private final Dialect dialect;
    private final String entity;
    private final Timing timing;

    Outbox(SessionFactoryImplementor factory, String entity, Timing timing) {
        this.factory = factory;
        this.dialect = factory.getJdbcServices().getDialect();
        this.entity = entity;
        this.timing = timing;
    }

    static int add(Sql sql, Collection<Change> changes, long queuedAt) {
        return sql.batch(INSERT, changes, change -> row(change, queuedAt, 0, null));
    }

    private static @Nullable Object[] row(Change change, long queuedAt, long dueAt, @Nullable String failure) {
        String via = change.via().isEmpty() ? null : change.via();
        return new @Nullable Object[] {change.entity(), via, change.id(), queuedAt, dueAt, failure};
    }

    /** Returns the changes that wait, and after them the other entries whose time has come. */
    List<Entry> due(int most) {
        return Sql.transaction(
                factory,
                sql -> sql.query(
                        "select id, via, entity_id, queued_at, failure" + FROM + "due_at <= ?" + IN_ORDER
                                + Tables.limit(dialect, most),
                        row -> new Entry(
                                row.getLong(1),
                                new Change(entity, Objects.requireNonNullElse(row.getString(2), ""), row.getString(3)),
                                row.getLong(4),
                                row.getString(5) != null),
                        entity,
                        System.currentTimeMillis()));
    }

    // By number and never by range: a transaction that commits late brings a lower number.
    int remove(Sql sql, List<Entry> entries) {
        String numbers =
                entries.stream().map(entry -> Long.toString(entry.number())).collect(Collectors.joining(","));
        return entries.isEmpty() ? 0 : sql.update("delete from " + QUEUE + " where id in (" + numbers + ")");
    }

    /** Sets a row aside. It is tried again when it has failed for twice as long. */
    int setAside(Sql sql, Change change, long since, Throwable reason) {
        long now = System.currentTimeMillis();
        long wait = Math.min(Math.max(now - since, timing.firstRetry().toMillis()), TimeUnit.HOURS.toMillis(1));
        return sql.update(INSERT, row(change, since, now + wait, describe(reason)));
    }

    void forgetFailures(Sql sql, List<String> ids) {
        removeAll(sql, FAILED, ids);
    }

    /** Has rows written again later, when a request that got no answer can no longer arrive. */
    void repeatLater(Sql sql, List<String> ids) {
        removeAll(sql, "due_at > 0 and failure is null", ids);
        long now = System.currentTimeMillis();
        for (Duration delay : timing.repeats()) {
            sql.batch(INSERT, ids, id -> row(new Change(entity, "", id), now, now + delay.toMillis(), null));
        }
    }

    private void removeAll(Sql sql, String kind, List<String> ids) {
        if (!exists(sql, kind)) {
            return;
        }
        for (int from = 0; from < ids.size(); from += BATCH) {
            List<String> part = ids.subList(from, Math.min(ids.size(), from + BATCH));
            sql.update(
                    "delete" + FROM + kind + " and via is null and entity_id in (?" + ",?".repeat(part.size() - 1)
                            + ")",
                    Stream.concat(Stream.of(entity), part.stream()).toArray());
        }
    }

    private boolean exists(Sql sql, String condition) {
        return !sql.query("select id" + FROM + condition + IN_ORDER + Tables.limit(dialect, 1), row -> true, entity)
                .isEmpty();
    }

    int retryFailed() {
        return Sql.transaction(
                factory,
                sql -> sql.update(
                        "update " + QUEUE + " set due_at = 0, queued_at = ? where entity = ? and " + FAILED,
                        System.currentTimeMillis(),
                        entity));
    }

    /** Returns when the latest change that waits was queued, by the clock of whoever queued it. */
    long latest() {
        return Sql.transaction(
                        factory,
                        sql -> sql.query("select max(queued_at)" + FROM + "due_at = 0", row -> row.getLong(1), entity))
                .get(0);
    }

    boolean waitsSince(long time) {
        return Sql.transaction(factory, sql -> exists(sql, "due_at = 0 and queued_at <= " + time));
    }

    SyncStatus status(String collection, @Nullable String problem) {
        return Sql.transaction(factory, sql -> {
            long failed = sql.query("select count(*)" + FROM + FAILED, row -> row.getLong(1), entity)
                    .get(0);
            List<SyncStatus.Failure> failures = sql.query(
                    "select entity_id, failure, queued_at" + FROM + FAILED + IN_ORDER
                            + Tables.limit(dialect, FAILURES_SHOWN),
                    row -> new SyncStatus.Failure(
                            row.getString(1), row.getString(2), Instant.ofEpochMilli(row.getLong(3))),
                    entity);
            return sql.query(
                            "select count(*), min(queued_at)" + FROM + "due_at = 0",
                            row -> {
                                long backlog = row.getLong(1);
                                long age = backlog == 0 ? 0 : System.currentTimeMillis() - row.getLong(2);
                                Duration oldest = Duration.ofMillis(Math.max(0, age));
                                return new SyncStatus(entity, collection, backlog, oldest, failed, failures, problem);
                            },
                            entity)
                    .get(0);
        });
    }

    /** Returns a reason as one line that any database can store. */
    static String describe(Throwable reason) {
        String text = reason instanceof SolrException ? String.valueOf(reason.getMessage()) : reason.toString();
        String line = text.replaceAll("\\p{Cntrl}+", " ");
        return line.length() <= LONGEST_REASON ? line : line.substring(0, LONGEST_REASON - 3) + "...";
    }

    record Entry(long number, Change change, long queuedAt, boolean failedBefore) {}
}
