package io.taiyo.internal.codec;

import io.taiyo.document.SolrDocument;
import io.taiyo.internal.syntax.FieldSyntax;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.ValueInstantiator;

/** Works out what to ask for in {@code fl} to fill a type. Children are read with their parent's list. */
final class FieldList {

    private final DeserializationContext context;
    private final Set<String> names = new LinkedHashSet<>();
    private final Set<JavaType> visited = new HashSet<>();
    private boolean vectors;

    FieldList(JavaType type, DeserializationContext context) {
        this.context = context;
        addFieldsOf(type);
    }

    List<String> names() {
        return List.copyOf(names);
    }

    boolean hasVectors() {
        return vectors;
    }

    private void addFieldsOf(JavaType type) {
        if (!visited.add(type)) {
            return;
        }
        if (!(context.findRootValueDeserializer(type) instanceof DocumentDeserializer bean)) {
            names.add("*");
            if (isPolymorphic(type, context)) {
                names.addAll(List.of(FieldNames.SCORE, FieldNames.CHILDREN));
            }
            return;
        }
        BeanLayout layout = bean.layout(context);
        if (layout.isOpen()) {
            names.add("*");
        }
        layout.named.forEach(
                (name, property) -> add(isTransformer(name) ? name : FieldSyntax.inFieldList(name), property));
        layout.dynamic.forEach(map -> add(FieldSyntax.patternInFieldList(Objects.requireNonNull(map.pattern)), map));
    }

    private static boolean isTransformer(String name) {
        return name.startsWith("[") && name.endsWith("]");
    }

    private void add(String listed, FieldReader property) {
        names.add(listed);
        JavaType type = property.type;
        while (type.isReferenceType() || type.isCollectionLikeType() || type.isArrayType()) {
            vectors |= type.hasRawClass(float[].class);
            type = type.getContentType();
        }
        if (isChild(type, context)) {
            names.add(FieldNames.CHILDREN);
            addFieldsOf(type);
        }
    }

    static boolean holdsChildren(FieldReader property, DeserializationContext context) {
        JavaType type = property.type;
        while (type.isReferenceType() || type.isCollectionLikeType() || type.isArrayType()) {
            type = type.getContentType();
        }
        return isChild(type, context);
    }

    private static boolean isChild(JavaType type, DeserializationContext context) {
        if (type.hasRawClass(SolrDocument.class) || isPolymorphic(type, context)) {
            return true;
        }
        if (!(context.findRootValueDeserializer(type) instanceof DocumentDeserializer bean)) {
            return false;
        }
        // A wrapper such as record Sku(@JsonValue String text) is a value.
        BeanLayout layout = bean.layout(context);
        ValueInstantiator creator = layout.bean.getValueInstantiator();
        return (!layout.properties.isEmpty() || layout.bean.hasAnySetter())
                && !creator.canCreateUsingDelegate()
                && context.introspectBeanDescription(type).findJsonValueAccessor() == null;
    }

    private static boolean isPolymorphic(JavaType type, DeserializationContext context) {
        return context.findTypeDeserializer(type) != null;
    }
}
