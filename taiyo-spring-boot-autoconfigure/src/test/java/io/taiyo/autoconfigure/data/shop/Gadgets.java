package io.taiyo.autoconfigure.data.shop;

import io.taiyo.data.SolrRepository;
import java.util.List;

public interface Gadgets extends SolrRepository<Gadget, String>, Renaming {

    List<Gadget.Label> findByName(String name);
}
