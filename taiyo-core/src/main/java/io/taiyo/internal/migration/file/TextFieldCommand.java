package io.taiyo.internal.migration.file;

import io.taiyo.internal.box.BoxField;
import io.taiyo.internal.migration.file.YamlValue.Mapping;
import io.taiyo.internal.migration.file.YamlValue.Sequence;
import io.taiyo.internal.migration.file.YamlValue.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Expands {@code add-text-field} into Solr's commands. The expansion is a stored format: a file must mean the same in
 * every release, so any change to it is a new {@code version}, with companions of other names.
 */
final class TextFieldCommand {

    static final String NAME = "add-text-field";

    private static final String EXAMPLE = "- add-text-field: {name: title, language: en}";

    private static final List<String> PASSED_ON = List.of("multiValued", "stored", "required");

    private static final List<String> KEYS =
            List.of("name", "language", "from", "synonyms", "version", "multiValued", "stored", "required");

    private final ChangeReader reader;
    private final Position at;
    private final TextLanguage language;
    private final List<Change> changes = new ArrayList<>();

    private TextFieldCommand(ChangeReader reader, Position at, TextLanguage language) {
        this.reader = reader;
        this.at = at;
        this.language = language;
    }

    static List<Change> expand(YamlValue written, ChangeReader reader, Placeholders placeholders) {
        Mapping body = written.asMapping(NAME, EXAMPLE);
        body.allowOnly(KEYS);
        YamlValue name = body.get("name");
        if (name == null || name.isBlank()) {
            throw body.at().error(NAME + " has no 'name'.", "Write it like this: " + EXAMPLE);
        }
        YamlValue version = body.get("version");
        if (version != null && placeholders.positive("version", version) != 1) {
            throw version.at()
                    .error(
                            "this release knows only version 1 of " + NAME + ".",
                            "Upgrade Taiyo, or leave 'version' out.");
        }
        YamlValue code = body.get("language");
        TextLanguage language = code == null
                ? TextLanguage.ANY
                : TextLanguage.named(placeholders.resolve(code.asText("language")), code.at());
        return new TextFieldCommand(reader, body.at(), language)
                .version1(name.asText("name").value(), body);
    }

    private List<Change> version1(String name, Mapping body) {
        List<String> folding = new ArrayList<>(List.of("patternReplace pattern=[\\u0300-\\u036f]", "asciiFolding"));
        folding.addAll(language.normalisers());
        // The index keeps each word beside its stem, so that a match by typo or prefix can be highlighted.
        List<String> indexed = new ArrayList<>(folding);
        if (!language.stemmers().isEmpty()) {
            indexed.add("keywordRepeat");
            indexed.addAll(language.stemmers());
            indexed.add("removeDuplicates");
        }
        List<String> queried = new ArrayList<>(folding);
        queried.addAll(language.stemmers());
        String type = name + "_taiyo1";
        addType(
                type,
                Map.of(
                        "indexAnalyzer",
                        analyzer(indexed, null),
                        "queryAnalyzer",
                        analyzer(forQueries(queried), body.get("synonyms"))));
        Map<String, YamlValue> field =
                attributes("name", name, "type", type, "indexed", "true", "stored", "true", "multiValued", "false");
        body.entries().forEach((key, value) -> {
            if (PASSED_ON.contains(key)) {
                field.put(key, value);
            }
        });
        add(Command.ADD_FIELD, field);

        addCompanion(name, name + BoxField.WORDS, folding, false);
        folding.add("doubleMetaphone inject=false maxCodeLength=12");
        addCompanion(name, name + BoxField.SOUNDS, folding, true);
        // Solr does not copy a copy, so each source feeds the companions itself.
        YamlValue from = body.get("from");
        for (YamlValue source : from == null ? List.<YamlValue>of() : from.oneOrMany()) {
            for (String target : List.of(name, name + BoxField.WORDS, name + BoxField.SOUNDS)) {
                add(
                        Command.ADD_COPY_FIELD,
                        attributes("source", source.asText("from").value(), "dest", target));
            }
        }
        return changes;
    }

    private void addCompanion(String source, String name, List<String> filters, boolean termsOnly) {
        addType(
                name,
                forQueries(filters).equals(filters)
                        ? Map.of("analyzer", analyzer(filters, null))
                        : Map.of(
                                "indexAnalyzer",
                                analyzer(filters, null),
                                "queryAnalyzer",
                                analyzer(forQueries(filters), null)));
        Map<String, YamlValue> field =
                attributes("name", name, "type", name, "indexed", "true", "stored", "false", "multiValued", "true");
        if (termsOnly) {
            field.putAll(attributes("omitTermFreqAndPositions", "true", "omitNorms", "true"));
        }
        add(Command.ADD_FIELD, field);
        add(Command.ADD_COPY_FIELD, attributes("source", source, "dest", name));
    }

    /** Single characters beside their pairs would give a query a clause for every way to split the text. */
    private static List<String> forQueries(List<String> filters) {
        return filters.stream()
                .map(filter -> filter.replace(" outputUnigrams=true", ""))
                .toList();
    }

    private void addType(String name, Map<String, YamlValue> analyzers) {
        Map<String, YamlValue> type =
                attributes("name", name, "class", "solr.TextField", "positionIncrementGap", "100");
        type.putAll(new TreeMap<>(analyzers));
        add(Command.ADD_FIELD_TYPE, type);
    }

    private YamlValue analyzer(List<String> filters, @Nullable YamlValue synonyms) {
        List<YamlValue> chain = new ArrayList<>(List.of(component(language.lowerCase())));
        if (synonyms != null) {
            // Without a tokenizer the list is split at spaces, and wi-fi in it would match nothing.
            Map<String, YamlValue> filter = attributes(
                    "name",
                    "synonymGraph",
                    "ignoreCase",
                    "true",
                    "expand",
                    "true",
                    "tokenizerFactory",
                    language.tokenizerClass());
            filter.put("synonyms", synonyms);
            chain.add(new Mapping(filter, at));
        }
        filters.forEach(filter -> chain.add(component(filter)));
        Map<String, YamlValue> analyzer = new LinkedHashMap<>();
        analyzer.put("tokenizer", component(language.tokenizer()));
        analyzer.put("filters", new Sequence(chain, at));
        return new Mapping(analyzer, at);
    }

    /** Reads a factory's name and its arguments, as in {@code snowballPorter language=Dutch}. */
    private YamlValue component(String text) {
        return new Mapping(attributes(("name=" + text).split("[ =]", -1)), at);
    }

    private Map<String, YamlValue> attributes(String... namesAndValues) {
        Map<String, YamlValue> attributes = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            attributes.put(namesAndValues[i], new Text(namesAndValues[i + 1], true, at));
        }
        return attributes;
    }

    private void add(Command command, Map<String, YamlValue> attributes) {
        changes.addAll(reader.read(command, new Mapping(attributes, at)));
    }
}
