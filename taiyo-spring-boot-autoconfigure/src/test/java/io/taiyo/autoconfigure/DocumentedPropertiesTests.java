package io.taiyo.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DocumentedPropertiesTests {

    private static final Path ROOT = Path.of("..");
    private static final Pattern YAML_BLOCK = Pattern.compile("(?s)```ya?ml\\R(.*?)```");
    private static final Pattern BOOT_KEY = Pattern.compile("(?m)^(taiyo|spring|management)[.:]");
    private static final Map<String, String> PROPERTY_CLASSES = new TreeMap<>();
    private static final List<JsonNode> PROPERTIES = new ArrayList<>();

    @BeforeAll
    static void readMetadata() {
        JsonNode metadata =
                JsonMapper.shared().readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));
        metadata.get("properties").forEach(PROPERTIES::add);
        for (JsonNode group : metadata.get("groups")) {
            if (group.get("type").equals(group.get("sourceType"))) {
                PROPERTY_CLASSES.put(
                        group.get("name").asString(), group.get("type").asString());
            }
        }
    }

    @Test
    void theTableEqualsTheMetadata() throws IOException {
        assertThat(PROPERTIES).isNotEmpty().allMatch(property -> property.has("description"));
        List<String> expected =
                PROPERTIES.stream().map(DocumentedPropertiesTests::row).toList();
        assertThat(Files.readAllLines(ROOT.resolve("docs/configuration.md")))
                .filteredOn(line -> line.matches("\\| `(taiyo|management|spring)\\..*"))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void everyConfigurationBlockBinds() throws IOException {
        List<String> blocks = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(Files.list(ROOT), Files.list(ROOT.resolve("docs")))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                YAML_BLOCK
                        .matcher(Files.readString(page))
                        .results()
                        .map(block -> block.group(1).stripTrailing().stripIndent())
                        .forEach(blocks::add);
            }
        }
        assertThat(blocks).filteredOn(BOOT_KEY.asPredicate()).isNotEmpty().allSatisfy(DocumentedPropertiesTests::bind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "taiyo.solr.urls: x",
                "taiyo.url: x",
                "taiyo.solr.migrations: {mode: never}",
                "taiyo.solr: {read-timeout: soon}"
            })
    void aWrongBlockWouldFail(String yaml) {
        assertThat(catchThrowable(() -> bind(yaml))).hasMessageContaining("taiyo.");
    }

    private static void bind(String yaml) throws Exception {
        var resource = new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8));
        for (PropertySource<?> document : new YamlPropertySourceLoader().load("block", resource)) {
            assertThat(((EnumerablePropertySource<?>) document).getPropertyNames())
                    .filteredOn(key -> key.startsWith("taiyo") || key.startsWith("management.health.solr"))
                    .allMatch(DocumentedPropertiesTests::isKnown, "is a known property");
            var binder = new Binder(ConfigurationPropertySources.from(document));
            for (Map.Entry<String, String> type : PROPERTY_CLASSES.entrySet()) {
                binder.bindOrCreate(type.getKey(), Class.forName(type.getValue()));
            }
        }
    }

    private static boolean isKnown(String key) {
        return PROPERTIES.stream().anyMatch(property -> {
            String name = property.get("name").asString();
            String type = property.get("type").asString();
            return key.equals(name)
                    || (type.startsWith("java.util.List") && key.startsWith(name + "["))
                    || (type.startsWith("java.util.Map") && key.matches(Pattern.quote(name) + "[.\\[].+"));
        });
    }

    private static String row(JsonNode property) {
        JsonNode value = property.path("defaultValue");
        String text = value.isArray()
                ? value.valueStream().map(JsonNode::asString).collect(Collectors.joining(","))
                : value.asString("");
        return "| `%s` | %s | %s |"
                .formatted(
                        property.get("name").asString(),
                        text.isEmpty() ? "none" : "`" + text + "`",
                        property.get("description").asString());
    }
}
