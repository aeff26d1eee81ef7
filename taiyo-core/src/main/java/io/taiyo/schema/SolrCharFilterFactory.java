package io.taiyo.schema;

import java.util.Optional;

/** The char filters that Solr ships. */
public enum SolrCharFilterFactory implements SolrClass {
    /** {@code solr.CJKWidthCharFilterFactory}. */
    CJK_WIDTH("CJKWidthCharFilterFactory"),
    /** {@code solr.HTMLStripCharFilterFactory}. */
    HTML_STRIP("HTMLStripCharFilterFactory"),
    /** {@code solr.ICUNormalizer2CharFilterFactory}, in the module {@code analysis-extras}. */
    ICU_NORMALIZER2("ICUNormalizer2CharFilterFactory"),
    /** {@code solr.JapaneseIterationMarkCharFilterFactory}. */
    JAPANESE_ITERATION_MARK("JapaneseIterationMarkCharFilterFactory"),
    /** {@code solr.MappingCharFilterFactory}. */
    MAPPING("MappingCharFilterFactory"),
    /** {@code solr.PatternReplaceCharFilterFactory}. */
    PATTERN_REPLACE("PatternReplaceCharFilterFactory"),
    /** {@code solr.PersianCharFilterFactory}. */
    PERSIAN("PersianCharFilterFactory");

    private final String className;

    SolrCharFilterFactory(String simpleName) {
        this.className = "solr." + simpleName;
    }

    @Override
    public String className() {
        return className;
    }

    @Override
    public Optional<String> module() {
        return Availability.module(this);
    }

    @Override
    public boolean isIn(int majorVersion) {
        return Availability.isIn(this, majorVersion);
    }
}
