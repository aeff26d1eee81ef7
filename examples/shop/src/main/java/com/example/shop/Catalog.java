package com.example.shop;

import io.taiyo.data.SolrRepository;
import java.util.List;

interface Catalog extends SolrRepository<ProductDocument, String> {

    List<ProductDocument> findTop3ByNameOrderByPrice(String name);
}
