package io.taiyo.schema;

import java.util.Optional;

/** The token filters that Solr ships. See also {@link TokenFilter#phonetic} and {@link TokenFilter#snowball}. */
public enum SolrFilterFactory implements SolrClass {
    /** {@code solr.ApostropheFilterFactory}. */
    APOSTROPHE("ApostropheFilterFactory"),
    /** {@code solr.ArabicNormalizationFilterFactory}. */
    ARABIC_NORMALIZATION("ArabicNormalizationFilterFactory"),
    /** {@code solr.ArabicStemFilterFactory}. */
    ARABIC_STEM("ArabicStemFilterFactory"),
    /** {@code solr.ASCIIFoldingFilterFactory}. */
    ASCII_FOLDING("ASCIIFoldingFilterFactory"),
    /** {@code solr.BeiderMorseFilterFactory}. */
    BEIDER_MORSE("BeiderMorseFilterFactory"),
    /** {@code solr.BengaliNormalizationFilterFactory}. */
    BENGALI_NORMALIZATION("BengaliNormalizationFilterFactory"),
    /** {@code solr.BengaliStemFilterFactory}. */
    BENGALI_STEM("BengaliStemFilterFactory"),
    /** {@code solr.BrazilianStemFilterFactory}. */
    BRAZILIAN_STEM("BrazilianStemFilterFactory"),
    /** {@code solr.BulgarianStemFilterFactory}. */
    BULGARIAN_STEM("BulgarianStemFilterFactory"),
    /** {@code solr.CapitalizationFilterFactory}. */
    CAPITALIZATION("CapitalizationFilterFactory"),
    /** {@code solr.CJKBigramFilterFactory}. */
    CJK_BIGRAM("CJKBigramFilterFactory"),
    /** {@code solr.CJKWidthFilterFactory}. */
    CJK_WIDTH("CJKWidthFilterFactory"),
    /** {@code solr.ClassicFilterFactory}. */
    CLASSIC("ClassicFilterFactory"),
    /** {@code solr.CodepointCountFilterFactory}. */
    CODEPOINT_COUNT("CodepointCountFilterFactory"),
    /** {@code solr.CommonGramsFilterFactory}. */
    COMMON_GRAMS("CommonGramsFilterFactory"),
    /** {@code solr.CommonGramsQueryFilterFactory}. */
    COMMON_GRAMS_QUERY("CommonGramsQueryFilterFactory"),
    /** {@code solr.ConcatenateGraphFilterFactory}. */
    CONCATENATE_GRAPH("ConcatenateGraphFilterFactory"),
    /** {@code solr.CzechStemFilterFactory}. */
    CZECH_STEM("CzechStemFilterFactory"),
    /** {@code solr.DaitchMokotoffSoundexFilterFactory}. */
    DAITCH_MOKOTOFF_SOUNDEX("DaitchMokotoffSoundexFilterFactory"),
    /** {@code solr.DateRecognizerFilterFactory}. */
    DATE_RECOGNIZER("DateRecognizerFilterFactory"),
    /** {@code solr.DecimalDigitFilterFactory}. */
    DECIMAL_DIGIT("DecimalDigitFilterFactory"),
    /** {@code solr.DelimitedBoostTokenFilterFactory}. */
    DELIMITED_BOOST("DelimitedBoostTokenFilterFactory"),
    /** {@code solr.DelimitedPayloadTokenFilterFactory}. */
    DELIMITED_PAYLOAD("DelimitedPayloadTokenFilterFactory"),
    /** {@code solr.DelimitedTermFrequencyTokenFilterFactory}. */
    DELIMITED_TERM_FREQUENCY("DelimitedTermFrequencyTokenFilterFactory"),
    /** {@code solr.DictionaryCompoundWordTokenFilterFactory}. */
    DICTIONARY_COMPOUND_WORD("DictionaryCompoundWordTokenFilterFactory"),
    /** {@code solr.DoubleMetaphoneFilterFactory}. */
    DOUBLE_METAPHONE("DoubleMetaphoneFilterFactory"),
    /** {@code solr.DropIfFlaggedFilterFactory}. */
    DROP_IF_FLAGGED("DropIfFlaggedFilterFactory"),
    /** {@code solr.EdgeNGramFilterFactory}. */
    EDGE_NGRAM("EdgeNGramFilterFactory"),
    /** {@code solr.ElisionFilterFactory}. */
    ELISION("ElisionFilterFactory"),
    /** {@code solr.EnglishMinimalStemFilterFactory}. */
    ENGLISH_MINIMAL_STEM("EnglishMinimalStemFilterFactory"),
    /** {@code solr.EnglishPossessiveFilterFactory}. */
    ENGLISH_POSSESSIVE("EnglishPossessiveFilterFactory"),
    /** {@code solr.FingerprintFilterFactory}. */
    FINGERPRINT("FingerprintFilterFactory"),
    /** {@code solr.FinnishLightStemFilterFactory}. */
    FINNISH_LIGHT_STEM("FinnishLightStemFilterFactory"),
    /** {@code solr.FixedShingleFilterFactory}. */
    FIXED_SHINGLE("FixedShingleFilterFactory"),
    /** {@code solr.FixBrokenOffsetsFilterFactory}. */
    FIX_BROKEN_OFFSETS("FixBrokenOffsetsFilterFactory"),
    /** {@code solr.FlattenGraphFilterFactory}. */
    FLATTEN_GRAPH("FlattenGraphFilterFactory"),
    /** {@code solr.FrenchLightStemFilterFactory}. */
    FRENCH_LIGHT_STEM("FrenchLightStemFilterFactory"),
    /** {@code solr.FrenchMinimalStemFilterFactory}. */
    FRENCH_MINIMAL_STEM("FrenchMinimalStemFilterFactory"),
    /** {@code solr.GalicianMinimalStemFilterFactory}. */
    GALICIAN_MINIMAL_STEM("GalicianMinimalStemFilterFactory"),
    /** {@code solr.GalicianStemFilterFactory}. */
    GALICIAN_STEM("GalicianStemFilterFactory"),
    /** {@code solr.GermanLightStemFilterFactory}. */
    GERMAN_LIGHT_STEM("GermanLightStemFilterFactory"),
    /** {@code solr.GermanMinimalStemFilterFactory}. */
    GERMAN_MINIMAL_STEM("GermanMinimalStemFilterFactory"),
    /** {@code solr.GermanNormalizationFilterFactory}. */
    GERMAN_NORMALIZATION("GermanNormalizationFilterFactory"),
    /** {@code solr.GermanStemFilterFactory}. */
    GERMAN_STEM("GermanStemFilterFactory"),
    /** {@code solr.GreekLowerCaseFilterFactory}. */
    GREEK_LOWER_CASE("GreekLowerCaseFilterFactory"),
    /** {@code solr.GreekStemFilterFactory}. */
    GREEK_STEM("GreekStemFilterFactory"),
    /** {@code solr.HindiNormalizationFilterFactory}. */
    HINDI_NORMALIZATION("HindiNormalizationFilterFactory"),
    /** {@code solr.HindiStemFilterFactory}. */
    HINDI_STEM("HindiStemFilterFactory"),
    /** {@code solr.HungarianLightStemFilterFactory}. */
    HUNGARIAN_LIGHT_STEM("HungarianLightStemFilterFactory"),
    /** {@code solr.HunspellStemFilterFactory}. */
    HUNSPELL_STEM("HunspellStemFilterFactory"),
    /** {@code solr.HyphenatedWordsFilterFactory}. */
    HYPHENATED_WORDS("HyphenatedWordsFilterFactory"),
    /** {@code solr.HyphenationCompoundWordTokenFilterFactory}. */
    HYPHENATION_COMPOUND_WORD("HyphenationCompoundWordTokenFilterFactory"),
    /** {@code solr.ICUFoldingFilterFactory}, in the module {@code analysis-extras}. */
    ICU_FOLDING("ICUFoldingFilterFactory"),
    /** {@code solr.ICUNormalizer2FilterFactory}, in the module {@code analysis-extras}. */
    ICU_NORMALIZER2("ICUNormalizer2FilterFactory"),
    /** {@code solr.ICUTransformFilterFactory}, in the module {@code analysis-extras}. */
    ICU_TRANSFORM("ICUTransformFilterFactory"),
    /** {@code solr.IndicNormalizationFilterFactory}. */
    INDIC_NORMALIZATION("IndicNormalizationFilterFactory"),
    /** {@code solr.IndonesianStemFilterFactory}. */
    INDONESIAN_STEM("IndonesianStemFilterFactory"),
    /** {@code solr.IrishLowerCaseFilterFactory}. */
    IRISH_LOWER_CASE("IrishLowerCaseFilterFactory"),
    /** {@code solr.ItalianLightStemFilterFactory}. */
    ITALIAN_LIGHT_STEM("ItalianLightStemFilterFactory"),
    /** {@code solr.JapaneseBaseFormFilterFactory}. */
    JAPANESE_BASE_FORM("JapaneseBaseFormFilterFactory"),
    /** {@code solr.JapaneseCompletionFilterFactory}. */
    JAPANESE_COMPLETION("JapaneseCompletionFilterFactory"),
    /** {@code solr.JapaneseHiraganaUppercaseFilterFactory}. Not in Solr 9.6. */
    JAPANESE_HIRAGANA_UPPERCASE("JapaneseHiraganaUppercaseFilterFactory"),
    /** {@code solr.JapaneseKatakanaStemFilterFactory}. */
    JAPANESE_KATAKANA_STEM("JapaneseKatakanaStemFilterFactory"),
    /** {@code solr.JapaneseKatakanaUppercaseFilterFactory}. Not in Solr 9.6. */
    JAPANESE_KATAKANA_UPPERCASE("JapaneseKatakanaUppercaseFilterFactory"),
    /** {@code solr.JapaneseNumberFilterFactory}. */
    JAPANESE_NUMBER("JapaneseNumberFilterFactory"),
    /** {@code solr.JapanesePartOfSpeechStopFilterFactory}. */
    JAPANESE_PART_OF_SPEECH_STOP("JapanesePartOfSpeechStopFilterFactory"),
    /** {@code solr.JapaneseReadingFormFilterFactory}. */
    JAPANESE_READING_FORM("JapaneseReadingFormFilterFactory"),
    /** {@code solr.KeepWordFilterFactory}. */
    KEEP_WORD("KeepWordFilterFactory"),
    /** {@code solr.KeywordMarkerFilterFactory}. */
    KEYWORD_MARKER("KeywordMarkerFilterFactory"),
    /** {@code solr.KeywordRepeatFilterFactory}. */
    KEYWORD_REPEAT("KeywordRepeatFilterFactory"),
    /** {@code solr.KoreanNumberFilterFactory}. */
    KOREAN_NUMBER("KoreanNumberFilterFactory"),
    /** {@code solr.KoreanPartOfSpeechStopFilterFactory}. */
    KOREAN_PART_OF_SPEECH_STOP("KoreanPartOfSpeechStopFilterFactory"),
    /** {@code solr.KoreanReadingFormFilterFactory}. */
    KOREAN_READING_FORM("KoreanReadingFormFilterFactory"),
    /** {@code solr.KStemFilterFactory}. */
    K_STEM("KStemFilterFactory"),
    /** {@code solr.LatvianStemFilterFactory}. */
    LATVIAN_STEM("LatvianStemFilterFactory"),
    /** {@code solr.LengthFilterFactory}. */
    LENGTH("LengthFilterFactory"),
    /** {@code solr.LimitTokenCountFilterFactory}. */
    LIMIT_TOKEN_COUNT("LimitTokenCountFilterFactory"),
    /** {@code solr.LimitTokenOffsetFilterFactory}. */
    LIMIT_TOKEN_OFFSET("LimitTokenOffsetFilterFactory"),
    /** {@code solr.LimitTokenPositionFilterFactory}. */
    LIMIT_TOKEN_POSITION("LimitTokenPositionFilterFactory"),
    /** {@code solr.LowerCaseFilterFactory}. */
    LOWER_CASE("LowerCaseFilterFactory"),
    /** {@code solr.ManagedStopFilterFactory}. */
    MANAGED_STOP("ManagedStopFilterFactory"),
    /** {@code solr.ManagedSynonymFilterFactory}, in Solr 9 only. Use {@link #MANAGED_SYNONYM_GRAPH}. */
    MANAGED_SYNONYM("ManagedSynonymFilterFactory"),
    /** {@code solr.ManagedSynonymGraphFilterFactory}. */
    MANAGED_SYNONYM_GRAPH("ManagedSynonymGraphFilterFactory"),
    /** {@code solr.MinHashFilterFactory}. */
    MIN_HASH("MinHashFilterFactory"),
    /** {@code solr.MorfologikFilterFactory}, in the module {@code analysis-extras}. */
    MORFOLOGIK("MorfologikFilterFactory"),
    /** {@code solr.NGramFilterFactory}. */
    NGRAM("NGramFilterFactory"),
    /** {@code solr.NorwegianLightStemFilterFactory}. */
    NORWEGIAN_LIGHT_STEM("NorwegianLightStemFilterFactory"),
    /** {@code solr.NorwegianMinimalStemFilterFactory}. */
    NORWEGIAN_MINIMAL_STEM("NorwegianMinimalStemFilterFactory"),
    /** {@code solr.NorwegianNormalizationFilterFactory}. */
    NORWEGIAN_NORMALIZATION("NorwegianNormalizationFilterFactory"),
    /** {@code solr.NumericPayloadTokenFilterFactory}. */
    NUMERIC_PAYLOAD("NumericPayloadTokenFilterFactory"),
    /** {@code solr.OpenNLPChunkerFilterFactory}, in the module {@code analysis-extras}. */
    OPENNLP_CHUNKER("OpenNLPChunkerFilterFactory"),
    /** {@code solr.OpenNLPLemmatizerFilterFactory}, in the module {@code analysis-extras}. */
    OPENNLP_LEMMATIZER("OpenNLPLemmatizerFilterFactory"),
    /** {@code solr.OpenNLPPOSFilterFactory}, in the module {@code analysis-extras}. */
    OPENNLP_POS("OpenNLPPOSFilterFactory"),
    /** {@code solr.PatternCaptureGroupFilterFactory}. */
    PATTERN_CAPTURE_GROUP("PatternCaptureGroupFilterFactory"),
    /** {@code solr.PatternReplaceFilterFactory}. */
    PATTERN_REPLACE("PatternReplaceFilterFactory"),
    /** {@code solr.PatternTypingFilterFactory}. */
    PATTERN_TYPING("PatternTypingFilterFactory"),
    /** {@code solr.PersianNormalizationFilterFactory}. */
    PERSIAN_NORMALIZATION("PersianNormalizationFilterFactory"),
    /** {@code solr.PersianStemFilterFactory}. */
    PERSIAN_STEM("PersianStemFilterFactory"),
    /** {@code solr.PhoneticFilterFactory}. */
    PHONETIC("PhoneticFilterFactory"),
    /** {@code solr.PorterStemFilterFactory}. */
    PORTER_STEM("PorterStemFilterFactory"),
    /** {@code solr.PortugueseLightStemFilterFactory}. */
    PORTUGUESE_LIGHT_STEM("PortugueseLightStemFilterFactory"),
    /** {@code solr.PortugueseMinimalStemFilterFactory}. */
    PORTUGUESE_MINIMAL_STEM("PortugueseMinimalStemFilterFactory"),
    /** {@code solr.PortugueseStemFilterFactory}. */
    PORTUGUESE_STEM("PortugueseStemFilterFactory"),
    /** {@code solr.ProtectedTermFilterFactory}. */
    PROTECTED_TERM("ProtectedTermFilterFactory"),
    /** {@code solr.RemoveDuplicatesTokenFilterFactory}. */
    REMOVE_DUPLICATES("RemoveDuplicatesTokenFilterFactory"),
    /** {@code solr.ReversedWildcardFilterFactory}. */
    REVERSED_WILDCARD("ReversedWildcardFilterFactory"),
    /** {@code solr.ReverseStringFilterFactory}. */
    REVERSE_STRING("ReverseStringFilterFactory"),
    /** {@code solr.RussianLightStemFilterFactory}. */
    RUSSIAN_LIGHT_STEM("RussianLightStemFilterFactory"),
    /** {@code solr.ScandinavianFoldingFilterFactory}. */
    SCANDINAVIAN_FOLDING("ScandinavianFoldingFilterFactory"),
    /** {@code solr.ScandinavianNormalizationFilterFactory}. */
    SCANDINAVIAN_NORMALIZATION("ScandinavianNormalizationFilterFactory"),
    /** {@code solr.SerbianNormalizationFilterFactory}. */
    SERBIAN_NORMALIZATION("SerbianNormalizationFilterFactory"),
    /** {@code solr.ShingleFilterFactory}. */
    SHINGLE("ShingleFilterFactory"),
    /** {@code solr.SnowballPorterFilterFactory}. */
    SNOWBALL_PORTER("SnowballPorterFilterFactory"),
    /** {@code solr.SoraniNormalizationFilterFactory}. */
    SORANI_NORMALIZATION("SoraniNormalizationFilterFactory"),
    /** {@code solr.SoraniStemFilterFactory}. */
    SORANI_STEM("SoraniStemFilterFactory"),
    /** {@code solr.SpanishLightStemFilterFactory}. */
    SPANISH_LIGHT_STEM("SpanishLightStemFilterFactory"),
    /** {@code solr.SpanishMinimalStemFilterFactory}. */
    SPANISH_MINIMAL_STEM("SpanishMinimalStemFilterFactory"),
    /** {@code solr.SpanishPluralStemFilterFactory}. */
    SPANISH_PLURAL_STEM("SpanishPluralStemFilterFactory"),
    /** {@code solr.StemmerOverrideFilterFactory}. */
    STEMMER_OVERRIDE("StemmerOverrideFilterFactory"),
    /** {@code solr.StempelPolishStemFilterFactory}, in the module {@code analysis-extras}. */
    STEMPEL_POLISH_STEM("StempelPolishStemFilterFactory"),
    /** {@code solr.StopFilterFactory}. */
    STOP("StopFilterFactory"),
    /** {@code solr.SuggestStopFilterFactory}. */
    SUGGEST_STOP("SuggestStopFilterFactory"),
    /** {@code solr.SwedishLightStemFilterFactory}. */
    SWEDISH_LIGHT_STEM("SwedishLightStemFilterFactory"),
    /** {@code solr.SwedishMinimalStemFilterFactory}. */
    SWEDISH_MINIMAL_STEM("SwedishMinimalStemFilterFactory"),
    /** {@code solr.SynonymFilterFactory}. Solr advises {@link #SYNONYM_GRAPH}. */
    SYNONYM("SynonymFilterFactory"),
    /** {@code solr.SynonymGraphFilterFactory}. */
    SYNONYM_GRAPH("SynonymGraphFilterFactory"),
    /** {@code solr.TeluguNormalizationFilterFactory}. */
    TELUGU_NORMALIZATION("TeluguNormalizationFilterFactory"),
    /** {@code solr.TeluguStemFilterFactory}. */
    TELUGU_STEM("TeluguStemFilterFactory"),
    /** {@code solr.TokenOffsetPayloadTokenFilterFactory}. */
    TOKEN_OFFSET_PAYLOAD("TokenOffsetPayloadTokenFilterFactory"),
    /** {@code solr.TrimFilterFactory}. */
    TRIM("TrimFilterFactory"),
    /** {@code solr.TruncateTokenFilterFactory}. */
    TRUNCATE("TruncateTokenFilterFactory"),
    /** {@code solr.TurkishLowerCaseFilterFactory}. */
    TURKISH_LOWER_CASE("TurkishLowerCaseFilterFactory"),
    /** {@code solr.TypeTokenFilterFactory}. */
    TYPE("TypeTokenFilterFactory"),
    /** {@code solr.TypeAsPayloadTokenFilterFactory}. */
    TYPE_AS_PAYLOAD("TypeAsPayloadTokenFilterFactory"),
    /** {@code solr.TypeAsSynonymFilterFactory}. */
    TYPE_AS_SYNONYM("TypeAsSynonymFilterFactory"),
    /** {@code solr.UpperCaseFilterFactory}. */
    UPPER_CASE("UpperCaseFilterFactory"),
    /** {@code solr.Word2VecSynonymFilterFactory}. */
    WORD2VEC_SYNONYM("Word2VecSynonymFilterFactory"),
    /** {@code solr.WordDelimiterFilterFactory}. Solr advises {@link #WORD_DELIMITER_GRAPH}. */
    WORD_DELIMITER("WordDelimiterFilterFactory"),
    /** {@code solr.WordDelimiterGraphFilterFactory}. */
    WORD_DELIMITER_GRAPH("WordDelimiterGraphFilterFactory");

    private final String className;

    SolrFilterFactory(String simpleName) {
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
