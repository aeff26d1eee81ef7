package io.taiyo.autoconfigure;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Reports a bad property without its value. It goes before Boot's analyzers, which print values. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class SolrPropertyFailureAnalyzer extends AbstractFailureAnalyzer<RuntimeException> {

    private static final Pattern MAY_BE_SECRET = Pattern.compile("taiyo\\.solr(\\.proxy|\\.(url|auth|headers)\\b.*)?");

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable failure, RuntimeException cause) {
        InvalidSolrPropertyException invalid = findCause(failure, InvalidSolrPropertyException.class);
        if (invalid != null) {
            return analysis(String.valueOf(invalid.getMessage()), invalid.property(), invalid);
        }
        BindException unbound = findCause(failure, BindException.class);
        if (unbound != null
                && MAY_BE_SECRET.matcher(unbound.getName().toString()).matches()) {
            String property = unbound.getName().toString();
            return analysis(
                    "Invalid " + property + ": It has the wrong shape, such as one value where keys belong.",
                    property,
                    unbound);
        }
        return null;
    }

    private static FailureAnalysis analysis(String description, String property, Throwable cause) {
        return new FailureAnalysis(description, "Correct " + property + " in the application's configuration.", cause);
    }
}
