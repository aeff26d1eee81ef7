package io.taiyo.internal.migration.file;

import io.taiyo.internal.migration.file.Migration.Create;
import io.taiyo.internal.migration.file.YamlValue.Mapping;
import io.taiyo.internal.migration.file.YamlValue.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a migration file and checks all that can be checked without Solr. */
public final class MigrationReader {

    private static final List<String> KEYS = List.of("collection", "create", "allow-destructive", "changes");
    private static final List<String> CREATE_KEYS = List.of("shards", "replicas", "configset", "field-guessing");
    private static final Pattern COLLECTION_NAME = Pattern.compile("(?!\\.+$)[\\w.][\\w.-]*");

    private final MigrationFinder finder;
    private final Placeholders placeholders;
    private final @Nullable String defaultCollection;

    public MigrationReader(MigrationFinder finder, Placeholders placeholders, @Nullable String defaultCollection) {
        this.finder = finder;
        this.placeholders = placeholders;
        this.defaultCollection = defaultCollection;
    }

    public Migration read(MigrationFile file) {
        if (!(YamlReader.read(FileText.read(file.resource(), file.at()), file.at()) instanceof Mapping root)) {
            throw file.at()
                    .atLine(1)
                    .error("a migration must hold keys and values.", "Put the commands under 'changes:'.");
        }
        root.allowOnly(KEYS);
        List<YamlValue> written = new ArrayList<>();
        List<Change> changes = new ArrayList<>();
        for (YamlValue item : items(root.get("changes"))) {
            readCommand(item, written, changes);
        }
        Map<String, YamlValue> content = new HashMap<>(Map.of("changes", new Sequence(written, root.at())));
        Create create = null;
        YamlValue block = root.get("create");
        if (block != null) {
            Mapping options = block.isBlank()
                    ? new Mapping(Map.of(), block.at())
                    : block.asMapping("create", "create: {shards: 1, replicas: 1}");
            content.put("create", options);
            create = create(options);
        } else if (changes.isEmpty()) {
            throw root.at().error("there are no 'changes' and no 'create'.", "Write some, or delete the file.");
        }
        return new Migration(
                file,
                collection(root),
                create,
                flag(root, "allow-destructive"),
                List.copyOf(changes),
                Checksum.of(new Mapping(content, root.at())));
    }

    private static List<YamlValue> items(@Nullable YamlValue changes) {
        if (changes == null || changes.isBlank()) {
            return List.of();
        }
        if (changes instanceof Sequence sequence) {
            return sequence.items();
        }
        throw changes.at().error("'changes' must be a list.", "Start each command with '- '.");
    }

    private void readCommand(YamlValue item, List<YamlValue> written, List<Change> changes) {
        Mapping entry = item.asMapping("changes", Command.ADD_FIELD.example());
        if (entry.entries().size() != 1) {
            throw item.at()
                    .error(
                            "each item of 'changes' takes one command, but this has "
                                    + entry.entries().keySet() + ".",
                            "Start each command with its own '- ', and indent its attributes further than its name.");
        }
        entry.entries().forEach((name, value) -> {
            Command command = Command.named(name, value.at());
            for (YamlValue body : value.oneOrMany()) {
                changes.addAll(new ChangeReader(placeholders).read(command, body.asMapping(name, command.example())));
                written.add(new Mapping(Map.of(name, body), body.at()));
            }
        });
    }

    private String collection(Mapping root) {
        YamlValue value = root.get("collection");
        if (value == null) {
            if (defaultCollection == null) {
                throw root.at()
                        .error(
                                "no collection is named.",
                                "Add 'collection: <name>', or set a default collection (taiyo.solr.collection).");
            }
            return defaultCollection;
        }
        String name = placeholders.resolve(value.asText("collection"));
        if (!COLLECTION_NAME.matcher(name).matches()) {
            throw value.at()
                    .error(
                            "'" + value.asText("collection").value() + "' is not a collection name.",
                            "Use only letters, digits, dots, underscores and hyphens, and do not start with a hyphen.");
        }
        return name;
    }

    private Create create(Mapping options) {
        options.allowOnly(CREATE_KEYS);
        return new Create(
                count(options, "shards"),
                count(options, "replicas"),
                configSet(options.get("configset")),
                flag(options, "field-guessing"),
                options.at());
    }

    private @Nullable String configSet(@Nullable YamlValue value) {
        if (value == null) {
            return null;
        }
        String configSet = placeholders.resolve(value.asText("configset"));
        if (COLLECTION_NAME.matcher(configSet).matches()) {
            return configSet;
        }
        String location = configSet.isBlank() ? null : finder.configSet(configSet);
        if (location == null) {
            throw value.at()
                    .error(
                            "there is no configset at '"
                                    + value.asText("configset").value() + "'.",
                            "Name a folder that holds solrconfig.xml, as in classpath:solr/configsets/articles.");
        }
        return location;
    }

    private int count(Mapping mapping, String key) {
        YamlValue value = mapping.get(key);
        return value == null ? 1 : placeholders.positive(key, value);
    }

    private boolean flag(Mapping mapping, String key) {
        YamlValue value = mapping.get(key);
        return value != null && placeholders.flag(key, value);
    }
}
