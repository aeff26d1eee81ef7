package io.taiyo.autoconfigure.jpa.shop;

import io.taiyo.SolrTemplate;
import io.taiyo.jpa.IndexedEntity;
import io.taiyo.jpa.SolrSync;
import java.time.Duration;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** The application of docs/database.md. In a JVM of its own, it saves a product and prints what Solr has. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
public class ShopApplication {

    public static void main(String[] args) {
        try (ConfigurableApplicationContext context = SpringApplication.run(ShopApplication.class, args)) {
            context.getBean(Products.class).save(new Product("Toaster", new Brand("Crumb")));
            context.getBean(SolrSync.class).awaitIdle(Duration.ofSeconds(30));
            System.out.println("found "
                    + context.getBean(SolrTemplate.class)
                            .search("*:*", ProductDocument.class)
                            .docs());
        }
    }

    @Bean
    IndexedEntity<Product> indexedProducts() {
        return IndexedEntity.of(Product.class, ProductDocument::from)
                .follows("brand")
                .when(Product::isPublished);
    }

    @Bean
    ApplicationRunner firstLoad(SolrSync sync) {
        return args -> sync.indexAllOnce(Product.class);
    }
}
