package io.taiyo.autoconfigure.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.autoconfigure.testing.StubServer;
import io.taiyo.document.SolrDocument;
import io.taiyo.migration.MigrationInfo;
import io.taiyo.migration.MigrationState;
import io.taiyo.migration.SolrMigrator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@ExtendWith(OutputCaptureExtension.class)
class StartupMigrationTests {

    private static final String PREFIX = "taiyo.solr.migrations.";

    @TempDir
    Path folder;

    @Test
    void migratesBeforeABeanCanUseTheTemplate() {
        ApplicationContextRunner runner = Contexts.actuator()
                .withPropertyValues(SharedSolr.properties("books"))
                .withPropertyValues(PREFIX + "locations=classpath:migrations/books", "library.shelf=A1")
                .withUserConfiguration(EarlyWriter.class);
        runner.run(context -> {
            assertThat(context.getBean(SolrDocument.class).get("shelf")).isEqualTo("A1");
            assertThat(context.getBean(SolrMigrationsEndpoint.class)
                            .migrations()
                            .migrators()
                            .get("solrMigrator"))
                    .extracting(MigrationInfo::file, MigrationInfo::state)
                    .containsExactly(
                            tuple("V1__create_books.yml", MigrationState.APPLIED),
                            tuple("V2__add_shelf.yml", MigrationState.APPLIED));
        });
    }

