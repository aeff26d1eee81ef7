package io.taiyo.internal.migration.file;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The place that a message points to. Line 0 stands for the whole file. */
public record Position(@Nullable String file, int line) implements Serializable {

    public static final Position NOWHERE = new Position(null, 0);

    Position atLine(int line) {
        return new Position(file, line);
    }

    public String describe(String text) {
        if (file == null) {
            return text;
        }
        return file + (line > 0 ? " line " + line : "") + ": " + text;
    }

    public MigrationFailure error(String problem, String remedy) {
        return error(problem, remedy, null);
    }

    public MigrationFailure error(String problem, String remedy, @Nullable Throwable cause) {
        return new MigrationFailure(this, problem, remedy, cause);
    }
}
