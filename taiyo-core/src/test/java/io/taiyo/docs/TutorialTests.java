package io.taiyo.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the files of the tutorial, with their imports, equal to those of the shop. */
class TutorialTests {

    private static final Path TUTORIAL = Path.of("../docs/tutorial.md");
    private static final Path SHOP = Path.of("../examples/shop");
    private static final Pattern LISTING = Pattern.compile("(?s)`(pom\\.xml|src/[^`]+)`:\\n\\n```\\w+\\n(.*?)```");
    private static final Pattern COPIED = Pattern.compile("\\$SHOP/(\\S+)");

    @Test
    void everyListingIsFromTheFileThatItNames() throws IOException {
        List<MatchResult> listings = find(LISTING);

        assertThat(listings).hasSizeGreaterThan(10);
        for (MatchResult listing : listings) {
            Path file = SHOP.resolve(listing.group(1));
            if (Files.notExists(file)) {
                // What the finished shop has left behind is among its tests.
                file = SHOP.resolve(listing.group(1).replace("src/main", "src/test"));
            }
            assertThat(Files.readAllLines(file))
                    .as(listing.group(1))
                    .containsSubsequence(listing.group(2).lines().toList());
        }
    }

    @Test
    void everyFileToCopyIsThere() throws IOException {
        assertThat(find(COPIED))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(SHOP.resolve(file.group(1))).exists());
    }

    private static List<MatchResult> find(Pattern pattern) throws IOException {
        return pattern.matcher(Files.readString(TUTORIAL)).results().toList();
    }
}
