package io.taiyo.internal.migration.history;

import io.taiyo.internal.migration.file.Change;
import io.taiyo.internal.migration.file.Command;
import io.taiyo.internal.migration.file.Migration;
import io.taiyo.internal.migration.file.Position;
import java.util.ArrayList;
import java.util.List;

/** Takes a file into a collection, one write of the schema at a time. */
public final class MigrationWriter {

    private MigrationWriter() {}

    /**
     * Makes the next write. Changes and config cannot share a request, and config may need the new fields, so a file
     * with both takes three: the changes with a marker that says so, the config, and the history.
     *
     * @return true if the write that records the file may have been applied
     */
    public static boolean advance(LiveCollection collection, Migration migration, List<Change> changes, String record) {
        Position file = migration.file().at();
        String prefix = collection.history().partMarker(migration.version());
        String part = prefix + migration.checksums().changes();
        List<Change> rest = changes;
        if (collection.schema().types().containsKey(part)) {
            rest = List.of(SchemaWriter.marker(Command.DELETE_FIELD_TYPE, part));
        } else if (collection.schema().types().keySet().stream().anyMatch(type -> type.startsWith(prefix))) {
            throw file.error(
                    "its 'changes' are applied to '" + collection.name() + "' already, and have been edited since.",
                    "Undo that edit and put it in a new migration. Only 'config' is still to be applied.");
        } else if (!migration.config().isEmpty() && !changes.isEmpty()) {
            List<Change> first = new ArrayList<>(changes);
            first.add(SchemaWriter.marker(Command.ADD_FIELD_TYPE, part));
            collection.write(first, file);
            return false;
        }
        if (!migration.config().isEmpty()) {
            new ConfigWriter(collection).write(migration);
        }
        return collection.write(SchemaWriter.recorded(collection.history(), migration.version(), record, rest), file);
    }

    /** Makes every write, in a collection that nobody else may migrate now. */
    public static void finish(LiveCollection collection, Migration migration, List<Change> changes, String record) {
        while (!collection.history().entries().containsKey(migration.version())) {
            advance(collection, migration, changes, record);
        }
    }
}
