package com.example;

import java.util.List;
import java.util.Map;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class Application {

    @Bean
    CommandLineRunner demo(VectorStore store) {
        return args -> {
            store.add(List.of(
                    new Document("1", "Delivery takes two days.", Map.of("shop", "eu")),
                    new Document("2", "Returns are free for 30 days.", Map.of("shop", "eu")),
                    new Document("3", "Returns are free.", Map.of("shop", "us"))));

            List<Document> found = store.similaritySearch(SearchRequest.builder()
                    .query("Are returns free?")
                    .filterExpression("shop == 'eu'")
                    .topK(1)
                    .build());
            System.out.println(found.stream().map(Document::getText).toList());
        };
    }

    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }
}
