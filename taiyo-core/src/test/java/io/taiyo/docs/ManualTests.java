package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the README and the pages under docs/ tied to the code. */
class ManualTests {

    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern JAVA_BLOCK = Pattern.compile("(?ms)^ *```java\\n(.*?)^ *```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")), docs)
                    .filter(path -> path.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyJavaBlockIsAnExcerptOfCompiledCode() throws IOException {
        String code;
        try (Stream<Path> files = Files.walk(ROOT)) {
            code = files.filter(path -> path.toString().endsWith(".java"))
                    .filter(path -> !ROOT.relativize(path).toString().contains("target"))
                    .map(path -> essence(read(path)))
                    .collect(Collectors.joining("\n"));
        }
        List<String> blocks =
                pages().stream().flatMap(page -> find(JAVA_BLOCK, page)).toList();

        assertThat(blocks).isNotEmpty();
        assertThat(blocks.stream().filter(block -> !code.contains(essence(block))))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) {
        assertThat(find(LINK, page).filter(link -> !leadsSomewhere(page, link))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"docs/absent.md", "#absent", "CONTRIBUTING.md#absent"})
    void aWrongLinkWouldFail(String link) {
        assertThat(leadsSomewhere(ROOT.resolve("README.md"), link)).isFalse();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(read(ROOT.resolve("README.md")))
                .contains(pages().stream()
                        .skip(1)
                        .map(page -> page.getFileName() + ")")
                        .toList());
    }

    private static boolean leadsSomewhere(Path page, String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(target)
                && (parts.length == 1
                        || find(HEADING, target).map(ManualTests::anchor).anyMatch(parts[1]::equals));
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }

    /** Leaves out imports and all white space, which the formatter owns. */
    private static String essence(String java) {
        return java.replaceAll("(?m)^import .*$", "").replaceAll("\\s+", "");
    }

    private static Stream<String> find(Pattern pattern, Path page) {
        return pattern.matcher(read(page)).results().map(match -> match.group(1));
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
