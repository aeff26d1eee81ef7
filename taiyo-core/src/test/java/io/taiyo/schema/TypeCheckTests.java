package io.taiyo.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.taiyo.SolrTemplate;
import io.taiyo.document.DynamicFields;
import io.taiyo.document.EncodedFrom;
import io.taiyo.document.GeoPoint;
import io.taiyo.document.SolrDocument;
import io.taiyo.exception.SolrMappingException;
import io.taiyo.migration.SolrMigrator;
import io.taiyo.testing.TestSolr;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypeCheckTests {

    private static SolrTemplate solr;

    enum Colour {
        RED
    }

    record Address(String city_s, int zip_i) {}

    record Part(String id, double weight_d, List<Part> parts) {}

    record Fitting(
            long id,
            @JsonProperty("name_t") String name,
            Optional<Integer> stock_i,
            int views_l,
            BigDecimal price_d,
            BigDecimal exact_s,
            Colour colour_s,
            String first_ss,
            Set<String> tags_ss,
            LocalDate day_dt,
            @JsonFormat(pattern = "yyyy") LocalDate year_s,
            GeoPoint place_p,
            float[] weights_fs,
            @EncodedFrom("name") float[] three,
            @JsonUnwrapped(prefix = "home_") Address home,
            List<Part> parts,
            @DynamicFields("*_is") Map<String, List<Integer>> counts,
            @JsonIgnore String note,
            Double score,
            Long _version_) {}

    record Review(String id, int stars) {}

    record Misfit(
            String id,
            @JsonProperty("maker") String brand,
            double count_i,
            int year,
            List<String> label,
            Instant seen_l,
            List<Boolean> flags,
            String ignored_text,
            @EncodedFrom("label") float[] four,
            @Size(min = 2, max = 2) float[] pair,
            @DynamicFields("attr-*") Map<String, Long> attributes,
            List<Review> reviews) {}

    @BeforeAll
    static void createFields() {
        String name = TestSolr.core().collectionName().orElseThrow();
        solr = SolrTemplate.builder()
                .url(TestSolr.standaloneUrl())
                .collection(name)
                .textEncoder(text -> new float[] {1, 2, 3})
                .build();
        solr.schema()
                .apply(c -> c.add(SolrFieldType.denseVector("v3", 3, SimilarityFunction.COSINE))
                        .add(SolrFieldType.denseVector("v4", 4, SimilarityFunction.EUCLIDEAN))
                        .add(SolrField.of("three", "v3"))
                        .add(SolrField.of("four", "v4"))
                        .add(SolrField.of("year", "string"))
                        .add(SolrField.of("label", "text_en").required(true)));
    }

    @AfterAll
    static void close() {
        solr.close();
    }

    @Test
    void aTypeThatFitsHasNoProblem() {
        assertThat(solr.schema().check(Fitting.class)).isEmpty();
    }

    @Test
    void eachProblemComesWithTheLinesThatMendIt(@TempDir Path folder) throws IOException {
        List<SchemaProblem> problems = solr.schema().check(Misfit.class);

        assertThat(problems)
                .extracting(problem -> problem.property() + ": " + problem.problem())
                .containsExactlyInAnyOrder(
                        "Misfit.brand: the schema has no field 'maker'.",
                        "Misfit.count_i: it holds a fraction, but the field 'count_i' has the type pint.",
                        "Misfit.year: it holds a whole number, but the field 'year' has the type string.",
                        "Misfit.label: it is a list, but the field 'label' is not multiValued.",
                        "Misfit.seen_l: it holds a date, but the field 'seen_l' has the type plong.",
                        "Misfit.flags: the schema has no field 'flags'.",
                        "Misfit.ignored_text: Solr ignores the field 'ignored_text', which is neither stored nor indexed.",
                        "Misfit.four: its vectors have 3 dimensions, but the field 'four' takes 4.",
                        "Misfit.pair: the schema has no field 'pair'.",
                        "Misfit.attributes: the schema has no field 'attr-*'.",
                        "Review.stars: the schema has no field 'stars'.");
        assertThat(problems)
                .filteredOn(problem -> problem.field().equals("year"))
                .singleElement()
                .hasToString(
                        "Misfit.year: it holds a whole number, but the field 'year' has the type string. Add a migration with:\n"
                                + "  reindex: true\n  changes:\n    - replace-field: {name: year, type: pint}");

        Files.writeString(
                folder.resolve("V1__mend.yml"),
                problems.stream().map(SchemaProblem::migration).collect(Collectors.joining("\n", "changes:\n", "")));
        SolrMigrator.of(solr, "file:" + folder).migrate();

        assertThat(solr.schema().check(Misfit.class)).isEmpty();
        assertThat(solr.schema().read().field("label"))
                .hasValue(SolrField.of("label", "text_en").required(true).multiValued(true));
        var misfit = new Misfit(
                "1",
                "Acme",
                0.5,
                1999,
                List.of("a", "b"),
                Instant.EPOCH,
                List.of(true, false),
                "kept",
                null,
                new float[] {1, 2},
                Map.of("attr-size", 4L),
                List.of());
        solr.add(misfit);
        assertThat(solr.get("1", Misfit.class).orElseThrow())
                .usingRecursiveComparison()
                .ignoringFields("four")
                .isEqualTo(misfit);
    }

    @Test
    void aTypeWithNoPropertiesIsRefused() {
        assertThatExceptionOfType(SolrMappingException.class)
                .isThrownBy(() -> solr.schema().check(SolrDocument.class))
                .withMessageContaining("cannot be checked");
    }
}
