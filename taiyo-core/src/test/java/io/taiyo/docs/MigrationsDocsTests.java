package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.migration.MigrationInfo;
import io.taiyo.migration.MigrationPlan;
import io.taiyo.migration.MigrationResult;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.testing.TestSolr;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationsDocsTests {

    @Test
    void transformsDocumentsOnTheWay(@TempDir Path folder) throws IOException {
        TestSolr.assumeAtLeast("9.7");
        SolrTemplate solr = TestSolr.standalone().collection(TestSolr.uniqueName("articles"));
        String location = "file:" + folder;
        Files.writeString(folder.resolve("V1__create.yml"), "create: {configset: io/taiyo/migration/nested}");
        SolrMigrator.of(solr, location).migrate();
        solr.add(Map.of("id", "1", "year", "c. 1200"));
        String page = Files.readString(Path.of("../docs/reindexing.md"));
        Files.writeString(folder.resolve("V5__year_as_number.yml"), page.split("```(yaml)?", -1)[1]);

        SolrMigrator.of(solr, location)
                .transform(
                        "5",
                        doc -> doc.set("year", doc.get("year", String.class).replace("c. ", "")))
                .migrate();

        assertThat(solr.search("year:[200 TO 2000]").docs()).hasSize(1);
    }

    @Test
    void migratesWithoutBoot() throws IOException {
        String name = TestSolr.uniqueName("articles");
        SolrTemplate solr = TestSolr.cloud().collection(name);

        SolrMigrator migrator = SolrMigrator.of(solr, "classpath:solr/migrations");
        MigrationPlan plan = migrator.plan();
        MigrationResult result = migrator.migrate();

        assertThat(result.applied()).extracting(MigrationInfo::file).containsExactly("V1__create_articles.yml");
        assertThat(solr.schema().read().field("embedding")).isPresent();
        assertThat(Files.readString(Path.of("../docs/migrations.md")))
                .containsIgnoringWhitespaces(
                        plan.toString().replace(name, "articles"),
                        Files.readString(Path.of("src/test/resources/solr/migrations/V1__create_articles.yml")));
    }
}
