package com.example.shop;

import io.taiyo.document.SolrCollection;
import java.math.BigDecimal;

@SolrCollection
record ProductDocument(String id, String name, String brand, String category, String description, BigDecimal price) {}
