package io.taiyo.autoconfigure.migration;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.autoconfigure.migration.checked.Gadget;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.autoconfigure.testing.StubServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class SchemaCheckTests {

    private static final String LINE = "- add-field: {name: gadget_uses, type: string, multiValued: true}";

    @TempDir
    Path folder;

    @Test
    void aTypeThatDoesNotFitStopsStartUpUntilItsMigrationIsAdded(CapturedOutput output) throws IOException {
        ApplicationContextRunner runner = scanning(Gadget.class.getPackageName())
                .withPropertyValues(SharedSolr.properties(SharedSolr.NOTES))
                .withPropertyValues(
                        "taiyo.solr.migrations.locations=" + folder.toUri(),
                        "taiyo.solr.migrations.history-name=checked");

        runner.run(context -> assertThat(Contexts.report(context))
                .contains("In 'notes', Gadget.gadget_uses", LINE, "taiyo.solr.check=warn"));
        runner.withPropertyValues("taiyo.solr.collection=absent")
                .run(context -> assertThat(Contexts.report(context)).contains("Gadget", "'absent' not found"));
        runner.withPropertyValues("taiyo.solr.migrations.mode=background")
                .run(context -> assertThat(context.getBean(SolrMigrationStatus.class)
                                .completion()
                                .toCompletableFuture())
                        .failsWithin(Duration.ofMinutes(1))
                        .withThrowableThat()
                        .withMessageContaining(LINE));
        int before = output.length();
        runner.withPropertyValues("taiyo.solr.check=false")
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output.toString().substring(before)).doesNotContain(LINE);
        runner.withPropertyValues("taiyo.solr.check=warn")
                .run(context -> assertThat(context).hasNotFailed());
        assertThat(output.toString().substring(before)).contains(LINE);

        Files.writeString(folder.resolve("V1__uses.yml"), "changes:\n" + LINE);
        runner.run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void anApplicationWithNoAnnotatedTypeAsksSolrNothing() {
        try (var stub = new StubServer()) {
            scanning(StubServer.class.getPackageName())
                    .withPropertyValues(stub.properties())
                    .run(context -> assertThat(context).hasNotFailed());
            assertThat(stub.requests).isEmpty();
        }
    }

    private static ApplicationContextRunner scanning(String name) {
        return Contexts.taiyo()
                .withInitializer(context ->
                        AutoConfigurationPackages.register((BeanDefinitionRegistry) context.getBeanFactory(), name));
    }
}
