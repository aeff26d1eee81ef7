package io.taiyo.autoconfigure.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.autoconfigure.SolrTemplateCustomizer;
import io.taiyo.autoconfigure.testing.Contexts;
import io.taiyo.autoconfigure.testing.SharedSolr;
import io.taiyo.autoconfigure.testing.StubServer;
import io.taiyo.embedded.EmbeddedSolr;
import io.taiyo.update.Commit;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class SolrTestAutoConfigurationTests {

    private final ApplicationContextRunner runner =
            Contexts.taiyo().withConfiguration(AutoConfigurations.of(SolrTestAutoConfiguration.class));

    @Test
    void aSliceWithNoSolrFailsAndSaysWhatToAdd() {
        runner.withClassLoader(new FilteredClassLoader(EmbeddedSolr.class))
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContaining("Add io.taiyo:taiyo-embedded"));
    }

    @Test
    void aCustomizerCanSetTheCommitPolicy() {
        runner.withPropertyValues(SharedSolr.properties(SharedSolr.NOTES))
                .withBean(SolrTemplateCustomizer.class, () -> builder -> builder.defaultCommit(Commit.none()))
                .run(context -> {
                    SolrTemplate admin = context.getBean(SolrTemplate.class);
                    admin.collections().create("slice_drafts");
                    SolrTemplate drafts = admin.collection("slice_drafts");
                    drafts.add(Map.of("id", "1"));
                    assertThat(drafts.search("*:*").docs()).isEmpty();
                });
    }

    @Test
    void aSliceUsesAUrlOfItsOwn() {
        try (var stub = new StubServer()) {
            runner.withPropertyValues(stub.properties())
                    .run(context -> context.getBean(SolrTemplate.class).ping());
            assertThat(stub.requests).hasSize(1);
        }
    }
}
