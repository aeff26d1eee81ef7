package io.taiyo.internal.migration.file;

import io.taiyo.internal.migration.file.YamlValue.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;

/** Reads the word lists that one file names. */
final class WordListReader {

    /** The attributes under which Solr's analysis factories take files. */
    static final Set<String> ATTRIBUTES = Set.of(
            "synonyms", "words", "protected", "mapping", "types", "dictionary", "articles", "tags", "userDictionary");

    private static final Pattern RESOURCE = Pattern.compile("\\s*(classpath|file):.*");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");

    // A comma inside a placeholder's default separates nothing.
    private static final Pattern SEPARATOR = Pattern.compile("(?<!\\\\),(?![^{]*})");

    private final MigrationFinder finder;
    private final Placeholders placeholders;
    private final Map<String, WordList> byLocation = new HashMap<>();
    private final Map<String, WordList> lists = new LinkedHashMap<>();

    WordListReader(MigrationFinder finder, Placeholders placeholders) {
        this.finder = finder;
        this.placeholders = placeholders;
    }

    List<WordList> lists() {
        return List.copyOf(lists.values());
    }

    /** Returns an attribute with each resource among its files replaced by the name that it gets in the configset. */
    Text resolve(Text attribute) {
        return resolve(attribute, UnaryOperator.identity());
    }

    /** Does the same with lists that are derived from the resources. */
    Text resolve(Text attribute, UnaryOperator<WordList> derived) {
        List<String> files = new ArrayList<>();
        for (String written : SEPARATOR.split(attribute.value(), -1)) {
            String location = placeholders.resolve(new Text(written, true, attribute.at()));
            if (RESOURCE.matcher(location).matches()) {
                WordList list = derived.apply(byLocation.computeIfAbsent(
                        written.strip(), key -> read(key, location.strip(), attribute.at())));
                lists.put(list.name(), list);
                files.add(list.name());
            } else {
                files.add(written);
            }
        }
        return new Text(String.join(",", files), true, attribute.at());
    }

    private WordList read(String written, String location, Position at) {
        Resource resource = finder.resource(location);
        if (!resource.exists() || (!resource.isReadable() && !resource.isFile())) {
            throw at.error(
                    "there is no word list at '" + written + "'.",
                    "Correct the location. A list must stay for as long as a migration names it.");
        }
        var file = new Position(written, 0);
        String text = FileText.read(resource, file);
        Matcher control = CONTROL.matcher(text);
        if (control.find()) {
            throw file.atLine(FileText.lineAt(text, text.codePointCount(0, control.start())))
                    .error(
                            "holds a control character, as UTF-16 with no byte-order mark does.",
                            "Save the file as UTF-8.");
        }
        // Lists that were joined together can have a mark at the start of any line.
        text = text.replace("\uFEFF", "");
        return WordList.of(written, text.endsWith("\n") ? text : text + "\n");
    }
}
