package io.taiyo.autoconfigure.data.shop;

import org.springframework.data.repository.CrudRepository;

public interface PlainGadgets extends CrudRepository<Gadget, String> {}
