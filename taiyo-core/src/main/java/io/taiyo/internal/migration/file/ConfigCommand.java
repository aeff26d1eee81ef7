package io.taiyo.internal.migration.file;

import java.util.Map;
import java.util.stream.Collectors;

/** One command of Solr's Config API. Its argument is a name or a map. */
public record ConfigCommand(String name, Object argument, Position at) {

    /** Returns the name of the plugin or the properties that it is about. */
    public String subject() {
        if (argument instanceof Map<?, ?> map) {
            return name.endsWith("-property")
                    ? map.keySet().stream().map(String::valueOf).collect(Collectors.joining(", "))
                    : String.valueOf(map.get("name"));
        }
        return argument.toString();
    }

    @Override
    public String toString() {
        return name + " " + subject();
    }
}
