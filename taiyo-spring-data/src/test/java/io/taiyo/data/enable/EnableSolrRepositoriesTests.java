package io.taiyo.data.enable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import io.taiyo.SolrTemplate;
import io.taiyo.data.EnableSolrRepositories;
import io.taiyo.data.Item;
import io.taiyo.data.Shards;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.MapPropertySource;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.support.Repositories;

class EnableSolrRepositoriesTests {

    interface Items extends Repository<Item, String> {

        long cheap(double most);

        List<Item> findAll();
    }

    @EnableSolrRepositories(considerNestedRepositories = true, solrTemplateRef = "catalog")
    static class Application {

        @Bean
        SolrTemplate other() {
            return Shards.solr().collection("absent");
        }

        @Bean
        SolrTemplate catalog() {
            return Shards.ONE.catalog();
        }
    }

    @Test
    void findsRepositoriesAndNamedQueriesWithoutBoot() {
        try (var context = new AnnotationConfigApplicationContext(Application.class)) {
            Items items = context.getBean(Items.class);
            List<Item> all = items.findAll();

            assertThat(items.cheap(2))
                    .isPositive()
                    .isEqualTo(all.stream().filter(item -> item.price() <= 2).count());
            Repositories repositories = new Repositories(context);
            assertThat(repositories.getEntityInformationFor(Item.class).getId(all.get(0)))
                    .isEqualTo("000");
            assertThat(repositories.getPersistentEntity(Item.class).getType()).isEqualTo(Item.class);
        }
    }

    @Test
    void anUnknownCommitIsRefused() {
        try (var context = new AnnotationConfigApplicationContext()) {
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("test", Map.of("taiyo.solr.repositories.commit", "later")));
            context.register(Application.class);

            assertThatException().isThrownBy(context::refresh).withMessageContaining("soft, hard, none, or a time");
        }
    }
}
