package io.taiyo.internal.codec;

import java.util.Set;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * Keeps the entities that a JPA association leads to from becoming child documents where their keys would collide: all
 * documents of a collection share one set of keys. The annotations are known by name, so JPA need not be there.
 */
final class AssociationWriter extends BeanPropertyWriter {

    private static final Set<String> SHARED = Set.of("ManyToOne", "ManyToMany");
    private static final Set<String> OWNED = Set.of("OneToOne", "OneToMany");

    private final String kind;

    private AssociationWriter(BeanPropertyWriter property, PropertyName name, String kind) {
        super(property, name);
        this.kind = kind;
    }

    static BeanPropertyWriter replace(BeanPropertyWriter property) {
        AnnotatedMember member = property.getMember();
        if (member == null || property.getClass() != BeanPropertyWriter.class) {
            return property;
        }
        return member.annotations()
                .map(annotation -> annotation.annotationType().getSimpleName())
                .filter(name -> SHARED.contains(name) || OWNED.contains(name))
                .findFirst()
                .<BeanPropertyWriter>map(kind -> new AssociationWriter(property, property.getFullName(), kind))
                .orElse(property);
    }

    @Override
    public void serializeAsProperty(Object bean, JsonGenerator generator, SerializationContext context)
            throws Exception {
        if (!(generator instanceof FieldCollector collector)) {
            super.serializeAsProperty(bean, generator, context);
            return;
        }
        // With a serializer that gives a plain value, such as the entity's id, nothing is wrong.
        String problem = "is a @" + kind + " association, whose entity would become a child document "
                + (SHARED.contains(kind)
                        ? "of each owner under the same key"
                        : "under a number that other documents may have as their key too")
                + ". Mark it @JsonIgnore, or map the entity to a record with the values to index.";
        collector.association(
                SHARED.contains(kind), problem, () -> super.serializeAsProperty(bean, generator, context));
    }

    @Override
    protected BeanPropertyWriter _new(PropertyName name) {
        return new AssociationWriter(this, name, kind);
    }
}
