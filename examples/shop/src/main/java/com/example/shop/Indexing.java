package com.example.shop;

import io.taiyo.jpa.IndexedEntity;
import io.taiyo.jpa.SolrSync;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class Indexing {

    @Bean
    IndexedEntity<Product> indexedProducts() {
        return IndexedEntity.of(Product.class, Product::toDocument).follows("brand");
    }

    @Bean
    ApplicationRunner firstLoad(SolrSync sync) {
        return args -> sync.indexAllOnce(Product.class);
    }
}
