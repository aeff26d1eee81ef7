package io.taiyo.autoconfigure.jpa.shop;

public record ProductDocument(String id, String name, String brand) {

    static ProductDocument from(Product product) {
        return new ProductDocument(
                product.getId().toString(),
                product.getName(),
                product.getBrand().getName());
    }
}
