package io.taiyo.data;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives entities that were just saved their new versions. Solr reports a version only from the shard's leader, so the
 * documents are read back. If another writer has come between, that version on our content would let the next save
 * undo the other's work. The caller then gets what is stored now.
 */
final class Versions {

    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?");

    private static final List<String> SET_BY_SOLR = List.of(Identity.VERSION, SolrPaging.SCORE, "_distance_");

    private Versions() {}

    @SuppressWarnings("unchecked")
    static <T, S extends T> List<S> refresh(List<S> saved, Documents<T> documents, Identity<T, ?> identity) {
        List<?> ids = saved.stream().map(identity::getRequiredId).toList();
        Map<Object, T> stored = new HashMap<>();
        documents.solr().getAll(ids, documents.type()).forEach(each -> stored.put(identity.getRequiredId(each), each));
        List<S> current = new ArrayList<>(saved.size());
        for (S ours : saved) {
            T theirs = stored.get(identity.getRequiredId(ours));
            if (theirs == null) {
                current.add(ours);
            } else if (!ours.getClass().isInstance(theirs) || isUnchanged(ours, theirs, documents)) {
                current.add(identity.withVersion(ours, identity.versionOf(theirs)));
            } else {
                current.add((S) theirs);
            }
        }
        return current;
    }

    private static <T> boolean isUnchanged(T ours, T theirs, Documents<T> documents) {
        return isStoredAs(documents.mapping().write(ours), documents.mapping().write(theirs));
    }

    /** Allows for what Solr itself does: it drops unstored fields, rounds, and sorts doc values. */
    private static boolean isStoredAs(@Nullable Object sent, @Nullable Object stored) {
        if (stored == null || stored.equals(sent)) {
            return true;
        }
        if (sent instanceof Map<?, ?> ours && stored instanceof Map<?, ?> theirs) {
            return theirs.entrySet().stream()
                    .filter(field -> !SET_BY_SOLR.contains(field.getKey()))
                    .allMatch(field -> isStoredAs(ours.get(field.getKey()), field.getValue()));
        }
        if (sent instanceof List<?> ours && stored instanceof List<?> theirs) {
            return ours.stream().allMatch(one -> theirs.stream().anyMatch(other -> isStoredAs(one, other)))
                    && theirs.stream().allMatch(other -> ours.stream().anyMatch(one -> isStoredAs(one, other)));
        }
        if (sent instanceof Instant ours && stored instanceof Instant theirs) {
            return ours.toEpochMilli() == theirs.toEpochMilli();
        }
        if (sent instanceof Double ours && stored instanceof Double theirs) {
            return Double.parseDouble(Float.toString(ours.floatValue())) == theirs;
        }
        if (sent instanceof String ours && stored instanceof String theirs) {
            // A BigDecimal is sent as text, and a numeric field forgets its scale.
            return DECIMAL.matcher(ours).matches()
                    && DECIMAL.matcher(theirs).matches()
                    && new BigDecimal(ours).compareTo(new BigDecimal(theirs)) == 0;
        }
        return Objects.deepEquals(sent, stored);
    }
}
