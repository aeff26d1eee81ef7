package io.taiyo.internal.codec;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.impl.MethodProperty;
import tools.jackson.databind.util.IgnorePropertiesUtil;

/** Which Solr field goes to which property of a type, as Jackson has worked it out from annotations and settings. */
final class BeanLayout {

    final BeanDeserializerBase bean;
    /** Every property, by its index. */
    final List<FieldReader> properties = new ArrayList<>();
    /** The properties that read one field, by name and by alias. */
    final Map<String, FieldReader> named = new LinkedHashMap<>();
    /** The maps of dynamic fields, longest pattern first. */
    final List<FieldReader> dynamic = new ArrayList<>();
    /** How many of the properties are arguments of a constructor or factory. */
    final int arguments;

    private final @Nullable Details details;
    // Found on first use, since it takes the layouts of other types, which may lead back to this one.
    private volatile @Nullable List<FieldReader> children;

    BeanLayout(BeanDeserializerBase bean, DeserializationContext context) {
        this.bean = bean;
        this.details = bean.getClass() == BeanDeserializer.class ? new Details((BeanDeserializer) bean) : null;
        List<SettableBeanProperty> all = new ArrayList<>(details == null ? List.of() : details.arguments(context));
        this.arguments = all.size();
        bean.properties().forEachRemaining(property -> {
            if (all.stream().noneMatch(known -> known.getName().equals(property.getName()))) {
                all.add(property);
            }
        });
        all.forEach(property -> add(new FieldReader(properties.size(), property, context), context));
        dynamic.sort(Comparator.comparingInt(
                map -> -Objects.requireNonNull(map.pattern).length()));
    }

    private void add(FieldReader reader, DeserializationContext context) {
        properties.add(reader);
        SettableBeanProperty property = reader.property;
        if (property.isIgnorable() || ignores(property.getName())) {
            return;
        }
        if (reader.pattern != null) {
            dynamic.add(reader);
            return;
        }
        named.put(property.getName(), reader);
        property.findAliases(context.getConfig()).forEach(alias -> named.putIfAbsent(alias.getSimpleName(), reader));
    }

    private boolean ignores(String name) {
        return details != null && details.ignores(name);
    }

    /** Returns the properties that hold child documents. */
    List<FieldReader> children(DeserializationContext context) {
        List<FieldReader> known = children;
        if (known == null) {
            known = named.values().stream()
                    .distinct()
                    .filter(property -> FieldList.holdsChildren(property, context))
                    .toList();
            children = known;
        }
        return known;
    }

    /** Finds the property for children that Solr sends under no name, if the field is that and the type wants any. */
    @Nullable
    FieldReader forAnonymousChildren(String name, DeserializationContext context) {
        if (!name.equals(FieldNames.ANONYMOUS_CHILDREN) || children(context).isEmpty()) {
            return null;
        }
        if (children(context).size() > 1) {
            throw DatabindException.from(
                    context,
                    "its children were indexed without _nest_path_, so Solr cannot say which property each belongs to."
                            + " Give the type one property for children, or add _nest_path_ and index them again.");
        }
        return children(context).get(0);
    }

    /** Finds the map for a field that has no property of its own. */
    @Nullable
    FieldReader mapFor(String name) {
        for (int i = 0; i < dynamic.size(); i++) {
            FieldReader map = dynamic.get(i);
            if (FieldNames.matches(Objects.requireNonNull(map.pattern), name)) {
                return FieldNames.isReserved(name) || ignores(name) ? null : map;
            }
        }
        return null;
    }

    /** Tells whether the type may read fields other than those in {@link #named} and {@link #dynamic}. */
    boolean isOpen() {
        if (details != null) {
            return details.isOpen();
        }
        return !(bean instanceof BuilderBasedDeserializer builder) || new BuilderDetails(builder).isOpen();
    }

    /** Tells whether the type needs no more of Jackson than to have its values read, then constructed and set. */
    boolean isPlain(DeserializationContext context) {
        return details != null
                && !details.isOpen()
                && details.isPlain()
                && !context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                && !context.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                && !context.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                && properties.stream().allMatch(this::isPlain);
    }

    private boolean isPlain(FieldReader reader) {
        SettableBeanProperty property = reader.property;
        Class<?> expected = reader.index < arguments ? CreatorProperty.class : MethodProperty.class;
        return property.getClass() == expected
                && property.hasValueDeserializer()
                && !property.isRequired()
                && property.getInjectableValueId() == null;
    }

    private static final class BuilderDetails extends BuilderBasedDeserializer {

        BuilderDetails(BuilderBasedDeserializer source) {
            super(source);
        }

        boolean isOpen() {
            return hasAnySetter()
                    || _unwrappedPropertyHandler != null
                    || _delegateDeserializer != null
                    || isCaseInsensitive();
        }
    }

    /** A copy of a deserializer, made to see what Jackson shows only to subclasses. */
    private static final class Details extends BeanDeserializer {

        Details(BeanDeserializer source) {
            super(source);
        }

        List<SettableBeanProperty> arguments(DeserializationContext context) {
            if (_propertyBasedCreator == null) {
                return List.of();
            }
            List<SettableBeanProperty> resolved = new ArrayList<>();
            for (SettableBeanProperty declared : _valueInstantiator.getFromObjectArguments(context.getConfig())) {
                SettableBeanProperty known = _propertyBasedCreator.findCreatorProperty(declared.getName());
                resolved.add(known != null ? known : withDeserializer(declared, context));
            }
            return resolved;
        }

        // An ignored argument is not looked up by name, but still needs the absent value of its type.
        private static SettableBeanProperty withDeserializer(
                SettableBeanProperty ignored, DeserializationContext context) {
            return ignored.hasValueDeserializer() || ignored.isInjectionOnly()
                    ? ignored
                    : ignored.withValueDeserializer(
                            context.findContextualValueDeserializer(ignored.getType(), ignored));
        }

        boolean ignores(String name) {
            return IgnorePropertiesUtil.shouldIgnore(name, _ignorableProps, _includableProps);
        }

        boolean isOpen() {
            return _anySetter != null
                    || _unwrappedPropertyHandler != null
                    || _externalTypeIdHandler != null
                    || _delegateDeserializer != null
                    || _objectIdReader != null
                    || isCaseInsensitive();
        }

        boolean isPlain() {
            return _injectables == null
                    && _backRefs == null
                    && (_propertyBasedCreator != null || _valueInstantiator.canCreateUsingDefault());
        }
    }
}
