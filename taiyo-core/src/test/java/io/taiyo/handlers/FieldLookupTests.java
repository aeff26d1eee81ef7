package io.taiyo.handlers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.taiyo.exception.SolrBadRequestException;
import io.taiyo.response.FacetBucket;
import io.taiyo.response.FieldAnalysis;
import io.taiyo.response.FieldAnalysis.Stage;
import io.taiyo.response.FieldAnalysis.Token;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Library.class)
class FieldLookupTests {

    @Parameter
    Library library;

    @Test
    void termsAreCountedOverAllShardsWithTheMostFrequentFirst() {
        assertThat(library.solr().terms("bio_t", "", 3))
                .containsExactly(
                        new FacetBucket("writes", 8), new FacetBucket("alone", 7), new FacetBucket("poems", 5));
        assertThat(library.solr().terms("bio_t", "w", 10))
                .containsExactly(new FacetBucket("writes", 8), new FacetBucket("with", 1));
        assertThat(library.solr().terms("bio_t", "W", 10)).isEmpty();
        assertThat(library.solr().terms("unused_s", "", 10)).isEmpty();
        assertThat(library.solr().terms("rank_i", "", 10)).hasSize(8);
    }

    @Test
    void aPrefixIsData() {
        for (String text : Library.ODD) {
            assertThat(library.solr().terms("text_s", text, 10)).containsExactly(new FacetBucket(text, 1));
        }
    }

    @Test
    void aFieldThatCanHaveNoTermsIsAnError() {
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> library.solr().terms("unknown", "", 10))
                .withMessageContaining("no field 'unknown'");
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> library.solr().terms("name_str", "", 10))
                .withMessageContainingAll("not indexed", "add-field", "\"indexed\":true");
    }

    @Test
    void analysisShowsEachStage() {
        FieldAnalysis analysis = library.solr().analyze("title_txt_en", "The Running ${TVs}");

        assertThat(analysis.index())
                .extracting(Stage::name)
                .startsWith("StandardTokenizer", "StopFilter", "LowerCaseFilter");
        assertThat(analysis.query()).extracting(Stage::name).contains("SynonymGraphFilter");
        assertThat(analysis.index().get(0).tokens()).extracting(Token::text).containsExactly("The", "Running", "TVs");
        assertThat(analysis.index().get(1).tokens()).startsWith(new Token("Running", "<ALPHANUM>", 2, 4, 11));
        assertThat(analysis.indexTerms()).containsExactly("run", "tv");
        assertThat(analysis.queryTerms()).contains("run", "tv", "televis");
    }

    @Test
    void analysisTakesAnyFieldAndAnyText() {
        assertThat(library.solr().analyze("title_txt_fa", "a\u200Cb").index().get(0))
                .satisfies(stage -> assertThat(stage.name()).isEqualTo("PersianCharFilter"))
                .satisfies(stage ->
                        assertThat(stage.tokens()).extracting(Token::text).containsExactly("a b"));
        assertThat(library.solr().analyze("text_s", "A b").indexTerms()).containsExactly("A b");
        assertThat(library.solr().analyze("bio_t", "").queryTerms()).isEmpty();
        assertThat(library.solr().analyze("bio_t", "word ".repeat(2000)).indexTerms())
                .hasSize(2000);
        assertThatExceptionOfType(SolrBadRequestException.class)
                .isThrownBy(() -> library.solr().analyze("unknown", "a"))
                .withMessageContaining("unknown");
    }
}
