package io.taiyo.internal.codec;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Tells a document that happens to be iterable from a source of documents, without iterating. */
final class Iterables {

    private static final String SPRING_DATA_SOURCE = "org.springframework.data.util.Streamable";

    private Iterables() {}

    static boolean isDocument(Iterable<?> value, String uniqueKey, JsonMapper mapper) {
        Assert.isTrue(!(value instanceof Path), "A Path is not a document. Read the file, and add what it holds.");
        if (value instanceof JsonNode node) {
            return !node.isArray();
        }
        if (value instanceof Collection
                || ClassUtils.getAllInterfacesAsSet(value).stream().anyMatch(Iterables::isSpringDataSource)) {
            return false;
        }
        if (value instanceof Map || value instanceof Record) {
            return true;
        }
        // A source may have getters too, such as for its size.
        DeserializationContext context = mapper._deserializationContext();
        BeanDescription bean = context.introspectBeanDescription(mapper.constructType(value.getClass()));
        return bean.findProperties().stream()
                .anyMatch(property -> property.couldSerialize()
                        && (property.getName().equals(uniqueKey)
                                || property.getInternalName().equals("id")
                                || property.isExplicitlyIncluded()
                                || property.hasSetter()
                                || !property.hasGetter()));
    }

    private static boolean isSpringDataSource(Class<?> type) {
        for (Class<?> parent : type.getInterfaces()) {
            if (isSpringDataSource(parent)) {
                return true;
            }
        }
        return type.getName().equals(SPRING_DATA_SOURCE);
    }
}
