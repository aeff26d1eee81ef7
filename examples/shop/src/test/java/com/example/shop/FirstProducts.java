package com.example.shop;

import java.math.BigDecimal;
import java.util.List;
import org.springframework.boot.CommandLineRunner;
import org.springframework.stereotype.Component;

@Component
record FirstProducts(Catalog catalog) implements CommandLineRunner {

    @Override
    public void run(String... args) {
        catalog.saveAll(List.of(
                new ProductDocument("1", "Trail shoes", "Fellgate", "Footwear", "For mud.", BigDecimal.TEN),
                new ProductDocument("2", "Kettle", "Corvane", "Kitchen", "For tea.", BigDecimal.TEN)));
    }
}
