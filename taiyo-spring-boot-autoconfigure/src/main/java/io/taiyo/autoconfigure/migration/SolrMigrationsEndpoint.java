package io.taiyo.autoconfigure.migration;

import io.taiyo.migration.MigrationInfo;
import io.taiyo.migration.ReindexProgress;
import io.taiyo.migration.SolrMigrator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** The Actuator endpoint {@code solrmigrations}: every version that has a file or is applied, read from Solr. */
@Endpoint(id = "solrmigrations")
public final class SolrMigrationsEndpoint {

    private final ListableBeanFactory beans;

    SolrMigrationsEndpoint(ListableBeanFactory beans) {
        this.beans = beans;
    }

    /** Returns the history of each {@link SolrMigrator} bean, and the reindexes under way. */
    @ReadOperation
    public Descriptor migrations() {
        Map<String, List<MigrationInfo>> migrators = new TreeMap<>();
        Set<ReindexProgress> reindexing = new LinkedHashSet<>();
        beans.getBeansOfType(SolrMigrator.class).forEach((name, migrator) -> {
            migrators.put(name, migrator.history());
            reindexing.addAll(migrator.progress());
        });
        return new Descriptor(migrators, List.copyOf(reindexing));
    }

    /**
     * The endpoint's response.
     *
     * @param migrators the migrations in version order, by the name of their {@link SolrMigrator} bean
     * @param reindexing the reindexes under way, in any instance
     */
    public record Descriptor(Map<String, List<MigrationInfo>> migrators, List<ReindexProgress> reindexing)
            implements OperationResponseBody {

        /** Creates a response with no reindex under way. */
        public Descriptor(Map<String, List<MigrationInfo>> migrators) {
            this(migrators, List.of());
        }
    }
}
