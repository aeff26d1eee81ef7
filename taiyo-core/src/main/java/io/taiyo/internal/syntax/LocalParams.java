package io.taiyo.internal.syntax;

import io.taiyo.internal.options.Params;
import io.taiyo.internal.options.Values;
import java.util.Collection;

/**
 * Builds <code>{!type name=value}body</code>. Values are quoted in place rather than passed by {@code $reference}, so a
 * clause is complete in itself and can be put wherever Solr takes a query.
 */
public final class LocalParams {

    private final StringBuilder locals;

    private final String body;

    private final boolean bodyHasLocals;

    /** Starts a clause for the given parser, which takes the body as it stands. */
    public LocalParams(String type, String body) {
        this(type, body, false);
    }

    private LocalParams(String type, String body, boolean bodyHasLocals) {
        this.locals = new StringBuilder(type);
        this.body = body;
        this.bodyHasLocals = bodyHasLocals;
    }

    /** Starts from Lucene syntax, keeping any local parameters that it begins with. */
    public static LocalParams around(String syntax) {
        return new LocalParams("", syntax, syntax.startsWith("{!"));
    }

    /** Starts from a text that is data, even if it looks like local parameters. */
    static LocalParams before(String data) {
        LocalParams clause = new LocalParams("", data);
        return data.startsWith("{!") ? clause.add("literal", true) : clause;
    }

    public LocalParams add(String name, Object value) {
        locals.append(locals.isEmpty() ? "" : " ").append(name).append('=').append(quoted(Values.text(value)));
        return this;
    }

    /** Adds the name once for each value. */
    public LocalParams addEach(String name, Collection<?> values) {
        values.forEach(value -> add(name, value));
        return this;
    }

    /** Adds the values as one comma list, unless there are none. */
    public LocalParams addList(String name, Collection<String> values) {
        return values.isEmpty() ? this : add(name, String.join(",", values));
    }

    public LocalParams addLocalsOf(Params params) {
        params.forEach(Params.LOCAL, this::addEach);
        return this;
    }

    private static String quoted(String value) {
        boolean plain = !value.isEmpty();
        for (int i = 0; plain && i < value.length(); i++) {
            char c = value.charAt(i);
            plain = Character.isLetterOrDigit(c) || "_.,-".indexOf(c) >= 0;
        }
        return plain ? value : "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    @Override
    public String toString() {
        if (locals.isEmpty()) {
            return body;
        }
        return bodyHasLocals ? "{!" + locals + " " + body.substring(2) : "{!" + locals + "}" + body;
    }
}
