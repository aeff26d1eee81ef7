package io.taiyo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.taiyo.SolrTemplate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/**
 * The configset of an installation from years ago, on the shared servers: a classic schema of version 1.5 with the key
 * {@code sku}, {@code _root_} but no {@code _nest_path_}, stored copy targets, and handlers with defaults.
 */
public final class LegacySolr {

    public static final String KEY = "sku";

    private final Map<String, String> files;

    private LegacySolr(Map<String, String> files) {
        this.files = files;
    }

    public static LegacySolr configSet() {
        return new LegacySolr(Map.of("schema.xml", read("schema.xml"), "solrconfig.xml", read("solrconfig.xml")));
    }

    /** Maps the property {@code id} of every type to the key, so that one type serves both kinds of configset. */
    public static void idAsKey(JsonMapper.Builder mapper) {
        mapper.propertyNamingStrategy(new PropertyNamingStrategies.NamingBase() {
            @Override
            public String translate(String name) {
                return name.equals("id") ? KEY : name;
            }
        });
    }

    /** Replaces a piece of the schema, which must be there. */
    public LegacySolr schema(String text, String replacement) {
        return replace("schema.xml", text, replacement);
    }

    /** Replaces a piece of the solrconfig, which must be there. */
    public LegacySolr config(String text, String replacement) {
        return replace("solrconfig.xml", text, replacement);
    }

    /** Creates a collection with its own copy of the configset on the shared cloud. */
    public SolrTemplate collection(int shards) {
        return create(TestSolr.cloud(), shards);
    }

    /** Creates a core with its own copy of the configset on the shared standalone server. */
    public SolrTemplate core() {
        TestSolr.assumeAtLeast("9.7");
        return create(TestSolr.standalone(), 1);
    }

    private LegacySolr replace(String file, String text, String replacement) {
        assertThat(files.get(file)).contains(text);
        Map<String, String> changed = new HashMap<>(files);
        changed.put(file, files.get(file).replace(text, replacement));
        return new LegacySolr(changed);
    }

    private SolrTemplate create(SolrTemplate server, int shards) {
        String name = TestSolr.uniqueName("legacy");
        try {
            Path folder = Files.createTempDirectory(name);
            try {
                for (Map.Entry<String, String> file : files.entrySet()) {
                    Files.writeString(folder.resolve(file.getKey()), file.getValue());
                }
                server.collections()
                        .create(name, c -> (shards > 1 ? c.shards(shards) : c).configSetFrom(folder.toString()));
            } finally {
                FileSystemUtils.deleteRecursively(folder);
            }
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        return server.collection(name);
    }

    private static String read(String file) {
        try {
            return new ClassPathResource("solr/configsets/legacy/" + file).getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
