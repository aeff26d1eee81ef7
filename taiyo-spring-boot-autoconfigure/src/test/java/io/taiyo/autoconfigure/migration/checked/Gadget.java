package io.taiyo.autoconfigure.migration.checked;

import io.taiyo.document.SolrCollection;
import java.util.List;

@SolrCollection
public record Gadget(String id, List<String> gadget_uses) {}