    @Test
    void followsTheModeAndTheOrderRules() throws IOException {
        ApplicationContextRunner runner = onNotes("modes");
        addField(2, "second");
        runner.withPropertyValues(PREFIX + "mode=false")
                .run(context -> assertThat(context).hasSingleBean(SolrMigrator.class));
        runner.withPropertyValues(PREFIX + "enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(SolrMigrator.class));
        runner.withPropertyValues(PREFIX + "mode=validate")
                .run(context -> assertThat(Contexts.report(context)).contains("V2__second.yml", "is not applied"));
        runner.run(context -> assertThat(states(context)).containsExactly(MigrationState.APPLIED));
        runner.withPropertyValues(PREFIX + "mode=validate")
                .run(context -> assertThat(context).hasNotFailed());

        addField(1, "late");
        runner.run(context -> assertThat(Contexts.report(context)).contains("V1__late.yml", "out-of-order"));
        // A baseline is passed over where there is a history.
        runner.withPropertyValues(PREFIX + "out-of-order=true", PREFIX + "baseline-version=1")
                .run(context ->
                        assertThat(states(context)).containsExactly(MigrationState.APPLIED, MigrationState.APPLIED));
    }

    @Test
    void adoptsAnExistingCollection() throws IOException {
        addField(1, "id");
        addField(2, "adopted");
        onNotes("adopter")
                .withPropertyValues(PREFIX + "baseline-version=1")
                .run(context ->
                        assertThat(states(context)).containsExactly(MigrationState.BASELINED, MigrationState.APPLIED));
    }

    @Test
    void aStrategyTakesOverOnThePrimaryTemplate() throws IOException {
        addField(1, "planned");
        List<String> planned = new ArrayList<>();
        ApplicationContextRunner runner = onNotes("strategy")
                .withBean(
                        SolrMigrationStrategy.class,
                        () -> migrator ->
                                planned.add(migrator.plan().pending().get(0).file()))
                .withBean("other", SolrTemplate.class, () -> SharedSolr.ADMIN.collection("absent"));
        runner.withBean(
                        "main",
                        SolrTemplate.class,
                        () -> SharedSolr.ADMIN.collection(SharedSolr.NOTES),
                        bean -> bean.setPrimary(true))
                .run(context -> assertThat(states(context)).containsExactly(MigrationState.PENDING));
        assertThat(planned).containsExactly("V1__planned.yml");
    }

    @Test
    void aCustomizerAdjustsStartUpAndAMigratorBeanOnlyWhatTheEndpointShows() throws IOException {

        Files.writeString(folder.resolve("V1__custom.yml"), "changes: [add-field: {name: '${field}', type: string}]");
        onNotes("customized")
                .withBean(SolrMigratorCustomizer.class, () -> migrator -> migrator.placeholders(name -> "customized"))
                .withBean(
                        "own",
                        SolrMigrator.class,
                        () -> SolrMigrator.of(SharedSolr.ADMIN.collection(SharedSolr.NOTES))
                                .historyName("own"))
                .run(context -> {
                    assertThat(context.getBean(SolrTemplate.class)
                                    .schema()
                                    .read()
                                    .field("customized"))
                            .isPresent();
                    assertThat(states(context)).isEmpty();
                    assertThat(context.getBean(SolrMigrationStatus.class)
                                    .completion()
                                    .toCompletableFuture())
                            .isCompleted();
                });
    }

    @Test
    void warnsWhenNoTemplateIsTheMainOne(CapturedOutput output) {
        onNotes("ambiguous")
                .withBean("one", SolrTemplate.class, () -> SharedSolr.ADMIN.collection("one"))
                .withBean("two", SolrTemplate.class, () -> SharedSolr.ADMIN.collection("two"))
                .run(context -> assertThat(context).doesNotHaveBean(SolrMigrator.class));
        assertThat(output).containsOnlyOnce("none of the SolrTemplate beans [one, two] is @Primary");
    }

    @Test
    void reportsFileLineAndRemedyEvenWhenBeansAreLazy() {
        try (var stub = new StubServer()) {
            Contexts.taiyo()
                    .withInitializer(context ->
                            context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                    .withPropertyValues(stub.properties())
                    .withPropertyValues(PREFIX + "locations=migrations/broken")
                    .run(context -> assertThat(Contexts.report(context))
                            .contains("V1__typo.yml line 2: ", "add-feild", "'add-field'"));
        }
    }

    @Test
    void waitsForASolrThatIsStillStartingNoLongerThanAsked() throws IOException {
        addField(1, "never");
        try (var stub = new StubServer()) {
            stub.refusals.set(Integer.MAX_VALUE);
            Contexts.taiyo()
                    .withPropertyValues(stub.properties())
                    .withPropertyValues(
                            PREFIX + "locations=" + folder.toUri(),
                            PREFIX + "wait-for-solr=0",
                            "taiyo.solr.retry.max-attempts=1")
                    .run(context -> assertThat(Contexts.report(context)).contains(stub.url()));
            assertThat(stub.requests).hasSize(1);
        }
    }

    @Test
    void theEndpointNeedsToBeExposed() {
        Contexts.actuator()
                .withPropertyValues(SharedSolr.properties(SharedSolr.NOTES))
                .withPropertyValues("management.endpoints.web.exposure.include=health")
                .run(context -> assertThat(context)
                        .hasSingleBean(SolrMigrator.class)
                        .doesNotHaveBean(SolrMigrationsEndpoint.class));
    }

    private ApplicationContextRunner onNotes(String history) {
        return Contexts.taiyo()
                .withPropertyValues(SharedSolr.properties(SharedSolr.NOTES))
                .withPropertyValues(PREFIX + "locations=" + folder.toUri(), PREFIX + "history-name=" + history);
    }

    private void addField(int version, String name) throws IOException {
        Files.writeString(
                folder.resolve("V" + version + "__" + name + ".yml"),
                "changes: [add-field: {name: " + name + ", type: string}]");
    }

    private static Stream<MigrationState> states(ApplicationContext context) {
        return context.getBean(SolrMigrator.class).history().stream().map(MigrationInfo::state);
    }

    @Configuration(proxyBeanMethods = false)
    static class EarlyWriter {

        @Bean
        SolrDocument firstBook(SolrTemplate solr) {
            solr.add(new SolrDocument().set("id", "1").set("title", "Dune"));
            return solr.get("1", SolrDocument.class).orElseThrow();
        }
    }
}
