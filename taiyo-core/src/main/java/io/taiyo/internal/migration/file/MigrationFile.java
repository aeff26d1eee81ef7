package io.taiyo.internal.migration.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;

/** A file with a migration's name. */
public record MigrationFile(String name, Version version, String description, Resource resource) {

    private static final Pattern NAME = Pattern.compile("V(" + Version.SYNTAX + ")__(.+)\\.(?i:ya?ml)");

    public static MigrationFile of(String name, Resource resource) {
        Matcher matcher = NAME.matcher(name);
        if (!matcher.matches()) {
            throw new Position(name, 0)
                    .error(
                            "is in a migration folder, but is not named like a migration.",
                            "Name it V<version>__<description>.yml, with a capital V and two underscores, as in"
                                    + " V2__add_author.yml, or move it out of the folder.");
        }
        return new MigrationFile(
                name, Version.parse(matcher.group(1)), matcher.group(2).replace('_', ' '), resource);
    }

    public Position at() {
        return new Position(name, 0);
    }
}
