package io.taiyo.jpa;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SharedSessionContract;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** Reads an entity's committed rows and makes their documents, a batch in each session. */
final class Rows {

    private static final int FETCH_BATCH = 500;

    private final SessionFactoryImplementor factory;
    private final IndexedEntity<?> indexed;
    private final IdText ids;
    private final String selectIds;
    private final String selectRows;

    Rows(SessionFactoryImplementor factory, IndexedEntity<?> indexed, Step root) {
        this.factory = factory;
        this.indexed = indexed;
        this.ids = root.ids;
        String from = " from " + root.entity.getName() + " e";
        this.selectIds = "select id(e)" + from;
        // Hibernate loads the far side of a one-to-one at once, and never in batches.
        this.selectRows = "select e" + from
                + root.entity.getAttributes().stream()
                        .filter(Step::isInverseOneToOne)
                        .map(attribute -> " left join fetch e." + attribute.getName())
                        .collect(Collectors.joining());
    }

    /** Returns what the index should hold for each id. Only trouble with the database is thrown. */
    List<Row> load(List<String> texts) {
        List<Row> found;
        try {
            List<Object> wanted = texts.stream().map(ids::parse).toList();
            found = read(session -> session.createSelectionQuery(selectRows + " where id(e) in :ids", Object.class)
                    .setParameterList("ids", wanted));
        } catch (RuntimeException ex) {
            if (Sql.isPassing(ex)) {
                throw ex;
            }
            if (texts.size() == 1) {
                return List.of(new Row(texts.get(0), null, ex));
            }
            List<Row> halves = new ArrayList<>(load(texts.subList(0, texts.size() / 2)));
            halves.addAll(load(texts.subList(texts.size() / 2, texts.size())));
            return halves;
        }
        Map<String, Row> rows = new LinkedHashMap<>();
        texts.forEach(id -> rows.put(id, new Row(id, null, null)));
        (texts.size() == 1 ? found : retryAlone(found)).forEach(row -> rows.put(row.id(), row));
        return List.copyOf(rows.values());
    }

    /** Returns the rows that come after an id in the database's order. With no id, the first. */
    Page after(@Nullable Object last) {
        try {
            List<Row> rows = read(session -> page(session, selectRows, last));
            return new Page(
                    retryAlone(rows),
                    rows.isEmpty() ? null : ids.parse(rows.get(rows.size() - 1).id()));
        } catch (RuntimeException ex) {
            if (Sql.isPassing(ex)) {
                throw ex;
            }
            // One of the rows cannot be read, but its id can.
            List<Object> page = factory.fromStatelessTransaction(
                    session -> page(session, selectIds, last).getResultList());
            return page.isEmpty()
                    ? new Page(List.of(), null)
                    : new Page(load(page.stream().map(ids::format).toList()), page.get(page.size() - 1));
        }
    }

    private static SelectionQuery<Object> page(SharedSessionContract session, String select, @Nullable Object last) {
        String query = select + (last == null ? "" : " where id(e) > :last") + " order by id(e)";
        SelectionQuery<Object> page =
                session.createSelectionQuery(query, Object.class).setMaxResults(Outbox.BATCH);
        return last == null ? page : page.setParameter("last", last);
    }

    private List<Row> read(Function<Session, SelectionQuery<Object>> query) {
        try (Session session = factory.openSession()) {
            session.setDefaultReadOnly(true);
            session.setHibernateFlushMode(FlushMode.MANUAL);
            // The second-level cache may be behind SQL, or behind another instance.
            session.setCacheMode(CacheMode.IGNORE);
            session.setFetchBatchSize(FETCH_BATCH);
            var transaction = session.beginTransaction();
            try {
                return query.apply(session).getResultList().stream()
                        .map(entity -> map(session, entity))
                        .toList();
            } finally {
                transaction.rollback();
            }
        }
    }

    private Row map(Session session, Object entity) {
        String id = ids.format(session.getIdentifier(entity));
        try {
            return new Row(id, indexed.documentOf(Hibernate.unproxy(entity)), null);
        } catch (Exception | AssertionError | LinkageError | StackOverflowError ex) {
            if (ex instanceof RuntimeException trouble && Sql.isPassing(ex)) {
                throw trouble;
            }
            return new Row(id, null, ex);
        }
    }

    // Associations are fetched for many rows at once, so one row's fault may have been thrown at another.
    private List<Row> retryAlone(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row.failure() == null ? Stream.of(row) : load(List.of(row.id())).stream())
                .toList();
    }

    /** A row's document, or why it has none. With neither, the row is gone or does not belong in the index. */
    record Row(
            String id, @Nullable Object document, @Nullable Throwable failure) {}

    /** Rows, and the id to go on from, which is null at the end. */
    record Page(List<Row> rows, @Nullable Object last) {}
}
