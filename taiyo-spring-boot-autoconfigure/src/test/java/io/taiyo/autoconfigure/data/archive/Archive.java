package io.taiyo.autoconfigure.data.archive;

import io.taiyo.data.SolrRepository;

public interface Archive extends SolrRepository<Archive.Entry, String> {

    record Entry(String id) {}
}
