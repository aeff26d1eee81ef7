package com.example.shop;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
record CheapestController(Catalog catalog) {

    @GetMapping("/api/cheapest")
    List<ProductDocument> cheapest(@RequestParam String name) {
        return catalog.findTop3ByNameOrderByPrice(name);
    }
}
