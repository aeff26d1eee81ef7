package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrCollection;
import io.taiyo.schema.Analyzer;
import io.taiyo.schema.CharFilter;
import io.taiyo.schema.CopyField;
import io.taiyo.schema.Probe;
import io.taiyo.schema.Schema;
import io.taiyo.schema.SchemaOperations;
import io.taiyo.schema.SchemaProblem;
import io.taiyo.schema.SimilarityFunction;
import io.taiyo.schema.SnowballLanguage;
import io.taiyo.schema.SolrDynamicField;
import io.taiyo.schema.SolrField;
import io.taiyo.schema.SolrFieldClass;
import io.taiyo.schema.SolrFieldType;
import io.taiyo.schema.SolrTokenizerFactory;
import io.taiyo.schema.TokenFilter;
import io.taiyo.schema.Tokenizer;
import io.taiyo.testing.TestSolr;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchemaDocsTests {

    @Test
    void changesALiveSchema() {
        SolrTemplate solr = TestSolr.isAtLeast("9.7") ? TestSolr.core() : TestSolr.collection(1);

        Analyzer french = Analyzer.of(Tokenizer.of(SolrTokenizerFactory.STANDARD))
                .charFilter(CharFilter.of("htmlStrip"))
                .filter(TokenFilter.of("solr.LowerCaseFilterFactory"))
                .filter(TokenFilter.of("stop").words("stopwords.txt"))
                .filter(TokenFilter.snowball(SnowballLanguage.FRENCH));
        var textType = SolrFieldType.of("french", SolrFieldClass.TEXT).analyzer(french);
        var vectorType = SolrFieldType.denseVector("vector_384", 384, SimilarityFunction.COSINE);

        SchemaOperations schema = solr.schema();
        schema.apply(c -> c.add(textType)
                .add(vectorType)
                .add(SolrField.of("title", "french").multiValued(false))
                .add(SolrDynamicField.of("*_vector", "vector_384"))
                .add(CopyField.of("title", "_text_")));

        SolrField title = solr.schema().read().field("title").orElseThrow();
        solr.schema().replace(title.required(true));

        assertThat(solr.schema().read().field("title")).hasValue(title.required(true));
        assertThat(Probe.indexTokens(solr, "french", "<b>Chevaux</b>")).containsExactly("cheval");
    }

    @SolrCollection("products")
    record Product(String id, String name, BigDecimal price) {}

    @Test
    void checksAType() throws IOException {
        SolrTemplate solr = TestSolr.core();

        List<SchemaProblem> problems = solr.schema().check(Product.class);

        assertThat(problems).hasSize(2);
        assertThat(Files.readString(Path.of("../docs/schema.md")))
                .contains(problems.get(1).toString());
    }

    @Test
    void writesASchemaFile() {
        String xml = Schema.of("notes")
                .add(SolrFieldType.of("string", SolrFieldClass.STR))
                .add(SolrField.of("id", "string").required(true))
                .uniqueKey("id")
                .toXml();

        assertThat(xml).isEqualTo("""
                <schema name="notes" version="1.7">
                  <uniqueKey>id</uniqueKey>
                  <fieldType name="string" class="solr.StrField"/>
                  <field name="id" type="string" required="true"/>
                </schema>""");
    }
}
