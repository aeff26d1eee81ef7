package io.taiyo.internal.migration.file;

import io.taiyo.admin.CollectionOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that has been read and checked, with its placeholders resolved. */
public record Migration(
        MigrationFile file,
        String collection,
        @Nullable Create create,
        boolean allowDestructive,
        List<Change> changes,
        String checksum) {

    public Version version() {
        return file.version();
    }

    /** The {@code create} block. Its configset is a location if it holds a colon, or else a name on the server. */
    public record Create(int shards, int replicas, @Nullable String configSet, boolean fieldGuessing, Position at) {

        public CollectionOptions applyTo(CollectionOptions defaults) {
            CollectionOptions options =
                    defaults.shards(shards).replicas(replicas).fieldGuessing(fieldGuessing);
            if (configSet == null) {
                return options;
            }
            return configSet.contains(":") ? options.configSetFrom(configSet) : options.configSet(configSet);
        }
    }
}
