package io.taiyo.autoconfigure.jpa.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Brand {

    @Id
    @GeneratedValue
    private Long id;

    private String name;

    protected Brand() {}

    public Brand(String name) {
        this.name = name;
    }

    public String getName() {
        return name;
    }
}
