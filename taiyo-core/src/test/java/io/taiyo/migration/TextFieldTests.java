package io.taiyo.migration;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import io.taiyo.document.SolrDocument;
import io.taiyo.query.SearchBoxQueryParser;
import io.taiyo.testing.TestSolr;
import io.taiyo.update.Commit;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFieldTests {

    /** A language, a stored text, and another form that finds it. */
    private static final String SAMPLES = """
            de|Die H\u00e4user|haus
            el|\u039B\u03CC\u03B3\u03BF\u03C2|\u03BB\u03BF\u03B3\u03BF\u03B9
            es|Las canciones|cancion
            it|Dell\u2019amicizia|amicizie
            ko|\uD559\uAD50\uC5D0\uC11C|\uD559\uAD50
            ru|\u041A\u043D\u0438\u0433\u0438|\u043A\u043D\u0438\u0433\u0430
            th|\u0E20\u0E32\u0E29\u0E32\u0E44\u0E17\u0E22|\u0E44\u0E17\u0E22
            tr|\u0130stanbul'da|istanbul
            """;

    @Test
    void everyLanguageThatTheErrorListsWorks(@TempDir Path folder) {
        String error = Fixture.failure(() -> Fixture.read("changes: [add-text-field: {name: t, language: xx}]"))
                .getMessage();
        List<String> codes = List.of(
                error.replaceFirst("(?s).*Use one of (.*), or leave.*", "$1").split(", "));
        assertThat(codes).contains("en", "ja", "cjk").hasSizeGreaterThan(32);
        SolrTemplate solr = TestSolr.core();
        new Fixture(folder, solr)
                .file(
                        "V1__text.yml",
                        codes.stream()
                                .map(code -> "  - add-text-field: {name: in_%s, language: %s}\n".formatted(code, code))
                                .collect(Collectors.joining("", "changes:\n", "")))
                .migrator()
                .migrate();
        SolrDocument document = new SolrDocument().set("id", "1");
        codes.forEach(code -> document.set("in_" + code, "Caf\u00e9 wi-fi"));
        SolrDocument samples = new SolrDocument().set("id", "2");
        SAMPLES.lines().map(line -> line.split("\\|")).forEach(cells -> samples.set("in_" + cells[0], cells[1]));
        solr.add(List.of(document, samples), Commit.soft());

        assertThat(codes)
                .allMatch(code ->
                        solr.count(SearchBoxQueryParser.of("\"CAFE\" \"fi\"").queryField("in_" + code)) == 1);
        assertThat(SAMPLES.lines().map(line -> line.split("\\|")))
                .allMatch(cells ->
                        solr.count(SearchBoxQueryParser.of('"' + cells[2] + '"').queryField("in_" + cells[0])) == 1);
    }

    @Test
    void theExpansionOfVersionOneNeverChanges() {
        var changes = Fixture.read("changes: [add-text-field: {name: t, language: en}]")
                .changes();
        assertThat(changes)
                .filteredOn(change -> change.command().addsDefinition())
                .map(Object::toString)
                .containsExactly(
                        "add-field-type t_taiyo1", "add-field t",
                        "add-field-type t_taiyo1_words", "add-field t_taiyo1_words",
                        "add-field-type t_taiyo1_sounds", "add-field t_taiyo1_sounds");
        String folding =
                "tokenizer={name=standard}, filters=[{name=lowercase}, {name=patternReplace, pattern=[\\u0300-\\u036f]}, {name=asciiFolding}, {name=englishPossessive}";
        assertThat(List.of(
                        changes.get(0).text("indexAnalyzer"),
                        changes.get(0).text("queryAnalyzer"),
                        changes.get(2).text("analyzer"),
                        changes.get(5).text("analyzer")))
                .containsExactly(
                        "{" + folding
                                + ", {name=keywordRepeat}, {name=snowballPorter, language=English}, {name=removeDuplicates}]}",
                        "{" + folding + ", {name=snowballPorter, language=English}]}",
                        "{" + folding + "]}",
                        "{" + folding + ", {name=doubleMetaphone, inject=false, maxCodeLength=12}]}");
        assertThat(Fixture.failure(() -> Fixture.read("changes: [add-text-field: {name: t, version: 2}]")))
                .hasMessageContaining("only version 1");
    }
}
