package io.taiyo.internal.migration.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternUtils;
import org.springframework.util.StringUtils;

/** Finds the migration files in folders and their subfolders, on disk or in jars. */
public final class MigrationFinder {

    /** The location that is used if none is given, and the only one that need not exist. */
    public static final String DEFAULT_LOCATION = "classpath:solr/migrations";

    private static final String CLASSPATH = ResourceLoader.CLASSPATH_URL_PREFIX;
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.*-]+:.*");
    private static final Pattern NOT_A_MIGRATION =
            Pattern.compile("(?i)(.*/)?(\\..*|readme[^/]*|[^/]*\\.md|[^/]*~|thumbs\\.db|desktop\\.ini)");
    private static final String SOLR_CONFIG = "solrconfig.xml";

    private final ResourcePatternResolver resolver;

    public MigrationFinder(ResourceLoader loader) {
        this.resolver = ResourcePatternUtils.getResourcePatternResolver(loader);
    }

    /** Returns a location with a scheme and one slash at its end. Without a scheme it is on the classpath. */
    public static String folder(String location) {
        String folder = SCHEME.matcher(location).matches() ? location : CLASSPATH + location;
        folder = folder.replaceFirst("^(classpath\\*?:)/+", "$1");
        return folder.endsWith("/") ? folder : folder + "/";
    }

    /** Returns the files in version order. */
    public List<MigrationFile> find(List<String> locations) {
        // Keyed by address, since locations may overlap.
        Map<String, Resource> resources = new TreeMap<>();
        for (String location : locations) {
            try {
                resources.putAll(list(location));
            } catch (IOException ex) {
                throw Position.NOWHERE.error(
                        "The migration location '" + location + "' cannot be read: " + ex.getMessage() + ".",
                        "Check the location and its permissions.",
                        ex);
            }
        }
        Map<Version, MigrationFile> files = new TreeMap<>();
        resources.forEach((address, resource) -> {
            var file = MigrationFile.of(address.substring(address.lastIndexOf('/') + 1), resource);
            MigrationFile other = files.put(file.version(), file);
            if (other != null) {
                throw file.at()
                        .error(
                                "duplicate version " + file.version() + ": both "
                                        + other.resource().getDescription() + " and " + resource.getDescription()
                                        + " have it.",
                                "Give the one that is not applied yet a new version. After renaming a file, run a"
                                        + " clean build to remove its old copy.");
            }
        });
        return List.copyOf(files.values());
    }

    Resource resource(String location) {
        return resolver.getResource(location);
    }

    /** Returns a location from which the configset can be uploaded, or null if the folder holds none. */
    @Nullable
    public String configSet(String location) {
        String folder = folder(location);
        for (String config : List.of(SOLR_CONFIG, "conf/" + SOLR_CONFIG)) {
            // The upload searches with the default loader, which may not see what the application's own does.
            if (resolver.getResource(folder + config).exists()) {
                return new DefaultResourceLoader().getResource(folder + config).exists() ? folder : url(folder);
            }
        }
        return null;
    }

    private @Nullable String url(String folder) {
        try {
            return resolver.getResource(folder).getURL().toString();
        } catch (IOException ex) {
            return null;
        }
    }

    private Map<String, Resource> list(String location) throws IOException {
        String folder = folder(location);
        String everywhere = folder.replaceFirst("^" + CLASSPATH, ResourcePatternResolver.CLASSPATH_ALL_URL_PREFIX);
        Map<String, Resource> files = new TreeMap<>();
        List<String> roots = new ArrayList<>();
        for (Resource root : resolver.getResources(everywhere)) {
            if (root.exists() && !root.isReadable()) {
                roots.add(StringUtils.trimTrailingCharacter(address(root), '/') + "/");
            }
        }
        if (roots.isEmpty()) {
            if (folder.equals(folder(DEFAULT_LOCATION))) {
                return files;
            }
            throw Position.NOWHERE.error(
                    "The migration location '" + location + "' does not exist or is not a folder.",
                    "Correct or remove it. A location is on the classpath unless it starts with file:.");
        }
        for (Resource resource : resolver.getResources(everywhere + "**/*")) {
            String address = address(resource);
            String path = roots.stream()
                    .filter(address::startsWith)
                    .map(root -> address.substring(root.length()))
                    .findFirst()
                    .orElse(address.substring(address.lastIndexOf('/') + 1));
            if (!isFolder(resource, address) && !NOT_A_MIGRATION.matcher(path).matches()) {
                files.put(address, resource);
            }
        }
        removeConfigSets(files, roots);
        return files;
    }

    private static void removeConfigSets(Map<String, Resource> files, List<String> roots) {
        for (String address : List.copyOf(files.keySet())) {
            String folder = address.substring(0, address.lastIndexOf('/') + 1);
            if (address.equals(folder + SOLR_CONFIG) && !roots.contains(folder)) {
                files.keySet().removeIf(file -> file.startsWith(folder));
            }
        }
    }

    // Resource.isReadable() would also pass over an empty or a locked file, which must be reported.
    private static boolean isFolder(Resource resource, String address) throws IOException {
        return address.endsWith("/") || (resource.isFile() && resource.getFile().isDirectory());
    }

    private static String address(Resource resource) throws IOException {
        if (resource.isFile()) {
            return resource.getFile()
                    .toPath()
                    .toAbsolutePath()
                    .normalize()
                    .toString()
                    .replace('\\', '/');
        }
        String url = resource.getURL().toString();
        return StringUtils.uriDecode(url.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }
}
