package io.taiyo.migration;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.taiyo.SolrTemplate;
import io.taiyo.admin.SolrRequest;
import io.taiyo.internal.layout.SchemaState;
import io.taiyo.internal.migration.file.Migration;
import io.taiyo.internal.migration.file.MigrationFailure;
import io.taiyo.internal.migration.file.MigrationFile;
import io.taiyo.internal.migration.file.MigrationFinder;
import io.taiyo.internal.migration.file.MigrationReader;
import io.taiyo.internal.migration.file.Placeholders;
import io.taiyo.testing.TestSolr;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.function.SingletonSupplier;

/** A folder of migrations with a history of its own, so that tests can share a collection. */
final class Fixture {

    private final Path folder;
    private final SolrTemplate solr;
    private final String name = TestSolr.uniqueName("h").replace("_", "");

    Fixture(Path folder, SolrTemplate solr) {
        this.folder = folder;
        this.solr = solr;
    }

    static Migration read(String yaml) {
        return read(yaml.getBytes(StandardCharsets.UTF_8), Map.of());
    }

    static Migration read(byte[] bytes, Map<String, String> properties) {
        return new MigrationReader(
                        new MigrationFinder(new DefaultResourceLoader()), new Placeholders(properties::get), "articles")
                .read(MigrationFile.of("V1__test.yml", new ByteArrayResource(bytes)));
    }

    static SolrMigrationException refusal(ThrowingCallable call) {
        return Objects.requireNonNull(catchThrowableOfType(SolrMigrationException.class, call), "Nothing was thrown");
    }

    /** Returns what the migrator would throw for a failure of one of its parts. */
    static SolrMigrationException failure(ThrowingCallable call) {
        return new SolrMigrationException(
                Objects.requireNonNull(catchThrowableOfType(MigrationFailure.class, call), "Nothing was thrown"));
    }

    static List<String> versions(MigrationResult result) {
        return result.applied().stream().map(MigrationInfo::version).toList();
    }

    static void add(SolrTemplate solr, Map<String, Object> document, boolean commit) {
        solr.execute(SolrRequest.post("update").param("commit", commit).json(List.of(document)));
    }

    /** Returns a name that no other test uses. In a file, {@code @} stands for the same prefix. */
    String named(String suffix) {
        return name + suffix;
    }

    Fixture file(String file, String yaml) {
        try {
            Files.createDirectories(folder);
            Files.writeString(folder.resolve(file), yaml.replace("@", name));
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        return this;
    }

    /** Writes a migration that adds the string field {@code @f<version>}. */
    Fixture addsField(String version) {
        return file(
                "V" + version + "__add_field.yml",
                "changes: [add-field: {name: '@f" + version.replace('.', 'x') + "', type: string}]");
    }

    SolrMigrator migrator() {
        return migrator(solr);
    }

    SolrMigrator migrator(SolrTemplate template) {
        return SolrMigrator.of(template, "file:" + folder).historyName(name);
    }

    List<String> states() {
        return migrator().history().stream()
                .map(info -> info.version() + " " + info.state())
                .toList();
    }

    Map<?, ?> rawSchema() {
        return (Map<?, ?>)
                Objects.requireNonNull(solr.execute(SolrRequest.get("schema")).get("schema"));
    }

    SchemaState schema() {
        return SchemaState.of(rawSchema());
    }

    /** Returns this fixture's copy rules, each as often as Solr holds it. */
    List<String> copyRules() {
        return ((List<?>) Objects.requireNonNull(rawSchema().get("copyFields")))
                .stream()
                        .map(rule -> SchemaState.copyRule((Map<?, ?>) rule))
                        .filter(rule -> rule.matches(name + "\\D.*"))
                        .map(rule -> rule.replace(name, "@"))
                        .toList();
    }

    /** The two kinds of server, each with one collection that holds a document and that the tests share. */
    @SuppressWarnings("ImmutableEnumChecker") // each supplier always gives the same
    enum Server {
        CLOUD(TestSolr::cloud, () -> TestSolr.cloudUrls()),
        STANDALONE(TestSolr::standalone, () -> List.of(TestSolr.standaloneUrl()));

        private final Supplier<SolrTemplate> template;
        private final Supplier<List<String>> urls;
        private final Supplier<SolrTemplate> shared = SingletonSupplier.of(this::createFilled);

        Server(Supplier<SolrTemplate> template, Supplier<List<String>> urls) {
            this.template = template;
            this.urls = urls;
        }

        List<String> urls() {
            return urls.get();
        }

        SolrTemplate missingCollection() {
            if (this == STANDALONE) {
                // Older standalone servers cannot give a core a configset of its own.
                TestSolr.assumeAtLeast("9.7");
            }
            return template.get().collection(TestSolr.uniqueName("migrated"));
        }

        SolrTemplate shared() {
            return shared.get();
        }

        private SolrTemplate createFilled() {
            SolrTemplate solr = missingCollection();
            solr.collections().create(solr.collectionName().orElseThrow(), c -> c.shards(2));
            add(solr, Map.of("id", "1", "price_s", "cheap", "size_cm_s", "tall"), true);
            return solr;
        }
    }
}
