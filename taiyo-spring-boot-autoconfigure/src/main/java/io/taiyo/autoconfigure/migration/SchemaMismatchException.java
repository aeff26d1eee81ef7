package io.taiyo.autoconfigure.migration;

import java.util.List;

/** Some annotated types do not fit their schemas. */
final class SchemaMismatchException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    SchemaMismatchException(List<String> problems) {
        super("Types with @SolrCollection do not fit Solr's schema.\n\n" + String.join("\n\n", problems));
    }
}
