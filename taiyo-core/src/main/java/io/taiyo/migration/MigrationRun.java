package io.taiyo.migration;

import static io.taiyo.internal.migration.file.Command.ADD_FIELD_TYPE;
import static io.taiyo.internal.migration.file.Command.DELETE_FIELD_TYPE;
import static io.taiyo.internal.migration.history.SchemaWriter.marker;

import io.taiyo.internal.migration.file.Change;
import io.taiyo.internal.migration.file.Migration;
import io.taiyo.internal.migration.file.MigrationFailure;
import io.taiyo.internal.migration.file.Position;
import io.taiyo.internal.migration.file.Version;
import io.taiyo.internal.migration.history.ChangeReview;
import io.taiyo.internal.migration.history.History;
import io.taiyo.internal.migration.history.LiveCollection;
import io.taiyo.internal.migration.history.MigrationLog;
import io.taiyo.internal.migration.history.SchemaWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;

/**
 * One call that writes. Each loop decides its next write from the schema as last read, and ends only when a read shows
 * that nothing is left, so it does not matter who else is writing, or whether a reply arrives.
 */
final class MigrationRun {

    private static final Log log = MigrationLog.get();

    private final MigrationStates states;
    private final Map<LiveCollection, SchemaWriter> writers = new HashMap<>();

    MigrationRun(MigrationStates states) {
        this.states = states;
    }

    MigrationResult migrate() {
        List<String> warnings = new ArrayList<>(states.warnings());
        warnings.forEach(log::warn);
        states.resolveAliases();
        Set<String> sent = new HashSet<>();
        Map<Version, MigrationInfo> applied = new LinkedHashMap<>();
        for (PendingChanges pendingChanges = pendingChanges();
                !pendingChanges.outcomes().isEmpty();
                pendingChanges = pendingChanges()) {
            Map.Entry<Migration, ChangeReview.Outcome> next =
                    pendingChanges.outcomes().entrySet().iterator().next();
            Migration migration = next.getKey();
            LiveCollection collection = states.collectionOf(migration);
            if (!collection.exists()) {
                collection.create(Objects.requireNonNull(migration.create()));
                continue;
            }
            String record = collection.history().recordMarker(migration.version(), Instant.now(), migration.checksum());
            if (write(
                    collection,
                    claim(
                            collection,
                            migration.version(),
                            record,
                            next.getValue().changes()),
                    migration.file().at())) {
                sent.add(record);
            }
            History.Entry entry = collection.history().entries().get(migration.version());
            boolean ours = entry != null && sent.contains(entry.marker());
            if (ours && applied.put(migration.version(), states.info(migration)) == null) {
                log.info("Applied " + migration.file().name() + " to '" + collection.name() + "'");
                next.getValue().warnings().forEach(log::warn);
                warnings.addAll(next.getValue().warnings());
            }
        }
        return new MigrationResult(List.copyOf(applied.values()), warnings);
    }

    private PendingChanges pendingChanges() {
        while (true) {
            List<Migration> pending = states.pending();
            PendingChanges pendingChanges = PendingChanges.of(states, true);
            if (pendingChanges.problems().isEmpty()) {
                return pendingChanges;
            }
            // Another instance may have finished, and begun to index, since the schemas were read.
            pending.stream().map(states::collectionOf).distinct().forEach(LiveCollection::refresh);
            if (states.pending().size() >= pending.size()) {
                throw pendingChanges.problems().get(0);
            }
        }
    }

    List<MigrationInfo> repair() {
        List<Migration> changed = states.in(MigrationState.CHANGED);
        for (Migration migration : changed) {
            LiveCollection collection = states.collectionOf(migration);
            while (states.stateOf(migration) == MigrationState.CHANGED) {
                History history = collection.history();
                History.Entry entry = Objects.requireNonNull(history.entries().get(migration.version()));
                Instant time = Objects.requireNonNullElseGet(entry.time(), Instant::now);
                write(
                        collection,
                        List.of(
                                marker(DELETE_FIELD_TYPE, Objects.requireNonNull(entry.marker())),
                                marker(
                                        ADD_FIELD_TYPE,
                                        history.recordMarker(migration.version(), time, migration.checksum()))),
                        migration.file().at());
            }
            log.info("Accepted the changed " + migration.file().name() + " for '" + collection.name() + "'");
        }
        return changed.stream().map(states::info).toList();
    }

    /** Adopts each collection that can be, and fails if none can. */
    void baseline(Version version, List<String> collections) {
        List<MigrationFailure> refusals = new ArrayList<>();
        for (String name : collections) {
            LiveCollection collection = states.collection(name);
            while (!collection.history().isBaselined(version)) {
                MigrationFailure refusal = whyNoBaseline(collection, version);
                if (refusal != null) {
                    refusals.add(refusal);
                    break;
                }
                String record = collection.history().recordMarker(version, Instant.now(), History.BASELINE);
                collection.requireOneCollection();
                if (write(collection, claim(collection, version, record, List.of()), Position.NOWHERE)) {
                    log.info("Set the baseline of '" + name + "' to version " + version);
                }
            }
        }
        if (refusals.size() == collections.size()) {
            throw refusals.get(0);
        }
        refusals.forEach(refusal -> log.info("Setting no baseline: " + refusal.problem()));
    }

    private @Nullable MigrationFailure whyNoBaseline(LiveCollection collection, Version version) {
        if (!collection.exists()) {
            return Position.NOWHERE.error(
                    "There is no collection '" + collection.name() + "' to baseline.",
                    "Check its name. A new collection needs no baseline: migrate it.");
        }
        if (!collection.history().entries().isEmpty()) {
            return Position.NOWHERE.error(
                    "'" + collection.name() + "' already has a history, up to version "
                            + collection.history().entries().lastKey() + ".",
                    "A baseline is only for a collection that has none: migrate it.");
        }
        // A collection that another instance has only just created has no history either, and needs every file.
        List<Change> skipped = states.migrations().stream()
                .filter(migration -> !migration.version().isAfter(version))
                .filter(migration -> migration.collection().equals(collection.name()))
                .flatMap(migration -> migration.changes().stream())
                .toList();
        List<Change> additions = skipped.stream()
                .filter(change -> change.command().addsDefinition())
                .toList();
        if (additions.isEmpty()
                && !skipped.isEmpty()
                && !collection.contents(true).hasDocuments()) {
            return Position.NOWHERE.error(
                    "'" + collection.name() + "' is empty, and nothing shows that it has had the files up to version "
                            + version + ".",
                    "A baseline is only for a collection that has their schema already: migrate it.");
        }
        if (!additions.isEmpty() && additions.stream().allMatch(change -> change.findIn(collection.schema()) == null)) {
            return Position.NOWHERE.error(
                    "'" + collection.name() + "' has none of the fields and types that the files up to version "
                            + version + " add.",
                    "A baseline is only for a collection that has their schema already: migrate it.");
        }
        return null;
    }

    private static List<Change> claim(LiveCollection collection, Version version, String record, List<Change> changes) {
        List<Change> request = new ArrayList<>();
        request.add(marker(ADD_FIELD_TYPE, collection.history().claimMarker(version)));
        request.add(marker(ADD_FIELD_TYPE, record));
        request.addAll(changes);
        return request;
    }

    private boolean write(LiveCollection collection, List<Change> changes, Position file) {
        return writers.computeIfAbsent(collection, SchemaWriter::new).write(changes, file);
    }
}
