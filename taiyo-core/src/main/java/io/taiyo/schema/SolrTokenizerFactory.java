package io.taiyo.schema;

import java.util.Optional;

/** The tokenizers that Solr ships. */
public enum SolrTokenizerFactory implements SolrClass {
    /** {@code solr.ClassicTokenizerFactory}. */
    CLASSIC("ClassicTokenizerFactory"),
    /** {@code solr.EdgeNGramTokenizerFactory}. */
    EDGE_NGRAM("EdgeNGramTokenizerFactory"),
    /** {@code solr.HMMChineseTokenizerFactory}, in the module {@code analysis-extras}. */
    HMM_CHINESE("HMMChineseTokenizerFactory"),
    /** {@code solr.ICUTokenizerFactory}, in the module {@code analysis-extras}. */
    ICU("ICUTokenizerFactory"),
    /** {@code solr.JapaneseTokenizerFactory}. */
    JAPANESE("JapaneseTokenizerFactory"),
    /** {@code solr.KeywordTokenizerFactory}. */
    KEYWORD("KeywordTokenizerFactory"),
    /** {@code solr.KoreanTokenizerFactory}. */
    KOREAN("KoreanTokenizerFactory"),
    /** {@code solr.LetterTokenizerFactory}. */
    LETTER("LetterTokenizerFactory"),
    /** {@code solr.LowerCaseTokenizerFactory}, in Solr 9 only. */
    LOWER_CASE("LowerCaseTokenizerFactory"),
    /** {@code solr.NGramTokenizerFactory}. */
    NGRAM("NGramTokenizerFactory"),
    /** {@code solr.OpenNLPTokenizerFactory}, in the module {@code analysis-extras}. */
    OPENNLP("OpenNLPTokenizerFactory"),
    /** {@code solr.PathHierarchyTokenizerFactory}. */
    PATH_HIERARCHY("PathHierarchyTokenizerFactory"),
    /** {@code solr.PatternTokenizerFactory}. */
    PATTERN("PatternTokenizerFactory"),
    /** {@code solr.SimplePatternTokenizerFactory}. */
    SIMPLE_PATTERN("SimplePatternTokenizerFactory"),
    /** {@code solr.SimplePatternSplitTokenizerFactory}. */
    SIMPLE_PATTERN_SPLIT("SimplePatternSplitTokenizerFactory"),
    /** {@code solr.StandardTokenizerFactory}. */
    STANDARD("StandardTokenizerFactory"),
    /** {@code solr.ThaiTokenizerFactory}. */
    THAI("ThaiTokenizerFactory"),
    /** {@code solr.UAX29URLEmailTokenizerFactory}. */
    UAX29_URL_EMAIL("UAX29URLEmailTokenizerFactory"),
    /** {@code solr.WhitespaceTokenizerFactory}. */
    WHITESPACE("WhitespaceTokenizerFactory"),
    /** {@code solr.WikipediaTokenizerFactory}. */
    WIKIPEDIA("WikipediaTokenizerFactory");

    private final String className;

    SolrTokenizerFactory(String simpleName) {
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
