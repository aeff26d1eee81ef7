package io.taiyo.autoconfigure.data.shop;

import io.taiyo.data.SolrRepository;

public interface CustomerIndex extends SolrRepository<Customer, String> {}
