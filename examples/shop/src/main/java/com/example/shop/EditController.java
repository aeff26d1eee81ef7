package com.example.shop;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
record EditController(Products products) {

    record Edit(
            @NotBlank @Size(max = 255) String name,
            @NotBlank @Size(max = 255) String description,

            @NotNull @Positive @Digits(integer = 6, fraction = 2)
            BigDecimal price) {}

    @PutMapping("/api/products/{id}")
    ProductDocument edit(@PathVariable long id, @RequestBody @Valid Edit edit) {
        Product product = products.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
        product.edit(edit.name(), edit.description(), edit.price());
        return products.save(product).toDocument();
    }
}
