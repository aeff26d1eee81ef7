package io.taiyo.migration;

import io.taiyo.exception.SolrException;
import io.taiyo.internal.migration.file.MigrationFailure;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A migration cannot be read, is at odds with the history, or was not applied. Solr's own error is the cause. */
public final class SolrMigrationException extends SolrException {

    private static final long serialVersionUID = 1L;

    private final @Nullable String file;
    private final int line;
    private final String problem;
    private final String remedy;

    SolrMigrationException(MigrationFailure failure) {
        super(String.valueOf(failure.getMessage()), failure.getCause());
        this.file = failure.at().file();
        this.line = failure.at().line();
        this.problem = failure.problem();
        this.remedy = failure.remedy();
        setStackTrace(failure.getStackTrace());
        for (Throwable suppressed : failure.getSuppressed()) {
            addSuppressed(suppressed);
        }
    }

    /** Returns the name of the file at fault, if one is. */
    public Optional<String> file() {
        return Optional.ofNullable(file);
    }

    /** Returns the line at fault, counted from 1, if one is. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }

    /** Returns what is wrong, without the file and line. */
    public String problem() {
        return problem;
    }

    /** Returns what to do about it. */
    public String remedy() {
        return remedy;
    }
}
