package io.taiyo.autoconfigure.data.shop;

import org.springframework.data.repository.CrudRepository;

public interface CustomerRows extends CrudRepository<Customer, String> {}
